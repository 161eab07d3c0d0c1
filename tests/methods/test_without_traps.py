"""numpy's floating-point traps do nothing in a browser, so no outcome may depend on them."""

import sys
from random import Random

import numpy as np
import pytest

from tests.analyses.cases import ANALYSES, KINDS, example_rows, submission
from tests.analyses.odd_inputs import odd_submission
from tests.methods.refusals import answer, refused
from tests.snapshot.calculations import facts
from zfxl.formulas import CATALOGUE, reference_cases
from zfxl.methods import checks

#: Their squares overflow or underflow, or they themselves nearly do.
FACTORS = (1e-307, 1e-200, 1e-160, 1e155, 1e200, 1e304)


@pytest.fixture
def traps_off(monkeypatch):
    """Call it to switch them off. What is then calculated must not stay in a cache for other tests."""
    yield lambda: monkeypatch.setattr(checks, "floating_point_traps", lambda: np.errstate(all="ignore"))
    for name, module in list(sys.modules.items()):
        if name.startswith("zfxl.methods"):
            for value in vars(module).values():
                if hasattr(value, "cache_clear"):
                    value.cache_clear()


def outcome(kind, given):
    found = [(name, str(value)) for name, value in facts(kind, given)]
    assert found[0][0] != "CRASH", found
    return found


def scaled(cell, factor):
    return min(cell * factor, sys.float_info.max) if type(cell) in (int, float) else cell


def example_with(kind, column, change, **inputs):
    rows, at = example_rows(kind), list(ANALYSES[kind].columns).index(column)
    for row in rows:
        row[at] = change(row[at])
    return submission(kind, rows, **inputs)


@pytest.mark.parametrize("kind", KINDS)
def test_odd_inputs_give_the_same_findings(kind, traps_off):
    random = Random(f"traps {kind}")
    submissions = [odd_submission(random, kind) for _ in range(15)]
    trapped = [outcome(kind, given) for given in submissions]
    traps_off()
    assert [outcome(kind, given) for given in submissions] == trapped


def test_extreme_cells_give_the_same_values(traps_off):
    random, calls = Random("traps"), []
    for case in reference_cases.load()[::2]:
        cells, factor = case.cells(), random.choice(FACTORS)
        ranges = [at for at, cell in enumerate(cells) if isinstance(cell, list)]
        if ranges:
            at = random.choice(ranges)
            cells[at] = [[scaled(cell, factor) for cell in row] for row in cells[at]]
            calls.append((CATALOGUE[case.fn], cells))
    trapped = [formula(*cells) for formula, cells in calls]
    assert "internal error" not in str(trapped)
    traps_off()
    assert [formula(*cells) for formula, cells in calls] == trapped


@pytest.mark.parametrize(
    ("kind", "given"),
    [
        ("measurements", submission("measurements", [[4.46e-199], [41.7], [44.6], [43.0]], model="Lognormal")),
        ("degradation", example_with("degradation", "times", lambda time: time * 1e200)),
        ("degradation", example_with("degradation", "times", lambda time: time * 1e-200)),
        ("series", example_with("series", "test_time", lambda _: 1.7e308, mission_time=1.7e308)),
        ("sequential", submission("sequential", [], good=1e300, bad=1e-152, so_far=1e-152)),
    ],
)
def test_findings_that_only_the_traps_used_to_stop(kind, given, traps_off):
    trapped = outcome(kind, given)
    traps_off()
    assert outcome(kind, given) == trapped


@pytest.mark.parametrize(
    "call",
    [
        # An infinite standard deviation puts every limit at the mean.
        ("ZF_LCB_SHARE", [1e300, 41.7, 44.6, 43.0], 38, "lower", 0.9),
        ("ZF_LCB_FIT", "weibull", [420, 910, 1300, 2000], [1, 1, 1, 0], 300, 0.9, "fisher", -1e300),
        ("ZF_LCB_BAYES", "dm", [15.1, 23.3, 10], [1, 1, 0], 10, 0.9, 0.2, 0.4, 1.7e308),
        ("ZF_LCB_GROWTH", [241, 1e-307, 820, 1315], [30, 10, 11, 1], 0.9, None, True),
        ("ZF_TREND", [10, 40, 90, 1e200], [1, 1, 0, 0], "p", ["a", "a", "a", "b"]),
        ("ZF_LCB_LFG", 5, 1e300, 2, 100, 0.9, None, None, None, None, 1e300),
    ],
    ids=lambda call: call[0],
)
def test_an_overflow_does_not_become_a_plausible_number(call, traps_off):
    traps_off()
    with refused("too_extreme", call[0]):
        answer(*call)
