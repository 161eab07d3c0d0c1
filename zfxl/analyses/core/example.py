"""Notices what is left of the worked example, so that it is never signed as a result."""

from collections.abc import Sequence
from typing import Any

from zfxl.analyses.core import display, reading
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.fields import Entry
from zfxl.common.messages import Caution


def notice(case: Case[Any, Any]) -> Caution | None:
    left = list(filter(None, [*_rows_left(case), case.analysis.example_left(case)]))
    if not left:
        return None
    text = f"this is an EXAMPLE. These entries are still from the worked example: {'; '.join(left)}."
    return Caution("example", text, "Replace or clear them, or start from the blank template.")


def _rows_left(case: Case[Any, Any]) -> list[str]:
    """A row is known by its numbers, wherever it now stands and whatever it is now called."""
    if not case.given.example_table:
        return []
    declared = case.analysis.columns
    example = reading.rows(declared, case.given.example_table, 1).columns
    numbers = [name for name, column in declared.items() if column.holds != "label" and name != "failures"]
    # A programme needs no number in particular.
    telling = [name for name in numbers if declared[name].need != "nothing" or declared[name].is_usual] or numbers
    present = set(zip(*(case.rows.columns[name] for name in telling), strict=True))
    keys = zip(*(example[name] for name in telling), strict=True)
    rows = zip(*example.values(), strict=True)
    has_status = "status" in declared
    return list(dict.fromkeys(_name(row, has_status) for row, key in zip(rows, keys, strict=True) if key in present))


def _name(row: Sequence[Entry], has_status: bool) -> str:
    if not isinstance(row[0], float):
        return str(row[0])
    return display.plain(row[0]) + ((" F" if row[1] else " S") if has_status else "")
