import pytest

from tests.analyses.cases import analysed, assert_cautioned, numbers


def test_the_bound_and_the_estimates():
    runs = [[None, cycles, status] for cycles, status in zip((12, 40, 7, 25, 66), "FSFSS", strict=True)]
    found = analysed("cycles", runs, mission_cycles=10)
    # The bound is from an independent computation.
    assert numbers(found, "lcb estimate cycle_risk") == pytest.approx([0.7029401293638442, (150 / 152) ** 10, 2 / 152])
    assert found.verdict == "FAIL" and "no wear-out" in found.description["Assumptions"]


def test_with_no_failure_there_is_a_bound_and_no_estimate():
    found = analysed("cycles", [[None, 5000, "S"]])
    assert (found.verdict, found.check, found.results["lcb"]) == ("PASS", "OK", pytest.approx(0.1 ** (100 / 5000)))
    assert "estimate" not in found.results and "Reliability, point estimate" not in found.summary


def test_a_pass_that_the_data_speak_against_is_not_clean():
    survivors = [[None, 10_000, "S"]] * 15
    assert_cautioned(
        analysed("cycles", [[None, 20, "F"]] * 5 + survivors), "too_many_early_failures", "5 of 20 units failed within"
    )
    assert_cautioned(analysed("cycles", [[None, 20, "S"]] * 300), "mission_extrapolated")
    # These completed the mission, and failed in the next cycle.
    assert analysed("cycles", [[None, 100, "F"]] * 5 + survivors).state == "pass"
