"""Proposes a template only where the table gives evidence for it. Almost any column of numbers fits several."""

from dataclasses import replace

from zfxl.common.problem import Problem
from zfxl.importing import Options
from zfxl.importing.finding import other_rows
from zfxl.importing.finding.locating import Located, locate
from zfxl.importing.grid import TOP_ROWS
from zfxl.importing.importers.registry import IMPORTERS
from zfxl.importing.opening.sources import Source
from zfxl.importing.reading import MOST_LINES
from zfxl.importing.recognising.columns import DESIGN, STRESS, STRESS2
from zfxl.importing.recognising.matching import Match

_GROUPING = {STRESS.name, STRESS2.name, DESIGN.name}


def propose(source: Source, options: Options) -> str | None:
    if source.template in IMPORTERS:
        return source.template
    evidence = {}
    for kind, importer in IMPORTERS.items():
        if importer.evidence and _is_complete((located := locate(source, importer.layouts(), options)).match):
            evidence[kind] = importer.evidence(_with_every_group(source, located, options))
    strongest = [kind for kind, strength in evidence.items() if strength and strength == max(evidence.values())]
    return strongest[0] if len(strongest) == 1 else None


def _is_complete(found: Match) -> bool:
    return bool(found.below) and not found.missing and not found.unknown


def _with_every_group(source: Source, located: Located, options: Options) -> Match:
    """The first rows of a long, sorted file show only one stress level or design, so rows are taken from all of it."""
    found = located.match
    if not any(len(set(found.texts(found.positions[name]))) == 1 for name in found.named & _GROUPING):
        return found
    try:
        rows = [
            row for line, row in source.whole(located.variant, options, MOST_LINES).rows.items() if line > found.line
        ]
    except Problem:
        return found
    spread = rows[:: 1 + len(rows) // TOP_ROWS]
    return replace(found, below=[row for row in spread if not other_rows.is_total(row)])
