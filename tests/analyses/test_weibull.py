"""The numbers are from independent computations (scipy.stats, quadrature), as in the reference cases."""

import numpy as np
import pytest
from scipy import stats

from tests.analyses import cases
from tests.analyses.cases import assert_cautioned, assert_withheld, cautions, numbers, series

ROWS = [*([time, "F", 1] for time in (420, 910, 1300, 1650)), [2000, "S", 8]]
INSPECTED = [[250, "F", 1, 0], [500, "F", 2, 250], [1000, "F", 3, 500], [1000, "S", 34]]
SHAPE, SCALE = 1.50521943, 3595.82125


def analysed(rows, **inputs):
    return cases.analysed("weibull", rows, **{"mission_time": 300, "required": 0.8} | inputs)


def test_the_headline_is_the_conditional_bound_with_the_b10_life():
    found = analysed(ROWS)
    expected = [0.84685609, 806.323462, 122.525888, SHAPE, SCALE, 3244.75408, -37.8009923]
    assert numbers(found, "lcb b_life lcb_b_life shape scale mean loglik") == pytest.approx(expected, rel=1e-6)
    assert (found.verdict, found.check) == ("PASS", "OK") and "B10 life is at least 122.5 h." in found.statement
    lives = {row[0]: row[1:] for row in found.tables["b_lives"].rows}
    assert lives["B10 (10% failed)"] == ("806.3", "122.5")
    assert int(lives["B50 (50% failed)"][0]) == round(SCALE * np.log(2) ** (1 / SHAPE))
    assert [row[:3] for row in found.tables["models"].rows] == [
        ("Weibull", "79.6", "84.6856%"),
        ("Lognormal", "79.2", "86.0648%"),
        ("Exponential", "78.2", "88.8475%"),
    ]
    assert "about equally well" in found.notes["models"] and "neither show wear-out" in found.notes["shape"]


def test_the_b_life_needs_no_mission_and_its_estimate_no_confidence_level():
    found = analysed(ROWS, mission_time=None, required=None)
    assert found.banner.headline == "RESULT" and found.statement.endswith("the B10 life is at least 122.5 h.")
    found = analysed(ROWS, confidence=None)
    assert found.banner.headline == "RESULT" and found.statement.endswith("estimate of the B10 life is 806.3 h.")


@pytest.mark.parametrize(
    ("rows", "inputs", "bound"),
    [
        (ROWS, {"model": "lognormal"}, 0.86064851),
        (ROWS, {"model": "Exponential"}, 0.88847536),
        (ROWS, {"method": "LR"}, 0.89913384),
        (ROWS, {"method": "fisher"}, 0.86830356),
        (INSPECTED, {"mission_time": 200}, 0.91821127),
        ([[500, "S", 10]], {"model": "exponential"}, 0.1 ** (300 / 5000)),
    ],
)
def test_each_model_and_method(rows, inputs, bound):
    found = analysed(rows, **inputs)
    assert (found.verdict, found.results["lcb"]) == ("PASS", pytest.approx(bound, rel=1e-6))
    assert any(each.endswith("_few_failures") for each in cautions(found)) == ("method" in inputs)


def test_the_customer_is_told_what_kind_of_data_were_used():
    said = analysed(INSPECTED).description["Test data"]
    assert "40 units: 6 failures found at inspections (interval-censored) and 34 suspensions (right-censored)" in said


def test_the_probability_plot_has_the_bound_the_fit_the_requirement_and_the_b_life():
    found = analysed(ROWS)
    bound, fit, point, guide = (series(found, "probability", role) for role in ("bound", "estimate", "point", "guide"))
    assert np.interp(np.log(300), np.log(bound.x), bound.y) == pytest.approx(1 - 0.84685609, abs=1e-3)
    assert fit.y == pytest.approx(stats.weibull_min.cdf(fit.x, SHAPE, scale=SCALE), rel=1e-5)
    assert series(found, "probability", "observed").y == pytest.approx(np.arange(1, 5) / 13)
    assert [*point.x, *point.y, *guide.y] == pytest.approx([300, 0.2, 0.1, 0.1])
    assert (fit.name, bound.name) == ("Weibull fit: β = 1.51, η = 3596 h", "90% upper bound on percent failed")
    assert (guide.name, analysed(ROWS, time_unit="km").charts["probability"].x.title) == ("10% failed", "Time (km)")


@pytest.mark.parametrize(("first", "counted"), [([400, "F", 1], 400), ([400, "F", 1, 100], 100)])
def test_with_under_two_failures_it_asks_for_a_shape_and_uses_weibayes(first, counted):
    rows = [first, [900, "S", 9]]
    assert_withheld(analysed(rows), "shape_not_estimable")
    found, rate = analysed(rows, known_shape=2), stats.chi2.ppf(0.9, 4) / 2 / (counted**2 + 9 * 900**2)
    assert numbers(found, "lcb lcb_b_life") == pytest.approx([np.exp(-rate * 300**2), (-np.log(0.9) / rate) ** 0.5])
    assert "Weibayes, β = 2" in found.statement
    assert_cautioned(found, "weibayes_used", "assumed shape of 2")


def test_it_says_when_the_verdict_depends_on_a_model_that_fits_as_well():
    found = analysed(ROWS, required=0.855, model="Lognormal")
    assert_cautioned(found, "verdict_depends_on_distribution")


def test_it_cautions_of_a_mission_beyond_the_data_and_of_a_model_that_does_not_fit():
    assert "mission_extrapolated" in cautions(analysed(ROWS, mission_time=9000))
    two_kinds = [[time, "F", 1] for time in (*np.linspace(400, 450, 40), *np.linspace(5000, 5500, 40))]
    assert "distribution_rejected" in cautions(analysed(two_kinds))
    steep = [[time, "F", 1] for time in np.linspace(900, 1100, 12)]
    assert "distribution_rejected" in cautions(analysed(steep, model="exponential"))
    found = analysed(steep)
    assert "distribution_rejected" not in cautions(found) and "indicates wear-out" in found.notes["shape"]


@pytest.mark.parametrize("shape", [None, 2])
def test_a_last_sighting_after_the_failure_is_named_whatever_the_shape(shape):
    found = analysed([*INSPECTED, [700, "F", 1, 800]], known_shape=shape)
    assert_withheld(found, "exceeds_other_argument", "Data row 5: Last seen working: 800 is more than")
