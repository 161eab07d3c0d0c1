"""Tables that would flatter a product if they were read as they stand. Each can be worked out by eye."""

import pytest

from tests.problems import asks
from zfxl.common.problem import Problem
from zfxl.importing import Options
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen.proposal import propose

FLEET = "Machine,Running hours,Breakdowns / A,7000,3 / B,8000,5"
STILL_RUNNING = (
    "Design,Inspection (h),Failed,{} / Old,250,1,19 / Old,500,3,16 / Old,750,5,11 / New,250,0,20 / New,500,1,19"
    " / New,750,1,18"
)
HISTORY = "Truck,Hours at failure,Remarks / T1,310,pump / T1,440,hose / T1,600,{0} / T2,390,hose / T2,600,{0}"


def test_totals_and_subtotals_under_any_name_are_not_machines(read):
    table = read(f"{FLEET} / Leeds total,15000,8 / C,100,1 / D,200,0 / Hull total,300,1 / Fleet total,15300,9", "mtbf")
    assert [row[0] for row in table.rows] == list("ABCD")
    assert "Skipped lines 4, 7, 8: a total or an average." in table.notes


def test_a_component_is_not_a_total_just_because_of_its_name(read):
    text = "Component,Units,Hours,Shape / A,10,500,2 / B,10,500,2 / Sensor total pressure,20,1000,2"
    assert len(read(text).rows) == 3


@pytest.mark.parametrize(
    ("text", "layout", "rows"),
    [
        (
            "Machine,Hour meter start,Hour meter end,Failures / A,12000,15000,4 / B,22000,24500,3",
            "Totals",
            [["A", 3000, 4], ["B", 2500, 3]],
        ),
        (
            "Machine,Start hours,End hours,Failures / A,100,600,2 / A,600,900,1 / B,0,400,0",
            "Totals",
            [["A", 800, 3], ["B", 400, 0]],
        ),
        (
            "Machine,Start hours,End hours,Status / A,100,600,F / A,600,900,F / A,900,950,S",
            "Log",
            [["A", 500, 1], ["A", 800, 1], ["A", 850, 0]],
        ),
        (
            "Machine,Hour meter,Event / A,2000,Start of contract / A,2900,Failure / A,5000,End of test",
            "Log",
            [["A", 900, 1], ["A", 3000, 0]],
        ),
    ],
)
def test_time_before_the_records_begin_does_not_count(read, text, layout, rows):
    table = read(text, "mtbf")
    assert (table.rows, table.inputs, table.cautions) == (rows, {"layout": layout}, [])


def test_a_failure_to_start_is_a_failure_and_a_meter_with_no_start_has_a_caution(read):
    table = read("Machine,Hour meter,Event / A,2000,Failed to start / A,2900,Failure / A,5000,End of test", "mtbf")
    assert table.rows == [["A", 2000, 1], ["A", 2900, 1], ["A", 5000, 0]] and "counted from 0" in table.cautions[0]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Machine,Hours,Failures,Notes / A,700,9,Start of contract in May / B,800,1,", [["A", 700, 9], ["B", 800, 1]]),
        ("Machine,Hours,Failures,Notes / A,700,0,Start of contract in May / B,800,1,", [["A", 700, 0], ["B", 800, 1]]),
        ("Machine,Hours,Failures,Notes / A,200,1,Start of shift / A,900,0,", [["A", 200, 1], ["A", 900, 0]]),
        ("Machine,Hours,Status,Notes / A,200,F,Start of shift / A,900,S,", [["A", 200, 1], ["A", 900, 0]]),
        ("Machine,Hours,Cause / A,200,Start / A,900,Seal", [["A", 200, 1], ["A", 900, 1]]),
        ("Machine,Hours,Notes / A,200,Start of shift / A,900,Seal", [["A", 200, 1], ["A", 900, 1]]),
    ],
)
def test_a_remark_about_a_start_loses_no_machine_and_no_failure(read, text, rows):
    assert read(text, "mtbf", ignores_rest=True).rows == rows


def test_repeated_meter_readings_are_not_added_up(read):
    table = read("Machine,Hour meter,Failures / A,2000,1 / A,4000,2 / B,1800,3 / B,3700,2", "mtbf")
    assert table.rows == [["A", 4000, 3], ["B", 3700, 5]]


@pytest.mark.parametrize(
    ("text", "kind", "said"),
    [
        ("Machine,Hour meter start,Hour meter end,Failures / A,900,500,1", "mtbf", "line 2.*less than the reading"),
        (
            "Machine,Failure date / A,2025-01-10 / A,2025-03-02",
            "mtbf",
            "when observation began",
        ),
        ("Old (days),New (h) / 34,410 / 42,530 / 50,600", "compare", "in days and in h"),
        ("Old (cycles),New (kcycles) / 3400,4.1 / 4200,5.3 / 5000,6.5", "compare", "in cycles and in kcycles"),
        ("Temp (°C),Hours,Cumulative failures,Suspensions / 85,100,3,0 / 85,200,2,5", "alt", "line 3.*cannot fall"),
    ],
)
def test_what_cannot_be_read_safely_is_rejected(read, text, kind, said):
    with pytest.raises(Problem, match=said):
        read(text, kind, ignores_rest=True)


@pytest.mark.parametrize(
    ("headings", "names", "unit"),
    [
        ("Rev A (cycles),Rev B (cycles)", ["Rev A", "Rev B"], "cycles"),
        ("Design D,Design H", ["Design D", "Design H"], ""),
    ],
)
def test_the_unit_of_two_lists_is_not_part_of_their_names(read, headings, names, unit):
    table = read(f"{headings} / 340,410 / 420,530", "compare")
    assert ([row[0] for row in table.rows[::2]], table.time_unit) == (names, unit)


@pytest.mark.parametrize("heading", ["Still running", "Still on test"])
@pytest.mark.parametrize("kind", ["weibull", "compare"])
def test_units_that_are_still_running_are_never_added_up_unasked(read, kind, heading):
    with asks("survivors_may_repeat"):
        read(STILL_RUNNING.format(heading), kind)


def test_they_are_counted_once(read):
    table = read(STILL_RUNNING.format("Left"), "compare", columns=(("running", "D"),))
    assert sum(row[3] for row in table.rows) == 40 and not table.cautions


def test_cumulative_failures_are_taken_apart_at_each_level(read):
    text = "Temp (°C),Hours,Cumulative failures,Suspensions / 85,100,1,0 / 85,200,3,5 / 125,100,4,0 / 125,200,9,1"
    assert [row[3] for row in read(text, "alt").rows if row[1] == "F"] == [1, 2, 4, 5]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (STILL_RUNNING.format("Still running"), "compare"),
        (HISTORY.format("End of test"), "mtbf"),
        (HISTORY.format("valve"), "mtbf"),
        ("Cumulative test hours,Action / 12,ECN 1 / 40,ECN 2 / 95,none", None),
    ],
)
def test_neither_a_repair_history_nor_two_designs_is_proposed_as_one_set_of_lives(tmp_path, text, kind):
    (path := tmp_path / "table.csv").write_text(text.replace(" / ", "\n"), "utf-8")
    assert propose(open_source(path), Options()) == kind
