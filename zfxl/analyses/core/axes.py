"""Fits each axis of a chart to its data, and chooses its gridlines."""

import math
from dataclasses import dataclass, replace

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.charts import Axis, Chart, Scale
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import ndtri

MOST_TICKS = 10
_MOST_STEPS = 7
# The most wanted first.
_ON_PAPER = (0.1, 0.5, 0.01, 0.9, 0.001, 0.99, 0.05, 0.2, 1e-4, 0.999, 1e-5, 1e-6, 0.02, 0.3, 0.7, 0.95, 0.005)
#: As a proportion of the axis, so that labels do not overlap.
_CLOSEST_ON_PAPER = 0.075
#: Relative. A value that rounding has moved just past an end or a round number still counts as on it.
SLACK = 1e-9
#: The same as a proportion of one step, whose rounding error is larger if the axis is far from 0.
_SLACK_OF_A_STEP = 1e-6
#: Beyond this or its reciprocal, the next round number may overflow.
_LARGEST = 1e290
#: A reliability cannot show a smaller proportion failed.
_SMALLEST_PROPORTION = 1e-15


@dataclass(frozen=True)
class Fitted:
    axis: Axis
    low: float
    high: float
    ticks: list[tuple[float, str]]

    def place(self, values: Floats) -> Floats:
        """From 0 at the low end to 1 at the high end."""
        return _place(self.axis.scale, self.low, self.high, values)


def fit(chart: Chart) -> tuple[Fitted, Fitted]:
    across = np.concatenate([series.x for series in chart.series])
    up = np.concatenate([series.y for series in chart.series])
    return _fit(chart.x, across), _fit(chart.y, up)


def ticks_between(axis: Axis, low: float, high: float) -> list[float]:
    return [tick for tick, _ in _fit(replace(axis, low=low, high=high), np.ones(1)).ticks]


def label(axis: Axis, tick: float) -> str:
    return display.percent(tick) if axis.is_percent else _short(tick)


def log_axis(title: str, low: float, high: float) -> Axis:
    """With round ends, for a chart whose curves must be calculated right up to them."""
    low, high, _ = _logarithmic(low, high)
    return Axis(title, "log", low, high)


def decade_below(proportion: float) -> float:
    """The bottom of a probability plot, with a margin, so that no point lies on the edge."""
    return 10.0 ** math.floor(math.log10(0.99 * max(proportion, _SMALLEST_PROPORTION)))


def _place(scale: Scale, low: float, high: float, values: Floats) -> Floats:
    with np.errstate(all="ignore"):
        start, end = straightened(scale, np.array([low, high]))
        placed: Floats = (straightened(scale, values) - start) / (end - start)
    return placed


def straightened(scale: Scale, values: Floats) -> Floats:
    if scale == "weibull":
        return np.log(-np.log1p(-values))
    if scale == "normal":
        return np.asarray(ndtri(values))
    return np.log(values) if scale == "log" else values


def _fit(axis: Axis, values: Floats) -> Fitted:
    if axis.categories:
        return Fitted(axis, 0.5, len(axis.categories) + 0.5, list(enumerate(axis.categories, 1)))
    usable = values[(np.abs(values) < _LARGEST) & ((values > 1 / _LARGEST) | (axis.scale == "linear"))]
    usable = usable if usable.size else np.ones(1)
    low = float(usable.min()) if axis.low is None else axis.low
    high = float(usable.max()) if axis.high is None else axis.high
    if axis.scale == "linear":
        low, high, ticks = _linear(axis, low, high)
    elif axis.scale == "log":
        least, most, ticks = _logarithmic(low, high)
        low, high = axis.low or least, axis.high or most
        ticks = [tick for tick in ticks if low * (1 - SLACK) <= tick <= high * (1 + SLACK)]
    else:
        ticks = _on_paper(axis.scale, low, high)
    return Fitted(axis, low, high, [(tick, label(axis, tick)) for tick in ticks])


def _linear(axis: Axis, low: float, high: float) -> tuple[float, float, list[float]]:
    least_span = max(abs(high), abs(low)) * SLACK or 1.0
    if high - low < least_span:
        low, high = (low, low + least_span) if axis.high is None else (high - least_span, high)
    rough = max((high - low) / _MOST_STEPS, 1 if axis.is_whole else 0)
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(decade * multiple for multiple in (1, 2, 5, 10) if decade * multiple >= rough * (1 - SLACK))
    first, last = math.floor(low / step + _SLACK_OF_A_STEP), math.ceil(high / step - _SLACK_OF_A_STEP)
    low = first * step if axis.low is None else low
    high = last * step if axis.high is None else high
    slack = step * _SLACK_OF_A_STEP
    return low, high, [n * step for n in range(first, last + 1) if low - slack <= n * step <= high + slack]


def _logarithmic(low: float, high: float) -> tuple[float, float, list[float]]:
    first, last = math.floor(math.log10(low) - SLACK), math.ceil(math.log10(high) + SLACK)
    if high / low < 3:
        # A linear axis's round numbers serve over so short a range.
        _, _, ticks = _linear(Axis(""), low * 0.98, high * 1.02)
        return ticks[0], ticks[-1], ticks
    marks = [multiple * 10.0**power for power in range(first, last + 1) for multiple in (1, 2, 5)]
    low, high = max(mark for mark in marks if mark <= low), min(mark for mark in marks if mark >= high)
    ticks = [mark for mark in marks if low <= mark <= high]
    if len(ticks) > MOST_TICKS:
        ticks = [mark for mark in marks[::3] if low <= mark <= high]
    return low, high, ticks[:: math.ceil(len(ticks) / MOST_TICKS)]


def _on_paper(scale: Scale, low: float, high: float) -> list[float]:
    kept: dict[float, float] = {}
    for tick, place in zip(_ON_PAPER, _place(scale, low, high, np.array(_ON_PAPER)).tolist(), strict=True):
        if -SLACK <= place <= 1 + SLACK and all(abs(place - other) >= _CLOSEST_ON_PAPER for other in kept.values()):
            kept[tick] = place
    return sorted(list(kept)[:MOST_TICKS])


def _short(value: float) -> str:
    if abs(value) >= 1e7 or 0 < abs(value) < 1e-4:
        digits, _, power = f"{value:.11E}".partition("E")
        return f"{display.plain(float(digits))}E{int(power)}"
    return display.about(value, 12)
