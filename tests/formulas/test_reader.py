"""The rules for reading cells, through the functions as xlwings calls them."""

import datetime
from decimal import Decimal

import pytest

from tests.methods.refusals import answer, refused
from tests.support import PUMP_IMP2B, SHAPES, TIMES, UNITS, column
from zfxl import udfs

BOUND = udfs.ZF_LCB_IMP2B
PUMP = [column(UNITS), column(TIMES), column(SHAPES)]
SAME = pytest.approx(PUMP_IMP2B, rel=1e-12)


def test_columns_may_be_rows_flat_lists_or_tuples():
    assert BOUND([UNITS], TIMES, tuple((shape,) for shape in SHAPES), [[200.0]], Decimal("0.9")) == SAME


def test_blank_rows_and_headings_are_skipped_in_whole_columns():
    def whole(heading, values):
        return column([None, heading, *values[:2], " ", *values[2:], ""]) + [[None]] * 200_000

    assert BOUND(whole("# units", UNITS), whole("Time (1000 h)", TIMES), whole("β", SHAPES), 200, 0.9) == SAME


@pytest.mark.parametrize(
    "first_row",
    [
        ("tbd", "tbd", "tbd"),
        ("12 pcs", "1500 h", "1.8?"),
        ("Units", 1500, "Shape"),
        ("Units", None, "Shape"),
        ("#N/A",) * 3,
    ],
)
def test_a_bad_first_row_is_not_taken_for_headings(first_row):
    result = BOUND(*([[cell], *rest] for cell, rest in zip(first_row, PUMP, strict=True)), 200, 0.9)
    assert result.startswith("#") and ", row 1: " in result


@pytest.mark.parametrize("first", ["about 12", "n/a", "?", "twelve", "yes", "DOA", "O"])
def test_nor_is_a_lone_bad_cell(first):
    assert BOUND(column([first, 10]), 1500, 2, 200, 0.9).startswith("#VALUE! units, row 1: ")


@pytest.mark.parametrize(
    "error", ["#N/A", "#DIV/0!", "#SPILL!", -2146826246, -2146826243, -2146826243.0, "#NUM! t: no"]
)
def test_an_error_is_never_a_blank_a_label_or_a_default(error):
    calls = {
        "units, row 6": (*([*values, [error]] for values in PUMP), 200, 0.9),
        "component, row 2": (*PUMP, 200, 0.9, column(["a", error, "c", "d", "e"])),
        "quantity": (*PUMP, 200, 0.9, None, error),
        "t, row 2": (*PUMP, column([200, error]), 0.9),
        "t, row 1": (*PUMP, column([error, 200]), 0.9),
    }
    for place, arguments in calls.items():
        assert f" {place}: the cell contains the error #" in BOUND(*arguments)


@pytest.mark.parametrize(
    ("arguments", "refusal"),
    [
        ((*PUMP, 200, 95), "#NUM! confidence: 95 is not between 0 and 1. Type 95% or 0.95."),
        ((*PUMP, None, 0.9), "#VALUE! t: it is blank."),
        ((*PUMP, 200, column([0.9, 0.8])), "#VALUE! confidence: it is a range of 2 cells."),
        ((column([5, True]), 100, 2, 200, 0.9), "#VALUE! units, row 2: TRUE is not a number."),
        ((5, datetime.datetime(2026, 8, 1), 2, 200, 0.9), "#VALUE! test_time: 2026-08-01 00:00:00 is a date"),
        ((5, 100, 46235, 200, 0.9), "#NUM! shape: 46235 is not a shape"),
        ((5, "1,500", 2, 200, 0.9), '#VALUE! test_time: "1,500" could mean 1500 or 1.5.'),
        (([[5, 6], [7, 8]], 100, 2, 200, 0.9), "#VALUE! units: it is 2 columns wide."),
        (([[5, 0]], 100, 2, 200, 0.9), "#NUM! units, column 2: 0 is not"),
        ((column([None, None]), column([None, ""]), 2, 200, 0.9), "#VALUE! units: the table has no rows"),
        (
            (column([5, None]), 100, 2, 200, 0.9, column(["a", "Seal"])),
            "#VALUE! units, row 2 (Seal): the cell is blank.",
        ),
        ((column(["Units", None, 5, 2.5]), 100, 2, 200, 0.9), "#NUM! units, row 4: 2.5 is not a whole number"),
        ((*PUMP, [[1, None], [2, -3]], 0.9), "#NUM! t, row 2, column 2: -3"),
        ((*PUMP, 200, 0.9, None, column([1, 0, 1, 1, 1])), "#NUM! quantity, row 2: 0"),
        ((*PUMP, column([1] * 10_001), 0.9), "#NUM! t: 10,001 points exceed the limit of 10,000."),
        ((*PUMP, 200, 0.9, *[None] * 5, 7), "#VALUE! ZF_LCB_IMP2B: it takes at most 10 arguments"),
    ],
)
def test_a_refusal_names_the_argument_the_place_and_the_value(arguments, refusal):
    assert BOUND(*arguments).startswith(refusal)


@pytest.mark.parametrize("blank", [None, "", " ", 0.0, [[None]], [[0.0]], column([None] * 5)])
def test_a_blank_optional_argument_takes_its_default(blank):
    assert BOUND(*PUMP, 200, 0.9, blank, blank) == SAME


def test_labels_may_be_numbers_or_begin_with_a_hash():
    pooled = pytest.approx(0.1 ** (1 / 10))
    assert BOUND(column([4, 6]), 100, 2, 100, 0.9, column([7, " 7"])) == pooled
    assert BOUND(column([4, 6]), 100, 2, 100, 0.9, column(["#1 pump", "#1 PUMP"])) == pooled
    assert BOUND(column([4, 6]), 100, 2, 100, 0.9, column([7, "007"])) < 0.7


def test_the_result_has_the_shape_of_t():
    assert BOUND(*PUMP, [[200, 0], [None, "200"]], 0.9) == [[SAME, 1], ["", SAME]]
    assert BOUND(*PUMP, [[200, 200]], 0.9) == [[SAME, SAME]]


def test_the_split_lines_up_with_the_rows():
    units, labels = column(["Units", 4, None, 6, 10]), column(["Part", "a", None, "A", "b"])
    even = pytest.approx(0.9)
    assert udfs.ZF_SPLIT_IMP2B(units, 100, 2, 50, 0.81, labels) == [[""], [even], [""], [even], [even]]


def test_statuses():
    def weibayes(*statuses, first="Hours"):
        return answer("ZF_LCB_WEIBAYES", column([first, 300, 400, 500]), column(statuses), 2, 200, 0.95).value

    # From an independent computation with scipy.stats.
    expected = pytest.approx(0.6043127060637156)
    assert weibayes("Failed", True, " FAILURE", "ok") == weibayes("Censored", "f", "F", "Suspended") == expected
    for heading in ("Censored", "State (0=failed)", "Passed?"):
        with refused("ambiguous_status", "status"):
            weibayes(heading, 0, 0, 1)
    assert weibayes("Status (1=failed, 0=censored)", 1, 1, 0) == expected
    with refused("unknown_choice", "status", 3):
        weibayes("Status", 1, 2, 0)
    with refused("blank", "status", 3):
        weibayes("Status", 1, None, 0)
    with refused("not_a_number", "times", 1):
        weibayes("F", 1, 1, 0, first="early")


def test_a_blank_status_of_a_run_is_not_taken_for_a_failure():
    with refused("blank", "status", 2):
        answer("ZF_LCB_CYCLES", column([5, 9]), 3, 0.9, column(["S", None]))
