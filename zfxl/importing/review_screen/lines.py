"""The two lists on the review screen: the file's rows as they were split, and the use of each column."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice

from zfxl.common import wording
from zfxl.importing.grid import Grid
from zfxl.importing.questions import Answer, Choice
from zfxl.importing.recognising.matching import Match
from zfxl.importing.review_screen.screen import GridRow, Line
from zfxl.importing.reviewing.accounting import Leftover
from zfxl.importing.words import contents

NOT_USED, POOLED, UNANSWERED = "Not used", "Not used: pool all rows", "Answer needed"
HEADINGS, DATA = "Headings", "Data"
THE_REST = Choice("Not used, and neither is any other column that is to be confirmed", Answer("ignore-rest", ""))
_FIRST_VALUES, _LONGEST_VALUE, _FIRST_ROWS = 3, 24, 30


def of_the_grid(grid: Grid, heading_line: int, skipped: Mapping[int, str] | None) -> list[GridRow]:
    """The first rows, and the first of those that are left out further down. `skipped` is None until they are known."""
    below = (line for line in grid.rows if line > heading_line)
    left_out = sorted(line for line in skipped or () if line > heading_line)[:_FIRST_ROWS]
    lines = {*(line for line in grid.rows if line <= heading_line), *islice(below, _FIRST_ROWS), *left_out}

    def role(line: int) -> str:
        if line == heading_line:
            return HEADINGS
        if skipped is None:
            return "" if line > heading_line else "Left out: above the headings"
        return f"Left out: {skipped[line]}" if line in skipped else DATA

    cells = {line: [_shortened(contents.text_of(cell)) for cell in grid.rows[line]] for line in sorted(lines)}
    return [GridRow(line, role(line), row) for line, row in cells.items()]


def of_a_column(found: Match, at: int, uses: Mapping[str, str] | None, leftover: Leftover | None) -> Line:
    """`uses` has the label of each that it could have, and is None until an analysis is chosen."""
    title = found.heading(at).text or wording.capitalised(found.title(at))
    first_values = ", ".join(map(_shortened, found.texts(at)[:_FIRST_VALUES]))
    if uses is None:
        return Line(title, first_values, "", (), at=at)
    leftover, reference = leftover or Leftover(at, ""), found.reference(at)
    is_grouping = not leftover.is_plain or at in found.settled
    unused = Choice(POOLED if leftover.selections and is_grouping else NOT_USED, Answer("ignore", reference))
    own = [Choice(label, Answer("column", f"{name}={reference}")) for name, label in uses.items()]
    if (question := leftover.question) is None:
        use = uses.get(found.uses[at], found.uses[at]) if at in found.uses else unused.label
        return Line(title, first_values, use, [*own, unused, *leftover.selections], leftover.reason, at=at)
    first: Sequence[Choice] = [unused, THE_REST] if leftover.is_plain else question.choices
    choices = {choice.answer: choice for choice in (*first, *question.choices, *own, unused)}
    remark = f"to be confirmed: {leftover.reason}" if leftover.is_plain else leftover.reason
    return Line(title, first_values, UNANSWERED, list(choices.values()), remark, question.text, True, at)


def _shortened(text: str) -> str:
    text = re.sub(r"(?<=\.[0-9]{6})[0-9]+$", "…", text.removesuffix(" 00:00:00"))
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 1] + "…"
