"""Functions that rewritten formulas call, to close the gaps between the engine and Excel."""

import datetime
from collections.abc import Callable
from typing import Any

from zfxl.formulas import number_text
from zfxl.formulas.cells import DATE_MARK
from zfxl.xlsx import elementwise

ONE_VALUE, FIT_TO_AREA, EACH = "ZFXL_ONE_VALUE", "ZFXL_FIT_TO_AREA", "ZFXL_EACH"
MARK_DATES, UNLESS_ERRORS, UNLESS_NUMERALS = "ZFXL_MARK_DATES", "ZFXL_UNLESS_ERRORS", "ZFXL_UNLESS_NUMERALS"
POSITIONS = "ZFXL_POSITIONS"

_NOT_IMPLEMENTED = {"type": "Error", "kind": "NImpl"}


def _one_value(value: Any) -> Any:
    """Where an ordinary formula gives an array, Excel has intersected a range inside it, which the engine cannot do."""
    if type(value) is list:
        if len(value) > 1 or len(value[0]) > 1:
            return _NOT_IMPLEMENTED
        value = value[0][0]
    return 0.0 if value is None else value


def _fit_to_area(value: Any, height: float, width: float) -> list[list[Any]]:
    """As Ctrl+Shift+Enter does."""
    at = elementwise.stretched(value)
    return [[_one_value(at(row, column)) for column in range(int(width))] for row in range(int(height))]


def _mark_dates(value: Any, offsets: str) -> list[list[Any]]:
    """The engine gives a date as its serial number, which would pass for a long test."""
    rows = elementwise.as_rows(value)
    for offset in offsets.split():
        row, column = map(int, offset.split(","))
        if isinstance(serial := rows[row][column], int | float):
            day = datetime.date(1899, 12, 30) + datetime.timedelta(min(max(serial, 0), 2e6))
            rows[row][column] = f"{day}, {DATE_MARK}"
    return rows


def _unless_errors(result: Any, *totals: Any) -> Any:
    """The engine would pass over an error that Excel passes on. A range's SUM shows whether it holds one."""
    return _NOT_IMPLEMENTED if any(type(total) is dict for total in totals) else result


def _unless_numerals(result: Any, *arguments: Any) -> Any:
    """The engine would count a number stored as text, which Excel takes for 0."""
    cells = (cell for argument in arguments for row in elementwise.as_rows(argument) for cell in row)
    return _NOT_IMPLEMENTED if any(type(cell) is str and number_text.parse(cell, ".") for cell in cells) else result


def _positions(function: str, first: float, last: float) -> list[list[float]]:
    """ROW or COLUMN of a range, of which the engine would give only the first."""
    numbers = list(map(float, range(int(first), int(last) + 1)))
    return [[number] for number in numbers] if function == "ROW" else [numbers]


FUNCTIONS: dict[str, Callable[..., Any]] = {
    ONE_VALUE: _one_value,
    FIT_TO_AREA: _fit_to_area,
    EACH: elementwise.apply,
    POSITIONS: _positions,
    MARK_DATES: _mark_dates,
    UNLESS_ERRORS: _unless_errors,
    UNLESS_NUMERALS: _unless_numerals,
}
