"""The tests of the components of a series system."""

from zfxl.analyses.series import ANALYSIS
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.layouts import components
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import ACCELERATION, FAILURES_IF_ANY, PART_NAME, QUANTITY_IN_SYSTEM
from zfxl.importing.words import contents


def has_only_life_tests(found: Match) -> bool:
    """A row of trials, with no duration and no shape, needs a block diagram."""
    rows = [row for row in found.below if contents.has_a_number(row)]
    columns = [
        contents.texts_under(found.positions[name], rows) for name in ("test_time", "shape") if name in found.positions
    ]
    return all(map(any, zip(*columns, strict=True)))


IMPORTER = Importer(
    ANALYSIS,
    lambda columns: components.layouts(list(columns.values())),
    usages={
        "component": PART_NAME,
        "failures": FAILURES_IF_ANY,
        "quantity": QUANTITY_IN_SYSTEM,
        "acceleration": ACCELERATION,
    },
    known_by=("units test_time",),
    fits=has_only_life_tests,
    summary=summaries.of_tests,
    reads_leniently=True,
)
