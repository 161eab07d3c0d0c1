"""The rows of a test programme, its verdict and its plan fingerprint."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import zfxl
from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, caution, cautions
from zfxl.analyses.registry import ANALYSES

FAN = {"requirement": "Fan life", "required": 0.95, "confidence": 0.9, "mission_time": 20_000, "time_unit": "h"}
FAN |= {"shape": 2, "acceleration": 8, "planned_units": 38, "planned_time": 4200, "allowed_failures": 2}
DROP = {"requirement": "Drop test", "required": 0.9, "confidence": 0.95, "planned_units": 29}
FAN_MET, DROP_MET = FAN | {"units": 38, "test_time": 4200, "failures": 2}, DROP | {"units": 29, "failures": 0}


def programme(*rows, **inputs):
    return analysed("programme", [[row.get(name) for name in ANALYSES["programme"].columns] for row in rows], **inputs)


def by_row(found):
    return [tuple(row[1:]) for row in found.tables["by_row"].rows]


def code(*rows, **inputs):
    return programme(*rows, **inputs).results["plan_fingerprint"]


def test_a_plan_that_is_met_passes_with_the_binomial_bound():
    found = programme(FAN_MET, DROP_MET)
    assert (found.verdict, found.check, by_row(found)) == (
        "PASS",
        "OK",
        [("38", "95.02%", "PASS"), ("29", "90.18%", "PASS")],
    )
    assert found.results["first_lcb"] == pytest.approx(stats.beta.ppf(0.1, 36, 3) ** (1.68**-2))


@given(
    st.integers(500, 999),
    st.integers(50, 99),
    st.integers(0, 5),
    st.integers(1, 3000),
    st.sampled_from([0.7, 1, 2.3]),
    st.sampled_from([None, 1.1, 7]),
)
def test_whatever_plan_accepts_passes_and_one_unit_fewer_does_not(per_mille, percent, allowed, duration, shape, factor):
    wanted = {
        "required": per_mille / 1000,
        "confidence": percent / 100,
        "mission_time": 1000,
        "shape": shape,
        "acceleration": factor,
    }
    units = zfxl.analyse("plan", **wanted, test_time=duration, failures=allowed).results["units_needed"]
    row = wanted | {"requirement": "A", "planned_time": duration, "allowed_failures": allowed, "test_time": duration}
    assert by_row(programme(row))[0][0] == f"{units:.0f}"
    assert programme(row | {"units": units, "failures": allowed}).verdict == "PASS"
    assert units == 1 or programme(row | {"units": units - 1, "failures": allowed}).verdict == "FAIL"


def test_a_plan_that_is_exactly_enough_passes():
    assert (
        programme({"requirement": "A", "required": 0.8, "confidence": 0.5904, "units": 4, "failures": 0}).verdict
        == "PASS"
    )


@pytest.mark.parametrize(
    ("rows", "verdict", "passed", "failed", "is_a_plan"),
    [
        ((FAN, DROP), "CONTINUE", 0, 0, True),
        ((FAN_MET, DROP), "CONTINUE", 1, 0, False),
        ((FAN_MET, DROP | {"units": 29}), "CONTINUE", 1, 0, False),
        ((FAN_MET, {"requirement": "B", "evidence": "b.xlsx"}), "CONTINUE", 1, 0, False),
        ((FAN, DROP_MET | {"failures": 1}), "FAIL", 0, 1, False),
    ],
)
def test_only_a_programme_whose_rows_all_pass_passes(rows, verdict, passed, failed, is_a_plan):
    found = programme(*rows)
    counts = [found.results[f"{name}_count"] for name in ("requirement", "pass", "fail")]
    assert (found.verdict, counts, bool(found.plan)) == (verdict, [2, passed, failed], is_a_plan)


def test_more_failures_than_allowed_fail_whatever_the_bound():
    found = programme(DROP_MET | {"units": 500, "failures": 1})
    assert found.results["first_lcb"] > 0.99 and found.verdict == "FAIL"
    assert "1 failure, and the plan allows none" in caution(found, "plan_not_followed").text


def test_every_deviation_is_listed_and_a_shortfall_is_a_caution():
    found = programme(FAN_MET | {"units": 36, "test_time": 4100, "failures": 0}, DROP_MET | {"units": 40})
    assert_cautioned(found, "plan_not_followed", "Fan life", "36 instead of 38")
    assert_cautioned(found, "plan_not_followed", "4100 h instead of 4200 h")
    assert len(found.cautions) == 2 and [row[0] for row in found.tables["deviations"].rows] == [
        "Fan life",
        "Fan life",
        "Drop test",
    ]


def test_a_row_with_no_plan_departs_from_none_unless_it_was_approved():
    row = FAN_MET | {"planned_units": None, "planned_time": None, "allowed_failures": None, "failures": 0}
    assert programme(row).check == "OK"
    assert_cautioned(programme(row, approved_plan=code(row)), "plan_not_followed", "38 instead of 45")
    assert "Failures allowed is blank" in programme(row | {"failures": 1}).check


def test_a_blank_planned_duration_is_exactly_one_mission():
    row = DROP_MET | {"mission_time": 1000, "acceleration": 3, "shape": 2}
    assert programme(row | {"test_time": 1000 / 3}).check == "OK"
    assert_cautioned(programme(row | {"test_time": 333}), "plan_not_followed", "333 instead of 333.334")
    assert programme(row | {"planned_units": None, "units": 200, "test_time": 200}).check == "OK"


def test_a_plan_that_is_too_small_cannot_be_approved_and_does_not_pass():
    found = programme(DROP | {"planned_units": 28})
    assert not found.plan.is_sufficient and "needs 29" in caution(found, "plan_too_small").text
    assert programme(DROP_MET | {"planned_units": 28, "units": 28}).verdict == "FAIL"


def test_without_a_shape_a_longer_test_earns_nothing_and_costs_nothing():
    row = DROP_MET | {"mission_time": 1000, "acceleration": 3}
    assert "29 × 333.334" in programme(row | {"failures": None}).plan.table.rows[0][3]
    for duration in (333.334, 5000):
        found = programme(row | {"test_time": duration})
        assert (found.check, found.results["first_lcb"]) == ("OK", pytest.approx(0.05 ** (1 / 29)))
    assert cautions(programme(row | {"planned_time": 900, "test_time": 900})) == ["shape_not_given"]
    assert programme(row | {"test_time": 20, "failures": 3}).verdict == "FAIL"


@pytest.mark.parametrize(
    ("row", "identifier", "words"),
    [
        ({"units": 5, "failures": 0}, "invalid_cell", "Requirement is blank. Type a name"),
        ({"requirement": " ", "units": 5, "failures": 0}, "invalid_cell", "Requirement is blank. Type a name"),
        (
            {"requirement": "B", "units": 5, "failures": 0},
            "result_without_requirement",
            "Fill in Required reliability and Confidence level",
        ),
        ({"requirement": "B", "required": 0.9}, "input_missing", "Confidence level"),
        (DROP_MET | {"failures": 30}, "more_failures_than_units", "30 failures among 29 units"),
        (DROP | {"planned_time": 100}, "duration_without_mission", "clear Planned duration"),
        (DROP_MET | {"test_time": 100}, "duration_without_mission", "Fill in Mission time"),
        (DROP | {"requirement": " fan  LIFE"}, "requirement_repeated", "row 1 has the same name"),
        (DROP | {"failures": 0}, "result_incomplete", "Units tested is blank"),
        (DROP_MET | {"mission_time": 100}, "result_incomplete", "Test duration is blank"),
        (DROP | {"mission_time": 100, "planned_time": 50}, "shape_missing", "less than one mission"),
        (DROP_MET | {"mission_time": 100, "test_time": 50}, "short_test_needs_shape", "Fill in that shape"),
        (DROP_MET | {"required": 0.0095}, "percentage_too_low", "only 0.95%"),
        (DROP_MET | {"confidence": 0.1}, "percentage_too_low", "only 10%"),
        (DROP_MET | {"evidence": "b.xlsx"}, "result_beside_evidence", "Clear Units tested and Failures"),
        *(
            (DROP | {"evidence": name}, "evidence_outside_folder", "only its file name")
            for name in ("../b.xlsx", "a\\..\\..\\b.xlsx", "/b.xlsx", "C:b.xlsx", "\\\\pc\\b.xlsx")
        ),
    ],
)
def test_a_bad_row_is_named_with_its_fix(row, identifier, words):
    assert_withheld(programme(FAN_MET, row), identifier, "Data row 2", words)


def test_the_other_rows_keep_their_sample_sizes_while_one_is_typed():
    assert by_row(programme(FAN, {"requirement": "B"})) == [("38", "", "open"), ("", "", "check this row")]


def test_its_limits():
    rows = [DROP_MET | {"requirement": f"R{n}"} for n in range(201)]
    assert programme(*rows[:200]).results["pass_count"] == 200
    assert_withheld(programme(*rows), "too_many_requirements", "Data row 201")
    assert_withheld(
        programme(*({"requirement": f"R{n}", "evidence": f"{n}.xlsx"} for n in range(51))),
        "too_much_evidence",
        "Data row 51",
    )


@pytest.mark.parametrize(
    ("change", "identifier"),
    [
        ({"shape": 20}, "shape_too_steep"),
        ({"test_time": 159_600}, "duration_too_long"),
        ({"required": 0.05}, "proportion_too_low"),
        ({"acceleration": 80_000}, "acceleration_too_high"),
    ],
)
def test_a_likely_slip_gives_no_clean_pass(change, identifier):
    assert_cautioned(programme(FAN_MET | change), identifier, "Fan life")


def test_the_plan_fingerprint_ignores_results_order_and_identification():
    same = code(
        DROP_MET | {"allowed_failures": 0, "acceleration": 1},
        FAN_MET,
        product="Fan",
        test_dates="May",
        approved_plan="x",
    )
    assert code(FAN, DROP) == same


@pytest.mark.parametrize(
    "change",
    [
        {"requirement": "Fan"},
        {"conditions": "25 °C"},
        {"required": 0.94},
        {"confidence": 0.8},
        {"mission_time": 19_000},
        {"time_unit": "min"},
        {"shape": 2.5},
        {"acceleration": 9},
        {"planned_units": 39},
        {"planned_time": 4300},
        {"allowed_failures": 3},
    ],
)
def test_a_plan_cannot_be_changed_unseen(change):
    approved, found = code(FAN, DROP), programme(FAN_MET | change, DROP_MET, approved_plan=code(FAN, DROP))
    first = found.cautions[0]
    assert first.id == "plan_changed" and approved in first.text and found.results["plan_fingerprint"] in first.text


def test_deleting_a_row_or_relaxing_the_failure_definition_is_seen():
    approved = code(FAN, DROP)
    assert_cautioned(programme(FAN_MET, approved_plan=approved), "plan_changed")
    assert_cautioned(programme(FAN_MET, DROP_MET, approved_plan=approved, failure_definition="Fire"), "plan_changed")
    found = programme(FAN_MET, DROP_MET, approved_plan=approved.lower().replace("-", " "))
    assert found.check == "OK" and "unchanged" in found.description["Approved plan"]
    assert "None is recorded" in programme(FAN_MET).description["Approved plan"]
