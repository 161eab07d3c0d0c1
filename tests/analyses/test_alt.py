"""Expected values are from scipy's optimiser."""

import numpy as np
import pytest
from scipy import optimize, stats

from tests.analyses.cases import (
    analysed,
    assert_cautioned,
    assert_withheld,
    cautions,
    example_rows,
    numbers,
    series,
)

ROWS = example_rows("alt")


def at(levels):
    return [[time, status, levels[stress], count] for time, status, stress, count, *_ in ROWS]


def test_the_fit_the_acceleration_factors_and_the_lines():
    times, failed, temps, count = (np.array(column) for column in list(zip(*ROWS, strict=True))[:4])

    def factor(energy, temp):
        return np.exp(energy / 8.617333262e-5 * (1 / 328.15 - 1 / (temp + 273.15)))

    def misfit(values):
        law = stats.weibull_min(values[0], scale=np.exp(values[1]) / factor(values[2], temps))
        return -count @ np.where(failed == "F", law.logpdf(times), law.logsf(times))

    shape, log_scale, energy = optimize.minimize(misfit, (3, 10, 0.7), method="Nelder-Mead", tol=1e-10).x
    found = analysed("alt")
    assert (found.verdict, found.check) == ("PASS", "OK") and "under use conditions (55 °C)" in found.statement
    assert numbers(found, "shape scale slope") == pytest.approx([shape, np.exp(log_scale), energy], 1e-5)
    factors = [float(row[-1]) for row in found.tables["levels"].rows]
    assert factors == pytest.approx(factor(energy, np.array([85, 105, 125])), 1e-3)
    line = series(found, "probability", "estimate")
    assert stats.weibull_min.cdf(line.x, shape, scale=np.exp(log_scale)) == pytest.approx(line.y, 1e-3)
    assert [series(found, "probability", f"group {n}").x.size for n in range(1, 5)] == [3, 6, 6, 0]
    assert series(found, "stress", "bound").y[0] == pytest.approx(found.results["lcb_b_life"])
    assert "failure mechanism" in found.description["Assumptions"] and "between about" in found.notes["slopes"]


def test_a_slope_with_the_wrong_sign_never_passes():
    found = analysed("alt", at({85: 125, 105: 105, 125: 85}), use=120, mission_time=200)
    assert found.results["lcb"] > 0.99 and (found.verdict, found.banner.caption) == ("FAIL", "model rejected")
    assert found.statement.startswith("The fitted life does not fall") and "does not decrease" in found.check


@pytest.mark.parametrize(
    ("levels", "use", "expected"),
    [
        ({85: 358, 105: 378, 125: 398}, 328, ["temperature_too_high"]),
        ({85: 185, 105: 221, 125: 257}, 131, ["temperature_too_high"]),
        ({85: 85, 105: 105, 125: 125}, 5, ["use_far_from_test"]),
        ({85: 85, 105: 120, 125: 125}, 40, ["law_rejected"]),
    ],
)
def test_doubtful_conditions_are_cautioned(levels, use, expected):
    assert_cautioned(analysed("alt", at(levels), use=use, mission_time=500), *expected)


def test_shapes_that_differ_are_cautioned():
    rows = [[time, "F", 85] for time in (2900, 3000, 3050, 3100, 3200)] + [
        [time, "F", 125] for time in (20, 150, 400, 900)
    ]
    assert "shape_differs_between_levels" in cautions(analysed("alt", rows))


def test_two_stresses():
    rows = [
        [time / (volts / 10) ** 2, status, temp, count, None, volts]
        for time, status, temp, count, *_ in ROWS
        for volts in (10, 20)
    ]
    found = analysed("alt", rows, law2="power", use2=10)
    assert numbers(found, "slope slope2 scale") == pytest.approx(
        [analysed("alt").results["slope"], 2, analysed("alt").results["scale"]]
    )
    assert sorted(series(found, "stress", "observed").y)[:2] == pytest.approx([260, 260])
    assert analysed("alt", rows, law2="power").obstacle.id == "second_use_level_missing"
    assert_withheld(analysed("alt", rows), "second_law_missing")
    assert_withheld(analysed("alt", law2="power", use2=10), "blank", "Data row 1", "Second stress")


def test_the_slope_needs_no_use_level_and_bad_data_name_the_fix():
    found = analysed("alt", use=None)
    assert (found.state, "activation energy is estimated" in found.statement) == ("result", True)
    assert_withheld(
        analysed("alt", [[t, s if temp == 125 else "S", temp] for t, s, temp, *_ in ROWS]),
        "too_few_levels_with_failures",
        "85; 105",
    )
    assert_withheld(
        analysed("alt", at({85: 0, 105: 1, 125: 2}), law="power"), "out_of_range", "Data row 1", "exponential law"
    )
    assert_withheld(analysed("alt", law="power", use=0), "out_of_range", "Stress at use conditions", "not above 0")


def test_a_pass_that_rests_on_the_power_law_is_cautioned():
    power, exponential = (analysed("alt", law=law).results["lcb_b_life"] for law in ("Power", "Exponential"))
    assert exponential < power
    assert_cautioned(analysed("alt", law="Power", mission_time=(power + exponential) / 2), "verdict_depends_on_law")
    assert "verdict_depends_on_law" not in cautions(analysed("alt", law="Power", mission_time=0.9 * exponential))


def test_a_stress_is_stated_with_its_unit():
    found = analysed("alt", law="Power", stress_unit="kV")
    assert "use conditions (55 kV)" in found.statement and found.charts["stress"].x.title == "Stress (kV)"
    assert "(55 °C)" in analysed("alt", stress_unit="kV").statement
