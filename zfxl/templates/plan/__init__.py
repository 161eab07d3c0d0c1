"""The `plan` template: how many units, for how long?"""

from zfxl.methods import checks
from zfxl.templates.kit import Rows, Template, charts, styles
from zfxl.templates.kit.expressions import figures, percent, position, sentence
from zfxl.templates.kit.gate import Gate, check_call, unless
from zfxl.templates.kit.inputs import TIME_UNIT, Input
from zfxl.templates.kit.page import Formula, GridColumn
from zfxl.templates.kit.report import Report
from zfxl.templates.plan import other_plans

INPUTS = (
    Input("required", "Required reliability", 0.9, checks.PROBABILITY),
    Input("mission_time", "Mission time", 500, checks.POSITIVE),
    TIME_UNIT,
    Input("confidence", "Confidence", 0.9, checks.PROBABILITY, "One-sided."),
    Input("units", "Units available", 20, checks.POSITIVE_COUNT, "With replacement: the places on the test rig."),
    Input("test_time", "Test time per unit", 750, checks.POSITIVE),
    Input("failures", "Failures allowed", 1, checks.ALLOWED_FAILURES),
    Input("shape", "Weibull shape", 2, checks.SHAPE, "It matters only if the test time differs from the mission time."),
    Input("replaced", "Are failed units replaced?", "no", ("no", "yes"), "yes needs a constant failure rate: shape 1."),
)
_TABLE_ROWS, _POINTS = 11, 21
_MTBF = "-mission_time/LN(required)"
_METHOD_TEXT = {
    "What the verdict means": (
        "PASS means that the test described by the inputs is big enough: if it ends with no more than the allowed "
        "failures, the requirement is shown. It says nothing yet about the product.",
    ),
    "Failed units not replaced": (
        "The plan is the smallest number of units whose chance of passing, at exactly the required reliability R, is "
        "at most 1 − confidence (binomial). A unit survives a test of a different length with probability "
        "R^((test time ÷ mission time)^shape), so the shape must be known. If it is in doubt, use its lowest value "
        "for a test longer than the mission, and its highest for a shorter one.",
    ),
    "Failed units replaced": (
        "The failure rate is taken as constant, and the requirement as an MTBF of −mission time ÷ ln R. The total test "
        "time is that MTBF times half the chi-square quantile with 2 × failures + 2 degrees of freedom.",
    ),
    "The OC curve and the other plans": (
        "The OC curve is the chance that a product of a given true reliability passes your test. A product that only "
        "just meets the requirement usually fails it; a two-risk plan also limits the chance of rejecting a good one.",
        "The beta-prior plan counts earlier evidence as a successes and b failures. Its confidence is a Bayesian "
        "probability, and is only as good as that prior.",
    ),
    "Sources": ("These are the textbook binomial, beta and chi-square plans. Planned amounts are rounded up.",),
}


def _units_for(test_time: str, failures: str) -> str:
    replacing = f"ROUNDUP(ZF_PLAN_MTBF({_MTBF},confidence,{failures})/{test_time},0)"
    return f"IF(_replacing,{replacing},0+ZF_PLAN_N(required,confidence,{failures},0,{test_time}/mission_time,shape))"


def _time_for(failures: str, units: str = "units") -> str:
    lasting = f"0+ZF_PLAN_TIME(required,confidence,{units},mission_time,shape,{failures})"
    replacing = f"ZF_PLAN_MTBF({_MTBF},confidence,{failures})/{units}"
    return f"IF(_replacing,{replacing},IF({units}>{failures},{lasting},NA()))"


def _pass_chance(reliability: str, units: str, failures: str) -> str:
    replacing = f"POISSON({failures},-{units}*test_time/mission_time*LN({reliability}),TRUE)"
    return (
        f"IF(_replacing,{replacing},0+ZF_PASS_PROB({reliability}^((test_time/mission_time)^shape),{units},{failures}))"
    )


def build(_: Rows) -> bytes:
    report = Report(
        "plan",
        "Test plan: how many units, for how long?",
        "Fill in the yellow cells. PASS means that this test is big enough; it says nothing yet about the product.",
    )
    front, workings, top = report.front, report.workings, report.inputs(INPUTS)
    workings.section("The kind of test")
    workings.line("Failed units are replaced", f"IFERROR({position('replaced', ['yes'])}=1,FALSE)", name="_replacing")
    own_checks = (
        (
            "Replacement needs shape 1",
            unless(
                "OR(NOT(_replacing),shape=1)",
                "Replacing failed units needs a constant failure rate. Type 1 as the shape, or answer no.",
            ),
        ),
        (
            "Some unit must survive",
            unless(
                "OR(_replacing,units>failures)",
                "Every unit would be allowed to fail. Allow fewer failures, or test more units.",
            ),
        ),
    )
    ask = check_call("ZF_PLAN_N(required,confidence,failures,0,test_time/mission_time,shape)")
    gate = report.gate("the plan", INPUTS, own_checks, ask)
    workings.section("Results, unrounded")
    gate.result("Units needed", _units_for("test_time", "failures"), "units_needed")
    gate.result("Test time needed per unit", _time_for("failures"), "time_needed")
    risk = gate.result("Chance of passing at the requirement", _pass_chance("required", "units", "failures"))
    hazard = (
        "IF(_replacing,GAMMAINV(confidence,failures+1,1)/units,-LN(BETAINV(1-confidence,units-failures,failures+1)))"
    )
    differs = report.cross_check(
        gate, [("Test time needed", "time_needed", f"mission_time*(-{hazard}/LN(required))^(1/shape)")]
    )
    better = "(1-(1-required)/4)"
    lines = (
        ("Units needed, at your test time", [gate.shown("units_needed")], "whole bold"),
        (
            Formula('"Test time needed with your units, "&time_unit'),
            [gate.shown(figures("time_needed", "ROUNDUP"))],
            "bold",
        ),
        ("Confidence that your test achieves", [gate.shown(f"ROUNDDOWN(MIN(1-{risk},0.9999),4)")], "percent2"),
        (
            Formula(f'"Chance that a product of "&IFERROR({percent(better)},"higher reliability")&" passes it"'),
            [gate.shown(_pass_chance(better, "units", "failures"))],
            "percent1",
        ),
    )
    front.panel(top, "The plan", (), lines, span=2)
    allowing = '"with at most "&failures&IF(failures=1," failure"," failures")'
    statement = sentence(
        "To show {r} at {mission_time} {time_unit} with {c} confidence (one-sided), test {units_needed} units for "
        "{test_time} {time_unit} each, {how}. You have {units}.",
        r=percent("required"),
        c=percent("confidence"),
        how=f'IF(failures=0,"with no failure",{allowing})&IF(_replacing," and failed units replaced","")',
    )
    report.conclude(gate, "units_needed", "units>=units_needed", statement, differs)
    front.section("By the failures allowed: a larger test is kinder to a good product")
    front.grid(
        [
            GridColumn("failures", "Failures allowed", range(_TABLE_ROWS), span=2),
            GridColumn(
                "units",
                "Units needed, at your test time",
                gate.shown(_units_for("test_time", "@failures"), "–"),
                "whole",
                2,
            ),
            GridColumn(
                "time",
                "Or test time needed, with your units",
                gate.shown(figures(_time_for("@failures"), "ROUNDUP"), "–"),
                span=3,
            ),
            GridColumn(
                "chance",
                Formula(
                    f'"Chance that "&IFERROR({percent(better)},"a better product")&" passes, with the units needed"'
                ),
                gate.shown(_pass_chance(better, "@units", "@failures"), "–"),
                "percent1",
                3,
            ),
        ],
        _TABLE_ROWS,
    )
    charts.place(front, _trade(report, gate), _operating_characteristic(report, gate), height=340)
    other_plans.add_sheet(report)
    report.explain(_METHOD_TEXT)
    return report.to_bytes()


def _trade(report: Report, gate: Gate) -> object:
    page = report.workings
    yours = charts.point(page, gate, "test_time", "units", "Your test")
    page.section("Chart data: units against test time")
    across = charts.time_axis(page)
    units = f"MAX(IF(_replacing,1,failures+1),ROUND(SQRT(units*units_needed)*6^((@k-1)/{_POINTS - 1}-0.5),0))"
    grid = page.grid(
        [
            GridColumn("units", "Units", gate.guarded(units), span=2),
            GridColumn("t", "Test time", gate.guarded(_time_for("failures", "@units"))),
        ],
        _POINTS,
        heading_lines=1,
    )
    series = charts.Series("Just meets the requirement", grid["t"], grid["units"], styles.BLUE), yours
    return charts.lines(page, "Units against test time", series, across, charts.axis("Units", min=0))


def _operating_characteristic(report: Report, gate: Gate) -> object:
    page = report.workings
    limit = charts.point(page, gate, "required", "1-confidence", "Requirement: the curve must pass below")
    page.section("Chart data: the OC curve")
    grid = page.grid(
        [
            GridColumn("r", "Reliability", gate.guarded(f"required^(1.6*(@k-0.99)/{_POINTS - 1})"), span=2),
            GridColumn("chance", "Chance", gate.guarded(_pass_chance("@r", "units", "failures"))),
        ],
        _POINTS,
        heading_lines=1,
    )
    series = charts.Series("Your test", grid["r"], grid["chance"], styles.BLUE), limit
    axes = (
        charts.reliability_axis("True reliability at the mission time"),
        charts.axis("Chance of passing", "0%", min=0, max=1),
    )
    return charts.lines(page, "OC curve", series, *axes)


TEMPLATE = Template(
    "plan", build, requirement=("required", "mission_time", "confidence", "units", "test_time", "shape")
)
