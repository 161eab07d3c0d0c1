"""Entries that are the user's own formulas, where there is no engine to calculate them."""

from collections.abc import Iterable, Iterator

from zfxl.common import wording
from zfxl.common.problem import Problem
from zfxl.xlsx import Book, ErrorValue
from zfxl.xlsx.references import Area, Place
from zfxl.xlsx.sheet import MAIN, Sheet, position

_MOST_NAMED = 5
_REMEDY = "save the workbook again. Or type the value in place of the formula."


def relied_on(book: Book, areas: Iterable[tuple[Sheet, Area]]) -> list[Place]:
    """The cells of the formulas. Raises `Problem` unless a spreadsheet program has saved their present values."""
    places = sorted({place for area in areas for place in _formulas(*area)})
    if missing := [place for place in places if not _has_a_value(book, place)]:
        raise _problem(missing, "no value was saved with it", "Open it in Excel or LibreOffice, and")
    if unknown := [place for place in places if book.value(place) == ErrorValue("#NAME?")]:
        why = "its saved value is #NAME?, as it is for a zfxl function without the add-in"
        raise _problem(unknown, why, "Calculate it where the function is available, and")
    settings = book.xml.find(f"{MAIN}calcPr")
    stated = dict(() if settings is None else settings.items())
    if stated.get("calcMode") == "manual":
        why = "its saved value may be out of date, because the workbook is set to manual calculation"
        raise _problem(places, why, "Switch to automatic calculation, and")
    if stated.get("fullCalcOnLoad") in ("1", "true") or stated.get("calcCompleted") in ("0", "false"):
        why = "the program that saved the workbook marked its values as not yet calculated"
        raise _problem(places, why, "Open it in Excel or LibreOffice, recalculate it, and")
    return places


def notice(places: list[Place]) -> str:
    return (
        f"The workbook has your own formulas in {_named(places)}. The page cannot calculate formulas, so it used the "
        "values that were saved with them."
    )


def _formulas(sheet: Sheet, area: Area) -> Iterator[Place]:
    """An array formula is at its first cell, which may be outside the area."""
    cells = [at for at in map(position, sheet.formula_cells()) if area.covers(*at)]
    arrays = [(array.top, array.left) for array in sheet.array_areas() if area.overlaps(array)]
    return (Place(sheet.name, *at) for at in (*cells, *arrays))


def _has_a_value(book: Book, place: Place) -> bool:
    cell = book.sheets[place.sheet].cells.get((place.row, place.column))
    # An empty text is a value, but only if it was saved as one.
    return (
        cell is not None
        and book.value_of(cell) is not None
        and any(cell.find(MAIN + tag) is not None for tag in ("v", "is"))
    )


def _problem(places: list[Place], why: str, first_step: str) -> Problem:
    others = f" This also applies to {_named(places[1:])}." if places[1:] else ""
    return Problem(
        f"{places[0]} has a formula, which the page cannot calculate, and {why}.{others} {first_step} {_REMEDY}",
        id="formula_without_value",
    )


def _named(places: list[Place]) -> str:
    return wording.first_few(list(map(str, places)), _MOST_NAMED)
