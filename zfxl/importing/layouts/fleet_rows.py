"""The rows of a table of repairable units, and the ways of adding them up."""

from collections import defaultdict
from typing import NamedTuple

from zfxl.analyses.core.fields import Entry
from zfxl.importing.layouts.extract import Extract, Record
from zfxl.importing.recognising.columns import Column
from zfxl.methods.periods import PeriodCounts
from zfxl.methods.refusal import Refusal


class FleetRow(NamedTuple):
    unit: Entry
    time: float
    failures: float
    #: The number of units that the row stands for.
    size: float | None = None


def names_of(extract: Extract, unit: Column) -> dict[int, Entry]:
    """The analysis takes "Press" and "PRESS" for one unit, so their times must be added up as one."""
    names, first = {line: extract.entry(unit, line) for line in extract.rows}, dict[str, Entry]()
    return {line: name and first.setdefault(str(name).casefold(), name) for line, name in names.items()}


def as_records(extract: Extract, rows: list[FleetRow]) -> list[Record]:
    return [dict(zip((column.name for column in extract.columns), row, strict=True)) for row in rows]


def accumulated(rows: list[FleetRow]) -> list[FleetRow]:
    so_far, running = defaultdict[Entry, float](float), []
    for row in rows:
        so_far[row.unit] += row.time
        running.append(row._replace(time=round(so_far[row.unit], 10)))
    return running


def latest(rows: list[FleetRow]) -> list[FleetRow]:
    """One row for each unit, from rows with cumulative times."""
    units: dict[Entry, FleetRow] = {}
    for row in rows:
        earlier = units.get(row.unit, FleetRow(row.unit, 0.0, 0.0))
        units[row.unit] = row._replace(time=max(earlier.time, row.time), failures=earlier.failures + row.failures)
    return list(units.values())


def are_read_again(rows: list[FleetRow]) -> bool:
    names = [row.unit for row in rows]
    return all(names) and len(set(names)) < len(names)


def as_a_log(rows: list[FleetRow]) -> PeriodCounts | None:
    """None unless some unit has several rows. It can be read as a log, or as periods."""
    names, times, failures, _ = zip(*rows, strict=True)
    try:
        log = PeriodCounts(times, failures, names if all(names) else None)
    except Refusal:
        return None
    return log if log.ends.size < log.times.size else None
