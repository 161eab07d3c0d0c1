"""The conditional bound and its kin, against closed forms and adaptive quadrature that share no code with them."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import integrate, optimize, special, stats

from tests.methods.refusals import answer, refused
from zfxl import udfs
from zfxl.methods import Refusal, life
from zfxl.methods.life import LifeData, slices
from zfxl.methods.life.conditional import _conditional
from zfxl.methods.life.misfit import PLAINLY_WRONG, misfit

MODELS = ("weibull", "lognormal", "exponential")
TIMES, STATUS, COUNT = np.array([420, 910, 1300, 1650, 2000.0]), [1, 1, 1, 1, 0], [1, 1, 1, 1, 8]


def bound(data, t, confidence=0.9, model="weibull", method="conditional"):
    return life.lower_bound(data, t, confidence, model=model, method=method)


@st.composite
def samples(draw):
    """Times, statuses, counts and when each unit was last seen."""
    rows = draw(st.integers(3, 7))
    times = np.array(draw(st.lists(st.integers(5, 5000), min_size=rows, max_size=rows, unique=True)), float)
    status = [1, 1, *draw(st.lists(st.integers(0, 1), min_size=rows - 2, max_size=rows - 2))]
    count = draw(st.lists(st.sampled_from([1, 1, 2, 40]), min_size=rows, max_size=rows))
    shares = draw(st.lists(st.sampled_from([np.nan, np.nan, 0.0, 0.5, 0.99]), min_size=rows, max_size=rows))
    return times, status, count, times * shares


@pytest.mark.parametrize("units", [2, 3, 30, 100_000])
@pytest.mark.parametrize(("fraction", "confidence"), [(0.1, 0.9), (0.001, 0.99), (0.8, 0.6)])
def test_with_every_unit_failed_the_lognormal_bound_is_the_noncentral_t(units, fraction, confidence):
    logs = np.random.default_rng(units).normal(5, 0.4, units)
    factor = stats.nct.ppf(confidence, units - 1, stats.norm.isf(fraction) * np.sqrt(units)) / np.sqrt(units)
    expected = logs.mean() - factor * logs.std(ddof=1)
    data = LifeData(np.exp(logs), 1)
    assert np.log(life.b_life_bound(data, fraction, confidence, model="lognormal")) == pytest.approx(expected, rel=1e-6)
    assert bound(data, np.exp(expected), confidence, "lognormal") == pytest.approx(1 - fraction, abs=1e-7)


@pytest.mark.parametrize(("units", "failures"), [(2, 2), (20, 2), (9, 5), (100_000, 2), (100_000, 60_000)])
@pytest.mark.parametrize("share", [0.05, 1.5])
def test_the_weibull_bound_against_adaptive_quadrature(units, failures, share):
    times = np.sort(100 * np.random.default_rng(units).weibull(2, units))
    times[failures:] = times[failures - 1] * np.linspace(1.01, 1.5, units - failures)
    failed = np.arange(units) < failures
    t = share * times[failures - 1]
    found = bound(LifeData(times, failed), t)
    x = np.log(times / t)

    def chance_that_reliability_is_higher(failed):
        def log_weight(u):
            return (
                (failed.sum() - 1) * u + np.exp(u) * x[failed].sum() - failed.sum() * special.logsumexp(np.exp(u) * x)
            )

        peak = optimize.minimize_scalar(lambda u: -log_weight(u), bounds=(-5, 5), method="bounded")

        def both(u):
            hazard = -np.log(found) * np.exp(min(special.logsumexp(np.exp(u) * x), 600))
            return np.exp(log_weight(u) + peak.fun) * np.array([special.gammainc(failed.sum(), hazard), 1])

        ends = peak.x + np.array((-40, 5) if failures < 100 else (-0.04, 0.04))
        part, whole = integrate.quad_vec(both, *ends, epsrel=1e-9, points=[peak.x])[0]
        return part / whole

    versions = [failed, failed | (np.arange(units) == units - 1)]
    assert min(map(chance_that_reliability_is_higher, versions)) == pytest.approx(0.9, abs=1e-6)


@pytest.mark.parametrize("failures", [0, 1, 4])
def test_the_exponential_bound_is_the_chi_square_one(failures):
    data = LifeData(TIMES, np.arange(5) < failures, COUNT)
    expected = np.exp(-300 * stats.chi2.ppf(0.9, 2 * failures + 2) / 2 / TIMES.dot(COUNT))
    assert bound(data, 300, model="exponential") == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("model", MODELS)
def test_condensing_many_intervals_changes_nothing(model, monkeypatch):
    random = np.random.default_rng(1)
    lives = 100 * random.weibull(2, 1500)
    since = np.where(random.random(1500) < 0.1, 0, lives * random.uniform(0.8, 1, 1500))
    data = LifeData(lives * random.uniform(1, 1.1, 1500), random.random(1500) < 0.8, since=since)
    condensed = bound(data, [10, 100], model=model)
    _conditional.cache_clear()
    monkeypatch.setattr(slices, "_FEW_ROWS", 10**9)
    assert bound(data, [10, 100], model=model) == pytest.approx(condensed, abs=1e-7)


@given(samples(), st.sampled_from(MODELS), st.sampled_from(["conditional", "lr"]), st.sampled_from([0.01, 0.1, 0.5]))
def test_the_bounds_on_reliability_and_on_the_b_life_are_inverses(sample, model, method, fraction):
    data = LifeData(*sample)
    try:
        with np.errstate(all="raise", under="ignore"):
            time = life.b_life_bound(data, fraction, 0.9, model=model, method=method)
    except Refusal:
        assume(False)
    assert bound(data, time, 0.9, model, method) == pytest.approx(1 - fraction, abs=1e-6)


@given(
    samples(), st.sampled_from(MODELS), st.sampled_from(["conditional", "lr", "fisher"]), st.sampled_from([1e-9, 3600])
)
def test_a_change_of_time_unit_changes_nothing(sample, model, method, factor):
    times, status, count, since = sample
    before, after = (
        udfs.ZF_LCB_FIT(model, (k * times).tolist(), status, 200 * k, 0.9, method, None, count, cells(k * since))
        for k in (1.0, factor)
    )
    assert "too extreme" not in str(before) and "fault" not in str(before)
    assert isinstance(after, str) if isinstance(before, str) else after == pytest.approx(before, abs=1e-6)


def cells(values):
    return [None if np.isnan(value) else value for value in values.tolist()]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("width", [1e-3, 2e-5, 1e-6, 1e-12, 0])
def test_an_interval_that_shrinks_to_a_point_gives_the_exact_time_fit(model, width):
    exact, narrow = LifeData(TIMES, STATUS, COUNT), LifeData(TIMES, STATUS, COUNT, TIMES * (1 - width))
    first, second = life.fit(exact, model), life.fit(narrow, model)
    assert (second.shape, second.scale) == pytest.approx((first.shape, first.scale), rel=width + 1e-9)
    widths = np.log(TIMES[:4] - (TIMES * (1 - width))[:4]).sum() if width else 0
    assert second.loglik - widths == pytest.approx(first.loglik, abs=5 * width + 1e-9)
    for method in ("conditional", "lr", "fisher"):
        assert bound(narrow, 300, 0.9, model, method) == pytest.approx(
            bound(exact, 300, 0.9, model, method), abs=width + 1e-7
        )


def test_a_curve_reuses_one_integration():
    _conditional.cache_clear()
    data = LifeData(TIMES, STATUS, COUNT)
    curve = bound(data, np.linspace(0, 3000, 25), model="lognormal")
    life.b_life_bound(data, [0.01, 0.1], 0.9, model="lognormal")
    assert _conditional.cache_info().misses == 1 and curve[0] == 1 and (np.diff(curve) < 0).all()


def test_the_lognormal_shapes_bounds_and_the_other_regression():
    logs = np.log([45, 60, 75, 90, 115])
    data, sigma = LifeData(np.exp(logs), 1), logs.std()
    # With no survivor, the variance of ln sigma is 1/(2n), and the profile has a closed form.
    lower = life.parameter_bound(data, "shape", "lower", 0.95, model="lognormal", method="fisher")
    assert lower == pytest.approx(sigma * np.exp(-stats.norm.ppf(0.95) / np.sqrt(10)))
    upper = life.parameter_bound(data, "shape", "upper", 0.95, model="lognormal", method="lr")
    assert upper > sigma and 5 * (2 * np.log(upper / sigma) + (sigma / upper) ** 2 - 1) == pytest.approx(2.70554345)
    line = stats.linregress(logs, np.log(-np.log(1 - (np.arange(1, 6) - 0.3) / 5.4)))
    found = life.rank_fit(data, "weibull", direction="y")
    assert (found.shape, found.scale, found.r2) == pytest.approx(
        (line.slope, np.exp(-line.intercept / line.slope), line.rvalue**2)
    )


@pytest.mark.parametrize("model", ["dm", "weibull3"])
def test_the_mean_and_aic_of_the_other_models(model):
    times = [11, 13, 14, 15, 16, 17, 19, 22]
    shape, scale, location, loglik, mean, aic = (
        udfs.ZF_FIT(model, times, 1, what) for what in ("shape", "scale", "location", "loglik", "mean", "aic")
    )
    law = (stats.fatiguelife if model == "dm" else stats.weibull_min)(shape, location, scale)
    assert (mean, aic) == pytest.approx((law.mean(), (4 if model == "dm" else 6) - 2 * loglik))


@pytest.mark.parametrize(
    ("call", "fault"),
    [
        (("ZF_LCB_B_LIFE", "weibull", [5, 9], [1, 0], 0.1, 0.9), ("too_few_failures_for_conditional", "status")),
        (
            ("ZF_LCB_B_LIFE", "weibull", [5, 9, 7], [1, 1, 0], 0.1, 0.9, None, None, [0, 0, None]),
            ("too_few_failures_for_conditional", "status"),
        ),
        (("ZF_FIT", "lognormal", [5, 9], [1, 0], None, None, None, [0, None]), ("no_maximum_for_inspections", "since")),
        (("ZF_FIT", "weibull", [9, 9], [1, 0], None, None, None, [4, None]), ("no_time_past_first_failure", "times")),
        (("ZF_FIT", "exponential", [5, 9], 1, None, None, None, [0, 0]), ("never_seen_working", "since")),
        (("ZF_FIT", "weibull", [5, 9], 1, None, None, None, [6, 2]), ("exceeds_other_argument", "since", 1)),
        (("ZF_FIT", "dm", [5, 9], 1, None, None, None, [4, 8]), ("interval_censored", "since")),
        (("ZF_LCB_FIT", "dm", [5, 9], 1, 3, 0.9, "conditional"), ("unsupported_combination", "method")),
        (("ZF_B_LIFE", "weibull", [5, 9], 1, 10), ("out_of_range", "fraction")),
        (("ZF_RANK_FIT", "weibull", [5, 5, 9], [1, 1, 0]), ("too_few_failure_times", "times")),
        (("ZF_LCB_BAYES", "lognormal", [5, 9], 1, 3, 0.9, 1, 2), ("unsupported_combination", "model")),
    ],
)
def test_refusals(call, fault):
    with refused(*fault):
        answer(*call)


@pytest.mark.parametrize("inspected", [False, True])
def test_misfit_is_rare_under_the_right_model_and_finds_a_mixture(inspected):
    random = np.random.default_rng(2)

    def score(lives):
        stops = np.ceil(random.uniform(3, 12, lives.size)) * 20
        found = np.ceil(lives / 20) * 20
        seen = (found, found - 20) if inspected else (lives, lives)
        return misfit(LifeData(np.minimum(seen[0], stops), lives <= stops, 1, np.minimum(seen[1], stops)), "weibull")

    assert np.mean([score(100 * random.weibull(2, 60)) > PLAINLY_WRONG for _ in range(200)]) <= 0.02
    assert score(np.append(10 * random.weibull(3, 60), 150 * random.weibull(8, 90))) > PLAINLY_WRONG
