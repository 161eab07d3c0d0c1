"""The whole document, with what every page carries."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, CondPageBreak, Frame, PageTemplate

from zfxl.analyses.core import colours
from zfxl.analyses.core.charts import Chart
from zfxl.report.drawing import letters, summary, tables, text
from zfxl.report.drawing.letters import BOLD, REGULAR
from zfxl.report.drawing.plots import Plot
from zfxl.report.drawing.text import CENTRE, HEADINGS, PROSE, RIGHT, SMALL, Style, Text
from zfxl.report.paper import SIZES, Paper
from zfxl.report.parts import Block, Content, Grid, Heading, Words

#: In points.
_SIDE, _TOP, _BOTTOM, _CHART = 50, 46, 52, 290


def draw(content: Content, paper: Paper, logo: bytes | None) -> bytes:
    letters.available()
    buffer, (across, down) = io.BytesIO(), SIZES[paper]
    width, height = across - 2 * _SIDE, down - _TOP - _BOTTOM
    frame = Frame(_SIDE, _BOTTOM, width, height, 0, 0, 0, 0)
    document = BaseDocTemplate(
        buffer,
        pagesize=(across, down),
        pageTemplates=[PageTemplate(frames=[frame], onPage=partial(_watermark, content.mark))],
        title=content.title,
        author=letters.printable(content.company.text),
        subject=f"Fingerprint {content.fingerprint.text}",
        creator="zfxl",
        lang="en",
        initialFontName=REGULAR,
    )
    following = zip(content.blocks, [*content.blocks[1:], None], strict=True)
    story = [item for block, after in following for item in _flowables(block, after, width)]
    document.build([*summary.draw(content, logo, width, height), *story], canvasmaker=partial(_Numbered, content))
    return buffer.getvalue()


def _flowables(block: Block, after: Block | None, width: float) -> Iterator[Any]:
    if isinstance(block, Heading) and isinstance(after, Grid):
        yield CondPageBreak(tables.room_to_start(after) + 40)
        yield Text(block.text, HEADINGS[block.level]._replace(keeps_with_next=False))
    elif isinstance(block, Heading):
        yield Text(block.text, HEADINGS[block.level])
    elif isinstance(block, Grid):
        yield from tables.draw(block, width)
    else:
        yield Plot(block, width, _CHART) if isinstance(block, Chart) else Text(block, PROSE._replace(before=3))


def _watermark(mark: Words, canvas: Any, document: Any) -> None:
    canvas.saveState()
    canvas.translate(*(length / 2 for length in document.pagesize))
    canvas.rotate(50)
    text.put(canvas, 0, -40, mark, Style(130, BOLD, "#ECECEC", CENTRE))
    canvas.restoreState()


class _Numbered(Canvas):  # type: ignore[misc]
    """Keeps the pages open until their number is known."""

    def __init__(self, content: Content, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._content = content
        self._open_pages: list[dict[str, Any]] = []

    def showPage(self) -> None:
        self._open_pages.append(dict(vars(self)))
        self._startPage()

    def save(self) -> None:
        for number, page in enumerate(self._open_pages, 1):
            self.__dict__.update(page)
            self._margins(number, len(self._open_pages))
            super().showPage()
        super().save()

    def _margins(self, number: int, count: int) -> None:
        content, (across, down) = self._content, self._pagesize
        top, right = down - 32, across - _SIDE
        if number > 1:
            text.put(self, _SIDE, top, content.title, SMALL)
        if content.mark.text:
            text.put(self, right, top, content.mark, Style(11, BOLD, colours.VERMILION, RIGHT))
        self.setStrokeColor(colours.RULE)
        self.setLineWidth(0.5)
        self.line(_SIDE, 45, right, 45)
        x = float(_SIDE)
        for label, words in (("Fingerprint ", content.fingerprint), ("Report number ", content.number)):
            if words.text:
                text.put(self, x, 34, label, SMALL)
                text.put(self, x + text.width(label, SMALL), 34, words, SMALL._replace(font=BOLD))
                x += text.width(label + words.text, SMALL) + 22
        text.put(self, _SIDE, 23, content.footer, SMALL)
        text.put(self, right, 23, f"Page {number} of {count}", SMALL._replace(align=RIGHT))
