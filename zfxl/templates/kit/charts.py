"""Native, live charts. Everything on one is a series on a unit square: see `formulas/findings/plotting.py`."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from zfxl.analyses.core import colours
from zfxl.analyses.core.axes import MOST_TICKS
from zfxl.analyses.core.charts import GROUP_LINES, MARKED, Chart, Series
from zfxl.formulas.findings import plotting
from zfxl.templates.kit import answer
from zfxl.templates.kit.answer import Pieces
from zfxl.templates.kit.expressions import Formula
from zfxl.templates.kit.page import GridColumn, Page

_FONT = {"name": "Calibri", "size": 9, "color": "#404040"}
#: In pixels, around the square.
_LEFT, _RIGHT, TITLE, _ABOVE, _BELOW = 66, 20, 24, 8, 78
_X_TITLE, _Y_TITLE, _LEGEND, _LEGEND_ROW = 29, 55, 49, 16
_LABEL_HEIGHT, _ROOM_FOR_ALL_LABELS = 12, 160
#: An absent point has #N/A only as its y. One x that is not a number can make a program plot every x as 1, 2, 3.
NO_X = "0"


class Points(NamedTuple):
    x: str
    y: str


class _Tick(NamedTuple):
    gridline: Points
    at: Formula
    label: Formula


class Plotted:
    """The cells that a chart is drawn from. It may be drawn on several sheets."""

    def __init__(self, pieces: Pieces, key: str, specimen: Chart) -> None:
        self._pieces, self._key, self._title = pieces, key, specimen.title
        self._looks = {series.role: _look(series) for series in specimen.series}
        pieces.page.section(specimen.title)
        self._frame = self._points([0, 1, 1, 0, 0], [0, 0, 1, 1, 0])
        self._ticks = {axis: [self._tick(axis, number) for number in range(1, MOST_TICKS + 1)] for axis in "xy"}
        self._data = {role: self._decoded(role, plotting.capacity(role)) for role in self._looks}
        self._fill = self._decoded("fill", plotting.STRIPS) if "bars" in self._looks else None

    def draw(self, page: Page, row: int, column: int, width: int, height: int, top: int = 0) -> None:
        wide, tall = width - _LEFT - _RIGHT, height - TITLE - _ABOVE - _BELOW
        drawn = page.workbook.add_chart({"type": "scatter", "subtype": "straight"})
        # Excel draws the last series on top, and LibreOffice the first, so the data stand at both ends.
        self._add_data(drawn, tall)
        up = self._ticks["y"] if tall >= _ROOM_FOR_ALL_LABELS else self._spaced(self._ticks["y"], tall)
        for ticks, side in ((self._ticks["x"], "below"), (up, "left")):
            for tick in ticks:
                add(drawn, tick.gridline, {"line": {"color": colours.GRID, "width": 0.5}}, tick.label, side)
        add(drawn, self._frame, {"line": {"color": colours.RULE, "width": 0.75}})
        if self._fill:
            strip = {"color": colours.LIGHT_BLUE, "width": 1.15 * wide / plotting.STRIPS}
            bars = {"type": "percentage", "value": 100, "direction": "minus", "end_style": 0, "line": strip}
            add(drawn, self._fill, {"line": {"none": True}, "y_error_bars": bars})
        self._add_data(drawn, tall)
        self._add_titles(drawn, wide, tall)
        self._add_legend(drawn, wide, tall)
        drawn.set_x_axis(bare(-_LEFT / wide, 1 + _RIGHT / wide))
        drawn.set_y_axis(bare(-_BELOW / tall, 1 + _ABOVE / tall))
        place(drawn, self._title, page, (row, column), (width, height), top)

    def _add_data(self, drawn: Any, tall: int) -> None:
        if self._fill:
            # Hides the ends of the strips, which reach below the axis.
            add(drawn, self._points([0, 1], [-2.5 / tall] * 2), {"line": {"color": "#FFFFFF", "width": 3}})
        for role, data in self._data.items():
            add(drawn, data, self._looks[role])

    def _add_titles(self, drawn: Any, wide: int, tall: int) -> None:
        unseen = {"line": {"none": True}}
        across, up = (self._label("titles", position) for position in (0, 1))
        add(drawn, self._points([0.5], [-_X_TITLE / tall]), unseen, across, "center")
        add(drawn, self._points([-_Y_TITLE / wide], [0.5]), unseen, up, "center", rotation=-90)

    def _add_legend(self, drawn: Any, wide: int, tall: int) -> None:
        for role in (role for role in self._looks if role not in ("bars", *GROUP_LINES)):
            line = self._line(f"{role}.legend")
            left, row = (f"VALUE({answer.field(line, position)})" for position in (1, 2))
            ends = [plotting.SAMPLE_WIDTH - 4] if role in MARKED else [plotting.SAMPLE_WIDTH, 0]
            x = [Formula(f"IFERROR(({left}+{end - plotting.LEGEND_OVERHANG})/{wide},{NO_X})") for end in ends]
            y = [Formula(f"IFERROR(-({_LEGEND}+{_LEGEND_ROW}*{row})/{tall},NA())")] * len(ends)
            add(drawn, self._points(x, y), self._looks[role], self._label(f"{role}.legend"), "right")

    def _line(self, piece: str) -> Formula:
        return self._pieces.line(f"chart.{self._key}.{piece}")

    def _label(self, piece: str, position: int = 0) -> Formula:
        # A spreadsheet makes up a name for a series whose own is empty.
        return self._pieces.cell("Label", f'{answer.field(self._line(piece), position)}&" "')

    def _tick(self, axis: str, number: int) -> _Tick:
        digits = answer.field(self._line(f"{axis}{number}"), 1)
        at = self._pieces.cell("Gridline", f"IFERROR(VALUE({digits})/{plotting.FULL_SCALE},NA())")
        if axis == "x":
            gridline = self._points([Formula(f"IFERROR({at},{NO_X})")] * 2, [Formula(f"{y}+0*{at}") for y in (0, 1)])
        else:
            gridline = self._points([0, 1], [at, at])
        return _Tick(gridline, at, self._label(f"{axis}{number}"))

    def _spaced(self, ticks: list[_Tick], tall: int) -> list[_Tick]:
        """On a low chart, a gridline has no label if that would run into the one below."""
        spaced, last = ticks[:1], ticks[0].at
        for tick in ticks[1:]:
            last = self._pieces.cell("Last label", f"IF(({tick.at}-{last})*{tall}<{_LABEL_HEIGHT},{last},{tick.at})")
            label = self._pieces.cell("Label", f'IFERROR(IF({last}={tick.at},{tick.label}," ")," ")')
            spaced.append(tick._replace(label=label))
        return spaced

    def _decoded(self, piece: str, count: int) -> Points:
        return decoded(self._pieces, self._line(piece), piece, count)

    def _points(self, x: Sequence[object], y: Sequence[object]) -> Points:
        return points(self._pieces, x, y)


def decoded(pieces: Pieces, record: str, heading: str, count: int) -> Points:
    """From a record that has the digits of x and of y."""

    def column(axis: str, position: int, absent: str) -> GridColumn:
        digits = pieces.cell("Digits", answer.field(record, position))
        return GridColumn(
            axis, heading, f"IFERROR(VALUE(MID({digits},@at,{plotting.DIGITS}))/{plotting.FULL_SCALE},{absent})"
        )

    starts = GridColumn("at", "From", range(1, count * plotting.DIGITS, plotting.DIGITS))
    grid = pieces.page.grid([starts, column("x", 0, NO_X), column("y", 1, "NA()")], count, style="")
    return Points(grid["x"], grid["y"])


def points(pieces: Pieces, x: Sequence[object], y: Sequence[object]) -> Points:
    grid = pieces.page.grid([GridColumn("x", "x", x), GridColumn("y", "y", y)], len(x), style="")
    return Points(grid["x"], grid["y"])


def place(drawn: Any, title: str, page: Page, cell: tuple[int, int], size: tuple[int, int], top: int) -> None:
    """Gives a chart its title and its frame, and puts it `top` pixels below the corner of the cell."""
    (row, column), (width, height) = cell, size
    title_font = {**_FONT, "size": 11, "bold": True, "color": colours.NAVY}
    drawn.set_title({"name": title, "name_font": title_font, "layout": {"x": _LEFT / width, "y": 0.015}})
    drawn.set_plotarea({"layout": {"x": 0.001, "y": TITLE / height, "width": 0.998, "height": 0.998 - TITLE / height}})
    drawn.set_legend({"none": True})
    drawn.set_chartarea({"border": {"color": colours.RULE}})
    drawn.show_hidden_data()
    drawn.set_size({"width": width, "height": height})
    where = {"x_offset": 2, "y_offset": top, "object_position": 3, "description": title}
    page.sheet.insert_chart(row - 1, column - 1, drawn, where)


def add(drawn: Any, at: Points, look: dict[str, Any], label: str = "", side: str = "", **font: int) -> None:
    """A `label` is a cell, and stands at the first point."""
    series = {"categories": f"={at.x}", "values": f"={at.y}", **look}
    if label:
        labels = {"series_name": True, "position": side, "font": _FONT | font, "custom": [None, {"delete": True}]}
        series |= {"name": f"={label}", "data_labels": labels}
    drawn.add_series(series)


def _look(series: Series) -> dict[str, Any]:
    role, (colour, look) = series.role, colours.of(series)
    if role in MARKED:
        marker = {
            "type": look,
            "size": 8 if role == "point" else 6,
            "fill": {"color": colour},
            "border": {"color": colour},
        }
        return {"line": {"none": True}, "marker": marker}
    if look in ("thin", "plain"):
        return {"line": {"color": colour, "width": 1 if look == "thin" else 1.5}}
    return {"line": {"color": colour, "width": 2.25 if look == "solid" else 1.5, "dash_type": look}}


def bare(low: float, high: float) -> dict[str, Any]:
    hidden = {"line": {"none": True}, "label_position": "none", "major_tick_mark": "none"}
    return {"min": low, "max": high, "major_gridlines": {"visible": False}, **hidden}
