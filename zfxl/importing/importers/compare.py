"""Life data of two designs."""

from zfxl.analyses.compare import ANALYSIS
from zfxl.analyses.core import display
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import lives
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import DESIGN_NAME
from zfxl.methods import checks


def _has_two_designs(found: Match) -> bool:
    """Only under a heading that says so. Two of anything else may be meant to be pooled."""
    at = found.positions["group"]
    words = {word.text.lower() for word in found.heading(at).words}
    return bool(words & {"design", "supplier", "vendor"}) and len(set(found.texts(at))) == 2


def _summary(cells: Cells) -> str:
    return summaries.of_lives(cells, f" in {display.counted(len(set(cells.of['group'])), 'group')}")


IMPORTER = Importer(
    ANALYSIS,
    lives.layouts,
    usages={"group": DESIGN_NAME},
    known_by=("times status group", "times survivors group", "readout group"),
    fits=_has_two_designs,
    summary=_summary,
    max_rows=checks.MAX_ROWS,
)
