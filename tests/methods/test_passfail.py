import mpmath as mp
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tests.methods.refusals import refused
from zfxl.methods import cycles, passfail

elements = st.lists(st.tuples(st.integers(5, 200), st.integers(0, 5)), min_size=1, max_size=6)
levels = st.floats(0.05, 0.9999)


@given(st.integers(1, 5000), st.floats(0, 1), st.floats(0.51, 0.9999))
def test_the_bounds_are_scipys_exact_interval(trials, share, confidence):
    failures = round(share * trials)
    interval = stats.binomtest(trials - failures, trials).proportion_ci(2 * confidence - 1)
    bounds = passfail.lower_bound(trials, failures, confidence), passfail.upper_bound(trials, failures, confidence)
    assert bounds == pytest.approx(tuple(interval), abs=1e-11)


@pytest.mark.parametrize(("trials", "failures"), [(10**8, 999), (10**10, 999), (10**9, 3)])
def test_large_counts_against_mpmath(trials, failures):
    with mp.workdps(40):
        p = 1 - mp.mpf(passfail.lower_bound(trials, failures, 0.9))
        chance = mp.fsum(mp.binomial(trials, k) * p**k * (1 - p) ** (trials - k) for k in range(failures + 1))
    assert float(chance) == pytest.approx(0.1, rel=1e-6)


@given(elements, levels, levels)
def test_the_bracket_is_ordered_falls_with_confidence_and_ignores_row_order(table, one, other):
    trials, failures = zip(*table, strict=True)
    low, high = sorted((one, other))
    bound = passfail.series_lower_bound(trials, failures, low)
    assert passfail.series_lower_bound(trials, failures, high) <= bound + 1e-14
    assert bound <= passfail.series_lower_bound(trials, failures, low, bracket="upper") + 1e-14
    assert bound == passfail.series_lower_bound(trials[::-1], failures[::-1], low)
    more = [n + 1 for n in trials]
    assert passfail.series_lower_bound(trials, failures, 0.9) <= passfail.series_lower_bound(more, failures, 0.9)


def test_trust_needs_every_element():
    # The upper bounds are 1 and 0.7776 (scipy.stats).
    assert not passfail.accepts([5, 10], [0, 5], 0.78, 0.95, rule="trust")
    assert passfail.accepts([5, 10], [0, 5], 0.77, 0.95, rule="trust")


def test_no_trials_show_only_a_floor():
    assert passfail.lower_bound(0, 0, 0.95, floor=0.9) == 0.9
    with refused("out_of_range", "trials"):
        passfail.accepts(0, 0, 0.9, 0.95, rule="trust")


@pytest.mark.parametrize("status", [[1, 1, 1], [1, 0, 1]])
def test_cycles_are_geometric(status):
    runs, failures = cycles.Runs([12, 0, 48], status), sum(status)
    law = stats.geom(failures / (60 + failures), loc=-1)
    assert cycles.probability(runs, [0, 7]) == pytest.approx(law.pmf([0, 7]))
    assert cycles.reliability(runs, [0, 7]) == pytest.approx(law.sf([-1, 6]))
    assert cycles.lower_bound(runs, 7, 0.9) == pytest.approx(stats.beta.ppf(0.1, 60, 3) ** 7)


def test_cycles_at_the_edges():
    assert cycles.lower_bound(cycles.Runs(10**12, 0), 10**12, 0.9) == pytest.approx(0.1, rel=1e-10)
    assert cycles.lower_bound(cycles.Runs([0, 0]), [0, 1], 0.9).tolist() == [1, 0]
    with refused("no_failures_in_cycles", "status"):
        cycles.reliability(cycles.Runs(50, 0), 10)
