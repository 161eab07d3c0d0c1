"""The colours and line styles that the workbooks and the PDF report share."""

from typing import NamedTuple

from zfxl.analyses.core.charts import GROUP_LINES, Role, Series
from zfxl.analyses.core.findings import State

NAVY, GREY, RULE, PALE = "#1F3864", "#595959", "#BFC5CE", "#EAEFF7"
# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, VERMILION = "#0072B2", "#E69F00", "#009E73", "#D55E00"
GRID, LIGHT_BLUE = "#DADEE5", "#A9CFE8"


class Shade(NamedTuple):
    fill: str
    text: str


_UNDECIDED = Shade("#DCE9F7", NAVY)
STATES: dict[State, Shade] = {
    "pass": Shade("#CDEBDD", "#005A3C"),
    "caution": Shade("#FFE3A3", "#5C3D00"),
    "fail": Shade("#F9D9CC", "#9C2F00"),
    "example": Shade("#E6DDF2", "#46306B"),
    "to do": _UNDECIDED,
    "result": _UNDECIDED,
    "go on": _UNDECIDED,
    "stop": Shade("#4A4A4A", "#FFFFFF"),
}
#: A colour, and a dash type or a marker's shape, so that series differ in more than colour.
SERIES: dict[Role, tuple[str, str]] = {
    "bars": (BLUE, "thin"),
    "bound": (BLUE, "solid"),
    "estimate": (GREEN, "dash"),
    "alternative": (ORANGE, "dash"),
    "accept": (GREEN, "dash"),
    "reject": (VERMILION, "dash_dot"),
    "requirement": ("#000000", "square_dot"),
    "lower limit": (VERMILION, "dash"),
    "upper limit": (VERMILION, "dash_dot"),
    "guide": ("#404040", "thin"),
    "observed": (VERMILION, "circle"),
    "upper observed": (ORANGE, "triangle"),
    "point": ("#000000", "diamond"),
    "paths": ("#7F7F7F", "thin"),
    "readings": (BLUE, "circle"),
    "group 1": (VERMILION, "circle"),
    "group 2": ("#56B4E9", "triangle"),
    "group 3": ("#CC79A7", "square"),
    "group 4": (ORANGE, "diamond"),
    "group 5": (NAVY, "triangle"),
    "group 6": (GREY, "square"),
    **dict.fromkeys(GROUP_LINES, (GREY, "plain")),
}


def of(series: Series) -> tuple[str, str]:
    """Its colour, and its dash type or its marker's shape."""
    return SERIES[series.like or series.role][0], SERIES[series.role][1]
