"""Pass/fail data as people log them."""

import pytest

from tests.problems import asks
from zfxl.common.problem import Problem


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Serial,Result / A1,Pass / A2,FAIL / A3,pass", [[None, 3, 1]]),
        ("Trial,Failed / 1,0 / 2,1 / 3,0", [[None, 3, 1]]),
        ("Item,Passed / SN1,yes / SN2,no / SN3,yes", [[None, 3, 1]]),
        ("Test no,Outcome / 1,Success / 2,Partial failure / 3,Success", [[None, 3, 1]]),
        ("Prüfling;Ergebnis / 7;i.O. / 9;n.i.O. / 12;i.O.", [[None, 3, 1]]),
        ("Pass / Pass / Fail", [[None, 3, 1]]),
        ("Fail / Pass / Pass", [[None, 3, 1]]),
        ("Serial,Pass / A1,Pass / A2,Pass", [[None, 2, 0]]),
        ("Part,Success / Valve,1 / Igniter,1 / valve,0 / Igniter,1", [["Valve", 2, 1], ["Igniter", 2, 0]]),
        ("Result,Count / Pass,95 / Fail,2", [[None, 97, 2]]),
        ("Date,Tested,Failed / 2026-01-05,50,0 / 2026-01-06,40,2", [[None, 90, 2]]),
        ("Lot,Item,Trials,Successes / 7,Valve,50,50 / 8,Valve,40,38", [["Valve", 90, 2]]),
        ("Element,Passed,Failed / Valve,95,2 / Fan,40,0", [["Valve", 97, 2], ["Fan", 40, 0]]),
    ],
)
def test_logs(read, text, rows):
    table = read(text, "passfail", asks_doubts=True)
    assert (table.rows, table.cautions) == (rows, [])


@pytest.mark.parametrize(
    ("text", "identifier", "message"),
    [
        ("Trial,Result / 1,1 / 2,0", "unknown_status", None),
        ("Trial,Status / 1,1 / 2,1", "unknown_status", None),
        ("Trial,Result / 1,Pass / 2,Aborted / 3,R", "unknown_status", '"Aborted" is not a status'),
        ("Serial,Result / A1,Fail / A1,Pass / A2,Pass", "repeated_records", None),
        ("Voltage,Result / 5,Pass / 5,Pass / 9,Fail", "may_mix_conditions", None),
        ("Failed,Count / 0,95 / 1,2", "count_or_result", None),
        ("Element,Trials,Failures / Valve,50,0 / Valve,40,2", "how_rows_combine", None),
        ("Date,Zork,Trials,Failures / 2026-01-05,Valve,50,0 / 2026-01-06,Fan,40,2", "how_rows_combine", None),
    ],
)
def test_what_is_asked(read, text, identifier, message):
    with asks(identifier, message):
        read(text, "passfail", asks_doubts=True)


def test_rows_of_one_name_stay_in_series_on_a_released_command_line_until_it_says_otherwise(read):
    text = "Element,Trials,Failures / Valve,50,0 / Valve,40,2"
    assert [
        (len(t.rows), len(t.cautions)) for t in (read(text, "passfail", rows=r) for r in (None, "series", "pooled"))
    ] == [
        (2, 1),
        (2, 0),
        (1, 0),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "No.,Result / 1,Fail / 2,Pass / 4,Pass",
        "Serial,Result,Weight (g) / A1,Fail,120 / A2,Pass,120 / A3,Pass,120",
        "Trials,Result / 1,Pass / 2,Fail / 3,Pass",
        "Conformes;Non conformes / 2;1",
        "Lot,Good,Bad / A,1,0 / B,1,1 / Overall,2,1",
    ],
)
def test_nothing_multiplies_the_trials(read, text):
    assert read(text, "passfail", asks_doubts=True).rows == [[None, 3, 1]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Lot,Tested,Failed / A,100,0 / B,120,1 / Q1,220,1", "sum of the rows above"),
        ("Date,Cumulative trials,Failures / 2026-01-01,10,2 / 2026-02-01,20,0", 'no column for "Trials"'),
        ("Serial,Result,Attempts / A1,Pass,1 / A2,Pass,3", "Retests"),
        ("Date,Item,Success", "no column|no rows"),
    ],
)
def test_nor_does_a_total_or_a_retest(read, text, message):
    with pytest.raises(Problem, match=message):
        read(text, "passfail", asks_doubts=True)
