"""It takes the same tables as `weibull`, so only the user can prefer it."""

from zfxl.analyses.lifedata import ANALYSIS
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.layouts import lives
from zfxl.methods import checks

IMPORTER = Importer(ANALYSIS, lives.layouts, summary=summaries.of_lives, max_rows=checks.MAX_ROWS, reads_leniently=True)
