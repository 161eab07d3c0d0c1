"""Repair logs in forms that could pass for totals or for life data. Each can be worked out by eye."""

import json

import pytest

import zfxl
from tests.problems import asks, rejects
from zfxl.importing import Options
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen.proposal import propose

WEEKLY = "Hours,Failures / 100,3 / 200,0 / 300,4 / 400,2 / 500,2"
PHASES = "Stage,Hours,Failures / Alpha,100,3 / Beta,200,0 / Gamma,300,4 / Delta,400,2"
WINDOWS = "Car,Miles,Event / A,100,Start / A,250,Repair / A,300,End / A,900,Start / A,950,Repair / A,1200,End"
ONE_ENGINE = "Engine,Hours,Event / 7,310,Failure / 7,480,Failure / 7,480,Failure / 7,900,Failure / 7,1000,End of test"


@pytest.mark.parametrize("text", [WEEKLY, PHASES])
def test_rising_times_with_several_failures_are_never_added_up_unasked(read, text):
    with asks("times_may_be_cumulative", "Are they cumulative"):
        read(text, "mtbf")
    log, totals = (read(text, "mtbf", rows=answer) for answer in ("readouts", "separate"))
    assert (log.inputs["layout"], totals.inputs["layout"]) == ("Log", "Totals")
    assert {row[0] for row in log.rows} == {None}


def test_the_kind_of_table_on_the_command_line_answers_that_question(zfxl_command, tmp_path):
    (tmp_path / "log.csv").write_text(WEEKLY.replace(" / ", "\n"))
    _, said, _ = zfxl_command("new", "mtbf", "a.xlsx", "--blank", "--from", "log.csv", "--set", "layout=Log", "--json")
    assert json.loads(said)["mtbf"] == 500 / 11


def test_machines_that_are_sorted_by_their_hours_are_still_totals(read):
    assert read(PHASES.replace("Stage", "Machine"), "mtbf").inputs["layout"] == "Totals"


def test_such_times_have_a_caution_when_they_are_typed_as_totals():
    table = {"times": [100, 200, 300, 400, 500], "failures": [3, 0, 4, 2, 2]}
    assert "added together" in zfxl.analyse("mtbf", table, confidence=0.9, required_mtbf=60).check


def test_failures_so_far_are_taken_apart_for_each_unit(read):
    text = "Machine,Cumulative hours,Cumulative failures / A,100,2 / A,250,5 / B,120,1 / B,300,4"
    table = read(text, "mtbf", rows="periods")
    assert table.rows == [["A", 100, 2], ["A", 250, 3], ["B", 120, 1], ["B", 300, 3]]


def test_counts_that_never_fall_are_asked_about(read):
    text = "Hours,Failures / 100,2 / 200,3 / 300,7 / 400,8 / 500,11"
    with asks("counts_may_be_cumulative"):
        read(text, "mtbf")
    assert [row[2] for row in read(text, "mtbf", counts="cumulative", rows="readouts").rows] == [2, 1, 4, 1, 3]
    with rejects("cumulative_count_falls", r"line 3.*cannot fall"):
        read(WEEKLY, "mtbf", counts="cumulative")


def test_failures_under_a_longer_heading_or_an_unknown_one_are_not_lost(read):
    assert [row[2] for row in read("Make,Days,Drive failures / A,900,23 / A,400,5 / B,700,0", "mtbf").rows] == [
        23,
        5,
        0,
    ]
    with asks("may_affect_result", "--column failures=FC"):
        read(WEEKLY.replace("Failures", "FC"), "mtbf", rows="periods")


def test_time_between_an_end_and_the_next_start_does_not_count(read):
    assert read(WINDOWS, "mtbf").rows == [["A", 150, 1], ["A", 200, 0], ["A", 250, 1], ["A", 500, 0]]
    with rejects("periods_overlap", r"line 5.*earlier than the end"):
        read(WINDOWS.replace("900", "200"), "mtbf")


def test_a_column_with_the_end_of_observation(read):
    text = "Machine,Hours,Failures,Censoring age / A,20,1,200 / A,90,1,200 / B,50,1,200"
    with asks("may_be_end_time"):
        read(text, "mtbf")
    ended = {"columns": [("end_reading", "D")]}
    assert [row[1:] for row in read(text, "mtbf", **ended).rows] == [[20, 1], [90, 1], [200, 0], [50, 1], [200, 0]]
    with rejects("end_times_differ", r"line 3.*no failure after it"):
        read(text.replace("A,90", "A,290"), "mtbf", **ended)


def test_the_history_of_one_engine_is_not_life_data(read, tmp_path):
    with asks("may_be_repair_history"):
        read(ONE_ENGINE, "weibull")
    assert len(read(ONE_ENGINE.replace("7,900,Failure", "7,900,S"), "weibull").rows) == 5
    (path := tmp_path / "table.csv").write_text(ONE_ENGINE.replace(" / ", "\n"))
    assert propose(open_source(path), Options()) == "mtbf"
