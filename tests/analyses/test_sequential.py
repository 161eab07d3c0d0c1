"""The plan is from MIL-HDBK-781, whose true risks are published. Other values are from independent computations."""

from unittest import mock

import pytest

from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, cautions, numbers, series
from zfxl.methods.sequential import designing

HANDBOOK = (
    [2.8, 4.18, 5.58, 6.96, 8.34, 9.74, 9.74, 9.74, "N/A"],
    ["N/A", None, 0.7, 2.08, 3.46, 4.86, 6.24, 7.62, 9.74],
)


def with_own_plan(lines=HANDBOOK, failed_at=(), **inputs):
    usual = {"good": 2000, "producer_risk": 0.2, "consumer_risk": 0.2, "plan": "Own multiples", "so_far": 0}
    usual |= {"accept": lines[0], "reject": lines[1]}
    return analysed("sequential", [[time] for time in failed_at], **usual | inputs)


def test_a_handbooks_plan_gets_its_true_risks_and_the_bound_that_allows_for_stopping():
    found = with_own_plan(failed_at=[1000, 3000], so_far=5600)
    assert numbers(found, "true_consumer_risk true_producer_risk") == pytest.approx([0.225, 0.223], abs=5e-4)
    assert numbers(found, "lcb expected_good longest") == pytest.approx([918.05802030, 4822.2052914, 9740])
    assert found.banner.headline == "ACCEPT" and "accepted the product at 5580 h, with 2 failures" in found.statement
    assert_cautioned(found, "risks_exceeded")
    assert found.tables["plan"].rows[2] == ("2", "5580", "700")
    found = with_own_plan(failed_at=[500, 1000, 1900], so_far=2000)
    assert (found.verdict, found.banner.headline) == ("FAIL", "REJECT")
    assert found.results["lcb"] == pytest.approx(366.75573124)


def test_while_it_goes_on():
    found = with_own_plan(failed_at=[1000], so_far=3500)
    assert (found.verdict, numbers(found, "state to_accept")) == ("CONTINUE", ["continue", 680])
    assert found.banner == ("CONTINUE", "not for signing") and "lcb" not in found.results
    path = series(found, "progress", "bound")
    assert list(zip(path.x, path.y, strict=True)) == [(0, 0), (1000, 0), (1000, 1), (3500, 1)]
    assert with_own_plan().results["to_accept"] == 2800


def test_a_failure_later_than_the_total_so_far_advances_the_test():
    found = with_own_plan(failed_at=[1000, 3000], so_far=2900)
    assert (found.verdict, found.results["to_accept"]) == ("CONTINUE", 5580 - 3000)
    assert "after 3000 h, with 2 failures" in found.statement
    assert with_own_plan(failed_at=[500, 1000, 1900], so_far=600).verdict == "FAIL"


def test_an_acceptance_that_only_a_late_failure_shows_is_not_clean():
    assert_cautioned(analysed("sequential", [[1850], [43_200]], so_far=4400), "failures_after_acceptance")


def test_logging_a_failure_does_not_design_the_plan_again():
    analysed("sequential", [], good=3456, so_far=0)
    with mock.patch.object(designing, "Plan", side_effect=AssertionError):
        assert analysed("sequential", [[900]], good=3456, so_far=1000).verdict == "CONTINUE"
        with pytest.raises(AssertionError):
            analysed("sequential", [[900]], good=3457, so_far=1000)


def test_the_plan_and_its_chart_come_before_the_test():
    found = with_own_plan(so_far=None)
    assert_withheld(found, "input_missing", "Total test time")
    accept = series(found, "plan", "accept")
    assert (accept.x[:3].tolist(), accept.y[:3].tolist()) == ([2800, 4180, 5580], [0, 1, 2])
    assert found.tables["plan"].rows[0] == ("0", "2800", "–")


@pytest.mark.parametrize(
    ("lines", "failed_at", "inputs", "expected"),
    [
        (HANDBOOK, (), {"plan": "Own", "so_far": 50}, ["plan_demonstrates_nothing"]),
        (
            HANDBOOK,
            (3000, 1000),
            {"so_far": 5600},
            ["out_of_order", "Data row 2: Total test time or trial number at each failure: 1000"],
        ),
        (
            (HANDBOOK[0][:-1], HANDBOOK[1][:-1]),
            (),
            {},
            ["own_plan_invalid", "Own plan, row for 7 failures, accept column: 9740"],
        ),
        (
            ([2.8, "soon"], [None, 2.8]),
            (),
            {},
            ["own_plan_invalid", 'row for 1 failure, accept column: "soon" is not a number'],
        ),
        (([], []), (), {}, ["own_plan_missing"]),
        (([2800, 4180], [None, None, 4180]), (), {}, ["plan_rejects_good_product"]),
        (HANDBOOK, (), {"plan": "Designed", "good": 900}, ["levels_swapped"]),
        (HANDBOOK, (), {"plan": "Designed", "good": 1010}, ["too_close", "limit of 200 rows"]),
        (
            HANDBOOK,
            (),
            {"plan": "Designed", "kind": "passfail", "good": 99, "bad": 90},
            ["levels_not_reliabilities", "such as 99%"],
        ),
        (HANDBOOK, (), {"plan": "Designed", "good": 0.99, "bad": 0.8}, ["levels_like_reliabilities"]),
    ],
)
def test_a_bad_plan_or_log_gets_no_verdict(lines, failed_at, inputs, expected):
    assert_withheld(with_own_plan(lines, failed_at, **inputs), *expected)


def test_trials():
    inputs = {"kind": "passfail", "good": 0.97, "bad": 0.9, "plan": "Own", "confidence": 0.95, "so_far": 46}
    found = with_own_plan(([29, 46], [None, None, 46]), [12], **inputs)
    assert numbers(found, "true_consumer_risk lcb") == pytest.approx([0.07241238132, 0.88949517808])
    assert "reliability is at least 88.94%" in found.statement


def test_a_plan_that_is_typed_and_not_chosen():
    assert "own_plan_unused" in cautions(with_own_plan(plan="Designed"))
