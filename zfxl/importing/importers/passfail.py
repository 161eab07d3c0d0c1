"""Pass/fail trials, counted or one in each row."""

from zfxl.analyses.passfail import ANALYSIS
from zfxl.importing.importers import evidence, summaries
from zfxl.importing.importers.evidence import LIKELY, NONE, WEAK
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import meters, trials
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import BARE_COUNT, COUNTING, PART_NAME, SAMPLES, Usage
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING


def _evidence(found: Match) -> int:
    if "result" not in found.positions:
        return LIKELY if len(found.named - {"element"}) > 1 or "failures_of_units" in found.named else NONE
    if any(found.heading(at).has("measure") or meters.is_a_meter(found.heading(at)) for at in found.free):
        return NONE
    if any(evidence.are_serials_that_recur(found, at) for at in found.free):
        return NONE
    says_so = found.heading(found.positions["result"]).has("passed", *FAILING)
    return WEAK if says_so or all(map(contents.is_status_word, found.texts(found.positions["result"]))) else NONE


def _summary(cells: Cells) -> str:
    return summaries.of_tests(cells, "trials", "trial")


IMPORTER = Importer(
    ANALYSIS,
    trials.layouts,
    usages={"element": PART_NAME, "trials": Usage((f"trials [{COUNTING}]", SAMPLES, "n/total [pieces]", BARE_COUNT))},
    evidence=_evidence,
    summary=_summary,
    reads_leniently=True,
)
