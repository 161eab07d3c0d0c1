"""Life data of two designs."""

from zfxl.analyses.compare import ANALYSIS
from zfxl.analyses.core import display
from zfxl.importing.importers import summaries
from zfxl.importing.importers.evidence import NONE, SPECIFIC
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import lives
from zfxl.importing.layouts.readout_counts import READOUT
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import DESIGN_NAME
from zfxl.importing.words import units
from zfxl.methods import checks


def _evidence(found: Match) -> int:
    """Only under a heading that says so. Two of anything else may be meant to be pooled."""
    at = found.positions.get("group", found.positions.get("first_times", 0))
    words = {word.text.lower() for word in found.heading(at).words}
    if not words & {"design", "supplier", "vendor"}:
        return NONE
    if "first_times" in found.positions:
        return SPECIFIC if units.time_unit(found.heading(at).aside) else NONE
    has_outcomes = bool(found.positions.keys() & {"status", "survivors"}) and "times" in found.named
    return SPECIFIC if len(set(found.texts(at))) == 2 and (has_outcomes or READOUT.name in found.positions) else NONE


def _summary(cells: Cells) -> str:
    return summaries.of_lives(cells, f" in {display.counted(len(set(cells.of['group'])), 'group')}")


IMPORTER = Importer(
    ANALYSIS,
    lives.layouts,
    usages={"group": DESIGN_NAME},
    evidence=_evidence,
    summary=_summary,
    max_rows=checks.MAX_ROWS,
)
