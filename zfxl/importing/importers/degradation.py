"""Readings of several units over time."""

from zfxl.analyses.core import display
from zfxl.analyses.degradation import ANALYSIS
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import readings
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import MACHINE_NAME
from zfxl.importing.words import contents
from zfxl.methods import checks


def _are_read_together(found: Match) -> bool:
    """The units share their times, and their readings are not counts."""
    readings = [text for at, name in found.uses.items() if name == "values" for text in found.texts(at)]
    if "times" not in found.positions:
        return found.heading(max(found.uses)).has("symbol") and not contents.are_whole(
            filter(contents.number_in, readings)
        )
    times = found.texts(found.positions["times"])
    return (
        "unit" in found.positions and 1 < len(set(times)) <= len(times) / 2 and len(set(readings)) > len(readings) / 3
    )


def _summary(cells: Cells) -> str:
    read = display.counted(len(set(cells.of["unit"])), "unit")
    if levels := set(cells.numbers("stress")):
        read += f" at {display.counted(len(levels), 'stress level')}"
    return f"{display.counted(cells.rows, 'reading')} of {read}, at times {cells.span('times')}."


IMPORTER = Importer(
    ANALYSIS,
    readings.layouts,
    usages={"unit": MACHINE_NAME},
    known_by=("values",),
    fits=_are_read_together,
    summary=_summary,
    max_rows=checks.MAX_ROWS,
)
