"""The failures of repaired units."""

from zfxl.analyses.core import display
from zfxl.analyses.mtbf import ANALYSIS
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import fleets
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import MACHINE_NAME
from zfxl.importing.words import contents
from zfxl.methods import checks


def _has_repairs(found: Match) -> bool:
    """A column of 0 and 1 beside names that never recur is the status of life data."""
    names = found.texts(found.positions["unit"]) if "unit" in found.named else []
    is_counted = "failures" in found.named and not contents.are_binary(found.texts(found.positions["failures"]))
    return len(set(names)) < len(names) or (bool(names) and is_counted)


def _summary(cells: Cells) -> str:
    kind = {"Log": "A log", "Periods": "Counts per period"}.get(str(cells.table.inputs.get("layout")), "Totals")
    failures = display.failures(sum(cells.numbers("failures")))
    sizes = {
        name or at: size or 1 for at, (name, size) in enumerate(zip(cells.of["unit"], cells.of["count"], strict=True))
    }
    units = f" for {display.counted(sum(map(float, sizes.values())), 'unit')}" if all(cells.of["unit"]) else ""
    return f"{kind}{units}: {failures}, with times {cells.span('times')}."


IMPORTER = Importer(
    ANALYSIS,
    fleets.layouts,
    usages={"unit": MACHINE_NAME},
    known_by=("times failures", "times unit", "date unit"),
    fits=_has_repairs,
    summary=_summary,
    max_rows=checks.MAX_ROWS,
)
