"""A row that stands for many unfailed units, and times by the calendar."""

import pytest
from scipy import stats

from tests.analyses.cases import analysed, assert_withheld, caution, cautions, numbers, series

RESULTS = "total_time sample_size failure_count mtbf lcb_mtbf ucb_mtbf"
FAILED = {
    "Totals": [["A", 300, 2], ["B", 320, 1]],
    "Log": [["A", 50, 1], ["A", 215, 1], ["A", 300, 0], ["B", 90, 1], ["B", 320, 0]],
    "Periods": [["A", 150, 1], ["A", 300, 1], ["B", 160, 1], ["B", 320, 0]],
}


@pytest.mark.parametrize("layout", FAILED)
def test_a_count_gives_the_same_as_a_row_for_each_unit(layout):
    counted = analysed("mtbf", [*FAILED[layout], ["Rest", 200, 0, 7], [None, 340, 0, 5]], layout=layout)
    singles = [[f"U{n}", 200 if n < 7 else 340, 0] for n in range(12)]
    spelt_out = analysed("mtbf", [*FAILED[layout], *singles], layout=layout)
    assert counted.results == pytest.approx(spelt_out.results)
    assert numbers(counted, "total_time sample_size") == [620 + 1400 + 1700, 14]
    assert counted.results["lcb_mtbf"] == pytest.approx(2 * 3720 / stats.chi2.ppf(0.9, 8))
    if layout != "Totals":
        plotted = (series(each, "failures", "readings").y[-1] for each in (counted, spelt_out))
        assert next(plotted) == pytest.approx(next(plotted))
    assert cautions(counted) == []


def test_the_count_is_not_limited_by_the_rows_of_a_table():
    found = analysed("mtbf", [*FAILED["Log"], ["Rest", 300, 0, 5_000_000]], layout="Log")
    assert numbers(found, "total_time sample_size") == [1_500_000_620, 5_000_002]


def test_many_unfailed_units_show_that_a_bad_one_differs():
    found = analysed("mtbf", [["Bad", 300, 9], ["Rest", 300, 0, 50]])
    assert '"Bad"' in caution(found, "units_differ").text


@pytest.mark.parametrize("layout", FAILED)
def test_a_count_never_multiplies_a_unit_that_failed(layout):
    assert_withheld(analysed("mtbf", [*FAILED[layout], ["C", 9, 1, 4]], layout=layout), "count_with_failures", "(C)")
    found = analysed("mtbf", [*FAILED[layout], ["A", 400, 0, 4]], layout=layout)
    assert_withheld(found, "counts_of_a_name_differ", "(A)")


def test_the_same_group_at_two_times_is_not_counted_twice_unseen():
    twice = [["Rest", 150, 0, 50], ["Rest", 300, 0, 50]]
    assert analysed("mtbf", [*FAILED["Periods"], *twice], layout="Periods").results["total_time"] == 15_620
    for layout in ("Log", "Totals"):
        assert cautions(analysed("mtbf", [*FAILED[layout], *twice], layout=layout)).count("groups_added_together") == 1


def test_the_growth_model_needs_a_row_for_each_unit():
    found = analysed("mtbf", [*FAILED["Log"], ["Rest", 320, 0, 3]], layout="Log", model="Growth")
    assert_withheld(found, "count_in_growth_test", "(Rest)")


def test_calendar_time_changes_the_words_and_no_number():
    operating, calendar = (analysed("mtbf", time_basis=basis) for basis in (None, "Calendar"))
    assert calendar.results == operating.results
    assert "calendar time, not operating time" in calendar.statement and "calendar" not in operating.statement
    assert "of operation" not in calendar.description["Test data"] and "Total calendar time (h)" in calendar.summary
