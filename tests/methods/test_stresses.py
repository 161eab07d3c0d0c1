"""Fits across stress levels. Expected values are from scipy's optimiser, closed forms and plain sums over a grid."""

import numpy as np
import pytest
from scipy import optimize, stats

from tests.methods.refusals import refused
from tests.studies.regressions import DESIGNS, LAWS, stress_sample
from zfxl import udfs
from zfxl.methods import stresses
from zfxl.methods.refusal import Refusal
from zfxl.methods.stresses import StressData

TIMES = np.array([2100, 2900, 3000, 850, 1100, 1500, 310, 420, 560.0])
STATUS, VOLTS = np.array([1, 1, 0, 1, 1, 1, 1, 1, 1]), np.repeat([10.0, 15, 24], 3)
SAMPLES = [(name, model) for name in list(DESIGNS)[2:] for model in LAWS]


def drawn(name, model):
    design = DESIGNS[name]
    return stress_sample(design, model, np.random.default_rng(4)), {
        "model": model,
        "use": 55,
        "use2": design.volts and 5,
    }


def rebuilt(data, order=slice(None), unit=1.0):
    rows, (stress, *second) = data.rows, (column[order] for column in data.rows.more)
    more = {"law2": "power", "stress2": second[0]} if second else {}
    return StressData(
        rows.times[order] * unit, rows.status[order], stress, 1, rows.since[order] * unit, law="arrhenius", **more
    )


@pytest.mark.parametrize("method", ["conditional", "lr"])
@pytest.mark.parametrize(("name", "model"), SAMPLES)
def test_the_bounds_on_reliability_and_on_a_b_life_are_inverses(name, model, method):
    data, at_use = drawn(name, model)
    lives = stresses.b_life_bound(data, [0.01, 0.3], 0.9, method=method, **at_use)
    assert stresses.lower_bound(data, lives, 0.9, method=method, **at_use) == pytest.approx([0.99, 0.7], abs=2e-5)


@pytest.mark.parametrize(("name", "model"), SAMPLES)
def test_neither_the_time_unit_nor_the_order_of_the_rows_matters(name, model):
    data, at_use = drawn(name, model)
    expected, order = (
        stresses.b_life_bound(data, 0.1, 0.9, **at_use),
        np.random.default_rng(0).permutation(data.rows.times.size),
    )
    assert stresses.b_life_bound(rebuilt(data, order), 0.1, 0.9, **at_use) == expected
    for unit in (1e-9, 3600):
        assert stresses.b_life_bound(rebuilt(data, unit=unit), 0.1, 0.9, **at_use) == pytest.approx(
            expected * unit, 1e-6
        )


@pytest.mark.parametrize("units", [3, 4, 9])
@pytest.mark.parametrize("confidence", [0.6, 0.95])
def test_with_complete_lognormal_data_the_bound_is_the_regression_s_tolerance_limit(units, confidence):
    kept = [0, 3, 6, 1, 4, 7, 2, 5, 8][:units]
    design, at_use = np.column_stack((np.ones(units), np.log(VOLTS[kept]))), np.array((1, np.log(8)))
    coefficients, (squares,), *_ = np.linalg.lstsq(design, np.log(TIMES[kept]), rcond=None)
    lever = np.sqrt(at_use @ np.linalg.inv(design.T @ design) @ at_use)
    k = lever * stats.nct.ppf(confidence, units - 2, stats.norm.ppf(0.9) / lever)
    expected = np.exp(at_use @ coefficients - k * np.sqrt(squares / (units - 2)))
    data = StressData(TIMES[kept], 1, VOLTS[kept], law="power")
    assert stresses.b_life_bound(data, 0.1, confidence, model="lognormal", use=8) == pytest.approx(expected, 1e-3)


def test_the_exponential_fit_and_the_interval_of_its_slope():
    def loglik(slope):
        exposure = TIMES @ VOLTS**slope
        return slope * STATUS @ np.log(VOLTS) + 8 * np.log(8 / exposure) - 8

    data = StressData(TIMES, STATUS, VOLTS, law="power")
    best, found = optimize.minimize_scalar(lambda slope: -loglik(slope), (1, 3)), stresses.fit(data, "exponential")
    assert (found.shape, found.slope, found.loglik, found.aic) == pytest.approx(
        (1, best.x, -best.fun, 4 + 2 * best.fun), 1e-6
    )
    low, high = stresses.slope_interval(data, 0.95, model="exponential")
    assert low < best.x < high and [-best.fun - loglik(end) for end in (low, high)] == pytest.approx(
        [1.352772] * 2, 1e-5
    )


@pytest.mark.parametrize(
    ("changed", "fault"),
    [
        ({"status": [0] * 6 + [1] * 3}, ("too_few_levels_with_failures", "status")),
        ({"status": [0] * 9}, ("too_few_levels_with_failures", "status")),
        ({"status": [1, 0, 0, 1, 0, 0, 0, 0, 0]}, ("too_few_failures_for_slope", "status")),
        ({"stress": 10}, ("one_stress_level", "stress")),
        ({"stress": [*VOLTS[:8], 0]}, ("out_of_range", "stress", 9)),
        ({"law2": "power", "stress2": VOLTS**2}, ("stresses_confounded", "stress2")),
        ({"law2": "power"}, ("missing_argument", "stress2")),
        (
            {
                "times": np.repeat([900, 500, 100], 3),
                "status": 1,
                "stress": np.repeat([1, 2, 2], 3),
                "since": [800] * 3 + [0] * 6,
            },
            ("too_few_levels_with_failures", "status"),
        ),
        ({"times": [900, 900, 100, 100], "status": 1, "stress": [1, 1, 2, 2]}, ("no_scatter", "times")),
        (
            {"times": [900, 900, 100, 100], "status": 1, "stress": [1, 1, 2, 2], "since": [800, 800, 50, 50]},
            ("no_scatter", "times"),
        ),
        ({"times": np.arange(1, 52), "status": 1, "stress": np.arange(1, 52)}, ("too_many", "stress")),
    ],
)
def test_data_that_cannot_give_a_slope(changed, fault):
    with refused(*fault):
        stresses.fit(
            StressData(**{"times": TIMES, "status": STATUS, "stress": VOLTS, "law": "power"} | changed), "weibull"
        )


@pytest.mark.parametrize(
    ("status", "since", "words"),
    [
        ([0] * 6 + [1] * 3, None, "at only 1 stress level.*Test until units fail at another level: 10; 15"),
        (0, None, "no unit failed"),
        (1, [0] * 6 + [None] * 3, "Inspect earlier"),
    ],
)
def test_the_refusal_says_where_failures_are_needed(status, since, words):
    with pytest.raises(Refusal, match=words):
        stresses.fit(StressData(TIMES, status, VOLTS, since=since, law="power"), "weibull")


def test_a_formula_is_cautioned_about_a_wrong_sign_and_empty_cells_are_no_second_stress():
    times, status, volts = ([[float(cell)] for cell in column] for column in (TIMES, STATUS, VOLTS))
    assert "does not decrease" in udfs.ZF_CHECK(
        "ZF_LCB_ALT", "weibull", "power", times, status, volts[::-1], 8.0, 100.0, 0.9
    )
    plain = ("weibull", "power", times, status, volts, 8.0, 0.1)
    assert udfs.ZF_ALT_B_LIFE(*plain, 0.0, 0.0, 0.0, [[None]] * 9, 0.0) == udfs.ZF_ALT_B_LIFE(*plain) > 0
