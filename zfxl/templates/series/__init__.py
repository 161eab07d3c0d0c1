"""The `series` template: a system's reliability from failure-free tests of its components."""

from zfxl.methods import checks
from zfxl.tables import columns
from zfxl.templates.kit import Rows, Template, charts, styles
from zfxl.templates.kit.expressions import (
    bound_percent,
    bound_shown,
    figures,
    percent,
    position,
    quoted,
    sentence,
    yes_or_no,
)
from zfxl.templates.kit.gate import Gate, check_call
from zfxl.templates.kit.inputs import TIME_UNIT, Input
from zfxl.templates.kit.page import Formula, Grid
from zfxl.templates.kit.report import Report
from zfxl.templates.kit.table import InputTable, Shown
from zfxl.templates.series import plan, robustness
from zfxl.templates.series.method import METHOD_TEXT
from zfxl.templates.series.report_charts import curves, shares
from zfxl.templates.series.rows import METHODS, bound_call, per_row_columns

COLUMNS = (
    columns.COMPONENT,
    columns.UNITS,
    columns.TEST_TIME,
    columns.SHAPE,
    columns.FAILURES,
    columns.QUANTITY,
    columns.COST,
)
EXAMPLE: Rows = (
    ("Impeller", 12, 1500, 1.8, 0, 1, None),
    ("Bearing", 10, 2000, 2.2, 0, 1, None),
    ("Seal", 8, 1800, 1.5, 0, 1, None),
    ("Shaft", 15, 1200, 2.5, 0, 1, None),
    ("Controller", 20, 3000, 1.0, 0, 1, None),
)
INPUTS = (
    Input("mission_time", "Mission time", 200, checks.POSITIVE, "In the same unit as the test times."),
    TIME_UNIT,
    Input("confidence", "Confidence", 0.9, checks.PROBABILITY, "One-sided."),
    Input("required", "Required reliability", 0.95, checks.PROBABILITY),
    Input("method", "Method for the verdict", "IMP-2b", tuple(METHODS.values()), "Choose it before the test."),
)
_SHOWN = (
    Shown("share", "Share of the risk", "percent1"),
    Shown("level", "IMP-2b level", "percent4"),
    Shown("pooling", "Pooling", "small shrink"),
)
_FAILURE_ADVICE = quoted(
    " records a failure. These bounds hold only for a test without failures, so they are withheld. Use "
    "ZF_LCB_WEIBAYES (lifedata template) for that component, or ZF_LCB_EXACT (redundancy template) for a system with "
    "constant failure rates."
)


def build(rows: Rows) -> bytes:
    report = Report(
        "series",
        "Series system: reliability from tests without a failure",
        "Fill in the yellow cells. The system works only while every component does. Quantity and cost may be left "
        "blank.",
        columns=11,
    )
    front, workings, top = report.front, report.workings, report.inputs(INPUTS)
    title = "Component tests: one row for each group of units tested alike"
    table = InputTable(report, title, COLUMNS, rows, per_row_columns(), _SHOWN)
    workings.section("Failures")
    failed = workings.line("First row with a failure", f"IFERROR(MATCH(1,{table.rows['failed']},0),0)")
    no_failure = ("No unit failed", f'IF({failed}=0,"",{table.row_name(failed)}&{_FAILURE_ADVICE})')
    ask = check_call(bound_call("imp2b", "mission_time"))
    gate = report.gate("the bounds", INPUTS, [*table.checks(also_marked=failed), no_failure], ask)

    workings.section("Results, unrounded")
    chosen = gate.result("Chosen method", position("method", METHODS))
    bounds = [gate.result(f"Bound, {name}", bound_call(m, "mission_time"), f"lcb_{m}") for m, name in METHODS.items()]
    life_call = 'ZF_LIFE(units,test_time,shape,required,confidence,"{}",component,quantity)'
    lives = [gate.result(f"Reliable life, {name}", life_call.format(method)) for method, name in METHODS.items()]
    gate.result("Bound for the verdict", f"CHOOSE({chosen},{','.join(bounds)})", "lcb")
    gate.result("Reliable life by that method", f"CHOOSE({chosen},{','.join(lives)})", "life")
    _split(report, gate, table.rows)
    differs = report.cross_check(gate, _plain_bounds(table.rows))
    lines = (
        ("Reliability at the mission time", [gate.shown(bound_shown(bound)) for bound in bounds], "percent4"),
        (Formula('"Reliable life, "&time_unit'), [gate.shown(figures(life)) for life in lives], ""),
        ("Shows the requirement", [gate.shown(yes_or_no(f"{bound}>=required"), "") for bound in bounds], ""),
        ("Used for the verdict", [gate.shown(f'IF({chosen}={n},"●","")', "") for n in range(1, 5)], ""),
    )
    front.panel(top, "The four lower bounds, rounded down", list(METHODS.values()), lines)
    front.highlight(front.reference(top + 2, 8, top + 5, 11), f'H${top + 5}<>""', styles.CHOSEN)
    statement = sentence(
        "With {c} confidence (one-sided, {m}) reliability at {mission_time} {time_unit} is at least {r}.",
        c=percent("confidence"),
        m=f"CHOOSE({chosen},{','.join(map(quoted, METHODS.values()))})",
        r=bound_percent("lcb", "required"),
    )
    report.conclude(gate, "lcb", "lcb>=required", statement, differs)
    charts.place(front, curves(report, gate, lives[-1]), shares(report, table.rows))
    robustness.add_sheet(report, gate, table.rows)
    plan.add_sheet(report, gate, table)
    report.explain(METHOD_TEXT)
    return report.to_bytes()


def _split(report: Report, gate: Gate, rows: Grid) -> None:
    """Every level is μ/(μ + weight), so one call fixes them all, however long the table."""
    page, weights = report.workings, rows["weight"]
    page.section("The IMP-2b split: each level is μ ÷ (μ + weight)")
    heaviest = gate.result("Row with the largest weight", f"MATCH(MAX({weights}),{weights},0)")
    call = "ZF_SPLIT_IMP2B(units,test_time,shape,mission_time,confidence,component,quantity)"
    level = gate.result("Its level", f"INDEX({call},{heaviest},1)")
    gate.result("μ", f"MAX({weights})*{level}/(1-{level})", "_mu")
    page.line("Sum of the parts of c", f"SUM({rows['part']})", name="_parts")


def _plain_bounds(rows: Grid) -> list[tuple[str, str, str]]:
    weights = rows["weight"]
    # A weight that overflowed is missing, and the sums would be short.
    complete = f"IF(COUNT({weights})=COUNT({rows['size']}),{{}},NA())"
    return [
        ("LFG", "lcb_lfg", complete.format(f"EXP(LN(1-confidence)*MAX({weights}))")),
        ("IMP-2a", "lcb_imp2a", complete.format(f"EXP(LN(1-confidence^(1/COUNT({weights})))*SUM({weights}))")),
        ("IMP-2b, from the levels", "lcb_imp2b", complete.format("EXP(-_parts)+0*_mu")),
        ("Product of the levels", "confidence", complete.format(f"EXP(SUM({rows['log_level']}))+0*_mu")),
    ]


TEMPLATE = Template("series", build, COLUMNS, EXAMPLE, requirement=("mission_time", "confidence", "required"))
