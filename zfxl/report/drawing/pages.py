"""The whole document, with what every page carries."""

import io
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Frame,
    KeepTogether,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
)

from zfxl.analyses.core import colours
from zfxl.analyses.core.charts import Chart
from zfxl.analyses.core.findings import Panels
from zfxl.common import progress
from zfxl.report.drawing import diagram, letters, panels, summary, tables, text
from zfxl.report.drawing.letters import BOLD, REGULAR
from zfxl.report.drawing.plots import Plot
from zfxl.report.drawing.signatures import Field
from zfxl.report.drawing.text import CENTRE, HEADINGS, PROSE, RIGHT, SMALL, Style, Text
from zfxl.report.paper import SIZES, Paper
from zfxl.report.parts import Block, Content, Diagram, Grid, Heading, Words

#: In points.
_SIDE, _TOP, _BOTTOM, _CHART = 50, 46, 52, 290
#: Of a closing section that follows prose: so many headings and paragraphs go on the last page together.
_LAST_BLOCKS = 7


class Drawn(NamedTuple):
    pdf: bytes
    fields: list[Field]


def draw(content: Content, paper: Paper, logo: bytes | None) -> Drawn:
    letters.available()
    buffer, (across, down) = io.BytesIO(), SIZES[paper]
    width, height = across - 2 * _SIDE, down - _TOP - _BOTTOM
    frame, sections = Frame(_SIDE, _BOTTOM, width, height, 0, 0, 0, 0), [content, *content.appendices]
    document = BaseDocTemplate(
        buffer,
        pagesize=(across, down),
        pageTemplates=[PageTemplate(each.section, [frame], onPage=partial(_begin, each)) for each in sections],
        title=content.title,
        author=letters.printable(content.company.text),
        subject=f"Fingerprint {content.fingerprint.text}",
        creator="zfxl",
        lang="en",
        initialFontName=REGULAR,
    )
    story = _section(content, logo, width, height)
    for appendix in progress.each("Laying out the evidence", content.appendices):
        story += [NextPageTemplate(appendix.section), PageBreak(), *_section(appendix, None, width, height)]
    fields: list[Field] = []
    document.build(story, canvasmaker=partial(_Numbered, content, fields))
    progress.say("")
    return Drawn(buffer.getvalue(), fields)


def _section(content: Content, logo: bytes | None, width: float, height: float) -> list[Any]:
    first = summary.draw(content, logo, width, height)
    if content.blocks or content.closing:
        return [*first, *_following(content, width)]
    return first[:-1] if isinstance(first[-1], PageBreak) else first


def _following(content: Content, width: float) -> list[Any]:
    """What follows the page that is signed. The last page always has more than the closing paragraph."""
    if content.blocks and isinstance(content.blocks[-1], Grid):
        return list(_flowables(content.blocks, width, list(_flowables(content.closing, width))))
    blocks = [*content.blocks, *content.closing]
    return [*_flowables(blocks[:-_LAST_BLOCKS], width), KeepTogether(list(_flowables(blocks[-_LAST_BLOCKS:], width)))]


def _flowables(blocks: Sequence[Block], width: float, closing: Sequence[Any] = ()) -> Iterator[Any]:
    """The `closing` stays with the last rows of the last block, which is then a table."""
    for block, after in zip(blocks, [*blocks[1:], None], strict=False):
        if isinstance(block, Heading) and isinstance(after, Grid):
            yield CondPageBreak(tables.room_to_start(after, closing if after is blocks[-1] else ()) + 40)
            yield Text(block.text, HEADINGS[block.level]._replace(keeps_with_next=False))
        elif isinstance(block, Heading):
            yield Text(block.text, HEADINGS[block.level])
        elif isinstance(block, Grid):
            yield from tables.draw(block, width, closing if after is None else ())
        elif isinstance(block, Diagram):
            yield from diagram.flowables(block, width)
        elif isinstance(block, Panels):
            yield from panels.flowables(block, width)
        else:
            yield Plot(block, width, _CHART) if isinstance(block, Chart) else Text(block, PROSE._replace(before=3))


def _begin(section: Content, canvas: Any, document: Any) -> None:
    progress.say(f"Drawing page {canvas.getPageNumber()}")
    canvas.current = section
    canvas.saveState()
    canvas.translate(*(length / 2 for length in document.pagesize))
    canvas.rotate(50)
    canvas.put_the_mark(0, -40, Style(130, BOLD, "#ECECEC", CENTRE))
    canvas.restoreState()


class _Numbered(Canvas):  # type: ignore[misc]
    """Keeps the pages open until their number is known."""

    def __init__(self, report: Content, fields: list[Field], *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        #: The report or the appendix that is being drawn, and what starts the names of its parts.
        self.current, self.section = report, ""
        self._report, self.fields = report, fields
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

    def put_the_mark(self, x: float, y: float, style: Style) -> None:
        """The report's own mark is on every page. Otherwise an appendix may have one."""
        marked = self._report if self._report.mark.text else self.current
        self.section = marked.section
        if marked.mark.text:
            text.put(self, x, y, marked.mark, style)
        self.section = self.current.section

    def _margins(self, number: int, count: int) -> None:
        report, current, (across, down) = self._report, self.current, self._pagesize
        top, right = down - 32, across - _SIDE
        if current.section:
            self._labelled(
                _SIDE, top, f"{text.fitted(current.company.text, SMALL, 250)}, fingerprint ", current.fingerprint
            )
        elif number > 1:
            text.put(self, _SIDE, top, text.fitted(report.title, SMALL, 400), SMALL)
        self.put_the_mark(right, top, Style(11, BOLD, colours.VERMILION, RIGHT))
        self.section = ""
        self.setStrokeColor(colours.RULE)
        self.setLineWidth(0.5)
        self.line(_SIDE, 45, right, 45)
        x = float(_SIDE)
        for label, words in (("Fingerprint ", report.fingerprint), ("Report number ", report.number)):
            if words.text:
                self._labelled(x, 34, label, words)
                x += text.width(label + words.text, SMALL) + 22
        text.put(self, _SIDE, 23, report.footer, SMALL)
        # Verification takes whatever is drawn after this for an addition.
        text.put(self, right, 23, f"Page {number} of {count}", SMALL._replace(align=RIGHT))

    def _labelled(self, x: float, y: float, label: str, words: Words) -> None:
        text.put(self, x, y, label, SMALL)
        text.put(self, x + text.width(label, SMALL), y, words, SMALL._replace(font=BOLD))
