"""The one call that runs any analysis."""

import math
import numbers
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np

from zfxl.analyses.core import running
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.submission import Submission
from zfxl.analyses.registry import ANALYSES
from zfxl.apps.python import results
from zfxl.apps.python.results import Findings
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal


def analyse(kind: str, table: Any = None, /, **inputs: object) -> Findings:
    """Runs the analysis of the template `kind`, exactly as its workbook does.

    Invalid input raises `Refusal`. An input that is merely missing does not: the findings then have every result that
    can be calculated without it.

    Parameters
    ----------
    kind
        The name of the template, such as "weibull".
    table
        The values of each of the template's columns by name, as a dict or a pandas DataFrame. A single value stands
        for every row.
    **inputs
        The template's inputs, under the names of its cells. A percentage is a fraction, such as 0.9.

    Examples
    --------
    >>> times = [1130, 1520, 1750, 1940, 2110, 2290, 2400]
    >>> lives = {"times": times, "status": list("FFFFFFS"), "count": [1] * 6 + [14]}
    >>> found = analyse("weibull", lives, mission_time=600, required=0.9, confidence=0.9)
    >>> found.verdict, round(found.results["shape"], 2), found.check
    ('PASS', 3.45, 'OK')
    >>> analyse("plan", mission_time=500, required=0.9, confidence=0.9).results
    {'units_needed': 22.0}
    """
    analysis = ANALYSES[checks.choice("kind", kind, [name for name in ANALYSES if name != "selftest"])]
    for name in inputs:
        if name not in analysis.every_input:
            raise Refusal(name, _no_such("input", analysis.every_input), id="unknown_input")
    cells = {
        name: _cells(value) if analysis.every_input[name].is_list else _cell(value) for name, value in inputs.items()
    }
    given = Submission(cells, _columns(analysis, {} if table is None else table))
    found = running.run(analysis, given)
    if found.obstacle and found.obstacle.severity == "error":
        raise Refusal(analysis.kind, found.problem, id=found.obstacle.id)
    return results.of(found, given)


def _columns(analysis: Analysis, table: Any) -> dict[str, list[object]]:
    if not hasattr(table, "items"):
        reason = "it must map the names of the columns to their values, as a dict or a DataFrame does."
        raise Refusal("table", reason, id="not_a_table")
    _check_column_names(analysis, [name for name, _ in table.items()], is_a_frame=hasattr(table, "columns"))
    columns = {name: _cells(values) for name, values in table.items()}
    longest = max(columns, key=lambda name: len(columns[name]), default="")
    rows = len(columns.get(longest, ()))
    for name, cells in columns.items():
        if not _is_list(table[name]):
            columns[name] = cells * rows
        elif len(cells) != rows:
            raise checks.unequal_lengths(name, len(cells), longest, rows)
    return columns


def _check_column_names(analysis: Analysis, names: list[Any], *, is_a_frame: bool) -> None:
    """No column is left out silently, because it may be a misspelt one that changes the result."""
    if unknown := [name for name in names if name not in analysis.columns]:
        advice = _how_to_select(analysis, names, unknown[0], is_a_frame=is_a_frame)
        raise Refusal(str(unknown[0]), _no_such("column", analysis.columns), id="unknown_column", advice=advice)
    for name in analysis.columns:
        if names.count(name) > 1:
            raise Refusal(name, "the table has more than one column with this name. Keep one.", id="repeated_column")


def _how_to_select(analysis: Analysis, names: list[Any], unknown: object, *, is_a_frame: bool) -> str:
    if not analysis.columns:
        return "Leave out the table."
    if not is_a_frame:
        return "Rename this column, or leave it out."
    missing = [name for name, column in analysis.columns.items() if column.need == "result" and name not in names]
    selection = f"table[{[name for name in analysis.columns if name in (*names, *missing)]!r}]"
    if missing:
        renaming = f"table.rename(columns={{'your heading': {missing[0]!r}}})"
        return f"Give your columns these names, as in table = {renaming}, and then select them with {selection}."
    return f"If {unknown!r} does not affect the result, select the other columns with {selection}."


def _no_such(what: str, known: Iterable[str]) -> str:
    return f"this analysis has no such {what}. Its {what}s are: {', '.join(known) or 'none'}."


def _is_list(values: object) -> bool:
    return isinstance(values, Iterable) and not isinstance(values, str) and getattr(values, "ndim", 1) > 0


def _cells(values: Any) -> list[object]:
    return list(map(_cell, values if _is_list(values) else [values]))


def _cell(value: object) -> object:
    """As a worksheet would hold it: a blank, a number, a truth value or text. pandas marks a blank with NaN or NA."""
    if isinstance(value, np.ndarray) and not value.ndim:
        value = value[()]
    if isinstance(value, bool | np.bool_):
        return bool(value)
    # NumPy takes a duration for a whole number, of nanoseconds as often as not.
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, np.timedelta64):
        try:
            return None if math.isnan(value) else float(value)
        except OverflowError:
            return math.inf
    return None if value is None or str(value) in ("", "<NA>") else str(value)
