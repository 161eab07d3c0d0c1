"""The Plan sheet of the `redundancy` template: the failure-free test volumes that confirm the required life."""

from zfxl.templates.kit import charts, styles
from zfxl.templates.kit.expressions import figures, percent, sentence
from zfxl.templates.kit.gate import Gate, check_call, unless
from zfxl.templates.kit.page import Formula, Grid, GridColumn
from zfxl.templates.kit.report import Report
from zfxl.templates.kit.table import InputTable

_BOUNDARY_POINTS = 21


def add_sheet(report: Report, main: Gate, table: InputTable) -> None:
    purpose = "Units × test time that each subsystem must run without a failure. Costs come from the Report sheet."
    page, rows = report.page("Plan", "Test-volume plan", purpose), table.rows
    applies = unless(
        f"SUM({rows['special']})=0", "Volumes are planned only where one copy is needed and the shape is 1."
    )
    exact = report.gate("the exact plan", checks=[("It applies", applies)], after=main)
    call = f'ZF_PLAN_VOLUME({rows["copies"]},q,required_life,confidence,"asymptotic",{rows["cost"]})'
    costs = unless(
        f"OR(COUNT({rows['cost']})=0,COUNT({rows['cost']})=SUM({rows['used']}))",
        "Type a cost on every row, or on none.",
    )
    published = report.gate("the published plan", checks=[("Costs", costs)], ask=check_call(call), after=exact)
    # The plan has one volume for each group, so two calls serve every row.
    cheapest = [
        published.result(f"Cheapest V{copies}", f"INDEX({call},MATCH({copies},{rows['copies']},0),1)")
        for copies in (1, 2)
    ]
    page.gap()
    summary = sentence(
        "Volumes in unit-{time_unit} to confirm that {share} of systems survive {required_life} {time_unit}.",
        share=percent("q"),
    )
    page.paragraph(Formula(exact.shown(summary, "No plan.")), "prose bold", lines=1)
    report.notice(page, published)

    def own(formula: str) -> str:
        return f'IF({table.copy("used")}=0,"",{formula})'

    by_group = f"CHOOSE(@copies,{','.join(cheapest)})"
    alone = '(0+ZF_PLAN_VOLUME(@copies,q,required_life,confidence,"exact"))'
    page.grid(
        [
            GridColumn("row", "Row", own("@k"), "quiet small plain"),
            GridColumn("name", "Subsystem", own(table.copy("subsystem")), "left plain"),
            GridColumn("copies", "Copies", own(table.copy("copies")), "plain"),
            GridColumn("failures", "Failures so far", own(table.copy("failures")), "plain"),
            GridColumn("tested", "Volume tested", own(table.copy("volume")), "plain", 2),
            GridColumn(
                "published",
                "Needed: published method, cheapest",
                own(published.shown(figures(by_group, "ROUNDUP"), "–")),
                "plain",
                2,
            ),
            GridColumn("exact", "Needed: exact method", own(exact.shown(figures(alone, "ROUNDUP"), "–")), "plain", 2),
        ],
        table.capacity,
    )
    charts.place(page, _boundary(report, published, rows, cheapest))


def _boundary(report: Report, gate: Gate, rows: Grid, cheapest: list[str]) -> object:
    page = report.workings
    page.section("Chart data: the boundary A/V1 + (A/V2)² = −ln q")
    a = gate.result("A", "-required_life*LN(1-confidence)")
    odds = gate.result("Odds of the second term, at the cheapest", f"({a}/{cheapest[1]})^2/({a}/{cheapest[0]})")
    tested = [
        gate.result(f"Smallest V{n} tested", f"MIN({rows[key]})+0*{odds}") for n, key in ((1, "single"), (2, "double"))
    ]
    grid = page.grid(
        [
            GridColumn("odds", "Odds", f"{odds}*EXP((@k-{(_BOUNDARY_POINTS + 1) // 2})/6)", span=2),
            GridColumn("single", "V1", f"-{a}*(1+@odds)/LN(q)"),
            GridColumn("double", "V2", f"{a}*SQRT(-(1+1/@odds)/LN(q))"),
        ],
        _BOUNDARY_POINTS,
        heading_lines=1,
    )
    series = (
        charts.Series("Just meets the requirement", grid["single"], grid["double"], styles.BLUE),
        charts.Series("Cheapest plan", cheapest[0], cheapest[1], styles.VERMILION, "points"),
        charts.Series("Tested so far", tested[0], tested[1], "#000000", "points", "triangle"),
    )
    axes = charts.axis("V1: each single subsystem", min=0), charts.axis("V2: each duplicated subsystem", min=0)
    return charts.lines(page, "Published method, with both groups present", series, *axes)
