"""The tests of the components of a block diagram. The diagram itself is typed afterwards."""

from zfxl.analyses.core import display
from zfxl.analyses.system import ANALYSIS
from zfxl.importing.importers import evidence, summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import components
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import ACCELERATION, COUNTING, FAILURES_IF_ANY, PART_NAME, USUAL, Usage
from zfxl.importing.words import contents


def _evidence(found: Match) -> int:
    """The same columns fit `series`, so only a row of trials among the life tests speaks for a block diagram."""
    if not {"units", "test_time", "shape"} <= found.named:
        return evidence.NONE
    columns = (contents.texts_under(found.positions[name], found.below) for name in ("units", "test_time", "shape"))
    has_trials = any(
        contents.is_numeric(units) and not (time or shape) for units, time, shape in zip(*columns, strict=True)
    )
    return evidence.of_components(found) + 1 if has_trials else evidence.NONE


def _summary(cells: Cells) -> str:
    said = summaries.of_tests(cells) if cells.numbers("units") else f"{display.counted(cells.rows, 'row')} to plan."
    trials = cells.of["test_time"].count(None)
    return f"{said} Pass/fail trials, with no test duration: {display.counted(trials, 'row')}." if trials else said


IMPORTER = Importer(
    ANALYSIS,
    lambda columns: components.layouts(list(columns.values())),
    usages={
        "component": PART_NAME,
        "units": Usage((*USUAL["units"].spellings, f"trials [units {COUNTING}]"), may_be_planned=True),
        "failures": Usage(FAILURES_IF_ANY.spellings, assumed=0.0, may_be_planned=True),
        "acceleration": ACCELERATION,
    },
    evidence=_evidence,
    summary=_summary,
)
