"""The table of a test programme, and the name of a test."""

import pytest

from tests.problems import asks, rejects
from zfxl import templates
from zfxl.analyses.registry import ANALYSES
from zfxl.importing import IMPORTERS, read_table
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen.review import Review

PLAN = """Requirement;Conditions;R/C;Mission;Beta;AF;Planned sample size;Planned duration;Failures allowed;\
Units tested;Test duration;Failures;Evidence
Fan life;70 °C;R95/C90;20000 h;2;8;38;4200 hrs;2;38;4200 h;2;
Switch;;99,9 % / 90 %;5000 cycles;1,5;;;20000 cycles;;;;-;
=Voltage;;R99C95;;;;;;;;;;breakdown.xlsx
"""


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "table.csv").write_text(text, "utf-8")
        return tmp_path / "table.csv"

    return save


def rows_of(path):
    table = read_table(path, IMPORTERS["programme"])
    return [
        {name: cell for name, cell in zip(ANALYSES["programme"].columns, row, strict=True) if cell is not None}
        for row in table.rows
    ]


def test_a_verification_plan_is_proposed_and_each_row_keeps_its_unit(saved):
    screen, (fan, switch, voltage) = Review(open_source(saved(PLAN))).screen(), rows_of(saved(PLAN))
    assert (screen.proposed, screen.obstacle) == ("programme", "") and "1 with a result (2 failures)" in screen.summary
    assert list(fan.values()) == ["Fan life", "70 °C", 0.95, 0.9, 20_000, "h", 2, 8, 38, 4200, 2, 38, 4200, 2]
    assert list(switch.values()) == ["Switch", 0.999, 0.9, 5000, "cycles", 1.5, 20_000] and "failures" not in switch
    assert voltage == {"requirement": "=Voltage", "required": 0.99, "confidence": 0.95, "evidence": "breakdown.xlsx"}


def test_the_names_of_the_columns_are_headings_too(saved):
    names = ANALYSES["programme"].columns
    (row,) = rows_of(saved(",".join(names) + "\nA,B,0.9,0.95,100,km,2,3,20,50,1,21,51,0,\n"))
    assert list(row.values()) == ["A", "B", 0.9, 0.95, 100, "km", 2, 3, 20, 50, 1, 21, 51, 0]


@pytest.mark.parametrize(
    ("failures", "names"), [("", {"planned_units", "planned_time"}), ("0", {"units", "test_time", "failures"})]
)
@pytest.mark.parametrize("duration", ["Duration [h]", "Test duration (h)"])
def test_a_single_sample_size_is_the_plan_until_there_are_failures(saved, duration, failures, names):
    headings = f"Test,Reliability (%),Confidence (%),Mission (h),Sample size,{duration},Failures"
    (row,) = rows_of(saved(f"{headings}\nLife,90,95,500,29,500,{failures}\n"))
    assert (
        row.keys() == {"requirement", "required", "confidence", "mission_time", "time_unit", *names}
        and row["required"] == 0.9
    )


def test_a_result_far_down_the_table_is_not_lost(saved):
    lines = [f"T{n},90%,95%,29,,\n" for n in range(150)]
    *_, last = rows_of(
        saved("".join(["Test,R,C,Planned sample size,Units tested,Failures\n", *lines, "Last,90%,95%,29,29,3\n"]))
    )
    assert last["failures"] == 3


def test_what_cannot_be_read_names_its_line(saved):
    with rejects("mixed_units", "line 2"):
        rows_of(saved("Test,R,C,Mission (years),Planned duration (h)\nLife,90%,95%,10,500\n"))
    with rejects("unclear_levels", "line 2"):
        rows_of(saved("Test,R/C,Planned sample size\nLife,B10,29\n"))


@pytest.mark.parametrize(
    ("heading", "entry", "offered"),
    [
        ("Goal (h)", "10000", "mission_time"),
        ("Completed", "10", "planned_units"),
        ("Status", "In progress", "--ignore"),
    ],
)
def test_an_unused_column_that_could_change_a_verdict_is_asked_about_although_it_never_varies(
    saved, heading, entry, offered
):
    with asks("may_affect_result", f"(?s){heading[:4]}.*{offered}"):
        rows_of(saved(f"Test,R,C,{heading},Units tested,Failures\nA,90%,90%,{entry},22,0\nB,90%,90%,{entry},25,0\n"))


def test_no_requirement_is_taken_for_a_total_or_lost_under_a_section_heading(saved):
    text = "Test,R,C,Units tested,Failures\nMechanical,,,,\nDrop,90%,90%,22,0\nElectrical,,,,\nESD,90%,90%,22,0\n"
    names = [row["requirement"] for row in rows_of(saved(text + "Overall,99%,90%,44,0\nTotal,,,88,0\n"))]
    assert names == ["Mechanical", "Drop", "Electrical", "ESD", "Overall"]


def test_levels_and_units_are_known_by_their_entries(saved):
    text = (
        "Item,Test name,Target,Life target,Unit,Owner\n1,Life,R95/C90,500,h,Lab A\n2,Switch,R97C50,9000,cycles,Lab B\n"
    )
    assert Review(open_source(saved(text))).screen().proposed == "programme"
    assert list(rows_of(saved(text))[1].values()) == ["Switch", 0.97, 0.5, 9000, "cycles"]


def test_a_column_that_tells_of_a_failure_is_not_passed_over(saved):
    with asks("may_indicate_failure", "Verdict"):
        rows_of(saved("Test,R,C,Units tested,Failures,Verdict\nA,90%,95%,29,0,Pass\nB,90%,95%,29,0,Fail\n"))


@pytest.mark.parametrize(
    ("kind", "heading", "name"),
    [
        ("measurements", "Breakdown voltage (kV)", "Breakdown voltage"),
        ("measurements", "Breakdown [kV]", "Breakdown"),
        ("measurements", "=Pull_force", "=Pull force"),
        ("measurements", "Measured value (N)", None),
        ("measurements", "x", None),
        ("weibull", "Time to breakdown (min)", "Time to breakdown"),
        ("weibull", "Time to failure (h)", None),
    ],
)
def test_a_heading_that_says_what_was_tested_names_the_test(saved, kind, heading, name):
    table = read_table(saved("\n".join([heading, "41.5", "43", "42.2", "40.9"])), IMPORTERS[kind])
    assert templates.create(kind, table, [], blank=True)[1].named["test_name"] == name


def test_the_users_own_name_comes_first(saved):
    table = read_table(saved("Pull force (N)\n41\n43\n42"), IMPORTERS["measurements"])
    assert (
        templates.create("measurements", table, [("test_name", "Crimp")], blank=True)[1].named["test_name"] == "Crimp"
    )
