"""The probability plot of the `lifedata` template, on the chosen model's own paper."""

from zfxl.templates.kit import charts, observed, styles
from zfxl.templates.kit.gate import Gate
from zfxl.templates.kit.page import Grid, GridColumn
from zfxl.templates.kit.report import Report

_GUIDES = (0.01, 0.05, 0.2, 0.5, 0.9)
_LINE_POINTS = 15


def dm_score(t: str) -> str:
    return f"((SQRT({t}/scale)-SQRT(scale/{t}))/shape)"


def _height(surviving: str) -> str:
    return f"IF(_is_dm,-NORMSINV({surviving}),LN(-LN({surviving})))"


def probability_plot(report: Report, gate: Gate, rows: Grid) -> object:
    page = report.workings
    failures = observed.points(report, rows, gate.guarded(_height("@surviving")))
    required = charts.point(page, gate, "mission_time", _height("required"))
    page.section("Chart data: the fitted line and the guide lines")
    across = charts.time_axis(page, log_base=10, minor_gridlines=charts.GRID)
    first = gate.result("First time", f"MIN({rows['failure_time']},mission_time)/1.2")
    last = gate.result("Last time", f"MAX({rows['times']},mission_time)*1.1")
    start = gate.result("Start of the line", f"MAX({first},location+(MIN({rows['failure_time']})-location)/2)")
    line = page.grid(
        [
            GridColumn("t", "Time", f"{start}*({last}/{start})^((@k-1)/{_LINE_POINTS - 1})", span=2),
            GridColumn("y", "Fit", f"IF(_is_dm,{dm_score('@t')},shape*LN((@t-location)/scale))"),
        ],
        _LINE_POINTS,
        heading_lines=1,
    )
    heights = (
        GridColumn(f"y{n}", f"{share:.0%}", gate.guarded(_height(str(1 - share)))) for n, share in enumerate(_GUIDES)
    )
    guides = page.grid([GridColumn("t", "Time", f"IF(@k=1,{first},{last})", span=2), *heights], 2, heading_lines=1)
    series = (
        *(
            charts.Series(f"{s:.0%}", guides["t"], guides[f"y{n}"], styles.RULE, tag=f"{s:.0%}")
            for n, s in enumerate(_GUIDES)
        ),
        charts.Series("Maximum-likelihood fit", line["t"], line["y"], styles.BLUE),
        charts.Series("Failures", failures["x"], failures["y"], styles.VERMILION, "points"),
        required,
    )
    hidden = {
        "label_position": "none",
        "major_tick_mark": "none",
        "major_gridlines": {"visible": False},
        "crossing": "min",
    }
    return charts.lines(page, "Probability plot", series, across, charts.axis("Share failed") | hidden)
