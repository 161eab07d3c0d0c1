"""Tables in which a unit could disappear: into the headings, or into another unit."""

import json

import pytest

from tests.problems import asks, rejects
from tests.support import INPUTS
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen.review import Review

BROKE, TRAYS = INPUTS / "reviews" / "word_in_first_row.csv", INPUTS / "reviews" / "time_zero_hides_columns.csv"
BELOW = " / SN102,41.2 / SN103,43.8 / SN104,42.5 / SN105,40.9"


def test_a_word_in_the_first_row_stops_the_command_and_the_screen(zfxl_command):
    status, _, said = zfxl_command("new", "measurements", "a.xlsx", "--blank", "--from", BROKE)
    assert status == 1 and 'line 2, under "Pull force (N)": "broke"' in said
    screen = Review(open_source(BROKE), "measurements").screen()
    assert screen.heading_row == 1 and "broke" in screen.obstacle


@pytest.mark.parametrize(
    ("text", "kind", "line"),
    [
        (f"Serial,Pull force (N) / SN101,cracked{BELOW}", "measurements", 2),
        (f"Serial,Pull force (N) / SN100,broke / SN101,no reading{BELOW}", "measurements", 2),
        (f"Pull test of lot 7 / Serial,Pull force (N) / SN101,FAIL{BELOW}", "measurements", 3),
        (f"SN101,broke{BELOW}", "measurements", 1),
        (f"SN101,broke after 3 hours{BELOW}", "measurements", 1),
        ("Line,Ovality / east,cracked / east,4.1 / east,4.3 / west,4.2 / west,4.4", "measurements", 2),
        ("Pull force (N) / broke / 41.2 / 43.8 / 42.5", "measurements", 2),
        ("Force (N) / leak / 41.2 / 43.8 / 42.5", "measurements", 2),
        ("Force / 40.1 / leak / 41.2 / 43.8 / 42.5", "measurements", 3),
        ("broke,F / 820,F / 1130,F / 1400,S", "weibull", 1),
    ],
)
def test_a_word_among_the_first_rows_is_data_if_the_rows_around_it_show_that(read, text, kind, line):
    with rejects("not_a_number", f"line {line},"):
        read(text, kind, columns=[("times", "A")] if kind == "weibull" else [])


@pytest.mark.parametrize(
    ("text", "heading_row"),
    [
        ("Ovality / cracked / 1.2 / 1.4", 1),
        ("broke / 41.2 / 43.8 / 42.5", 0),
        ("No reading / 41.2 / 43.8 / 42.5", 0),
    ],
)
def test_a_word_in_the_first_row_is_never_dropped(read, text, heading_row):
    with asks("first_row_may_be_data") as raised:
        read(text, "measurements")
    assert str(raised.value.choices[0].answer) == f"--heading-row {heading_row}"


@pytest.mark.parametrize("text", ["Result / Jam / Pass / Fail / Pass", "Result / Fail / Jam / Pass / Pass"])
def test_an_unknown_result_among_the_first_trials_is_not_their_heading(read, text):
    with asks("unknown_status", '"Jam"'):
        read(text, "passfail")


def test_a_result_in_brackets_is_not_a_row_of_units(read):
    with asks("first_row_may_be_data"):
        read("Pull force / (broke) / 41.2 / 43.8 / 42.5", "measurements")


def test_where_a_title_cannot_be_told_from_a_heading_there_is_a_caution(read):
    assert '"bent", was taken for the headings' in read("Ovality / bent / 1.2 / 1.4", "measurements").cautions[0]


@pytest.mark.parametrize(
    "text",
    [
        "Lot 7 / Pull force (N) / 41.2 / 43.8 / 42.5 / 40.9",
        f"Pull test of lot 7 / Serial,Ovality{BELOW}",
        f"Serial,Breaking load{BELOW}",
    ],
)
def test_real_headings_get_no_question(read, text):
    table = read(text, "measurements")
    assert ([row[0] for row in table.rows], table.cautions) == ([41.2, 43.8, 42.5, 40.9], [])


def test_units_that_are_numbered_within_trays_stay_apart(zfxl_command):
    settings = ("limit=80", "side=Lower", "mission_time=700", "required=0.9", "confidence=0.9")
    command = ("new", "degradation", "a.xlsx", "--blank", "--json", "--from", TRAYS, *(f"--set={s}" for s in settings))
    status, _, said = zfxl_command(*command)
    assert status == 1 and "--column unit_group=Tray" in said
    named = json.loads(zfxl_command(*command, "--column", "unit_group=Tray")[1])
    # The fit is an independent one, of each unit's line and then of the fifteen projected times.
    assert (named["sample_size"], named["verdict"]) == (15, "FAIL")
    assert (named["shape"], named["scale"]) == pytest.approx((2.538208, 1326.76675), rel=1e-5)
    assert 'They differ in the column "Tray"' in Review(open_source(TRAYS), "degradation").screen().lines[-1].detail


@pytest.mark.parametrize("first", ["0,100", "1,0", "0,0"])
def test_a_zero_does_not_make_another_column_look_calculated(read, first):
    text = f"Unit,Hours,Reading,Other / A,{first},7 / A,10,99,3 / B,1,100,8 / B,10,97,1"
    with asks("may_affect_result", "Other"):
        read(text, "degradation", columns=[("values", "Reading")])


@pytest.mark.parametrize(
    "text",
    [
        "Tray,Unit,0 h,500 h / A,1,0,1 / A,2,0,2 / B,1,0,3 / B,2,0,4",
        "Tray,Unit,Hours,Drift / A,1,0,0 / ,1,500,1 / ,2,0,0 / ,2,500,2 / B,1,0,0 / ,1,500,3 / ,2,0,0 / ,2,500,4",
    ],
)
def test_trays_beside_a_column_for_each_time_or_named_only_once(read, text):
    with asks("units_may_be_grouped") as raised:
        read(text, "degradation")
    assert str(raised.value.choices[0].answer) == "--column unit_group=Tray"
    rows = read(text, "degradation", columns=[("unit_group", "Tray")]).rows
    assert {name: value for name, time, value in rows if time} == {"A / 1": 1, "A / 2": 2, "B / 1": 3, "B / 2": 4}


def test_a_percentage_is_offered_as_the_reading(read):
    with asks("which_column", r'values=D +"Drift'):
        read("Tray,Unit,Hours,Drift (%) / 1,1,0,0 / 1,1,500,1.5 / 2,1,0,0 / 2,1,500,2.5", "degradation")
