"""A chart as points on a unit square, with its own gridlines, axis titles and legend.

No spreadsheet has probability scales, each chooses its own ends for an axis, and LibreOffice never updates a title that
is linked to a cell. So a workbook's chart has no axes of its own, and draws all of this as series.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from zfxl.analyses.core import axes, display
from zfxl.analyses.core.charts import GROUP_LINES, GROUPS, MARKED, Chart, Role, Series
from zfxl.methods.checks import Floats

#: A coordinate is this many digits, from 0 to `FULL_SCALE`.
DIGITS, FULL_SCALE = 4, 9999
#: Bars are filled with this many upright strips, side by side across the square.
STRIPS = 120
#: In pixels, on the narrowest chart: the square, how far left of it the legend starts, and a legend's sample line.
SQUARE_WIDTH, LEGEND_OVERHANG, SAMPLE_WIDTH = 440, 50, 22
_LETTER_WIDTH, _LEGEND_ROWS = 5.4, 2
_STRAIGHT: tuple[Role, ...] = ("requirement", "lower limit", "upper limit", "guide", "point", *GROUP_LINES)
_CAPACITIES: dict[Role, int] = {"paths": 360, "readings": 200, **dict.fromkeys(GROUPS, 32)}


def capacity(role: Role) -> int:
    return 2 if role in _STRAIGHT else _CAPACITIES.get(role, 64)


def pieces(chart: Chart) -> Iterator[tuple[str, ...]]:
    """Each is a key and its fields."""
    across, up = axes.fit(chart)
    yield "titles", chart.x.title, chart.y.title
    for key, axis in (("x", across), ("y", up)):
        for number, (value, label) in enumerate(axis.ticks, 1):
            yield f"{key}{number}", label, digits(axis.place(np.array([float(value)])))
    names: dict[Role, str] = {}
    for series in chart.series:
        x, y = across.place(series.x), up.place(series.y)
        if series.role == "bars":
            yield "fill", *map(digits, _strips(x, y))
            x, y = np.repeat(x, 3)[1:-1], np.append(0, np.column_stack((y, y, 0 * y)))
        points = _visible(series, np.column_stack((x, y)))
        kept = _thinned(points, series.role)
        yield series.role, digits(kept[:, 0]), digits(kept[:, 1])
        if kept.size and series.name:
            thinned = series.role in MARKED and len(kept) < len(points)
            names[series.role] = series.name + (f" ({len(kept)} of {len(points)} shown)" if thinned else "")
    for role, (name, left, row) in zip(names, _legend(list(names.values())), strict=True):
        yield f"{role}.legend", name, str(left), str(row)


def digits(places: Floats) -> str:
    return "".join(f"{round(place * FULL_SCALE):0{DIGITS}}" for place in np.clip(places, 0, 1).tolist())


def _strips(edges: Floats, heights: Floats) -> tuple[Floats, Floats]:
    """Each bar's strips lie wholly inside it."""
    x: list[float] = []
    y: list[float] = []
    for (left, right), height in zip(pairwise(edges.tolist()), heights.tolist(), strict=True):
        count, inset = int((right - left) * STRIPS), 0.6 / STRIPS
        if height > 0 and count:
            x += np.linspace(left + inset, right - inset, count).tolist() if count > 1 else [(left + right) / 2]
            y += [height] * count
    return np.array(x), np.array(y)


def _visible(series: Series, points: Floats) -> Floats:
    points = np.clip(points[~np.isnan(points).any(axis=1)], -50, 50)
    inside = (np.abs(points - 0.5) <= 0.5 + axes.SLACK).all(axis=1)
    if series.role in MARKED or inside.all():
        return np.asarray(points[inside])
    kept: list[list[float]] = []
    for start, end in pairwise(points):
        for point in _clipped(start, end):
            if not kept or not np.allclose(point, kept[-1]):
                kept.append(point.tolist())
    return np.array(kept).reshape(-1, 2)


def _clipped(start: Floats, end: Floats) -> Sequence[Floats]:
    """The part of a segment that is inside the square (Liang and Barsky)."""
    first, last = 0.0, 1.0
    for origin, step in zip(start.tolist(), (end - start).tolist(), strict=True):
        if step:
            low, high = sorted((-origin / step, (1 - origin) / step))
            first, last = max(first, low), min(last, high)
        elif not 0 <= origin <= 1:
            return ()
    return (start + first * (end - start), start + last * (end - start)) if first <= last else ()


def _thinned(points: Floats, role: Role) -> Floats:
    """Evenly along their path on the chart, so that both tails remain."""
    if len(points) <= capacity(role):
        return points
    if role in MARKED and (np.diff(points[:, 1]) < 0).any():
        return _extremes(points, capacity(role) // 2)
    travelled = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    kept = np.searchsorted(travelled, np.linspace(0, travelled[-1], capacity(role)))
    return points.take(np.unique(np.minimum(kept, len(points) - 1)), axis=0)


def _extremes(points: Floats, stretches: int) -> Floats:
    """The lowest and the highest point in each stretch of a scatter, so that no outlier is hidden."""
    parts = np.array_split(points[np.argsort(points[:, 0], kind="stable")], stretches)
    return np.concatenate([part[[part[:, 1].argmin(), part[:, 1].argmax()]] for part in parts])


def _legend(names: Sequence[str]) -> list[tuple[str, int, int]]:
    """Each name, with its left edge in pixels and its row. Names are shortened until they fit."""
    room = SQUARE_WIDTH + LEGEND_OVERHANG + 20
    for longest in range(70, 0, -5):
        placed, left, row = [], 0, 0
        for name in (display.shortened(name, longest) for name in names):
            width = round(SAMPLE_WIDTH + 18 + _LETTER_WIDTH * len(name))
            if left and left + width > room:
                left, row = 0, row + 1
            placed.append((name, left, row))
            left += width
        if row < _LEGEND_ROWS:
            break
    return placed
