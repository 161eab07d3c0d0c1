"""Rounding must not reject a distribution. Expected statistics are scipy's, on values that are spread by a loop."""

from collections import Counter

import numpy as np
import pytest
from scipy import stats

from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, series
from zfxl import udfs
from zfxl.methods.measurements import Sample, rounding

#: A diameter that is read to 0.01 mm, which is about one standard deviation.
DIAMETERS = np.round(12.04 + 0.011 * stats.norm.ppf((np.arange(60) + 0.5) / 60), 2).tolist()


def measured(values, **inputs):
    return analysed("measurements", [[value] for value in values], **{"lower_limit": 11.6} | inputs)


def spread(values, step):
    return [value + step * ((j + 0.5) / m - 0.5) for value, m in Counter(values).items() for j in range(m)]


def statistic(values):
    scores = np.sort(stats.zscore(values, ddof=1))
    logs = stats.norm.logcdf(scores) + stats.norm.logsf(scores[::-1])
    return -scores.size - np.mean((2 * np.arange(scores.size) + 1) * logs)


@pytest.mark.parametrize(("model", "scaled"), [("normal", np.array), ("lognormal", np.log)])
def test_the_readings_are_spread_before_any_logarithm(model, scaled):
    values = [1.0, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 7]
    assert udfs.ZF_NORMALITY(values, "statistic", model, 1.0) == pytest.approx(statistic(scaled(spread(values, 1))))


@pytest.mark.parametrize("model", ["Normal", "Lognormal"])
def test_a_capable_process_passes_and_the_certificate_names_the_inferred_step(model):
    found = measured(DIAMETERS, model=model, measure_unit="mm")
    assert udfs.ZF_NORMALITY(DIAMETERS, "p", model) < 0.01 and found.results["ppk"] > 12
    assert (found.verdict, found.check) == ("PASS", "OK")
    assert found.results["normality_p"] == udfs.ZF_NORMALITY(DIAMETERS, "p", model, 0.01)
    assert "a resolution of 0.01 mm, inferred from the values" in found.description["Test data"]
    assert "inferred" not in measured(DIAMETERS, model=model, resolution=0.01).description["Test data"]


def test_the_bounds_use_the_readings_as_typed():
    found, sd = measured(DIAMETERS), np.std(DIAMETERS, ddof=1)
    k = stats.nct.ppf(0.95, 59, stats.norm.ppf(0.95) * 60**0.5) / 60**0.5
    assert found.results["lower_tolerance"] == pytest.approx(np.mean(DIAMETERS) - k * sd, rel=1e-10)


def test_a_result_that_the_plain_test_accepts_does_not_change():
    values = [41.2, 43.8, 42.5, 42.5, 44.1, 42.2, 43.0, 41.7, 42.9, 43.5]
    for found in (measured(values), measured(values, resolution=0.1)):
        assert found.results["normality_p"] == udfs.ZF_NORMALITY(values, "p")
        assert "resolution" not in found.description["Test data"]


@pytest.mark.parametrize("more", [[12.2], [value + 0.2 for value in DIAMETERS]])
def test_an_outlier_or_a_second_peak_is_still_rejected(more):
    for resolution in (None, 0.01, 0.5):
        assert measured(DIAMETERS + more, resolution=resolution).banner == ("FAIL", "distribution rejected")


def test_a_stated_resolution_that_the_readings_contradict_is_not_used():
    found = measured(DIAMETERS, resolution=0.1)
    assert_cautioned(found, "finer_than_resolution", "differ by less than the stated resolution, 0.1")
    assert found.results["normality_p"] == measured(DIAMETERS).results["normality_p"]
    assert_withheld(measured(DIAMETERS, resolution=0), "invalid_input", "Resolution", "above 0")


@pytest.mark.parametrize(
    ("counts", "words"), [((8, 24, 8), "only 3 different values"), ((1, 40, 220, 40, 1), "large compared with")]
)
def test_a_coarse_gauge_has_a_caution(counts, words):
    values = np.repeat(12 + 0.01 * np.arange(len(counts)), counts).tolist()
    assert words in measured(values).check and words in udfs.ZF_CHECK("ZF_NORMALITY", values, "p", None, 0.01)


@pytest.mark.parametrize(
    ("values", "step"),
    [
        ([0.1 + 0.2, 0.3, 0.5, 0.8], 0.1),
        ([10.0, 10.05, 10.05, 10.175], 0.025),
        ([-3, -3, 1, 7], 2),
        ([10_000_000.01, 10_000_000.01, 10_000_000.03, 10_000_000.06], 0.01),
        ([1 / 64, 1 / 64, 3 / 64, 6 / 64], 1 / 64),
        ([1, 1, 2**0.5, np.pi, 7.1], None),
    ],
)
def test_the_largest_step_that_divides_every_difference(values, step):
    assert rounding.has_ties(Sample(values)) and rounding.largest_step(Sample(values)) == pytest.approx(step)


def test_the_functions_allow_for_it_too():
    assert udfs.ZF_CHECK("ZF_LCB_PPK", DIAMETERS, 11.6, "lower", 0.95) == "OK"
    assert "rounding alone" in udfs.ZF_CHECK("ZF_NORMALITY", DIAMETERS)
    assert "could be 0 or less" in udfs.ZF_CHECK("ZF_NORMALITY", [1.0] * 6 + [2, 3], "p", "lognormal", 5.0)
    assert "Refused: resolution" in udfs.ZF_CHECK("ZF_NORMALITY", DIAMETERS, "p", None, -0.01)


@pytest.mark.parametrize(("deviation", "steps_in_a_bar"), [(0.011, 1), (0.05, 3)])
def test_the_bars_of_the_histogram_span_whole_steps(deviation, steps_in_a_bar):
    values = np.round(12.04 + deviation * stats.norm.ppf((np.arange(60) + 0.5) / 60), 2).tolist()
    bars = series(measured(values), "histogram", "bars")
    assert np.diff(bars.x) == pytest.approx(0.01 * steps_in_a_bar) and bars.x[0] == pytest.approx(min(values) - 0.005)
    assert bars.y.sum() == 60 and bars.y.all()
