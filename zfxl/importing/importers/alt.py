"""Life data at several stress levels."""

from zfxl.analyses.alt import ANALYSIS
from zfxl.analyses.core import display
from zfxl.importing.importers import evidence, summaries
from zfxl.importing.importers.evidence import CERTAIN, NONE, SPECIFIC
from zfxl.importing.importers.importer import Importer
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import lives, readout_counts
from zfxl.importing.layouts.readout_counts import READOUT
from zfxl.importing.recognising.columns import STRESS
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING
from zfxl.methods import checks

#: Stress levels repeat, so a column has at most this many different values for each row.
_LEVELS_PER_ROW = 0.6


def _evidence(found: Match) -> int:
    """Life data whose stresses repeat, or lists of times under their stresses."""
    if READOUT.name in found.positions:
        return _of_readouts_at_levels(found)
    if found.stacked:
        are_lives = all(found.heading(at).mentions("life", "measure", *FAILING) for at in found.numeric)
        return SPECIFIC if are_lives else NONE
    levels = [found.texts(found.positions[name]) for name in ("stress", "stress2") if name in found.named]
    are_levels = any(1 < len(set(texts)) <= len(texts) * _LEVELS_PER_ROW for texts in levels)
    varying = [at for at in found.free if evidence.varies(found, at)]
    is_a_life = "times" in found.named and not any(found.heading(at).has(*FAILING, "units") for at in varying)
    if not (are_levels and is_a_life):
        return NONE
    return SPECIFIC if evidence.of_lives(found) > NONE or not varying else NONE


def _of_readouts_at_levels(found: Match) -> int:
    """With failures in every row, a table of lots can give its own acceleration."""
    if STRESS.name not in found.positions:
        return SPECIFIC
    places = [at for at, name in found.uses.items() if name == READOUT.name]
    counts = zip(*(contents.texts_under(at, found.below) for at in places), strict=True)
    all_failed = all(any(map(readout_counts.may_be_failures, row)) for row in counts)
    return CERTAIN if all_failed and len(set(found.texts(found.positions[STRESS.name]))) > 1 else NONE


def _summary(cells: Cells) -> str:
    levels = set(zip(cells.of["stress"], cells.of["stress2"], strict=True))
    return summaries.of_lives(cells, f" at {display.counted(len(levels), 'stress level')}")


IMPORTER = Importer(ANALYSIS, lives.layouts, evidence=_evidence, summary=_summary, max_rows=checks.MAX_ROWS)
