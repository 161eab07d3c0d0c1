"""One row for each requirement, as in a design verification plan. Each row may have its own unit of time."""

import re
from collections.abc import Mapping
from dataclasses import replace

from zfxl.common import time_units
from zfxl.importing.grid import Row
from zfxl.importing.layouts import values
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.recognising.columns import Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, units
from zfxl.methods import checks
from zfxl.methods.refusal import shown

#: No template's own column. It holds cells such as R95/C90.
LEVELS = Column(
    "levels",
    "Reliability / confidence",
    (),
    "label",
    required=False,
    may_be_blank=True,
    labels=("R/C", "reliability/confidence"),
)
_LEVELS = re.compile(r"R? ?([0-9.,]+) ?%? ?(?:/ ?C?|C) ?([0-9.,]+) ?%?", re.IGNORECASE)
_MARKED_LEVELS = re.compile(r"R ?[0-9.,]+ ?%? ?/? ?C ?[0-9.,]+ ?%?", re.IGNORECASE)
_TIMES, _PERCENTAGES = ("mission_time", "planned_time", "test_time"), ("required", "confidence")


def layouts(columns: Mapping[str, Column]) -> list[Layout]:
    return [
        Layout(
            [*columns.values(), LEVELS],
            refine=_refine,
            is_data=_states_a_requirement,
            read=_records,
            units_vary_by_row=_TIMES,
        )
    ]


def _states_a_requirement(found: Match, row: Row) -> bool:
    cells = {name: contents.text_of(row[at]) for name, at in found.positions.items() if at < len(row)}
    has_levels = contents.is_numeric(cells.get("required", "").rstrip("% ")) or _LEVELS.fullmatch(
        cells.get(LEVELS.name, "")
    )
    return bool(has_levels) or cells.get("evidence", "").lower().endswith(".xlsx")


def _refine(found: Match) -> None:
    """Some columns are known by their entries, whatever their heading."""
    for name, fits in ((LEVELS.name, _MARKED_LEVELS.fullmatch), ("time_unit", time_units.named)):
        places = [at for at in found.free if all(fits(text) or contents.is_missing(text) for text in found.texts(at))]
        if name not in found.positions and len(places) == 1 and any(map(fits, found.texts(places[0]))):
            found.positions[name] = places[0]
            found.named.add(name)
    _tell_the_plan_from_the_result(found)


def _tell_the_plan_from_the_result(found: Match) -> None:
    """A table with only one sample size or duration gives the result if it has failures, and otherwise the plan."""
    has_results = "failures" in found.positions and bool(found.texts(found.positions["failures"]))
    for planned, actual in (("planned_units", "units"), ("planned_time", "test_time")):
        present, wanted = (planned, actual) if has_results else (actual, planned)
        if present in found.positions and wanted not in found.positions and present not in found.given:
            is_explicit = any(
                word in found.heading(found.positions[present]).text.lower()
                for word in ("plan", "required", "actual", "tested", "run")
            )
            if not is_explicit:
                found.positions[wanted] = found.positions.pop(present)
                found.named.add(wanted)


def _records(extract: Extract) -> list[Record]:
    records = {line: _record(extract, line) for line in extract.rows}
    extract.failed = {line for line, record in records.items() if record["failures"]}
    return list(records.values())


def _record(extract: Extract, line: int) -> Record:
    columns = {column.name: column for column in extract.columns}
    record = {
        name: extract.entry(column, line) for name, column in columns.items() if name not in (*_TIMES, *_PERCENTAGES)
    }
    for name in _PERCENTAGES:
        record[name] = _percentage(extract, columns[name], line)
    if text := extract.entry(LEVELS, line):
        _split_the_levels(extract, columns, line, str(text), record)
    for name in _TIMES:
        _read_the_time(extract, columns[name], line, record)
    return record


def _percentage(
    extract: Extract, column: Column, line: int, cell: str | None = None, at: int | None = None
) -> float | None:
    """No one requires a reliability or a confidence of 1% or less, so 95 can only mean 95%."""
    number = extract.entry(replace(column, holds=checks.FINITE), line, cell, at)
    if not isinstance(number, float):
        return None
    share = round(number / 100, 14) if 1 < number < 100 else number
    return float(extract.entry(column, line, share, at) or 0)


def _split_the_levels(extract: Extract, columns: Mapping[str, Column], line: int, text: str, record: Record) -> None:
    at = extract.match.positions[LEVELS.name]
    if contents.is_missing(text):
        return
    if not (pair := _LEVELS.fullmatch(text)):
        raise extract.problem(
            line,
            at,
            f"{shown(text)} is not a reliability and a confidence level. Write it as R95/C90.",
            id="unclear_levels",
        )
    for name, number in zip(_PERCENTAGES, pair.groups(), strict=True):
        level = _percentage(extract, columns[name], line, number, at)
        if record[name] not in (None, level):
            raise extract.problem(
                line,
                at,
                f"{shown(text)} differs from this row's other columns. Correct one of them.",
                id="unclear_levels",
            )
        record[name] = level


def _read_the_time(extract: Extract, column: Column, line: int, record: Record) -> None:
    """Its unit may stand in the cell, in the heading or in a column of its own. All must agree."""
    if not extract.has(column.name):
        return
    at = extract.match.positions[column.name]
    cell = extract.rows[line][at]
    split = values.without_unit(replace(column, name="test_time"), cell) if isinstance(cell, str) else None
    record[column.name] = extract.entry(column, line, split.number if split else None)
    unit = split.unit if split else units.of_heading(extract.heading(column.name))
    if record[column.name] is None or not unit:
        return
    known = str(record["time_unit"] or unit)
    if (time_units.named(known) or known) != (time_units.named(unit) or unit):
        reason = (
            f"this is in {unit}, but the row's other times are in {known}, and nothing is converted. Use one unit in "
            "each row."
        )
        raise extract.problem(line, at, reason, id="mixed_units")
    record["time_unit"] = known
