"""Lots that were tested under stress."""

from zfxl.analyses.accelerated import ANALYSIS
from zfxl.importing.importers import summaries
from zfxl.importing.importers.importer import Columns, Importer
from zfxl.importing.layouts import devices, lots, readout_columns
from zfxl.importing.layouts.extract import Layout
from zfxl.importing.recognising.usage import Usage


def _layouts(columns: Columns) -> list[Layout]:
    return [*lots.layouts(list(columns.values())), devices.layout(columns), *readout_columns.of_lots(columns)]


IMPORTER = Importer(
    ANALYSIS,
    _layouts,
    usages={
        "test_humidity": Usage(("humidity [test stress *]",)),
        "test_stress": Usage(("voltage [test stress *]", "other_stress [test]")),
    },
    known_by=("units test_temp", "failures_of_units test_temp", "readout test_temp"),
    summary=summaries.of_tests,
)
