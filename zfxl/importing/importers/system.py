"""The tests of the components of a block diagram. The diagram itself is typed afterwards."""

from zfxl.analyses.core import display
from zfxl.analyses.system import ANALYSIS
from zfxl.importing.finding import other_rows
from zfxl.importing.importers import evidence, summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import diagram_tests
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import ACCELERATION, FAILURES_IF_ANY, PART_NAME, USUAL, Usage
from zfxl.importing.words import contents


def _evidence(found: Match) -> int:
    """The same columns fit `series`, so only a row of trials among the life tests speaks for a block diagram."""
    names = ("component", "test_time", "shape")
    if not found.named.issuperset(names):
        return evidence.NONE
    with_numbers = (row for row in found.below if any(contents.is_numeric(contents.text_of(cell)) for cell in row))
    rows = [row for row in with_numbers if not other_rows.is_total(row)]
    columns = (contents.texts_under(found.positions[name], rows) for name in names)
    has_trials = any(name and not (time or shape) for name, time, shape in zip(*columns, strict=True))
    return evidence.of_components(found) + 1 if has_trials else evidence.NONE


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
    evidence=_evidence,
    summary=_summary,
)
