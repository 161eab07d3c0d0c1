from fractions import Fraction
from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zfxl.methods import Refusal, plans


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


def test_a_near_tie_does_round_up():
    assert plans.units_needed(0.8, 0.59040000001) == 5


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"life_ratio": 2}, "shape: life_ratio needs"),
        ({"life_ratio": 2, "shape": 2, "floor": 0.5}, "floor: a floor cannot"),
        ({"life_ratio": 1e-9, "shape": 2}, "more than 10\\^12"),
        ({"failures": 100_001}, "failures: 100001"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(Refusal, match=message):
        plans.units_needed(0.9, 0.9, **options)
