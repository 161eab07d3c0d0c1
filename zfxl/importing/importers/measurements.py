"""Measured values."""

import statistics

from zfxl.analyses.core import display
from zfxl.analyses.measurements import ANALYSIS
from zfxl.importing.importers import evidence
from zfxl.importing.importers.evidence import LIKELY, NONE, WEAK
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import measured
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import units
from zfxl.importing.words.headings import FAILING
from zfxl.methods import checks

#: Lives that vary less than this, as a share of their mean, would have a Weibull shape above 10.
_STEADIEST_LIVES = 0.12


def _evidence(found: Match) -> int:
    at = found.positions["values"]
    heading = found.heading(at)
    if found.stacked and units.time_unit(heading.aside) and heading.has("group"):
        return NONE
    if found.stacked or found.positions.keys() & {"lower_limit", "upper_limit"}:
        return LIKELY
    if heading.has("time", "life", "measure", *FAILING) or units.time_unit(heading.aside):
        return NONE
    numbers = evidence.numbers(found, at)
    is_steady = len(numbers) > 4 and statistics.stdev(numbers) < _STEADIEST_LIVES * abs(statistics.mean(numbers))
    if heading.has("count", "number", "n", "size", "units", "trials"):
        return NONE
    return WEAK if heading.has("measured", "characteristic") or is_steady or min(numbers, default=0) < 0 else NONE


def _summary(cells: Cells) -> str:
    subgroups = len(set(cells.of["subgroup"]) - {None})
    grouped = f" in {display.counted(subgroups, 'subgroup')}" if subgroups else ""
    return f"{display.counted(cells.rows, 'value')}{grouped}, {cells.span('values')}."


IMPORTER = Importer(
    ANALYSIS, lambda _: [measured.LAYOUT], evidence=_evidence, summary=_summary, max_rows=checks.MAX_ROWS
)
