"""Proposes the analysis that has a use for the most headings. A tie, or too few of them, proposes none."""

from dataclasses import replace
from itertools import pairwise

from zfxl.common.problem import Problem
from zfxl.importing import Options
from zfxl.importing.finding import other_rows
from zfxl.importing.finding.locating import Located, locate
from zfxl.importing.grid import TOP_ROWS
from zfxl.importing.importers.registry import IMPORTERS
from zfxl.importing.layouts import lone_numbers
from zfxl.importing.opening.sources import Source
from zfxl.importing.reading import MOST_LINES
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents

_GROUPING = ("stress", "stress2", "group", "element", "unit")
_BY_ENTRIES = {"status", "result", "values", "readout"}
#: Names recur if there are no more different ones than this proportion of the rows. A few repeats may be slips.
_RECURRING = 0.7


def propose(source: Source, options: Options) -> str | None:
    if source.template in IMPORTERS:
        return source.template
    strengths, doubtful = {}, set()
    for kind, importer in IMPORTERS.items():
        if importer.known_by and (located := locate(source, importer.layouts(), options)).match.is_complete:
            found = _with_every_group(source, located, options)
            known = (found.named | _BY_ENTRIES) & found.positions.keys() - {"since"}
            telling = {name for name in known if name not in _GROUPING or _groups(found, name)}
            if any(set(names.split()) <= telling for names in importer.known_by) and importer.fits(found):
                strengths[kind] = len(telling)
            # Many tables have a column of times, so it says little beside as many columns of other numbers.
            if "times" in telling and len(lone_numbers.candidates(found)) >= len(telling):
                doubtful.add(kind)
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


def _with_every_group(source: Source, located: Located, options: Options) -> Match:
    """The first rows of a long, sorted file show only one stress level or design, so rows are taken from all of it."""
    found = located.match
    if not any(len(set(found.texts(at))) == 1 for name, at in found.positions.items() if name in _GROUPING[:3]):
        return found
    try:
        grid = source.whole(located.variant, options, MOST_LINES).within(options.cell_range)
    except Problem:
        return found
    rows = [row for line, row in grid.rows.items() if line > found.line]
    return replace(found, below=[row for row in rows[:: 1 + len(rows) // TOP_ROWS] if not other_rows.is_total(row)])
