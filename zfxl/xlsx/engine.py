"""The formula engine, loaded with a prepared workbook and given the catalogue."""

from functools import partial
from typing import Any

import formualizer

from zfxl.common.messages import Caution
from zfxl.formulas import CATALOGUE, Formula, Refused
from zfxl.xlsx import helpers
from zfxl.xlsx.book import ErrorValue, Value
from zfxl.xlsx.references import Area, Place, parse_area, split_sheet

_CODES = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
}
_KINDS = {code: kind for kind, code in _CODES.items()}
CIRCULAR, NOT_CALCULABLE = ErrorValue("#CIRCULAR!"), ErrorValue("#UNKNOWN!")


class Engine:
    def __init__(self, prepared: bytes, sheets: list[str], with_zfxl: bool) -> None:
        settings = formualizer.EvaluationConfig()
        # Threads only queue for Python's lock.
        settings.enable_parallel = False
        self._book = formualizer.Workbook.from_bytes(prepared, config=formualizer.WorkbookConfig(eval_config=settings))
        self._book.set_temporal_egress("serial")
        self._sheets = sheets
        #: Why a zfxl function in a cell gave an error.
        self.refusals: dict[Place, str] = {}
        #: Each caution, and the first cell whose call gave it.
        self.cautions: dict[Caution, Place] = {}
        for name, helper in helpers.FUNCTIONS.items():
            self._book.register_function(name, helper)
        for formula in CATALOGUE.values() if with_zfxl else ():
            self._book.register_function(formula.name, partial(self._call, formula))

    def calculate(self) -> None:
        self._book.evaluate_all()

    def value(self, place: Place) -> Value:
        value = self._book.get_value(*place)
        if isinstance(value, dict):
            return CIRCULAR if value["kind"] == "Circ" else ErrorValue(_code(value))
        return float(value) if type(value) is int else value

    def spill(self, place: Place) -> Area:
        """The area that a dynamic array formula fills."""
        role = self._book.inspect_cell(str(place), include_values=False).cell.spill
        area = parse_area(split_sheet(str(role.extent))[1]) if role and role.extent else None
        return area or Area(place.row, place.column, place.row, place.column)

    def dependents(self, place: Place) -> list[Place]:
        found = self._book.dependents(str(place), max_results=10**7, max_work=10**9).dependents
        located = [split_sheet(str(dependent.cell)) for dependent in found]
        return [Place(sheet, area.top, area.left) for sheet, cell in located if sheet and (area := parse_area(cell))]

    def _call(self, formula: Formula, sheet: float, row: float, column: float, *given: Any) -> object:
        errors: list[dict[str, str]] = []

        def plain(error: dict[str, str]) -> str:
            errors.append(error)
            return _code(error)

        place = Place(self._sheets[int(sheet)], int(row), int(column))
        arguments = list(given)
        for cells in (arguments, *(row for value in given if type(value) is list for row in value)):
            if dict in map(type, cells):
                cells[:] = [plain(cell) if type(cell) is dict else cell for cell in cells]
        result = formula.attempt(arguments)
        if not isinstance(result, Refused):
            for caution in result.cautions:
                self.cautions[caution] = min(place, self.cautions.get(caution, place))
            return result.value
        self.refusals.setdefault(place, result.reason)
        return errors[0] if errors else {"type": "Error", "kind": _KINDS[result.error]}


def _code(error: dict[str, str]) -> str:
    return _CODES.get(error["kind"], NOT_CALCULABLE.code)
