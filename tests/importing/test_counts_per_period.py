"""Monthly counts of failures, in the shapes in which people keep them."""

import numpy as np
import pytest

from tests.problems import asks
from zfxl.importing import Question
from zfxl.importing.opening.sources import open_source
from zfxl.importing.review_screen.review import Review

MONTHS, HOURS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun"], [410, 380, 450, 400, 430, 390]
ENDS = np.cumsum(HOURS).tolist()
STEADY, WEARING = [1, 0, 2, 0, 1, 1], [0, 0, 0, 1, 3, 5]


def table(headings, *columns):
    return " / ".join([headings, *(",".join(map(str, ["Press", *row])) for row in zip(*columns, strict=True))])


def as_periods(failures):
    return [["Press", end, count] for end, count in zip(ENDS, failures, strict=True)]


def answers(read, text, **options):
    with pytest.raises(Question) as raised:
        read(text, "mtbf", **options)
    return [choice.answer.value for choice in raised.value.choices]


@pytest.mark.parametrize("hours", [HOURS, [720] * 6])
def test_hours_per_month_are_not_taken_for_cumulative_times(read, hours):
    text = table("Machine,Month,Hours run,Failures", MONTHS, hours, STEADY)
    assert answers(read, text, rows="periods") == ["durations", "separate"]
    found = read(text, "mtbf", rows="durations")
    assert [row[1] for row in found.rows] == np.cumsum(hours).tolist()
    assert (found.inputs["layout"], found.cautions) == ("Periods", [])


def test_the_months_of_one_system_are_not_its_units(read):
    text = " / ".join(["Month,Hours run,Failures", *map("{},{},{}".format, MONTHS, HOURS, STEADY)])
    assert read(text, "mtbf", rows="durations").rows == [[None, *row[1:]] for row in as_periods(STEADY)]


def test_cumulative_times_may_be_in_any_order(read):
    order = [2, 0, 5, 1, 4, 3]
    text = table("Machine,Hours,Failures", np.take(ENDS, order), np.take(STEADY, order))
    assert sorted(read(text, "mtbf", rows="periods").rows) == as_periods(STEADY)


@pytest.mark.parametrize(
    ("headings", "times", "answer"),
    [
        ("Machine,Hours run,Failures", [HOURS], "durations"),
        ("Machine,Start hours,End hours,Failures", [[0, *ENDS[:-1]], ENDS], "periods"),
    ],
)
def test_totals_are_not_allowed_to_hide_wear_out(read, headings, times, answer):
    assert read(table(headings, *times, STEADY), "mtbf").inputs["layout"] == "Totals"
    text = table(headings, *times, WEARING)
    assert answers(read, text) == [answer, "separate"]
    assert read(text, "mtbf", rows=answer).rows == as_periods(WEARING)
    assert read(text, "mtbf", rows="separate").inputs["layout"] == "Totals"


def test_a_missing_period_is_named(read):
    text = table("Machine,Start hours,End hours,Failures", [0, 790, 1640], [410, 1240, 2070], [1, 2, 1])
    with asks("periods_not_contiguous", r"line 3.*before it ended, at 410"):
        read(text, "mtbf", rows="periods")
    assert read(text, "mtbf").rows == [["Press", 1290, 4]]


@pytest.mark.parametrize("heading", ["Failures in week", "Failures this month", "Failures per month"])
def test_failures_in_a_period_are_not_a_time(read, heading):
    text = table(f"Machine,Cumulative test hours,{heading}", ENDS, STEADY)
    assert read(text, "mtbf", rows="periods").rows == as_periods(STEADY)


def test_a_name_in_capitals_is_the_same_unit(read):
    text = table("Machine,Hours run,Failures", HOURS, STEADY).replace("Press,380", "PRESS,380")
    assert read(text, "mtbf", rows="durations").rows == as_periods(STEADY)


def test_the_review_screen_asks_and_then_names_the_kind_of_table(tmp_path):
    path = tmp_path / "months.csv"
    path.write_text(table("Machine,Cumulative hours,Failures", ENDS, STEADY).replace(" / ", "\n"))
    review = Review(open_source(path), "mtbf")
    (line,) = (line for line in review.screen().lines if line.blocks)
    review.choose(line, line.choices[0])
    assert review.screen().summary.startswith("Counts per period for 1 unit: 5 failures")
