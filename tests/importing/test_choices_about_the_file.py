"""The separator, the range, the time unit, and rows that the user leaves out or takes in."""

import json
from pathlib import Path

import pytest

from tests.importing.test_review_screen import choose, review_of
from tests.problems import asks, rejects
from tests.support import lines
from zfxl.xlsx import Book

TWO_TABLES = "Hours,Status,,Cycles,Status / 310,F,,5,F / 480,S,,7,F / 650,F,,9,S / 700,F,,,"


@pytest.mark.parametrize(
    ("cells", "times"), [("A:B", [310, 480, 650, 700]), ("D1:E4", [5, 7, 9]), ("A3:B4", [480, 650]), ("d:e", [5, 7, 9])]
)
def test_a_range_takes_one_table_and_keeps_its_headings(read, cells, times):
    table = read(TWO_TABLES, "weibull", cells=cells.upper())
    assert ([row[0] for row in table.rows], table.selection) == (times, f"the cells {cells.upper()}")


def test_a_range_may_lie_far_below_another_table(read):
    text = " / ".join(["Part,Cost", *(f"P{n},{n}.5" for n in range(1500)), "Hours,Status", "310,F", "480,S"])
    assert [row[0] for row in read(text, "weibull", cells="1502:1504").rows] == [310, 480]


def test_a_range_takes_the_nearest_headings_above_it(read):
    text = "Test A, / Hours,Status / 120,F / 340,F / , / Test B, / Cycles,Status / 5000,F / 7000,F / 9000,S"
    assert read(text, "weibull", cells="8:10").time_unit == "cycles"


def test_the_grid_shows_what_a_range_leaves_out_and_a_slip_in_it_is_explained():
    review = review_of(TWO_TABLES)
    review.choose_template("weibull")
    review.choose_range("a1:b3")
    assert [row.role for row in review.screen().grid] == ["Headings", "Data", "Data", *["Left out: outside A1:B3"] * 2]
    for cells, said in (("A1-B3", "is not a range"), ("X70:Y80", "No column")):
        review.choose_range(cells)
        assert said in review.screen().obstacle


def test_the_separator_can_be_changed():
    review = review_of("4,1;7 / 4,3;8 / 4,2;9")
    assert review.screen().grid[0].cells == ["4,1", "7"]
    review.choose_separator(",")
    assert (review.screen().grid[0].cells, review.screen().separator) == (["4", "1;7"], ",")


def test_a_missing_time_unit_blocks_the_screen_and_gives_a_command_only_a_note(zfxl_command):
    review = review_of(text := "Time,Status / 310,F / 480,F / 650,S")
    assert review.screen().lines[-1].to_type == "time-unit" and review.screen().obstacle
    screen = choose(review, "Question", "Days")
    assert (screen.obstacle, screen.table.time_unit, screen.flags) == ("", "days", "--time-unit days")
    Path("t.csv").write_text(text.replace(" / ", "\n"))
    for options, unit in (((), "h"), (("--time-unit", "km"), "km"), (("--set", "time_unit=km"), "km")):
        status, out, err = zfxl_command("new", "weibull", "a.xlsx", "--force", "--json", "--from", "t.csv", *options)
        assert (status, json.loads(out)["time_unit"], "does not state a time unit" in err) == (0, unit, not options)


def test_a_column_in_days_stops_a_command_only_if_it_contradicts_hours(read):
    assert read("time,days,status / 48,2,F / 72,3,F / 240,10,S", "weibull").cautions == []
    with asks("times_in_another_unit", "--column times=days"):
        read("time,days,status / 2880,2,F / 4320,3,F / 14400,10,S", "weibull")


def test_the_screen_knows_that_an_accelerated_test_must_be_in_hours():
    review = review_of("Units,Failures,Days,Temp / 77,0,40,85")
    review.choose_template("accelerated")
    assert "nothing is converted" in review.screen().obstacle


@pytest.mark.parametrize("entry", ["No test", ""])
def test_trials_with_no_result_are_left_out_only_on_request_and_the_customer_is_told(zfxl_command, entry):
    Path("t.csv").write_text(f"Shot,Result\n1,Pass\n2,{entry}\n3,Fail\n4,{entry}\n5,Pass\n")
    command = ("new", "passfail", "a.xlsx", "--json", "--from", "t.csv", "--other-rows", "data")
    status, _, said = zfxl_command(*command)
    assert status == 1 and f"Result!={entry}" in said
    named = json.loads(zfxl_command(*command, "--where", f"Result!={entry}")[1])
    assert (named["sample_size"], named["failure_count"]) == (3, 1)
    assert "2 of 5 rows" in named["check"] and "2 of 5 rows" in str(lines(Book.open(Path("a.xlsx")), "Certificate"))


def test_the_screen_leaves_them_out_too_and_the_answer_can_be_changed():
    review = review_of("Result / Pass / Aborted / Fail / Pass")
    review.choose_template("passfail")
    screen = choose(review, "Question", '"Aborted" means that there is no result')
    assert "3 trials" in screen.summary and screen.grid[2].role == 'Left out: "Result" is Aborted'
    assert "4 trials in total, with 2 failures" in choose(review, "Question", '"Aborted" means that the unit f').summary


def test_a_row_that_looks_like_a_total_is_confirmed_or_taken_in(read):
    review = review_of(text := "Name,Force (N) / Ann,41.2 / Bob,43.8 / Max,12.5 / Eve,40.9")
    assert len(read(text, "measurements").rows) == 3 and "line 4" in review.screen().lines[-1].detail
    assert choose(review, "Question", "No, they are data").summary.startswith("4 values, from 12.5")
    assert not choose(review, "Question", "Yes").obstacle


def test_failure_modes_in_the_status_column_need_one_answer(read):
    text = "Hours,Event / 321,Seal / 420,Spring / 946,Censored / 612,Seal"
    with asks("unknown_status", "--column mode=Event"):
        read(text, "weibull")
    rows = read(text, "weibull", modes=True, columns=[("mode", "Event")]).rows
    assert [(row[1], row[-1]) for row in rows] == [("F", "Seal"), ("F", "Spring"), ("S", None), ("F", "Seal")]


def test_an_unknown_failure_mode_is_not_a_suspension_unseen(read):
    table = read("Hours,Failure mode / 120,Bearing / 150,? / 900,- / 1000,none", "weibull")
    assert table.cautions == ['"?" in the column "Failure mode" was read as a suspension']


def test_lives_in_several_columns_are_offered_and_keep_their_stress(read):
    text = "Temp (C),Life 1 (h),Life 2 (h),Life 3 (h) / 85,900,1000+,950 / 125,300,420,"
    with asks("may_mix_conditions", "more_times=Life 2"):
        read(text, "alt", columns=[("times", "B")])
    table = read(text, "alt", columns=[("times", "B"), ("times", "C"), ("more_times", "D")])
    lives = [[300, "F", 125], [420, "F", 125], [900, "F", 85], [950, "F", 85], [1000, "S", 85]]
    assert (sorted(row[:3] for row in table.rows), table.time_unit) == (lives, "h")


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Time（min）", "min"),
        ("Time【min】", "min"),
        ("Cycles N", "cycles"),
        ("Cycles Nf", "cycles"),
        ("Life L10 (h)", "h"),
    ],
)
def test_symbols_and_full_width_brackets_in_a_heading(read, heading, unit):
    assert read(f"{heading};Status / 100;F / 200;S", "weibull").time_unit == unit


def test_rows_may_be_longer_than_the_headings_unless_a_comma_may_have_split_them(read):
    with asks("column_without_heading", "column C"):
        read("Hours,Status / 310,F,7 / 480,S,7", "weibull")
    for text in ("Part,Force / A,41,5 / B,43,2", "Hours,Status / 1,500,F / 480,S / 650,F"):
        with rejects("too_many_values", "line 2"):
            read(text, "measurements" if "Force" in text else "weibull", ignores_rest=True)


def test_only_a_column_of_numbers_settles_the_decimal_separator(read):
    text, options = "Bore;Other / 6.348;{} / 6.342;{}", {"columns": [("values", "Bore")], "ignores_rest": True}
    assert read(text.format("0.009", "1"), "measurements", **options).rows[0][0] == 6.348
    assert read(text.format("0,009", "1"), "measurements", **options).rows[0][0] == 6348
    with asks("ambiguous_number"):
        read(text.format("4.1", "4.1.2"), "measurements", **options)
