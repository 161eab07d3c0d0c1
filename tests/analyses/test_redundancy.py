"""Expected values are from Pavlov and Tedeluri's first example, and from independent computations."""

import math

import numpy as np
import pytest
from scipy import stats

from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, series


def pumps(second="Pump B", groups=("pump", "pump")):
    tests = (("Valve", 10, 900), ("Pump A", 8, 1200), (second, 6, 1500))
    return [[*test, 0, 1, None, None, None, None, group] for test, group in zip(tests, (None, *groups), strict=True)]


def valve(failed_at=None, **inputs):
    row = ["Valve", 3, 7000, 1, 1, None, None, None, None, None, failed_at]
    return analysed("redundancy", [row], required_life=500, confidence=0.9, **inputs)


def b10(total_time):
    return -math.log(0.9) * total_time / (stats.chi2.ppf(0.9, 4) / 2)


def test_the_published_example():
    found = analysed("redundancy", method="published")
    assert (round(found.results["tq"], 2), found.results["tq_exact"]) == (45.28, pytest.approx(70.34040831214315))
    assert found.verdict == "FAIL" and "90.25% confidence" in found.statement and "only 90.25%" in found.check
    assert [row[-2:] for row in found.tables["plan"].rows] == [("1706", "2308")] * 2 + [("472.9", "1085")] * 3
    assert not any(word in str((found.statement, found.notes, found.tables)) for word in ("asymptotic", "t_q"))
    curve = series(found, "reliability", "bound")
    assert "published" in curve.name and np.interp(45.28, curve.x, curve.y) == pytest.approx(0.9, abs=1e-4)


@pytest.mark.parametrize("special", [(3, 1, 1, "hot"), (2, 2, 1, "hot"), (2, 1, 0.5, "hot"), (2, 1, 1, "cold")])
def test_the_published_method_is_withheld_where_it_does_not_apply(special):
    rows = [["a", 50, 900, 0, *special]]
    found = analysed("redundancy", rows)
    assert (found.verdict, found.check) == ("PASS", "OK") and "tq" not in found.results
    assert_withheld(analysed("redundancy", rows, method="Published"), "structure_not_supported")


def test_it_is_planned_before_anything_is_tested():
    found = analysed("redundancy", [["a", None, None, None, 2]])
    assert found.obstacle.severity == "to do" and found.tables["plan"].rows[0][-2] == "472.9"


def test_unlike_pumps_feed_one_valve():
    found = analysed("redundancy", pumps(), confidence=0.9)
    assert (found.results["life"], found.check) == (pytest.approx(411.817415046), "OK")
    words = "The system needs all of these to work: Valve; either Pump A or Pump B."
    assert found.description["Structure"] == found.notes["structure"] == words
    assert "no backup group" in found.notes["plan"]
    assert_withheld(analysed("redundancy", pumps(), method="published"), "structure_not_supported")


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (pumps("pump a", (None, None)), ["subsystem_in_several_rows"]),
        (pumps(groups=("pump", "pmup")), ["backup_group_of_one"]),
    ],
)
def test_spares_that_were_not_grouped_get_a_caution(rows, expected):
    found = analysed("redundancy", rows, confidence=0.9)
    assert_cautioned(found, *expected)
    assert " or " not in found.description["Structure"]


def test_none_is_no_group_and_a_name_twice_in_a_group_is_noticed():
    life = analysed("redundancy", pumps(groups=("None", "none"))).results["life"]
    assert life == pytest.approx(9000 * math.log(0.9) / math.log(0.05))
    assert_cautioned(analysed("redundancy", [*pumps(), pumps()[1]]), "subsystem_twice_in_group")
    assert analysed("redundancy", pumps("Pump A")).check == "OK"


def test_after_a_failure_it_asks_whether_the_unit_was_replaced():
    found = valve(100)
    assert_withheld(found, "replacement_unanswered")
    assert not {"life", "tq", "tq_exact"} & found.results.keys()


def test_a_valve_that_was_not_replaced_fails():
    found = valve(100, replaced="no")
    assert (found.verdict, found.check, found.results["life"]) == ("FAIL", "OK", pytest.approx(b10(14_100)))
    assert found.results["tq"] == pytest.approx(b10(14_100)) and "not replaced" in found.description["Test data"]
    found = valve(replaced="no")
    assert found.results["life"] == pytest.approx(b10(14_000)) and "contributes no test time" in found.check


def test_a_valve_that_was_replaced_passes_and_one_that_may_have_been_gets_a_caution():
    found = valve(replaced="yes")
    assert (found.verdict, found.check, found.results["life"]) == ("PASS", "OK", pytest.approx(b10(21_000)))
    assert_cautioned(valve(100, replaced="yes"), "failure_times_unused")
    found = valve(replaced="unknown")
    assert found.results["life"] == pytest.approx(b10(21_000)) and "assumed" in found.description["Test data"]
    assert_cautioned(found, "replacement_assumed")


@pytest.mark.parametrize("replaced", [None, "yes", "no", "unknown"])
def test_with_no_failure_replacement_does_not_matter(replaced):
    found = analysed("redundancy", replaced=replaced)
    assert (found.verdict, found.check, found.results["life"]) == ("PASS", "OK", pytest.approx(70.34040831214315))


def test_impossible_failures_are_named():
    assert_withheld(
        valve(7001, replaced="no"), "exceeds_other_argument", "Data row 1 (Valve): First failure time: 7001"
    )
    assert_withheld(
        analysed("redundancy", [["a", 3, 900, 4, 1]], replaced="no"),
        "exceeds_other_argument",
        "Data row 1 (a): Failures: 4",
    )
    assert_withheld(analysed("redundancy", [["a", 3, 900, 3, 1]], replaced="no"), "failure_time_needed")


def test_groups_that_a_completed_name_has_merged_have_a_caution():
    def tested(*groups):
        rows = [[f"Unit {at}", 20, 4000, 0, 1, None, None, None, None, group] for at, group in enumerate(groups)]
        return analysed("redundancy", rows, required_life=500, confidence=0.9)

    assert tested("pump drive", "pump drive", "pump", "pump").check == "OK"
    merged = tested(*["pump drive"] * 4)
    assert_cautioned(
        merged, "backup_group", 'backup group "pump drive" (rows 1, 2, 3 and 4)', "any one of its 4 subsystems"
    )
    assert "may have completed a name" in merged.cautions[0].advice
