"""The tests of the components of a series system."""

from zfxl.analyses.series import ANALYSIS
from zfxl.importing.importers import evidence, summaries
from zfxl.importing.importers.importer import Importer
from zfxl.importing.layouts import components
from zfxl.importing.recognising.usage import ACCELERATION, FAILURES_IF_ANY, PART_NAME, QUANTITY_IN_SYSTEM

IMPORTER = Importer(
    ANALYSIS,
    lambda columns: components.layouts(list(columns.values())),
    usages={
        "component": PART_NAME,
        "failures": FAILURES_IF_ANY,
        "quantity": QUANTITY_IN_SYSTEM,
        "acceleration": ACCELERATION,
    },
    evidence=evidence.of_components,
    summary=summaries.of_tests,
    reads_leniently=True,
)
