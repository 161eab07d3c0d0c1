"""Measured values of many characteristics or lots."""

from collections import Counter

from zfxl.analyses.characteristics import ANALYSIS
from zfxl.analyses.core import display
from zfxl.importing.finding.other_rows import UNIT_LABELS
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import characteristics, specifications, tolerances
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import Usage
from zfxl.importing.words import contents
from zfxl.methods import checks


def _are_several_with_limits(found: Match) -> bool:
    """Without limits, the columns could as well be the units of a subgroup, or readings over time."""
    if "characteristic" in found.positions:
        has_limits = any(
            column.name in found.positions for column in tolerances.COLUMNS if column is not tolerances.NOMINAL
        )
        return has_limits and len(set(found.texts(found.positions["characteristic"]))) > 1
    # The units of a subgroup all have the same limits.
    rows = [row for _, row in specifications.labelled_rows(found.below)]
    places = [found.positions["values"], *found.stacked]
    return any(len({contents.texts_under(at, [row])[0] for at in places}) > 1 for row in rows)


def _summary(cells: Cells) -> str:
    sizes = Counter[object]()
    for name, value in zip(cells.of["characteristic"], cells.of["values"], strict=True):
        sizes[name] += value is not None
    limits = zip(cells.of["characteristic"], cells.of["lower_limit"], cells.of["upper_limit"], strict=True)
    unlimited = len(sizes) - len({name for name, lower, upper in limits if (lower, upper) != (None, None)})
    lacking = f" No limit was found for {unlimited} of them. Type the limits on the Data sheet." if unlimited else ""
    return f"{display.counted(len(sizes), 'characteristic')}, with {display.span(sizes.values())} values each.{lacking}"


IMPORTER = Importer(
    ANALYSIS,
    characteristics.layouts,
    usages={
        "characteristic": Usage(("feature [name]", "feature [name id number digits specification]", "test [name]")),
        "measure_unit": Usage(labels=UNIT_LABELS),
    },
    known_by=("values",),
    fits=_are_several_with_limits,
    summary=_summary,
    max_rows=checks.MAX_ROWS,
)
