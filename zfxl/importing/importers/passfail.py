"""Pass/fail trials, counted or one in each row."""

from zfxl.analyses.passfail import ANALYSIS
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import trials
from zfxl.importing.recognising.usage import BARE_COUNT, COUNTING, PART_NAME, SAMPLES, Usage


def _summary(cells: Cells) -> str:
    return summaries.of_tests(cells, "trials", "trial")


IMPORTER = Importer(
    ANALYSIS,
    trials.layouts,
    usages={"element": PART_NAME, "trials": Usage((f"trials [{COUNTING}]", SAMPLES, "n/total [pieces]", BARE_COUNT))},
    known_by=("result", "trials failures", "trials successes", "failures successes", "failures_of_units"),
    summary=_summary,
    reads_leniently=True,
)
