"""Entries that are the user's own formulas, where there is no engine to calculate them."""

from collections.abc import Iterable, Iterator, Mapping

from zfxl.analyses.core import display
from zfxl.common import wording
from zfxl.common.problem import Problem
from zfxl.xlsx import Book, ErrorValue, Value
from zfxl.xlsx.references import Area, Place
from zfxl.xlsx.sheet import FORMULA, MAIN, Sheet, position

_MOST_NAMED = 5
_REMEDY = "save the workbook again. Or type the value in place of the formula."
#: Where a template itself calls zfxl.
_CALCULATING_SHEETS = ("Workings", "Curves")


def found_no_add_in(book: Book) -> bool:
    """When it was last calculated. FALSE becomes 0 in a workbook that has been an .ods file."""
    return book.named_value("_answered") == 0 or book.named_value("version") == "not loaded"


def relied_on(book: Book, areas: Iterable[tuple[Sheet, Area]]) -> dict[Place, Value]:
    """The formulas' saved values. Raises `Problem` at any sign that they are not the present ones."""
    places = sorted({place for area in areas for place in _formulas(*area)})
    if missing := [place for place in places if not _has_a_value(book, place)]:
        raise _problem(missing, "no value was saved with it", "Open it in Excel or LibreOffice, and")
    if unknown := [place for place in places if book.value(place) == ErrorValue("#NAME?")]:
        why = "its saved value is #NAME?, as it is for a zfxl function without the add-in"
        raise _problem(unknown, why, "Calculate it where the function is available, and")
    # IFERROR would hide the #NAME?, there or in any cell on the way.
    if found_no_add_in(book) and (call := next(_users_calls_of_zfxl(book), None)):
        why = f"its saved value may rest on the zfxl function in {call}, which did not respond"
        raise _problem(places, why, "Calculate it where the add-in is installed, and")
    settings = book.xml.find(f"{MAIN}calcPr")
    stated = dict(() if settings is None else settings.items())
    if stated.get("calcMode") == "manual":
        why = "its saved value may be out of date, because the workbook is set to manual calculation"
        raise _problem(places, why, "Switch to automatic calculation, and")
    if stated.get("fullCalcOnLoad") in ("1", "true") or stated.get("calcCompleted") in ("0", "false"):
        why = "the program that saved the workbook marked its values as not yet calculated"
        raise _problem(places, why, "Open it in Excel or LibreOffice, recalculate it, and")
    return {place: book.value(place) for place in places}


def notice(values: Mapping[Place, Value]) -> str:
    """LibreOffice does not save whether its automatic calculation was off, so only the user can see a stale value."""
    cells = [f"{at} ({display.plain(value)})" if isinstance(value, float) else str(at) for at, value in values.items()]
    return (
        f"The workbook has your own formulas in {wording.first_few(cells, _MOST_NAMED)}. The page cannot calculate "
        "formulas, so it used the values that were saved with them. If automatic calculation was off, recalculate the "
        "workbook and save it again."
    )


def _users_calls_of_zfxl(book: Book) -> Iterator[str]:
    for name, sheet in book.sheets.items():
        for cell in () if name in _CALCULATING_SHEETS else sheet.formula_cells():
            if "ZF_" in (cell.findtext(FORMULA) or "").upper():
                yield str(Place(name, *position(cell)))
    for (_, name), definition in book.defined_names.items():
        if "ZF_" in (definition.text or "").upper():
            yield f'the name "{name}"'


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
    first, *rest = map(str, places)
    others = f" This also applies to {wording.first_few(rest, _MOST_NAMED)}." if rest else ""
    return Problem(
        f"{first} has a formula, which the page cannot calculate, and {why}.{others} {first_step} {_REMEDY}",
        id="formula_without_value",
    )
