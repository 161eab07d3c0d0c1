"""Expected values are from numpy's least squares, and from the Weibull analysis of those times."""

import numpy as np
import pytest

from tests.analyses.cases import (
    analysed,
    assert_cautioned,
    assert_withheld,
    caution,
    cautions,
    example_rows,
    numbers,
    series,
)
from zfxl.methods import degradation

ROWS = [row[:3] for row in example_rows("degradation")]
RESULTS = "lcb lcb_b_life shape scale"


def crossings():
    lines = [np.polyfit(*np.array([row[1:] for row in ROWS[at : at + 4]]).T, 1) for at in range(0, len(ROWS), 4)]
    return [(30 - intercept) / slope for slope, intercept in lines]


def test_the_projected_times_get_the_weibull_analysis():
    rows = [*ROWS, ["Steady", 100, 0.3], ["Steady", 700, 0.3], ["Steady", 900, 0.3]]
    found = analysed("degradation", rows)
    lives = analysed("weibull", [[time, "F"] for time in crossings()] + [[900, "S"]], mission_time=1200)
    assert numbers(found, RESULTS) == pytest.approx(numbers(lives, RESULTS)) and found.check == "OK"
    assert [float(row[3]) for row in found.tables["units"].rows] == pytest.approx([*crossings(), 900], 1e-5)
    assert found.summary["Number of projected failures"] == "8" and series(found, "paths", "readings").x.size == 35


def test_mirrored_and_shuffled_readings_give_the_same_result():
    mirrored = [[unit, time, 100 - value] for unit, time, value in sorted(ROWS, key=lambda row: -row[1])]
    assert numbers(analysed("degradation", mirrored, limit=70, side="lower"), RESULTS) == pytest.approx(
        numbers(analysed("degradation"), RESULTS)
    )


def test_each_path_s_row_is_what_choosing_it_gives():
    for path, _, _, bound, _ in analysed("degradation").tables["paths"].rows:
        assert float(bound[:-1]) / 100 == pytest.approx(analysed("degradation", path=path).results["lcb"], abs=2e-6)


def test_a_path_that_fits_as_well_and_fails_is_cautioned():
    assert_cautioned(
        analysed("degradation", [row for row in ROWS if row[1] < 600], mission_time=1100), "verdict_depends_on_path"
    )
    assert "other_path_fits_better" in cautions(analysed("degradation", path="sqrt"))


def test_a_far_projection_and_a_jump_are_cautioned():
    assert_cautioned(analysed("degradation", limit=300), "far_projection")
    jumped = [["J", time, value] for time, value in ((100, 1), (200, 31), (300, 2), (2000, 25))]
    passed_early = caution(analysed("degradation", ROWS + jumped), "limit_passed_early")
    assert '"J"' in passed_early.text and "200 h" in passed_early.text


@pytest.mark.parametrize(
    ("more", "inputs", "expected"),
    [
        ([["Lone", 250, 3]], {}, ["too_few_values", "Data row 33", '"Lone"']),
        ([["Twice", 250, 3], ["Twice", 250, 4]], {}, ["too_few_values", '"Twice"']),
        ([["New", 0, 1], ["New", 250, 4]], {"path": "power"}, ["too_few_values", '"New"', "after time 0"]),
        ([], {"side": "lower"}, ["starts_past_limit", "Data row 1"]),
        ([["Back", 1, 20], ["Back", 2, 31], ["Back", 3, 1]], {}, ["reading_contradicts_path", '"Back"']),
        ([["Zero", 250, 0], ["Zero", 500, 4]], {"path": "exponential"}, ["out_of_range", "Data row 33", "not above 0"]),
        ([], {"side": "lower", "limit": -5}, ["too_few_units_degrade", "0 units of 8", "Upper or lower limit"]),
    ],
)
def test_bad_readings(more, inputs, expected):
    assert_withheld(analysed("degradation", ROWS + more, **inputs), *expected)


def test_two_units_under_one_name_are_cautioned():
    renamed = [[unit.replace("B", "A"), time, value] for unit, time, value in ROWS]
    assert_cautioned(
        analysed("degradation", renamed), "repeated_reading", '"Unit A" has more than one reading at 250 h'
    )
    assert analysed("degradation", [row for row in ROWS for _ in "12"]).check == "OK"


def test_a_limit_typed_as_a_percentage_is_cautioned_and_stated():
    found = analysed("degradation", [[unit, time, 100 - value] for unit, time, value in ROWS], limit=0.8, side="lower")
    assert (
        "a limit of 0.8 is far below every value" in found.check
        and "for a lower failure limit of 0.8," in found.statement
    )


def test_a_unit_that_drifts_fast_the_other_way_is_cautioned():
    away = [["Away", time, -time / 10] for time in (100, 500, 900)]
    assert_cautioned(
        analysed("degradation", ROWS + away, mission_time=600),
        "unit_moves_away_from_limit",
        'the unit "Away" changes faster than most',
    )


def fading(power, noise=0.0, seed=0):
    """Eight lamps whose output falls from 100 as a power of time, to between 90 and 93 at 4,000 h."""
    random = np.random.default_rng(seed)
    return [
        [f"U{unit}", time, 100 - (7 + unit * 0.4) * (time / 4000) ** power + random.normal(0, noise)]
        for unit in range(8)
        for time in range(0, 5000, 1000)
    ]


@pytest.mark.parametrize(("power", "is_cautioned"), [(2, True), (1.3, True), (1, False), (0.6, False)])
def test_wear_that_speeds_up_is_cautioned(power, is_cautioned):
    found = analysed("degradation", fading(power, 0.1), limit=80, side="Lower")
    assert ("degradation_accelerates" in cautions(found)) == is_cautioned


def test_noise_is_seldom_taken_for_wear_that_speeds_up():
    def is_cautioned(seed):
        names, times, values = zip(*fading(1, 1.0, seed), strict=True)
        paths = degradation.project(names, times, values, 80, side="lower")
        return degradation.is_speeding_up(paths, np.array(times, float), np.array(values))

    assert sum(map(is_cautioned, range(1000))) <= 20


def test_a_path_that_bends_like_the_readings_has_no_such_caution():
    rising = [[name, time, 100 - value] for name, time, value in fading(2)]
    linear, power = (analysed("degradation", rising, limit=20, path=path) for path in ("Linear", "Power"))
    assert "degradation_accelerates" in cautions(linear) and "degradation_accelerates" not in cautions(power)


def test_a_path_through_two_readings_shows_no_error_of_fit():
    rows = [row for row in fading(1, 0.1) if row[1] % 2000 == 0]
    errors = {row[0]: row[1] for row in analysed("degradation", rows, limit=80, side="Lower").tables["paths"].rows}
    assert errors["Power"] == "too few readings" and float(errors["Linear"]) > 0


def test_the_limit_is_stated_with_its_side_and_unit():
    found = analysed("degradation", measure_unit="µm")
    assert "an upper failure limit of 30 µm" in found.statement
    assert found.charts["paths"].y.title == "Measured value (µm)"
