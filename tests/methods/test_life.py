"""Against scipy.stats's distributions, general optimisers and plain grids."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special, stats

from tests.methods.refusals import refused
from zfxl import udfs
from zfxl.methods import life
from zfxl.methods.life import LifeData

LAWS = {"weibull": stats.weibull_min, "dm": stats.fatiguelife}
SHAPE = {"weibull": 2.0, "dm": 0.4}
PRIOR = {"weibull": {"shape_min": 0.5, "shape_max": 6}, "dm": {"shape_min": 0.1, "shape_max": 1.5}}
PAPER = np.array([15.1, 23.3, 27.8, 32.5, 58.3, 10, 12.7, 15.6, 20.3, 25.5]), np.array([True] * 5 + [False] * 5)
models = st.sampled_from(list(LAWS))


def sample(model, size, seed):
    random = np.random.default_rng(seed)
    lives, stops = (
        LAWS[model].rvs(SHAPE[model], scale=100, size=size, random_state=random),
        random.uniform(50, 250, size),
    )
    stops[:2] = np.inf
    return np.minimum(lives, stops), lives <= stops


def loglik(model, times, failed, shape, scale, location=0):
    law = LAWS[model](np.asarray(shape)[..., None], location, np.asarray(scale)[..., None])
    return law.logpdf(times[failed]).sum(axis=-1) + law.logsf(times[~failed]).sum(axis=-1)


def scale_with(model, t, shape, reliability):
    return t / LAWS[model].isf(reliability, shape)


@given(models, st.integers(3, 60), st.integers(0, 10**6))
@settings(max_examples=20)
def test_a_general_optimiser_finds_the_same_fit(model, size, seed):
    times, failed = sample(model, size, seed)
    found = life.fit(LifeData(times, failed), model)
    start = np.log([SHAPE[model], 100])
    best = optimize.minimize(lambda p: -loglik(model, times, failed, *np.exp(p)), start, method="Nelder-Mead", tol=1e-8)
    assert found.loglik == pytest.approx(loglik(model, times, failed, found.shape, found.scale), abs=1e-9)
    assert [found.shape, found.scale] == pytest.approx(np.exp(best.x), rel=1e-4)


@pytest.mark.parametrize("model", LAWS)
@pytest.mark.parametrize(("t", "confidence"), [(8, 0.95), (30, 0.9), (30, 0.2), (70, 0.99)])
def test_the_lr_bound_is_where_the_profile_drops_by_half_z_squared(model, t, confidence):
    bound = life.lower_bound(LifeData(*PAPER), t, confidence, model=model, method="lr")
    found = life.fit(LifeData(*PAPER), model)
    best = optimize.minimize_scalar(
        lambda s: -loglik(model, *PAPER, np.exp(s), scale_with(model, t, np.exp(s), bound)),
        np.log(found.shape) + np.array([0, 0.1]),
    )
    assert found.loglik + best.fun == pytest.approx(stats.norm.ppf(confidence) ** 2 / 2, abs=1e-7)
    assert (bound < LAWS[model].sf(t, found.shape, scale=found.scale)) == (confidence > 0.5)


@pytest.mark.parametrize("model", LAWS)
@pytest.mark.parametrize("method", ["lr", "wald"])
def test_bounds_far_from_the_data(model, method):
    bounds = life.lower_bound(LifeData(*PAPER), [0, 1e-30, 1e30], 0.9, model=model, method=method)
    assert bounds.tolist() == pytest.approx([1, 1, 0], abs=1e-15)


def shifted_sample():
    times = 500 + stats.weibull_min.rvs(2.5, scale=100, size=80, random_state=4)
    return np.minimum(times, 640), times < 640


@pytest.mark.parametrize("t", [505, 530, 620])
def test_the_weibull3_lr_bound_profiles_the_location_too(t):
    times, failed = shifted_sample()
    bound = life.lower_bound(LifeData(times, failed), t, 0.9, model="weibull3", method="lr")

    def misfit(free):
        shape, location = free
        return -loglik("weibull", times, failed, shape, scale_with("weibull", t - location, shape, bound), location)

    best = optimize.minimize(misfit, [3, 480], method="Nelder-Mead", tol=1e-10, bounds=[(1, 50), (0, 504.9)])
    drop = life.fit(LifeData(times, failed), "weibull3").loglik + best.fun
    assert drop == pytest.approx(stats.norm.ppf(0.9) ** 2 / 2, abs=1e-6)


@pytest.mark.parametrize("model", ["weibull", "weibull3"])
def test_the_wald_bound_uses_the_information_on_every_parameter(model):
    times, failed = shifted_sample()
    found = life.fit(LifeData(times, failed), model)
    best = np.array([found.shape, found.scale, found.location])
    steps = (np.eye(3) * 1e-4 * best)[: 3 if model == "weibull3" else 2]
    corners = [(1, 1), (1, -1), (-1, 1), (-1, -1)]
    information = [
        [-sum(i * j * loglik("weibull", times, failed, *(best + i * a + j * b)) for i, j in corners) / 4 for a in steps]
        for b in steps
    ]

    def reliability(shape, scale, location):
        return stats.weibull_min.sf(560, shape, location, scale)

    gradient = np.array([reliability(*(best + step)) - reliability(*(best - step)) for step in steps]) / 2
    expected = reliability(*best) - stats.norm.ppf(0.9) * np.sqrt(gradient @ np.linalg.solve(information, gradient))
    assert life.lower_bound(LifeData(times, failed), 560, 0.9, model=model, method="wald") == pytest.approx(
        expected, abs=1e-5
    )


def test_weibull3_is_a_local_maximum_with_shape_above_1():
    times, failed = shifted_sample()
    found = life.fit(LifeData(times, failed), "weibull3")
    best = optimize.minimize(
        lambda p: -loglik("weibull", times, failed, *p), [2.5, 100, 500], method="Nelder-Mead", tol=1e-9
    )
    assert [found.shape, found.scale, found.location, found.loglik] == pytest.approx([*best.x, -best.fun], rel=1e-5)


@pytest.mark.parametrize(
    ("model", "data", "options", "fault"),
    [
        ("dm", ([5, 6], 0), {}, ("no_failures_to_fit", "status")),
        ("dm", ([5, 5, 4], [1, 1, 0]), {}, ("no_time_past_first_failure", "times")),
        ("dm", ([1, 50, 1000], [1, 1, 0], [1, 1, 100]), {}, ("no_maximum_for_dm", "times")),
        ("weibull3", ([1, 1.1, 2, 9, 400], 1), {}, ("no_maximum_for_location", "model")),
        ("weibull", PAPER, {"location": 15.1}, ("location_too_high", "location")),
        ("dm", PAPER, {"location": 1}, ("unsupported_combination", "location")),
    ],
)
def test_no_fit_is_reported_where_none_exists(model, data, options, fault):
    with refused(*fault):
        life.fit(LifeData(*data), model, **options)


def posterior_by_grid(model, times, failed, shapes, log_scales, t, bound, log_prior=lambda _: 0):
    """The posterior mean of R(t), and the mass with R(t) below `bound`, by Gauss's rule in each direction."""
    nodes, weights = special.roots_legendre(60)
    nodes = (nodes + 1) / 2
    shape = shapes[0] + (shapes[1] - shapes[0]) * nodes[:, None]
    cut = np.clip(np.log(scale_with(model, t, shape, bound)), *log_scales)
    scale = np.exp(np.hstack((log_scales[0] + (cut - log_scales[0]) * nodes, cut + (log_scales[1] - cut) * nodes)))
    area = weights[:, None] * np.hstack(((cut - log_scales[0]) * weights, (log_scales[1] - cut) * weights))
    values = np.array([loglik(model, times, failed, v, row) for v, row in zip(shape, scale, strict=True)]) + log_prior(
        shape
    )
    mass = area * np.exp(values - values.max())
    mass /= mass.sum()
    return (mass * LAWS[model].sf(t, shape, scale=scale)).sum(), mass[:, :60].sum()


@pytest.mark.parametrize("model", LAWS)
@pytest.mark.parametrize("size", [5, 10_000])
def test_flat_and_sharp_posteriors_are_equally_right(model, size):
    times, failed = sample(model, size, 3)
    sharp = size > 5
    prior = PRIOR[model] if sharp else {"shape_min": 0.7 * SHAPE[model], "shape_max": 2 * SHAPE[model]}
    belief = life.posterior(LifeData(times, failed), model, **prior)
    bound = life.posterior_bound(belief, 60, 0.9)
    shapes = SHAPE[model] * np.array([0.92, 1.08]) if sharp else list(prior.values())
    log_scales = np.log(100) + np.array([-0.06, 0.06] if sharp else [-2.5, 5])
    mean, below = posterior_by_grid(model, times, failed, shapes, log_scales, 60, bound)
    assert (life.posterior_mean(belief, 60), below) == pytest.approx((mean, 0.1), abs=2e-7)


@pytest.mark.parametrize("model", LAWS)
def test_a_normal_prior_with_the_scale_integrated_out(model):
    mean, sd = SHAPE[model], SHAPE[model] / 40
    belief = life.posterior(LifeData(*PAPER), model, **PRIOR[model], prior_mean=mean, prior_sd=sd)
    bound = life.posterior_bound(belief, 12, 0.95)
    shapes, log_prior = (mean - 7 * sd, mean + 7 * sd), stats.norm(mean, sd).logpdf
    by_grid = posterior_by_grid(model, *PAPER, shapes, (2, 7), 12, bound, log_prior)
    assert (life.posterior_mean(belief, 12), 0.05) == pytest.approx(by_grid, abs=1e-7)


def test_a_prior_on_one_shape_gives_the_chi_square_bound():
    exposure = ((PAPER[0] / 20) ** 2).sum()
    for prior in (
        {"shape_min": 2, "shape_max": 2},
        {"shape_min": 1, "shape_max": 9, "prior_mean": 2, "prior_sd": 1e-12},
    ):
        bound = life.posterior_bound(life.posterior(LifeData(*PAPER), "weibull", **prior), 20, 0.9)
        assert bound == pytest.approx(np.exp(-stats.chi2.ppf(0.9, 10) / 2 / exposure), rel=1e-7)


def test_a_known_scale_works_without_a_failure_and_an_unknown_one_does_not():
    data, shapes = LifeData(40, 0, 10), np.linspace(1, 3, 200_001)
    density = np.exp(-10 * 0.4**shapes)
    lowest_shape = np.interp(0.1, density.cumsum() / density.sum(), shapes)
    belief = life.posterior(data, "weibull", shape_min=1, shape_max=3, known_scale=100)
    assert life.posterior_bound(belief, 30, 0.9) == pytest.approx(np.exp(-(0.3**lowest_shape)), abs=1e-5)
    with refused("no_failures_for_scale", "status"):
        life.posterior(data, "weibull", shape_min=1, shape_max=3)


def every_bound(model, times, failed, t, confidence):
    data = LifeData(times, failed)
    return [
        *(life.lower_bound(data, t, confidence, model=model, method=method) for method in ("lr", "wald")),
        life.posterior_bound(life.posterior(data, model, **PRIOR[model]), t, confidence),
        life.weibayes_bound(data, t, confidence, shape=2),
    ]


@given(models, st.integers(3, 30), st.integers(0, 10**6), st.floats(5, 300), st.sampled_from([1e-9, 60, 1e12]))
@settings(max_examples=15)
def test_time_unit_and_row_order_change_nothing_and_confidence_costs(model, size, seed, t, factor):
    times, failed = sample(model, size, seed)
    bounds = every_bound(model, times, failed, t, 0.9)
    assert every_bound(model, factor * times[::-1], failed[::-1], factor * t, 0.9) == pytest.approx(bounds, abs=1e-8)
    assert np.all(np.array(every_bound(model, times, failed, t, 0.95)) <= bounds)


def test_a_long_table_is_summed_in_blocks_to_the_same_bound(monkeypatch):
    data = LifeData(*sample("dm", 50, 1))
    whole = life.lower_bound(data, 60, 0.9, model="dm", method="lr")
    monkeypatch.setattr(life.likelihood, "_BLOCK", 7)
    assert life.lower_bound(data, 60, 0.9, model="dm", method="lr") == pytest.approx(whole, rel=1e-10)


def test_counts_are_repeated_rows():
    assert LifeData([5, 9], [1, 0], [2, 3]) == LifeData([9, 5, 9, 5, 9], [0, 1, 0, 1, 0])


def test_a_chart_fits_once_and_the_caches_are_bounded():
    times, failed = (values.tolist() for values in sample("dm", 12, 99))
    caches = life.fitting.maximum, life.bayes._cached
    before = [cache.cache_info().misses for cache in caches]
    for t in range(1, 51):
        assert 0 < udfs.ZF_LCB_BAYES("dm", times, failed, t, 0.9, 0.2, 0.6) <= 1
        assert 0 < udfs.ZF_LCB_FIT("dm", times, failed, t, 0.9) <= 1
    assert [cache.cache_info().misses for cache in caches] == [misses + 1 for misses in before]
    assert all(cache.cache_info().maxsize <= 8 for cache in caches)
