"""The failures of repaired units."""

from collections import Counter

from zfxl.analyses.core import display
from zfxl.analyses.mtbf import ANALYSIS
from zfxl.importing.importers import evidence
from zfxl.importing.importers.evidence import NONE, SPECIFIC
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import fleet_failures, fleets, statuses
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import MACHINE_NAME
from zfxl.importing.words import contents
from zfxl.methods import checks


def _evidence(found: Match) -> int:
    """Counts of failures beside the names of machines, or a history in which each machine recurs."""
    if not {"unit", "times"} <= found.named:
        return NONE
    names = found.texts(found.positions["unit"])
    if "failures" in found.named and not contents.are_binary(found.texts(found.positions["failures"])):
        has_other_data = any(evidence.varies(found, at) for at in found.free)
        return SPECIFIC if len(set(names)) == len(names) and not has_other_data else NONE
    outcome = found.positions.get("failures", found.positions.get("status"))
    if outcome is None:
        ended = sum(map(fleet_failures.marks_the_end, found.below))
        return SPECIFIC if ended == len(set(names)) and evidence.is_a_history(found, found.positions["unit"]) else NONE
    if len(outcomes := found.texts(outcome)) != len(names):
        return NONE
    ends = Counter(
        name
        for name, text in zip(names, outcomes, strict=True)
        if text == "0" or statuses.by_word(text) == statuses.SURVIVED or fleet_failures.marks_the_end([text])
    )
    recur = len(set(names)) < evidence.RECURRING * len(names)
    each_ends_once = max(ends.values(), default=0) == 1 and len(ends) >= len(set(names)) - 1
    return SPECIFIC if recur and each_ends_once else NONE


def _summary(cells: Cells) -> str:
    kind = {"Log": "A log", "Periods": "Counts per period"}.get(str(cells.table.inputs.get("layout")), "Totals")
    failures = display.failures(sum(cells.numbers("failures")))
    return f"{kind} in {display.counted(cells.rows, 'row')}: {failures}, with times {cells.span('times')}."


IMPORTER = Importer(
    ANALYSIS,
    fleets.layouts,
    usages={"unit": MACHINE_NAME},
    evidence=_evidence,
    summary=_summary,
    max_rows=checks.MAX_ROWS,
)
