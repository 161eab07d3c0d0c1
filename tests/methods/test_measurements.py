import math

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tests.methods.refusals import answer, refused
from zfxl import udfs
from zfxl.methods import measurements
from zfxl.methods.measurements import Sample

samples = st.builds(
    lambda seed, n: np.random.default_rng(seed).normal(size=n), st.integers(0, 999), st.integers(2, 300)
)
shares = st.sampled_from([0.3, 0.9, 0.99, 0.99999])
levels = st.sampled_from([0.5, 0.95, 0.999])


@pytest.mark.parametrize("units", [2, 5, 43, 100_000])
@pytest.mark.parametrize(("share", "confidence"), [(0.5, 0.6), (0.9, 0.99), (0.999999, 0.999)])
def test_the_one_sided_factor_against_quadrature(units, share, confidence):
    """The confidence is the mean, over s, of Φ(√n(k·s − z))."""
    k, df, z = measurements.tolerance_factor(units, share, confidence), units - 1, stats.norm.ppf(share)
    log_scale = mpmath.log(2) + df / 2 * mpmath.log(df / 2) - mpmath.loggamma(df / 2)

    def integrand(s):
        return mpmath.exp(log_scale + (df - 1) * mpmath.log(s) - df * s * s / 2) * mpmath.ncdf(units**0.5 * (k * s - z))

    near = [1 + step / df**0.5 for step in (-8, -2, 0, 2, 8)] + [z / k + step / k / units**0.5 for step in (-8, 0, 8)]
    assert float(mpmath.quad(integrand, [0, *sorted(x for x in near if x > 0), 60])) == pytest.approx(
        confidence, abs=1e-8
    )


def test_the_exact_factors_that_the_nist_handbook_approximates():
    assert [round(measurements.tolerance_factor(43, 0.9, 0.99, sides=n), 4) for n in (1, 2)] == [1.8740, 2.2228]


@given(samples, shares, levels, st.sampled_from(["lower", "upper"]))
def test_the_limit_and_the_share_are_inverses(values, share, confidence, side):
    limit = measurements.tolerance_limit(Sample(values), share, confidence, side=side)
    assert measurements.share_meeting(Sample(values), limit, confidence, side=side) == pytest.approx(share, rel=1e-7)


@given(samples, shares, levels)
def test_two_limits_likewise_and_never_above_one(values, share, confidence):
    sample = Sample(values)
    lower, upper = sample.value_at(
        np.array([-1, 3]) * measurements.tolerance_factor(sample.size, share, confidence, sides=2)
    )
    assert measurements.share_between(sample, lower, upper, confidence) == pytest.approx(share, rel=1e-7)
    assert measurements.share_meeting(sample, lower, confidence, side="lower") >= share


@given(samples)
def test_a_change_of_unit_or_origin_changes_nothing_and_the_lognormal_is_the_same_on_logarithms(values):
    bound = udfs.ZF_LCB_BETWEEN(list(values), -2.5, 3.0, 0.9)
    assert udfs.ZF_LCB_BETWEEN(list(40 * values - 120), -220.0, 0.0, 0.9) == pytest.approx(bound)
    assert udfs.ZF_LCB_BETWEEN(list(np.exp(values)), math.exp(-2.5), math.exp(3), 0.9, "lognormal") == pytest.approx(
        bound
    )


@pytest.mark.parametrize("skew", [0.01, 0.25, 0.4, 0.6, 3])
def test_the_statistic_is_scipys_and_p_is_below_5_percent_at_its_critical_value(skew):
    values = np.exp(skew * stats.norm.ppf((np.arange(40) + 0.5) / 40))
    found = measurements.anderson_darling(Sample(values))
    assert found.statistic == pytest.approx(stats.goodness_of_fit(stats.norm, values, n_mc_samples=1).statistic)
    assert (found.p < 0.05) == (found.statistic * (1 + 0.75 / 40 + 2.25 / 1600) > 0.752)


@pytest.mark.parametrize("sides", [1, 2])
def test_a_good_product_passes_the_plan_as_often_as_asked(sides):
    units, passing = measurements.units_needed(0.95, 0.95, good=0.999, pass_chance=0.9, sides=sides), []
    for n in (units - 2, units):
        values, k = (
            np.random.default_rng(0).normal(size=(200_000, n)),
            measurements.tolerance_factor(n, 0.95, 0.95, sides=sides),
        )
        means = values.mean(axis=1)
        passing.append(
            np.mean(
                (abs(means) if sides == 2 else means) + k * values.std(axis=1, ddof=1) <= stats.norm.isf(0.001 / sides)
            )
        )
    assert passing[0] < 0.9 < passing[1] + 0.002


@pytest.mark.parametrize(("limit", "expected"), [(-1e300, 1), (-40.0, 1), (45.0, 0), (1e300, 0)])
def test_a_limit_far_away(limit, expected):
    assert udfs.ZF_LCB_SHARE([1.0, 2, 3, 2, 1, 2, 3, 2], limit, "lower", 0.95) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize(
    ("call", "fault"),
    [
        (("ZF_LCB_SHARE", [0.1, 0.1, 0.1], 0, "lower", 0.9), ("no_scatter", "values")),
        (("ZF_LCB_SHARE", 5, 0, "lower", 0.9), ("too_few_values", "values")),
        (("ZF_LCB_SHARE", [1, 0, 2], 9, "upper", 0.9, "lognormal"), ("out_of_range", "values", 2)),
        (("ZF_LCB_BETWEEN", [1, 2, 3], 9, 0, 0.9), ("limits_swapped", "lower")),
        (("ZF_NORMALITY", [1, 2, 3]), ("too_few_values", "values")),
        (("ZF_PLAN_MEASURE", 0.95, 0.95, 0.9, 0.9), ("not_separable", "good")),
        (("ZF_PLAN_MEASURE", 0.95, 0.95, 0.950001, 0.9), ("too_close", "good")),
    ],
)
def test_refusals(call, fault):
    with refused(*fault):
        answer(*call)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (("ZF_TOLERANCE_LIMIT", [1, 2, 3], 0.9, 0.9, "lower"), "cannot be tested with fewer than 8 values"),
        (
            ("ZF_LCB_SHARE", [1, 1, 1, 2, 1, 2, 1, 90], 500, "upper", 0.9),
            "Caution: the Anderson-Darling test rejects the normal",
        ),
    ],
)
def test_cautions(call, message):
    assert message in udfs.ZF_CHECK(*call)
