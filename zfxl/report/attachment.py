"""The JSON file inside a report. Reports outlive versions, so keys may be added, but never changed."""

import hashlib
import json
import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from zfxl.analyses.core import stored_cautions
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Submission, Unusable
from zfxl.analyses.registry import ANALYSES
from zfxl.methods import checks
from zfxl.report import selftest
from zfxl.report.record import Record

FORMAT = 1
#: A side calculation's input may be invalid in a report that is otherwise complete.
_INVALID = {"invalid": True}
_MOST_ROWS = 2 * checks.MAX_ROWS
Value = TypeVar("Value")


class Unreadable(Exception):
    """The message completes "its attachment …"."""


class Attached(NamedTuple):
    record: Record
    #: As the report stated them.
    fingerprint: str
    verdict: str
    statement: str
    results: dict[str, object]
    pages: list[str]
    is_intact: bool


def write(made: Record, found: Findings, pages: Sequence[str]) -> bytes:
    """`pages` has the digest of each page."""
    given = made.given
    data = {
        "program": "zfxl",
        "format": FORMAT,
        "version": made.version,
        "created": made.created,
        "template": made.analysis.kind,
        "fingerprint": found.fingerprint,
        "verdict": found.verdict,
        "statement": found.statement,
        "cautions": [caution.text for caution in found.cautions],
        "results": {name: _stored(value) for name, value in found.results.items()},
        "issuer": made.issuer,
        "author": made.author,
        "date": made.date,
        "inputs": {name: _stored(value) for name, value in given.inputs.items()},
        "table": dict(given.table),
        "workbook": {
            "first_row": given.first_row,
            "places": dict(given.places),
            "imported_from": given.origin,
            "cautions": [caution.wording for caution in given.cautions],
            "example_inputs": {name: _stored(value) for name, value in given.example_inputs.items()},
            "example_table": dict(given.example_table),
        },
        "pages": list(pages),
    }
    lines = (
        f" {json.dumps(key)}: {json.dumps(value)}" for key, value in (data | {"checksum": _checksum(data)}).items()
    )
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def read(text: bytes) -> Attached:
    """The text may come from anyone, so every value's type is checked."""
    try:
        data = _typed(json.loads(text, parse_constant=_rejected), dict)
        if _typed(data["format"], int) > FORMAT or data["template"] not in ANALYSES:
            raise _newer()
        stated = _typed(data.pop("checksum"), str)
        results = {name: _loaded(value) for name, value in _typed(data["results"], dict).items()}
        fingerprint, verdict, statement = _texts([data[key] for key in ("fingerprint", "verdict", "statement")])
        is_intact = stated == _checksum(data)
        return Attached(_record(data), fingerprint, verdict, statement, results, _texts(data["pages"]), is_intact)
    except (KeyError, TypeError, ValueError, OverflowError, RecursionError):
        raise Unreadable("is damaged, or was not written by zfxl.") from None


def _record(data: dict[str, Any]) -> Record:
    analysis, workbook = ANALYSES[data["template"]], _typed(data["workbook"], dict)
    columns = selftest.COLUMNS if analysis.kind == "selftest" else analysis.columns
    lists = {name for name, declared in analysis.every_input.items() if declared.is_list}

    def inputs(stored: object) -> dict[str, object]:
        named = _known(stored, analysis.every_input).items()
        return {name: _cells(value) if name in lists else _loaded(value) for name, value in named}

    given = Submission(
        inputs(data["inputs"]),
        _table(data["table"], columns),
        places={name: _typed(place, str) for name, place in _typed(workbook["places"], dict).items()},
        first_row=_typed(workbook["first_row"], int),
        origin=_typed(workbook["imported_from"], str),
        cautions=list(map(stored_cautions.read, _texts(workbook["cautions"]))),
        example_inputs=inputs(workbook["example_inputs"]),
        example_table=_table(workbook["example_table"], columns),
    )
    if analysis.kind == "selftest" and tuple(given.table) != selftest.COLUMNS:
        raise ValueError
    return Record(analysis, given, *_texts([data[key] for key in ("author", "date", "issuer", "created", "version")]))


def _table(stored: object, columns: Collection[str]) -> dict[str, list[object]]:
    table = {name: _cells(cells) for name, cells in _known(stored, columns).items()}
    if len({len(cells) for cells in table.values()}) > 1:
        raise ValueError
    return table


def _cells(stored: object) -> list[object]:
    if len(cells := _typed(stored, list)) > _MOST_ROWS:
        raise Unreadable(f"has more than the limit of {_MOST_ROWS:,} rows.")
    return list(map(_loaded, cells))


def _known(stored: object, names: Collection[str]) -> dict[str, Any]:
    if not (named := _typed(stored, dict)).keys() <= set(names):
        raise _newer()
    return named


def _stored(value: object) -> object:
    if isinstance(value, list):
        return list(map(_stored, value))
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return _INVALID if isinstance(value, Unusable) else value


def _loaded(value: object) -> object:
    if value is None or isinstance(value, str | bool):
        return value
    if value == _INVALID:
        return Unusable("is invalid.")
    if not isinstance(value, int | float) or not math.isfinite(value):
        raise TypeError
    return float(value)


def _texts(value: object) -> list[str]:
    return [_typed(item, str) for item in _typed(value, list)]


def _typed(value: object, expected: type[Value]) -> Value:
    if not isinstance(value, expected):
        raise TypeError
    return value


def _rejected(constant: str) -> None:
    raise ValueError(constant)


def _newer() -> Unreadable:
    return Unreadable("was written by a newer version of zfxl, or is damaged. Install the newest version.")


def _checksum(data: Mapping[str, object]) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()
