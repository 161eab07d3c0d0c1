"""Repair logs that have only dates, and fleet rows that stand for many units. The days were counted on a calendar."""

import json
from pathlib import Path

import pytest

from tests.problems import asks, rejects
from tests.support import lines
from zfxl.xlsx import Book

LOG = "Machine,Date,Fault / B,2024-03-01,Jam / A,2024-02-01,Jam / A,2024-01-11,Jam / A,2024-01-11,Jam"
YEAR = {"start": "2024-01-01", "cut_off": "2024-12-31"}
ROWS = [["A", 10, 1], ["A", 10, 1], ["A", 31, 1], ["A", 365, 0], ["B", 60, 1], ["B", 365, 0]]


def test_the_start_and_the_end_are_asked_for_and_never_assumed(read):
    with asks("start_missing", "--start 2024-01-11"):
        read(LOG, "mtbf")
    with asks("cut_off_missing", "--cut-off 2024-03-01"):
        read(LOG, "mtbf", start="2024-01-01")
    table = read(LOG, "mtbf", **YEAR)
    assert (table.rows, table.time_unit, table.inputs) == (ROWS, "days", {"layout": "Log", "time_basis": "Calendar"})


def test_the_certificate_says_that_it_is_not_operating_time(zfxl_command):
    Path("t.csv").write_text(LOG.replace(" / ", "\n"))
    options = (
        "--start",
        "2024-01-01",
        "--cut-off",
        "2024-12-31",
        "--set",
        "required_mtbf=90",
        "--set",
        "confidence=90%",
    )
    named = json.loads(zfxl_command("new", "mtbf", "a.xlsx", "--blank", "--json", "--from", "t.csv", *options)[1])
    # 15.9872 is the 90% point of chi-square with 10 degrees of freedom.
    assert (named["lcb_mtbf"], named["verdict"]) == (pytest.approx(2 * 730 / 15.9872, rel=1e-5), "PASS")
    assert "calendar time, not operating time" in str(lines(Book.open(Path("a.xlsx")), "Certificate"))


@pytest.mark.parametrize("dates", [{"start": "2024-02-01"}, {"cut_off": "2024-02-15"}])
def test_a_failure_outside_the_observation_is_never_dropped(read, dates):
    with rejects("date_not_observed", "line [24]"):
        read(LOG, "mtbf", **YEAR | dates)


def test_a_unit_may_have_its_own_start_and_end_and_a_gap_is_not_counted(read):
    events = ["01-11,Start", "01-21,Repair", "01-31,End", "03-01,Start", "03-06,Repair", "03-11,End"]
    text = " / ".join(["Unit,Date,Event", *(f"A,2024-{event}" for event in reversed(events))])
    assert read(text, "mtbf").rows == [["A", 10, 1], ["A", 25, 1], ["A", 30, 0]]
    assert read(text + " / B,2024-01-02,Repair", "mtbf", **YEAR).rows == [
        *(["B", 1, 1], ["B", 365, 0]),
        *(["A", 10, 1], ["A", 25, 1], ["A", 30, 0]),
    ]
    with rejects("date_not_observed", "line 8"):
        read(text + " / A,2024-02-10,Repair", "mtbf")


def test_a_unit_counts_only_while_it_was_in_service(read):
    text = "Machine,Failure date,Installed,Gone / A,2024-01-11,2020-05-05, / B,2024-03-01,2024-02-01,2024-03-11"
    with asks("may_mix_conditions", "removal_date=Gone"):
        read(text, "mtbf", columns=[("unit", "A")], **YEAR)
    rows = [["A", 10, 1], ["A", 365, 0], ["B", 29, 1], ["B", 39, 0]]
    assert read(text, "mtbf", columns=[("unit", "A"), ("removal_date", "D")], **YEAR).rows == rows
    events = (
        "Machine,Date,Event / A,2024-01-11,Failure / B,2024-02-01,Installed / B,2024-03-01,F / B,2024-03-11,Scrapped"
    )
    assert read(events, "mtbf", survived=["Scrapped"], **YEAR).rows == rows


def test_preventive_work_is_neither_a_failure_nor_the_end(read):
    text = "Machine,Date,Event / A,2024-01-11,Failure / A,2024-01-05,OK / A,2024-02-08,PM / B,2024-03-01,PM"
    with asks("unknown_status", "PM"):
        read(text, "mtbf", **YEAR)
    assert read(text, "mtbf", survived=["PM"], **YEAR).rows == [["A", 10, 1], ["A", 365, 0], ["B", 365, 0]]


@pytest.mark.parametrize("names", [("No.", 1, 2, 3), ("Work order", "WO-7", "WO-9", "WO-12")])
def test_the_numbers_of_events_do_not_each_add_a_unit(read, names):
    text = "{},Failure date / {},2024-01-11 / {},2024-02-01 / {},2024-03-01".format(*names)
    with asks("names_may_be_of_events", "--ignore"):
        read(text, "mtbf", **YEAR)
    assert read(text, "mtbf", columns=[("", "A")], **YEAR).rows[2:] == [[None, 60, 1], [None, 365, 0]]


@pytest.mark.parametrize("heading", ["Downtime (h)", "Repair time (h)", "Labour hours"])
def test_a_downtime_is_not_the_time_in_service(read, heading):
    text = f"Machine,Failure date,{heading} / A,2024-01-11,4 / A,2024-02-01,6"
    assert read(text, "mtbf", ignores_rest=True, **YEAR).rows == [["A", 10, 1], ["A", 31, 1], ["A", 365, 0]]


def test_dates_that_lost_their_format_are_not_45000_hours(read):
    with asks("which_column", "Time in service"):
        read("Machine,Date / A,45302 / A,45323", "mtbf")


def test_a_missing_name_is_reported_with_its_line(read):
    with rejects("blank", "line 3"):
        read(LOG.replace("A,2024-02", ",2024-02"), "mtbf", **YEAR)


def test_a_failure_on_the_first_day_is_counted(read):
    assert read(LOG, "mtbf", **YEAR | {"start": "2024-01-11"}).rows[0] == ["A", 0.5, 1]


def test_dates_under_an_unknown_heading_are_offered(read):
    with asks("which_column", "--column date=zork"):
        read(LOG.replace("Date", "zork"), "mtbf")


def test_a_count_beside_unfailed_units_is_taken(read):
    rows = read("Machine,Hours,Failures,Qty / A,900,2, / B,950,0,1 / Rest,1000,0,40", "mtbf").rows
    assert rows == [["A", 900, 2, None], ["B", 950, 0, 1], ["Rest", 1000, 0, 40]]


@pytest.mark.parametrize(
    "rows", ["A,9000,2,10 / B,38000,0,40", "A,900,2,1 / Rest,38000,0,40", "A,900,0,1 / B,950,0,40"]
)
def test_a_count_never_multiplies_a_time_that_may_be_a_total_unasked(read, rows):
    with asks("may_affect_result", "--column count=Units"):
        read(f"Machine,Hours,Failures,Units / {rows}", "mtbf")


@pytest.mark.parametrize(("heading", "time"), [("Total hours", 9000), ("Hours", 16000)])
def test_nor_the_total_of_a_small_group(read, heading, time):
    with asks("may_affect_result", "--column count=Units"):
        read(f"Machine,{heading},Failures,Units / A,9000,2,1 / B,{time},0,2", "mtbf")
