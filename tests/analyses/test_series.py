"""Expected values are from independent computations (mpmath, scipy.stats, arithmetic)."""

import math

import numpy as np
import pytest
from scipy import stats

from tests.analyses.cases import (
    analysed,
    assert_cautioned,
    assert_withheld,
    cautions,
    example_rows,
    numbers,
    percentage,
    series,
)
from tests.support import PUMP_IMP2B

FAN = [["Motor", 6, 3000, 1.5, 0, 1], ["Bearing", 19, 3000, 2, 1, 2, None, 2100], ["Seal", 38, 2000, 1.8, 0, 1]]


@pytest.mark.parametrize(
    ("method", "bound", "life", "shown"),
    [
        ("LFG", 0.9893965015048625, 570.027445010524, "LFG), reliability at 200 h is at least 98.93%."),
        ("imp1", 0.9803969023157436, 371.9943064907164, "IMP-1), reliability at 200 h is at least 98.03%."),
        (" Imp-2A", 0.9562205952419115, 218.66831446963587, "IMP-2a), reliability at 200 h is at least 95.62%."),
        ("IMP-2b", PUMP_IMP2B, 226.5322747353532, "IMP-2b), reliability at 200 h is at least 95.87%."),
    ],
)
def test_the_verdict_uses_the_chosen_method_and_rounds_down(method, bound, life, shown):
    found = analysed("series", method=method)
    assert numbers(found, "lcb life") == pytest.approx([bound, life])
    assert found.statement == f"With 90% confidence (one-sided, {shown} The requirement is 95%."
    compared, curve = found.tables["bounds"], series(found, "reliability", "bound")
    assert shown.startswith(compared.rows[compared.chosen][0] + ")") and shown.startswith(curve.name.split()[-1] + ")")
    assert np.interp(200, curve.x, curve.y) == pytest.approx(bound, abs=1e-4)


@pytest.mark.parametrize(
    ("required", "verdict", "shown"), [(0.958726, "PASS", "95.8726%"), (0.958727, "FAIL", "95.87%")]
)
def test_the_sentence_never_contradicts_the_verdict(required, verdict, shown):
    found = analysed("series", required=required)
    assert found.verdict == verdict and f"is at least {shown}. " in found.statement


def test_pooled_rows_are_shown_as_pooled():
    rows = [["Seal*", 4, 900, 2, 0], ["Seal b", 10, 700, 1.2, 0], [" SEAL*", 6, 400, 2, 0, 1]]
    found = analysed("series", rows, mission_time=150, required=0.9)
    assert found.results["lcb_imp2b"] == pytest.approx(0.9416397712110196)
    listed = {row[0]: row for row in found.tables["components"].rows}
    assert (listed["Seal*"][1:3], listed["Seal b"][1:3]) == (("1", "2"), ("2", "1"))
    assert sum(percentage(row[4]) for row in listed.values()) == pytest.approx(1)
    assert "2 components" in found.description["Test data"]
    assert_cautioned(found, "rows_pooled", 'pooled as tests of one component: "Seal*" (rows 1 and 3)')


def test_a_name_that_the_spreadsheet_completed_gives_no_clean_pass():
    def tested(second):
        rows = [["Motor controller", 150, 200, 1, 0], [second, 4, 200, 1, 0]]
        return analysed("series", rows, method="LFG")

    apart, pooled = tested("Motor"), tested("Motor controller")
    assert (apart.verdict, apart.check, apart.results["lcb"]) == ("FAIL", "OK", pytest.approx(0.1 ** (1 / 4)))
    assert pooled.results["lcb"] == pytest.approx(0.1 ** (1 / 154))
    assert_cautioned(pooled, "rows_pooled", '"Motor controller" (rows 1 and 2)')
    assert "give them different names" in pooled.cautions[0].advice


def test_many_pools_are_counted_and_rows_with_no_name_are_not_pooled():
    rows = [[name, 50, 900, 2, 0] for name in "aaaaabbccddee"]
    assert_cautioned(
        analysed("series", rows), "rows_pooled", '"a" (5 rows), "b" (rows 6 and 7), "c" (rows 8 and 9) and 2 more'
    )
    assert analysed("series", [[None, 50, 900, 2, 0]] * 2).check == "OK"


def test_the_components_bounds_and_levels_multiply_to_the_systems():
    rows = [["Seal", 4, 900, 2, 0, 3], ["b", 10, 700, 1.2, 0], ["SEAL", 6, 400, 2, 0, 3]]
    found = analysed("series", rows, mission_time=150)
    listed = {row[0]: list(map(percentage, row[5:])) for row in found.tables["components"].rows}
    assert np.prod(list(listed.values()), axis=0) == pytest.approx([found.results["lcb"], 0.9], abs=3e-6)
    bound, level = listed["Seal"]
    assert bound == pytest.approx((1 - level) ** (3 / (4 * 36 + 6 * (400 / 150) ** 2)), abs=3e-6)


@pytest.mark.parametrize(
    ("components", "labels", "shares"),
    [
        (2, ["Row 1", "Row 2"], [0.5, 0.5]),
        (20, [*(f"Row {n}" for n in range(1, 6)), "All others"], [*[0.05] * 5, 0.75]),
        (500, [*(f"Row {n}" for n in range(1, 6)), "All others"], [*[0.002] * 5, 0.99]),
    ],
)
def test_the_risk_chart_accounts_for_every_component(components, labels, shares):
    found = analysed("series", [[None, 10, 1000, 2, 0]] * components, required=0.5, mission_time=50)
    assert (list(found.charts["risk"].x.categories), found.check) == (labels, "OK")
    assert series(found, "risk", "bars").y[::2] == pytest.approx(shares)
    listed = found.tables["components"]
    assert (len(listed.rows), listed.length) == (min(components, 200), components)


def test_the_plan_stands_beside_the_units_tested():
    found = analysed("series", mission_time=500, required=0.99, method="LFG")
    expected = [[32, 12, 20], [11, 10, 1], [34, 8, 26], [26, 15, 11], [39, 20, 19]]
    assert (found.verdict, [list(map(int, row[3:6])) for row in found.tables["plan"].rows]) == ("FAIL", expected)
    assert found.notes["plan"].endswith("test 142 units. Still to test: 77 units.")


@pytest.mark.parametrize("untested", [None, 0])
def test_planning_needs_no_placeholder_and_following_it_passes(untested):
    rows = [["Motor", untested, 3000, 1.5, untested, 1, 400], ["Seal", 9, 2000, 1.8, 0, 1, 20]]
    rows.append(["seal", 7, 1000, 1.8, 0, 1])
    found = analysed("series", rows, mission_time=500)
    assert_withheld(found, "not_tested_yet", "Data row 1 (Motor) has no test result yet")
    (motors, _, more_motors), (seals, tested, more_seals) = (map(int, r[3:6]) for r in found.tables["plan"].rows)
    assert (more_motors, tested, more_seals) == (motors, int(9 + 7 * 0.5**1.8), seals - 11)
    assert all(f"cost of {400 * motors + 20 * n}." in found.notes["plan"] for n in (seals, more_seals))
    rows[0][1], rows[0][4], rows[1][1] = more_motors, 0, 9 + more_seals
    assert analysed("series", rows, mission_time=500).verdict == "PASS"


def test_a_missing_cost_is_named_and_stops_only_the_plan():
    found = analysed("series", [["a", 50, 900, 2, 0, 1, 3], ["b", 50, 900, 2, 0, 1]])
    assert found.check == "OK" and found.notes["plan"].startswith("Data row 2 (b): Cost per test unit: it is blank")


def test_sensitivity_and_verification():
    found = analysed("series", [["a", 22, 400, 2, 0]], shape_margin=0.5)
    rows = {label: (percentage(bound), meets) for label, bound, meets in found.tables["shapes"].rows}
    assert rows["Worst combination of shapes"] == (pytest.approx(0.1 ** (1 / 44), abs=1e-6), "no")
    assert rows["All shapes at their upper limit"] == (pytest.approx(0.1 ** (1 / 176), abs=1e-6), "yes")
    assert found.tables["verification"].rows[-1][1] == "yes"
    found = analysed("series", shape_margin=20)
    assert found.verdict == "PASS" and "is 20. Type a percentage" in found.notes["robustness"]


@pytest.mark.parametrize(
    ("row", "at", "value", "expected"),
    [
        (2, 4, 9, ["exceeds_other_argument", "Data row 3 (Seal): Failures: 9 is more than"]),
        (2, 4, "1", ["invalid_cell", 'Data row 3 (Seal): Failures is the text "1"']),
        (2, 4, -1, ["invalid_cell", "Data row 3 (Seal): Failures is -1"]),
        (6, 4, 1, ["invalid_cell", "Data row 7: Test duration per unit is blank"]),
        (1, 0, "seal", ["pooled_rows_differ", "Data row 3 (Seal): Weibull shape (β): 1.5 differs from 2.2"]),
    ],
)
def test_the_bounds_are_withheld(row, at, value, expected):
    rows = [*example_rows("series"), [None] * 5, [None] * 5]
    rows[row][at] = value
    found = analysed("series", rows)
    assert_withheld(found, *expected)
    assert not [name for name in found.results if name.startswith("lcb")] and not found.charts


def test_a_failed_bearing_gets_a_verdict_its_cost_and_a_warning():
    found = analysed("series", FAN, mission_time=500)
    expected = [0.97083335183, 0.96513275234, 0.94075286903, 0.94439843912, 468.88844891]
    assert numbers(found, "lcb_lfg lcb_imp1 lcb_imp2a lcb_imp2b life") == pytest.approx(expected)
    assert found.verdict == "FAIL" and "would have been 95.01%" in found.check and "invalidates" in found.check
    assert "with 1 failure" in found.description["Test data"] and "There is no plan" in found.notes["plan"]
    found = analysed("series", [row[:6] for row in FAN], mission_time=500, required=0.9)
    assert found.results["lcb"] == pytest.approx(0.9439428192) and "until you type its failure time" in found.check
    assert_cautioned(found, "bound_includes_failures", "includes 1 failure")


def test_pooled_rows_with_failures_and_factors():
    rows = [["a", 9, 100, 2, 2, 1, None, 40, 7], ["A", 4, 900, 2, 1, 1], ["b", 30, 300, 1, 0, 1, None, None, 4]]
    weights = 1 / (7 * 3.5**2 + 2 * 1.4**2 + 3 * 4.5**2), 1 / 180
    expected = math.exp(-sum(weights * stats.gamma.ppf(0.9**0.5, [4, 1])))
    assert analysed("series", rows, method="IMP-2a").results["lcb"] == pytest.approx(expected)


def test_a_factor_is_stated_as_an_assumption_and_reaches_the_plan():
    found = analysed("series", [["a", 22, 50, 2, 0, 1, None, None, 4]], required=0.9)
    assert (found.results["lcb"], found.check) == (pytest.approx(0.1 ** (1 / 22)), "OK")
    assert "assuming an acceleration factor of 4." in found.statement and "test 22 units" in found.notes["plan"]
    assert found.description["Acceleration"].startswith("The result assumes an acceleration factor of 4.")
    assert_cautioned(analysed("series", [["a", 22, 5000, 2, 0, 1, None, None, 0.25]]), "acceleration_below_one")


def test_failures_within_the_mission_speak_against_a_bound_that_rests_on_the_shape():
    early, late = (analysed("series", [["M", 20, 15_000, 3, 1, 1, None, at]], mission_time=500) for at in (50, 900))
    assert_cautioned(early, "too_many_early_failures", "1 of 20 units failed within the mission")
    assert "too_many_early_failures" not in cautions(late)


def test_a_plan_has_the_caution_about_pooled_rows_too():
    def planned(second):
        return analysed("series", [["Fan controller", None, 3000, 1.5], [second, None, 3000, 1.5]])

    assert planned("Fan").cautions == []
    pooled = planned("Fan controller")
    assert pooled.state == "to do" and '"Fan controller" (rows 1 and 2)' in pooled.check
