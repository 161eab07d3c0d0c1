"""The frame that every template shares. A template lays out its sheets from the top, and ends with `certify`."""

import datetime
import io
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import xlsxwriter

from zfxl.analyses.core import fields
from zfxl.kinds import FORMAT_VERSION
from zfxl.templates.kit import (
    answer,
    banner,
    certificate,
    copied_sheets,
    data_sheet,
    listing,
    screen,
    source,
    styles,
    workings,
)
from zfxl.templates.kit.answer import Pieces
from zfxl.templates.kit.certificate import Item
from zfxl.templates.kit.charts import Plotted
from zfxl.templates.kit.data_sheet import DataSheet
from zfxl.templates.kit.expressions import Formula, either
from zfxl.templates.kit.page import GridColumn, Page, lines_needed
from zfxl.templates.kit.screen import Screen
from zfxl.templates.kit.template import Contents, Template
from zfxl.templates.kit.workings import Given, Outcome, Workings
from zfxl.xlsx.saved_results import EXCEL_CALCULATION_ENGINE

#: The certificate and its data print one after the other. A template's own sheets come where the order is 0.
_ORDER = {
    "Report": -4,
    "Identification": -3,
    "Certificate": -2,
    "Data": -1,
    "Source": 1,
    "Method": 2,
    "Workings": 3,
    "Curves": 4,
}
_BANNER_ROW, _CHECK_ROW, _CHECK_ROOM = 2, 4, 700
_IDENTIFY = "All of these are optional. Those that you fill in are printed on the certificate."


class Workbook:
    def __init__(self, template: Template, contents: Contents) -> None:
        self.template, self.analysis, self.contents = template, template.analysis, contents
        self._buffer = io.BytesIO()
        self._file = file = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        file.set_calc_mode("auto", EXCEL_CALCULATION_ENGINE)
        file.calc_on_load = template.starts_uncalculated
        file.set_size(1366, 728)
        file.set_tab_ratio(80)
        file.set_properties({"title": template.title, "created": datetime.datetime(2026, 1, 1)})
        file.set_custom_property("zfxl template", template.kind)
        file.set_custom_property("zfxl format", FORMAT_VERSION)
        self._formats = cache(self._new_format)
        self._plotted: dict[str, Plotted] = {}
        self._pages_with_results: list[Page] = []
        self._summary_lines = 0
        #: Ranges that the analysis is given. Those that a template lacks are two empty cells.
        self.absent = {"_table", "_lists", "_example"}
        front = Page(file, self._formats, "Report", screen.WIDTHS)
        self.pieces = Pieces(Page(file, self._formats, "Curves", answer.WIDTHS))
        self._tell_from_its_copies(front)
        self.workings = Workings(
            self.page("Workings", workings.WIDTHS), self.pieces, template.kind, self.analysis.results
        )
        #: Follows the label of a value that has the data's unit.
        self.unit_suffix = self._unit_suffix()
        self.report = Screen(self, front)
        front.sheet.fit_to_pages(1, 1)
        front.title(template.title, to=screen.LAST_TEXT)
        for height in (30, 20, 54):
            front.advance(height)
        row = self.report.section("Inputs (fill in the yellow cells)")
        front.sheet.set_selection(row, screen.ENTRY - 1, row, screen.ENTRY - 1)

    def page(self, name: str, widths: Sequence[int], *, has_results: bool = True) -> Page:
        page = Page(self._file, self._formats, name, widths)
        if has_results:
            self._tell_from_its_copies(page)
        return page

    def screen(self, name: str, title: str, purpose: str) -> Screen:
        """A further sheet like the Report."""
        page = self.page(name, screen.WIDTHS)
        page.title(title)
        page.paragraph(purpose, "note")
        return Screen(self, page)

    def ask(self, *, fractions: Iterable[str] = ()) -> None:
        """The Report's inputs, and the Identification sheet."""
        own = [name for name, declared in fields.of(self.analysis.inputs).items() if not declared.is_list]
        self.report.ask(["product", *own], fractions=fractions)
        sheet = self.screen("Identification", "Identification", _IDENTIFY)
        sheet.page.sheet.set_selection(sheet.page.row - 1, 1, sheet.page.row - 1, 1)
        sheet.ask(name for name in fields.of(fields.Identification) if name != "product")

    def data(self, advice: str, remark: str = '""') -> None:
        """The Data sheet. `remark` is a formula for what follows the result's sentence there."""
        columns = self.analysis.columns
        data = DataSheet(self.page("Data", data_sheet.widths(columns)), columns, self.contents.rows, self.template.room)
        data.draw(advice, self.unit_suffix, remark)
        self.absent.remove("_table")
        self.pieces.cell("First row of the table", data.first_row, "_first_row")
        self.workings.given += data.facts()
        rows = self.pieces.cell("Rows in use", data.rows_in_use)
        counted = Formula(f'IFERROR({rows}&IF({rows}=1," row"," rows"),"")')
        self.report.link("Test data", counted, "Data!A5", "Type or paste them on the Data sheet")
        if self.contents.example_rows:
            self._keep_the_example()
        if self.contents.source:
            record = source.write(self.page("Source", source.WIDTHS, has_results=False), self.contents.source)
            self.workings.given += [Given(name, "Source", cell) for name, cell in record.items()]

    def chosen(self, name: str) -> Formula:
        """The cell that has a choice as its list spells it."""
        return self.workings.told(f"choice.{name}")

    def results(self, lines: int, formula: str) -> None:
        """The summary, which has at most so many `lines`. `formula` is the cell that `Workings.headline` gave."""
        self._summary_lines = lines
        self.report.summary(lines)
        self.report.page.paragraph(
            Formula(f'"Worksheet formula: "&{formula}'), "note small", lines=2, to=screen.LAST_TEXT
        )

    def plotted(self, key: str) -> Plotted:
        if key not in self._plotted:
            self._plotted[key] = Plotted(self.pieces, key, self.template.specimen.charts[key])
        return self._plotted[key]

    def listing(self, name: str, key: str, purpose: str, widths: Sequence[int], numeric: Collection[int] = ()) -> Page:
        """A sheet for one of the findings' long tables. A `purpose` that is a `Formula` is the sheet's answer."""
        specimen = self.template.specimen.tables[key]
        page, right = self.page(name, (34, *widths)), len(specimen.headings) + 1
        page.title(specimen.title, to=right)
        if isinstance(purpose, Formula):
            page.paragraph(page.result(purpose), "statement regular", lines=4, to=right)
        else:
            page.paragraph(purpose, "note", to=right)
        listing.add(self, page, key, numeric)
        return page

    def certify(self, chart: str, lines: Mapping[str, int], words: Sequence[str] = ()) -> None:
        """The certificate gives each item of the description so many `lines`. `words` are results that are text."""
        assumptions = lines_needed(self.analysis.assumptions, sum(certificate.WIDTHS[1:]))
        # An item that may be absent leaves a gap, which shows least at the end.
        always = {label: count for label, count in lines.items() if label != "Acceleration"}
        items = certificate.described(self.pieces, {**always, "Assumptions": assumptions, **lines})
        self.conclude(self.settle(words), items, self.plotted(chart))

    def settle(self, words: Sequence[str] = ()) -> Outcome:
        """Hands the inputs to the analysis, once they have all been laid out."""
        self.workings.given.append(Given("_one_and_a_half", "Locale", Formula('(3/2)&""')))
        row = self.pieces.page.advance()
        for name in sorted(self.absent):
            self._file.define_name(name, f"={self.pieces.page.reference(row, 1, right=2)}")
        return self.workings.finish(words)

    def conclude(self, outcome: Outcome, items: list[Item], chart: Plotted | None) -> None:
        front, last = self.report.page, self.report.page.last_column
        self.workings.record(outcome)
        front.put(1, last, Formula('"zfxl "&version'), "quiet small right")
        banner.draw(front, _BANNER_ROW, (1, 1), (2, last), outcome.statement, name="statement")
        label = either(f"LEN(check)>{_CHECK_ROOM}", "Check (in full on the Workings sheet)", "Check")
        front.put(_CHECK_ROW, 1, label, "result quiet")
        front.put(
            _CHECK_ROW,
            2,
            front.result(Formula(outcome.check), banner.WHAT_TO_DO),
            "label wrap indented small",
            to=last,
            name="check",
        )
        front.highlight(front.reference(_CHECK_ROW, 1, right=last), 'check<>"OK"', styles.ATTENTION)
        title = either(f'{self.pieces.cell("Title", outcome.title)}=""', self.analysis.title, Formula(outcome.title))
        cautions = self.pieces.cell("Cautions", outcome.cautions)
        items = [
            *items,
            *certificate.described(self.pieces, {"Notes": 2}),
            Item(either(f'{cautions}=""', "", "Cautions"), cautions, 6),
        ]
        certificate.write(
            self.page("Certificate", certificate.WIDTHS), self.pieces, title, items, self._summary_lines, chart
        )
        self._explain()

    def written(self) -> bytes:
        """The workbook, not yet calculated."""
        sheets = self._file.worksheets_objs
        sheets.sort(key=lambda sheet: _ORDER.get(sheet.get_name(), 0))
        for index, sheet in enumerate(sheets):
            sheet.index = index
        for page in self._pages_with_results:
            copied_sheets.define(page, self.pieces)
        self._file.close()
        for sheet in sheets:
            # XlsxWriter's objects refer to each other, so a long table would stay in memory.
            sheet.table.clear()
        return self._buffer.getvalue()

    def _tell_from_its_copies(self, page: Page) -> None:
        page.is_a_copy = copied_sheets.condition(page)
        self._pages_with_results.append(page)

    def _explain(self) -> None:
        page = self.page("Method", (660,), has_results=False)
        page.title("Method")
        for title, paragraphs in self.analysis.explanation.items():
            page.section(title)
            for paragraph in paragraphs:
                page.paragraph(paragraph)

    def _unit_suffix(self) -> str:
        unit = self.analysis.unit_input
        if unit not in self.analysis.own_inputs:
            return f" ({self.analysis.fixed_unit})"
        return self.pieces.cell("Unit", f'IFERROR(IF(TRIM({unit})="",""," ("&LEFT(TRIM({unit}),20)&")"),"")')

    def _keep_the_example(self) -> None:
        """So that the analysis can tell what is left of it."""
        page, rows = self.pieces.page, self.contents.example_rows
        columns = [GridColumn(name, name, [row[at] for row in rows]) for at, name in enumerate(self.analysis.columns)]
        top = page.grid(columns, len(rows), style="").top
        self._file.define_name("_example", f"={page.reference(top - 1, 1, page.row - 1, len(columns))}")
        self.absent.remove("_example")

    def _new_format(self, names: str) -> Any:
        style = dict(styles.BASE)
        for name in names.split():
            style |= styles.STYLES[name]
        return self._file.add_format(style)
