"""The analyses by name, and the one call that runs any of them."""

import math
import numbers
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np

from zfxl.analyses.core import running
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Submission
from zfxl.analyses.registry import ANALYSES
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal

__all__ = ["Findings", "analyse"]


def analyse(kind: str, table: Any = None, /, **inputs: object) -> Findings:
    """Runs the analysis of the template `kind`, exactly as its workbook does.

    `table` maps the names of the template's columns to their values, as a dict or a pandas DataFrame does. A single
    value stands for every row. `inputs` have the names of the template's cells. Invalid input raises `Refusal`. An
    input that is merely missing does not: the findings then have every result that can be calculated without it.

    >>> times = [1130, 1520, 1750, 1940, 2110, 2290, 2400]
    >>> lives = {"times": times, "status": list("FFFFFFS"), "count": [1] * 6 + [14]}
    >>> found = analyse("weibull", lives, mission_time=600, required=0.9, confidence=0.9)
    >>> found.verdict, round(found.results["shape"], 2), found.check
    ('PASS', 3.45, 'OK')
    >>> analyse("plan", mission_time=500, required=0.9, confidence=0.9).results
    {'units_needed': 22.0}
    """
    analysis = ANALYSES[checks.choice("kind", kind, [name for name in ANALYSES if name != "selftest"])]
    _check_names("input", inputs, analysis.every_input)
    given = {
        name: _cells(value) if analysis.every_input[name].is_list else _cell(value) for name, value in inputs.items()
    }
    found = running.run(analysis, Submission(given, _columns(analysis, {} if table is None else table)))
    if found.obstacle and found.obstacle.severity == "error":
        raise Refusal(analysis.kind, found.problem, id=found.obstacle.id)
    return found


def _columns(analysis: Analysis, table: Any) -> dict[str, list[object]]:
    if not hasattr(table, "items"):
        raise Refusal("table", "it must map the names of the columns to their values, as a dict or a DataFrame does.")
    columns = {name: _cells(values) for name, values in table.items()}
    _check_names("column", columns, analysis.columns)
    longest = max(columns, key=lambda name: len(columns[name]), default="")
    rows = len(columns.get(longest, ()))
    for name, cells in columns.items():
        if not _is_list(table[name]):
            columns[name] = cells * rows
        elif len(cells) != rows:
            raise checks.unequal_lengths(name, len(cells), longest, rows)
    return columns


def _check_names(what: str, given: Iterable[str], known: Iterable[str]) -> None:
    for name in given:
        if name not in known:
            raise Refusal(
                str(name), f"this analysis has no such {what}. Its {what}s are: {', '.join(known) or 'none'}."
            )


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
