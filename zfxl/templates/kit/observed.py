"""Plotting positions for failures among survivors, by the Herd–Johnson rule, as columns of the Rows sheet."""

from zfxl.formulas.cells import STATUS_WORDS
from zfxl.templates.kit.expressions import is_among
from zfxl.templates.kit.page import Grid, GridColumn
from zfxl.templates.kit.report import Report

_MOST_POINTS = 60


def columns(time: str, count: str) -> list[GridColumn]:
    """From the mirror's `status` and the formulas for a row's time and count: `failed`, `units` and `surviving`."""
    failure_words = [word for word, failed in STATUS_WORDS.items() if failed]
    is_failure = f"IF(ISLOGICAL(@status),@status,{is_among('@status', failure_words)})"
    at_risk, failing = 'SUMIF(@@rank,">="&@rank,@@units)', "SUMIF(@@rank,@rank,@@failed)"
    return [
        GridColumn("units", "Units", f'IF(AND(@used=1,@bad=0),{count},"")'),
        GridColumn("failed", "Failed units", f'IF(@units="","",IF({is_failure},@units,0))'),
        # A whole number, because a criterion made of a time would lose its last digits.
        GridColumn("rank", "Rank of the time", f'IF(@units="","",RANK(@{time},@@{time},1))'),
        GridColumn("drop", "Drop in ln R", f'IF(N(@failed)>0,@failed/{failing}*LN(1-{failing}/({at_risk}+1)),"")'),
        GridColumn("surviving", "Share surviving", 'IF(@drop="","",EXP(SUMIF(@@rank,"<="&@rank,@@drop)))'),
        GridColumn("failure_time", "Failed at", f'IF(@drop="","",@{time})'),
    ]


def points(report: Report, rows: Grid, y: str) -> Grid:
    """`x` and `y` of the failures, thinned evenly when there are many. `y` is a formula of `@surviving`."""
    page, times = report.workings, rows["failure_time"]
    page.section("Chart data: the failures. Spare lines repeat a point")
    count = page.line("Rows with a failure", f"COUNT({times})")
    nth = f"1+ROUND((@k-1)*({count}-1)/{_MOST_POINTS - 1},0)"
    return page.grid(
        [
            GridColumn("x", "Failed at", f"IF({count}>0,SMALL({times},{nth}),NA())", span=2),
            GridColumn("surviving", "Surviving", f"INDEX({rows['surviving']},MATCH(@x,{times},0))"),
            GridColumn("y", "Plotted", y),
        ],
        _MOST_POINTS,
        heading_lines=1,
    )
