"""The charts on the Report sheet of the `series` template."""

from zfxl.templates.kit import charts, styles
from zfxl.templates.kit.gate import Gate
from zfxl.templates.kit.page import Formula, Grid, GridColumn
from zfxl.templates.kit.report import Report
from zfxl.templates.series.rows import METHODS, bound_call

_CHARTED_COMPONENTS = 8
_LOOKS = ((styles.GREEN, "long_dash"), (styles.ORANGE, "dash_dot"), (styles.PURPLE, "dash"), (styles.BLUE, "solid"))


def curves(report: Report, gate: Gate, life: str) -> object:
    end = f"MAX(2*mission_time,IFERROR(1.25*{life},0))"
    bounds = [
        charts.Curve(name, gate.guarded(bound_call(method, "@t")), *look)
        for (method, name), look in zip(METHODS.items(), _LOOKS, strict=True)
    ]
    return charts.over_time(report.workings, gate, "Lower bounds on system reliability", end, bounds)


def shares(report: Report, rows: Grid) -> object:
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
