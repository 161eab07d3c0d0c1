"""The models that are not normal, and the capability indices. Expected values are from scipy and from quadrature."""

import numpy as np
import pytest
from scipy import integrate, stats

from tests.methods.refusals import answer, refused
from zfxl import udfs
from zfxl.methods import measurements
from zfxl.methods.measurements import Sample

FEW, MANY = (400 * np.random.default_rng(size).weibull(12, size) for size in (14, 150))
ONE_SIDED = [
    (model, side, values)
    for model in ("normal", "lognormal", "weibull", "nonparametric", "hanson-koopmans")
    for side in ("lower", "upper")
    for values in (FEW, MANY)
    if (model, side) != ("hanson-koopmans", "upper") and not (model == "nonparametric" and values is FEW)
]


@pytest.mark.parametrize(("model", "side", "values"), ONE_SIDED)
def test_the_limit_and_the_bound_on_the_proportion_are_inverses(model, side, values):
    sample = Sample(values, model)
    limit = measurements.tolerance_limit(sample, 0.95, 0.9, side=side)
    share = measurements.share_meeting(sample, limit, 0.9, side=side)
    if limit in values:
        # Such limits come in steps, so the proportion is the last that gives this one.
        inwards = limit + (1e-6 if side == "lower" else -1e-6)
        assert share >= 0.95 > measurements.share_meeting(sample, inwards, 0.9, side=side)
    else:
        assert share == pytest.approx(0.95, abs=1e-8)


@pytest.mark.parametrize(("model", "side", "values"), ONE_SIDED)
def test_a_change_of_unit_changes_nothing(model, side, values):
    def results(unit):
        sample = Sample(values * unit, model)
        limit = measurements.tolerance_limit(sample, 0.95, 0.9, side=side) / unit
        return limit, measurements.share_meeting(sample, {"lower": 250, "upper": 470}[side] * unit, 0.9, side=side)

    assert results(1e-9) == pytest.approx(results(1), rel=1e-8) == results(6894.76)


@pytest.mark.parametrize("model", ["normal", "nonparametric"])
def test_mirroring_the_values_swaps_the_sides(model):
    sample, mirrored = Sample(MANY, model), Sample(-MANY, model)
    lower = measurements.tolerance_limit(sample, 0.9, 0.95, side="lower")
    assert lower == pytest.approx(-measurements.tolerance_limit(mirrored, 0.9, 0.95, side="upper"))
    share = measurements.share_meeting(sample, 300, 0.95, side="lower")
    assert share == pytest.approx(measurements.share_meeting(mirrored, -300, 0.95, side="upper"))


@pytest.mark.parametrize("model", ["normal", "lognormal", "weibull"])
def test_the_interval_and_the_bound_between_limits_are_inverses(model):
    sample = Sample(FEW, model)
    ends = measurements.tolerance_interval(sample, 0.9, 0.95)
    assert measurements.share_between(sample, *ends, 0.95) == pytest.approx(0.9, abs=1e-7)


@pytest.mark.parametrize(("n", "reliability"), [(2, 0.9), (5, 0.99), (28, 0.9), (298, 0.99), (2000, 0.9999)])
def test_the_hanson_koopmans_factor_solves_its_equation(n, reliability):
    limit = measurements.tolerance_limit(
        Sample(np.linspace(99, 100, n), "hanson-koopmans"), reliability, 0.95, side="lower"
    )
    k, p = np.log(limit / 100) / np.log(0.99), 1 - reliability
    covered = integrate.quad(
        lambda u: n * u ** (n - 1) * (1 - (1 - (p / u) ** (1 / k)) ** (n - 1)), p, 1, points=[max(p, 1 - 30 / n)]
    )
    assert p**n + covered[0] == pytest.approx(0.95, abs=1e-7)


def test_the_weibull_test_of_fit_has_scipy_s_statistic_and_rejects_5_percent():
    statistic = stats.goodness_of_fit(stats.weibull_min, FEW, known_params={"loc": 0}, n_mc_samples=2).statistic
    assert udfs.ZF_NORMALITY([[value] for value in FEW.tolist()], "statistic", "weibull") == pytest.approx(
        statistic, 1e-4
    )
    samples = np.random.default_rng(0).weibull(3, (2000, 20))
    assert 0.035 < np.mean([measurements.anderson_darling(Sample(s, "weibull")).p < 0.05 for s in samples]) < 0.068


@pytest.mark.parametrize("distance", [-20, -1, 0, 4, 11.9, 12.1, 40])
@pytest.mark.parametrize("n", [3, 30])
def test_the_bound_on_ppk_inverts_the_noncentral_t(n, distance):
    values = np.arange(n)
    bound = measurements.ppk_bound(values, values.mean() + distance * values.std(ddof=1), 0.95, side="upper")
    assert stats.nct.cdf(distance * n**0.5, n - 1, 3 * bound * n**0.5) == pytest.approx(0.95, abs=1e-6)


def test_a_very_distant_limit_leaves_only_the_uncertainty_of_the_deviation():
    bound = measurements.ppk_bound(FEW, FEW.mean() + 3e7 * FEW.std(ddof=1), 0.95, side="upper")
    assert bound == pytest.approx(1e7 * np.sqrt(stats.chi2.ppf(0.05, 13) / 13))


def test_unequal_subgroups_in_any_order_and_spelling():
    lots = ["a", "B", "A ", "b", 7, "7", 7.0, "A", "c", "B", "a", "7", "b", "a"]
    found = measurements.capability(FEW, 200, side="lower", subgroup=lots)
    parts = [FEW[at] for at in ([0, 2, 7, 10, 13], [1, 3, 9, 12], [4, 5, 6, 11], [8])]
    assert found.subgroups_p == pytest.approx(stats.f_oneway(*parts).pvalue)
    # c4 for 11 values, from the usual table.
    assert found.sd_within == pytest.approx(np.sqrt(sum(p.size * p.var() for p in parts) / 10) / 0.9754, 1e-4)


@pytest.mark.parametrize(
    ("subgroup", "id", "row"), [("ABCD", "too_few_values", 1), (["A", "A", None, "B"], "blank", 3)]
)
def test_bad_subgroups(subgroup, id, row):
    with refused(id, "subgroup", row):
        measurements.capability([1, 2, 4, 3], 9, side="upper", subgroup=list(subgroup))


def test_what_the_data_cannot_give_is_refused():
    with refused("result_unavailable", "what"):
        answer("ZF_CAPABILITY", [[1.0], [2.0], [4.0]], 9.0, "upper", "subgroups_p")
    with refused("unsupported_combination", "side"):
        answer("ZF_TOLERANCE_LIMIT", [[1.0], [2.0]], 0.9, 0.9, "upper", "hanson-koopmans")
