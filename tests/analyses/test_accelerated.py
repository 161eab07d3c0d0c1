"""Expected values are from independent computations."""

import math

import pytest
from scipy import stats

from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, numbers, series

CHIPS = [[lot, 77, 1000, 125, 0] for lot in "ABC"]
HOURS = 231_000 * 77.6453820553027
FIT = -1e9 * math.log(0.4) / HOURS


def lots(rows, **inputs):
    return analysed("accelerated", rows, **{"service_life": None} | inputs)


def test_three_lots_of_chips():
    found = lots(CHIPS, required_fit=25, service_life=50_000)
    expected = [FIT, 1e9 / FIT, math.exp(-50_000 * FIT / 1e9), HOURS, 1000 * (FIT / 25 - 1)]
    assert numbers(found, "fit_rate lcb_mtbf lcb equivalent_hours hours_needed") == pytest.approx(expected)
    assert found.verdict == "FAIL" and "at most 51.09 FIT, assuming an activation energy of 0.7 eV" in found.statement
    assert found.tables["lots"].rows[-1][-3:] == ("77.64", "5978000", "33.3%")
    for chart, own in (("energy", 0.7), ("temperature", 55)):
        curve = series(found, chart, "bound")
        assert (curve.x[12], curve.y[12]) == pytest.approx((own, FIT)) and (curve.y[0] > curve.y[-1]) == (own == 0.7)


def test_the_further_hours_that_it_offers_are_just_enough():
    further = math.ceil(1000 * (FIT / 25 - 1))
    assert f"test each unit for a further {further} h" in lots(CHIPS, required_fit=25).notes["advice"]
    for hours, verdict in ((999 + further, "FAIL"), (1000 + further, "PASS")):
        found = lots([[lot, 77, hours, 125, 0] for lot in "ABC"], required_fit=25)
        assert found.verdict == verdict and ("further" in found.notes["advice"]) == (verdict == "FAIL")


def test_after_a_failure_it_offers_no_more_hours_and_says_why():
    found = lots([*CHIPS, ["D", 5, 900, 125, 2]])
    assert found.verdict == "FAIL" and "invalidates the confidence level" in found.notes["advice"]
    said = str((found.statement, found.check, found.summary, found.description, found.notes["advice"]))
    assert "further" not in said and "hortfall" not in said


def test_humidity_and_voltage_are_multiplied_and_stated():
    stresses = {"use_humidity": 0.74, "humidity_exponent": 3, "use_stress": 3, "stress_exponent": 2}
    found = lots([["A", 77, 1000, 85, 1, 0.85, 6]], energy=0.8, use_temp=32, **stresses)
    expected = 1e9 * stats.gamma.ppf(0.6, 2) / (77_000 * 136.70882689905218 * 4)
    assert found.results["fit_rate"] == pytest.approx(expected)
    assert "a use humidity of 74% (exponent 3) and a use stress of 3 (exponent 2)" in found.statement


@pytest.mark.parametrize(
    ("row", "inputs", "expected"),
    [
        (["D", 5, 900, 125, 6], {}, ["exceeds_other_argument", "Data row 4 (D): Failures: 6 is more than"]),
        (["D", 5, 900, -300, 0], {}, ["invalid_cell", "Data row 4 (D): Test temperature (°C) is -300"]),
        (["D", 5, 900, 85, 0, 85], {}, ["invalid_cell", "Data row 4 (D): Test humidity (RH) is 85. Type a percentage"]),
        (["D", 5, 900, 85, 0, 0.85], {}, ["blank", "Data row 1 (A): Test humidity (RH)"]),
        (
            ["D", 5, 900, 85, 0],
            {"use_humidity": 0.5, "humidity_exponent": 3},
            ["blank", "Data row 1 (A): Test humidity"],
        ),
    ],
)
def test_bad_lots(row, inputs, expected):
    assert_withheld(lots([*CHIPS, row], **inputs), *expected)


def test_a_test_humidity_needs_the_use_humidity_and_the_exponent():
    humid = [["D", 5, 900, 85, 0, 0.85]]
    assert_withheld(lots(humid), "use_condition_missing", "Use humidity")
    assert_withheld(lots(humid, use_humidity=0.5), "use_condition_missing", "Humidity exponent")


@pytest.mark.parametrize(
    ("rows", "inputs", "expected"),
    [
        ([*CHIPS, ["D", 5, 900, 25, 0]], {}, ["acceleration_below_one"]),
        ([*CHIPS, ["D", 5, 900, 398, 0]], {}, ["temperature_too_high"]),
        (CHIPS, {"service_life": 200_000}, ["wear_out_not_covered"]),
        (CHIPS, {"energy": 7}, ["activation_energy_too_high"]),
        (
            [["A", 77, hours, 125, 0] for hours in (168, 500, 1000)],
            {},
            ["lot_in_several_rows", 'the lot "A" is in several rows'],
        ),
        (
            [[f"A - {hours}h", 77, hours, 125, 0] for hours in (168, 500)],
            {"required_fit": 1000},
            ["lot_in_several_rows"],
        ),
        (
            [[None, 77, hours, 125, 0] for hours in (1000, 500)],
            {"required_fit": 1000},
            ["rows_like_read_points", "500 h and 1000 h may be"],
        ),
        (
            [["A", 77, 168, 125, 1], [None, 76, 500, 125, 0]],
            {"required_fit": 1000},
            ["lot_in_several_rows", 'the lot "A" is in several rows'],
        ),
        ([*CHIPS, CHIPS[0]], {}, ["lot_in_several_rows", 'the lot "A" is in several rows']),
        ([["A", 77, 900, 125, 0, None, 3600]], {"use_stress": 3.3, "stress_exponent": 3}, ["acceleration_too_high"]),
        ([["A", 10, 5000, 150, 1]], {"required_fit": 1000}, ["many_failed", "more than 5% of the units failed"]),
    ],
)
def test_doubtful_lots(rows, inputs, expected):
    assert_cautioned(lots(rows, **inputs), *expected)


@pytest.mark.parametrize(
    "rows",
    [
        [["A", 70, 1000, 125, 0], ["A", 7, 168, 125, 0]],
        [["A", 1, 168, 125, 1], ["A", 76, 1000, 125, 0]],
        [["A", 77, 500, 125, 0], ["B", 77, 1000, 125, 0]],
        [[None, 77, 500, 125, 0], [None, 45, 1000, 125, 0]],
    ],
)
def test_rows_that_are_different_units_get_no_caution(rows):
    assert lots(rows).check == "OK"


def test_the_calculators():
    found = numbers(analysed("accelerated"), "arrhenius_factor power_factor peck_factor norris_factor")
    assert found == pytest.approx([77.645382055, 3.6**1.9, 136.708826899, 5.2960013106])


def test_a_unit_that_failed_before_the_first_read_out_adds_a_failure_and_no_hours():
    early = ["B", 1, 168, 55, 1, None, None, 0]
    found = lots([["A", 50, 1000, 55, 0], early], use_temp=55, confidence=0.9)
    assert found.results["fit_rate"] == pytest.approx(1e9 * stats.chi2.ppf(0.9, 4) / (2 * 50_000))
    assert_withheld(lots([early]), "no_test_time")


def test_an_mtbf_typed_as_the_allowed_failure_rate_is_cautioned():
    assert_cautioned(analysed("accelerated", required_fit=20_000_000), "failure_rate_like_mtbf", "an MTBF of only 50 h")
