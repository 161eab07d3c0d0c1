"""What anyone expects of a confidence bound, on seeded data. docs/validation.md lists the exceptions at the end."""

import re

import numpy as np
import pytest
from scipy import stats

from tests.analyses.cases import analysed, example_rows
from tests.common_sense import data
from tests.common_sense.bounds import BOUNDS, Bound
from tests.studies.less_testing import designed
from zfxl.formulas import CATALOGUE
from zfxl.methods import sequential

SEEDS = range(8)
KNOWN_SHAPE = [bound for bound in BOUNDS if bound.has_known_shape]


def adds_a_whole_failure(bound):
    return bound.settings.get("model") == "exponential" and bound.settings.get("method") in ("conditional", None)


def samples(bound):
    """Each table that the function takes, its bound, and the generator that drew it."""
    drawn = [(bound.kind.draw(random), random) for random in map(np.random.default_rng, SEEDS)]
    taken = [(rows, found, random) for rows, random in drawn if (found := bound.of(rows)) is not None]
    assert len(taken) >= (3 if bound.settings.get("model") == "weibull3" else len(SEEDS))
    return taken


def with_each_row_changed(bound, change):
    """Pairs of the bound before and after."""
    pairs = [
        (before, bound.of([*rows[:at], changed, *rows[at + 1 :]]))
        for rows, before, _ in samples(bound)
        for at, row in enumerate(rows)
        if (changed := change(row))
    ]
    assert any(before != after for before, after in pairs)
    return pairs


def test_no_bound_is_left_out():
    bounds = {name for name, formula in CATALOGUE.items() if re.search("_[LU]CB|_TQ|_COMPARE|_BOUND|_LIMIT", name)}
    tested = {bound.function for bound in BOUNDS} | {"ZF_LCB_SEQUENTIAL"}
    assert tested == bounds | {"ZF_LIFE", "ZF_FIT_RATE"}


@pytest.mark.parametrize("bound", BOUNDS, ids=str)
def test_the_order_of_the_rows_changes_nothing(bound):
    for rows, found, random in samples(bound):
        assert bound.of(list(random.permutation(rows))) == pytest.approx(found, rel=1e-9)


@pytest.mark.parametrize(
    "bound", [each for each in BOUNDS if each.kind.idle and not adds_a_whole_failure(each)], ids=str
)
def test_a_unit_with_almost_no_test_time_changes_almost_nothing(bound):
    for rows, found, random in samples(bound):
        after = bound.of([*rows, bound.kind.idle(random.choice(rows))])
        # A reliability near 1 would hide a large change in the chance of failure.
        assert abs(after - found) < 2e-3 * (min(found, 1 - found) if 0 < found < 1 else abs(found))


@pytest.mark.parametrize("model", ["weibull", "lognormal"])
@pytest.mark.parametrize("level", [25, 60, 95, 150])
def test_nor_does_it_at_a_stress_level_of_its_own(model, level):
    bound = Bound("ZF_LCB_ALT_B_LIFE", data.STRESSES, {"model": model})
    for rows, found, _ in samples(bound):
        assert bound.of([*rows, bound.kind.idle({"stress": level})]) == pytest.approx(found, rel=2e-3)


@pytest.mark.parametrize("bound", [each for each in KNOWN_SHAPE if each.settings.get("bracket") != "upper"], ids=str)
def test_a_longer_test_without_failures_never_lowers_the_bound(bound):
    assert all(
        after >= before - 1e-9 * abs(before) for before, after in with_each_row_changed(bound, bound.kind.longer)
    )


@pytest.mark.parametrize("bound", KNOWN_SHAPE, ids=str)
def test_one_more_failure_never_raises_the_bound(bound):
    assert all(
        after <= before + 1e-9 * abs(before) for before, after in with_each_row_changed(bound, bound.kind.failed)
    )


@pytest.mark.parametrize("model", ["Weibull", "Lognormal"])
def test_degradation_ignores_the_order_and_a_unit_that_was_hardly_run(model):
    rows = example_rows("degradation")
    for random in map(np.random.default_rng, SEEDS):
        noisy = [[unit, time, value + random.normal(0, 0.2)] for unit, time, value, _ in rows]
        shuffled = [noisy[at] for at in random.permutation(len(noisy))]
        idle = [["Idle", 0, 0.3], ["Idle", data.ALMOST_NO_TIME, 0.3]]
        found, *others = (analysed("degradation", each, model=model) for each in (noisy, shuffled, noisy + idle))
        assert [each.results["lcb_b_life"] for each in others] == pytest.approx([found.results["lcb_b_life"]] * 2, 1e-4)


@pytest.mark.parametrize(("kind", "good", "bad"), [("mtbf", 2000, 1000), ("passfail", 0.9, 0.7)])
def test_after_a_sequential_test_later_failures_never_lower_the_bound_and_one_more_never_raises_it(kind, good, bad):
    plan = designed(kind, good, bad, 0.1, 0.1)

    def bound(failed_at):
        return sequential.lower_bound(kind, plan, failed_at[-1], 0.9, failed_at)

    for random in map(np.random.default_rng, range(30)):
        gaps = random.exponential(1400, 99) if kind == "mtbf" else random.geometric(0.2, 99)
        longer = gaps + (np.arange(99) == random.integers(3)) * gaps.max()
        found = bound(gaps.cumsum())
        assert bound(longer.cumsum() + 1) >= found - 1e-9
        assert bound(np.append(1, gaps.cumsum() + (kind == "passfail"))) <= found + 1e-9


@pytest.mark.parametrize("bound", [each for each in BOUNDS if adds_a_whole_failure(each)], ids=str)
def test_an_idle_unit_never_raises_an_exponential_bound(bound):
    ratios = [bound.of([*rows, bound.kind.idle(rows[0])]) / found for rows, found, _ in samples(bound)]
    assert max(ratios) < 1 + 1e-6


def test_exception_any_suspension_makes_the_test_time_terminated():
    failed = [{"times": time, "cycles": time, "status": True} for time in (100, 200, 300)]
    idle = {"times": data.ALMOST_NO_TIME, "cycles": 0, "status": False}
    life = Bound("ZF_LCB_B_LIFE", data.LIVES, {"model": "exponential"})
    assert life.of([*failed, idle]) / life.of(failed) == pytest.approx(stats.chi2.ppf(0.9, 6) / stats.chi2.ppf(0.9, 8))
    cycles = Bound("ZF_LCB_CYCLES", data.RUNS, {"x": 50})
    expected = [stats.beta.ppf(0.1, 600, failures) ** 50 for failures in (3, 4)]
    assert [cycles.of(failed), cycles.of([*failed, idle])] == pytest.approx(expected)
    log, growth = (
        [{"times": time, "failures": 1} for time in (10, 40, 90, 200, 350, 600)],
        Bound("ZF_LCB_GROWTH", data.LOG, {}),
    )
    assert growth.of([*log, {"times": 600.000001, "failures": 0}]) < 0.8 * growth.of(log)


@pytest.mark.parametrize(("failures", "least", "most"), [((1130, 2600), 0.1, 0.2), ((1130, 1900, 2600), 0.85, 0.9)])
def test_exception_so_few_failures_cannot_rule_out_a_failure_in_the_first_hour(failures, least, most):
    bound, rows = (
        Bound("ZF_LCB_B_LIFE", data.LIVES, {"model": "weibull"}),
        [{"times": t, "status": True} for t in failures],
    )
    assert least < bound.of([*rows, {"times": 1, "status": False}]) / bound.of(rows) < most


def test_exception_more_trials_can_lower_the_upper_series_bracket():
    bound = Bound("ZF_LCB_SERIES", data.ELEMENTS, {"bracket": "upper"})
    # The equivalent failures, 9.5% of the fewest trials, are rounded down: to 0 of 10, and to 1 of 11.
    before, after = (bound.of([{"trials": n, "failures": 0}, {"trials": 200, "failures": 19}]) for n in (10, 11))
    assert (before, after) == pytest.approx((0.1 ** (1 / 10), stats.beta.ppf(0.1, 10, 2))) and after < before
