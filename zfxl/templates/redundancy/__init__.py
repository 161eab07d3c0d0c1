"""The `redundancy` template: the guaranteed life of a series of subsystems with spares."""

from dataclasses import replace

from zfxl.methods import checks
from zfxl.tables import columns
from zfxl.templates.kit import Rows, Template, charts, styles
from zfxl.templates.kit.expressions import figures, percent, position, sentence, yes_or_no
from zfxl.templates.kit.gate import Gate, check_call, unless
from zfxl.templates.kit.inputs import TIME_UNIT, Input
from zfxl.templates.kit.page import Formula, Grid, GridColumn
from zfxl.templates.kit.report import Report
from zfxl.templates.kit.table import InputTable
from zfxl.templates.redundancy import plan

COLUMNS = (
    columns.SUBSYSTEM,
    columns.UNITS,
    columns.TEST_TIME,
    columns.FAILURES,
    columns.COPIES,
    columns.NEEDED,
    replace(columns.SHAPE, spellings=columns.SHAPE.spellings[:1], required=False, absent=1.0, may_be_blank=True),
    columns.STANDBY,
    replace(columns.COST, heading="Cost per unit-hour"),
)
# Pavlov and Tedeluri's first example.
EXAMPLE: Rows = tuple(
    (f"Subsystem {n}", units, time, 0, copies, 1, 1, "hot", None)
    for n, (units, time, copies) in enumerate(((10, 200, 1), (8, 300, 1), (8, 200, 2), (7, 150, 2), (7, 100, 2)), 1)
)
_METHODS = ("Published", "Exact")
INPUTS = (
    Input("q", "Share that must survive", 0.9, checks.PROBABILITY, "The q of the guaranteed life t_q."),
    Input("required_life", "Required life", 60, checks.POSITIVE, "In the same unit as the test times."),
    TIME_UNIT,
    Input("confidence", "Confidence", 0.95, checks.PROBABILITY, "One-sided."),
    Input("method", "Method for the verdict", "Exact", _METHODS, "Choose it before the test."),
)
_METHOD_TEXT = {
    "The two methods": (
        "The guaranteed life t_q is the time that a share q of systems survive. A subsystem's test volume V is "
        "units × test time, γ is the confidence, and Δ(d) is half the γ-quantile of chi-square with 2d + 2 degrees of "
        "freedom.",
        "Published: the single subsystems and the duplicated ones form two groups. With a group's total failures D and "
        "smallest volume V, f1 = Δ(D1) ÷ V1 and f2 = (Δ(D2) ÷ V2)², and reliability is at least exp(−f1·t − f2·t²). "
        "With both groups present its proven confidence is only γ². It allows one element or a hot duplicate, and "
        "shape 1.",
        "Exact: one confidence set covers all the failure rates, and the worst system in it puts the whole allowance "
        "Δ(all failures) on one subsystem. It holds at the full γ, for any number of copies, hot or cold. With "
        "failures either method can be the higher, so choose one before the test.",
    ),
    "Assumptions": (
        "The subsystems are in series and fail independently. Elements have a constant failure rate, and failed units "
        "were replaced during the test. Cold standby switches perfectly. A shape other than 1 needs hot standby and a "
        "test with no failures. Shown lives are rounded down, and planned volumes up.",
    ),
    "Sources": (
        "The published method and the example are from Pavlov and Tedeluri (Bauman Moscow State Technical University), "
        '"Confidence limits for the reliability index of a system featuring dual modular redundancy of various '
        'subsystem components". Their result, 45.28, has subsystems 3 to 5 duplicated; their equation 1 swaps the '
        "indices. The exact "
        "bound goes beyond the paper.",
    ),
}


def _published(function: str, at: str) -> str:
    return f"{function}(units,test_time,failures,copies,{at},confidence)"


def _exact(function: str, at: str) -> str:
    return f"{function}(units,test_time,failures,copies,{at},confidence,needed,shape,standby)"


def _per_row_columns() -> list[GridColumn]:
    def sound(formula: str) -> str:
        return f'IF(AND(@used=1,@bad=0),IFERROR({formula},""),"")'

    needed, shape = "MAX(1,N(@needed))", 'IF(@shape="",1,@shape)'
    hazard = f"IF(@cold=1,GAMMAINV(1-q,@copies-{needed}+1,1)/{needed},-LN(BETAINV(q,{needed},@copies-{needed}+1)))"
    return [
        GridColumn("volume", "Test volume", sound("@units*@test_time")),
        GridColumn("single", "If single", sound('IF(@copies=1,@volume,"")')),
        GridColumn("double", "If duplicated", sound('IF(@copies=2,@volume,"")')),
        GridColumn("cold", "Cold", sound(f"(@copies>1)*{position('@standby', ['cold'])}")),
        GridColumn("special", "Needed or shape not 1", sound(f"IF(AND({needed}=1,{shape}=1),0,1)")),
        GridColumn("life", "Exact life, alone", sound(f"@test_time*({hazard}*@units/_delta)^(1/{shape})")),
    ]


def build(rows: Rows) -> bytes:
    report = Report(
        "redundancy",
        "System with redundancy: guaranteed life",
        "Fill in the yellow cells. The last four columns of the table may be left blank.",
    )
    front, workings, top = report.front, report.workings, report.inputs(INPUTS)
    table = InputTable(report, "Subsystem tests: failed units are replaced", COLUMNS, rows, _per_row_columns())
    mirror = table.rows
    exact = report.gate("the exact method", INPUTS, table.checks(), check_call(_exact("ZF_TQ_EXACT", "q")))
    plain = unless(
        f"AND(MAX({mirror['copies']})<=2,SUM({mirror['special']},{mirror['cold']})=0)",
        "The published method allows only one element or a hot duplicate, with shape 1. Use the exact method.",
    )
    ask = check_call(_published("ZF_TQ", "q"))
    published = report.gate("the published method", checks=[("It applies", plain)], ask=ask, after=exact)
    chosen = workings.line("Chosen method", f"IFERROR({position('method', _METHODS)},0)")
    gate = report.gate("the verdict", ask=f"IF({chosen}=1,{published.message},{exact.message})")

    workings.section("Results, unrounded")
    gates = (published, exact)
    lives = (
        published.result("Published t_q", _published("ZF_TQ", "q"), "tq"),
        exact.result("Exact t_q", _exact("ZF_TQ_EXACT", "q"), "tq_exact"),
    )
    both_groups = f"COUNT({mirror['single']})*COUNT({mirror['double']})>0"
    proven = (published.result("Proven confidence, published", f"confidence^IF({both_groups},2,1)"), "confidence")
    gate.result("Life for the verdict", f"CHOOSE({chosen},tq,tq_exact)", "life")
    differs = report.cross_check(exact, _plain_lives(report, exact, mirror))

    def pair(formulas: list[str], otherwise: str = "") -> list[str]:
        return [own.shown(formula, otherwise) for own, formula in zip(gates, formulas, strict=True)]

    lines = (
        (Formula('"Life t_q, "&time_unit'), pair([figures(life, count=6) for life in lives], "not available"), ""),
        ("Proven confidence", pair(list(proven)), "percent"),
        ("Shows the requirement", pair([yes_or_no(f"{life}>=required_life") for life in lives]), ""),
        ("Used for the verdict", pair([f'IF({chosen}={n},"●","")' for n in (1, 2)]), ""),
    )
    front.panel(top, "Lower bounds on the guaranteed life, rounded down", _METHODS, lines, span=2)
    front.highlight(front.reference(top + 2, 7, top + 5, 10), f'G${top + 5}<>""', styles.CHOSEN)
    statement = sentence(
        "With {c} confidence (one-sided, {m} method) at least {share} of systems survive {t} {time_unit}.",
        c=percent(f"CHOOSE({chosen},{','.join(proven)})"),
        m=f'CHOOSE({chosen},"published","exact")',
        share=percent("q"),
        t=f"MAX({figures('life')},IF(life>=required_life,required_life,0))",
    )
    report.conclude(gate, "life", "life>=required_life", statement, differs)
    curves = (
        charts.Curve("Exact", exact.guarded(_exact("ZF_LCB_EXACT", "@t")), styles.BLUE),
        charts.Curve("Published", published.guarded(_published("ZF_LCB_DUP", "@t")), styles.ORANGE, "dash"),
    )
    end = "1.5*MAX(required_life,tq_exact)"
    charts.place(
        front, charts.over_time(workings, exact, "Lower bounds on reliability", end, curves, ("required_life", "q"))
    )
    plan.add_sheet(report, exact, table)
    report.explain(_METHOD_TEXT)
    return report.to_bytes()


def _plain_lives(report: Report, gate: Gate, rows: Grid) -> list[tuple[str, str, str]]:
    report.workings.section("For the cross-check")
    gate.result("Δ(all failures)", f"GAMMAINV(confidence,SUM({rows['failures']})+1,1)", "_delta")
    rates = []
    for label, copies, volumes in (("f1", 1, rows["single"]), ("√f2", 2, rows["double"])):
        limit = f"GAMMAINV(confidence,SUMIF({rows['copies']},{copies},{rows['failures']})+1,1)"
        rates.append(gate.result(label, f"IF(COUNT({volumes})=0,0,{limit}/MIN({volumes}))"))
    root = f"-2*LN(q)/({rates[0]}+SQRT({rates[0]}^2-4*LN(q)*{rates[1]}^2))"
    least = f"IF(COUNT({rows['life']})=SUM({rows['used']}),MIN({rows['life']}),NA())"
    return [("Published t_q", "tq", f"{root}+0*tq"), ("Exact t_q", "tq_exact", least)]


TEMPLATE = Template("redundancy", build, COLUMNS, EXAMPLE, requirement=("q", "required_life", "confidence"))
