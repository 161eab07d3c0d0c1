"""The first page, which is the one that is signed."""

import io
from collections.abc import Sequence
from itertools import accumulate, zip_longest
from typing import Any

from reportlab.platypus import Image, PageBreak, Spacer

from zfxl.analyses.core import colours, display
from zfxl.report.drawing import signatures, tables, text
from zfxl.report.drawing.letters import BOLD
from zfxl.report.drawing.plots import Plot
from zfxl.report.drawing.text import BODY, CENTRE, HEADINGS, LABEL, RIGHT, SMALL, Style, Text
from zfxl.report.parts import Content, Grid, Line, Words

#: In points.
_LOGO, _LABELS, _VERDICT, _GAP, _NOTE = (150, 42), 84, 132, 7, 20
_SHORTEST_CHART, _TALLEST_CHART = 190, 330
#: A caution takes at least a line, of this many letters.
_CAUTION_LINE, _MOST_CAUTION_LETTERS = 100, 1100
_CONTINUED = HEADINGS[2]._replace(keeps_with_next=False)
_ALL = ((0, 0), (-1, -1))
_RULED = ("LINEBELOW", *_ALL, 0.4, colours.RULE)


def draw(content: Content, logo: bytes | None, width: float, height: float) -> list[Any]:
    """A table or a chart takes the room that the text leaves. What does not fit follows the signatures."""
    cautions, further_cautions = _cautions(content, width)
    above = [_heading(content, logo, width), *_identification(content, width), _banner(content, width)]
    above = _spaced([*above, *cautions, *_results(content.summary, width)])
    described = _spaced(_described(content.description, width))
    signing = [signatures.draw(content, width, _LABELS)] if content.signers else []
    room = height - sum(item.wrap(width, height)[1] for item in (*above, *described, *signing)) - 22
    if content.table:
        first_rows, rest = _divided(content.table, width, room)
        page = [*above, *first_rows, *described, *signing]
        return [*page, *([PageBreak()] if room > 0 else []), *further_cautions, *rest]
    if room < (_SHORTEST_CHART if content.chart else 0):
        chart = [Plot(content.chart, width, _TALLEST_CHART)] if content.chart else []
        return [*above, *described, *signing, *further_cautions, *chart]
    chart = [Plot(content.chart, width, min(room, _TALLEST_CHART))] if content.chart else []
    spare = max(room - _TALLEST_CHART, 0) + 6 if chart else min(room, 30)
    return [*above, *described, *chart, Spacer(0, spare), *signing, PageBreak(), *further_cautions]


def _spaced(blocks: Sequence[Any]) -> list[Any]:
    return [item for block in blocks for item in (block, Spacer(0, _GAP))]


def _divided(grid: Grid, width: float, room: float) -> tuple[list[Any], list[Any]]:
    """The rows that fit in the room, and the rest."""
    table = tables.bare(grid, width)
    if table.wrap(width, room)[1] <= room:
        return _spaced([table]), []
    first, rest = table.split(width, room - _NOTE) or (None, table)
    note = Text(f"The table has {len(grid.rows)} rows, and continues after this page.", SMALL)
    return _spaced([first, note] if first else []), [Text(f"{grid.title}, continued", _CONTINUED), rest]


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


def _identification(content: Content, width: float) -> list[Any]:
    """In two columns, and below them what was tested."""
    cells = [(Text(line.label, LABEL), Text(line.words)) for line in content.identification]
    pairs = [[*left, *right] for left, right in zip_longest(cells[::2], cells[1::2], fillvalue=("", ""))]
    wide = [[Text(line.label, LABEL), Text(line.words), "", ""] for line in content.test]
    spans = [("SPAN", (1, row), (3, row)) for row in range(len(pairs), len(pairs) + len(wide))]
    return [tables.plain([*pairs, *wide], (_LABELS, width / 2 - _LABELS) * 2, *spans)] if pairs or wide else []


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


def _cautions(content: Content, width: float) -> tuple[list[Any], list[Any]]:
    """Those for this page, and any that would crowd out the rest of it."""
    lines = [Line("Caution", words) for words in content.cautions]
    lengths = accumulate(max(len(line.words.text), _CAUTION_LINE) for line in lines)
    fitting = max(sum(length <= _MOST_CAUTION_LETTERS for length in lengths), 1)
    here, further = lines[:fitting], lines[fitting:]
    if further:
        here.append(Line("Caution", Words(f"After this page: {display.counted(len(further), 'further caution')}.")))
    if content.unfinished:
        here.append(Line("Not finished", Words(content.unfinished)))
    return _shaded(here, width), [Text("Further cautions", _CONTINUED), *_shaded(further, width)] if further else []


def _shaded(lines: Sequence[Line], width: float) -> list[Any]:
    shade = colours.STATES["caution"]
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
