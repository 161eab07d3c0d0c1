"""One worksheet, laid out from the top down."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from zfxl.hosts.file.references import column_letters, on_sheet
from zfxl.templates.kit import styles

_LINE_HEIGHT = 13.5
_MOST_UPRIGHT_COLUMNS = 12
_FIELD = re.compile(r"(@@?)([a-z_][a-z_0-9]*)")


class Formula(str):
    """Text that is a formula. Any other text is written as text, whatever it begins with."""


#: A label, a formula for each column, and their style.
PanelLine = tuple[str, Sequence[str], str]


class GridColumn(NamedTuple):
    """In a formula, `@key` is this row's cell of a column and `@@key` the whole column. `@k` counts rows from 1."""

    key: str
    heading: str | Formula
    content: str | Sequence[object]
    style: str = ""
    span: int = 1


@dataclass(frozen=True)
class Grid:
    page: "Page"
    top: int
    rows: int
    columns: dict[str, int]

    def cell(self, key: str, k: int) -> str:
        return self.page.reference(self.top + k - 1, self.columns[key])

    def heading(self, key: str) -> str:
        return self.cell(key, 0)

    def __getitem__(self, key: str) -> str:
        return self.page.reference(self.top, self.columns[key], self.top + self.rows - 1)


class Page:
    """Rows and columns count from 1. `row` is the next free row."""

    def __init__(self, sheet: Any, widths: Sequence[float], workbook: Any, formats: Callable[[str], Any]) -> None:
        self.sheet, self.widths, self.row = sheet, widths, 1
        self.name: str = sheet.get_name()
        self.workbook, self._formats = workbook, formats
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        if len(widths) > _MOST_UPRIGHT_COLUMNS:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.5, 0.7)
        sheet.set_footer("&L&8&F, &A&R&8Page &P of &N")
        # Excel honours one such rule for a cell. Names such as 007 are text on purpose.
        sheet.ignore_errors({"number_stored_as_text" if self.name == "Report" else "formula_differs": "A:Z"})

    @property
    def last_column(self) -> int:
        return len(self.widths)

    def reference(self, row: int, column: int, bottom: int = 0, right: int = 0) -> str:
        area = f"${column_letters(column)}${row}"
        if bottom or right:
            area += f":${column_letters(right or column)}${bottom or row}"
        return on_sheet(self.name, area)

    def put(self, row: int, column: int, content: object, style: str, *, to: int = 0, name: str = "") -> str:
        """Write one cell, merged as far as column `to`. Returns its name, or else its address."""
        at, look = (row - 1, column - 1), self._formats(style)
        if to > column:
            self.sheet.merge_range(*at, row - 1, to - 1, "", look)
        if isinstance(content, Formula):
            self.sheet.write_formula(*at, content.replace(f"{on_sheet(self.name, '$')}", "$"), look)
        elif isinstance(content, str) and content:
            self.sheet.write_string(*at, content, look)
        elif isinstance(content, int | float):
            self.sheet.write_number(*at, content, look)
        else:
            self.sheet.write_blank(*at, None, look)
        if name:
            self.workbook.define_name(name, f"={self.reference(row, column)}")
        return name or self.reference(row, column)

    def height(self, row: int, points: float) -> None:
        self.sheet.set_row(row - 1, points)

    def gap(self) -> None:
        self.height(self.row, 8)
        self.row += 1

    def section(self, title: str | Formula) -> None:
        self.gap()
        self.put(self.row, 1, title, "section", to=self.last_column)
        self.row += 1

    def paragraph(self, text: str | Formula, style: str = "prose", *, lines: int = 0) -> str:
        """Text across the page. Merged cells do not grow by themselves, so a formula must say its `lines`."""
        self.height(self.row, 3 + _LINE_HEIGHT * (lines or math.ceil(len(text) / (1.08 * sum(self.widths)))))
        self.row += 1
        return self.put(self.row - 1, 1, text, style, to=self.last_column)

    def line(self, label: str, formula: str, style: str = "", *, name: str = "", wide: bool = False) -> str:
        """A label and its calculated value, on a row of their own."""
        self.put(self.row, 1, label, "label", to=3)
        self.row += 1
        to = self.last_column if wide else 5
        return self.put(self.row - 1, 4, Formula(formula), f"result left {style}", to=to, name=name)

    def grid(self, columns: Sequence[GridColumn], rows: int, *, left: int = 1, heading_lines: int = 2) -> Grid:
        positions = {}
        for column in columns:
            positions[column.key], left = left, left + column.span
        grid = Grid(self, self.row + 1, rows, positions)
        self.height(self.row, 3 + _LINE_HEIGHT * heading_lines)
        for column in columns:
            at = positions[column.key]
            to = at + column.span - 1
            self.put(self.row, at, column.heading, "heading", to=to)
            pattern = _row_pattern(grid, column.content) if isinstance(column.content, str) else None
            for k in range(1, rows + 1):
                row = self.row + k
                content = column.content[k - 1] if pattern is None else Formula(pattern.format(row=row, k=k))
                self.put(row, at, content, f"result {column.style}", to=to)
        self.row += rows + 1
        return grid

    def panel(self, top: int, title: str, headings: Sequence[str], lines: Sequence[PanelLine], span: int = 1) -> None:
        """Results to the right of a block of inputs: a label, then a value under each heading."""
        first = self.last_column + 1 - span * max(len(headings), 1)
        self.put(top, 5, title, "section", to=self.last_column)
        rows: list[tuple[str, str | None, Sequence[str], str]] = (
            [("heading", None, headings, "heading")] if headings else []
        )
        rows += [
            ("label", label, [Formula(f) for f in formulas], f"result {style}") for label, formulas, style in lines
        ]
        for row, (label_style, label, contents, style) in enumerate(rows, top + 1):
            self.put(row, 5, label, label_style, to=first - 1)
            for at, content in zip(range(first, self.last_column + 1, span), contents, strict=True):
                self.put(row, at, content, f"{style} shrink", to=at + span - 1)
        self.row = max(self.row, top + len(rows) + 1)

    def highlight(self, area: str, when: str, look: styles.Style) -> None:
        """`when` is a formula for the area's first cell. It may use names, but no address on another sheet."""
        rule = {
            "type": "formula",
            "criteria": f"={when}",
            "format": self.workbook.add_format(look),
            "stop_if_true": True,
        }
        self.sheet.conditional_format(area.rpartition("!")[2].replace("$", ""), rule)


def _row_pattern(grid: Grid, formula: str) -> str:
    def address(field: re.Match[str]) -> str:
        if field[1] == "@@":
            return grid[field[2]]
        return f"${column_letters(grid.columns[field[2]])}{{row}}" if field[2] in grid.columns else "{k}"

    return _FIELD.sub(address, formula.replace("{", "{{").replace("}", "}}"))
