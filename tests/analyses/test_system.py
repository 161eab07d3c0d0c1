"""The analysis of a block diagram."""

import math

import pytest
from scipy import stats

from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, caution, cautions, example_rows, series

DELTA = math.log(10)
COSTS = (4, 6, 5, 1, 1)
PLANNED = [
    [name, None, *test, None, cost]
    for (name, _, *test, _, _, _, _), cost in zip(example_rows("system"), COSTS, strict=True)
]


def of(diagram, rows, **inputs):
    return analysed("system", rows, **{"diagram": diagram, "mission_time": 100, "required": 0.9} | inputs)


def column(table, heading):
    return [row[table.headings.index(heading)] for row in table.rows]


def in_parallel(first, second):
    """The worst unreliability of two units with these equivalent missions, on a grid of shares."""
    shares = (n / 20_000 for n in range(20_001))
    return max(math.expm1(-DELTA * s / first) * math.expm1(-DELTA * (1 - s) / second) for s in shares)


def test_the_example_is_limited_by_the_least_tested_component_of_each_branch():
    found = analysed("system")
    assert found.results["lcb"] == pytest.approx(1 - in_parallel(4 * 2.8, 6 * 1.6))
    assert (found.verdict, found.check) == ("PASS", "OK")
    table = found.tables["components"]
    assert column(table, "Component")[:2] == ["Filter", "Inverter"]
    assert column(table, "Limits the result") == ["yes", "yes", "no", "no", "no"]
    # The rectifier takes over from a better tested filter, and the controller from a better tested inverter.
    expected = [1 - in_parallel(3 * 2.6**1.5, 9.6), math.exp(-DELTA / (180 * 1.2**2.2))]
    gains = column(table, "System bound with twice its testing")
    assert [gain.value for gain in gains[:2]] == pytest.approx(expected) and gains[2:] == ["no gain"] * 3
    assert "of Filter and Inverter." in found.notes["limits"] and "limited by Controller." in found.notes["limits"]
    curve = series(found, "reliability", "bound")
    assert (curve.y[0], curve.x[12], curve.y[12]) == (1, 1000, pytest.approx(found.results["lcb"]))


def test_components_that_limit_the_result_equally_gain_only_together():
    found = of("series(a, b, c)", [["a", 30, 100, 1, 0], ["b", 15, 200, 1, 0], ["c", 99, 100, 1, 0]])
    table = found.tables["components"]
    assert column(table, "Limits the result") == ["yes", "yes", "no"]
    assert set(column(table, "System bound with twice its testing")) == {"no gain"}
    assert "of a and b." in found.notes["limits"] and f"{0.1 ** (1 / 60):.4%}"[:5] in found.notes["limits"]


@pytest.mark.parametrize(
    ("diagram", "said"),
    [
        ("series(a, parallel(b, c))", "all of these to work: a; either b or c."),
        ("parallel(series(A, B), c)", "either (a and b) or c to work."),
        ("2 of (a, b, parallel(c, c))", "at least 2 of the 3 blocks a, b and (at least 1 of 2 units of c) to work."),
        ("2 of (3 x series(a, b, c))", "at least 2 of 3 groups of (a, b and c) to work."),
        (f"series(a, parallel({'series(a, b), c, ' * 30}a), c)", "to work: a; c; and 1 further part in the block"),
        ("parallel(series(a, b), series(a, c))", "Each block is a separate unit, so it has 2 units of a."),
    ],
)
def test_the_structure_in_words(diagram, said):
    found = of(diagram, [[name, 30, 100, 1, 0] for name in "abc"])
    assert said in found.description["Structure"] and "fail independently" in found.description["Assumptions"]


def test_the_diagram_is_drawn_before_the_table_is_right():
    empty, misspelt = (
        of("parallel(Pump, Fan)", rows) for rows in ([], [["Pump", 5, 100, 1, 0], ["Fann", 5, 100, 1, 0]])
    )
    assert_withheld(empty, "table_empty")
    assert_withheld(misspelt, "diagram_unknown_name", "Block diagram", "character 16", 'Did you mean "Fann"?')
    assert empty.structure == misspelt.structure and "either Pump or Fan" in empty.notes["structure"]
    assert_withheld(of("parallel(Pump, Fan", []), "diagram_unbalanced_brackets")
    assert_withheld(of("series(Nuts and bolts, Fan)", []), "table_empty")


@pytest.mark.parametrize(
    ("row", "identifier"),
    [
        (["b", 5, 100, 1, 1], "component_not_in_diagram"),
        (["A", 5, 100, 2, 0], "pooled_rows_differ"),
        (["a", 5, 100, None, 0], "neither_life_test_nor_trials"),
        ([None, 5, 100, 1, 0], "invalid_cell"),
    ],
)
def test_a_bad_row_is_named(row, identifier):
    assert_withheld(of("a", [["a", 50, 100, 1, 0], row]), identifier, "Data row 2")


def test_trials_give_no_life_and_need_a_mission_time_only_beside_a_life_test():
    trials = [["Valve", 22, None, None, 0]]
    alone = of("parallel(Valve, Valve)", trials, mission_time=None)
    assert alone.results == {
        "lcb": pytest.approx(1 - (1 - 0.1 ** (1 / 22)) ** 2),
        "sample_size": 22,
        "failure_count": 0,
    }
    assert (alone.verdict, alone.check) == ("PASS", "OK") and "for one mission is" in alone.statement
    rows = [*trials, ["Pump", 9, 500, 2, 0]]
    mixed = of("series(Valve, Pump)", rows)
    assert "life" not in mixed.results and "22 trials" in mixed.description["Test data"]
    assert "assuming that each pass/fail trial was one whole mission" in mixed.statement
    assert series(mixed, "reliability", "bound").x.max() == 100
    assert_withheld(of("series(Valve, Pump)", rows, mission_time=None), "input_missing", "Mission time")


def test_a_caution_says_when_another_components_failures_decide_the_verdict():
    def with_failures(heavily, lightly):
        return of("series(a, b)", [["a", 2000, 100, 1, heavily], ["b", 25, 100, 1, lightly]])

    decided = with_failures(2, 0)
    assert decided.verdict == "FAIL" and decided.results["lcb"] == pytest.approx(
        math.exp(-stats.gamma.ppf(0.9, 3) / 25)
    )
    assert "failures of a count" in caution(decided, "failures_count_for_all").text
    assert cautions(with_failures(2, 1)) == cautions(with_failures(0, 1)) == ["bound_includes_failures"]
    assert with_failures(0, 0).verdict == "PASS"


def test_a_backup_does_not_hide_that_the_shape_contradicts_the_failures():
    found = of("parallel(a, b)", [["a", 10, 1000, 3, 2, None, 20], ["b", 10, 1000, 3, 0]])
    assert_cautioned(found, "too_many_early_failures", "2 of 10 units")


def test_an_acceleration_factor_is_stated_as_an_assumption():
    found = of("a", [["a", 10, 100, 2, 0, None, None, 4]])
    assert found.results["lcb"] == pytest.approx(0.1 ** (1 / 160)) and "acceleration factor of 4" in found.statement


def test_blank_units_give_the_cheapest_plan_and_following_it_passes():
    found = analysed("system", PLANNED, required=0.99)
    assert (
        found.plan.amounts == [154, 2, 3, 7, 9] and found.plan.is_sufficient and "cost of 659." in found.notes["plan"]
    )
    assert (found.verdict, found.obstacle.id) == ("CHECK INPUT", "not_tested_yet")
    tested = [[row[0], units, *row[2:4], 0] for row, units in zip(PLANNED, found.plan.amounts, strict=True)]
    assert analysed("system", tested, required=0.99).verdict == "PASS"


def test_a_test_that_falls_short_is_completed_unless_a_unit_failed():
    found = of("series(a, b)", [["a", 10, 100, 1, 0], ["b", 40, 100, 1, 0]])
    assert (found.verdict, found.plan) == ("FAIL", None)
    assert column(found.tables["plan"], "Further units to test") == ["12", "0"]
    assert of("a", [["a", 10, 100, 1, 1]]).unanswered["plan"].id == "no_plan_after_failure"


def test_a_plan_that_cannot_be_made_says_why_on_the_check_line():
    assert_withheld(analysed("system", [[*PLANNED[0][:5], None], *PLANNED[1:]]), "blank", "Data row 1", "Cost")
