"""The first page, which is the one that is signed."""

import io
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from reportlab.platypus import Image, PageBreak, Spacer

from zfxl.analyses.core import colours
from zfxl.report.drawing import tables, text
from zfxl.report.drawing.letters import BOLD
from zfxl.report.drawing.plots import Plot
from zfxl.report.drawing.text import BODY, CENTRE, LABEL, RIGHT, SMALL, Style, Text
from zfxl.report.parts import Content, Line, Words

#: In points.
_LOGO, _LABELS, _VERDICT, _GAP = (150, 42), 76, 132, 7
_SHORTEST_CHART, _TALLEST_CHART = 190, 330
_ALL = ((0, 0), (-1, -1))
_RULED = ("LINEBELOW", *_ALL, 0.4, colours.RULE)


def draw(content: Content, logo: bytes | None, width: float, height: float) -> list[Any]:
    """The chart takes the room that the text leaves. If that is too little, it follows the signatures."""
    above = [_heading(content, logo, width), *_identification(content.identification, width), _banner(content, width)]
    above += [*_cautions(content, width), *_results(content.summary, width), *_described(content.description, width)]
    above = [item for block in above for item in (block, Spacer(0, _GAP))]
    signing = _signatures(content, width)
    room = height - sum(item.wrap(width, height)[1] for item in (*above, signing)) - 22
    if content.chart and room < _SHORTEST_CHART:
        return [*above, signing, Plot(content.chart, width, _TALLEST_CHART)]
    chart = [Plot(content.chart, width, min(room, _TALLEST_CHART))] if content.chart else []
    spare = room - _TALLEST_CHART if chart else min(room, 30)
    return [*above, *chart, Spacer(0, max(spare, 0) + (6 if chart else 0)), signing, PageBreak()]


def _heading(content: Content, logo: bytes | None, width: float) -> Any:
    words = [Text(content.company, Style(11, BOLD, colours.GREY)), Text(content.title, Style(18, BOLD, colours.NAVY))]
    picture = Image(io.BytesIO(logo), *_LOGO, kind="proportional") if logo else ""
    beside = _LOGO[0] + 10 if logo else 10
    return tables.plain(
        [[words, picture]],
        (width - beside, beside),
        ("VALIGN", *_ALL, "BOTTOM"),
        ("ALIGN", *_ALL, "RIGHT"),
        *((f"{side}PADDING", *_ALL, points) for side, points in (("LEFT", 0), ("RIGHT", 0), ("BOTTOM", 6))),
        ("LINEBELOW", *_ALL, 1.2, colours.NAVY),
    )


def _identification(lines: Sequence[Line], width: float) -> list[Any]:
    cells = [(Text(line.label, LABEL), Text(line.words)) for line in lines]
    rows = [[*left, *right] for left, right in zip_longest(cells[::2], cells[1::2], fillvalue=("", ""))]
    return [tables.plain(rows, (_LABELS, width / 2 - _LABELS) * 2)] if rows else []


def _banner(content: Content, width: float) -> Any:
    shade = colours.STATES[content.state]
    size = min(22, 22 * (_VERDICT - 18) / text.width(content.headline.text, Style(22, BOLD)))
    verdict = [
        Text(content.headline, Style(size, BOLD, shade.text, CENTRE)),
        Text(content.caption, Style(8.5, BOLD, shade.text, CENTRE)),
    ]
    return tables.plain(
        [[verdict, Text(content.statement, Style(11, BOLD, shade.text))]],
        (_VERDICT, width - _VERDICT),
        ("BACKGROUND", *_ALL, shade.fill),
        ("BOX", *_ALL, 0.8, shade.text),
        ("VALIGN", *_ALL, "MIDDLE"),
        *((f"{side}PADDING", *_ALL, 7) for side in ("TOP", "BOTTOM", "RIGHT")),
    )


def _cautions(content: Content, width: float) -> list[Any]:
    shade = colours.STATES["caution"]
    lines = [Line("Caution", words) for words in content.cautions]
    if content.unfinished:
        lines.append(Line("Not finished", Words(content.unfinished)))
    label, words = LABEL._replace(colour=shade.text), BODY._replace(colour=shade.text)
    rows = [[Text(line.label, label), Text(line.words, words)] for line in lines]
    return [tables.plain(rows, (_LABELS, width - _LABELS), ("BACKGROUND", *_ALL, shade.fill))] if rows else []


def _results(lines: Sequence[Line], width: float) -> list[Any]:
    """In two columns, the headline first."""
    styles = [BODY._replace(font=BOLD), *[BODY] * len(lines)]
    cells = [
        (Text(line.label, style), Text(line.words, style._replace(align=RIGHT)))
        for line, style in zip(lines, styles, strict=False)
    ]
    each = (width - 16) / 2
    value = min(10 + max((text.width(line.words.text, styles[0]) for line in lines), default=0), each / 2)
    rows = [[*left, "", *right] for left, right in zip_longest(cells[::2], cells[1::2], fillvalue=("", ""))]
    rules = [("LINEBELOW", (left, 0), (left + 1, -1), 0.4, colours.RULE) for left in (0, 3)]
    return [tables.plain(rows, (each - value, value, 16, each - value, value), *rules)] if rows else []


def _described(lines: Sequence[Line], width: float) -> list[Any]:
    rows = [[Text(line.label, LABEL._replace(size=9)), Text(line.words, Style(9))] for line in lines]
    return [tables.plain(rows, (_LABELS, width - _LABELS), _RULED)] if rows else []


def _signatures(content: Content, width: float) -> Any:
    """A report that is not for signing has no lines to sign on."""
    if content.mark.text:
        said = f"This report is marked {content.mark.text}, and is not for signing."
        return tables.plain([[Text(said, LABEL._replace(align=CENTRE))]], (width,))
    rows: list[list[Any]] = [
        ["", *(Text(heading, SMALL) for heading in ("Name", "Signature", "Date"))],
        [Text("Prepared by", LABEL), Text(content.author), "", Text(content.date)],
        [Text("Approved by", LABEL), "", "", ""],
    ]
    rest = width - _LABELS
    return tables.plain(
        rows,
        (_LABELS, 0.38 * rest, 0.42 * rest, 0.2 * rest),
        ("TOPPADDING", (0, 1), (-1, -1), 12),
        ("VALIGN", *_ALL, "BOTTOM"),
        ("LINEBELOW", (1, 1), (-1, -1), 0.6, colours.GREY),
        splitByRow=0,
    )
