"""The Robustness sheet of the `series` template: sensitivity to the shape, and IMP-1 by other routes."""

from zfxl.methods import checks
from zfxl.templates.kit import charts, styles
from zfxl.templates.kit.expressions import bound_shown, yes_or_no
from zfxl.templates.kit.gate import Gate, check_call
from zfxl.templates.kit.inputs import Input
from zfxl.templates.kit.page import Grid, Page
from zfxl.templates.kit.report import Report
from zfxl.templates.series.rows import METHODS

_MARGIN = Input(
    "shape_margin", "Each shape may be out by", 0.2, checks.FRACTION, "20% makes a shape of 2 range from 1.6 to 2.4."
)


def add_sheet(report: Report, main: Gate, rows: Grid) -> None:
    page = report.page("Robustness", "Robustness", "How far the result rests on the shapes, and on the arithmetic.")
    _sensitivity(report, page, main, rows)
    _verification(report, page, main, rows)


def _sensitivity(report: Report, page: Page, main: Gate, rows: Grid) -> None:
    def robust(low: str, high: str, method: str, t: str = "mission_time") -> str:
        table = ",".join(rows[key] for key in ("units", "test_time", low, high))
        return f"ZF_LCB_ROBUST({table},{t},confidence,{method},{rows['component']},{rows['quantity']})"

    top = report.inputs([_MARGIN], page, "Sensitivity to the shape")
    gate = report.gate("the shape margin", [_MARGIN], ask=check_call(robust("low", "high", "method")), after=main)
    cases = {"All shapes lower": ("low", "low"), "All shapes higher": ("high", "high"), "Worst shapes": ("low", "high")}
    results = {"Shapes as stated": [f"lcb_{method}" for method in METHODS]} | {
        label: [gate.result(f"{label}, {name}", robust(*ends, f'"{method}"')) for method, name in METHODS.items()]
        for label, ends in cases.items()
    }
    lines = [(label, [gate.shown(bound_shown(cell)) for cell in cells], "percent4") for label, cells in results.items()]
    holds = [gate.shown(yes_or_no(f"{cell}>=required"), "") for cell in results["Worst shapes"]]
    page.panel(
        top, "Lower bound at the mission time", list(METHODS.values()), [*lines, ("Worst still suffices", holds, "")]
    )
    report.notice(page, gate)
    curves = (
        charts.Curve("Shapes as stated", gate.guarded(robust("shape", "shape", "method", "@t")), styles.BLUE),
        charts.Curve("Worst shapes", gate.guarded(robust("low", "high", "method", "@t")), styles.VERMILION, "dash"),
    )
    charts.place(page, charts.over_time(report.workings, gate, "The verdict's bound", "2*mission_time", curves))


def _verification(report: Report, page: Page, main: Gate, rows: Grid) -> None:
    draws = f"MIN(100000,INT(5000000/COUNT({rows['size']})))"

    def verify(what: str) -> str:
        return f'ZF_VERIFY_IMP1(units,test_time,shape,mission_time,confidence,"{what}",component,{draws},0,quantity)'

    gate = report.gate("the IMP-1 verification", ask=check_call(verify("mc")), after=main)
    exact, ltz, simulated, error = (gate.result(what, verify(what)) for what in ("exact", "ltz", "mc", "mc_error"))
    page.section("IMP-1 by three routes")
    page.line("Exact: the value that is reported", gate.shown(bound_shown(exact)), "percent4")
    page.line("Liu–Tang–Zhang approximation", gate.shown(bound_shown(ltz)), "percent4")
    page.line("Monte Carlo, seed 0", gate.shown(bound_shown(simulated)), "percent4")
    page.line("Its draws", gate.shown(draws), "whole")
    page.line("Its standard error", gate.shown(error), "percent4")
    page.line("Within 4 standard errors of the exact", gate.shown(yes_or_no(f"ABS({simulated}-{exact})<=4*{error}")))
    report.notice(page, gate)
