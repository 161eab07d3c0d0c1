"""Expected values are from independent computations."""

import statistics

import numpy as np
import pytest
from scipy import stats

from tests.analyses.cases import (
    analysed,
    assert_cautioned,
    assert_withheld,
    cautions,
    example_rows,
    numbers,
    series,
)
from zfxl.analyses.registry import ANALYSES
from zfxl.formulas.findings import plotting

PULLS = [value for value, _ in example_rows("measurements")]
SKEWED = np.exp(stats.norm.ppf((np.arange(70) + 0.5) / 70))


def measured(values, **inputs):
    return analysed("measurements", [[value] for value in values], **{"lower_limit": None} | inputs)


def test_one_limit_and_two():
    found = measured(PULLS, lower_limit=38)
    expected = [0.99399547657, 39.449744693, 0.99543529842, 0.05 ** (1 / 15), 18, 59]
    names = "lcb lower_tolerance normality_p lcb_passfail units_needed trials_needed"
    assert numbers(found, names) == pytest.approx(expected)
    assert "at least 99.39% of units are at or above 38 N." in found.statement
    found = measured(PULLS, lower_limit=38, upper_limit=48)
    assert found.results["lcb"] == pytest.approx(0.98783064607) and "between 38 and 48 N" in found.statement


def test_the_charts_show_every_value_and_the_limit():
    found = measured(PULLS, lower_limit=38)
    bars, limit = series(found, "histogram", "bars"), series(found, "histogram", "lower limit")
    assert (bars.x[0], bars.x[-1], bars.y.sum(), limit.x.tolist()) == (40.4, 44.6, 15, [38, 38])
    assert series(found, "probability", "observed").x.tolist() == sorted(PULLS)
    assert found.charts["histogram"].x.title == "Measured value (N)"


def test_the_mean_and_the_deviation_need_no_limit():
    found = measured(PULLS)
    assert numbers(found, "mean sd") == pytest.approx([statistics.mean(PULLS), statistics.stdev(PULLS)])
    assert (found.verdict, found.banner.headline) == ("CHECK INPUT", "RESULT") and "lcb" not in found.results
    assert found.obstacle.id == "limit_missing" and "Lower specification limit" in found.problem


def test_values_and_limits_may_be_zero_or_negative():
    shifted = [round(value - 43, 9) for value in PULLS]
    assert measured(shifted, lower_limit=-5).results["lcb"] == pytest.approx(0.99399547657)
    found = measured(shifted, lower_limit=0)
    assert (found.verdict, found.results["lcb"]) == ("FAIL", pytest.approx(0.19750183535))


def test_a_rejected_distribution_gives_no_pass_and_names_the_ways_out():
    found = measured(SKEWED, upper_limit=40)
    assert (found.verdict, found.banner) == ("FAIL", ("FAIL", "distribution rejected"))
    assert (
        found.results["lcb"] == pytest.approx(0.05 ** (1 / 70)) and "normal distribution is rejected" in found.statement
    )
    assert "lognormal" in found.check and "count alone demonstrates" in found.check
    assert not [label for label in found.summary if "olerance" in label or "estimate" in label]
    assert "needs 299 units" in measured(SKEWED, upper_limit=40, required=0.99).check
    assert [measured(SKEWED, upper_limit=40, model=model).state for model in ("lognormal", "passfail")] == ["pass"] * 2


@pytest.mark.parametrize(
    ("values", "inputs", "expected"),
    [
        (PULLS, {"lower_limit": 48, "upper_limit": 38}, ["limits_swapped"]),
        ([5] * 9, {"lower_limit": 4}, ["no_scatter", "equal to 5"]),
        ([5], {"lower_limit": 4}, ["too_few_values"]),
        (
            [5, -1, 3],
            {"upper_limit": 9, "model": "lognormal"},
            ["out_of_range", "Data row 2: Measured value: -1 is not"],
        ),
        (PULLS, {"lower_limit": 0, "model": "lognormal"}, ["limit_not_positive", "requires limits above 0"]),
    ],
)
def test_bad_measurements(values, inputs, expected):
    assert_withheld(measured(values, **inputs), *expected)


def test_counting_needs_no_spread_and_a_value_on_the_limit_conforms():
    found = measured([5] * 59, lower_limit=5, model="passfail")
    assert (found.verdict, found.check, found.results["lcb"]) == ("PASS", "OK", pytest.approx(0.05 ** (1 / 59)))


def test_a_pass_that_rests_on_the_distribution_says_so_and_coarse_rounding_is_named():
    assert_cautioned(measured(PULLS[:5], lower_limit=20), "too_few_to_test_fit", "fewer than 8 values")
    mild = np.exp(0.3 * stats.norm.ppf((np.arange(30) + 0.5) / 30))
    assert_cautioned(measured(mild, upper_limit=2.4, required=0.995), "verdict_depends_on_distribution")
    assert "coarse_readings" in cautions(measured([1.01, 1.02, 1.02, 1.03] * 10, upper_limit=2))


def test_a_small_spread_around_a_large_value_keeps_its_digits():
    found = measured([10_000_000 + value for value in PULLS], lower_limit=10_000_038, measure_unit="Hz")
    shown = found.summary["Sample mean (Hz)"], found.summary["Lower tolerance limit (Hz)"]
    assert (found.verdict, shown) == ("PASS", ("10000042.51", "10000039.44"))


def in_lots(lots, **inputs):
    rows = [[value, name] for name, values in lots.items() for value in values]
    return analysed("measurements", rows, **inputs)


def test_the_indices_are_those_of_the_nearer_limit():
    found = measured(PULLS, lower_limit=30, upper_limit=48)
    room, moving_range = 48 - statistics.mean(PULLS), np.abs(np.diff(PULLS)).mean()
    ppk, bound, cpk = numbers(found, "ppk lcb_ppk cpk")
    assert (ppk, cpk) == pytest.approx((room / 3 / statistics.stdev(PULLS), room / 3 / (moving_range / 1.128)))
    assert stats.nct.cdf(3 * ppk * 15**0.5, 14, 3 * bound * 15**0.5) == pytest.approx(0.95)
    assert found.summary["Ppk"] == "1.53" and "verdict uses a confidence bound" in found.notes["indices"]


def test_each_row_of_the_comparison_is_what_choosing_that_model_gives():
    values, choices = (
        42 + stats.norm.ppf((np.arange(60) + 0.5) / 60),
        ANALYSES["measurements"].own_inputs["model"].holds,
    )
    for at, row in enumerate(measured(values, lower_limit=39.6).tables["models"].rows):
        found = measured(values, lower_limit=39.6, model=choices[at])
        assert (found.tables["models"].chosen, found.verdict) == (at, row[-1].replace("does not fit", "FAIL"))
        assert row[-1] == "does not fit" or row[3] in found.statement


def test_a_skewed_product_that_passes_as_normal_is_cautioned_by_the_weibull():
    skewed = stats.weibull_min(10).ppf((np.arange(30) + 0.5) / 30)
    assert_cautioned(
        measured(skewed, lower_limit=0.58, required=0.99),
        "verdict_depends_on_distribution",
        "Weibull distribution also fits",
    )
    assert measured(skewed, lower_limit=0.58, required=0.99, model="weibull").verdict == "FAIL"


def test_a_lower_limit_of_zero_does_not_hide_the_lognormal():
    mild = np.exp(0.3 * stats.norm.ppf((np.arange(30) + 0.5) / 30))
    assert_cautioned(measured(mild, lower_limit=0, upper_limit=1.89), "verdict_depends_on_distribution")


def test_lots_that_differ_are_cautioned_and_the_worst_is_named():
    lots = {"A": PULLS[:5], "B": [value - 2.5 for value in PULLS[5:10]], "C": PULLS[10:]}
    found = in_lots(lots, lower_limit=30)
    assert_cautioned(found, "lots_differ", 'worst lot is "B"')
    assert found.results["subgroups_p"] == pytest.approx(stats.f_oneway(*lots.values()).pvalue)
    assert found.tables["lots"].rows[0][:3] == ("B", "5", "40.16")
    assert series(found, "lots", "observed").x.tolist() == [1] * 5 + [2] * 5 + [3] * 5
    assert 'worst lot is "A"' in in_lots(lots, lower_limit=None, upper_limit=60).check
    assert in_lots({"A": PULLS[:8], "B": PULLS[8:]}, lower_limit=30).check == "OK"


def test_an_outlier_stays_in_the_result_and_on_a_workbook_s_chart():
    values = np.random.default_rng(1).normal(42, 1, 2000)
    values[777] = 30
    found = measured(values, lower_limit=35)
    assert numbers(found, "sample_size failure_count") == [2000, 1]
    (heights,) = (piece[2] for piece in plotting.pieces(found.charts["order"]) if piece[0] == "observed")
    assert min(int(heights[at : at + 4]) for at in range(0, len(heights), 4)) < 500


def test_bad_input_for_the_new_models_and_for_lots():
    assert_withheld(
        measured(PULLS, lower_limit=38, model="nonparametric"), "too_few_values", "at least 59 values", "are 15"
    )
    assert_withheld(
        measured([4, 5, 0], lower_limit=1, model="weibull"), "out_of_range", "Data row 3", "not above 0", "Correct"
    )
    assert_withheld(measured(PULLS, upper_limit=50, model="hanson-koopmans"), "upper_limit_not_supported")
    assert_withheld(in_lots({n: [value] for n, value in enumerate(PULLS)}), "too_few_values", "Data row 1")
    assert_withheld(in_lots({"A": PULLS[:5], None: PULLS[5:]}), "blank", "Data row 6", "Subgroup or lot")


def test_a_limit_in_another_unit_than_the_values_is_cautioned():
    assert_cautioned(
        measured([pull / 100 for pull in PULLS], upper_limit=48), "limit_far_from_values", "a limit of 48 is far above"
    )
    assert_cautioned(measured(PULLS, lower_limit=0.38), "limit_far_from_values", "a limit of 0.38 is far below")
    assert measured(PULLS, lower_limit=0, upper_limit=480).check == "OK"


@pytest.mark.parametrize(
    ("values", "is_cautioned"), [([41.2, 43.8, 42.5, 40.9, 44.1], True), ([42, 43, 42, 43], False)]
)
def test_a_table_that_was_pasted_twice_is_cautioned(values, is_cautioned):
    found = analysed("measurements", [[value, None] for value in values * 2])
    assert ("table_pasted_twice" in cautions(found)) == is_cautioned
