"""A Data sheet whose rows each have their own result. The table fills the screen, so the banner stands above it."""

from collections.abc import Sequence
from typing import NamedTuple

from zfxl.analyses.core.analysis import MOST_LISTED
from zfxl.templates.kit import answer, banner, listing, styles
from zfxl.templates.kit.data_sheet import HEADING_ROW, LAST_WATCHED_COLUMN, NO_COMPLETION, TOP, Corners, DataSheet
from zfxl.templates.kit.expressions import Formula
from zfxl.templates.kit.frame import Frame
from zfxl.templates.kit.page import COPIED, GridColumn
from zfxl.xlsx.references import MAX_ROW, column_letters

#: In pixels. An empty column keeps the results out of what Sort selects.
_GAP = 4


class Results(NamedTuple):
    #: Of a table of the findings, whose first column is the row's number and whose last is its verdict.
    key: str
    widths: Sequence[int]


class WideSheet(DataSheet):
    def __init__(self, book: Frame, widths: Sequence[int], results: Results) -> None:
        page = book.page("Data", [*widths, _GAP, *results.widths])
        super().__init__(page, book.analysis.columns, book.contents.rows, max(MOST_LISTED, len(book.contents.rows)))
        self._book, self._key = book, results.key
        self._first_result = len(widths) + 2

    def draw_with_results(self) -> None:
        page = self.page
        self._draw_the_table(self._book.unit_suffix, title_to=2, heading_style="heading small")
        self._draw_the_banner()
        self._draw_the_results()
        # Rows cannot be deleted, because their results are locked.
        page.sheet.protect("", {"sort": True, "format_columns": True, "format_rows": True})
        page.sheet.freeze_panes(TOP - 1, 1)
        page.sheet.set_landscape()

    def _draw_the_banner(self) -> None:
        page, first = self.page, self._first_result
        said = page.result(Formula(f'IF(check="OK",statement,{banner.SHORT_CHECK})'), COPIED)
        page.put(1, 3, said, "statement small regular", to=self._right)
        page.put(1, first, page.result(Formula("_headline"), "NOT CALCULATED"), "headline", to=page.last_column)
        whole = page.reference(1, 3, right=page.last_column)
        page.highlight(whole, f'${column_letters(first)}$1="NOT CALCULATED"', styles.STOPPED)
        for state, look in styles.BY_STATE.items():
            page.highlight(whole, f'_state="{state}"', look)

    def _draw_the_results(self) -> None:
        page, book, first = self.page, self._book, self._first_result
        _, _, records = listing.lines(book, self._key)
        number = f'IFERROR(VALUE({answer.field(f"INDEX({records},@n)")}),"")'
        columns = [GridColumn("n", "n", range(1, MOST_LISTED + 1)), GridColumn("number", "Data row", number)]
        numbers = book.pieces.page.grid(columns, MOST_LISTED, style="")["number"]
        record = f"INDEX({records},MATCH(ROW(),{numbers},0))"
        for position, heading in enumerate(book.template.specimen.tables[self._key].headings[1:], 1):
            column = first + position - 1
            page.put(HEADING_ROW, column, NO_COMPLETION + heading, "heading small")
            for row in range(TOP, self._bottom + 1):
                page.put(row, column, page.result(answer.field(record, position)), "result bold shrink")
        verdicts, verdict = (
            page.reference(TOP, page.last_column, self._bottom),
            f"{column_letters(page.last_column)}{TOP}",
        )
        page.highlight(verdicts, f'{verdict}="PASS"', styles.BY_STATE["pass"])
        page.highlight(verdicts, f'{verdict}="FAIL"', styles.FAILED)
        page.workbook.define_name("_results", f"={page.reference(TOP, first, self._bottom, page.last_column)}")

    def _outside(self) -> list[Corners]:
        gap, beyond = self._right + 1, self.page.last_column + 1
        below = (self._bottom + 1, 1, MAX_ROW, LAST_WATCHED_COLUMN)
        return [below, (TOP, gap, self._bottom, gap), (TOP, beyond, self._bottom, LAST_WATCHED_COLUMN)]

    def _entries_outside(self) -> str:
        """The results depend on this count, so it must not refer to them."""
        return f"COUNTA({','.join(self.page.reference(*corners) for corners in self._outside())})"
