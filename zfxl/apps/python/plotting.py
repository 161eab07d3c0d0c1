"""A chart in matplotlib, with the same limits, ticks and colours as in the workbook and the report."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.patches import Patch
from matplotlib.scale import FuncScale

from zfxl.analyses.core import axes, colours
from zfxl.analyses.core.axes import Fitted
from zfxl.analyses.core.charts import MARKED, Chart, Scale, Series
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import ndtr

_DASHES = {"solid": "-", "thin": "-", "dash": "--", "dash_dot": "-.", "square_dot": ":"}
_LINE_WIDTHS = {"solid": 2.0, "thin": 0.8}
_MARKERS = {"circle": "o", "triangle": "^", "diamond": "D", "square": "s"}
#: Probability paper has no place for 0% or 100%, so a curve that reaches them is drawn far outside the axes.
_NEAREST_TO_AN_END = 1e-15


def draw(chart: Chart, ax: Axes | None) -> Axes:
    if ax is None:
        _, ax = plt.subplots(layout="constrained")
    across, up = axes.fit(chart)
    ax.set_xscale(_scale(ax.xaxis, chart.x.scale))
    ax.set_yscale(_scale(ax.yaxis, chart.y.scale))
    ax.set(xlim=(across.low, across.high), ylim=(up.low, up.high), title=_literal(chart.title), axisbelow=True)
    _mark(ax.xaxis, across)
    _mark(ax.yaxis, up)
    drawn = [(_draw_series(ax, series), series.name) for series in chart.series if series.x.size]
    if named := {_literal(name): artist for artist, name in drawn if name}:
        ax.legend(named.values(), named.keys(), fontsize="small")
    return ax


def _scale(axis: Axis, scale: Scale) -> str | FuncScale:
    if scale in ("linear", "log"):
        return scale

    def forward(proportions: Floats) -> Floats:
        return axes.straightened(scale, np.clip(proportions, _NEAREST_TO_AN_END, 1 - _NEAREST_TO_AN_END))

    def inverse(places: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return np.asarray(ndtr(places) if scale == "normal" else -np.expm1(-np.exp(places)))

    return FuncScale(axis, (forward, inverse))  # type: ignore[arg-type]


def _mark(axis: Axis, fitted: Fitted) -> None:
    axis.set_label_text(_literal(fitted.axis.title))
    axis.set_ticks([value for value, _ in fitted.ticks], [_literal(label) for _, label in fitted.ticks])
    axis.set_tick_params(which="minor", label1On=False)
    if not fitted.axis.categories:
        axis.grid(color=colours.GRID)


def _draw_series(ax: Axes, series: Series) -> Artist:
    colour, look = colours.SERIES[series.role]
    label = _literal(series.name)
    if series.role == "bars":
        widths = np.diff(series.x)
        filled = series.y > 0
        bars = (series.x[:-1][filled], series.y[filled], widths[filled])
        ax.bar(*bars, align="edge", color=colours.LIGHT_BLUE, edgecolor=colour)
        return Patch(facecolor=colours.LIGHT_BLUE, edgecolor=colour)
    if series.role in MARKED:
        # Points stand in front of lines, whose own order is 2.
        return ax.plot(series.x, series.y, _MARKERS[look], color=colour, label=label, zorder=3)[0]
    return ax.plot(series.x, series.y, _DASHES[look], color=colour, linewidth=_LINE_WIDTHS.get(look, 1.3), label=label)[
        0
    ]


def _literal(text: str) -> str:
    """matplotlib would set a user's text between dollar signs as mathematics."""
    return text.replace("$", r"\$")
