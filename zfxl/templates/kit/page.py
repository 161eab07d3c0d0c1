"""One worksheet, laid out from the top down. It is protected, so only cells in the style `entry` can be changed."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from zfxl.templates.kit import styles
from zfxl.templates.kit.expressions import Formula, either
from zfxl.xlsx.references import column_letters, on_sheet

#: In pixels: a row, and a line of text that wraps.
ROW, TEXT_LINE = 19, 17
COPIED = "This sheet is a copy, and is not calculated"
#: In a formula: the name of the formula's own sheet, which is otherwise left out.
OWN_SHEET = "[own sheet]!"
_LETTER_WIDTH, _WIDEST_UPRIGHT = 5.9, 780
_FIELD = re.compile(r"@([a-z_][a-z_0-9]*)")


class GridColumn(NamedTuple):
    """In a formula, `@key` is this row's cell of that column. `@k` counts rows from 1, unless a column has that key."""

    key: str
    heading: str
    content: str | Sequence[object]
    style: str = ""
    span: int = 1


@dataclass(frozen=True)
class Grid:
    page: "Page"
    top: int
    rows: int
    columns: dict[str, int]

    def cell(self, key: str, k: int) -> Formula:
        return self.page.reference(self.top + k - 1, self.columns[key])

    def __getitem__(self, key: str) -> Formula:
        return self.page.reference(self.top, self.columns[key], self.top + self.rows - 1)


class Page:
    """Rows and columns count from 1, and sizes are in pixels. `row` is the next free row."""

    def __init__(self, workbook: Any, formats: Callable[[str], Any], name: str, widths: Sequence[int]) -> None:
        self.workbook, self.formats, self.name, self.widths, self.row = workbook, formats, name, widths, 1
        #: Of the rows that `advance` has taken.
        self.height = 0
        #: A formula that is true only on a copy of this sheet.
        self.is_a_copy = ""
        #: The user's entries on this sheet, by which an edited copy is told from the original.
        self.watched_cells: list[str] = []
        self.watched_areas: list[str] = []
        self.sheet = sheet = workbook.add_worksheet(name)
        # The default style is unlocked, so every column is given one that is not. `finishing` repeats the last.
        sheet.set_column(len(widths), len(widths), None, formats(""))
        for column, width in enumerate(widths):
            sheet.set_column_pixels(column, column, width, formats(""))
        sheet.protect()
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        if sum(widths) > _WIDEST_UPRIGHT:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.55, 0.55, 0.5, 0.7)
        sheet.set_footer("&L&9&F, &A&R&9Page &P of &N")
        # Excel honours one such rule for a cell. Names such as 007, and rounded results, are text on purpose.
        sheet.ignore_errors({"formula_differs" if name in ("Workings", "Cases") else "number_stored_as_text": "A:Z"})

    @property
    def last_column(self) -> int:
        return len(self.widths)

    def reference(self, row: int, column: int, bottom: int = 0, right: int = 0) -> Formula:
        area = f"${column_letters(column)}${row}"
        if bottom or right:
            area += f":${column_letters(right or column)}${bottom or row}"
        return Formula(on_sheet(self.name, area))

    def put(
        self, row: int, column: int, content: object, style: str, *, to: int = 0, down_to: int = 0, name: str = ""
    ) -> Formula:
        """Write one cell, merged as far as column `to` and row `down_to`. Returns its name, or else its address."""
        at, look = (row - 1, column - 1), self.formats(style)
        if to > column or down_to > row:
            self.sheet.merge_range(*at, max(row, down_to) - 1, max(column, to) - 1, "", look)
        if isinstance(content, Formula):
            formula = content.replace(on_sheet(self.name, "$"), "$").replace(OWN_SHEET, on_sheet(self.name, ""))
            self.sheet.write_formula(*at, formula, look)
        elif isinstance(content, str) and content:
            self.sheet.write_string(*at, content, look)
        elif isinstance(content, int | float):
            self.sheet.write_number(*at, content, look)
        else:
            self.sheet.write_blank(*at, None, look)
        if name:
            self.workbook.define_name(name, f"={self.reference(row, column)}")
        return Formula(name) or self.reference(row, column)

    def advance(self, height: int = ROW) -> int:
        """Takes the next row, at this height."""
        self.sheet.set_row_pixels(self.row - 1, height)
        self.row, self.height = self.row + 1, self.height + height
        return self.row - 1

    def result(self, text: str, on_a_copy: str = "") -> Formula:
        """A copy of the sheet would otherwise go on showing the results of the original's data."""
        return either(self.is_a_copy, on_a_copy, text)

    def title(self, text: str, to: int = 0) -> None:
        said = self.result(text, COPIED) if self.is_a_copy else text
        self.put(self.advance(28), 1, said, "title", to=to or self.last_column)

    def section(self, title: str, to: int = 0) -> int:
        row = self.advance(26)
        self.put(row, 1, title, "section bottom", to=to or self.last_column)
        return row

    def paragraph(self, text: str, style: str = "prose", *, lines: int = 0, to: int = 0) -> Formula:
        """Text across the page. Merged cells do not grow by themselves, so a formula must say its `lines`."""
        to = to or self.last_column
        lines = lines or lines_needed(text, sum(self.widths[:to]))
        return self.put(self.advance(4 + TEXT_LINE * lines), 1, text, style, to=to)

    def grid(self, columns: Sequence[GridColumn], rows: int, *, heading_lines: int = 1, style: str = "result") -> Grid:
        positions, left = {}, 1
        for column in columns:
            positions[column.key], left = left, left + column.span
        grid = Grid(self, self.advance(4 + TEXT_LINE * heading_lines) + 1, rows, positions)
        for column in columns:
            at = positions[column.key]
            to = at + column.span - 1
            self.put(grid.top - 1, at, column.heading, "heading", to=to)
            pattern = _row_pattern(grid, column.content) if isinstance(column.content, str) else None
            for k, row in enumerate(range(grid.top, grid.top + rows), 1):
                content = column.content[k - 1] if pattern is None else Formula(pattern.format(row=row, k=k))
                self.put(row, at, content, f"{style} {column.style}", to=to)
        self.row += rows
        return grid

    def highlight(self, area: str, when: str, look: styles.Style) -> None:
        """`when` is a formula for the area's first cell. It may use names, but no address on another sheet."""
        rule = {"type": "formula", "criteria": f"={when}", "format": self.workbook.add_format(look)}
        self.sheet.conditional_format(area.rpartition("!")[2].replace("$", ""), rule | {"stop_if_true": True})

    def validate(self, area: str, rule: dict[str, Any] | None) -> None:
        if rule:
            self.sheet.data_validation(area.rpartition("!")[2].replace("$", ""), rule)


def lines_needed(text: str, width: int) -> int:
    return sum(math.ceil(len(line) * _LETTER_WIDTH / width) for line in text.split("\n"))


def _row_pattern(grid: Grid, formula: str) -> str:
    def address(field: re.Match[str]) -> str:
        if field[1] == "k" and "k" not in grid.columns:
            return "{k}"
        return f"${column_letters(grid.columns[field[1]])}{{row}}"

    return _FIELD.sub(address, formula.replace("{", "{{").replace("}", "}}"))
