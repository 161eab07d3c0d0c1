"""Measured values."""

import statistics

from zfxl.analyses.core import display
from zfxl.analyses.measurements import ANALYSIS
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import measured
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, units
from zfxl.importing.words.headings import FAILING, TIMING
from zfxl.methods import checks

#: Lives that vary less than this, as a share of their mean, would have a Weibull shape above 10.
_STEADIEST_LIVES = 0.12


def _is_measured(found: Match) -> bool:
    """Any column of numbers could be, so its heading must say so, or its values must be too steady for lives."""
    heading = found.heading(found.positions["values"])
    if heading.has(*TIMING, *FAILING, "count", "number", "n", "size", "units", "trials") or units.time_unit(
        heading.aside
    ):
        return False
    numbers = [n for n in map(contents.number_in, found.texts(found.positions["values"])) if n is not None]
    is_steady = len(numbers) > 4 and statistics.stdev(numbers) < _STEADIEST_LIVES * abs(statistics.mean(numbers))
    return heading.has("measured", "characteristic") or len(found.uses) > 1 or is_steady or min(numbers, default=0) < 0


def _summary(cells: Cells) -> str:
    subgroups = len(set(cells.of["subgroup"]) - {None})
    grouped = f" in {display.counted(subgroups, 'subgroup')}" if subgroups else ""
    return f"{display.counted(cells.rows, 'value')}{grouped}, {cells.span('values')}."


IMPORTER = Importer(
    ANALYSIS,
    lambda _: [measured.LAYOUT],
    known_by=("values",),
    fits=_is_measured,
    summary=_summary,
    max_rows=checks.MAX_ROWS,
)
