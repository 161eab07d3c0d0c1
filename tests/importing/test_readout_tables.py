"""Qualification tables with a count at each read-out. The expected rows follow directly from each table."""

import pytest

from tests.problems import asks
from zfxl.common.problem import Problem
from zfxl.importing import Options
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen import proposal

LOTS = "Lot,Temp (°C),Sample size,168 h,500 h,1000 h / A,125,77,0,0,0 / B,150,77,0,2,1"
LEVELS = "Read-out (h),125 °C,150 °C / Sample size,30,20 / 168,1,4 / 500,0,3"
# Lot, units, duration, temperature, failures, humidity, stress and first failure time.
LOT_A = ["A", 77, 1000, 125, 0, None, None, None]
LOT_B = ["B", 77, 1000, 150, 3, None, None, 168]


def lives(table):
    """Time, status, count and the start of the interval."""
    return [row[:4] for row in table.rows]


@pytest.mark.parametrize(
    "text",
    [
        LOTS,
        "HTOL results / " + LOTS + " / Total,,154,0,2,1",
        "Lot,Temp (°C),168 hrs,500 hrs,1000 hrs / A,125,0/77,0/77,0/77 / B,150,0/77,2/77,1/75",
        "Lot,Temp (°C),168h,500h,1000h / A,125,77/0,77/0,77/0 / B,150,77/0,77/2,77/1",
        "Lot;Temp (°F);n;Fails at 1,000 h;Fails at 168 h;Fails at 500 h / A;257;77;0;0;0 / B;302;77;1;0;2",
        "Lot,Temp,Units,Cumulative failures 168 h,Cumulative failures 500 h,Cumulative failures 1000 h"
        " / A,125,77,0,0,0 / B,150,77,0,2,3",
        "Lot,Temp,Units,Passed 168 h,Passed 500 h,Passed 1000 h / A,125,77,77,77,77 / B,150,77,77,75,74",
        "Lot,Temp,Units,0 h,168 h,500 h,1000 h,Total failures / A,125,77,0,0,0,0,0 / B,150,77,0,0,2,1,3",
        "Lot,Temp,Units,Test hours,Fails 168 h,Fails 500 h,Fails 1000 h / A,125,77,1000,0,0,0 / B,150,77,1000,0,2,1",
    ],
)
def test_lots_have_all_their_failures_and_the_read_out_before_the_first(read, text):
    table = read(text, "accelerated")
    assert (table.rows, table.time_unit) == ([LOT_A, LOT_B], "h")


def test_a_lot_gets_no_hours_after_its_last_count(read):
    table = read("Lot,Temp,168 h,500 h,1000 h / A,125,0/77,0/77, / B,125,0/77,0/70,0/70", "accelerated")
    assert [row[:5] for row in table.rows] == [["A", 77, 500, 125, 0], ["B", 70, 1000, 125, 0], ["B", 7, 168, 125, 0]]


def test_life_data_are_interval_censored(read):
    table = read("Sample size,500 cycles,1000 cycles,2000 cycles / 20,1,0,4", "weibull")
    assert lives(table) == [[500, "F", 1, 0], [2000, "F", 4, 1000], [2000, "S", 15, None]]
    assert table.time_unit == "cycles"


def test_counts_that_never_fall_may_be_cumulative(read):
    text = "Lot,Temp,Units,168 h,500 h / A,125,77,1,1"
    with asks("meaning_of_counts", r"--counts new(?s:.*)--counts cumulative"):
        read(text, "accelerated")
    assert [read(text, "accelerated", counts=each).rows[0][4] for each in ("new", "cumulative")] == [2, 1]


def test_counts_near_the_sample_size_may_be_passes(read):
    with asks("meaning_of_counts", "--counts passed"):
        read("Lot,Temp,168 h,500 h / A,125,77/77,77/77", "accelerated")


@pytest.mark.parametrize("text", [LEVELS, "Hours,125 °C,150 °C / 168,1/30,4/20 / 500,0/29,3/16"])
def test_a_column_for_each_stress_level(read, text):
    table = read(text, "alt")
    assert [row[:5] for row in table.rows] == [
        [168, "F", 125, 1, 0],
        [500, "S", 125, 29, None],
        [168, "F", 150, 4, 0],
        [500, "F", 150, 3, 168],
        [500, "S", 150, 13, None],
    ]
    assert (table.inputs["law"], table.time_unit) == ("Arrhenius", "h")


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("accelerated", "Lot,Units,168 h,500 h / A,77,0,0", r'no column for "Test temperature \(°C\)" was found'),
        ("accelerated", "Lot,Temp,168 h,500 h / A,125,0,0", 'no column for "Units tested" was found'),
        ("accelerated", "Lot,Temp,Units,168 h,500 h / A,125,77,0,0 / B,125,77,,", "line 3.*no count at any read-out"),
        ("accelerated", "Lot,Temp,168 h,500 h / A,125,0/77,0", 'line 2, under "500 h".*no sample size'),
        ("accelerated", "Lot,Temp,168 h,500 h / A,125,0/70,0/77", "larger than at the first read-out"),
        ("accelerated", "Lot,Temp,168 h,500 h / A,125,0/77,1977-01-01", "this is a date"),
        ("accelerated", "Lot,Temp,Units,168 h,500 cycles / A,125,77,0,0", "Use one unit"),
        ("accelerated", "Lot,Temp,Units,0 h,500 h / A,125,77,1,0", "failed before the test began"),
        ("accelerated", "Lot,Temp,Units,Fails 168 h,Fails 500 h / A,125,5,4,3", "3 cannot be the new failures"),
        ("accelerated", "Lot,Temp,Units,Pass 168 h,Fail 500 h / A,125,77,77,0", "both passes and failures"),
        ("accelerated", "Lot,Temp,Units,168 h,500 h,Failures / A,125,77,0,0,1", "the read-outs have 0 in total"),
        ("accelerated", "Lot,Temp,Units,Test time,168 h,500 h / A,125,77,168,0,0", "ends before its read-out at 500"),
        ("alt", "Hours,125 °C,150 °C / 168,1,4 / 500,0,3", 'Add a row with "Sample size"'),
        ("alt", LEVELS + " / 500,0,1", "line 5.*same time"),
        ("lifedata", "Units,168 h,500 h / 20,1,0", "Only the weibull template"),
    ],
)
def test_a_slip_is_named_with_its_fix(read, kind, text, message):
    with pytest.raises(Problem, match=message):
        read(text, kind)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (LOTS, "accelerated"),
        (LOTS.replace("0,0,0", "0,1,0"), "accelerated"),
        (LEVELS, "alt"),
        ("Design,Sample size,168 h,500 h / Old,20,3,2 / New,20,1,0", "compare"),
        ("Sample size,168 h,500 h / 20,3,2", "weibull"),
    ],
)
def test_the_proposal(tmp_path, text, kind):
    (tmp_path / "table.csv").write_text(text.replace(" / ", "\n"), "utf-8")
    assert proposal.propose(open_source(tmp_path / "table.csv"), Options()) == kind
