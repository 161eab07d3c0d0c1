"""Expected values are from scipy.stats and independent computations."""

import pytest
from scipy import stats

from tests.analyses.cases import (
    analysed,
    assert_cautioned,
    assert_withheld,
    numbers,
    percentage,
    series,
)

ROWS = [["a", 35, 0], ["b", 100, 3], ["c", 60, 1]]


def test_elements_in_series():
    found = analysed("passfail", ROWS)
    assert numbers(found, "lcb lcb_upper") == pytest.approx([0.8693936719470965, 0.8933536863528332])
    assert (found.verdict, numbers(found, "trials_needed sample_size failure_count")) == ("FAIL", [22, 195, 4])
    bounds = [stats.beta.ppf(0.1, 97, 4), stats.beta.ppf(0.9, 98, 3)]
    lower, upper = map(percentage, next(row for row in found.tables["elements"].rows if row[0] == "b")[4:6])
    assert 0 <= bounds[0] - lower < 1e-6 and 0 <= upper - bounds[1] < 1e-6
    weakest_first = sorted([0.1 ** (1 / 35), bounds[0], stats.beta.ppf(0.1, 59, 2)])
    assert series(found, "elements", "observed").y == pytest.approx(weakest_first)


@pytest.mark.parametrize(("trials", "verdict"), [(22, "PASS"), (21, "FAIL")])
def test_the_success_run(trials, verdict):
    found = analysed("passfail", [[None, trials, 0]])
    assert (found.verdict, found.results["lcb"]) == (verdict, pytest.approx(0.1 ** (1 / trials)))


def test_the_trust_rule_claims_no_demonstration():
    found = analysed("passfail", ROWS, rule="trust")
    assert found.banner.headline == "NOT REJECTED" and "not a reliability demonstration" in found.title
    assert "does not demonstrate" in found.statement
    assert_cautioned(found, "trust_rule")
    assert analysed("passfail", [["a", 10, 5]], rule="trust").verdict == "FAIL"


def test_missions_that_cannot_fail_are_stated_as_an_assumption():
    found = analysed("passfail", [["a", 8, 0]], floor=0.7, confidence=0.95)
    assert found.results["lcb"] == pytest.approx(0.7 + 0.3 * 0.05 ** (1 / 8))
    assert "assuming that 70% of missions cannot fail" in found.statement
    assert_cautioned(found, "floor_rule")


def test_more_failures_than_trials():
    assert_withheld(
        analysed("passfail", [["a", 8, 0], ["b", 5, 7]]),
        "exceeds_other_argument",
        "Data row 2 (b): Failures: 7 is more than",
    )
