"""The `series` template: a system's reliability from failure-free tests of its components."""

from zfxl.methods import checks
from zfxl.tables import columns
from zfxl.templates.kit import Rows, Template, charts, styles
from zfxl.templates.kit.expressions import bound_percent, bound_shown, figures, percent, position, sentence
from zfxl.templates.kit.inputs import Input
from zfxl.templates.kit.page import Formula, Grid, GridColumn, Page
from zfxl.templates.kit.report import WIDTHS, Report
from zfxl.templates.kit.table import InputTable, Shown

METHODS = {"lfg": "LFG", "imp1": "IMP-1", "imp2a": "IMP-2a", "imp2b": "IMP-2b"}
COLUMNS = (columns.COMPONENT, columns.UNITS, columns.TEST_TIME, columns.SHAPE, columns.FAILURES, columns.QUANTITY)
EXAMPLE: Rows = (
    ("Impeller", 12, 1500, 1.8, 0, 1),
    ("Bearing", 10, 2000, 2.2, 0, 1),
    ("Seal", 8, 1800, 1.5, 0, 1),
    ("Shaft", 15, 1200, 2.5, 0, 1),
    ("Controller", 20, 3000, 1.0, 0, 1),
)
INPUTS = (
    Input("mission_time", "Mission time", 200, checks.POSITIVE, "In the same unit as the test times."),
    Input("time_unit", "Time unit", "h", "label", "A label only: nothing is converted."),
    Input("confidence", "Confidence", 0.9, checks.PROBABILITY, "One-sided."),
    Input("required", "Required reliability", 0.95, checks.PROBABILITY),
    Input("method", "Method for the verdict", "IMP-2b", tuple(METHODS.values()), "Choose it before the test."),
)
_CURVE_POINTS, _CHARTED_COMPONENTS = 21, 8

METHOD_TEXT = {
    "The four bounds": (
        "Each component has a weight: its quantity in the system, divided by the sum over its rows of "
        "units × (test time ÷ mission time)^shape. Less testing gives a larger weight. Every bound is exp(−c), and γ "
        "is the confidence.",
        "LFG: c = −ln(1 − γ) × the largest weight. It holds its confidence for independent components, and it is the "
        "highest of the four, but it responds only to the least-tested component.",
        "IMP-1: c is the exact γ-quantile of the sum of weight × E over the components, each E being an independent "
        "unit exponential. It responds to every component.",
        "IMP-2a: each of the m components is bounded at the level γ^(1/m), and the bounds are multiplied. The result "
        "is a joint statement about all the components.",
        "IMP-2b: as IMP-2a, with the levels that give the highest bound while their product stays γ. A component's "
        "share is its part of c: more testing helps most where the share is largest.",
        "Always IMP-2a ≤ IMP-2b ≤ IMP-1 ≤ LFG, and for one component all four are equal. Reliable life is the longest "
        "time at which a bound still reaches the required reliability. Shown bounds are rounded down.",
    ),
    "Assumptions": (
        "No unit failed. The system fails when any component does, and components fail independently. Each life is "
        "Weibull with the stated shape, which is known and not estimated from this test. The test stands for real use.",
        "Rows with the same name, whatever its case and spacing, are pooled as one component. FAIL means that this "
        "test does not show the requirement; it does not mean that the product misses it.",
    ),
    "Sources": (
        "LFG: Li, Fu and Guo, Applied Sciences 2025, 15, 2869. IMP-1, IMP-2a and IMP-2b: Mamaev, Ryazansky and "
        "Afanasiev, Cherepovets State University Bulletin 2026, no. 3, pp. 42–55, doi 10.23859/1994-0637-2026-3-132-4.",
        "That paper divides by the total operating time, which is right only for shape 1; zfxl sums time^shape. It "
        "also says that IMP-1 can be milder than LFG, which it cannot: a sum is at least its largest term.",
    ),
}


def bound_call(method: str, t: str) -> str:
    return f"ZF_LCB_{method.upper()}(units,test_time,shape,{t},confidence,component,quantity)"


def build(rows: Rows) -> bytes:
    report = Report(
        "series",
        "Series system: reliability from tests without a failure",
        "Fill in the yellow cells. The system works only while every component does.",
    )
    front, workings = report.front, report.workings
    top = report.inputs(INPUTS)
    table = InputTable(front, COLUMNS, rows)
    rows_page = report.page(
        "Rows", "Rows", "The table, row by row. Nothing here needs editing.", (*WIDTHS, *[11.7] * 12)
    )
    mirror = table.mirror(rows_page, _per_row_columns())
    front.section("Component tests: one row for each group of units tested alike")
    table.draw(
        (
            Shown("share", "Share of the risk", "percent1"),
            Shown("level", "IMP-2b level", "percent4"),
            Shown("pooling", "Pooling", "small shrink"),
        )
    )
    workings.section("The table")
    failed_row = workings.line("First row with a failure", f"IFERROR(MATCH(1,{mirror['failed']},0),0)")
    for label, problem in table.problems(workings, also_marked=failed_row):
        report.require(label, problem)
    report.require("No unit failed", f'IF({failed_row}=0,"",{table.row_name(failed_row)}&{_FAILURE_ADVICE})')
    report.gate('ZF_CHECK("ZF_LCB_IMP2B",units,test_time,shape,mission_time,confidence,component,quantity)')

    workings.section("Results, unrounded")
    chosen = workings.line("Chosen method", f"IFERROR({position('method', METHODS)},0)")
    bounds = [report.result(f"Bound, {n}", bound_call(m, "mission_time"), f"lcb_{m}") for m, n in METHODS.items()]
    life_call = 'ZF_LIFE(units,test_time,shape,required,confidence,"{}",component,quantity)'
    lives = [report.result(f"Reliable life, {name}", life_call.format(method)) for method, name in METHODS.items()]
    report.result("Bound for the verdict", f"CHOOSE({chosen},{','.join(bounds)})", "lcb")
    report.result("Reliable life by that method", f"CHOOSE({chosen},{','.join(lives)})", "life")
    _split(report, mirror)
    differs = report.cross_check(_plain_bounds(mirror))
    _side_by_side(front, top, bounds, lives)
    statement = sentence(
        "With {c} confidence (one-sided, {m}) reliability at {mission_time} {time_unit} is at least {r}.",
        c=percent("confidence"),
        m=f"INDEX({front.reference(top + 1, 7, right=10)},{chosen})",
        r=bound_percent("lcb", "required"),
    )
    report.conclude("lcb", "lcb>=required", statement, differs)
    charts.place(front, _curves(report, lives[-1]), _shares(report, mirror))
    report.explain(METHOD_TEXT)
    return report.to_bytes()


_FAILURE_ADVICE = sentence(
    " records a failure. These bounds hold only for a test without failures, so they are withheld. Use "
    "ZF_LCB_WEIBAYES (lifedata template) for that component, or ZF_LCB_EXACT (redundancy template) for a system with "
    "constant failure rates."
)


def _per_row_columns() -> list[GridColumn]:
    # MATCH would take * ? and ~ in a name for wildcards.
    key = 'LOWER(TRIM(SUBSTITUTE(LEFT(@component,200),"\u00a0"," ")))'
    for wildcard, stand_in in (("~", "∼"), ("*", "∗"), ("?", "¿")):
        key = f'SUBSTITUTE({key},"{wildcard}","{stand_in}")'
    pooling = 'IF(@first<@k,"pooled: row "&@first,IF(@size>1,"pooled: "&@size&" rows",""))'
    return [
        GridColumn("failed", "Has a failure", "IF(N(@failures)>0,1,0)"),
        GridColumn("key", "Pooling name", f'IF(@component="","",":"&{key})', "shrink"),
        GridColumn("first", "First row of component", 'IF(@used=0,"",IF(@key="",@k,MATCH(@key,@@key,0)))'),
        GridColumn("size", "Rows of component", 'IF(@first=@k,IF(@key="",1,COUNTIF(@@first,@k)),"")'),
        GridColumn("pooling", "Pooling", f'IF(@used=0,"",{pooling})', "small shrink"),
        GridColumn(
            "exposure", "Missions on test", 'IF(@used=0,"",IFERROR(@units*(@test_time/mission_time)^@shape,""))'
        ),
        GridColumn(
            "weight",
            "Weight",
            'IF(@first=@k,IFERROR(MAX(1,N(@quantity))/IF(@size=1,@exposure,SUMIF(@@first,@k,@@exposure)),""),"")',
        ),
        GridColumn("level", "IMP-2b level", 'IF(@used=0,"",IFERROR(_mu/(_mu+INDEX(@@weight,@first)),""))'),
        GridColumn("log_level", "ln level", 'IF(@weight="","",IFERROR(LN(@level),""))'),
        GridColumn("part", "Part of c", 'IF(@weight="","",IFERROR(@weight*LN(1+_mu/@weight),""))'),
        GridColumn("share", "Share", 'IF(@part="","",IFERROR(@part/_parts,""))'),
        GridColumn("order", "Share, ties broken", 'IF(@share="","",@share-@k*1E-13)'),
    ]


def _split(report: Report, rows: Grid) -> None:
    """Every level is μ/(μ + weight), so one call fixes them all, however long the table."""
    page, weights = report.workings, rows["weight"]
    page.section("The IMP-2b split: each level is μ ÷ (μ + weight)")
    heaviest = report.result("Row with the largest weight", f"MATCH(MAX({weights}),{weights},0)")
    call = "ZF_SPLIT_IMP2B(units,test_time,shape,mission_time,confidence,component,quantity)"
    level = report.result("Its level", f"INDEX({call},{heaviest},1)")
    report.result("μ", f"MAX({weights})*{level}/(1-{level})", "_mu")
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


def _side_by_side(page: Page, top: int, bounds: list[str], lives: list[str]) -> None:
    page.put(top, 5, "The four lower bounds, rounded down", "section", to=10)
    page.put(top + 1, 5, None, "heading", to=6)
    labels = (
        "Reliability at mission time",
        Formula('"Reliable life, "&time_unit'),
        "Shows the requirement",
        "Used for the verdict",
    )
    for row, label in enumerate(labels, top + 2):
        page.put(row, 5, label, "label", to=6)
    for column, (name, bound, life) in enumerate(zip(METHODS.values(), bounds, lives, strict=True), 7):
        page.put(top + 1, column, name, "heading")
        for row, (formula, style) in enumerate(
            (
                (f'IFERROR({bound_shown(bound)},"withheld")', "percent4"),
                (f'IFERROR({figures(life)},"withheld")', ""),
                (f'IFERROR(IF({bound}>=required,"yes","no"),"")', ""),
                (f'IFERROR(IF({position("method", [name])}=1,"●",""),"")', ""),
            ),
            top + 2,
        ):
            page.put(row, column, Formula(formula), f"result {style}")
    page.highlight(page.reference(top + 2, 7, top + 5, 10), f'G${top + 5}<>""', styles.CHOSEN)


def _curves(report: Report, life: str) -> object:
    page = report.workings
    page.section("Chart data: the bounds over time")
    end = report.result("End of the time axis", f"MAX(2*mission_time,IFERROR(1.25*{life},0))")
    time_title = page.line("Axis title", '"Time, "&time_unit')
    grid = page.grid(
        [
            GridColumn("t", "Time", f"{end}*(@k-1)/{_CURVE_POINTS - 1}", span=2),
            *(GridColumn(m, name, report.guarded(bound_call(m, "@t"))) for m, name in METHODS.items()),
            GridColumn("required", "Requirement", report.guarded("required")),
        ],
        _CURVE_POINTS,
        heading_lines=1,
    )
    looks = ((styles.GREEN, "long_dash"), (styles.ORANGE, "dash_dot"), (styles.PURPLE, "dash"), (styles.BLUE, "solid"))
    point = [report.result(f"Mission point: {name}", name) for name in ("mission_time", "required")]
    return charts.lines(
        report.front,
        "Lower bounds on system reliability",
        [
            *(
                charts.Series(name, grid["t"], grid[m], *look)
                for (m, name), look in zip(METHODS.items(), looks, strict=True)
            ),
            charts.requirement(grid["t"], grid["required"]),
            charts.Series("Mission", point[0], point[1], "#000000", "points", "diamond"),
        ],
        charts.axis(f"={time_title}", min=0),
        charts.axis("Reliability, at least", "0.0#%", max=1),
    )


def _shares(report: Report, rows: Grid) -> object:
    page, last = report.workings, _CHARTED_COMPONENTS
    page.section("Chart data: components by share; the last line takes all that are left")
    count = page.line("Components", f"COUNT({rows['order']})")
    rest = f"AND(@k={last},{count}>{last})"
    # The lines above the last, which it cannot refer to as a whole column without a circle.
    above = {
        key: page.reference(page.row + 1, column, page.row + last - 1) for key, column in (("share", 4), ("level", 5))
    }
    name = f'IF(INDEX({rows["component"]},@row)="","Row "&@row,LEFT(INDEX({rows["component"]},@row),24))'

    def column(key: str, others: str) -> list[Formula]:
        own = [f'IF($A{row}="",0,INDEX({rows[key]},$A{row}))' for row in range(page.row + 1, page.row + last + 1)]
        return [*map(Formula, own[:-1]), Formula(f"IF({count}>{last},{others},{own[-1]})")]

    grid = page.grid(
        [
            GridColumn("row", "Row", f'IF(@k>{count},"",MATCH(LARGE({rows["order"]},@k),{rows["order"]},0))'),
            GridColumn("name", "Component", f'IF(@row="","",IF({rest},({count}-{last - 1})&" others",{name}))', span=2),
            GridColumn("share", "Share", column("share", f"1-SUM({above['share']})"), "percent1"),
            GridColumn("level", "Level", column("level", f"confidence/PRODUCT({above['level']})"), "percent4"),
        ],
        last,
        heading_lines=1,
    )
    return charts.bars(
        report.front,
        "Where the risk lies (IMP-2b)",
        [
            charts.Series("Share of the risk", grid["name"], grid["share"], styles.BLUE),
            charts.Series("Confidence level", grid["name"], grid["level"], "#C9D3E0"),
        ],
        charts.axis("Share and level", "[<=1]0%;;", min=0, max=1.15, major_unit=0.25),
        charts.axis("Component"),
        ("0.0%;;", "0.00%;;"),
    )


TEMPLATE = Template(
    "series",
    "a series system's reliability, from component tests without a failure",
    build,
    COLUMNS,
    EXAMPLE,
    requirement=("mission_time", "confidence", "required"),
)
