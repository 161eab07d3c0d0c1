"""Many small charts, several to a row."""

from collections.abc import Iterator
from typing import Any

from reportlab.platypus import Flowable

from zfxl.analyses.core import colours
from zfxl.analyses.core.findings import Panel, Panels
from zfxl.report.drawing import text
from zfxl.report.drawing.letters import BOLD
from zfxl.report.drawing.plots import Plot
from zfxl.report.drawing.text import HEADINGS, RIGHT, SMALL, Style, Text

#: In points.
WIDTH, HEIGHT, _MARK = 160, 100, 28
_ACROSS = 3
_TITLE = Style(8.5, BOLD, colours.NAVY)


def flowables(panels: Panels, width: float) -> Iterator[Any]:
    yield Text(panels.title, HEADINGS[2])
    yield Text(panels.note, SMALL._replace(after=4, keeps_with_next=True))
    every = list(panels.by_name.values())
    for start in range(0, len(every), _ACROSS):
        yield _Row(every[start : start + _ACROSS], width)


def draw(canvas: Any, panel: Panel, width: float) -> None:
    plot = Plot(panel.chart, width, HEIGHT)
    plot.canv = canvas
    plot.draw_small()
    text.put(canvas, 0, HEIGHT - 11, text.fitted(panel.chart.title, _TITLE, width - _MARK - 8), _TITLE)
    if panel.mark:
        style = _TITLE._replace(colour=colours.STATES[panel.state].text, align=RIGHT)
        text.put(canvas, width - 8, HEIGHT - 11, panel.mark, style)


class _Row(Flowable):  # type: ignore[misc]
    def __init__(self, panels: list[Panel], width: float) -> None:
        super().__init__()
        self._panels, self.width, self.height = panels, width, HEIGHT

    def draw(self) -> None:
        each = self.width / _ACROSS
        for at, panel in enumerate(self._panels):
            self.canv.saveState()
            self.canv.translate(at * each, 0)
            draw(self.canv, panel, each)
            self.canv.restoreState()
