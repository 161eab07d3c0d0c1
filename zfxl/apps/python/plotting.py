"""A chart in matplotlib, with the same limits, ticks and colours as in the workbook and the report."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.patches import Rectangle
from matplotlib.scale import FuncScale
from matplotlib.ticker import Locator

from zfxl.analyses.core import axes, charts, colours, pictures, structure
from zfxl.analyses.core.charts import MARKED, Chart, Scale, Series
from zfxl.analyses.core.structure import Structure
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import ndtr

_DASHES = {"solid": "-", "thin": "-", "plain": "-", "dash": "--", "dash_dot": "-.", "square_dot": ":"}
_LINE_WIDTHS = {"solid": 2.0, "thin": 0.8}
_MARKERS = {"circle": "o", "triangle": "^", "diamond": "D", "square": "s"}
#: Probability paper has no place for 0% or 100%, so a curve that reaches them is drawn far outside the axes.
_NEAREST_TO_AN_END = 1e-15
#: In pixels.
_DIAGRAM_WIDTH = 760


def draw(chart: Chart, ax: Axes | None) -> Axes:
    if ax is None:
        _, ax = plt.subplots(layout="constrained")
    across, up = axes.fit(chart)
    ax.set_xscale(_scale(ax.xaxis, chart.x.scale))
    ax.set_yscale(_scale(ax.yaxis, chart.y.scale))
    ax.set(xlim=(across.low, across.high), ylim=(up.low, up.high), title=_literal(chart.title), axisbelow=True)
    _mark(ax.xaxis, chart.x)
    _mark(ax.yaxis, chart.y)
    drawn = [series for series in chart.series if series.x.size]
    for series in drawn:
        _draw_series(ax, series)
    if any(series.name for series in drawn):
        ax.legend(fontsize="small")
    return ax


def draw_the_diagram(system: Structure, ax: Axes | None) -> Axes:
    picture = pictures.of(system, _DIAGRAM_WIDTH)
    if ax is None:
        _, ax = plt.subplots(figsize=(picture.width / 90 + 0.3, picture.height / 90 + 0.6), layout="constrained")
    ax.plot(*np.array(picture.line).T, color=colours.NAVY, linewidth=1, zorder=0)
    for box in picture.boxes:
        fill = colours.PALE if box.is_a_unit else "white"
        ax.add_patch(Rectangle((box.left, box.top), box.width, pictures.BOX_HEIGHT, fc=fill, ec=colours.NAVY))
        ax.text(*box.centre, _literal("\n".join(box.lines)), ha="center", va="center", fontsize=8)
    ax.set(xlim=(0, picture.width), ylim=(picture.height, 0), aspect="equal", title=structure.TITLE)
    ax.set_axis_off()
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


class _RoundTicks(Locator):
    """zfxl's own ticks, for whatever limits the user sets afterwards."""

    def __init__(self, declared: charts.Axis) -> None:
        self._declared = declared

    def __call__(self) -> list[float]:
        assert self.axis
        low, high = sorted(map(float, self.axis.get_view_interval()))
        if self._declared.scale in ("weibull", "normal"):
            low, high = np.clip([low, high], _NEAREST_TO_AN_END, 1 - _NEAREST_TO_AN_END).tolist()
        return axes.ticks_between(self._declared, low, high)


def _mark(axis: Axis, declared: charts.Axis) -> None:
    axis.set_label_text(_literal(declared.title))
    axis.set_tick_params(which="minor", label1On=False)
    if declared.categories:
        axis.set_ticks(range(1, len(declared.categories) + 1), list(map(_literal, declared.categories)))
    else:
        axis.set_major_locator(_RoundTicks(declared))
        axis.set_major_formatter(lambda tick, _: axes.label(declared, tick))
        axis.grid(color=colours.GRID)


def _draw_series(ax: Axes, series: Series) -> None:
    colour, look = colours.of(series)
    label = _literal(series.name)
    if series.role == "bars":
        filled = series.y > 0
        bars = (series.x[:-1][filled], series.y[filled], np.diff(series.x)[filled])
        ax.bar(*bars, align="edge", color=colours.LIGHT_BLUE, edgecolor=colour, label=label)
    elif series.role in MARKED:
        # Points stand in front of lines, whose own order is 2.
        ax.plot(series.x, series.y, _MARKERS[look], color=colour, label=label, zorder=3)
    else:
        ax.plot(series.x, series.y, _DASHES[look], color=colour, linewidth=_LINE_WIDTHS.get(look, 1.3), label=label)


def _literal(text: str) -> str:
    """matplotlib would set a user's text between dollar signs as mathematics."""
    return text.replace("$", r"\$")
