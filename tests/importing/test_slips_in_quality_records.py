"""Tables that look harmless, but would flatter the result if every row and column were taken as it stands."""

import pytest

from tests.problems import asks
from zfxl.apps.cli.main import main
from zfxl.common.problem import Problem
from zfxl.importing import Options
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen import proposal

PARTS = "Part,Force (N) / 1,54.1 / 2,49.5 / 3,52.7 / 4,43.4"
FORCES = [54.1, 49.5, 52.7, 43.4]
DATED = "Installed,Failed on,{} / 2024-01-01,2024-01-31, / 2024-01-01,,2024-01-11 / 2024-01-01,,"
FLEET = "Machine,Operating hours,{},Electrical failures / M1,8200,4,3 / M2,7400,5,1 / M3,6900,3,2"


def first_column(table):
    return [row[0] for row in table.rows]


@pytest.mark.parametrize(
    "label", ["StdDev", "Stdev.S", "s", "X-bar", "Ppk", "CV%", "UCL", "Spec", "3 sigma", "Mean + 3s", "Max value"]
)
def test_a_statistic_is_not_a_unit(read, label):
    table = read(f"{PARTS} / {label},50", "measurements")
    assert first_column(table) == FORCES and not table.cautions


@pytest.mark.parametrize("label", ["5 (min)", "CP-12", "5 out of spec", "5a"])
def test_a_unit_with_an_unusual_label_stays(read, label):
    assert first_column(read(f"{PARTS} / {label},12", "measurements")) == [*FORCES, 12]


def test_an_unknown_label_stays_with_a_caution(read):
    table = read(f"{PARTS} / Master,50", "measurements")
    assert len(table.rows) == 5 and 'the row "Master" was read as data' in table.cautions[0]


def test_a_shift_named_n_is_not_a_sample_size(read):
    assert first_column(read("Shift,Force / D,54.1 / D,49.5 / N,52.7 / N,43.4", "measurements")) == FORCES


def test_the_average_of_each_lot_is_skipped(read):
    text = "Lot,Sample,Weight / A,1,54.1 / A,2,49.5 / A,Avg,51.8 / B,1,52.7 / B,2,43.4 / B,Avg,48.05"
    assert read(text, "measurements").rows == [[54.1, "A"], [49.5, "A"], [52.7, "B"], [43.4, "B"]]


def test_columns_with_different_limits_are_not_stacked(read):
    text = ",OD 1,OD 2 / LSL,9.95,9.98 / 1,10.01,10.02 / 2,9.99,9.97 / 3,10.02,10.00 / 4,9.98,10.01"
    with asks("several_characteristics", 'differ in the row "LSL"'):
        read(text, "measurements")
    alone = read(text, "measurements", columns=[("values", "OD 2")], ignores_rest=True)
    assert alone.inputs == {"lower_limit": 9.98}


@pytest.mark.parametrize(("spread", "cautions"), [(1, 0), (8, 1)])
def test_stacked_columns_that_differ_get_a_caution(read, spread, cautions):
    steps = [-2.5, 1.5, 0.5, -1.5, 2.5, -0.5] * 3
    rows = (f"{100 + first},{100 + spread * second}" for first, second in zip(steps, reversed(steps), strict=True))
    assert len(read(" / ".join(["OD 1,OD 2", *rows]), "measurements").cautions) == cautions


def test_statistics_beside_the_units_of_a_degradation_test_are_not_units(read):
    text = "Hours,A,B,C,Average,Median,Min / 0,99,100,104,101,100,99 / 500,90,95,97,94,95,90 / 900,81,90,93,88,90,81"
    assert set(first_column(read(text, "degradation"))) == {"A", "B", "C"}


@pytest.mark.parametrize("heading", ["Removed on", "End date"])
def test_a_removed_unit_does_not_run_until_the_cut_off(read, heading):
    table = read(DATED.format(heading), "weibull", cut_off="2024-03-01")
    assert [row[:2] for row in table.rows] == [[30, "F"], [10, "S"], [60, "S"]]


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("weibull", DATED.format("Last seen"), "may be the date on which this unit left service"),
        ("weibull", DATED.format("Removed on").replace("2024-01-11", "2023-01-11"), 'under "Removed on": 2023'),
        ("weibull", "Cycles,Failure mode / 30,DNF / 155,Crack / 210,Runout", '"DNF" is not a status'),
        (
            "mtbf",
            FLEET.format("Failures").replace(",5,1", ",0,1"),
            "may indicate a failure that no other column records",
        ),
        ("measurements", "Leak,Note / 0.8, / 0.6, / 1.2, / -,over range", '"over range" stands beside a missing'),
        ("measurements", "Resistance,Unit / 1.7,mOhm / 1.9,mOhm / 2.1,Ohm", '"Ohm" differs from the unit'),
        (
            "measurements",
            "Part,Feature,Actual / 1,Bore,12.1 / 1,Length,40.2 / 2,Bore,12.2",
            "2 different values.*characteristics",
        ),
        ("degradation", "Unit,0 h,100 h,200 h / A,0,1,2 / B,0,2,3 / C,0,3,FAILED", "line 4.*failed outright"),
    ],
)
def test_it_stops_and_says_why(read, kind, text, message):
    with pytest.raises(Problem, match=message):
        read(text, kind, cut_off="2024-03-01")


def test_rows_are_never_offered_by_their_outcome(read):
    with asks("may_affect_result") as asked:
        read("Actual,OutTol / 12.1,0 / 12.2,0 / 12.6,0.1 / 12.0,0", "measurements")
    assert "OutTol" in asked.value.text and "--where" not in str(asked.value)


def test_two_columns_of_failures_are_rejected(tmp_path, capsys):
    (table := tmp_path / "fleet.csv").write_text(FLEET.format("Mechanical failures").replace(" / ", "\n"))
    both = ["--column", "failures=Mechanical failures", "--column", "failures=Electrical failures"]
    assert main(["new", "mtbf", str(tmp_path / "out.xlsx"), "--from", str(table), *both, "--ignore-rest"]) == 1
    assert "it takes one column" in capsys.readouterr().err


@pytest.mark.parametrize("names", [("A", "A", "A"), ("A", "", ""), ("", "", ""), ("A 168h", "A 500h", "A 1000h")])
def test_read_outs_in_rows_are_asked_about_and_counted_once(read, names):
    text = "Lot,Temp,Read-out (h),SS,Fails / {},125,168,77,0 / {},125,500,77,1 / {},125,1000,76,0".format(*names)
    (doubt,) = read(text, "accelerated", is_reviewed=True).doubts
    assert doubt.id == "rows_may_be_readouts" and "are rows 2 and 3 the same units" in doubt.text
    assert [row[1:] for row in read(text, "accelerated", rows="readouts").rows] == [[77, 1000, 125, 1, None, None, 168]]
    assert len(read(text, "accelerated", rows="separate", is_reviewed=True).rows) == 3


@pytest.mark.parametrize(
    "text",
    [
        "Serial,Temp,168 h,500 h / 1,125,Pass,Pass / 2,125,Pass,Pass / 3,125,Pass,Fail",
        "Serial,Temp,Hours,Result / D1,125,168,Pass / D2,125,168,Pass / D3,125,168,Pass"
        " / D1,125,500,Pass / D2,125,500,Pass / D3,125,500,Fail",
    ],
)
def test_a_device_that_was_read_several_times_is_one_unit(read, text):
    rows = read(text, "accelerated").rows
    assert rows == [[None, 2, 500, 125, 0, None, None, None], [None, 1, 500, 125, 1, None, None, 168]]


def test_device_hours_are_a_total(read):
    text = "Lot,Temp,Qty,Device hours,Rejects / A,125,10,10000,0 / B,125,8,4000,0"
    assert [row[1:3] for row in read(text, "accelerated").rows] == [[10, 1000], [8, 500]]
    forced = read(text, "accelerated", columns=[("test_time", "Device hours")])
    assert "may be the total for all units" in forced.cautions[0]


def test_the_current_design_is_not_an_electric_current(read):
    assert read("Current (h),Proposed (h) / 520,810 / 690,1000+ / 810,950", "compare").inputs["new"] == "Proposed"


@pytest.mark.parametrize(
    ("text", "wrong"),
    [
        ("Serial,Min,Max,Measured / 1,4.75,5.25,4.96 / 2,4.75,5.25,5.03 / 3,4.75,5.25,4.94", "weibull"),
        ("Unit,Hour meter,Failures / A,601,0 / A,1201,1 / A,1801,0 / B,620,0 / B,1220,0 / B,1900,1", "passfail"),
        ("Serial,Hours,Result / A,168,Pass / A,500,Pass / B,168,Pass / B,500,Fail", "weibull"),
    ],
)
def test_no_wrong_proposal(tmp_path, text, wrong):
    (tmp_path / "table.csv").write_text(text.replace(" / ", "\n"))
    assert proposal.propose(open_source(tmp_path / "table.csv"), Options()) != wrong
