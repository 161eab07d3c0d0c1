import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tests.methods.refusals import refused
from zfxl.methods.redundancy import SubsystemTests, guaranteed_life, lower_bound, volumes_needed

subsystems = st.tuples(st.integers(1, 30), st.floats(10, 5000), st.integers(0, 3), st.integers(1, 2))
tables, levels = st.lists(subsystems, min_size=1, max_size=6), st.floats(0.05, 0.9999)
methods = st.sampled_from(["asymptotic", "exact"])


def system(table):
    return SubsystemTests(*zip(*table, strict=True))


@pytest.mark.parametrize("t", [5, 60, 400, 3000])
def test_the_exact_bound_is_the_worst_system_in_the_confidence_set(t):
    units, times, copies, needed = np.array([10, 8, 7]), np.array([200, 300, 150]), [3, 2, 4], [2, 1, 2]
    tests = SubsystemTests(units, times, [0, 1, 1], copies, needed=needed, standby=["hot", "Cold", "cold"])
    shares = np.array([(a, b, 40 - a - b) for a, b in itertools.product(range(41), repeat=2) if a + b <= 40]) / 40
    hazards = shares * stats.chi2.ppf(0.9, 6) / 2 / (units * times) * t
    hot = stats.binom.sf(1, 3, np.exp(-hazards[:, 0]))
    systems = hot * stats.poisson.cdf(1, hazards[:, 1]) * stats.poisson.cdf(2, 2 * hazards[:, 2])
    assert lower_bound(tests, t, 0.9) == pytest.approx(systems.min(), rel=1e-10, abs=0)


@given(tables, levels, levels, methods)
def test_the_guaranteed_life_is_where_the_bound_crosses_q(table, q, confidence, method):
    life = guaranteed_life(system(table), q, confidence, method=method)
    assert q <= lower_bound(system(table), life, confidence, method=method) < q + 1e-10


@given(tables, levels, levels, methods, st.floats(1, 3))
def test_more_testing_helps_and_more_confidence_costs(table, one, other, method, longer):
    low, high = sorted((one, other))
    more = [(n + 1, time * longer, failures, copies) for n, time, failures, copies in table]
    lives = [
        guaranteed_life(system(rows), 0.9, level, method=method)
        for rows, level in ((table, high), (table, low), (more, low))
    ]
    assert lives[0] <= lives[1] * (1 + 1e-10) and lives[1] < lives[2]


@given(tables, methods, st.sampled_from([1e-9, 60, 1e12]))
def test_time_unit_and_row_order_change_nothing(table, method, factor):
    other = [(n, time * factor, failures, copies) for n, time, failures, copies in reversed(table)]
    expected = factor * guaranteed_life(system(table), 0.9, 0.9, method=method)
    assert guaranteed_life(system(other), 0.9, 0.9, method=method) == pytest.approx(expected, rel=1e-10, abs=0)


@given(st.lists(st.tuples(st.integers(1, 2), st.floats(0.01, 100)), min_size=1, max_size=5), levels, levels, methods)
def test_planned_volumes_are_just_enough(rows, q, confidence, method):
    copies, cost = zip(*rows, strict=True)
    volumes = volumes_needed(copies, q, 60, confidence, method=method, cost=cost)
    life = guaranteed_life(SubsystemTests(1, volumes, 0, copies), q, confidence, method=method)
    assert life == pytest.approx(60, rel=1e-10) and life >= 60 * (1 - 1e-12)


def test_no_point_of_the_boundary_is_cheaper():
    volumes, a = volumes_needed([1, 2], 0.9, 60, 0.95, cost=[3, 11]), -60 * np.log(0.05)
    duplicated = np.geomspace(1.0001, 50, 100_000) * a / np.sqrt(-np.log(0.9))
    single = a / (-np.log(0.9) - (a / duplicated) ** 2)
    assert volumes @ [3, 11] == pytest.approx((3 * single + 11 * duplicated).min(), rel=1e-8)


@pytest.mark.parametrize(
    ("failures", "options", "fault"),
    [
        (0, {"needed": [1, 3]}, ("exceeds_other_argument", "needed", 2)),
        ([1, 0], {"shape": [1, 2]}, ("unsupported_combination", "shape", 2)),
        (0, {"shape": 2, "standby": "cold"}, ("unsupported_combination", "shape")),
        (0, {"standby": ["hot", "warm"]}, ("unknown_choice", "standby", 2)),
    ],
)
def test_refusals(failures, options, fault):
    with refused(*fault):
        SubsystemTests([5, 5], 100, failures, 2, **options)


@pytest.mark.parametrize("method", ["exact", "published"])
@pytest.mark.parametrize(
    ("failures", "failed_at", "total_time"), [(1, 100, 14_100), (1, None, 14_000), (2, 900, 8800), (3, 900, 2700)]
)
def test_a_unit_that_was_not_replaced_counts_up_to_the_first_failure(method, failures, failed_at, total_time):
    per_hour = -np.log(0.9) / (stats.chi2.ppf(0.9, 2 * failures + 2) / 2)
    for replaced, hours in ((False, total_time), (True, 21_000)):
        tests = SubsystemTests(3, 7000, failures, 1, replaced=replaced, failure_time=failed_at)
        assert guaranteed_life(tests, 0.9, 0.9, method=method) == pytest.approx(per_hour * hours, rel=1e-10)


def test_a_duplicated_subsystem_without_replacement():
    tests = SubsystemTests([30, 4], [9000, 500], [0, 1], [1, 2], replaced=False, failure_time=[np.nan, 200])
    hazard = 50 * stats.chi2.ppf(0.9, 4) / 2 / (3 * 500 + 200)
    assert lower_bound(tests, 50, 0.9) == pytest.approx(1 - (1 - np.exp(-hazard)) ** 2, rel=1e-10)


@pytest.mark.parametrize(("units", "expected_failures"), [(3, 2.25), (3, 5.5), (10, 2.25), (10, 3.85), (10, 6.8)])
def test_without_replacement_the_bound_covers_the_truth_only_if_it_is_told(units, expected_failures):
    """`expected_failures` is what the test would see if failed units were replaced."""
    rate, runs = expected_failures / units, 1000
    lives = np.random.default_rng(0).exponential(1 / rate, (runs, units))

    def coverage(**options):
        tests = (
            SubsystemTests(units, 1, (run < 1).sum(), 1, failure_time=run.min() * (run.min() < 1), **options)
            for run in lives
        )
        return np.mean([lower_bound(each, 0.1, 0.9) <= np.exp(-0.1 * rate) for each in tests])

    least = 0.9 - 3 * np.sqrt(0.09 / runs)
    assert coverage(replaced=False) >= least
    assert expected_failures < 4 or coverage(replaced=True) < least
