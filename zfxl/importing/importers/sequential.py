"""The log of failures in a sequential test."""

from zfxl.analyses.core import display
from zfxl.analyses.sequential import ANALYSIS
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import failure_log


def _summary(cells: Cells) -> str:
    return f"{display.counted(cells.rows, 'failure')}, {cells.span('failed_at')}."


IMPORTER = Importer(ANALYSIS, failure_log.layouts, summary=_summary)
