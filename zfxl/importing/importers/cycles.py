"""Runs of cycles. They look like life data, so only the user can prefer this analysis."""

from dataclasses import replace

from zfxl.analyses.cycles import ANALYSIS
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import lives
from zfxl.importing.recognising.usage import COUNTING, USUAL, Usage
from zfxl.methods import checks


def _summary(cells: Cells) -> str:
    return summaries.of_lives(cells, time="cycles")


IMPORTER = Importer(
    ANALYSIS,
    lives.layouts,
    usages={
        "cycles": Usage((f"cycles [{COUNTING} denial failure completed *]", "run_time/t [symbol]")),
        "status": replace(USUAL["status"], assumed="F"),
    },
    summary=_summary,
    max_rows=checks.MAX_ROWS,
    reads_leniently=True,
)
