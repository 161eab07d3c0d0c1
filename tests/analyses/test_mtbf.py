"""Expected values are from scipy.stats and from MIL-HDBK-189's table of factors."""

import numpy as np
import pytest
from scipy import stats

import zfxl
from tests.analyses.cases import (
    analysed,
    assert_cautioned,
    assert_withheld,
    cautions,
    example_rows,
    numbers,
    series,
)
from zfxl.methods import repairable

STEADY = [["A", 900, 1], ["A", 2500, 1], ["A", 3100, 1], ["A", 4000, 0], ["B", 1200, 1], ["B", 2000, 0]]


def log_of(times, end):
    return [[None, time, 1] for time in times] + [[None, end, 0]]


def test_totals():
    found = analysed("mtbf")
    expected = [30200 / 12, 60400 / stats.chi2.ppf(0.9, 26), 60400 / stats.chi2.ppf(0.1, 24)]
    assert numbers(found, "mtbf lcb_mtbf ucb_mtbf") == pytest.approx(expected) and (found.verdict, found.check) == (
        "PASS",
        "OK",
    )
    assert "cannot show whether the rate is constant" in found.description["Method"] and "trend_p" not in found.results
    assert analysed("mtbf", required_mtbf=expected[1] * 1.0001).verdict == "FAIL"


def test_no_failures_give_only_a_lower_bound():
    found = analysed("mtbf", [["A", 4000, 0], ["B", 0, 0]])
    assert (
        found.results["lcb_mtbf"] == pytest.approx(4000 / np.log(10))
        and not {"mtbf", "ucb_mtbf"} & found.results.keys()
    )


def test_a_log_counts_each_unit_to_its_largest_time_and_plots_the_mean_failures():
    found = analysed("mtbf", STEADY, layout="log", required_mtbf=500)
    statistic = 2 * np.log([4000 / 900, 4000 / 2500, 4000 / 3100, 2000 / 1200]).sum()
    assert numbers(found, "total_time mtbf trend_p") == pytest.approx([6000, 1500, 2 * stats.chi2.cdf(statistic, 8)])
    assert found.check == "OK" and series(found, "failures", "readings").y.tolist() == [0.5, 1, 2, 3]
    assert analysed("mtbf", STEADY[::-1], layout="log", required_mtbf=500).check == "OK"


def test_a_fleet_that_is_getting_worse_does_not_pass():
    worsening = log_of([7000, 8200, 8900, 9300, 9600, 9900], 10_000)
    found = analysed("mtbf", worsening, layout="log", required_mtbf=50)
    assert found.results["lcb_mtbf"] > 900 and found.banner == ("FAIL", "failure rate is increasing")
    assert_cautioned(analysed("mtbf", worsening, layout="log", model="growth", required_mtbf=50), "failure_rate_rising")
    improving = log_of([10, 40, 150, 400, 900, 3000], 10_000)
    assert analysed("mtbf", improving, layout="log", required_mtbf=500).state == "pass"


def test_the_growth_bounds_are_the_handbook_s_two_sided_90_percent_interval():
    found = analysed("mtbf", log_of(np.arange(1, 28) ** 1.5, 150), layout="log", model="growth", confidence=0.95)
    lower, estimate, upper = numbers(found, "lcb_mtbf mtbf ucb_mtbf")
    assert [lower / estimate, upper / estimate] == pytest.approx(
        [0.636, 1.682], abs=6e-4
    ) and "current MTBF" in found.statement


@pytest.mark.parametrize(
    ("rows", "inputs", "expected"),
    [
        (None, {"layout": "log"}, ["log_like_totals"]),
        ([[None, *row[1:]] for row in example_rows("mtbf")], {"layout": "log"}, ["log_like_totals"]),
        (None, {"model": "growth"}, ["growth_needs_times"]),
        (
            STEADY,
            {"layout": "log", "model": "growth"},
            ["unequal_end_times", "Data row 5", '"B" ends at 2000', "row that has 0 failures"],
        ),
        (log_of([100, 300, 700, 900, 1500], 2000), {}, ["totals_like_log"]),
        ([["A", 0, 1], ["A", 5, 0]], {"layout": "log"}, ["failure_at_time_zero", "Data row 1", "time 0"]),
        ([["A", 1, 1], [None, 5, 0]], {"layout": "log"}, ["blank", "Data row 2"]),
    ],
)
def test_the_wrong_kind_of_table(rows, inputs, expected):
    assert_withheld(analysed("mtbf", rows, **inputs), *expected)


def test_doubtful_tables_are_cautioned():
    assert "rows_added_together" in cautions(analysed("mtbf", STEADY))
    assert "log_like_intervals" in cautions(analysed("mtbf", log_of([300, 80, 520, 140], 600), layout="log"))
    uneven = [["A", 9000, 1], ["B", 9000, 15], ["C", 9000, 2]]
    assert_cautioned(analysed("mtbf", uneven, required_mtbf=500), "units_differ", 'worst unit is "B"')


@pytest.mark.parametrize(
    ("last", "is_doubted"), [(("Fleet", 1500, 8), True), (("York total", 800, 5), True), (("C", 1500, 7), False)]
)
def test_a_total_that_is_pasted_with_the_rows_has_a_caution(last, is_doubted):
    unit, times, failures = zip(("A", 700, 3), ("B", 800, 5), last, strict=True)
    found = zfxl.analyse(
        "mtbf", {"unit": unit, "times": times, "failures": failures}, confidence=0.9, required_mtbf=100
    )
    assert ("row_like_total" in cautions(found)) == is_doubted


def test_the_growth_chart_has_no_line_for_a_requirement_that_applies_only_at_the_end():
    table = {"times": [12, 40, 95, 310, 800, 2500], "failures": [1, 1, 1, 1, 1, 0]}
    for model, points in (("Constant", 2), ("Growth", 0)):
        found = zfxl.analyse("mtbf", table, layout="Log", model=model, confidence=0.9, required_mtbf=300)
        assert [each.x.size for each in found.charts["failures"].series if each.role == "requirement"] == [points]


@pytest.mark.parametrize(
    ("row", "name", "expected"), [(1, "A.", ["names_alike"]), (1, "Q", ["unit_without_end", 'unit "Q" has no row'])]
)
def test_a_mistyped_name_in_a_log_is_cautioned(row, name, expected):
    rows = [[name, *each[1:]] if at == row else each for at, each in enumerate(STEADY)]
    assert_cautioned(analysed("mtbf", rows, layout="log", required_mtbf=500), *expected)


def test_the_logs_of_unnamed_units_are_not_added_up_without_a_caution():
    rows = [[None, *row[1:]] for row in STEADY]
    assert_cautioned(analysed("mtbf", rows, required_mtbf=500), "rows_added_together")


def test_an_extra_zero_in_one_unit_s_time_is_cautioned():
    rows = [["P1", 5200, 2], ["P2", 4870, 1], ["P3", 6100, 3], ["P4", 39000, 0], ["P5", 5550, 2]]
    assert stats.binom.cdf(0, 8, 39000 / 60720) < 0.001
    assert_cautioned(analysed("mtbf", rows), "units_differ", 'the best is "P4"')


def test_early_failures_followed_by_wear_out_are_not_growth():
    bathtub = log_of([2, 5, 9, 14, 22, 35, 50, 80, 130, 2700, 2800, 2880, 2940, 2980], 3000)
    found = analysed("mtbf", bathtub, layout="log", model="growth", required_mtbf=300)
    assert_cautioned(found, "growth_model_rejected")


@pytest.mark.parametrize("failures", [5, 30])
def test_the_test_of_the_growth_model_has_its_level(failures):
    times = 1000 * np.random.default_rng(1).random((4000, failures)) ** 2
    logs = (repairable.FailureLog([*each, 1000], [1] * failures + [0]) for each in times)
    assert np.mean(list(map(repairable.departs_from_the_power_law, logs))) == pytest.approx(0.05, abs=0.012)
