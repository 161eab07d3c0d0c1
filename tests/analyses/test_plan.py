import math

import pytest
from scipy import stats

from tests.analyses.cases import analysed, assert_withheld, numbers, percentage


@pytest.mark.parametrize(("units", "verdict", "headline"), [(86, "PASS", "TEST PLAN"), (85, "FAIL", "TOO SMALL")])
def test_without_replacement(units, verdict, headline):
    # From the readme of the weibull package.
    found = analysed("plan", confidence=0.95, mission_time=100, test_time=48, shape=1.5, failures=0, units=units)
    assert (found.verdict, found.banner.headline) == (verdict, headline)
    assert numbers(found, "units_needed risk_units") == [86, 128]


def test_with_replacement():
    found = analysed("plan", replaced="yes", shape=1, failures=2, required=math.exp(-0.5), test_time=1000, units=2)
    # From the RePyability guide: 5322.3 h for an MTBF of 1000 h.
    assert found.verdict == "FAIL"
    assert numbers(found, "units_needed time_needed") == pytest.approx([6, 5322.3 / 2], abs=0.05)
    assert_withheld(analysed("plan", replaced="yes"), "replacement_needs_constant_rate")
    assert_withheld(analysed("plan", failures=20), "every_unit_may_fail")


def assert_solved(found, words):
    assert (found.verdict, found.banner.headline) == ("CHECK INPUT", "RESULT")
    assert words in found.statement and found.obstacle.id == "plan_incomplete"


def test_it_solves_for_a_blank_sample_size():
    found = analysed("plan", units=None, failures=0)
    assert found.results["units_needed"] == math.ceil(math.log(0.1) / (1.5**2 * math.log(0.9))) == 10
    assert_solved(found, "test 10 units for 750 h each")
    assert "time_needed" not in found.results
    assert analysed("plan", units=10, failures=0).verdict == "PASS"


def test_it_solves_for_a_blank_duration_and_rounds_it_up():
    found = analysed("plan", test_time=None, failures=0)
    assert found.results["time_needed"] == pytest.approx(500 * (math.log(0.1) / (20 * math.log(0.9))) ** 0.5)
    assert_solved(found, "test 20 units for 522.7 h each")
    assert "units_needed" not in found.results
    assert [analysed("plan", test_time=hours, failures=0).verdict for hours in (522.6, 522.7)] == ["FAIL", "PASS"]


def test_a_test_of_one_mission_needs_no_shape_and_any_other_asks_for_it():
    assert_solved(analysed("plan", units=None, test_time=None, shape=None, failures=0), "test 22 units for 500 h each")
    assert analysed("plan", units=22, test_time=100, acceleration=5, shape=None, failures=0).verdict == "PASS"
    for blank in ({}, {"units": None}, {"test_time": None}):
        assert_withheld(analysed("plan", shape=None, **blank), "shape_missing")


def test_the_plans_by_failures_allowed():
    rows = analysed("plan").tables["by_failures"].rows
    assert [int(row[0]) for row in rows] == list(range(11))
    # Brute force on the binomial law: a unit survives the test with a probability of R^2.25.
    for failures, (_, units, chance, duration) in enumerate(rows):
        assert int(units) == next(n for n in range(1, 99) if stats.binom.cdf(failures, n, 1 - 0.9**2.25) <= 0.1)
        assert 0 <= stats.binom.cdf(failures, int(units), 1 - 0.975**2.25) - percentage(chance) < 1e-3
        assert 0.099 < stats.binom.cdf(failures, 20, 1 - 0.9 ** ((float(duration) / 500) ** 2)) <= 0.1


@pytest.mark.parametrize(
    ("inputs", "allowed", "words"),
    [({}, 2, "with at most 2 failures."), ({"mtbf_failures": 0}, 0, "with no failures.")],
)
def test_the_mtbf_plan_says_which_failures_it_allows(inputs, allowed, words):
    found = analysed("plan", failures=2, **inputs)
    assert found.results["mtbf_time"] == pytest.approx(500 * stats.chi2.ppf(0.9, 2 * allowed + 2))
    assert found.notes["mtbf"].endswith(words) and "with at most 2 failures." in found.notes["prior"]


@pytest.mark.parametrize(("stopped", "freedom"), [("time", 14), ("failure", 12)])
def test_the_mtbf_of_a_completed_test(stopped, freedom):
    found = analysed("plan", stopped=stopped)
    assert found.results["lcb_mtbf"] == pytest.approx(20_000 / stats.chi2.ppf(0.9, freedom))


@pytest.mark.parametrize(("replaced", "shape"), [("no", 2), ("yes", 1)])
def test_a_factor_multiplies_the_test_duration(replaced, shape):
    quick = analysed("plan", test_time=150, acceleration=5, replaced=replaced, shape=shape)
    slow = analysed("plan", replaced=replaced, shape=shape)
    assert quick.results["units_needed"] == slow.results["units_needed"]
    assert 5 * quick.results["time_needed"] == pytest.approx(slow.results["time_needed"])
    assert "assuming an acceleration factor of 5" in quick.statement
    assert "factor of 5" in quick.description["Acceleration"] and "Acceleration" not in slow.description


def test_the_mean_life_plan():
    found = analysed("plan", mean_life=75, confidence=0.95, test_time=20, acceleration=3, shape=1.5, failures=0)
    assert found.results["mean_life_units"] == math.ceil(-math.log(0.05) / (60 * math.gamma(5 / 3) / 75) ** 1.5) == 5


def test_a_bad_side_calculation_leaves_the_verdict_alone():
    found = analysed("plan", risk_good=95, mtbf=None)
    assert (found.verdict, found.check) == ("PASS", "OK") and not {"risk_units", "mtbf_time"} & found.results.keys()
    assert [found.unanswered[key].severity for key in ("two_risks", "mtbf")] == ["error", "to do"]
    # The sheet colours an answer by these prefixes.
    assert found.notes["two_risks"].startswith("Check input: Upper test reliability")
    assert found.notes["mtbf"].startswith("Next: fill in MTBF")
