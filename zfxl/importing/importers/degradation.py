"""Readings of several units over time."""

import statistics

from zfxl.analyses.core import display
from zfxl.analyses.degradation import ANALYSIS
from zfxl.importing.importers import evidence
from zfxl.importing.importers.evidence import NONE, SPECIFIC
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import readings
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import MACHINE_NAME
from zfxl.importing.words.headings import FAILING
from zfxl.methods import checks

#: Readings that correlate with their order more closely than this are drifting.
_DRIFTING = 0.9


def _evidence(found: Match) -> int:
    """Several units, each read at the same times."""
    places = (found.positions["values"], *found.stacked)
    if found.stacked and "times" not in found.positions:
        are_timed = len(places) > 2 and all(found.heading(at).has("symbol") for at in places)
        return SPECIFIC if are_timed and all(_are_measured(found, at) for at in places[1:]) else NONE
    if found.stacked:
        return SPECIFIC if "times" in found.named and all(_drifts(found, at) for at in places) else NONE
    if not {"unit", "times"} <= found.named:
        return NONE
    names, times, values = (found.texts(found.positions[name]) for name in ("unit", "times", "values"))
    repeat = all(1 < len(set(texts)) <= len(texts) / 2 for texts in (names, times))
    is_measured = len(set(values)) > len(values) / 3 and not found.heading(found.positions["values"]).has(
        *FAILING, "count", "stress"
    )
    is_read_once_each_time = len(set(zip(names, times, strict=False))) == len(names)
    return SPECIFIC if repeat and is_measured and is_read_once_each_time else NONE


def _are_measured(found: Match, at: int) -> bool:
    """And not counts, such as the failures at a read-out."""
    return any(not number.is_integer() for number in evidence.numbers(found, at))


def _drifts(found: Match, at: int) -> bool:
    numbers = evidence.numbers(found, at)
    return (
        len(set(numbers)) > 3
        and abs(statistics.correlation(numbers, range(len(numbers)))) > _DRIFTING
        and not found.heading(at).has(*FAILING, "survived", "count", "number", "units")
    )


def _summary(cells: Cells) -> str:
    read = display.counted(len(set(cells.of["unit"])), "unit")
    return f"{display.counted(cells.rows, 'reading')} of {read}, at times {cells.span('times')}."


IMPORTER = Importer(
    ANALYSIS,
    readings.layouts,
    usages={"unit": MACHINE_NAME},
    evidence=_evidence,
    summary=_summary,
    max_rows=checks.MAX_ROWS,
)
