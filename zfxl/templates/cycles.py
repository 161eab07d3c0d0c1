"""The `cycles` template: the chance of completing a number of cycles, from runs to failure."""

from dataclasses import replace

from zfxl.methods import cautions, checks
from zfxl.tables import columns
from zfxl.templates.kit import Rows, Template, charts, observed, styles
from zfxl.templates.kit.expressions import bound_percent, bound_shown, figures, percent, sentence
from zfxl.templates.kit.gate import check_call
from zfxl.templates.kit.inputs import Input
from zfxl.templates.kit.report import Report
from zfxl.templates.kit.table import InputTable, Shown

COLUMNS = (columns.UNIT, columns.CYCLES, replace(columns.STATUS, required=False, absent="F"))
EXAMPLE: Rows = tuple(
    (f"Latch {n}", cycles, "S" if cycles == 8000 else "F")
    for n, cycles in enumerate((1200, 4000, 700, 2500, 6600, 8000, 8000), 1)
)
INPUTS = (
    Input("mission_cycles", "Cycles in the mission", 100, checks.POSITIVE_COUNT),
    Input("confidence", "Confidence", 0.9, checks.PROBABILITY, "One-sided."),
    Input("required", "Required reliability", 0.95, checks.PROBABILITY),
)
_METHOD_TEXT = {
    "The model": (
        "Of all laws on 0, 1, 2, … with the sample's mean, the geometric one has the greatest entropy. With S "
        "failure-free cycles in all and r failures, a cycle fails with probability p = r ÷ (S + r), and at least x "
        "cycles are completed with probability (1 − p)^x.",
    ),
    "The bound": (
        "The bound on 1 − p is the (1 − confidence)-quantile of Beta(S, r) when every run ended in a failure, and of "
        "Beta(S, r + 1) otherwise. Shown bounds are rounded down.",
    ),
    "Assumptions": (
        f"Cycles are independent. Take care: {cautions.ONLY_THE_BOUND} If the points on the chart fall away from the "
        "model as cycles grow, there is wear-out: use the lifedata template.",
    ),
    "Source": (
        "The geometric law is the maximum-entropy model. The bound, and the use of unfinished runs, go beyond it.",
    ),
}


def _bound(x: str) -> str:
    return f"ZF_LCB_CYCLES(cycles,{x},confidence,status)"


def build(rows: Rows) -> bytes:
    report = Report(
        "cycles",
        "Cycles: the chance of completing a mission",
        "Fill in the yellow cells: one row for each run, whether it ended in a failure (F) or was stopped (S).",
    )
    front, workings, top = report.front, report.workings, report.inputs(INPUTS)
    front.row += 2
    shown = [Shown("surviving", "Share still running after this failure", "percent1", 2)]
    table = InputTable(report, "Runs", COLUMNS, rows, observed.columns("cycles", "1"), shown)
    gate = report.gate("the bound", INPUTS, table.checks(), check_call(_bound("mission_cycles")))
    gate.result("Lower bound", _bound("mission_cycles"), "lcb")
    total, failures = (
        gate.result("Cycles in all", "SUM(cycles)"),
        gate.result("Failures", f"SUM({table.rows['failed']})"),
    )
    model = report.gate("the estimate", ask=check_call("ZF_CYCLES_R(cycles,mission_cycles,status)"), after=gate)
    model.result("Estimate", "ZF_CYCLES_R(cycles,mission_cycles,status)", "estimate")
    model.result("Chance that a cycle fails", "ZF_CYCLES_PMF(cycles,0,status)", "cycle_risk")
    unfinished = f"IF({failures}<SUM({table.rows['used']}),1,0)"
    pairs = [
        ("Lower bound", "lcb", f"BETAINV(1-confidence,{total},{failures}+{unfinished})^mission_cycles"),
        ("Estimate", "estimate", f"({total}/({total}+{failures}))^mission_cycles+0*estimate"),
    ]
    # A spreadsheet's power loses the digits of a very long mission.
    differs = report.cross_check(gate, [(*pair[:2], f"IF(mission_cycles>1E5,NA(),{pair[2]})") for pair in pairs])
    lines = (
        ("Lower bound on completing the mission", [gate.shown(bound_shown("lcb"))], "percent4 bold"),
        ("Estimate of it", [model.shown(bound_shown("estimate"), "not available")], "percent4"),
        ("Estimated chance that one cycle fails", [model.shown(figures("cycle_risk", "ROUND"), "not available")], ""),
        ("Failure-free cycles in all", [gate.shown(total)], "whole"),
        ("Failures", [gate.shown(failures)], "whole"),
    )
    front.panel(top, "Results", (), lines, span=2)
    statement = sentence(
        "With {c} confidence (one-sided, geometric model) the chance of {mission_cycles} failure-free cycles is at "
        "least {r}.",
        c=percent("confidence"),
        r=bound_percent("lcb", "required"),
    )
    report.conclude(gate, "lcb", "lcb>=required", statement, differs)
    curves = (
        charts.Curve("Geometric model", model.guarded("ZF_CYCLES_R(cycles,@t,status)"), styles.GREEN, "dash"),
        charts.Curve("Lower bound", gate.guarded(_bound("@t")), styles.BLUE),
    )
    data = observed.points(report, table.rows, gate.guarded("@surviving"))
    failed = [charts.Series("Failures", data["x"], data["y"], styles.VERMILION, "points")]
    goal = ("mission_cycles", "required")
    charts.place(
        front,
        charts.over_time(workings, gate, "Near the mission", "2*mission_cycles", curves, goal, cycles=True),
        charts.over_time(
            workings,
            gate,
            "The model against the data",
            "MAX(cycles,mission_cycles)",
            curves,
            goal,
            extra=failed,
            cycles=True,
        ),
    )
    report.explain(_METHOD_TEXT)
    return report.to_bytes()


TEMPLATE = Template("cycles", build, COLUMNS, EXAMPLE, requirement=("mission_cycles", "confidence", "required"))
