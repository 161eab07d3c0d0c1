"""Tables, with their columns fitted to their contents."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from reportlab.platypus import CondPageBreak, Table

from zfxl.analyses.core import colours
from zfxl.report.drawing import letters, text
from zfxl.report.drawing.letters import BOLD, REGULAR
from zfxl.report.drawing.text import CENTRE, HEADINGS, LEFT, RIGHT, SMALL, Style, Text
from zfxl.report.parts import Grid, Words

_CELL, _HEADING = Style(9), Style(8.5, BOLD, "#FFFFFF")
#: In points.
_PADDING, _GAP, _ROW, _WIDEST_NAME, _CLOSING = 4, 10, 15, 170, 100
_SHORTEST_FOLDED, _MOST_FOLDS, _KEPT_WHOLE = 7, 5, 14
#: The last rows of a table stay together, up to so many rows and letters. From `_PHRASE` letters a cell is a phrase.
_LAST_ROWS, _LAST_LETTERS, _PHRASE = 8, 240, 20
_NUMERIC = re.compile(r"[-−+\d.,%E\xa0–]*")
_EMPTY = Words("")


def plain(rows: Sequence[Sequence[Any]], widths: Sequence[float], *commands: tuple[Any, ...], **options: Any) -> Any:
    everywhere = ((0, 0), (-1, -1))
    base = [
        ("FONTNAME", *everywhere, REGULAR),
        ("VALIGN", *everywhere, "TOP"),
        *((f"{side}PADDING", *everywhere, _PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *everywhere, 2) for side in ("TOP", "BOTTOM")),
    ]
    return Table(rows, widths, style=[*base, *commands], hAlign="LEFT", **options)


def draw(grid: Grid, room: float, closing: Sequence[Any] = ()) -> list[Any]:
    """The note and the `closing` paragraphs are never parted from the last rows."""
    if not grid.rows:
        return []
    title = Text(grid.title, HEADINGS[2]._replace(keeps_with_next=False))
    note = Text(grid.note, SMALL._replace(before=2, after=5))
    below = plain([[[note, *closing]]], (room,), *((f"{side}PADDING", (0, 0), (0, 0), 0) for side in ("LEFT", "RIGHT")))
    return [CondPageBreak(room_to_start(grid, closing)), title, bare(grid, room, below)]


def bare(grid: Grid, room: float, below: Any = None) -> Any:
    """Without its title. `below` may be wider than the table."""
    columns = list(zip(*grid.rows, strict=True))
    headings = grid.headings or [""] * len(columns)
    least = [_least_width(heading, cells) for heading, cells in zip(headings, columns, strict=True)]
    folds = min(int((room + _GAP) / (sum(least) + _GAP)), len(grid.rows) // _SHORTEST_FOLDED, _MOST_FOLDS)
    folds = max(folds, 1) if grid.folds and grid.headings and grid.chosen is None and not grid.states else 1
    each = (room - _GAP * (folds - 1)) / folds
    is_narrow = len(columns) < 4 and folds == 1
    widths = _shared_out(least, min(each, max(sum(least), 0.6 * room)) if is_narrow else each)
    if grid.is_wide:
        widths = [*least[:-1], room - sum(least[:-1])]
    aligns = [LEFT, *map(_alignment, columns[1:])]
    # A number must not run into a phrase that follows it.
    aligns = [CENTRE if pair == (RIGHT, LEFT) else pair[0] for pair in pairwise([*aligns, CENTRE])]
    if not grid.headings:
        aligns[-1] = RIGHT
    lines = math.ceil(len(grid.rows) / folds)
    return _table(grid, [*widths, _GAP] * folds, aligns, folds, lines, below)


def room_to_start(grid: Grid, closing: Sequence[Any] = ()) -> float:
    """A short table is not divided between pages."""
    lines = min(len(grid.rows), _KEPT_WHOLE) + (1 if grid.note else 0)
    return 36 + (36 if grid.headings else 0) + _ROW * lines + (_CLOSING if closing else 0)


def _table(grid: Grid, widths: Sequence[float], aligns: Sequence[int], folds: int, lines: int, below: Any) -> Any:
    def cells(row: Sequence[Words], style: Style) -> list[Any]:
        texts = zip(row, aligns, strict=True)
        return [*(Text(words, style._replace(align=align)) if words.text else "" for words, align in texts), ""]

    def line(number: int) -> list[Any]:
        numbers = range(number, lines * folds, lines)
        rows = (grid.rows[n] if n < len(grid.rows) else [_EMPTY] * len(aligns) for n in numbers)
        style = _CELL._replace(font=BOLD) if number == grid.chosen else _CELL
        drawn = [cell for row in rows for cell in cells(row, style)][:-1]
        if grid.states:
            colour = colours.STATES[grid.states[number]].text
            drawn[-1] = Text(grid.rows[number][-1], Style(_CELL.size, BOLD, colour, CENTRE))
        return drawn

    top = [(cells(list(map(Words, grid.headings)), _HEADING) * folds)[:-1]] if grid.headings else []
    rows = [*top, *map(line, range(lines))]
    commands: list[tuple[Any, ...]] = []
    for left in range(0, len(widths), len(aligns) + 1):
        right = left + len(aligns) - 1
        commands.append(("LINEBELOW", (left, 0), (right, len(rows) - 1), 0.4, colours.RULE))
        if top:
            commands.append(("BACKGROUND", (left, 0), (right, 0), colours.NAVY))
    if top:
        commands.append(("VALIGN", (0, 0), (-1, 0), "BOTTOM"))
    if grid.chosen is not None:
        row = grid.chosen + len(top)
        commands.append(("BACKGROUND", (0, row), (-1, row), colours.STATES["result"].fill))
    for row, state in enumerate(grid.states, len(top)):
        commands.append(("BACKGROUND", (-1, row), (-1, row), colours.STATES[state].fill))
    if below:
        commands += [
            ("NOSPLIT", (0, len(rows) - min(_last_rows(grid), lines)), (0, -1)),
            ("LEFTPADDING", (0, -1), (0, -1), 0),
        ]
        rows.append([below, *[""] * (len(widths) - 2)])
    return plain(rows, widths[:-1], *commands, repeatRows=len(top))


def _last_rows(grid: Grid) -> int:
    """How many stay together. Rows with long names are fewer, or they might not fit on one page."""
    longest = max(len(letters.printable(cell.text)) for row in grid.rows for cell in row)
    return min(max(_LAST_LETTERS // max(longest, 1), 1), _LAST_ROWS)


def are_numbers(cells: Sequence[Words]) -> bool:
    return all(_NUMERIC.fullmatch(cell.text) for cell in cells)


def _alignment(cells: Sequence[Words]) -> int:
    if are_numbers(cells):
        return RIGHT
    return CENTRE if max(len(cell.text) for cell in cells) < _PHRASE else LEFT


def _least_width(heading: str, cells: Sequence[Words]) -> float:
    """A heading may take three lines, and a long name as many as it needs."""
    words = [text.width(word, _HEADING) for word in heading.split()]
    longest = max(text.width(cell.text, _CELL._replace(font=BOLD)) for cell in cells)
    return 2 * _PADDING + 1 + max(*words, sum(words) / 2.4, min(longest, _WIDEST_NAME * (1 if heading else 2)), 10)


def _shared_out(least: Sequence[float], room: float) -> list[float]:
    """Spare room goes to every column. Missing room is taken from the widest, so that numbers stay on one line."""
    if sum(least) <= room:
        return [width + (room - sum(least)) / len(least) for width in least]
    cap = max(least)
    while sum(min(width, cap) for width in least) > room:
        cap -= 1
    return [min(width, cap) for width in least]
