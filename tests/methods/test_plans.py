from fractions import Fraction
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tests.methods.refusals import refused
from zfxl.methods import mtbf, passfail, plans


def exact_pass_chance(trials, failures, reliability):
    return sum(
        comb(trials, k) * (1 - reliability) ** k * reliability ** (trials - k) for k in range(min(failures, trials) + 1)
    )


@given(st.integers(1, 99), st.integers(1, 999), st.integers(0, 4), st.integers(0, 60))
def test_the_plan_is_the_smallest_in_exact_arithmetic(percent, per_mille, failures, floor):
    units = plans.units_needed(percent / 100, per_mille / 1000, failures=failures, floor=floor / 100)
    if floor >= percent:
        assert units == 0
        return
    reliability, risk = Fraction(percent - floor, 100 - floor), Fraction(1000 - per_mille, 1000)
    assert exact_pass_chance(units, failures, reliability) <= risk < exact_pass_chance(units - 1, failures, reliability)


@pytest.mark.parametrize("failures", [0, 1, 2])
def test_exact_ties_do_not_round_up(failures):
    for percent in range(5, 100):
        for units in range(failures + 1, 7):
            confidence = 1 - exact_pass_chance(units, failures, Fraction(percent, 100))
            assert plans.units_needed(percent / 100, float(confidence), failures=failures) == units
            assert passfail.accepts(units, failures, percent / 100, float(confidence))


def test_a_near_tie_does_round_up():
    assert plans.units_needed(0.8, 0.59040000001) == 5


@pytest.mark.parametrize(
    ("options", "fault"),
    [
        ({"life_ratio": 2}, ("missing_argument", "shape")),
        ({"life_ratio": 2, "shape": 2, "floor": 0.5}, ("unsupported_combination", "floor")),
        ({"life_ratio": 1e-9, "shape": 2}, ("sample_size_too_large", "reliability")),
        ({"failures": 100_001}, ("out_of_range", "failures")),
    ],
)
def test_refusals(options, fault):
    with refused(*fault):
        plans.units_needed(0.9, 0.9, **options)


reliabilities, confidences, allowed = st.floats(0.05, 0.999999), st.floats(0.05, 0.999999), st.integers(0, 30)


@given(reliabilities, confidences, allowed, st.sampled_from([0, 0.01, 0.04]))
def test_a_plan_meets_its_bound_and_one_unit_fewer_does_not(reliability, confidence, failures, floor):
    units = plans.units_needed(reliability, confidence, failures=failures, floor=floor)
    assert passfail.lower_bound(units, failures, confidence, floor=floor) >= reliability - 1e-14
    assert units == failures + 1 or passfail.lower_bound(units - 1, failures, confidence, floor=floor) < reliability


@given(reliabilities, confidences, allowed, st.integers(1, 500), st.floats(0.5, 5))
def test_the_test_time_is_just_enough_for_its_units(reliability, confidence, failures, extra, shape):
    time = plans.time_needed(reliability, confidence, units=failures + extra, t=100, shape=shape, failures=failures)
    again = plans.units_needed(reliability, confidence, failures=failures, life_ratio=time / 100, shape=shape)
    assert again == failures + extra


@given(st.floats(0.05, 0.99), st.floats(0.3, 0.9), st.floats(0.01, 0.7), st.floats(0.01, 0.7))
def test_the_two_risk_plan_is_the_smallest_by_brute_force(good, ratio, producer, consumer):
    plan = plans.two_risk_plan(good, good * ratio, producer_risk=producer, consumer_risk=consumer)
    units = np.arange(1, plan.units + 1)
    fewest_allowed = stats.binom.ppf(1 - producer * (1 + 1e-12), units, 1 - good)
    works = stats.binom.cdf(fewest_allowed, units, 1 - good * ratio) <= consumer * (1 + 1e-12)
    assert (units[works].tolist(), fewest_allowed[-1]) == ([plan.units], plan.failures)
    assert plan.producer_risk == pytest.approx(stats.binom.sf(plan.failures, plan.units, 1 - good))
    assert plan.consumer_risk == pytest.approx(stats.binom.cdf(plan.failures, plan.units, 1 - good * ratio))


@pytest.mark.parametrize("planner", [plans.two_risk_plan, mtbf.two_risk_plan])
@pytest.mark.parametrize(("bad", "id"), [(0.9, "not_separable"), (0.95, "not_separable"), (0.89999, "too_close")])
def test_risks_that_cannot_be_separated(planner, bad, id):
    with refused(id, "good"):
        planner(0.9, bad, producer_risk=0.1, consumer_risk=0.1)


@given(reliabilities, confidences, st.floats(0.1, 50), st.floats(0.1, 5), allowed)
def test_the_bayesian_plan_is_the_smallest(reliability, confidence, a, b, failures):
    units = plans.units_needed_bayes(reliability, confidence, prior_a=a, prior_b=b, failures=failures)
    assert stats.beta.sf(reliability, a + units - failures, b + failures) >= confidence - 1e-12
    assert units == failures or stats.beta.sf(reliability, a + units - 1 - failures, b + failures) < confidence


def test_the_oc_curve():
    curve = np.array([0, 0.5, 0.97, 1])
    assert plans.pass_probability(curve, 40, failures=2) == pytest.approx(stats.binom.cdf(2, 40, 1 - curve))


@given(st.floats(1e-3, 1e9), confidences, allowed)
def test_the_mtbf_plan_is_the_chi_square_one_and_meets_its_bound(wanted, confidence, failures):
    time = mtbf.time_needed(wanted, confidence, failures=failures)
    assert time == pytest.approx(wanted * stats.chi2.ppf(confidence, 2 * failures + 2) / 2)
    assert mtbf.lower_bound(time, failures, confidence) >= wanted


@given(st.floats(1.2, 10), st.floats(0.01, 0.4), st.floats(0.01, 0.4))
def test_the_mtbf_risk_plan_keeps_both_risks_and_a_shorter_one_cannot(ratio, producer, consumer):
    plan = mtbf.two_risk_plan(100 * ratio, 100, producer_risk=producer, consumer_risk=consumer)
    assert stats.poisson.cdf(plan.failures, plan.time / 100) == pytest.approx(consumer)
    assert stats.poisson.sf(plan.failures, plan.time / 100 / ratio) == pytest.approx(plan.producer_risk)
    shorter = stats.chi2.isf(consumer, 2 * np.arange(plan.failures) + 2) / 2
    assert plan.producer_risk <= producer and all(
        stats.poisson.sf(np.arange(plan.failures), shorter / ratio) > producer
    )


@given(
    st.integers(500, 999), st.integers(50, 99), st.integers(0, 4), st.sampled_from([0.4, 1, 1.68]), st.floats(0.5, 3)
)
def test_the_bound_of_a_demonstration_is_the_inverse_of_its_plan(per_mille, percent, failures, ratio, shape):
    required, confidence, model = per_mille / 1000, percent / 100, {"life_ratio": ratio, "shape": shape}
    units = plans.units_needed(required, confidence, failures=failures, **model)
    bound = plans.demonstrated_reliability(units, failures, confidence, **model)
    expected = stats.beta.ppf(1 - confidence, units - failures, failures + 1) ** ratio**-shape
    assert bound >= required and bound == pytest.approx(expected, rel=1e-9)
    assert units == 1 or plans.demonstrated_reliability(units - 1, failures, confidence, **model) < required


def test_a_demonstration_that_is_exactly_enough_and_one_in_which_all_failed():
    assert plans.demonstrated_reliability(4, 0, 0.5904) == 0.8
    assert plans.demonstrated_reliability(4, 4, 0.9, life_ratio=1e300, shape=9) == 0
