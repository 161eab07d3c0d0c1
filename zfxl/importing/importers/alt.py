"""Life data at several stress levels."""

from zfxl.analyses.alt import ANALYSIS
from zfxl.analyses.core import display
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import lives
from zfxl.methods import checks


def _summary(cells: Cells) -> str:
    levels = set(zip(cells.of["stress"], cells.of["stress2"], strict=True))
    return summaries.of_lives(cells, f" at {display.counted(len(levels), 'stress level')}")


IMPORTER = Importer(
    ANALYSIS,
    lives.layouts,
    known_by=("times stress", "readout stress", "readout times"),
    summary=_summary,
    max_rows=checks.MAX_ROWS,
)
