"""A chart as vector graphics, on the same axes as in the workbook."""

import math
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from reportlab.platypus import Flowable

from zfxl.analyses.core import axes, colours
from zfxl.analyses.core.axes import Fitted
from zfxl.analyses.core.charts import MARKED, Chart, Role, Series
from zfxl.methods.checks import Floats
from zfxl.report.drawing import text
from zfxl.report.drawing.text import CENTRE, HEADINGS, RIGHT, Style

_TICK, _AXIS_TITLE, _LEGEND = Style(8.5, colour="#333333"), Style(9.5, align=CENTRE), Style(8.5)
_SMALL_TICK = _TICK._replace(size=7.5, align=CENTRE)
#: In points.
_ABOVE, _BELOW, _RIGHT, _LEGEND_ROW, _SAMPLE = 20, 30, 14, 12, 22
_DASHES = {"solid": [], "thin": [], "plain": [], "dash": [6, 3], "dash_dot": [6, 2, 1, 2], "square_dot": [1.5, 2]}
_CORNERS = {
    "square": ((-2.3, -2.3), (2.3, -2.3), (2.3, 2.3), (-2.3, 2.3)),
    "diamond": ((0, 4.5), (4.5, 0), (0, -4.5), (-4.5, 0)),
    "triangle": ((0, 3.4), (3, -2), (-3, -2)),
}
_FAINT, _FRAME = "#EEF0F4", "#7F8794"
_ON_PAPER = np.array([*(digit * 10.0**power for power in range(-6, 0) for digit in range(1, 10)), 0.95, 0.99, 0.999])
_FINEST_GRID = 3.0


class _Box(NamedTuple):
    left: float
    bottom: float
    width: float
    height: float


class Plot(Flowable):  # type: ignore[misc]
    def __init__(self, chart: Chart, width: float, height: float) -> None:
        super().__init__()
        self._chart, self.width, self.height = chart, width, height
        self.spaceBefore, self.spaceAfter = 6, 4
        self._across, self._up = axes.fit(chart)

    def draw(self) -> None:
        left = 22 + max((text.width(label, _TICK) for _, label in self._up.ticks), default=0)
        legend = self._legend(self.width - left)
        below = _BELOW + _LEGEND_ROW * len(legend) + (4 if legend else 0)
        box = _Box(left, below, self.width - left - _RIGHT, self.height - below - _ABOVE)
        text.put(self.canv, 0, self.height - 12, self._chart.title, HEADINGS[2])
        self._grid(box)
        _stroke(self.canv, _FRAME, 0.6)
        self.canv.rect(*box)
        # Points stand in front of lines.
        for series in sorted(self._chart.series, key=lambda series: series.role in MARKED):
            self._series(series, box)
        self._titles(box)
        for row, entries in enumerate(reversed(legend)):
            for x, series, name in entries:
                self._key(left + x, 3 + row * _LEGEND_ROW, series, name)

    def draw_small(self) -> None:
        """With only the horizontal scale, and room for a title above."""
        box = _Box(0, 16, self.width - 8, self.height - 31)
        _stroke(self.canv, _FRAME, 0.6)
        self.canv.rect(*box)
        free_from = -math.inf
        for x, label in _labels(self._across, box.width):
            half = text.width(label, _SMALL_TICK) / 2
            if max(free_from, -4) <= x - half and x + half <= self.width - 4:
                self.canv.line(x, box.bottom, x, box.bottom - 2)
                text.put(self.canv, x, box.bottom - 9.5, label, _SMALL_TICK)
                free_from = x + half + 6
        for series in self._chart.series:
            self._series(series, box)

    def _grid(self, box: _Box) -> None:
        canvas = self.canv
        for is_major, colour in ((False, _FAINT), (True, colours.GRID)):
            _stroke(canvas, colour, 0.5)
            across, up = (
                _gridlines(axis, length, is_major)
                for axis, length in ((self._across, box.width), (self._up, box.height))
            )
            canvas.lines([(box.left + x, box.bottom, box.left + x, box.bottom + box.height) for x in across])
            canvas.lines([(box.left, box.bottom + y, box.left + box.width, box.bottom + y) for y in up])
        room = box.width / max(len(self._across.ticks), 1) - 3 if self._chart.x.categories else math.inf
        for x, label in _labels(self._across, box.width):
            text.put(
                canvas, box.left + x, box.bottom - 11, text.fitted(label, _TICK, room), _TICK._replace(align=CENTRE)
            )
        for y, label in _labels(self._up, box.height):
            text.put(canvas, box.left - 4, box.bottom + y - 2.8, label, _TICK._replace(align=RIGHT))

    def _titles(self, box: _Box) -> None:
        across = text.fitted(self._chart.x.title, _AXIS_TITLE, box.width)
        text.put(self.canv, box.left + box.width / 2, box.bottom - 25, across, _AXIS_TITLE)
        self.canv.saveState()
        self.canv.rotate(90)
        up = text.fitted(self._chart.y.title, _AXIS_TITLE, self.height - 20)
        text.put(self.canv, box.bottom + box.height / 2, -9, up, _AXIS_TITLE)
        self.canv.restoreState()

    def _series(self, series: Series, box: _Box) -> None:
        canvas = self.canv
        x, y = np.clip(self._across.place(series.x), -50, 50), np.clip(self._up.place(series.y), -50, 50)
        canvas.saveState()
        if series.role in MARKED:
            inside = (np.abs(x - 0.5) <= 0.5 + axes.SLACK) & (np.abs(y - 0.5) <= 0.5 + axes.SLACK)
            _markers(canvas, series, _on_the_page(box, x[inside], y[inside]))
        else:
            edge = canvas.beginPath()
            edge.rect(box.left - 1, box.bottom - 1, box.width + 2, box.height + 2)
            canvas.clipPath(edge, stroke=0)
            if series.role == "bars":
                _bars(canvas, box, x, y)
            else:
                _line(canvas, series, _on_the_page(box, x, y))
        canvas.restoreState()

    def _legend(self, room: float) -> list[list[tuple[float, Series, str]]]:
        rows: list[list[tuple[float, Series, str]]] = []
        x = room
        for series in self._chart.series:
            if series.name and series.x.size:
                name = text.fitted(series.name, _LEGEND, room - _SAMPLE - 4)
                length = _sample(series.role) + 4 + text.width(name, _LEGEND)
                if x + length > room:
                    rows.append([])
                    x = 0
                rows[-1].append((x, series, name))
                x += length + 12
        return rows

    def _key(self, x: float, y: float, series: Series, name: str) -> None:
        role = series.role
        self.canv.saveState()
        if role in MARKED:
            _markers(self.canv, series, np.array([[x + _sample(role) / 2, y + 3]]))
        else:
            _line(self.canv, series, np.array([[x, y + 3], [x + _SAMPLE, y + 3]]))
        self.canv.restoreState()
        text.put(self.canv, x + _sample(role) + 4, y, name, _LEGEND)


def _sample(role: Role) -> float:
    return 8 if role in MARKED else _SAMPLE


def _labels(axis: Fitted, length: float) -> list[tuple[float, str]]:
    places = axis.place(np.array([value for value, _ in axis.ticks], dtype=np.float64))
    return [(length * place, label) for place, (_, label) in zip(places.tolist(), axis.ticks, strict=True)]


def _gridlines(axis: Fitted, length: float, is_major: bool) -> list[float]:
    """The minor ones are those of logarithmic and probability paper."""
    if is_major:
        return [] if axis.axis.categories else [place for place, _ in _labels(axis, length)]
    if axis.axis.scale == "linear":
        return []
    values = _ON_PAPER
    if axis.axis.scale == "log":
        powers = np.arange(math.floor(math.log10(axis.low)), math.ceil(math.log10(axis.high)))
        values = np.outer(10.0**powers, np.arange(1, 10)).ravel()
    places = [place for place in (length * axis.place(values)).tolist() if 0 < place < length]
    return places if len(places) * _FINEST_GRID < length else []


def _on_the_page(box: _Box, x: Floats, y: Floats) -> Floats:
    return np.column_stack((box.left + x * box.width, box.bottom + y * box.height))


def _stroke(canvas: Any, colour: str, weight: float, dashes: str = "solid") -> None:
    canvas.setStrokeColor(colour)
    canvas.setLineWidth(weight)
    canvas.setDash(_DASHES[dashes])


def _line(canvas: Any, series: Series, points: Floats) -> None:
    colour, look = colours.of(series)
    _stroke(canvas, colour, {"solid": 1.8, "thin": 0.7}.get(look, 1.2), look)
    canvas.setLineJoin(1)
    path, previous = canvas.beginPath(), None
    for point in np.round(points, 1).tolist():
        if any(map(math.isnan, point)):
            previous = None
        elif point != previous:
            (path.lineTo if previous else path.moveTo)(*point)
            previous = point
    canvas.drawPath(path)


def _bars(canvas: Any, box: _Box, edges: Floats, heights: Floats) -> None:
    _stroke(canvas, colours.SERIES["bars"][0], 0.6)
    canvas.setFillColor(colours.LIGHT_BLUE)
    for (left, right), height in zip(pairwise(edges.tolist()), heights.tolist(), strict=True):
        if height > 0:
            canvas.rect(
                box.left + left * box.width, box.bottom, (right - left) * box.width, height * box.height, fill=1
            )


def _markers(canvas: Any, series: Series, points: Floats) -> None:
    colour, shape = colours.of(series)
    is_dense = len(points) > 200
    # One that another would hide is left out, so a long table cannot swell the file.
    _, distinct = np.unique(np.round(points / 0.8), axis=0, return_index=True)
    canvas.setFillColor(colour)
    _stroke(canvas, colour, 2.6 if is_dense else 5)
    canvas.setLineCap(1)
    for x, y in np.round(points[np.sort(distinct)], 2).tolist():
        if shape in _CORNERS:
            path = canvas.beginPath()
            for at, (right, up) in enumerate(_CORNERS[shape]):
                (path.lineTo if at else path.moveTo)(x + right, y + up)
            canvas.drawPath(path, stroke=0, fill=1)
        else:
            canvas.line(x, y, x + 0.01, y)
