"""Proposes the analysis that has a use for the most headings. A tie, or too few of them, proposes none."""

from itertools import pairwise

from zfxl.importing import Options
from zfxl.importing.finding.locating import locate
from zfxl.importing.grid import TOP_ROWS
from zfxl.importing.importers.registry import IMPORTERS
from zfxl.importing.layouts import lone_numbers
from zfxl.importing.opening.sources import Source
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents

_CONDITIONS = {"stress", "stress2", "group"}
_GROUPING = {*_CONDITIONS, "element", "unit"}
_BY_ENTRIES = {"status", "result", "values", "readout"}
#: Names recur if there are no more different ones than this proportion of the rows. A few repeats may be slips.
_RECURRING = 0.7


def propose(source: Source, options: Options) -> str | None:
    if source.template in IMPORTERS:
        return source.template
    strengths, doubtful = {}, set()
    for kind, importer in IMPORTERS.items():
        if importer.known_by and (found := locate(source, importer.layouts(), options).match).is_complete:
            known = (found.named | _BY_ENTRIES) & found.positions.keys() - {"since"}
            telling = {name for name in known if name not in _GROUPING or _groups(found, name)}
            if any(set(names.split()) <= telling for names in importer.known_by) and importer.fits(found):
                strengths[kind] = len(telling)
            # Many tables have a column of times, so it says little beside as many columns of other numbers.
            if "times" in telling and len(lone_numbers.candidates(found)) >= len(telling):
                doubtful.add(kind)
            # The first rows of a long, sorted file show only one of its stress levels or designs.
            levels = (set(found.texts(found.positions[name])) for name in known & _CONDITIONS)
            if len(found.below) > TOP_ROWS / 2 and 1 in map(len, levels):
                return None
    strongest = [kind for kind, strength in strengths.items() if strength == max(strengths.values())]
    return strongest[0] if len(strongest) == 1 and strongest[0] not in doubtful else None


def _groups(found: Match, name: str) -> bool:
    """A unit's rows follow one another in time."""
    texts = contents.texts_under(found.positions[name], found.below)
    if name != "unit" or "times" not in found.positions:
        return 1 < len(set(texts)) <= len(texts) * (1 if "readout" in found.positions else _RECURRING)
    times = map(contents.number_in, contents.texts_under(found.positions["times"], found.below))
    rows = sorted(zip(texts, times, strict=True), key=lambda row: row[0])
    steps = [(b or 0) - (a or 0) for (unit, a), (following, b) in pairwise(rows) if unit == following]
    return len(set(texts)) <= _RECURRING * len(texts) and min(steps) >= 0 and any(steps)
