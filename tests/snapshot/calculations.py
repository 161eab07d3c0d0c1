"""The analyses and the worksheet functions, on their examples and on seeded odd inputs."""

import hashlib
from random import Random

import numpy as np

from tests.analyses.cases import KINDS, submission
from tests.analyses.odd_inputs import AMOUNTS, RUBBISH, SHARES, odd_submission
from zfxl.analyses.core import running
from zfxl.analyses.registry import ANALYSES
from zfxl.formulas import CATALOGUE, reference_cases

ODD_SUBMISSIONS, ODD_CALLS = 120, 6
_TEXTS = ("verdict", "state", "statement", "problem", "check", "fingerprint", "title", "is_example")
_MAPPINGS = ("results", "identification", "summary", "description", "notes")


def analyses():
    for kind in KINDS:
        random = Random(kind)
        for number, given in enumerate(
            [submission(kind), *(odd_submission(random, kind) for _ in range(ODD_SUBMISSIONS))]
        ):
            for name, value in facts(kind, given):
                yield f"{kind} {number} {name}", value


def facts(kind, given):
    try:
        found = running.run(ANALYSES[kind], given)
    except Exception as crash:
        yield "CRASH", repr(crash)
        return
    yield from ((name, getattr(found, name)) for name in _TEXTS)
    yield "banner", tuple(found.banner)
    yield from (("caution", (caution.text, caution.advice)) for caution in found.cautions)
    for mapping in _MAPPINGS:
        yield from ((f"{mapping}.{key}", value) for key, value in getattr(found, mapping).items())
    for key, table in found.tables.items():
        yield f"table.{key}", (table.title, list(table.headings), table.chosen, table.length)
        yield from ((f"table.{key}", list(row)) for row in table.rows)
    for key, chart in found.charts.items():
        yield f"chart.{key}", (chart.title, chart.x, chart.y)
        yield from ((f"chart.{key}", (s.role, s.name, _digest(s.x), _digest(s.y))) for s in chart.series)
    yield from ((f"workings.{key}", _digest(values)) for key, values in found.workings.items())


def formulas():
    for name in sorted(CATALOGUE):
        formula = CATALOGUE[name]
        yield name, (formula.help, formula.example, [(each.name, each.help) for each in formula.all_arguments])
    for number, case in enumerate(reference_cases.load()):
        random = Random(number)
        for variant, cells in enumerate([case.cells(), *(_spoilt(random, case.cells()) for _ in range(ODD_CALLS))]):
            yield f"{case.fn} {number}.{variant}", repr(CATALOGUE[case.fn](*cells))
            if not variant or case.fn != "ZF_CHECK":
                yield f"{case.fn} {number}.{variant} check", CATALOGUE["ZF_CHECK"](case.fn, *cells)


def _spoilt(random, cells):
    """One argument, or the first cell of a range, is replaced."""
    value = random.choice([None, *RUBBISH, *SHARES, *AMOUNTS])
    value = float(value) if type(value) is int else value
    if cells:
        at = random.randrange(len(cells))
        if isinstance(cells[at], list) and cells[at]:
            cells[at][0][0] = value
        else:
            cells[at] = value
    return cells


def _digest(values):
    return hashlib.sha256(np.asarray(values, dtype=np.float64).tobytes()).hexdigest()[:16]
