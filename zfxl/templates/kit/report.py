"""The frame that every template shares: the Report sheet with its verdict, and the sheets behind it.

One gate guards every result. It opens only when each input fits, the template's own checks are silent and `ZF_CHECK`
does not refuse. While it is shut, results are #N/A: never text, which a spreadsheet ranks above every number.
"""

import datetime
import io
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import xlsxwriter

from zfxl.templates.kit import inputs, styles
from zfxl.templates.kit.expressions import quoted
from zfxl.templates.kit.inputs import Input
from zfxl.templates.kit.page import Formula, Page

FORMAT_VERSION = 1
WIDTHS = (4.5, 22, *[11.7] * 8)
_NO_ADD_IN = (
    "The zfxl functions did not answer, so nothing was calculated. Install the zfxl add-in and open this workbook "
    'again, or use "Calculate with zfxl" or zfxl calc.'
)
# Excel recalculates on opening what an older engine saved, which without the add-in would wipe the results.
_EXCEL_CALCULATION_ENGINE = 191029


class Report:
    """Build it from the top: `inputs`, the table, `gate`, the results, then `conclude`."""

    def __init__(self, kind: str, title: str, purpose: str) -> None:
        self._buffer = io.BytesIO()
        self.workbook = workbook = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        workbook.set_calc_mode("auto", _EXCEL_CALCULATION_ENGINE)
        workbook.calc_on_load = False
        workbook.set_size(2880, 1600)
        workbook.set_properties({"title": title, "created": datetime.datetime(2026, 1, 1)})
        workbook.set_custom_property("zfxl template", kind)
        workbook.set_custom_property("zfxl format", FORMAT_VERSION)
        self._format = cache(self._new_format)
        self._problems: list[tuple[str, str]] = []
        self.front = front = self.page("Report", title, purpose)
        front.gap()
        self._verdict_row = front.row
        front.row += 2
        self.workings = self.page(
            "Workings", "Workings", "Unrounded results and chart data. Nothing here needs editing."
        )

    def page(self, name: str, title: str, purpose: str, widths: Sequence[float] = WIDTHS) -> Page:
        """A new sheet, headed by its title and the record of product, author, date and version."""
        page = Page(self.workbook.add_worksheet(name), widths, self.workbook, self._format)
        first = name == "Report"
        page.height(1, 26)
        page.put(1, 1, title, "title", to=page.last_column)
        page.row = 2
        page.paragraph(purpose, "note")
        for label, cell, column, to in (
            ("Product", "product", 2, 3),
            ("Author", "author", 4, 6),
            ("Date", "report_date", 7, 8),
        ):
            start = 1 if column == 2 else column
            page.put(3, start, label, "note small", to=to)
            style = "date left" if cell == "report_date" else "left"
            if first:
                page.put(4, start, None, f"input {style}" + " text" * (cell != "report_date"), to=to, name=cell)
            else:
                page.put(4, start, Formula(f'IF({cell}="","",{cell})'), f"label {style}", to=to)
        page.put(3, 9, "zfxl version", "note small", to=10)
        # Tied to the verdict, or it would keep the version that first made the workbook.
        version = 'IF(verdict="","",IFERROR(ZF_VERSION(),"not loaded"))' if first else "version"
        page.put(4, 9, Formula(version), "label left", to=10, name="version" if first else "")
        page.row = 5
        return page

    def inputs(self, entries: Sequence[Input], page: Page | None = None, title: str = "Inputs") -> int:
        """A block in the first three columns. Returns its first row, beside which results may stand."""
        page = page or self.front
        page.gap()
        top = page.row
        page.put(top, 1, title, "section", to=3)
        for row, entry in enumerate(entries, top + 1):
            page.put(row, 1, entry.label, "label", to=2)
            page.put(row, 3, entry.example, inputs.style(entry.holds) + " shrink", name=entry.name)
            if entry.holds != "label" or entry.hint:
                page.sheet.data_validation(row - 1, 2, row - 1, 2, inputs.validation(entry.holds, entry.hint))
            if page is self.front:
                self.require(entry.label, inputs.problem(entry))
        page.row = top + len(entries) + 1
        return top

    def require(self, label: str, problem: str) -> None:
        """Add a check before the gate. `problem` is a formula for a message, or for empty text when all is well."""
        self._problems.append((label, problem))

    def gate(self, *calls: str) -> None:
        """Close the list of checks with `ZF_CHECK` calls."""
        page = self.workings
        page.section("Checks: the first that is not empty withholds the results")
        first = '""'
        cells = [
            page.line(label, f"IFERROR({problem},{quoted(_unreadable(label))})", "small", wide=True)
            for label, problem in self._problems
        ]
        for cell in reversed(cells):
            first = f'IF({cell}<>"",{cell},{first})'
        self._message = page.line("First problem", first, "small", wide=True)
        allowed = f'{self._message}=""'
        for call in calls:
            earlier = self._message
            answer = page.line("ZF_CHECK", f'IF({allowed},IFERROR({call},{quoted(_NO_ADD_IN)}),"")', "small", wide=True)
            fine = f'OR({answer}="OK",LEFT({answer},8)="Caution:")'
            joined = f'IF(OR({answer}="OK",{answer}={earlier}),{earlier},{earlier}&" "&{answer})'
            news = f'IF(OR({earlier}="",{earlier}="OK",NOT({fine})),{answer},{joined})'
            self._message = page.line("Message so far", f'IF({answer}="",{earlier},{news})', "small", wide=True)
            allowed = f'OR({self._message}="OK",LEFT({self._message},8)="Caution:")'
        #: TRUE when results may be calculated.
        self.ready = page.line("Results may be calculated", allowed)

    def guarded(self, formula: str) -> str:
        # 0+ turns a refusal that arrives as text, as it does through plain xlwings, into an error.
        return f"IF({self.ready},0+{formula},NA())"

    def result(self, label: str, formula: str, name: str = "", style: str = "") -> str:
        """An unrounded result on the Workings sheet."""
        return self.workings.line(label, self.guarded(formula), style, name=name)

    def cross_check(self, pairs: Sequence[tuple[str, str, str]]) -> str:
        """Repeats results in plain spreadsheet functions. Returns a cell that is TRUE when one of them disagrees."""
        page = self.workings
        page.section("Auditor's cross-check, in plain spreadsheet functions")
        for column, heading in ((4, "Without zfxl"), (6, "With zfxl"), (8, "Agreement")):
            page.put(page.row, column, heading, "heading left", to=column + 1)
        page.put(page.row, 1, "Result", "heading left", to=3)
        top = page.row = page.row + 1
        for label, ours, plain in pairs:
            repeated = page.line(label, f'IF({self.ready},IFERROR({plain},"not available"),NA())')
            page.put(page.row - 1, 6, Formula(ours), "result left", to=7)
            close = f"ABS({repeated}-{ours})<=1E-7*ABS({ours})+1E-12"
            page.put(page.row - 1, 8, Formula(f'IFERROR(IF({close},"agrees","DIFFERS"),"")'), "result left", to=9)
        return page.line("One of them differs", f'COUNTIF({page.reference(top, 8, page.row - 1)},"DIFFERS")>0')

    def conclude(self, value: str, passes: str, statement: str, differs: str = "FALSE", *, lines: int = 3) -> None:
        """The verdict on `value`, the sentence for a report, and the check beside them."""
        page, row = self.front, self._verdict_row
        sound = f"AND({self.ready},ISNUMBER({value}),NOT({differs}))"
        verdict = f'IFERROR(IF({sound},IF({passes},"PASS","FAIL"),"CHECK INPUT"),"CHECK INPUT")'
        page.height(row, 50)
        cell = page.put(row, 1, Formula(verdict), "verdict", to=2, name="verdict")
        withheld = '"No result. The line below says why."'
        text = f'IF({cell}="CHECK INPUT",{withheld},IFERROR({statement},{withheld}))'
        page.put(row, 3, Formula(text), "statement", to=page.last_column, name="statement")
        damaged = quoted(
            "A result is missing or differs from its cross-check on the Workings sheet, so a formula may have been "
            "changed. Copy the inputs into a new workbook."
        )
        check = f'IFERROR(IF(AND({self.ready},verdict="CHECK INPUT"),{damaged},{self._message}),{damaged})'
        page.height(row + 1, 4 + 13.5 * lines)
        page.put(row + 1, 1, "Check", "label right quiet", to=2)
        page.put(row + 1, 3, Formula(check), "message", to=page.last_column, name="check")
        for word, look in (("PASS", styles.PASSED), ("FAIL", styles.FAILED), ("CHECK INPUT", styles.ATTENTION)):
            page.highlight(page.reference(row, 1, right=page.last_column), f'$A${row}="{word}"', look)
        page.highlight(page.reference(row + 1, 3, right=page.last_column), f'$C${row + 1}<>"OK"', styles.ATTENTION)

    def explain(self, sections: Mapping[str, Sequence[str]]) -> None:
        """The Method sheet."""
        page = self.page("Method", "Method", "What was calculated, what it assumes, and where it comes from.")
        for title, paragraphs in sections.items():
            page.section(title)
            for paragraph in paragraphs:
                page.paragraph(paragraph)

    def to_bytes(self) -> bytes:
        """The workbook, not yet calculated."""
        self.workings.highlight(f"A1:Z{self.workings.row}", "ISNA(A1)", styles.FADED)
        # What users read comes before what formulas use.
        self.workbook.worksheets_objs.sort(key=lambda sheet: {"Workings": 1, "Rows": 2}.get(sheet.get_name(), 0))
        for index, sheet in enumerate(self.workbook.worksheets_objs):
            sheet.index = index
        self.workbook.close()
        return self._buffer.getvalue()

    def _new_format(self, names: str) -> Any:
        style = dict(styles.BASE)
        for name in names.split():
            style |= styles.STYLES[name]
        return self.workbook.add_format(style)


def _unreadable(label: str) -> str:
    return f'The check "{label}" met an error value. Undo the last change, or copy the inputs into a new workbook.'
