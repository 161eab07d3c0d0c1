"""Cells as a spreadsheet would hand them to a function."""

from collections.abc import Iterator

from zfxl.formulas.cells import DATE_MARK
from zfxl.xlsx import Book, ErrorValue
from zfxl.xlsx.references import Area, Place
from zfxl.xlsx.sheet import FORMULA, Sheet, column_of, position
from zfxl.xlsx.trees import Element

Grid = list[list[object]]


def filled(sheet: Sheet, area: Area) -> Iterator[tuple[int, int, Element]]:
    for number, row in sheet.rows.items():
        if area.top <= number <= area.bottom:
            for cell in sheet.cells.read(row):
                if len(cell) and area.left <= (column := column_of(cell)) <= area.right:
                    yield number, column, cell


def grid(book: Book, sheet: Sheet, area: Area) -> Grid:
    """Down to the last row that has an entry."""
    rows: Grid = []
    for row, column, cell in filled(sheet, area):
        if (value := entry(book, cell)) not in (None, ""):
            rows += ([None] * (area.right - area.left + 1) for _ in range(row - area.top + 1 - len(rows)))
            rows[row - area.top][column - area.left] = value
    return rows


def entry(book: Book, cell: Element) -> object:
    if is_date(book, cell):
        return DATE_MARK
    value = book.value_of(cell)
    return value.code if isinstance(value, ErrorValue) else value


def is_date(book: Book, cell: Element) -> bool:
    return cell.get("t") == "d" or (cell.get("s") in book.formats.dates and type(book.value_of(cell)) is float)


def has_formula(sheet: Sheet, area: Area) -> bool:
    if any(area.covers(*position(cell)) for cell in sheet.formula_cells()):
        return True
    return any(area.overlaps(array) for array in sheet.array_areas())


def formula_at(book: Book, place: Place) -> str:
    cell = book.sheets[place.sheet].cells.get((place.row, place.column))
    return "" if cell is None else cell.findtext(FORMULA) or ""
