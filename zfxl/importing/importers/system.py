"""The tests of the components of a block diagram. The diagram itself is typed afterwards."""

from zfxl.analyses.core import display
from zfxl.analyses.system import ANALYSIS
from zfxl.importing.importers import series, summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import diagram_tests
from zfxl.importing.recognising.usage import ACCELERATION, FAILURES_IF_ANY, PART_NAME, USUAL, Usage


def _summary(cells: Cells) -> str:
    said = summaries.of_tests(cells) if cells.numbers("units") else f"{display.counted(cells.rows, 'row')} to plan."
    trials = cells.of["test_time"].count(None)
    return f"{said} Pass/fail trials, with no test duration: {display.counted(trials, 'row')}." if trials else said


IMPORTER = Importer(
    ANALYSIS,
    diagram_tests.layouts,
    usages={
        "component": PART_NAME,
        "units": Usage(USUAL["units"].spellings, may_be_planned=True),
        "failures": Usage(FAILURES_IF_ANY.spellings, assumed=0.0, may_be_planned=True),
        "acceleration": ACCELERATION,
    },
    known_by=("component test_time shape",),
    fits=lambda found: not series.has_only_life_tests(found),
    summary=_summary,
)
