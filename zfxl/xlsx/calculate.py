"""Recalculates a whole workbook, or one formula."""

import io
from dataclasses import dataclass

import formualizer
import xlsxwriter

from zfxl.common import messages
from zfxl.common.messages import Caution
from zfxl.common.problem import Problem
from zfxl.xlsx import charts, saved_results
from zfxl.xlsx.book import Book, ErrorValue, Value, store
from zfxl.xlsx.engine import CIRCULAR, NOT_CALCULABLE, Engine
from zfxl.xlsx.prepare import FormulaCell, prepare
from zfxl.xlsx.references import Place
from zfxl.xlsx.sheet import FORMULA
from zfxl.xlsx.trees import etree

_WITHHELD = ErrorValue("#NAME?")
_OBSTACLES: dict[Value, str] = {
    CIRCULAR: "is part of a circular reference. Remove the circular reference.",
    NOT_CALCULABLE: "cannot be read, or needs a spreadsheet program to calculate it. Check it there.",
}


@dataclass(frozen=True)
class Results:
    named: dict[str, Value]
    #: The cells that zfxl functions fill and that have no name.
    unnamed: dict[Place, Value]
    #: For each cell whose formula gave no result, why.
    errors: dict[Place, str]
    #: Each distinct caution of a zfxl function, with the first cell that it applies to.
    cautioned: dict[Caution, Place]

    @property
    def is_template(self) -> bool:
        return {"verdict", "statement", "check"} <= self.named.keys()

    @property
    def severity(self) -> messages.Severity | None:
        """Of the first message on a template's Check line, if it has one."""
        return messages.severity_of(str(self.named.get("check")))

    def cautions(self) -> list[str]:
        """A template's Check line has those that bear on its verdict."""
        if self.is_template:
            return [str(self.named["check"])] if self.severity == "caution" else []
        return [f"{place}: {caution}" for caution, place in self.cautioned.items()]

    def problems(self) -> list[str]:
        """Why results are missing, if any are."""
        if self.is_template and isinstance(self.named["check"], str):
            # A template withholds results as #N/A on purpose, and says why itself.
            said = [self.named["check"]] if self.named["verdict"] == "CHECK INPUT" else []
            return said + [f"{place}: {why}" for place, why in self.errors.items() if why != "#N/A"]
        located = [f"{place}: {why}" for place, why in self.errors.items()]
        return located or [f"{name} is {value}." for name, value in self.named.items() if isinstance(value, ErrorValue)]


def calculate(book: Book, *, with_zfxl: bool = True) -> Results:
    """Give every formula and chart in `book` its fresh value. A cell that cannot have one gets an error value.

    Without zfxl, its functions give #NAME?, as on a PC that lacks the add-in.
    """
    prepared, formulas = prepare(book)
    if not formulas:
        raise Problem(
            f"{book.name} contains no formulas. If it is a copy made with --values, calculate the original.",
            id="no_formulas",
        )
    try:
        engine = Engine(prepared, list(book.sheets), with_zfxl)
        del prepared
        engine.calculate()
    except (formualizer.ExcelEvaluationError, OSError, RuntimeError, ValueError) as error:
        cause = str(error).partition("\n")[0]
        raise Problem(
            f"{book.name} cannot be calculated ({cause}). Check it in a spreadsheet program.", id="cannot_calculate"
        ) from None
    values = {place: engine.value(place) for place in formulas}
    obstacles = {place: entry.obstacle or _OBSTACLES.get(values[place]) for place, entry in formulas.items()}
    errors = {place: f"the formula {obstacle}" for place, obstacle in obstacles.items() if obstacle}
    withheld = _with_dependents(engine, formulas, set(errors))
    _clear_old_spills(book, formulas)
    for place, entry in formulas.items():
        _store_result(book, engine, entry, _WITHHELD if place in withheld else values[place])
        if entry.calls_zfxl and place not in withheld and isinstance(values[place], ErrorValue):
            errors[place] = f"{values[place]} {engine.refusals.get(place, '')}".rstrip()
        if place in withheld:
            # Asks a spreadsheet program to calculate this cell on opening.
            for saved in book.sheets[place.sheet].cell(place.row, place.column).iterchildren(FORMULA):
                saved.set("ca", "1")
    charts.refresh(book)
    if with_zfxl:
        saved_results.mark_as_fresh(book)
    named = book.named_cells()
    named_places = set(named.values())
    filled = [Place(e.place.sheet, *cell) for e in formulas.values() if e.calls_zfxl for cell in e.area.cells()]
    return Results(
        named={name: book.value(place) for name, place in named.items()},
        unnamed={place: book.value(place) for place in filled if place not in named_places},
        errors=errors,
        cautioned=engine.cautions,
    )


def evaluate(formula: str) -> list[list[Value]]:
    """The rows of one formula's result. Raises `Problem` when the result is an error."""
    return evaluate_with_cautions(formula)[0]


def evaluate_with_cautions(formula: str) -> tuple[list[list[Value]], list[Caution]]:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as blank:
        blank.add_worksheet("Formula")
    book = Book(buffer.getvalue(), "the formula")
    # Away from A1, so that a stray reference reads as blank and not as circular.
    place = Place("Formula", 1, 16_000 // 2)
    cell = book.sheets[place.sheet].cell(place.row, place.column)
    cell.set("cm", "1")
    try:
        etree.SubElement(cell, FORMULA, t="array").text = formula.strip().removeprefix("=") or "("
    except ValueError:
        raise Problem("the formula contains a control character. Type it again.", id="control_character") from None
    results = calculate(book)
    if place in results.errors or isinstance(book.value(place), ErrorValue):
        raise Problem(results.errors.get(place, str(book.value(place))), id="formula_error")
    (area,) = book.sheets[place.sheet].array_areas()
    columns = range(area.left, area.right + 1)
    rows = [[book.value(Place(place.sheet, row, column)) for column in columns] for row in range(1, area.bottom + 1)]
    return rows, list(results.cautioned)


def _with_dependents(engine: Engine, formulas: dict[Place, FormulaCell], places: set[Place]) -> set[Place]:
    """IFERROR downstream would hide a cell that was never calculated, so all that rests on it is withheld too."""
    waiting = list(places)
    while waiting:
        entry = formulas[waiting.pop()]
        for cell in entry.area.cells():
            fresh = {p for p in engine.dependents(Place(entry.place.sheet, *cell)) if p in formulas} - places
            places |= fresh
            waiting += fresh
    return places


def _clear_old_spills(book: Book, formulas: dict[Place, FormulaCell]) -> None:
    for entry in formulas.values():
        if entry.spills:
            for cell in entry.area.cells():
                store(book.sheets[entry.place.sheet].cell(*cell), None)


def _store_result(book: Book, engine: Engine, entry: FormulaCell, value: Value) -> None:
    sheet = book.sheets[entry.place.sheet]
    anchor = sheet.cell(entry.place.row, entry.place.column)
    if entry.spills:
        entry.area = engine.spill(entry.place)
        for saved in anchor.iterchildren(FORMULA):
            saved.set("ref", str(entry.area))
    if not entry.area.is_cell:
        for cell in entry.area.cells():
            store(sheet.cell(*cell), value if value is _WITHHELD else engine.value(Place(sheet.name, *cell)))
    store(anchor, 0.0 if value is None else value)
