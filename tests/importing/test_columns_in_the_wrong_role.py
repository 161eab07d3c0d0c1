"""A column must not be given a use that another column has the better claim to."""

import pytest

from tests.problems import asks
from zfxl.common.problem import Problem
from zfxl.importing import Options
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen.proposal import propose

TWO_STRESSES = "Hours,Status,Count,Volts,Celsius / 20,F,2,35,85 / 900,S,40,35,85 / 70,F,1,50,45 / 900,S,30,50,45"


def test_the_temperature_is_the_first_stress_wherever_it_stands(read):
    for heading in ("Celsius", "Oven load (°C)"):
        table = read(TWO_STRESSES.replace("Celsius", heading), "alt")
        assert (table.rows[0][2], table.rows[0][-1], table.inputs) == (85, 35, {"law": "Arrhenius", "law2": "Power"})


def test_devices_with_a_count(read):
    with asks("may_be_a_count", "--column count=Count"):
        read(TWO_STRESSES, "accelerated")
    rows = read(TWO_STRESSES, "accelerated", columns=[("count", "Count")]).rows
    assert [(row[1], row[4]) for row in rows] == [(2, 2), (40, 0), (1, 1), (30, 0)]


def test_the_size_of_a_lot_does_not_multiply_each_of_its_devices(read):
    text = "Serial,Lot,Qty,Hours,Temp (C),Result / 1,A,3,1000,125,Pass / 2,A,3,1000,125,Pass / 3,A,3,1000,125,Pass"
    assert [row[1] for row in read(text, "accelerated", ignores_rest=True).rows] == [3]


def test_the_number_of_a_reading_is_not_its_unit(read):
    text = "ID,Unit,Hours,Value / r1,A,100,2.5 / r2,A,100,2.6 / r3,A,200,5.1 / r4,B,100,2.2 / r5,B,200,4.5"
    assert [row[0] for row in read(text, "degradation").rows] == list("AAABB")


def test_the_first_readings_are_not_the_names_of_the_units(read):
    rows = read("0 h,500 h,1000 h / 4.18,4.42,4.55 / 3.48,3.7,3.86", "degradation").rows
    assert rows[:3] == [["Row 2", 0, 4.18], ["Row 2", 500, 4.42], ["Row 2", 1000, 4.55]] and len(rows) == 6


def test_a_product_is_not_the_unit_that_was_read(read):
    rows = [f"{name[0]},{time},{name},{time / 7:.2f}" for time in (5, 10) for name in ("T1", "T2", "R1", "R2")]
    text = "\n".join(["Product,Time,Label,Value", *rows])
    with asks("repeated_records", '"Product"'):
        read(text, "degradation")
    assert {row[0] for row in read(text, "degradation", ignores_rest=True).rows} == {"T1", "T2", "R1", "R2"}


def test_beside_a_status_two_columns_of_numbers_are_not_two_designs(read):
    with asks("which_column", "--column group=Rx"):
        read("t,status,dose rate,Rx / 35,0,1.45,0 / 34,1,1.47,0 / 12,1,2.2,1 / 9,1,2.5,1", "compare")


def test_times_under_the_heading_failures_beside_a_flag(read):
    rows = read("Failures,Indicator / 368.7,1 / 257.4,1 / 99.3,0", "weibull", failed=["1"]).rows
    assert [row[:2] for row in rows] == [[368.7, "F"], [257.4, "F"], [99.3, "S"]]


def test_many_unnamed_batches_are_not_put_in_series_without_a_caution(read):
    text = "\n".join(["Trials,Failures", *(f"50,{failures}" for failures in (3, 1, 4, 1, 5, 9, 2, 6, 5))])
    assert read(text, "passfail").cautions == ["rows with no name were read as separate elements in series"]


def test_a_cycle_time_in_days_is_in_days(read):
    assert read("cycle_time_days,Status / 19,F / 11,F", "weibull").time_unit == "days"


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Unit,Start value,Hr450,Hr1000,Hr4000 / 1,217.9,0.28,0.32,0.38 / 2,224.6,0.22,0.24,0.26", "degradation"),
        ("ID,Age,Status / 1,43,F / 1,43,F / 1,43,S / 2,38,F / 2,38,S / 2,38,S", "weibull"),
        ("x,n / 10,4 / 25,9 / 40,3 / 70,1", None),
    ],
)
def test_what_is_proposed(tmp_path, text, kind):
    (path := tmp_path / "table.csv").write_text(text.replace(" / ", "\n"))
    assert propose(open_source(path), Options()) == kind


def test_the_units_of_a_stress_and_of_readings_are_kept(read):
    assert read(TWO_STRESSES.replace("Volts", "Voltage (kV)"), "alt").inputs["stress2_unit"] == "kV"
    readings = "Unit,Hours,Wear (µm) / A,100,2.5 / A,200,5.1 / B,100,2.2 / B,200,4.5"
    assert read(readings, "degradation").inputs == {"measure_unit": "µm"}


@pytest.mark.parametrize(
    ("heading", "law", "stress"),
    [
        ("Voltage (kV)", "Power", 392),
        ("Voltage kV", "Power", 392),
        ("Speed (rpm)", "Power", 392),
        ("Pressure", "Power", 392),
        ("Stress (ºC)", "Arrhenius", 392),
        ("Temperatura", "Arrhenius", 392),
        ("Stress (C)", "Arrhenius", 392),
        ("Температура (К)", "Arrhenius", 118.85),
        ("Load (kN)", "Power", 392),
        ("Stress (kPa)", "Power", 392),
        ("Load (lbF)", "Power", 392),
        ("Temperature swing (K)", "Power", 392),
        ("Temperature (°C)", "Arrhenius", 392),
        ("Temperature (K)", "Arrhenius", 118.85),
        ("Stress (K)", "Arrhenius", 118.85),
        ("TempF", "Arrhenius", 200),
    ],
)
def test_only_a_temperature_is_converted_and_sets_the_arrhenius_law(read, heading, law, stress):
    table = read(f"Hours,Status,{heading} / 900,F,392 / 150,F,450", "alt")
    assert (table.inputs["law"], table.rows[0][2]) == (law, stress)


def test_the_type_of_a_thermocouple_is_no_unit(read):
    text = "Hours,Status,Type K probe (°C) / 900,F,392 / 150,F,450"
    assert read(text, "alt", columns=[("stress", "C")]).rows[0][2] == 392


def test_logarithms_of_lives_have_a_caution_and_hours_from_a_logbook_have_none(read):
    assert "appears to hold logarithms" in read("log10 cycles,Status / 4.9,F / 5.8,F", "weibull").cautions[0]
    assert read("Log hours,Status / 490,F / 580,F", "weibull").cautions == []


def test_expected_failures_are_not_the_recorded_ones(read):
    with asks("which_column"):
        read("Machine,Uptime (h),Expected failures / A,8200,4 / B,7400,3", "mtbf")


@pytest.mark.parametrize(
    ("unit", "stress", "inputs"),
    [
        ("°C", 392, {"law": "Arrhenius"}),
        ("°F", 200, {"law": "Arrhenius"}),
        ("kV", 392, {"law": "Power", "stress_unit": "kV"}),
    ],
)
def test_a_stress_may_have_its_unit_in_each_cell(read, unit, stress, inputs):
    table = read(f"Hours,Status,Stress / 900,F,392 {unit} / 150,F,450 {unit}", "alt")
    assert (table.rows[0][2], table.inputs) == (stress, inputs)
    with pytest.raises(Problem, match="Use one unit"):
        read(f"Hours,Status,Stress / 900,F,392 {unit} / 150,F,450 V", "alt")
