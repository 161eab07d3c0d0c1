"""The cells of a table: numbers by the file's own decimal mark, and names as text."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from zfxl.analyses.core.fields import Entry
from zfxl.common import time_units
from zfxl.formulas import cells, number_text
from zfxl.importing.grid import UNCALCULATED
from zfxl.importing.recognising.columns import Column
from zfxl.importing.words import contents, vocabulary
from zfxl.methods import checks
from zfxl.methods.acceleration import ZERO_CELSIUS
from zfxl.methods.refusal import Unreadable, shown

#: The columns that are in the unit of the data.
IN_TIME = ("test_time", "times", "more_times", "failure_times", "survivor_times", "since", "failed_at", "failure_time")
_IN_ANY_UNIT = ("values", "lower_limit", "upper_limit", "test_stress")
_WITH_UNIT = re.compile(r"([-+−]?[0-9.,][0-9., ]*)((?:[^\W\d_]|[°º℃℉%])[^\d+]{0,11})")
# Some exporters guard each value as ="12" or '12.
_GUARDED = re.compile(r"""^\s*(?:="(.*)"|'(.*))\s*$""")
_RATIO = re.compile(r"([0-9]+) ?(?:/|of) ?([0-9]+)")
TO_CELSIUS: dict[str, Callable[[float], float]] = {"°F": lambda f: (f - 32) / 1.8, "kelvin": lambda k: k - ZERO_CELSIUS}


def ratio_in(text: str) -> tuple[float, float] | None:
    """The count and the sample size in a cell such as 1/77. The larger is the sample size, whichever comes first."""
    pair = _RATIO.fullmatch(text)
    part, whole = sorted(map(float, pair.groups())) if pair else (0.0, 0.0)
    return (part, whole) if whole else None


def decimal_mark(texts: Iterable[str], other_columns: Iterable[Sequence[object]], separator: str) -> str | None:
    """The mark that the unambiguous numbers agree on: those that are imported, or else those of the other columns."""
    marks = _marks(texts)
    for column in () if marks else other_columns:
        present = {cell for cell in column if isinstance(cell, str) and not contents.is_missing(cell)}
        marks |= _marks(present) if all(map(number_text.readings, present)) else set()
    # Programs that separate with commas write a decimal point, but "1,500" in quotes still needs evidence.
    return marks.pop() if len(marks) == 1 else None if marks or separator != "," else "?"


def _marks(texts: Iterable[str]) -> set[str]:
    fitting = (number_text.readings(text) for text in set(texts) if not text.isdigit())
    return {mark for fits in fitting if len(fits) == 1 for mark in fits}


class WithUnit(NamedTuple):
    number: str
    unit: str
    #: The same for all spellings of the unit.
    meaning: str


def without_unit(column: Column, text: str) -> WithUnit | None:
    """For a cell such as "1000 hrs" or "125 °C", if the column can be in that unit."""
    if not (found := _WITH_UNIT.fullmatch(number_text.tidy(text))) or number_text.readings(text):
        return None
    number, unit = found[1].strip(), found[2]
    if not number_text.readings(number):
        return None
    scale = re.fullmatch(r"(?:[°º]|deg\.?)? ?([CFKСcfk])", unit.replace("℃", "C").replace("℉", "F"))
    letter = scale[1].upper().replace("С", "C") if scale else ""
    if column.holds is checks.TEMPERATURE:
        return WithUnit(number, letter, letter) if letter else None
    if column.name in ("stress", "stress2"):
        return WithUnit(number, letter or unit, letter or unit)
    if column.holds is checks.HUMIDITY:
        return WithUnit(number, "%", "%") if re.fullmatch(r"% ?r\.?[hf]\.?", unit, re.IGNORECASE) else None
    if column.name in IN_TIME:
        return WithUnit(number, unit, meaning) if (meaning := time_units.named(unit)) else None
    if column.name in _IN_ANY_UNIT:
        return WithUnit(number, unit, unit)
    is_counted = all(word.meanings & {"pieces", "units", "cycles"} for word in vocabulary.words_of(unit))
    return WithUnit(number, unit, "") if is_counted and unit.isalpha() else None


def read(column: Column, cell: object, mark: str | None) -> Entry:
    """Raises `Refusal`, whose reason holds the value and the cure, or `AmbiguousNumber`."""
    if cells.is_blank(cell):
        if column.may_be_blank:
            return None
        cure = "Type 0 if there were none" if column.name == "failures" else "Fill it in"
        raise Unreadable(column.name, f"the cell is blank. {cure}, or remove the row.", id="blank")
    if cell == UNCALCULATED:
        raise Unreadable(
            column.name,
            "the formula has no saved value. Open the workbook, save it, and try again.",
            id="uncalculated_formula",
        )
    if isinstance(column.holds, checks.Domain):
        return column.holds.scalar(column.name, _number(column.name, cell, mark))
    word = cells.text(column.name, cell)
    if isinstance(column.holds, tuple):
        known = vocabulary.of_cell(word.partition(" ")[0]).intersection(column.holds)
        return checks.choice(column.name, next(iter(known), word), column.holds)
    return word


def _number(name: str, cell: object, mark: str | None) -> float:
    if not isinstance(cell, str):
        return cells.number(name, cell)
    cell = _GUARDED.sub(r"\1\2", cell)
    if mark in (".", ",") and (number := number_text.parse(cell, mark)) is not None:
        return number
    readings = number_text.readings(cell)
    if len(set(readings.values())) < 2 or (mark == "?" and "," not in cell):
        return cells.number(name, cell)
    raise number_text.AmbiguousNumber(
        f"{shown(cell)} could mean {shown(min(readings.values()))} or {shown(max(readings.values()))}, and the other "
        "numbers do not show which."
    )
