"""Degradation readings at several stress levels."""

import pytest

from zfxl.common.problem import Problem

READINGS = [(0, 100, 85), (500, 98, 85), (0, 101, 105), (500, 93, 105)]


@pytest.mark.parametrize(
    "content",
    [
        "Unit,Temperature (°C),Hours,Reading / A,85,0,100 / A,85,500,98 / B,105,0,101 / B,105,500,93",
        "Unit,Temp (°F),Hours,Reading / A,185,0,100 / A,185,500,98 / B,221,0,101 / B,221,500,93",
        "Unit,Temperature,Hours,Reading / A,85,0,100 / A,,500,98 / B,105,0,101 / B,,500,93",
        "Unit,Temperature,Hours,Reading / 1,85 °C,0,100 / 1,85 °C,500,98 / 1,105 °C,0,101 / 1,105 °C,500,93",
        "Temperature (°C),Unit,0 h,500 h / 85,A,100,98 / 105,B,101,93",
        "Sample,Temperature (°C),Initial,500 h,1000 h / 85-1,85,100,98, / 105-1,105,101,93,",
        "Unit,Hours,Reading,Temperature / 85-1,0,100,85 / 85-1,500,98,85 / 105-1,0,101,105 / 105-1,500,93,105",
        "Hours,A at 85 °C,B at 105 °C / 0,100,101 / 500,98,93",
    ],
)
def test_each_layout_gives_every_unit_its_level(read, content):
    table = read(content, "degradation")
    by_unit = sorted(table.rows, key=lambda row: (row[3], row[1]))
    assert [tuple(row[1:]) for row in by_unit] == READINGS and table.inputs["law"] == "Arrhenius"
    assert by_unit[0][0] == by_unit[1][0] != by_unit[2][0] == by_unit[3][0] and not table.cautions


@pytest.mark.parametrize(("of_b", "of_d"), [("", 105), ("85", None)])
def test_a_unit_with_no_level_takes_that_above_only_if_each_level_is_stated_once(read, of_b, of_d):
    rows = f"A,85,100,98 / B,{of_b},100,97 / C,105,101,93 / D,,100,99"
    table = read(f"Unit,Temperature (°C),0 h,500 h / {rows}", "degradation")
    assert {row[0]: row[3] for row in table.rows} == {"A": 85, "B": 85, "C": 105, "D": of_d}


def test_a_load_takes_the_power_law_and_keeps_its_unit(read):
    table = read("Unit,Load (N),Hours,Wear (µm) / A,10,0,0 / A,10,500,2 / B,20,0,0 / B,20,500,9", "degradation")
    assert table.inputs == {"law": "Power", "stress_unit": "N", "measure_unit": "µm"}


def test_one_level_and_a_voltage_that_is_read_are_no_stress_column(read):
    one = read("Unit,Temperature,Hours,Reading / A,85,0,100 / A,85,500,98 / B,85,0,101 / B,85,500,93", "degradation")
    volts = read("Unit,Hours,Voltage / A,0,3.3 / A,500,3.2 / B,0,3.3 / B,500,3.2", "degradation")
    assert one.rows[-1] == ["B", 500, 93] and volts.rows[-1] == ["B", 500, 3.2] and "law" not in one.inputs


@pytest.mark.parametrize(
    ("content", "heading"),
    [
        ("Unit,Temperature,Hours,Reading / A,85,0,100 / A,105,500,98 / B,85,0,101 / B,105,500,93", "Temperature"),
        (
            "Unit,Temp,Humidity,Hours,Reading / A,85,60,0,100 / A,85,60,500,98 / B,105,85,0,101 / B,105,85,500,93",
            "Humidity",
        ),
    ],
)
def test_a_step_stress_and_a_second_stress_are_asked_about(read, content, heading):
    with pytest.raises(Problem, match=heading) as raised:
        read(content, "degradation")
    assert raised.value.id == "may_mix_conditions"
