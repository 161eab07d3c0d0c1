"""Failures that were counted per period. Expected values are from scipy's optimiser and quadrature."""

import json

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, cautions, numbers, series
from tests.support import made
from zfxl import udfs
from zfxl.methods import log_cautions, periods
from zfxl.methods.repairable import FailureLog

ENDS, COUNTS = np.array([300, 700, 1200, 1600, 2500.0]), np.array([14, 8, 7, 3, 7])
GROWING = [[None, end, count] for end, count in zip(ENDS, COUNTS, strict=True)]
STEADY = [[name, 720 * month, count] for name in "AB" for month, count in enumerate([9, 11, 10, 10], 1)]


def loglik(shape):
    return COUNTS @ np.log(np.diff((ENDS / ENDS[-1]) ** shape, prepend=0))


def by_period(rows, **inputs):
    return analysed("mtbf", rows, **{"layout": "Periods", "required_mtbf": 50} | inputs)


def test_a_steady_fleet_passes_and_the_same_rows_as_a_log_have_a_caution():
    found = by_period(STEADY)
    assert (found.verdict, found.check, found.description["Test data"][:17]) == ("PASS", "OK", "Counts per period")
    assert numbers(found, "total_time lcb_mtbf") == pytest.approx([5760, 2 * 5760 / stats.chi2.ppf(0.9, 162)])
    assert series(found, "failures", "readings").y == pytest.approx([9, 20, 30, 40])
    as_a_log = by_period(STEADY, layout="Log")
    assert as_a_log.verdict == "FAIL" and cautions(as_a_log)[0] == "log_like_periods"
    assert "choose Periods" in as_a_log.cautions[0].advice


def test_the_growth_estimate_and_its_bound():
    shape = optimize.minimize_scalar(lambda shape: -loglik(shape), bounds=(0.1, 3), options={"xatol": 1e-10}).x
    found = by_period(GROWING, model="Growth")
    assert numbers(found, "shape mtbf") == pytest.approx([shape, 2500 / 39 / shape], 1e-6)

    def integral(factor):
        return integrate.quad(lambda b: np.exp(loglik(b) - loglik(shape)) * factor(b), 0.01, 3, points=[shape])[0]

    below = integral(lambda b: stats.gamma.cdf(2500 / found.results["lcb_mtbf"] / b, 40)) / integral(lambda _: 1)
    assert below == pytest.approx(0.9, abs=1e-7) and (found.verdict, found.check) == ("PASS", "OK")
    assert "Approximate" in found.description["Method"] and "ucb_mtbf" not in found.results


@pytest.mark.parametrize("model", ["Constant", "Growth"])
def test_the_workbook_agrees_with_its_public_formula(model):
    _, named = made("mtbf", GROWING, layout="Periods", model=model, required_mtbf=40, confidence=0.9)
    assert (named["verdict"], named["check"]) == ("PASS", "OK")
    assert named["lcb_mtbf"] == pytest.approx(by_period(GROWING, model=model).results["lcb_mtbf"])


def test_idle_periods_split_rows_and_the_order_of_rows_change_nothing():
    same = [[None, 0, 0], *GROWING[:0:-1], [None, 300, 10], [None, 300, 4], [None, 700, 0]]
    names = "shape mtbf trend_p lcb_mtbf"
    assert numbers(by_period(same, model="Growth"), names) == numbers(by_period(GROWING, model="Growth"), names)


def test_failures_that_all_lie_in_the_last_period_cannot_escape_the_trend_test():
    late = [[None, 500 * period, 12 * (period == 4)] for period in range(1, 5)]
    found = by_period(late)
    assert found.banner == ("FAIL", "failure rate is increasing") and "shape" not in found.results
    assert found.results["trend_p"] == pytest.approx(2 * stats.norm.sf(12 * 1.5 / np.sqrt(12 * 1.25)))
    assert_withheld(by_period(late, model="Growth"), "failures_only_in_last_period")
    assert "last period" in udfs.ZF_TREND([500, 1000], [0, 7], "p", None, True)


def test_failures_that_all_lie_in_the_first_period_give_a_bound_but_no_estimate():
    found = by_period([[None, 100, 6], [None, 1000, 0]], model="Growth")
    # The weight of the shape is exponential, with the rate 6 ln 10.
    rate = 1000 / found.results["lcb_mtbf"]
    below = integrate.quad(
        lambda b: stats.expon.pdf(b, scale=1 / (6 * np.log(10))) * stats.gamma.cdf(rate / b, 7), 0, 3
    )
    assert below[0] == pytest.approx(0.9, abs=1e-6) and "mtbf" not in found.results
    assert "after the first period" in udfs.ZF_TREND([100, 1000], [6, 0], "shape", None, True)


@pytest.mark.parametrize(
    ("rows", "inputs", "expected"),
    [
        ([["A", 720, 2], ["A", 720, 3], ["A", 720, 1]], {}, ["single_periods"]),
        ([["A", 720, 2], ["B", 900, 3]], {}, ["single_periods"]),
        ([["A", 0, 2], ["A", 900, 3]], {}, ["failure_at_time_zero", "Data row 1", "time 0"]),
        (STEADY[:-1], {"model": "Growth"}, ["unequal_end_times", "Data row 5"]),
    ],
)
def test_tables_that_are_not_periods(rows, inputs, expected):
    assert_withheld(by_period(rows, **inputs), *expected)


def test_slips_and_a_growth_model_that_does_not_fit_have_a_caution():
    assert_cautioned(
        by_period([*STEADY[:-1], ["Q", 2880, 40]], required_mtbf=5),
        "unit_with_one_period",
        'unit "Q" has only one period',
    )
    bathtub = [[None, 500 * period, count] for period, count in enumerate([40, 3, 2, 4, 30], 1)]
    assert_cautioned(by_period(bathtub, model="Growth", required_mtbf=5), "growth_model_rejected")


def test_the_test_of_the_growth_model_has_its_level():
    shares = np.diff((ENDS / ENDS[-1]) ** 0.6, prepend=0)
    samples = (
        periods.PeriodCounts(ENDS, counts) for counts in np.random.default_rng(1).poisson(80 * shares, (1000, 5))
    )
    assert np.mean(list(map(periods.departs_from_the_power_law, samples))) == pytest.approx(0.05, abs=0.02)


@pytest.mark.parametrize(
    ("times", "failures", "is_like"),
    [
        ([62, 130, 187, 410], [12, 6, 15, 3], True),
        ([744, 1416, 2160, 2880, 3000], [1, 1, 1, 1, 0], True),
        ([610, 900, 1850, 2400, 3050], [0, 1, 0, 1, 0], True),
        ([500, 500, 1200, 1200, 1200, 1500], [1, 1, 1, 1, 1, 1], True),
        ([0, 35, 110, 240, 430, 700, 1000], [0, 1, 1, 1, 1, 1, 0], False),
        ([35, 110, 110, 1000], [1, 1, 1, 0], False),
        ([500, 1000], [0, 0], False),
    ],
)
def test_a_log_that_looks_like_periods_has_a_caution_in_zf_check(times, failures, is_like):
    assert log_cautions.is_like_periods(FailureLog(times, failures)) == is_like
    for call in (("ZF_TREND", times, failures, "p", None), ("ZF_LCB_GROWTH", times, failures, 0.9, None)):
        assert ("set per_period to TRUE" in udfs.ZF_CHECK(*call)) == is_like
        assert "per_period" not in udfs.ZF_CHECK(*call, True)


def test_true_logs_seldom_look_like_periods():
    random = np.random.default_rng(2)
    logs = (np.ceil(random.uniform(0, 5000, failures)) for failures in random.integers(2, 40, 500))
    alike = [log_cautions.is_like_periods(FailureLog([*log, 5000], [1] * log.size + [0])) for log in logs]
    assert np.mean(alike) < 0.01


@pytest.mark.parametrize(
    ("typed", "by_period"), [(True, True), (1.0, True), ("TRUE", True), (False, False), (0.0, False)]
)
def test_per_period_is_read_as_each_host_delivers_it(typed, by_period):
    assert (udfs.ZF_TREND([500, 1000, 1500, 2000], [10, 10, 10, 10], "p", None, typed) == 1) == by_period


def test_per_period_must_be_true_or_false():
    assert "not TRUE or FALSE" in udfs.ZF_TREND([500, 1000], [10, 10], "p", None, 2.0)


@pytest.mark.parametrize(
    "text",
    [
        "Machine,Cumulative hours,Failures\nA,720,9\nA,1440,11\nA,2160,10\nA,2880,10",
        "Month,Hours,Failures\nM1,720,9\nM2,1440,11\nM3,2160,10\nM4,2880,10",
    ],
)
def test_the_import_asks_and_either_answer_is_taken(zfxl_command, tmp_path, text):
    (tmp_path / "log.csv").write_text(text)
    command = (
        "new",
        "mtbf",
        "a.xlsx",
        "--force",
        "--json",
        "--from",
        tmp_path / "log.csv",
        "--set",
        "required_mtbf=50",
    )
    status, _, said = zfxl_command(*command)
    assert status == 1 and "--rows periods" in said
    for answer in (("--rows", "periods"), ("--set", "layout=Periods")):
        named = json.loads(zfxl_command(*command, *answer)[1])
        assert (named["layout"], named["total_time"], named["verdict"]) == ("Periods", 2880, "PASS")
    named = json.loads(zfxl_command(*command, "--rows", "readouts")[1])
    assert named["layout"] == "Log" and "counts of failures per period" in named["check"]


def test_rows_with_a_start_and_an_end_are_periods(zfxl_command, tmp_path):
    (tmp_path / "log.csv").write_text("Start hours,End hours,Failures\n400,900,3\n100,400,9\n900,1100,2")
    named = json.loads(zfxl_command("new", "mtbf", "a.xlsx", "--json", "--from", tmp_path / "log.csv")[1])
    assert (named["layout"], named["total_time"], named["sample_size"]) == ("Periods", 1000, 1)
    assert named["shape"] == pytest.approx(udfs.ZF_TREND([300, 800, 1000], [9, 3, 2], "shape", None, True))


def test_an_hour_meter_that_did_not_start_at_0_has_a_caution():
    rows = [[name, 5000 + time, count] for name, time, count in STEADY]
    assert_cautioned(
        by_period([[*row[:2], row[2] * 8 if row[1] == 5720 else row[2]] for row in rows]),
        "long_first_period",
        "0 to 5720",
    )
    times, failures = [[5400.0], [5800.0], [6200.0]], [[3.0], [1.0], [0.0]]
    assert "far longer than its other periods" in udfs.ZF_CHECK("ZF_TREND", times, failures, "p", None, True)
