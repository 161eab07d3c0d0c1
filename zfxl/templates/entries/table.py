"""The table, found by the names of its columns, and a sequential test's own plan."""

from typing import NamedTuple

from zfxl.analyses.core.analysis import Analysis
from zfxl.formulas.ranges import Range
from zfxl.methods.sequential import MAX_ROWS
from zfxl.templates.entries import cells
from zfxl.templates.entries.cells import Grid
from zfxl.xlsx import Book
from zfxl.xlsx.references import MAX_ROW, Area, Place
from zfxl.xlsx.sheet import FORMULA, Sheet

_LAST_WATCHED_COLUMN = 52
_OWN_PLAN_OF_FORMAT_2 = f"'Own plan'!B4:C{4 + MAX_ROWS}"


class Block(NamedTuple):
    names: list[str]
    rows: Grid

    @property
    def as_range(self) -> Range:
        return Range([*self.names, *(cell for row in self.rows for cell in row)] or [None], len(self.names) or 1)

    def in_the_order_of(self, names: list[str]) -> Grid:
        """A column that it lacks is blank."""
        positions = [self.names.index(name) if name in self.names else None for name in names]
        return [[None if at is None else row[at] for at in positions] for row in self.rows]


class Located(NamedTuple):
    sheet: Sheet
    area: Area
    #: From left to right.
    names: list[str]

    def read(self, book: Book) -> Block:
        return Block(self.names, cells.grid(book, self.sheet, self.area))


def locate(book: Book, analysis: Analysis, version: int) -> tuple[Located | None, dict[str, object]]:
    """With the facts that the Data sheet itself would report: whether a column has moved, or entries lie outside."""
    found = {
        name: book.locate(name) for name in analysis.columns if book.definition(name) or _is_needed(analysis, name)
    }
    if not found:
        return None, {}
    if moved := _moved(book, found):
        return None, {f"_moved_{moved}": 1}
    columns = {name: place for name, place in found.items() if place}
    sheet, first = next(iter(columns.values()))
    table = Located(sheet, first._replace(right=first.left + len(columns) - 1), list(columns))
    # Format 1 numbers its rows itself, from 1.
    offset = first.top - 1 if version == 1 else 0
    facts = {"_first_row": first.top - offset, "_last_row": first.bottom - offset}
    return table, {**facts, "_outside": _first_entry_outside(book, table, version)}


def own_plan(book: Book, analysis: Analysis) -> Located | None:
    lists = [name for name, declared in analysis.every_input.items() if declared.is_list]
    found = (book.locate("_lists") or book.locate(_OWN_PLAN_OF_FORMAT_2)) if lists else None
    return Located(found[0], found[1]._replace(top=found[1].top + 1), lists) if found else None


def _is_needed(analysis: Analysis, name: str) -> bool:
    return analysis.columns[name].need != "nothing"


def _moved(book: Book, columns: dict[str, tuple[Sheet, Area] | None]) -> str:
    """The first column that is not whole, under its heading and beside the one before it."""
    expected = None
    for name, found in columns.items():
        if found is None or (expected and found != expected):
            return name
        sheet, area = found
        heading = book.value(Place(sheet.name, area.top - 1, area.left))
        if area.left != area.right or not isinstance(heading, str):
            return name
        expected = sheet, area._replace(left=area.left + 1, right=area.right + 1)
    return ""


def _first_entry_outside(book: Book, table: Located, version: int) -> str:
    """Format 1 has its own formulas and text around the table."""
    area = table.area
    left, right = (area.left, area.right) if version == 1 else (1, _LAST_WATCHED_COLUMN)
    below, beside = Area(area.bottom + 1, left, MAX_ROW, right), Area(area.top, area.right + 1, area.bottom, right)
    results = book.locate("_results")
    filled = (each for part in (beside, below) for each in cells.filled(table.sheet, part))
    for row, column, cell in filled:
        is_an_entry = book.value_of(cell) not in (None, "") or cell.find(FORMULA) is not None
        if is_an_entry and not (results and results[1].covers(row, column)):
            return str(Place(table.sheet.name, row, column))
    return ""
