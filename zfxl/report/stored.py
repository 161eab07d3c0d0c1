"""A submission as the attachment stores it."""

import math
from collections.abc import Collection, Mapping
from typing import Any, TypeVar

from zfxl.analyses.core import stored_cautions
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.submission import Submission, Unusable
from zfxl.analyses.registry import ANALYSES
from zfxl.common.messages import Error
from zfxl.methods import checks
from zfxl.report import selftest

_MOST_ROWS = 2 * checks.MAX_ROWS
Value = TypeVar("Value")


class Unreadable(Exception):
    """The message completes "its attachment …"."""


def write(given: Submission) -> dict[str, object]:
    fault = given.table_fault
    return {
        "inputs": _written(given.inputs),
        "table": _written(given.table),
        "workbook": {
            "first_row": given.first_row,
            "places": dict(given.places),
            "imported_from": given.origin,
            "cautions": [caution.wording for caution in given.cautions],
            "example_inputs": _written(given.example_inputs),
            "example_table": _written(given.example_table),
            "planned": given.planned,
            "table_fault": [fault.id, fault.wording] if fault else None,
        },
    }


def read(data: Mapping[str, Any]) -> tuple[Analysis, Submission]:
    """Raises `Unreadable`, or the usual errors of a wrong key, type or value."""
    if data["template"] not in ANALYSES:
        raise newer()
    analysis, workbook = ANALYSES[data["template"]], typed(data["workbook"], dict)
    columns = selftest.COLUMNS if analysis.kind == "selftest" else analysis.columns
    lists = {name for name, declared in analysis.every_input.items() if declared.is_list}

    def inputs(written: object) -> dict[str, object]:
        named = _known(written, analysis.every_input).items()
        return {name: _cells(value) if name in lists else cell(value) for name, value in named}

    planned, fault = workbook.get("planned"), workbook.get("table_fault")
    given = Submission(
        inputs(data["inputs"]),
        _table(data["table"], columns),
        places={name: typed(place, str) for name, place in typed(workbook["places"], dict).items()},
        first_row=typed(workbook["first_row"], int),
        table_fault=None if fault is None else Error(*texts(fault)),
        origin=typed(workbook["imported_from"], str),
        cautions=list(map(stored_cautions.read, texts(workbook["cautions"]))),
        example_inputs=inputs(workbook["example_inputs"]),
        example_table=_table(workbook["example_table"], columns),
        planned=None if planned is None else [typed(amount, float) for amount in _cells(planned)],
    )
    if analysis.kind == "selftest" and tuple(given.table) != selftest.COLUMNS:
        raise ValueError
    return analysis, given


def cell(value: object) -> object:
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, dict):
        # Format 1 has no complaint.
        return Unusable("is invalid." if value["invalid"] is True else typed(value["invalid"], str))
    if not isinstance(value, int | float) or not math.isfinite(value):
        raise TypeError
    return float(value)


def texts(value: object) -> list[str]:
    return [typed(item, str) for item in typed(value, list)]


def typed(value: object, expected: type[Value]) -> Value:
    if not isinstance(value, expected):
        raise TypeError
    return value


def newer() -> Unreadable:
    return Unreadable("was written by a newer version of zfxl, or is damaged. Install the newest version.")


def _written(value: object) -> object:
    """A side calculation's input may be invalid in a report that is otherwise complete, and so may evidence."""
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, Unusable):
        return {"invalid": value.complaint}
    if isinstance(value, list):
        return list(map(_written, value))
    return {name: _written(each) for name, each in value.items()} if isinstance(value, dict) else value


def _table(written: object, columns: Collection[str]) -> dict[str, list[object]]:
    table = {name: _cells(cells) for name, cells in _known(written, columns).items()}
    if len({len(cells) for cells in table.values()}) > 1:
        raise ValueError
    return table


def _cells(written: object) -> list[object]:
    if len(cells := typed(written, list)) > _MOST_ROWS:
        raise Unreadable(f"has more than the limit of {_MOST_ROWS:,} rows.")
    return list(map(cell, cells))


def _known(written: object, names: Collection[str]) -> dict[str, Any]:
    if not (named := typed(written, dict)).keys() <= set(names):
        raise newer()
    return named
