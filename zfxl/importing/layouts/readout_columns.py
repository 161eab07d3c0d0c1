"""A qualification table: a row for each lot, and a column for each read-out, such as "168 h" or "Fails at 500 h"."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from zfxl.common import time_units
from zfxl.common.problem import Problem
from zfxl.importing.layouts import components, conditions, devices, inspections, lots, readout_counts, values
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.layouts.readout_counts import READOUT, Cell, Series, Step
from zfxl.importing.recognising.columns import FAILURES, TEST_TIME, UNITS, Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING, Heading
from zfxl.methods.refusal import shown

_TIME = re.compile(r"(?<![\w.,])([0-9]{1,3}(?:[, ][0-9]{3})+|[0-9]+) ?([^\W\d]+)")
_BESIDE_THE_TIME = f"[{' '.join(FAILING)} passed survived cumulative inspection result test number count units]"
_OF_A_LOT = ("lot", *lots.CONDITIONS)
# These two only check the read-outs.
_TOTAL = replace(FAILURES, heading="Total failures", spellings=FAILURES.spellings[:2], absent=None)
_DURATION = replace(TEST_TIME, spellings=TEST_TIME.spellings[:2], required=False)


class _Time(NamedTuple):
    time: float
    unit: str


def of_lives(beside: Sequence[Column]) -> list[Layout]:
    """`beside` are the columns of the stresses or of the design."""
    return _layouts(beside, _lives, is_last_resort=False)


def of_lots(columns: Mapping[str, Column]) -> list[Layout]:
    return _layouts([columns[name] for name in _OF_A_LOT], _lots, is_last_resort=True)


def _layouts(
    beside: Sequence[Column], read: Callable[[Extract], list[Record]], *, is_last_resort: bool
) -> list[Layout]:
    return [
        Layout(
            (READOUT, *sizes, *beside, _TOTAL, _DURATION),
            dict.fromkeys((UNITS.name, _TOTAL.name, _DURATION.name), _is_no_readout),
            partial(_refine, are_sized=not sizes),
            is_last_resort=is_last_resort,
            is_known_by=READOUT.name,
            has_figures_as_headings=True,
            read=read,
        )
        for sizes in ([UNITS], [])
    ]


def _time_in(heading: Heading) -> _Time | None:
    found = _TIME.findall(heading.text)
    if len(found) != 1 or not time_units.named(found[0][1]):
        return None
    rest = Heading("at " + _TIME.sub("", heading.text.replace("after", "at")))
    number, unit = found[0]
    return _Time(float(re.sub("[, ]", "", number)), unit) if rest.fits(_BESIDE_THE_TIME) else None


def _is_no_readout(heading: Heading, _: list[str]) -> bool:
    return not _time_in(heading)


def _refine(found: Match, *, are_sized: bool) -> None:
    if READOUT.name not in found.positions:
        places = [at for at in found.free if _time_in(found.heading(at))]
        texts = [text for at in places for text in found.texts(at)]
        is_of_this_form = are_sized == any(map(readout_counts.has_its_size, texts))
        if len(places) > 1 and readout_counts.are_counts(texts) and is_of_this_form:
            found.positions[READOUT.name], *found.stacked = places
    if any(_time_in(found.heading(at)) for at in found.numeric):
        found.named.add(READOUT.name)
    conditions.refine(found)


def _read(extract: Extract) -> dict[int, list[Step]]:
    times = _times(extract)
    tests = [
        Series(extract.number(UNITS, line), [Cell(line, at, time) for at, time in times.items()])
        for line in extract.rows
    ]
    found = dict(zip(extract.rows, readout_counts.read(extract, tests), strict=True))
    for line, steps in found.items():
        _check(extract, line, steps)
    return found


def _times(extract: Extract) -> dict[int, float]:
    found, stated = extract.match, {}
    for at in sorted(at for at, name in found.uses.items() if name == READOUT.name):
        if (time := _time_in(found.heading(at))) is None:
            raise Problem(
                f"{extract.path}: the heading of {found.in_words(at)} does not give the time of a read-out. Use a "
                'heading such as "Failures at 500 h".',
                id="heading_without_time",
            )
        stated[at] = time
    unit = extract.only_unit("read-outs", (time.unit for time in stated.values()), time_units.named)
    if len({time.time for time in stated.values()}) < len(stated):
        raise Problem(
            f"{extract.path} has two columns for the same read-out. Use only one of them.", id="repeated_readout"
        )
    extract.inputs["time_unit"] = "h" if time_units.named(unit) == "hours" else unit.lower()
    return {at: time.time for at, time in stated.items()}


def _check(extract: Extract, line: int, steps: Sequence[Step]) -> None:
    positions, failures = extract.match.positions, sum(step.failures for step in steps)
    if extract.has(_TOTAL.name):
        text = contents.text_of(extract.rows[line][positions[_TOTAL.name]])
        ratio = values.ratio_in(text)
        if failures != (ratio[0] if ratio else extract.number(_TOTAL, line)):
            reason = f"this is {shown(text)}, but the read-outs have {shown(failures)} in total. Correct the counts."
            raise extract.problem(line, positions[_TOTAL.name], reason, id="counts_disagree")
    if (duration := extract.number(_DURATION, line)) and duration < steps[-1].time:
        reason = f"the test ends before its read-out at {shown(steps[-1].time)}. Correct it, or clear that read-out."
        raise extract.problem(line, positions[_DURATION.name], reason, id="readout_after_end")


def _lives(extract: Extract) -> list[Record]:
    of_line: dict[int, Record] = {line: {} for line in extract.rows}
    if any(column.required for column in conditions.among({each.name: each for each in extract.columns})):
        conditions.add(extract, of_line)
    records = [
        record | of_line[line] for line, steps in _read(extract).items() for record in readout_counts.as_lives(steps)
    ]
    extract.notes.append("Each failure is assumed to have occurred since the previous read-out (interval-censored).")
    return inspections.for_the_template(extract, records)


def _lots(extract: Extract) -> list[Record]:
    readers = {c.name: components.reader(extract, c) for c in extract.match.layout.columns if c.name in _OF_A_LOT}
    records = [
        {name: read(line) for name, read in readers.items()} | lot
        for line, steps in _read(extract).items()
        for lot in readout_counts.as_lots(steps)
    ]
    if extract.failed:
        extract.notes.append("Failed units count up to the last read-out before the first failure of their lot.")
    return devices.combined(extract, records) if all(record["units"] == 1 for record in records) else records
