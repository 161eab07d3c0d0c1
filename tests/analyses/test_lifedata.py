"""The data are Malinovsky and Belotserkovskii's. Expected values are from independent computations."""

import numpy as np
import pytest

from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, cautions, numbers, series

EARLY = [[time, "F", 1] for time in (150, 320, 500, 700, 900)]


@pytest.mark.parametrize(
    ("inputs", "bound"),
    [
        ({}, 0.7387931678615517),
        ({"method": "LR"}, 0.6739179992628007),
        ({"method": "wald", "model": "weibull"}, 0.7019130741639857),
        ({"known_scale": 1 / 0.035, "prior_mean": 0.3, "prior_sd": 0.04}, 0.8270303726468722),
    ],
)
def test_each_method_and_its_curve(inputs, bound):
    found = analysed("lifedata", mission_time=20.3, **inputs)
    assert (found.results["lcb"], found.verdict) == (pytest.approx(bound, rel=1e-5), "FAIL")
    curve = series(found, "reliability", "bound")
    assert curve.name.lower().endswith(inputs.get("method", "bayes").lower())
    assert np.interp(20.3, curve.x, curve.y) == pytest.approx(bound, rel=1e-5)


def test_the_parameters_need_no_mission():
    found = analysed("lifedata", mission_time=None)
    assert numbers(found, "shape scale") == pytest.approx([0.424068, 30.8972], rel=2e-6)
    assert (found.banner.headline, found.summary["Birnbaum–Saunders shape (α)"]) == ("RESULT", "0.4241")


@pytest.mark.parametrize("method", ["Bayes", "LR"])
def test_weibayes_takes_over_when_nothing_can_be_fitted_but_only_with_the_users_shape(method):
    rows, inputs = [[500, "S", 10]], {"mission_time": 500, "confidence": 0.95, "required": 0.7, "method": method}
    assert_withheld(analysed("lifedata", rows, **inputs), "shape_not_estimable")
    found = analysed("lifedata", rows, known_shape=2, **inputs)
    assert found.results["lcb"] == pytest.approx(0.05**0.1) and "Weibayes, β = 2" in found.statement
    assert_cautioned(found, "weibayes_used")


def test_the_bayesian_method_asks_for_a_prior_and_notices_one_from_the_other_model():
    assert_withheld(analysed("lifedata", shape_min=None), "prior_missing")
    assert "shape_outside_prior" in cautions(analysed("lifedata", model="Weibull"))


def test_the_sentence_states_a_known_location():
    found = analysed("lifedata", model="Weibull", method="LR", known_location=14.9)
    assert "Weibull, likelihood ratio, known location 14.9)" in found.statement


def test_plotting_positions_are_mean_ranks_and_allow_for_suspensions_and_ties():
    found = analysed("lifedata", [[30, "F", 1], [10, "F", 2], [20, "S", 1], [10, "F", 1], [40, "S", None]])
    points = series(found, "probability", "observed")
    assert (points.x.tolist(), 1 - points.y) == ([10, 30], pytest.approx([4 / 7, 4 / 7 * 2 / 3]))


@pytest.mark.parametrize(
    ("rows", "inputs", "expected"),
    [
        ([*EARLY, [3000, "S", 15]], {"known_shape": 3}, ["too_many_early_failures", "5 of 20 units failed within"]),
        ([[500, "S", 900]], {"known_shape": 2}, ["mission_extrapolated"]),
        ([[1100, "S", 3]], {"known_shape": 25}, ["shape_too_steep", "shape of 25 is steeper"]),
        ([[5900, "F", 1], [6000, "S", 2]], {"model": "Weibull", "method": "LR"}, ["shape_from_one_failure"]),
    ],
)
def test_a_pass_that_the_data_speak_against_is_not_clean(rows, inputs, expected):
    inputs = {"method": "Weibayes", "mission_time": 1000, "required": 0.8} | inputs
    assert_cautioned(analysed("lifedata", rows, **inputs), *expected)


def test_an_early_failure_that_the_bound_allows_for_is_no_news():
    rows = [EARLY[0], [3000, "S", 19]]
    found = analysed("lifedata", rows, method="Weibayes", known_shape=1, mission_time=1000, required=0.8)
    assert (found.verdict, found.check, found.state) == ("PASS", "OK", "pass")


def test_weibull3_with_bayes_names_the_combination():
    assert_withheld(analysed("lifedata", model="Weibull3", method="Bayes"), "bayes_with_weibull3")
