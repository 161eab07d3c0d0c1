"""The sheets that every template has. A template lays out its sheets from the top, and ends with `certify`."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence

from zfxl.analyses.core import fields
from zfxl.templates.kit import banner, certificate, data_sheet, diagram, listing, screen, source, styles
from zfxl.templates.kit.certificate import Item
from zfxl.templates.kit.charts import Plotted
from zfxl.templates.kit.contents import Contents
from zfxl.templates.kit.data_sheet import DataSheet
from zfxl.templates.kit.expressions import Formula, either
from zfxl.templates.kit.frame import Frame
from zfxl.templates.kit.outline import Outline
from zfxl.templates.kit.page import GridColumn, Page, lines_needed
from zfxl.templates.kit.screen import Screen
from zfxl.templates.kit.wide_sheet import Results, WideSheet
from zfxl.templates.kit.workings import Given, Outcome

_BANNER_ROW, _CHECK_ROW, _CHECK_ROOM = 2, 4, 700
#: Pixels. A few lines too many shrink the page, instead of starting another.
_MOST_ON_A_PAGE = 1100
_IDENTIFY = "All of these are optional. Those that you fill in are printed on the certificate."


class Workbook(Frame):
    def __init__(self, template: Outline, contents: Contents) -> None:
        super().__init__(template, contents, screen.WIDTHS)
        self._summary_lines, front = 0, self.front
        self.report = Screen(self, front)
        front.sheet.fit_to_pages(1, 1)
        front.title(template.title, to=screen.LAST_TEXT)
        for height in (30, 20, 54):
            front.advance(height)
        row = self.report.section("Inputs (fill in the yellow cells)")
        front.sheet.set_selection(row, screen.ENTRY - 1, row, screen.ENTRY - 1)

    def screen(self, name: str, title: str, purpose: str) -> Screen:
        """A further sheet like the Report."""
        page = self.page(name, screen.WIDTHS)
        page.title(title)
        page.paragraph(purpose, "note")
        return Screen(self, page)

    def ask(self, *, fractions: Iterable[str] = (), wide: Iterable[str] = (), elsewhere: Collection[str] = ()) -> None:
        """The Report's inputs, and the Identification sheet. Those that stand `elsewhere` are left out."""
        own = [name for name, declared in fields.of(self.analysis.inputs).items() if not declared.is_list]
        own = [name for name in own if name not in elsewhere]
        self.report.ask(["product", *own], fractions=fractions, wide=wide)
        sheet = self.screen("Identification", "Identification", _IDENTIFY)
        sheet.page.sheet.set_selection(sheet.page.row - 1, 1, sheet.page.row - 1, 1)
        # The tall cell for the notes comes last.
        sheet.ask([*(name for name in fields.of(fields.Identification) if name not in ("product", "notes")), "notes"])

    def data(self, advice: str, remark: str = '""') -> None:
        """The Data sheet. `remark` is a formula for what follows the result's sentence there."""
        columns = self.analysis.columns
        page, rows = self.page("Data", data_sheet.widths(columns)), self.contents.rows
        data = DataSheet(page, columns, rows, data_sheet.capacity(rows, self.template.room))
        data.draw(advice, self.unit_suffix, remark)
        self._connect(data)

    def wide_data(self, widths: Sequence[int], results: Results) -> None:
        """A Data sheet with results beside each row."""
        data = WideSheet(self, widths, results)
        data.draw_with_results()
        self._connect(data)

    def _connect(self, data: DataSheet) -> None:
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

    def listing(
        self,
        name: str,
        key: str,
        purpose: str,
        widths: Sequence[int],
        numeric: Collection[int] = (),
        length: int | None = None,
    ) -> Page:
        """A sheet for one of the findings' long tables. A `purpose` that is a `Formula` is the sheet's answer."""
        specimen = self.template.specimen.tables[key]
        page, right = self.page(name, (34, *widths)), len(specimen.headings) + 1
        page.title(specimen.title, to=right)
        if isinstance(purpose, Formula):
            page.paragraph(page.result(purpose), "statement regular", lines=4, to=right)
        else:
            page.paragraph(purpose, "note", to=right)
        listing.add(self, page, key, numeric, length)
        return page

    def large_diagram(self) -> None:
        """A sheet for a block diagram that does not fit on the Report."""
        width, height = diagram.size("large diagram")
        page = self.page("Diagram", (width + 6,))
        page.title("Structure of the system")
        page.paragraph(page.result(self.pieces.text("note.structure")), "note", lines=3)
        diagram.draw(self, "large diagram", page, page.row, 1, 2, "The PDF report has all of it.")
        # A row cannot be as tall as the chart.
        for _ in range(2):
            page.advance(height // 2 + 4)
        page.sheet.print_area(0, 0, page.row - 2, 0)
        page.sheet.fit_to_pages(1, 1)

    def certify(self, chart: str | None, lines: Mapping[str, int], words: Sequence[str] = ()) -> None:
        """The certificate gives each item of the description so many `lines`. `words` are results that are text."""
        assumptions = lines_needed(self.analysis.assumptions, sum(certificate.WIDTHS[1:]))
        # An item that may be absent leaves a gap, which shows least at the end.
        always = {label: count for label, count in lines.items() if label != "Acceleration"}
        items = certificate.described(self.pieces, {**always, "Assumptions": assumptions, **lines})
        self.conclude(self.settle(words), items, self.plotted(chart) if chart else None)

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
            *certificate.described(self.pieces, {"Test": 2}),
            *items,
            *certificate.described(self.pieces, {"Notes": 2}),
            Item(either(f'{cautions}=""', "", "Cautions"), cautions, 6),
        ]
        certificate.write(
            self.page("Certificate", certificate.WIDTHS),
            self.pieces,
            title,
            items,
            self._summary_lines,
            chart,
            self.template.has_a_long_statement,
        )
        self._explain()

    def _explain(self) -> None:
        page = self.page("Method", (660,), has_results=False)
        page.title("Method")
        for title, paragraphs in self.analysis.explanation.items():
            page.section(title)
            for paragraph in paragraphs:
                page.paragraph(paragraph)
        page.sheet.fit_to_pages(1, math.ceil(page.height / _MOST_ON_A_PAGE))

    def _keep_the_example(self) -> None:
        """So that the analysis can tell what is left of it."""
        page, rows = self.pieces.page, self.contents.example_rows
        columns = [GridColumn(name, name, [row[at] for row in rows]) for at, name in enumerate(self.analysis.columns)]
        top = page.grid(columns, len(rows), style="").top
        self._file.define_name("_example", f"={page.reference(top - 1, 1, page.row - 1, len(columns))}")
        self.absent.remove("_example")
