"""Life data."""

from zfxl.analyses.weibull import ANALYSIS
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.layouts import lives
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words.headings import FAILING, TIMING
from zfxl.methods import checks


def _are_lives(found: Match) -> bool:
    """With no outcome beside it, a column of numbers needs a heading that names a life or a time."""
    if found.positions.keys() - {"times", "count"}:
        return True
    heading = found.heading(found.positions["times"])
    return heading.has(*TIMING, *FAILING) and not heading.has("cumulative", "total")


IMPORTER = Importer(
    ANALYSIS,
    lives.layouts,
    known_by=("times", "status", "failure_times", "start_date", "readout"),
    fits=_are_lives,
    summary=summaries.of_lives,
    max_rows=checks.MAX_ROWS,
)
