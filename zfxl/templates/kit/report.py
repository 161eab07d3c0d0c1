"""The frame that every template shares: the Report sheet with its verdict, and the sheets behind it."""

import datetime
import io
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import xlsxwriter

from zfxl.templates.kit import inputs, styles
from zfxl.templates.kit.expressions import quoted
from zfxl.templates.kit.gate import Check, Gate
from zfxl.templates.kit.inputs import Input
from zfxl.templates.kit.page import Formula, Page

FORMAT_VERSION = 1
# Excel recalculates on opening what an older engine saved, which without the add-in would wipe the results.
_EXCEL_CALCULATION_ENGINE = 191029
#: The label, the name, the first and last column, and the style of each field of the record.
_RECORD = (
    ("Product", "product", 1, 3, "text"),
    ("Author", "author", 4, 6, "text"),
    ("Date", "report_date", 7, 8, "date"),
)
_DAMAGED = (
    "A result is missing or differs from its cross-check on the Workings sheet, so a formula may have been changed. "
    "Copy the inputs into a new workbook."
)


class Report:
    """Build it from the top: `inputs`, the table, a `gate`, the results, then `conclude`."""

    def __init__(self, kind: str, title: str, purpose: str, *, columns: int = 10, check_lines: int = 3) -> None:
        self._buffer = io.BytesIO()
        self.workbook = workbook = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        workbook.set_calc_mode("auto", _EXCEL_CALCULATION_ENGINE)
        workbook.calc_on_load = False
        workbook.set_size(1920, 1080)
        workbook.set_properties({"title": title, "created": datetime.datetime(2026, 1, 1)})
        workbook.set_custom_property("zfxl template", kind)
        workbook.set_custom_property("zfxl format", FORMAT_VERSION)
        self._format = cache(self._new_format)
        self.front = front = self.page("Report", title, purpose, columns=columns)
        front.gap()
        self._verdict_row = front.row
        front.height(front.row, 50)
        front.height(front.row + 1, 4 + 13.5 * check_lines)
        front.row += 2
        self.workings = self.page(
            "Workings", "Workings", "Unrounded results and chart data. Nothing here needs editing."
        )

    def page(self, name: str, title: str, purpose: str, *, columns: int = 10) -> Page:
        """A new sheet, headed by its title and the record of product, author, date and version."""
        widths = (4.5, 22, *[max(94 / (columns - 2), 10.5)] * (columns - 2))
        page = Page(self.workbook.add_worksheet(name), widths, self.workbook, self._format)
        first = name == "Report"
        page.height(1, 26)
        page.put(1, 1, title, "title", to=page.last_column)
        page.row = 2
        page.paragraph(purpose, "note")
        for label, cell, column, to, style in _RECORD:
            page.put(3, column, label, "note small", to=to)
            if first:
                page.put(4, column, None, f"input left {style}", to=to, name=cell)
            else:
                page.put(
                    4, column, Formula(f'IF({cell}="","",{cell})'), "label left" + " date" * (style == "date"), to=to
                )
        page.put(3, 9, "zfxl version", "note small indented", to=page.last_column)
        # Tied to the verdict, or it would keep the version that first made the workbook.
        version = 'IF(verdict="","",IFERROR(ZF_VERSION(),"not loaded"))' if first else "version"
        page.put(4, 9, Formula(version), "label indented", to=page.last_column, name="version" if first else "")
        page.row = 5
        return page

    def inputs(self, entries: Sequence[Input], page: Page | None = None, title: str = "Inputs") -> int:
        """A block in the first three columns. Returns its first row, beside which a panel of results may stand."""
        page = page or self.front
        page.gap()
        top = page.row
        page.put(top, 1, title, "section", to=3)
        for row, entry in enumerate(entries, top + 1):
            page.put(row, 1, entry.label, "label", to=2)
            page.put(row, 3, entry.example, inputs.style(entry.holds) + " shrink", name=entry.name)
            if entry.holds != "label" or entry.hint:
                page.sheet.data_validation(row - 1, 2, row - 1, 2, inputs.validation(entry.holds, entry.hint))
        page.row = top + len(entries) + 1
        return top

    def gate(
        self,
        title: str,
        entries: Sequence[Input] = (),
        checks: Sequence[Check] = (),
        ask: str = '"OK"',
        after: Gate | None = None,
    ) -> Gate:
        return Gate(self.workings, title, [*((e.label, inputs.problem(e)) for e in entries), *checks], ask, after)

    def notice(self, page: Page, gate: Gate, lines: int = 2) -> None:
        """A line that is empty unless the gate has something to say."""
        cell = page.paragraph(Formula(f'IF({gate.message}="OK","",{gate.message})'), lines=lines)
        page.highlight(cell, f'$A${page.row - 1}<>""', styles.ATTENTION)

    def cross_check(self, gate: Gate, pairs: Sequence[tuple[str, str, str]]) -> str:
        """Repeats results in plain spreadsheet functions. Returns a cell that is TRUE when one of them disagrees."""
        page = self.workings
        page.section("Auditor's cross-check, in plain spreadsheet functions")
        for column, heading in ((4, "Without zfxl"), (6, "With zfxl"), (8, "Agreement")):
            page.put(page.row, column, heading, "heading left", to=column + 1)
        page.put(page.row, 1, "Result", "heading left", to=3)
        top = page.row = page.row + 1
        for label, ours, plain in pairs:
            repeated = page.line(label, gate.shown(plain, "not available"))
            page.put(page.row - 1, 6, Formula(ours), "result left", to=7)
            close = f'IF(ABS({repeated}-{ours})<=1E-6*ABS({ours})+1E-12,"agrees","DIFFERS")'
            agreement = f'IF(AND(ISNUMBER({repeated}),ISNUMBER({ours})),{close},"")'
            page.put(page.row - 1, 8, Formula(agreement), "result left", to=9)
        return page.line("One of them differs", f'COUNTIF({page.reference(top, 8, page.row - 1)},"DIFFERS")>0')

    def conclude(self, gate: Gate, value: str, passes: str, statement: str, differs: str) -> None:
        """The verdict on `value`, the sentence for a report, and the check beside them."""
        sound = f"AND({gate.ready},ISNUMBER({value}),NOT({differs}))"
        withheld, damaged = '"No result. The line below says why."', quoted(_DAMAGED)
        self.banner(
            f'IFERROR(IF({sound},IF({passes},"PASS","FAIL"),"CHECK INPUT"),"CHECK INPUT")',
            f'IF(verdict="CHECK INPUT",{withheld},IFERROR({statement},{withheld}))',
            f'IFERROR(IF(AND({gate.ready},verdict="CHECK INPUT"),{damaged},{gate.message}),{damaged})',
        )

    def banner(self, verdict: str, statement: str, check: str) -> None:
        page, row, last = self.front, self._verdict_row, self.front.last_column
        page.put(row, 1, Formula(verdict), "verdict", to=2, name="verdict")
        page.put(row, 3, Formula(statement), "statement", to=last, name="statement")
        page.put(row + 1, 1, "Check", "label right quiet", to=2)
        page.put(row + 1, 3, Formula(check), "message", to=last, name="check")
        looks = {'="PASS"': styles.PASSED, '="FAIL"': styles.FAILED, '<>""': styles.ATTENTION}
        for condition, look in looks.items():
            page.highlight(page.reference(row, 1, right=last), f"$A${row}{condition}", look)
        page.highlight(page.reference(row + 1, 3, right=last), f'$C${row + 1}<>"OK"', styles.ATTENTION)

    def explain(self, sections: Mapping[str, Sequence[str]]) -> None:
        """The Method sheet."""
        page = self.page("Method", "Method", "What was calculated, what it assumes, and where it comes from.")
        for title, paragraphs in sections.items():
            page.section(title)
            for paragraph in paragraphs:
                page.paragraph(paragraph)

    def to_bytes(self) -> bytes:
        """The workbook, not yet calculated."""
        self.workings.highlight(f"A1:J{self.workings.row}", "ISNA(A1)", styles.FADED)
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
