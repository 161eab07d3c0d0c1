"""Checks a submission's values against their fields. A complaint names the cell or the row, and says how to fix it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.fields import Entry, Field
from zfxl.analyses.core.submission import Unusable
from zfxl.common.messages import Error
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal, shown

_MOST_LISTED = 4
_HEADINGS = "these are headings. Clear them, and check that your columns match those of the sheet."
_STATUSES: dict[object, float] = {"F": 1.0, "S": 0.0, "f": 1.0, "s": 0.0, 1.0: 1.0, 0.0: 0.0}


def entry(declared: Field, value: object) -> Entry | Unusable:
    """The value as the analysis takes it. A status is 1 or 0, and a choice is spelt as its list has it."""
    if value is None or isinstance(value, Unusable):
        return value
    if declared.holds == "label":
        text = _as_a_name(value) if isinstance(value, float) else str(value)
        return " ".join(text.split()) or None
    if declared.holds == "status":
        return _STATUSES[value] if value in _STATUSES else Unusable(f"is {shown(value)}. {declared.advice}")
    if isinstance(declared.holds, tuple):
        try:
            return checks.choice("", value, declared.holds)
        except Refusal:
            return Unusable(f"is {shown(value)}, which is not one of the choices. {declared.advice}")
    if not isinstance(value, float):
        what = f"the text {shown(value)}" if isinstance(value, str) else shown(value)
        return Unusable(f"is {what}. {declared.advice}")
    try:
        return declared.holds.scalar("", value)
    except Refusal:
        return Unusable(f"is {display.plain(value) if math.isfinite(value) else value}. {declared.advice}")


def _as_a_name(number: float) -> str:
    """A name is part of the fingerprint, so it is spelt alike in every locale."""
    return display.plain(number).replace(",", ".") if math.isfinite(number) else str(Decimal(number))


@dataclass
class Rows:
    """The rows that are not blank, as checked columns. A blank cell holds its column's default."""

    columns: dict[str, list[Entry]] = field(default_factory=dict)
    #: As the user counts them.
    numbers: list[int] = field(default_factory=list)
    labels: Sequence[object] = ()
    fault: Error | None = None
    #: The first row that is only planned.
    untested: int | None = None

    def name(self, index: int) -> str:
        label = self.labels[index] if self.labels else None
        named = f" ({display.shortened(label)})" if isinstance(label, str) else ""
        return f"Data row {self.numbers[index]}{named}"

    def listed(self, indices: Sequence[int]) -> str:
        """Two or more rows by their numbers, or else how many they are."""
        numbers = [str(self.numbers[index]) for index in indices]
        return f"rows {display.listed(numbers)}" if len(numbers) <= _MOST_LISTED else f"{len(numbers)} rows"

    def typed(self, declared: Mapping[str, Field]) -> dict[str, object]:
        """Numbers as arrays, with NaN for a blank."""
        return {
            name: np.array(values, dtype=np.float64) if _is_numeric(declared[name]) else values
            for name, values in self.columns.items()
        }


def rows(declared: Mapping[str, Field], table: Mapping[str, Sequence[object]], first_row: int) -> Rows:
    used = [at for at, row in enumerate(zip(*table.values(), strict=True)) if row.count(None) < len(row)]
    given = {name: [table[name][at] for at in used] if name in table else [None] * len(used) for name in declared}
    read = Rows(numbers=[at + first_row for at in used])
    tested = [name for name, column in declared.items() if column.need == "test"]
    untested = (
        [at for at, value in enumerate(given[tested[0]]) if _is_none(declared[tested[0]], value)] if tested else []
    )
    read.untested = untested[0] if untested else None
    faults: list[tuple[int, int, str]] = []
    for position, (name, column) in enumerate(declared.items()):
        entries = _column(column, given[name])
        for index in untested if name in tested else ():
            entries[index] = 0.0 if _is_none(column, given[name][index]) else entries[index]
        if column.holds == "label" and not position:
            read.labels = entries
        bad = next(((index, value) for index, value in enumerate(entries) if isinstance(value, Unusable)), None)
        if bad:
            faults.append((bad[0], position, f"{column.name} {bad[1].complaint}"))
        read.columns[name] = entries  # type: ignore[assignment]
    if faults:
        index, _, complaint = min(faults)
        read.fault = Error("invalid_cell", f"{read.name(index)}: {complaint}")
        if _holds_headings(declared, {name: values[index] for name, values in given.items()}):
            read.fault = Error("headings_in_table", f"{read.name(index)}: {_HEADINGS}")
    return read


def _column(declared: Field, values: Sequence[object]) -> list[Entry | Unusable]:
    blank = declared.default if declared.need == "nothing" else Unusable(f"is blank. {declared.advice}")
    if isinstance(declared.holds, checks.Domain) and set(map(type, values)) == {float}:
        try:
            return list(declared.holds.array("", np.array(values)).tolist())
        except Refusal:
            pass
    # A name of spaces alone is blank too.
    return [blank if (read := entry(declared, value)) is None else read for value in values]


def _is_none(declared: Field, value: object) -> bool:
    """No units and no time are no test, but 0 is a measured value."""
    return value is None or (value == 0 and value is not False and declared.holds is not checks.FINITE)


def _is_numeric(declared: Field) -> bool:
    return isinstance(declared.holds, checks.Domain) or declared.holds == "status"


def _holds_headings(declared: Mapping[str, Field], row: Mapping[str, object]) -> bool:
    filled = [value for name, value in row.items() if declared[name].holds != "label" and value is not None]
    words = [value for value in filled if isinstance(value, str) and value[:1].isalpha() and value not in _STATUSES]
    return len(words) == len(filled) > 1
