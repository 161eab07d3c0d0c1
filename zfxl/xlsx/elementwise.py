"""Applies a one-value function to each element of an array, as Excel does.

The engine does not: SUMPRODUCT(LN(range)) is an error there, and SUMPRODUCT(LEN(range)) is silently wrong.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import formualizer

from zfxl.xlsx import gamma_functions

_FUNCTIONS = """
    ABS ACOS ASIN ATAN CEILING COMBIN COS EXP FACT FLOOR GAMMA GAMMALN INT LN LOG LOG10 MOD MROUND POWER QUOTIENT ROUND
    ROUNDDOWN ROUNDUP SIGN SIN SQRT TAN TRUNC NOT ISBLANK ISERR ISERROR ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD
    ISTEXT CHAR CLEAN CODE CONCATENATE EXACT FIND FIXED LEFT LEN LOWER MID PROPER REPLACE REPT RIGHT SEARCH SUBSTITUTE
    TEXT TRIM UPPER VALUE DATE DAY HOUR MINUTE MONTH WEEKDAY YEAR BETA.DIST BETA.INV BETADIST BETAINV BINOM.DIST
    BINOM.INV BINOMDIST CHIDIST CHIINV CHISQ.DIST CHISQ.DIST.RT CHISQ.INV CHISQ.INV.RT EXPON.DIST EXPONDIST F.INV FINV
    GAMMA.DIST GAMMA.INV GAMMADIST GAMMAINV LOGNORM.DIST NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV
    NORMSDIST NORMSINV POISSON POISSON.DIST T.INV TINV WEIBULL WEIBULL.DIST
"""
_REDUCERS = """
    AND AVERAGE COUNT COUNTA COUNTIF COUNTIFS INDEX LARGE MATCH MAX MIN
    OR PRODUCT RANK ROWS SMALL SUM SUMIF SUMPRODUCT
"""

FUNCTIONS = frozenset(_FUNCTIONS.split())
#: Functions that take ranges and usually give one value, which spares most formulas the detour.
REDUCERS = frozenset(_REDUCERS.split())
#: Excel rounds to 15 digits first, so that CEILING(0.07*100,1) is 7.
NUDGES = {"CEILING": -4e-15, "CEILING.MATH": -4e-15, "FLOOR": 4e-15, "FLOOR.MATH": 4e-15}
#: Functions that take the detour even for a single value.
CORRECTED = frozenset({*NUDGES, *gamma_functions.FUNCTIONS})
NOT_AVAILABLE = {"type": "Error", "kind": "Na"}
#: The templates' cross-checks apply these to whole tables, and a detour through the engine for each row is slow.
_DIRECT: dict[str, Callable[[Any], Any]] = {
    "ISNUMBER": lambda value: type(value) in (int, float),
    "LN": math.log,
    "NORMSDIST": lambda score: math.erfc(-score / math.sqrt(2)) / 2,
}


def as_rows(value: Any) -> list[list[Any]]:
    return value if type(value) is list else [[value]]


def stretched(value: Any) -> Callable[[int, int], Any]:
    """The element at any row and column: a single row or column repeats, and beyond the rest is #N/A."""
    rows = as_rows(value)

    def at(row: int, column: int) -> Any:
        row, column = row if len(rows) > 1 else 0, column if len(rows[0]) > 1 else 0
        return rows[row][column] if row < len(rows) and column < len(rows[0]) else NOT_AVAILABLE

    return at


def apply(function: str, *arguments: Any) -> Any:
    if function in _DIRECT and type(arguments[0]) is list and len(arguments) == 1:
        # A value that is no number, or is out of range, takes the detour.
        with suppress(TypeError, ValueError):
            return [[_DIRECT[function](value) for value in row] for row in arguments[0]]
    height, width = max(len(as_rows(a)) for a in arguments), max(len(as_rows(a)[0]) for a in arguments)
    elements = [stretched(argument) for argument in arguments]
    calls = [[element(row, column) for element in elements] for row in range(height) for column in range(width)]
    # A table's spare rows are all alike, so each distinct call is made once. As text, since TRUE equals 1.
    distinct = {repr(call): call for call in calls}
    results = {key: gamma_functions.value(function, call) for key, call in distinct.items()}
    if left := {key: distinct[key] for key, result in results.items() if result is None}:
        results |= zip(left, _results(function, list(left.values())), strict=True)
    rows = [[results[repr(call)] for call in calls[start : start + width]] for start in range(0, len(calls), width)]
    return rows if height * width > 1 else rows[0][0]


def _results(function: str, calls: list[list[Any]]) -> list[Any]:
    scratch = formualizer.Workbook()
    scratch.set_temporal_egress("serial")
    scratch.add_sheet("each")
    for line, call in enumerate(calls, 1):
        for at, value in enumerate(call):
            if value is not None:
                if not at and function in NUDGES and type(value) is float:
                    value += abs(value) * NUDGES[function]
                scratch.set_value("each", line, at + 2, value)
        cells = ",".join(f"{chr(ord('B') + at)}{line}" for at in range(len(call)))
        scratch.set_formula("each", line, 1, f"={function}({cells})")
    scratch.evaluate_all()
    return [scratch.get_value("each", line, 1) for line in range(1, len(calls) + 1)]
