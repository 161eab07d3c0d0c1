"""Measurements, and the log of a sequential test."""

import pytest

from tests.problems import asks


@pytest.mark.parametrize(
    "text",
    [
        "Part,Force (N),Result / 1,10.02,PASS / 2,9.98,PASS / 3,10.01,PASS",
        "Part,Dia / Nominal,10 / USL,10.05 / A1,10.02 / A2,9.98 / A3,10.01 / Max,10.02",
        "Nominal,Actual,Dev / 10,10.02,0.02 / 10,9.98,-0.02 / 10,10.01,0.01",
        "10.02 / 9.98 / 10.01",
    ],
)
def test_measurements(read, text):
    assert read(text, "measurements").rows == [[10.02, None], [9.98, None], [10.01, None]]


def test_a_gauge_study_is_no_sample(read):
    with asks("repeated_records", r'column "Part".*Repeated records'):
        read("Part,Trial,Reading / 1,1,5.1 / 1,2,5.2 / 2,1,4.9 / 2,2,5.0", "measurements")


@pytest.mark.parametrize(
    "text",
    ["Failure no,Total hours at failure / 1,300 / 2,700 / 3,1200", "Time between failures (h) / 300 / 400 / 500"],
)
def test_a_log_of_failures(read, text):
    assert read(text, "sequential").rows == [[300], [700], [1200]]


def test_a_units_own_hours_are_not_those_of_the_test(read):
    with asks("times_may_be_per_unit"):
        read("Unit,Hours at failure / U3,300 / U1,700", "sequential")
