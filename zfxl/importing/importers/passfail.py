"""Pass/fail trials, counted or one in each row."""

from zfxl.analyses.passfail import ANALYSIS
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import trials
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import BARE_COUNT, COUNTING, PART_NAME, SAMPLES, Usage
from zfxl.importing.words import contents


def _are_trials(found: Match) -> bool:
    """Not failures in a time, and not the kinds of fault or the states of work orders."""
    results = found.texts(found.positions["result"]) if "result" in found.positions else []
    are_outcomes = any(
        contents.is_status_word(text) or contents.says_none(text) for text in results
    ) or contents.are_binary(results)
    return are_outcomes and not any(found.heading(at).has("measure") for at in found.free)


def _summary(cells: Cells) -> str:
    return summaries.of_tests(cells, "trials", "trial")


IMPORTER = Importer(
    ANALYSIS,
    trials.layouts,
    usages={"element": PART_NAME, "trials": Usage((f"trials [{COUNTING}]", SAMPLES, "n/total [pieces]", BARE_COUNT))},
    known_by=("result", "trials failures", "trials successes", "failures successes", "failures_of_units"),
    fits=_are_trials,
    summary=_summary,
    reads_leniently=True,
)
