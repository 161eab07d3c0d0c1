"""Expected values add up each part's own failure rate."""

import numpy as np
import pytest
from scipy import stats

from tests.analyses.cases import analysed, assert_withheld, cautions, series

HOURS, TEMPS, VOLTS = [6000, 1800, 200], [40, 85, 120], [5, 3, 12]
PROFILE = {"use_temp": None, "profile_durations": HOURS, "profile_temps": TEMPS}
AT_15_VOLTS = [["A", 77, 1000, 150, 0, None, 15]]


def rate(rows=None, **inputs):
    return analysed("accelerated", rows, **inputs).results["fit_rate"]


@pytest.mark.parametrize("energy", [0, 0.7])
def test_the_rate_is_the_mean_of_the_parts_rates(energy):
    parts = np.array([rate(use_temp=temp, energy=energy) for temp in TEMPS]) * HOURS / sum(HOURS)
    found = analysed("accelerated", energy=energy, **PROFILE)
    assert found.results["fit_rate"] == pytest.approx(parts.sum()) and "over the mission profile" in found.statement
    assert series(found, "profile", "bars").y[::2] == pytest.approx(parts / parts.sum())


def test_the_chart_of_the_energy_converts_the_profile_again():
    curve = series(analysed("accelerated", **PROFILE), "energy", "bound")
    assert curve.y[-1] == pytest.approx(
        np.average([rate(use_temp=t, energy=curve.x[-1]) for t in TEMPS], weights=HOURS)
    )


def test_a_part_s_heat_and_load_act_together():
    parts = [rate(AT_15_VOLTS, use_temp=t, use_stress=v, stress_exponent=3) for t, v in zip(TEMPS, VOLTS, strict=True)]
    found = rate(AT_15_VOLTS, profile_stresses=VOLTS, stress_exponent=3, **PROFILE)
    assert found == pytest.approx(np.average(parts, weights=HOURS))


@pytest.mark.parametrize(
    ("changed", "expected"),
    [
        ({"use_temp": 55}, ["profile_and_use_conditions"]),
        ({"profile_temps": [40, None, 120]}, ["profile_invalid", "part 2: Temperature (°C) is blank"]),
        ({"profile_durations": [1, 2, "x"]}, ["profile_invalid", "part 3"]),
        ({"profile_durations": [0, 0, 0]}, ["profile_without_time"]),
        ({"profile_stresses": VOLTS}, ["stress_exponent_missing", "Voltage exponent"]),
        ({"profile_durations": [], "profile_temps": []}, ["use_temperature_missing"]),
    ],
)
def test_a_bad_profile(changed, expected):
    assert_withheld(analysed("accelerated", **PROFILE | changed), *expected)


def test_failed_units_count_only_up_to_their_failure_time():
    found = analysed("accelerated", [["A", 10, 1000, 55, 2, None, None, 300]])
    assert found.results["fit_rate"] == pytest.approx(1e9 * stats.gamma.ppf(0.6, 3) / 8600) and "5%" not in found.check
    assert_withheld(
        analysed("accelerated", [["A", 10, 1000, 55, 2, None, None, 1300]]),
        "exceeds_other_argument",
        "Data row 1",
        "First failure time",
    )
    assert_withheld(analysed("accelerated", [["A", 10, 1000, 55, 0, None, None, 300]]), "failure_time_without_failure")


@pytest.mark.parametrize(
    ("shares", "total"),
    [
        ([0.65, 0.3, 0.005], "95.5%"),
        ([65, 30, 0.05], "95.0%"),
        ([0.65, 0.3, 0.05], None),
        ([33, 33, 33], None),
        ([16, 7, 1], None),
        ([6000, 1800, 200], None),
    ],
)
def test_shares_that_do_not_add_up_are_cautioned(shares, total):
    found = analysed("accelerated", use_temp=None, profile_durations=shares, profile_temps=[40, 85, 120])
    assert found.has_result and ("profile_shares_scaled" in cautions(found)) == bool(total)
    assert not total or f"add up to {total[:2]}" in found.check
