"""What all the analyses share."""

import hashlib
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import zfxl
from tests.analyses.cases import (
    KINDS,
    WITH_TABLE,
    analysed,
    assert_cautioned,
    assert_withheld,
    cautions,
    columns,
    example_rows,
    percentage,
    submission,
)
from tests.support import PUMP_IMP2B, SHAPES, TIMES, UNITS
from zfxl.analyses.core import axes, charts, display, running
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.submission import Unusable
from zfxl.analyses.registry import ANALYSES
from zfxl.methods import checks
from zfxl.templates import TEMPLATES

SLIPS = ["ten", "12 h", True, -1, Unusable("contains an error value.")]
MAY_BE_NEGATIVE = ("use_temp", "test_temp", "values", "lower_limit", "upper_limit", "use", "limit", "stress", "stress2")
CLAIM = {"mission_time": 200, "required": 0.95, "confidence": 0.9}
PUMP = {"units": UNITS, "test_time": TIMES, "shape": SHAPES, "failures": 0}


def run(kind, given, **changes):
    return running.run(ANALYSES[kind], replace(given, **changes))


# Rounding


@pytest.mark.parametrize(
    ("show", "arguments", "shown"),
    [
        (display.down, [226.59], "226.5"),
        (display.down, [0.3], "0.3"),
        (display.down, [8999.99999999999], "9000"),
        (display.down, [8999.9999999], "8999"),
        (display.about, [20534.9999999999], "20540"),
        (display.at_least, [8999.99999999999, 9000], "8999"),
        (display.percent_at_least, [0.89999999999999, 0.8], "90.00%"),
        (display.percent_at_least, [0.89999999999999, 0.9], "89.99%"),
        (display.down, [-1.23449], "-1.235"),
        (display.up, [1705.01], "1706"),
        (display.up, [0.1 + 0.2], "0.3"),
        (display.about, [12_345_678], "12350000"),
        (display.plain, [-0.0], "0"),
        (display.percent, [0.07], "7%"),
        (display.percent_up, [0.100001], "10.01%"),
        (display.percent_down, [1.0], "99.9999%"),
        (display.at_least, [70.3449, 70.344], "70.344"),
        (display.at_least, [70.3449, 70.345], "70.34"),
        (display.at_most, [51.0812, 51.082], "51.082"),
        (display.at_most, [51.0812, 51.081], "51.09"),
    ],
)
def test_a_claim_is_rounded_down_and_an_amount_of_testing_up(show, arguments, shown):
    assert show(*arguments) == shown
    with display.decimal_mark(","):
        assert show(*arguments) == shown.replace(".", ",")


@given(st.integers(1, 10**9 - 1), st.integers(-2000, 2000))
def test_a_displayed_bound_is_never_too_high_and_agrees_with_the_verdict(billionths, step):
    required = Decimal(billionths) / 10**9
    bound = min(max(required + Decimal(step) / 10**12, 0), 1)
    shown = Decimal(display.percent_at_least(float(bound), float(required))[:-1]) / 100
    assert shown <= bound and shown < 1 and (shown >= required) == (bound >= required)


# Results before the requirement


@pytest.mark.parametrize(
    ("kind", "requirement", "result", "value"),
    [
        ("series", "required", "lcb", PUMP_IMP2B),
        ("redundancy", "required_life", "life", 70.34040831214315),
        ("measurements", "required", "lcb", 0.99399547657),
        ("cycles", "required", "lcb", stats.beta.ppf(0.1, 31_000, 6) ** 100),
        ("passfail", "required", "lcb", stats.beta.ppf(0.1, 78.672, 2.328)),
        ("accelerated", "required_fit", "fit_rate", None),
        ("weibull", "required", "lcb", None),
        ("lifedata", "required", "lcb", None),
    ],
)
def test_there_is_a_result_but_no_verdict_without_a_requirement(kind, requirement, result, value):
    found, judged = analysed(kind, **{requirement: None}), analysed(kind)
    assert (found.verdict, found.state, found.banner) == ("CHECK INPUT", "result", ("RESULT", "no verdict yet"))
    assert found.results[result] == judged.results[result] and found.charts and judged.verdict == "PASS"
    assert value is None or found.results[result] == pytest.approx(value)
    assert "% confidence" in found.statement and "requirement" not in found.statement
    wanted = f"{ANALYSES[kind].own_inputs[requirement].label} ({requirement})"
    wanted += " or Required Ppk (required_ppk)" if kind == "measurements" else ""
    assert found.check == f"Next: to get a verdict, fill in {wanted}."
    assert next(iter(found.summary.items())) == next(iter(judged.summary.items()))
    assert found.description["Requirement"].startswith("None was stated")


@pytest.mark.parametrize("kind", KINDS)
def test_with_nothing_filled_in_it_says_what_comes_next(kind):
    found = zfxl.analyse(kind)
    assert_withheld(found, "table_empty" if kind == "programme" else "input_missing")
    assert found.state == "to do"


# No slip leads to a clean PASS


@pytest.mark.parametrize("kind", KINDS)
def test_a_bad_or_missing_input_is_named(kind):
    for name in TEMPLATES[kind].requirement:
        title = f"{ANALYSES[kind].own_inputs[name].label} ({name})"
        for slip in [*SLIPS, 95] if name in ("confidence", "required", "q") else SLIPS:
            if name == "diagram" and not isinstance(slip, Unusable):
                assert_withheld(analysed(kind, diagram=slip), "diagram_unknown_name", title)
            elif not (slip == -1 and name in MAY_BE_NEGATIVE):
                assert_withheld(analysed(kind, **{name: slip}), "invalid_input", title)
        if kind == "characteristics" and name != "required_ppk":
            # Its example requires only a Ppk.
            continue
        found = analysed(kind, **{name: None})
        assert found.verdict == "CHECK INPUT" and found.obstacle.severity == "to do" and title in found.problem


@pytest.mark.parametrize("kind", [kind for kind in KINDS if {"q", "required"} & ANALYSES[kind].own_inputs.keys()])
def test_a_requirement_or_confidence_that_cannot_be_meant(kind):
    required = "q" if kind == "redundancy" else "required"
    for name, value, shown in ((required, 0.0095, "0.95%"), (required, 0.01, "1%"), ("confidence", 0.49, "49%")):
        assert_withheld(
            analysed(kind, **{name: value}), "percentage_too_low", f"is only {shown}, so there is no verdict"
        )
    assert_cautioned(analysed(kind, confidence=0.5, **{required: 0.05}), "proportion_too_low", "is only 5%")


@pytest.mark.parametrize("kind", WITH_TABLE)
def test_a_bad_cell_in_the_table_is_named(kind):
    declared = ANALYSES[kind].columns
    for at, (name, column) in enumerate(declared.items()):
        slips = SLIPS[-1:] if column.holds == "label" else [*SLIPS]
        if column.holds == "status":
            slips.remove(True)
        if name in MAY_BE_NEGATIVE:
            slips.remove(-1)
        for slip in slips + [None] * (
            column.need != "nothing" and sum(cell is not None for cell in example_rows(kind)[1]) > 1
        ):
            rows = example_rows(kind)
            rows[1][at] = slip
            untested = slip is None and name == "units" and column.need == "test"
            expected = ["not_tested_yet"] if untested else ["invalid_cell", column.name]
            expected = ["value_missing"] if slip is None and name == "values" and column.need == "test" else expected
            assert_withheld(analysed(kind, rows), *expected, "Data row 2")


@pytest.mark.parametrize("kind", [kind for kind in WITH_TABLE if kind != "sequential"])
def test_an_empty_table_and_blank_rows(kind):
    assert_withheld(analysed(kind, [[], []]), "table_empty")
    spaced, close = analysed(kind, [row for each in example_rows(kind) for row in ([], each)]), analysed(kind)
    assert (spaced.results, spaced.fingerprint) == (close.results, close.fingerprint)


def test_pasted_headings_are_recognised():
    assert_withheld(analysed("passfail", [["Part", "Trials", "Failures"], ["a", 30, 0]]), "headings_in_table")


@pytest.mark.parametrize(
    ("kind", "rows", "inputs"),
    [
        ("series", [["Motor", 3, 6000, 15, 0]], {}),
        ("redundancy", [["Pump", 9, 600, 0, 1, 1, 15]], {}),
        ("plan", None, {"shape": 15}),
        ("weibull", [[900, "S", 3]], {"known_shape": 15}),
    ],
)
def test_a_shape_that_lost_its_decimal_mark(kind, rows, inputs):
    assert_cautioned(analysed(kind, rows, **inputs), "shape_too_steep", "shape of 15 is steeper")


def lasting(kind, hours, mission, **inputs):
    """80 units, none of which failed."""
    rows, own = {
        "series": ([["a", 80, hours, 1, 0]], {"mission_time": mission}),
        "redundancy": ([["a", 80, hours, 0, 1]], {"required_life": mission}),
        "plan": (None, {"units": 80, "test_time": hours, "mission_time": mission, "shape": 1}),
        "accelerated": ([["a", 80, hours, 150, 0]], {"service_life": mission}),
        "weibull": ([[hours, "S", 80]], {"mission_time": mission, "model": "Exponential"}),
        "lifedata": ([[hours, "S", 80]], {"mission_time": mission, "method": "Weibayes", "known_shape": 1}),
    }[kind]
    return analysed(kind, rows, **own, **inputs)


@pytest.mark.parametrize("kind", ["series", "redundancy", "plan", "accelerated"])
def test_total_device_hours_typed_as_the_duration(kind):
    assert lasting(kind, 1000, 1000).state == "pass"
    assert_cautioned(
        lasting(kind, 80_000, 1000), "duration_too_long", "80000 h (9.1 years) for each unit is unusually long"
    )
    if kind != "accelerated":
        assert lasting(kind, 80_000, 1000, time_unit="cycles").state == "pass"
        assert_cautioned(lasting(kind, 3333, 1000, time_unit="Days"), "duration_too_long", "(9.1 years)")


@pytest.mark.parametrize("kind", ["weibull", "lifedata"])
def test_a_unit_in_the_field_may_run_for_years_but_not_for_a_century(kind):
    assert lasting(kind, 80_000, 10_000).state == "pass"
    assert_cautioned(lasting(kind, 80_000, 500), "test_far_longer_than_mission", "160 times as long as the mission")
    assert_cautioned(lasting(kind, 800_000, 10_000), "duration_too_long", "800000 h (91 years)")


@pytest.mark.parametrize("kind", ["series", "redundancy", "plan", "weibull", "lifedata", "accelerated"])
def test_a_mission_in_years_against_data_in_hours(kind):
    expected = "service_life_too_short" if kind == "accelerated" else "test_far_longer_than_mission"
    assert_cautioned(lasting(kind, 1000, 5), expected, " 5 h")


def test_a_sequential_plan_in_years_against_a_test_in_hours():
    assert_cautioned(analysed("sequential", [], good=15, bad=5, so_far=8000), "test_beyond_plan")


# The worked example


def from_the_example(kind, rows=None, **inputs):
    example = submission(kind)
    kept = {"example_inputs": example.inputs, "example_table": example.table}
    return run(kind, submission(kind, rows, **inputs), **kept)


@pytest.mark.parametrize("kind", KINDS)
def test_the_example_is_never_a_result_to_sign_but_the_same_data_of_a_users_are(kind):
    own, example = analysed(kind), from_the_example(kind)
    assert (own.verdict, own.state, own.check) == ("PASS", "pass", "OK")
    assert (example.state, example.banner) == ("example", ("EXAMPLE", f"would be {own.banner.headline}"))


@pytest.mark.parametrize("kind", [kind for kind in WITH_TABLE if kind != "sequential"])
def test_it_is_an_example_until_its_last_row_has_gone_even_under_another_name(kind):
    rows, (first, *_, last) = example_rows(kind), TEMPLATES[kind].example
    holds = [column.holds for column in ANALYSES[kind].columns.values()]
    amount = next(at for at, each in enumerate(holds) if isinstance(each, checks.Domain))
    for row in rows[:-1]:
        row[amount] += {"measurements": 0.01, "characteristics": 0.0001, "programme": -0.01}.get(kind, 21)
    # Where the name groups the rows, it has to stay.
    if holds[0] == "label" and kind not in ("compare", "degradation", "system", "characteristics"):
        rows[-1][0] = "Mine"
    prior = {"shape_min": 0.25, "shape_max": 0.6} if kind == "lifedata" else {}
    found = from_the_example(kind, rows, **prior)
    assert found.banner == ("EXAMPLE", "would be PASS")
    # Both designs of the comparison end with the same suspension time.
    assert f"{last[0]}" in found.check and (f"{first[0]}" in found.check) == (kind == "compare")
    fewer = {"diagram": "series(Controller, parallel(Rectifier, Filter, Battery))"} if kind == "system" else {}
    found = from_the_example(kind, rows[:-1], **prior, **fewer)
    assert "example" not in cautions(found) and found.banner.headline == ("FAIL" if kind == "compare" else "PASS")


def test_the_examples_prior_is_noticed_beside_a_users_table_once_it_decides():
    rows, example = [[1200, "F", 1], [1500, "F", 1], [1600, "S", 4]], submission("lifedata").inputs
    assert "example" not in cautions(run("lifedata", submission("lifedata", rows, method="LR"), example_inputs=example))
    for inputs in ({}, {"shape_max": 0.5}):
        found = run("lifedata", submission("lifedata", rows, **inputs), example_inputs=example)
        assert found.banner.headline == "EXAMPLE" and "the prior range of the shape" in found.check


def test_the_examples_hours_do_not_accept_a_users_product():
    found = from_the_example("sequential", [])
    assert found.banner.headline == "EXAMPLE" and "the test time so far" in found.check


# The fingerprint


def test_the_fingerprint_never_changes_between_versions():
    text = (
        '["passfail", {"confidence": "0.9", "product": "Z\\u00fcnder", "required": "0.95", "rule": "distrust"}, '
        '{"failures": ["0", "1"], "trials": ["45", "80"]}]'
    )
    table = {"trials": [45, 80], "failures": [0, 1]}
    found = zfxl.analyse("passfail", table, product="Zünder", required=0.95, confidence=0.9)
    assert found.fingerprint.replace("-", "") == hashlib.sha256(text.encode()).hexdigest()[:16].upper()
    assert found.fingerprint == "7AA1-BB8E-F304-AA71"


def another(declared, value):
    """A valid value other than this one."""
    if declared.is_list:
        return [5000]
    if declared.holds in ("label", "status"):
        return {"F": "S", "S": "F"}.get(value, "other")
    if isinstance(declared.holds, tuple):
        return next(option for option in declared.holds if option != (value or declared.default))
    if declared.holds.whole:
        return (value or declared.default or 0) + 1
    return (value or declared.default or 0.5) * (1 + 1e-12)


@pytest.mark.parametrize("kind", KINDS)
def test_the_fingerprint_changes_with_any_input_or_cell_but_a_cost(kind):
    # The fingerprint needs no result, and without a confidence level there is little to calculate.
    inputs = {**TEMPLATES[kind].example_inputs} | ({} if kind == "programme" else {"confidence": None})
    prints = [analysed(kind, **inputs).fingerprint]
    for name, declared in ANALYSES[kind].every_input.items():
        prints.append(analysed(kind, **inputs | {name: another(declared, inputs.get(name))}).fingerprint)
    for at, (name, declared) in enumerate(ANALYSES[kind].columns.items()):
        for row in (0, -1):
            rows = example_rows(kind)
            rows[row][at] = another(declared, rows[row][at])
            changed = analysed(kind, rows, **inputs).fingerprint
            if name == "cost":
                assert changed == prints[0]
            else:
                prints.append(changed)
    assert all(prints) and len(set(prints)) == len(prints)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if "confidence" in ANALYSES[kind].own_inputs])
def test_a_decimal_comma_changes_the_text_and_nothing_else(kind):
    given = submission(kind, confidence=0.905, lot_number=24.1)
    point, comma = run(kind, given), run(kind, given, decimal_mark=",")
    assert (comma.fingerprint, comma.results) == (point.fingerprint, point.results) and point.fingerprint
    assert "90.5%" in point.statement and "90,5%" in comma.statement


def test_the_fingerprint_does_not_hold_the_wording_of_a_complaint():
    def fingerprint(complaint):
        return analysed("sequential", accept=[Unusable(complaint)]).fingerprint

    assert fingerprint("Type it again, as 1.5.") == fingerprint("Type it again, as 1,5.") != ""


# The results


@pytest.mark.parametrize("kind", KINDS)
def test_only_declared_results_are_recorded_and_every_table_is_counted(kind):
    found = zfxl.analyse(kind, columns(kind, example_rows(kind)), **TEMPLATES[kind].example_inputs)
    assert found.results.keys() <= ANALYSES[kind].results.keys()
    expected = {"passfail": [540, 2], "measurements": [15, 0], "weibull": [20, 6], "accelerated": [199, 0]}
    expected |= {"cycles": [7, 5], "lifedata": [10, 5], "series": [65, 0], "redundancy": [40, 0], "system": [202, 0]}
    expected |= {"mtbf": [5, 12], "compare": [18, 10], "alt": [24, 15], "degradation": [8, 8]}
    expected |= {
        "sequential": [None, 2],
        "plan": [None, None],
        "programme": [None, None],
        "characteristics": [10, 0],
    }
    assert [found.number("sample_size"), found.number("failure_count")] == expected[kind]


# Axes


def fitted(axis, values):
    return axes.fit(Chart("", axis, Axis(""), [charts.series("bound", "", values, 1)]))[0]


@pytest.mark.parametrize(
    ("axis", "values", "labels"),
    [
        (Axis(""), [40.4, 44.6], "40 41 42 43 44 45"),
        (Axis("", low=0, is_whole=True), [0, 2], "0 1 2"),
        (charts.reliability_axis(), [0.953, 0.99], "95% 96% 97% 98% 99% 100%"),
        (Axis(""), [10_000_001, 10_000_008], " ".join(f"1.000000{n}E7" for n in range(1, 9))),
        (Axis("", "log"), [130, 4000], "100 200 500 1000 2000 5000"),
        (Axis("", "log"), [1e-6, 1], "1E-6 1E-5 0.0001 0.001 0.01 0.1 1"),
        (Axis("", categories=("a", "b")), [1, 2], "a b"),
    ],
)
def test_an_axis_has_round_gridlines_that_fit_the_data(axis, values, labels):
    assert [label for _, label in fitted(axis, values).ticks] == labels.split()


@pytest.mark.parametrize(("paper", "straighten"), [("weibull", stats.gumbel_l.ppf), ("normal", stats.norm.ppf)])
def test_probability_paper(paper, straighten):
    axis = fitted(Axis("", paper, 0.001, 0.99, is_percent=True), [0.5])
    low, high, *between = straighten([0.001, 0.99, 0.1, 0.5])
    assert axis.place(np.array([0.1, 0.5])) == pytest.approx((np.array(between) - low) / (high - low))
    assert {0.01, 0.1, 0.5, 0.9} <= {round(percentage(label), 9) for _, label in axis.ticks}


@given(st.sampled_from(["linear", "log"]), st.lists(st.floats(1e-200, 1e200), min_size=1, max_size=3))
def test_any_data_lie_within_their_axis(scale, values):
    axis = fitted(Axis("", scale), values)
    assert np.abs(axis.place(np.array(values)) - 0.5).max() <= 0.5 + 1e-5
    assert 1 <= len({label for _, label in axis.ticks}) == len(axis.ticks) <= axes.MOST_TICKS
