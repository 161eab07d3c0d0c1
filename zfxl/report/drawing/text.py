"""Text on a page. It is always plain text, and is marked with the part of the report that it belongs to."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph

from zfxl.analyses.core import colours, display
from zfxl.report.drawing import letters
from zfxl.report.drawing.letters import BOLD, REGULAR
from zfxl.report.parts import Words
from zfxl.report.pdf.operations import TAG

LEFT, CENTRE, RIGHT = 0, 1, 2
#: In points, and in letters. Only a damaged workbook or attachment has a longer text.
_TALLEST, _LONGEST = 400, 6000
_BEFORE_A_UNIT = re.compile(r"(?<=[0-9]) (?=(?:h|°C|eV|FIT|V|N|mm|km)\b)")


class Style(NamedTuple):
    size: float = 9.5
    font: str = REGULAR
    colour: str = "#111111"
    align: int = LEFT
    before: float = 0
    after: float = 0
    keeps_with_next: bool = False


BODY = Style()
PROSE = Style(after=5)
LABEL = Style(font=BOLD, colour=colours.NAVY)
SMALL = Style(8.5, colour=colours.GREY)
HEADINGS = {
    1: Style(13, BOLD, colours.NAVY, before=14, after=4, keeps_with_next=True),
    2: Style(10.5, BOLD, colours.NAVY, before=7, after=3, keeps_with_next=True),
}


class Text(Paragraph):  # type: ignore[misc]
    def __init__(self, words: Words | str, style: Style = BODY) -> None:
        self._words = Words(words) if isinstance(words, str) else words
        self._set_in(style)

    def _set_in(self, style: Style) -> None:
        self._style = style
        unbroken = _BEFORE_A_UNIT.sub(
            "&nbsp;", escape(letters.printable(display.shortened(self._words.text, _LONGEST)))
        )
        super().__init__(unbroken, _paragraph_style(style))

    def wrap(self, room: float, height: float) -> tuple[float, float]:
        """A name whose letters are all printed as codes could be taller than the page."""
        size: tuple[float, float] = super().wrap(room, height)
        while size[1] > _TALLEST and self._style.size > 1:
            self._set_in(self._style._replace(size=0.8 * self._style.size))
            size = super().wrap(room, height)
        return size

    def split(self, *_: float) -> list[Any]:
        """Never, so that each marked text stays whole."""
        return []

    def draw(self) -> None:
        with marked(self.canv, self._words.part):
            super().draw()


@contextmanager
def marked(canvas: Any, part: str) -> Iterator[None]:
    canvas.addLiteral(f"{TAG}{canvas.section}{part} BMC")
    yield
    canvas.addLiteral("EMC")


def put(canvas: Any, x: float, y: float, words: Words | str, style: Style) -> None:
    """One line, from, around or up to `x`."""
    words = Words(words) if isinstance(words, str) else words
    canvas.setFont(style.font, style.size)
    canvas.setFillColor(style.colour)
    with marked(canvas, words.part):
        canvas.drawString(x - width(words.text, style) * style.align / 2, y, letters.printable(words.text))


def width(text: str, style: Style) -> float:
    return letters.width(text, style.font, style.size)


def fitted(text: str, style: Style, room: float) -> str:
    """Cut short if need be."""
    while len(text) > 2 and width(text, style) > room:
        text = text[: len(text) * 9 // 10 - 1] + "…"
    return text


@cache
def _paragraph_style(style: Style) -> Any:
    letters.available()
    return ParagraphStyle(
        "text",
        fontName=style.font,
        fontSize=style.size,
        leading=1.25 * style.size,
        textColor=style.colour,
        alignment=style.align,
        spaceBefore=style.before,
        spaceAfter=style.after,
        keepWithNext=style.keeps_with_next,
        bulletFontName=style.font,
    )
