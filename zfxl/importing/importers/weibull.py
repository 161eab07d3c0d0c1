"""Life data."""

from zfxl.analyses.weibull import ANALYSIS
from zfxl.importing.importers import evidence, summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.layouts import lives
from zfxl.methods import checks

IMPORTER = Importer(
    ANALYSIS, lives.layouts, evidence=evidence.of_lives, summary=summaries.of_lives, max_rows=checks.MAX_ROWS
)
