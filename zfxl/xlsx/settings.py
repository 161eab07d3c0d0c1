"""`--set NAME=VALUE`: types a value into an input cell."""

from zfxl.common.problem import Problem
from zfxl.formulas import number_text
from zfxl.xlsx.book import Book, Value, store
from zfxl.xlsx.references import Place
from zfxl.xlsx.sheet import FORMULA


def apply_setting(book: Book, name: str, typed: str) -> None:
    """`name` is a named cell, or an address such as `Sheet1!B2`. The value is never taken for a formula."""
    named = {known.lower(): place for known, place in book.named_cells().items()}
    place = named.get(name.lower()) or book.locate_cell(name)
    if place is None or _is_calculated(book, place):
        inputs = ", ".join(known for known, at in named.items() if not _is_calculated(book, at))
        why = "no single cell has that name" if place is None else "that cell holds a formula"
        raise Problem(
            f"--set {name}: {why}. Set an input: {inputs or 'an address such as Sheet1!B2'}.", id="not_an_input"
        )
    if book.is_template and _is_locked(book, place):
        raise Problem(
            f"--set {name}: that cell is not an input of this template. Set one by its name, or use --from.",
            id="not_an_input",
        )
    cell = book.sheets[place.sheet].cell(place.row, place.column)
    if cell.get("s") is None and (style := book.sheets[place.sheet].column_style(place.column)):
        cell.set("s", style)
    store(cell, (typed or None) if book.formats.is_text(cell) else _as_typed(name, typed))


def _is_calculated(book: Book, place: Place) -> bool:
    sheet, at = book.sheets[place.sheet], (place.row, place.column)
    has_formula = at in sheet.cells and sheet.cells[at].find(FORMULA) is not None
    return has_formula or any(area.covers(*at) for area in sheet.array_areas())


def _is_locked(book: Book, place: Place) -> bool:
    sheet = book.sheets[place.sheet]
    cell = sheet.cells.get((place.row, place.column))
    style = sheet.column_style(place.column) if cell is None else cell.get("s")
    return sheet.is_protected and style not in book.formats.unlocked


def _as_typed(name: str, typed: str) -> Value:
    if typed.strip().upper() in ("TRUE", "FALSE"):
        return typed.strip().upper() == "TRUE"
    try:
        number = number_text.parse(typed)
    except number_text.AmbiguousNumber as readings:
        raise Problem(
            f'--set {name}: "{typed}" {readings}. Type it as the one you mean.', id="ambiguous_number"
        ) from None
    return (typed or None) if number is None else number
