"""A block diagram as vector graphics, in the same layout as in the workbook."""

from collections.abc import Iterator
from typing import Any

from reportlab.platypus import Flowable, KeepTogether

from zfxl.analyses.core import colours, pictures, structure
from zfxl.analyses.core.pictures import BOX_HEIGHT, Box, Picture
from zfxl.report.drawing import text
from zfxl.report.drawing.text import CENTRE, HEADINGS, SMALL, Style, Text
from zfxl.report.parts import Diagram

POINTS_IN_A_PIXEL = 0.75
#: In points: the tallest piece of a diagram, and the size and the spacing of its names.
_TALLEST, _NAME, _LINE = 590, 8.2, 9.6


def flowables(diagram: Diagram, width: float) -> Iterator[Any]:
    whole = pictures.of(diagram.system, width / POINTS_IN_A_PIXEL)
    scale = min(POINTS_IN_A_PIXEL, width / whole.width)
    for number, strip in enumerate(pictures.strips(whole, _TALLEST / scale)):
        title = Text(structure.TITLE + (", continued" if number else ""), HEADINGS[2])
        yield KeepTogether([title, Drawing(strip, width, scale), Text(structure.KEY, SMALL._replace(after=4))])


class Drawing(Flowable):  # type: ignore[misc]
    def __init__(self, picture: Picture, width: float, scale: float) -> None:
        super().__init__()
        self._picture, self._scale = picture.moved((width / scale - picture.width) / 2, 0), scale
        self.width, self.height = width, picture.height * scale
        self.spaceBefore, self.spaceAfter = 4, 8

    def draw(self) -> None:
        canvas = self.canv
        canvas.saveState()
        edge = canvas.beginPath()
        edge.rect(0, 0, self.width, self.height)
        canvas.clipPath(edge, stroke=0)
        canvas.setStrokeColor(colours.NAVY)
        canvas.setLineWidth(0.8)
        canvas.setLineJoin(1)
        path = canvas.beginPath()
        for at, point in enumerate(self._picture.line):
            (path.lineTo if at else path.moveTo)(*self._on_the_page(*point))
        canvas.drawPath(path)
        for box in self._picture.boxes:
            self._box(box)
        canvas.restoreState()

    def _on_the_page(self, x: float, y: float) -> tuple[float, float]:
        return round(x * self._scale, 2), round(self.height - y * self._scale, 2)

    def _box(self, box: Box) -> None:
        scale, shrunk = self._scale, self._scale / POINTS_IN_A_PIXEL
        self.canv.setFillColor(colours.PALE if box.is_a_unit else "#FFFFFF")
        self.canv.rect(
            *self._on_the_page(box.left, box.top + BOX_HEIGHT), box.width * scale, BOX_HEIGHT * scale, fill=1
        )
        x, y = self._on_the_page(*box.centre)
        for number, line in enumerate(box.lines):
            # A letter that the font lacks is printed as its code, which is far wider.
            size = min(_NAME * shrunk, (box.width - 3) * scale / max(text.width(line, Style(1)), 1))
            above = shrunk * (_LINE * ((len(box.lines) - 1) / 2 - number) - 0.32 * _NAME)
            text.put(self.canv, x, y + above, line, Style(round(size, 2), align=CENTRE))
