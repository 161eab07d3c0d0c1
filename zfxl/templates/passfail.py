"""The `passfail` template: a series system accepted or rejected on pass/fail trials of its elements."""

from dataclasses import replace

from zfxl.methods import cautions, checks
from zfxl.tables import columns
from zfxl.templates.kit import Rows, Template, charts, styles
from zfxl.templates.kit.expressions import bound_percent, bound_shown, percent, position, quoted, sentence, yes_or_no
from zfxl.templates.kit.gate import Gate, check_call
from zfxl.templates.kit.inputs import Input
from zfxl.templates.kit.page import Grid, GridColumn
from zfxl.templates.kit.report import Report
from zfxl.templates.kit.table import InputTable, Shown

COLUMNS = (columns.ELEMENT, columns.TRIALS, replace(columns.FAILURES, required=True))
EXAMPLE: Rows = (("Igniter", 120, 0), ("Valve", 100, 1), ("Sensor", 80, 0), ("Controller", 150, 1), ("Actuator", 90, 0))
_RULES = ("distrust", "trust")
INPUTS = (
    Input("required", "Required reliability", 0.9, checks.PROBABILITY),
    Input("confidence", "Confidence", 0.9, checks.PROBABILITY, "One-sided."),
    Input(
        "rule",
        "Rule",
        "distrust",
        _RULES,
        "distrust: development. trust: production of a design that has passed distrust.",
    ),
    Input("floor", "Floor (rarely justified)", None, checks.FRACTION, "Read the Method sheet first.", optional=True),
)
_SHOWN = (
    Shown("estimate", "Share of successes", "percent2", 2),
    Shown("lower_shown", "Lower bound", "percent4", 2),
    Shown("upper_shown", "Upper bound", "percent4"),
    Shown("enough", "Enough by the rule"),
)
_METHOD_TEXT = {
    "Bounds": (
        "Each element has one-sided Clopper–Pearson bounds. For the system, n is the fewest trials of any element and "
        "d = n × (1 − the product of the elements' shares of successes). The system's lower bound lies between the "
        "Clopper–Pearson bounds for d failures in n (Lindström–Madden, the one reported) and for the whole part of d.",
        f"Take care: {cautions.UPPER_BRACKET}",
        "With no failures the system's bound is that of the least-tested element (Solovyov–Mirny). Bounds are not "
        "multiplied, so the trials needed for each element do not grow with the size of the system.",
    ),
    "The two rules": (
        "distrust, for development, accepts when the system's lower bound reaches the requirement. An element that is "
        "enough alone does not make the system enough.",
        "trust, for production, accepts unless some element's upper bound is below the requirement. It passes after a "
        "single success, and is meant only for a design that has already passed distrust.",
    ),
    "The floor": (f"With a floor P, a bound L becomes P + (1 − P) × L. Take care: {cautions.FLOOR}",),
    "Assumptions": (
        "The system fails when any element does. Trials are independent, and each stands for one mission.",
    ),
    "Source": (
        "Tsarev and Tsarev, Advanced Engineering Research 2023, 23(1), pp. 26–33, doi "
        "10.23947/2687-1653-2023-23-1-26-33. For 0.9 at 95% with a floor of 0.7 the paper prints 7 trials; 7 show "
        "only 0.8956, so zfxl gives 8.",
    ),
}


def _per_row_columns() -> list[GridColumn]:
    def sound(formula: str) -> str:
        return f'IF(AND(@used=1,_ready),{formula},"")'

    return [
        GridColumn("estimate", "Successes", sound("1-@failures/@trials")),
        GridColumn("lower", "Lower bound", sound("0+ZF_LCB_BINOM(@trials,@failures,confidence,floor)")),
        GridColumn("upper", "Upper bound", sound("N(floor)+(1-N(floor))*ZF_UCB_BINOM(@trials,@failures,confidence)")),
        GridColumn("lower_shown", "Lower, shown", sound(bound_shown("@lower"))),
        GridColumn("upper_shown", "Upper, shown", sound("ROUNDDOWN(@upper,6)")),
        GridColumn("enough", "Enough", sound(yes_or_no("IF(_trusting,@upper,@lower)>=required"))),
        GridColumn("place", "Row, if used", 'IF(@used=1,@k,"")'),
        # A spare row repeats the first used one, since a chart would draw a blank as 0.
        GridColumn("x", "Chart: row", "IF(_ready,IF(@used=1,@k,_first),NA())"),
        GridColumn("y_lower", "Chart: lower", "INDEX(@@lower,@x)"),
        GridColumn("y_upper", "Chart: upper", "INDEX(@@upper,@x)"),
    ]


def build(rows: Rows) -> bytes:
    report = Report(
        "passfail",
        "Series system: acceptance from pass/fail trials",
        "Fill in the yellow cells. The system works only if every element does.",
        check_lines=5,
    )
    front, workings, top = report.front, report.workings, report.inputs(INPUTS)
    table = InputTable(report, "Element trials", COLUMNS, rows, _per_row_columns(), _SHOWN)
    accept = "ZF_ACCEPT(trials,failures,required,confidence,rule,floor)"
    gate = report.gate("the verdict", INPUTS, table.checks(), check_call(accept))
    workings.section("Results, unrounded")
    workings.line("Rows may be calculated", gate.ready, name="_ready")
    workings.line("The rule is trust", f"IFERROR({position('rule', _RULES)}=2,FALSE)", name="_trusting")
    workings.line("First used row", f"MIN({table.rows['place']})", name="_first")
    for label, name, end in (
        ("System's lower bound", "lcb", "lower"),
        ("Upper end of its bracket", "lcb_upper", "upper"),
    ):
        gate.result(label, f'ZF_LCB_SERIES(trials,failures,confidence,floor,"{end}")', name)
    accepted = gate.result("Accepted (1) or not (0)", accept)
    gate.result("Failure-free trials needed", "ZF_PLAN_N(required,confidence,0,floor)", "trials_needed")
    fewest, successes = f"MIN({table.rows['trials']})", f"PRODUCT({table.rows['estimate']})"
    plain = f"N(floor)+(1-N(floor))*BETAINV(1-confidence,{fewest}*{successes},{fewest}*(1-{successes})+1)"
    differs = report.cross_check(gate, [("System's lower bound", "lcb", plain)])
    lines = (
        ("Lower bound: the one to report", [gate.shown(bound_shown("lcb"))], "percent4 bold"),
        ("Upper end of its bracket: not itself a bound", [gate.shown(bound_shown("lcb_upper"))], "percent4"),
        ("Share of successes, multiplied over the elements", [gate.shown(successes)], "percent2"),
        ("Trials needed for each element, if none fails", [gate.shown("trials_needed")], "whole"),
    )
    front.panel(top, "The system", (), lines, span=2)
    values = {"c": percent("confidence"), "r": bound_percent("lcb", "required"), "goal": percent("required")}
    floored = sentence(", with a floor of {f}", f=percent("floor"))
    values["floored"] = f'IF(N(floor)>0,{floored},"")'
    values["which"] = f'IF({accepted}=1,"no element is","an element is")'
    distrust = sentence(
        "With {c} confidence (one-sided, Lindström–Madden{floored}) reliability is at least {r}.", **values
    )
    trust = sentence("At {c} confidence (trust rule{floored}) {which} shown to be below {goal}.", **values)
    trust += f'&IF({accepted}=1,{quoted(" This does not prove that the system reaches it.")},"")'
    report.conclude(gate, "lcb", f"{accepted}=1", f"IF(_trusting,{trust},{distrust})", differs)
    charts.place(front, _chart(report, gate, table.rows))
    report.explain(_METHOD_TEXT)
    return report.to_bytes()


def _chart(report: Report, gate: Gate, rows: Grid) -> object:
    page = report.workings
    page.section("Chart data: the lines across")
    across = page.grid(
        [
            GridColumn("x", "Across", gate.guarded(f"(@k-1)*(MAX({rows['place']})+1)"), span=2),
            GridColumn("required", "Requirement", gate.guarded("required")),
            GridColumn("system", "System", "lcb"),
        ],
        2,
        heading_lines=1,
    )
    series = (
        charts.Series("Upper bound", rows["x"], rows["y_upper"], styles.ORANGE, "points", "triangle"),
        charts.Series("Lower bound", rows["x"], rows["y_lower"], styles.BLUE, "points"),
        charts.Series("System's lower bound", across["x"], across["system"], styles.BLUE),
        charts.requirement(across["x"], across["required"]),
    )
    axes = charts.axis("Element, by its row in the table", min=0), charts.reliability_axis("Reliability")
    return charts.lines(page, "The elements against the requirement", series, *axes)


TEMPLATE = Template("passfail", build, COLUMNS, EXAMPLE, requirement=("required", "confidence"))
