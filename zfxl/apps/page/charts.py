"""A chart as SVG. The report's own code draws it, on a canvas that has the few methods which that code uses."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from zfxl.analyses.core import pictures, structure
from zfxl.analyses.core.charts import Chart
from zfxl.analyses.core.findings import Panel, Panels
from zfxl.apps.page.nodes import Node, node
from zfxl.report.drawing import letters
from zfxl.report.drawing import panels as small
from zfxl.report.drawing.diagram import POINTS_IN_A_PIXEL, Drawing
from zfxl.report.drawing.plots import Plot
from zfxl.report.parts import Diagram

#: In points.
_WIDE, _NARROW = (350, 270), (245, 270)
_WIDE_DIAGRAM, _NARROW_DIAGRAM = 495, 245


def draw(chart: Chart, is_narrow: bool) -> Node:
    width, height = _NARROW if is_narrow else _WIDE
    plot = Plot(chart, width, height)
    plot.canv = canvas = _Canvas(height)
    plot.draw()
    return node("svg.chart", *canvas.drawn, viewBox=f"0 0 {width} {height}", role="img", aria_label=_described(chart))


def draw_the_panels(panels: Panels) -> Node:
    return node(
        "div",
        node("h4", panels.title),
        node("p.note", panels.note),
        node("div.panels", *map(_panel, panels.by_name.values())),
    )


def _panel(panel: Panel) -> Node:
    canvas = _Canvas(small.HEIGHT)
    small.draw(canvas, panel, small.WIDTH)
    label = f"{_described(panel.chart)} {panel.mark}".rstrip()
    return node("svg.chart", *canvas.drawn, viewBox=f"-4 0 {small.WIDTH} {small.HEIGHT}", role="img", aria_label=label)


def draw_the_diagram(diagram: Diagram, is_narrow: bool) -> Node:
    """The Structure line says the same in words."""
    room = _NARROW_DIAGRAM if is_narrow else _WIDE_DIAGRAM
    picture = pictures.of(diagram.system, room / POINTS_IN_A_PIXEL)
    drawing = Drawing(picture, max(room, picture.width * POINTS_IN_A_PIXEL), POINTS_IN_A_PIXEL)
    drawing.canv = canvas = _Canvas(drawing.height)
    drawing.draw()
    box = f"0 0 {drawing.width} {drawing.height}"
    drawn = node("svg.chart.diagram", *canvas.drawn, viewBox=box, role="img", aria_label=structure.TITLE)
    return node("div", node("h4", structure.TITLE), drawn, node("p.note", structure.KEY))


def _described(chart: Chart) -> str:
    names = "; ".join(series.name for series in chart.series if series.name and series.x.size)
    return f"Chart: {chart.title}. {chart.y.title} against {chart.x.title}." + (f" It shows: {names}." if names else "")


class _Path:
    def __init__(self, height: float) -> None:
        self._height = height
        self.steps: list[str] = []
        self.box = ""

    def moveTo(self, x: float, y: float) -> None:
        self.steps.append(f"M{x:.2f} {self._height - y:.2f}")

    def lineTo(self, x: float, y: float) -> None:
        self.steps.append(f"L{x:.2f} {self._height - y:.2f}")

    def rect(self, x: float, y: float, width: float, height: float) -> None:
        self.moveTo(x, y)
        self.steps.append(f"h{width:.2f}v{-height:.2f}h{-width:.2f}z")
        self.box = f"{x:.2f} {self._height - y - height:.2f} {width:.2f} {height:.2f}"


@dataclass
class _State:
    #: What is drawn goes here.
    into: list[Node]
    pen: dict[str, str]
    fill: str = "none"
    font: tuple[str, float] = (letters.REGULAR, 10)
    is_turned: bool = False


class _Canvas:
    section = ""

    def __init__(self, height: float) -> None:
        self._height = height
        self.drawn: list[Node] = []
        self._state, self._saved = _State(self.drawn, {}), list[_State]()

    def saveState(self) -> None:
        self._saved.append(replace(self._state, pen=dict(self._state.pen)))

    def restoreState(self) -> None:
        self._state = self._saved.pop()

    def addLiteral(self, _: str) -> None:
        """Only a PDF marks its texts."""

    def rotate(self, degrees: float) -> None:
        """Only for a text that reads upwards."""
        assert degrees == 90
        self._state.is_turned = True

    def setStrokeColor(self, colour: str) -> None:
        self._state.pen["stroke"] = colour

    def setLineWidth(self, width: float) -> None:
        self._state.pen["stroke-width"] = str(width)

    def setDash(self, lengths: Sequence[float]) -> None:
        self._state.pen["stroke-dasharray"] = " ".join(map(str, lengths)) or "none"

    def setLineJoin(self, _: int) -> None:
        self._state.pen["stroke-linejoin"] = "round"

    def setLineCap(self, _: int) -> None:
        self._state.pen["stroke-linecap"] = "round"

    def setFillColor(self, colour: str) -> None:
        self._state.fill = colour

    def setFont(self, name: str, size: float) -> None:
        self._state.font = name, size

    def beginPath(self) -> _Path:
        return _Path(self._height)

    def drawPath(self, path: _Path, stroke: int = 1, fill: int = 0) -> None:
        pen = self._state.pen if stroke else {}
        self._state.into.append(node("path", d="".join(path.steps), fill=self._state.fill if fill else "none", **pen))

    def clipPath(self, path: _Path, stroke: int) -> None:
        """An inner SVG element clips what it contains."""
        inside: list[Node] = []
        placed = dict(zip(("x", "y", "width", "height"), path.box.split(), strict=True))
        self._state.into.append(Node("svg", {**placed, "viewBox": path.box}, inside))
        self._state.into = inside

    def rect(self, x: float, y: float, width: float, height: float, fill: int = 0) -> None:
        path = self.beginPath()
        path.rect(x, y, width, height)
        self.drawPath(path, fill=fill)

    def line(self, x: float, y: float, to_x: float, to_y: float) -> None:
        self.lines([(x, y, to_x, to_y)])

    def lines(self, lines: Sequence[tuple[float, float, float, float]]) -> None:
        path = self.beginPath()
        for x, y, to_x, to_y in lines:
            path.moveTo(x, y)
            path.lineTo(to_x, to_y)
        self.drawPath(path)

    def drawString(self, x: float, y: float, text: str) -> None:
        (font, size), state = self._state.font, self._state
        place = (
            f"translate({-y:.2f} {self._height - x:.2f}) rotate(-90)"
            if state.is_turned
            else f"translate({x:.2f} {self._height - y:.2f})"
        )
        weight = "600" if font == letters.BOLD else "400"
        state.into.append(node("text", text, transform=place, fill=state.fill, font_size=str(size), font_weight=weight))
