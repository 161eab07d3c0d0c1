"""Lots that were tested under stress."""

from zfxl.analyses.accelerated import ANALYSIS
from zfxl.importing.importers import evidence, summaries
from zfxl.importing.importers.evidence import NONE
from zfxl.importing.importers.importer import Columns, Importer
from zfxl.importing.layouts import devices, lots, readout_columns
from zfxl.importing.layouts.extract import Layout
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import Usage


def _layouts(columns: Columns) -> list[Layout]:
    return [*lots.layouts(list(columns.values())), devices.layout(columns), *readout_columns.of_lots(columns)]


def _evidence(found: Match) -> int:
    """With one row for each device, it may as well be life data."""
    return evidence.of_components(found) if "status" not in found.positions else NONE


IMPORTER = Importer(
    ANALYSIS,
    _layouts,
    usages={
        "test_humidity": Usage(("humidity [test stress *]",)),
        "test_stress": Usage(("voltage [test stress *]", "other_stress [test]")),
    },
    evidence=_evidence,
    summary=summaries.of_tests,
)
