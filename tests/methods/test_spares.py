"""Unlike subsystems that back each other up."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tests.methods.refusals import refused
from zfxl.methods.redundancy import SubsystemTests, guaranteed_life, lower_bound

row = st.tuples(st.integers(1, 20), st.floats(50, 5000), st.integers(1, 4), st.integers(0, 2), st.booleans())
times = st.sampled_from([1e-3, 20, 600, 1e4, 1e7])


def of(rows, failures=0, group="g"):
    units, hours, needed, spare, cold = map(np.array, zip(*rows, strict=True))
    standby = ["cold" if each else "hot" for each in cold]
    failed = [failures] + [0] * (len(rows) - 1)
    return SubsystemTests(units, hours, failed, needed + spare, needed=needed, standby=standby, group=group)


@given(st.lists(row, min_size=2, max_size=3), st.integers(0, 3), times)
def test_the_optimum_beats_a_brute_force_search(rows, failures, t):
    steps = np.linspace(0, 1, 2001 if len(rows) == 2 else 151)
    shares = np.array([(*s, 1 - sum(s)) for s in itertools.product(steps, repeat=len(rows) - 1) if sum(s) <= 1])
    failing = 1.0
    for (units, hours, needed, spare, cold), share in zip(rows, shares.T, strict=True):
        x = share * stats.gamma.ppf(0.9, failures + 1) * t / (units * hours)
        failing *= stats.poisson.sf(spare, needed * x) if cold else stats.binom.sf(spare, needed + spare, -np.expm1(-x))
    found = lower_bound(of(rows, failures), t, 0.9)
    assert 1 - failing.max() - 0.02 * failing.max() - 1e-12 <= found <= 1 - failing.max() + 1e-12


@given(st.lists(row, min_size=2, max_size=5), times)
def test_a_spare_never_lowers_a_bound(rows, t):
    assert lower_bound(of(rows), t, 0.9) >= lower_bound(of(rows[:-1]), t, 0.9) * (1 - 1e-12)


@given(st.lists(row, min_size=2, max_size=6), st.sampled_from([0.01, 0.9, 0.999999]))
def test_the_life_is_the_inverse(rows, q):
    tests = of(rows, group=["a", "a", None, "B", "b ", "a"][: len(rows)])
    assert lower_bound(tests, guaranteed_life(tests, q, 0.9), 0.9) == pytest.approx(q, rel=1e-8)


def test_two_alike_share_the_allowance_evenly():
    x = -np.log(0.1) / 2 * 600 / 8000
    assert lower_bound(SubsystemTests(8, [1000, 1000], 0, 1, group="p"), 600, 0.9) == pytest.approx(
        1 - np.expm1(-x) ** 2
    )


def test_thousands_of_copies_settle():
    tests = SubsystemTests([5, 9], [100, 900], 0, [10_000, 3], needed=[2, 1], shape=[3, 0.5], group="g")
    assert lower_bound(tests, guaranteed_life(tests, 0.9, 0.9), 0.9) == pytest.approx(0.9)


def test_the_published_method_has_no_groups():
    with refused("unsupported_combination", "method"):
        guaranteed_life(SubsystemTests(8, [1000, 900], 0, 1, group="p"), 0.9, 0.9, method="published")
