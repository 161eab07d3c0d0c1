import math

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from tests.methods.refusals import refused
from tests.support import PUMP_IMP2B, SHAPES, TIMES, UNITS
from zfxl.methods import Refusal, series
from zfxl.methods.series import ComponentTests, lower_bound, optimal_split, reliable_life

METHODS = ["imp2a", "imp2b", "imp1", "lfg"]
PUMP = ComponentTests(UNITS, TIMES, SHAPES)

rows = st.lists(st.tuples(st.integers(1, 200), st.floats(10, 5000), st.floats(0.3, 6)), min_size=1, max_size=8)
confidences, times, methods = st.floats(0.01, 0.999999), st.floats(1, 2000), st.sampled_from(METHODS)


def system(table):
    return ComponentTests(*zip(*table, strict=True))


def test_imp2b_is_the_constrained_minimum_that_a_general_optimiser_finds():
    weights = 1 / (np.array(UNITS) * (np.array(TIMES) / 200) ** np.array(SHAPES))

    def levels(free):
        return 0.9 ** (np.exp(free) / np.exp(free).sum())

    best = optimize.minimize(lambda free: -1e3 * weights @ np.log1p(-levels(free)), np.zeros(5), tol=1e-12)
    assert lower_bound(PUMP, 200, 0.9) == pytest.approx(math.exp(-best.fun / 1e3), rel=1e-10)
    assert optimal_split(PUMP, 200, 0.9) == pytest.approx(levels(best.x), rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_time_to_the_shape_does_not_overflow(method):
    tests = ComponentTests([3, 4], [1e300, 0.999e300], 900, component="pooled")
    exposure = sum(n * (mp.mpf(time) / mp.mpf(0.998e300)) ** 900 for n, time in ((3, 1e300), (4, 0.999e300)))
    assert lower_bound(tests, 0.998e300, 0.9, method=method) == pytest.approx(float(mp.mpf("0.1") ** (1 / exposure)))
    assert lower_bound(tests, [0, 1e-300, 1.7e308], 0.9, method=method).tolist() == [1, 1, 0]


def test_quantity_multiplies_the_weight():
    assert lower_bound(ComponentTests(22, 100, 2, quantity=3), 100, 0.9) == pytest.approx(0.1 ** (3 / 22))


def test_pooling_ignores_case_and_spaces_but_never_joins_unlabelled_rows():
    tests = ComponentTests(5, 100, 2, ["Seal", " seal ", None, None, "", math.nan, math.nan])
    assert tests.component_of_row.tolist() == [0, 0, 1, 2, 3, 4, 5]
    assert tests.weights(100) == pytest.approx([0.1, 0.2, 0.2, 0.2, 0.2, 0.2])


def test_a_data_frame_works():
    frame = pd.DataFrame({"units": UNITS, "test_time": TIMES, "shape": SHAPES, "component": list("abcde")})
    assert lower_bound(ComponentTests(**frame), 200, 0.9) == pytest.approx(PUMP_IMP2B)


def test_the_result_has_the_shape_of_t_and_long_curves_are_chunked(monkeypatch):
    monkeypatch.setattr(series.bounds, "_CHUNK", 10)
    curve = lower_bound(PUMP, np.array([[0, 200, 200], [200, 200, 200]]), 0.9)
    assert curve == pytest.approx(np.array([[1] + [PUMP_IMP2B] * 2, [PUMP_IMP2B] * 3]))


@pytest.mark.parametrize(
    ("call", "fault"),
    [
        (lambda: ComponentTests([5, 2.5], 100, 2), ("out_of_range", "units", 2)),
        (lambda: ComponentTests(5, [100, math.nan], 2), ("out_of_range", "test_time", 2)),
        (lambda: ComponentTests([5, 6], [1, 2, 3], 2), ("unequal_lengths", "test_time")),
        (lambda: ComponentTests([], [], []), ("wrong_layout", "units")),
        (lambda: ComponentTests(5, 100, 2, ["a", "a"], [1, 2]), ("pooled_rows_differ", "quantity", 2)),
        (lambda: ComponentTests([5] * 10_001, 100, 2), ("too_many", "units")),
        (lambda: lower_bound(PUMP, 200, 90), ("out_of_range", "confidence")),
        (lambda: lower_bound(PUMP, -1, 0.9), ("out_of_range", "t")),
        (lambda: lower_bound(PUMP, 200, 0.9, method="best"), ("unknown_choice", "method")),
        (lambda: lower_bound(ComponentTests([5] * 2000, 100, 2), [1] * 5001, 0.9), ("too_many", "t")),
        (lambda: reliable_life(ComponentTests(10**9, 1e300, 0.001), 0.5, 0.9), ("result_out_of_range", "reliability")),
    ],
)
def test_refusals(call, fault):
    with refused(*fault):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ComponentTests([5, 6], [1, 2, 3], 2), "it has 3 rows, but units has 2"),
        (lambda: ComponentTests(5, 100, 2, ["a", "a"], [1, 2]), "2 differs from 1"),
        (lambda: lower_bound(PUMP, 200, 90), "Type 90% or 0.9"),
        (lambda: lower_bound(PUMP, 200, 0.9, method="best"), "lfg, imp1, imp2a, imp2b"),
        (lambda: lower_bound(ComponentTests([5] * 2000, 100, 2), [1] * 5001, 0.9), "limit of 5,000"),
    ],
)
def test_a_refusal_quotes_the_values_and_the_choices(call, message):
    with pytest.raises(Refusal, match=message):
        call()


@given(rows, times, confidences)
def test_the_four_bounds_are_ordered(table, t, confidence):
    bounds = [lower_bound(system(table), t, confidence, method=method) for method in METHODS]
    assert np.all(np.diff(bounds) >= -1e-12)


@given(rows, times, confidences, methods, st.integers(0, 5), st.floats(1, 3))
def test_more_testing_never_lowers_a_bound(table, t, confidence, method, extra_units, longer):
    more = [(table[0][0] + extra_units, table[0][1] * longer, table[0][2]), *table[1:]]
    before, after = (lower_bound(system(rows), t, confidence, method=method) for rows in (table, more))
    assert after >= before - 1e-12


@given(rows, times, confidences, confidences, methods)
def test_more_confidence_never_raises_a_bound(table, t, one, other, method):
    low, high = (lower_bound(system(table), t, level, method=method) for level in sorted((one, other)))
    assert high <= low + 1e-12


@given(rows, times, confidences, methods, st.sampled_from([1e-6, 60, 3.6e9]), st.randoms())
def test_time_unit_and_row_order_change_nothing(table, t, confidence, method, factor, random):
    other = random.sample([(n, time * factor, shape) for n, time, shape in table], len(table))
    expected = lower_bound(system(table), t, confidence, method=method)
    assert lower_bound(system(other), t * factor, confidence, method=method) == pytest.approx(expected, abs=1e-11)


@given(rows, times, confidences)
def test_the_levels_multiply_to_the_confidence(table, t, confidence):
    assert optimal_split(system(table), t, confidence).prod() == pytest.approx(confidence, rel=1e-12)


@given(rows, st.floats(0.05, 0.9999), confidences, methods)
def test_reliable_life_meets_the_requirement_and_no_longer_time_does(table, reliability, confidence, method):
    life = reliable_life(system(table), reliability, confidence, method=method)
    assert lower_bound(system(table), life, confidence, method=method) >= reliability
    assert lower_bound(system(table), life * (1 + 1e-8), confidence, method=method) < reliability
