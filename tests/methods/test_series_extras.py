"""Verification, shape ranges and plans."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.methods.refusals import refused
from tests.support import SHAPES, TIMES, UNITS
from zfxl.methods import series
from zfxl.methods.series import ComponentTests, cheapest_plan, lower_bound

PUMP = ComponentTests(UNITS, TIMES, SHAPES)
METHODS = ["lfg", "imp1", "imp2a", "imp2b"]
# From an independent mpmath computation.
PUMP_IMP1 = 0.9803969023157436


def test_the_simulation_scatters_about_the_exact_value_as_its_standard_error_says():
    runs = [series.imp1_by_simulation(PUMP, 200, 0.9, draws=5000, seed=seed) for seed in range(200)]
    misses, stated = np.array([run.bound - PUMP_IMP1 for run in runs]), np.mean([run.standard_error for run in runs])
    assert misses.std() == pytest.approx(stated, rel=0.15) and abs(misses.mean()) < 3 * stated / math.sqrt(200)


def test_the_simulation_repeats_whatever_the_row_order_or_batch_size(monkeypatch):
    first = series.imp1_by_simulation(PUMP, 200, 0.9)
    monkeypatch.setattr(series.verification, "_VARIATES_AT_ONCE", 10_000)
    again = series.imp1_by_simulation(ComponentTests(UNITS[::-1], TIMES[::-1], SHAPES[::-1]), 200, 0.9)
    assert (again.bound, again.standard_error) == pytest.approx((first.bound, first.standard_error), rel=1e-12)


@pytest.mark.parametrize(("draws", "id"), [(20_000_001, "too_many"), (50, "too_few_draws")])
def test_draws_are_bounded(draws, id):
    with refused(id, "draws"):
        series.imp1_by_simulation(PUMP, 200, 0.9, draws=draws)


def test_ltz_is_exact_for_equal_weights():
    assert series.imp1_by_ltz(ComponentTests([30] * 6, 500, 1.5), 100, 0.9) == pytest.approx(0.9727270745544808)


@given(st.lists(st.tuples(st.integers(1, 20), st.floats(10, 500)), min_size=3, max_size=3), st.sampled_from(METHODS))
@settings(max_examples=15)
def test_the_robust_bound_is_the_worst_over_a_grid_of_shapes(rows, method):
    units, times = zip(*rows, strict=True)
    robust = series.robust_lower_bound(units, times, 0.5, [3, 3, 2], 120, 0.9, method=method, component=["a", "a", "b"])
    worst = min(
        lower_bound(ComponentTests(units, times, [a, a, b], ["a", "a", "b"]), 120, 0.9, method=method)
        for a, b in itertools.product(np.linspace(0.5, 3, 201), (0.5, 1, 2))
    )
    assert worst - 1e-4 <= robust <= worst + 1e-12


def test_shape_ranges_are_checked():
    with refused("exceeds_other_argument", "shape_min", 2):
        series.robust_lower_bound(5, 100, [1, 3], 2, 50, 0.9)
    with refused("pooled_rows_differ", "shape_max", 2):
        series.robust_lower_bound(5, 100, 1, [2, 3], 50, 0.9, component="a")


def check_no_unit_to_spare(units, meets):
    assert meets(units)
    assert not any(meets(units - step) for step in np.eye(len(units), dtype=int)[units > 1])


components = st.tuples(
    st.floats(100, 600), st.floats(0.8, 3), st.sampled_from([1, 1, 2, 3.7, 10, 150]), st.integers(1, 2)
)


@given(
    st.lists(components, min_size=1, max_size=4), st.floats(0.5, 0.9), st.floats(0.3, 0.999), st.sampled_from(METHODS)
)
@settings(max_examples=40)
def test_the_plan_is_as_cheap_as_brute_force(rows, reliability, confidence, method):
    times, shapes, cost, quantity = map(np.array, zip(*sorted(rows, key=lambda row: -row[2]), strict=True))

    def meets(units):
        tests = ComponentTests(units, times, shapes, quantity=quantity)
        return lower_bound(tests, 100, confidence, method=method) >= reliability

    def exists(chosen, budget):
        """Whether any plan that begins so costs no more than the budget."""
        rest = cost[len(chosen) :]
        most = ((budget - rest.sum()) // rest + 1).astype(int)
        if most.min() < 1 or not meets([*chosen, *most]):
            return False
        return rest.size == 1 or any(exists([*chosen, n], budget - n * rest[0]) for n in range(1, most[0] + 1))

    units = cheapest_plan(times, shapes, 100, reliability, confidence, method=method, cost=cost, quantity=quantity)
    check_no_unit_to_spare(units, meets)
    if units.sum() < 90:
        assert not exists([], min(cost @ units / 1.01, cost @ units - cost.min()) - 1e-9)


@pytest.mark.parametrize("method", METHODS)
def test_a_large_plan_has_no_unit_to_spare_in_any_row_order(method):
    random = np.random.default_rng(1)
    times, shapes, cost = random.uniform(500, 9000, 150), random.uniform(1, 3, 150), random.integers(1, 20, 150)
    units = cheapest_plan(times, shapes, 200, 0.9, 0.9, method=method, cost=cost)
    check_no_unit_to_spare(
        units, lambda n: lower_bound(ComponentTests(n, times, shapes), 200, 0.9, method=method) >= 0.9
    )
    reverse = cheapest_plan(times[::-1], shapes[::-1], 200, 0.9, 0.9, method=method, cost=cost[::-1])
    assert reverse[::-1].tolist() == units.tolist()


def test_a_plan_past_the_limit_is_refused():
    with refused("sample_size_too_large", "reliability"):
        cheapest_plan([1, 2], 5, 1e4, 0.99, 0.9)


@pytest.mark.parametrize("method", METHODS)
def test_exact_ties_do_not_round_up(method):
    for percent, units in itertools.product(range(30, 100), range(1, 6)):
        confidence = float(1 - Fraction(percent, 100) ** units)
        assert cheapest_plan(100, 1, 100, percent / 100, confidence, method=method).tolist() == [units]


@pytest.mark.parametrize("method", METHODS[1:])
def test_a_component_that_costs_almost_nothing_takes_the_testing(method):
    level = math.sqrt(0.9) if method == "imp2a" else 0.9
    with_the_other_free = math.log(1 - level) / math.log(0.99)
    assert cheapest_plan([100, 100], 1, 100, 0.99, 0.9, method=method, cost=[1, 1e8])[1] < 1.01 * with_the_other_free
