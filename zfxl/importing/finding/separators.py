"""Chooses the separator of a text file by the shape of the table that it gives, whichever analysis is chosen."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from zfxl.importing.finding import heading_row, other_rows
from zfxl.importing.grid import Grid, lower_part
from zfxl.importing.opening.text_files import BY_SPACES
from zfxl.importing.questions import Options
from zfxl.importing.words import contents


class _Badness(NamedTuple):
    """These are compared field by field, and the least is the best."""

    is_wrongly_split: bool
    #: As when tabs were typed to line columns up, or commas are decimal separators.
    has_too_many_columns: bool
    #: Names may contain spaces, so any other separator is surer.
    is_split_by_spaces: bool
    minus_share_of_numbers: float
    minus_width: int


def choose(grids: Mapping[str, Grid], options: Options) -> str:
    return min(grids, key=lambda separator: _badness(grids[separator], options))


def _badness(grid: Grid, options: Options) -> _Badness:
    line = heading_row.line_of(grid, options)
    headings = [contents.text_of(cell) for cell in grid.rows.get(line, ())]
    below = [row for number, row in grid.rows.items() if number > line and not other_rows.is_trimming(row)]
    rows = lower_part(below)
    cells = [(at, text) for row in below for at, text in enumerate(map(contents.text_of, row)) if text]
    texts, width = [text for _, text in cells], max(map(len, [headings, *rows]))
    by_spaces = grid.separator in BY_SPACES
    is_askew = len(headings) not in (0, *map(len, below[:1])) if by_spaces else len(headings) == 1 < width
    is_one_column = width == 1 or (len(below) > 2 and all(len(row) == 1 for row in rows))
    has_gaps = grid.separator == "\t" and bool(line) and any(not any(headings[at : at + 1]) for at, _ in cells if at)
    return _Badness(
        is_askew or (is_one_column and _holds_columns(texts, headings, options)),
        has_gaps or grid.separator == options.decimal_mark,
        by_spaces,
        -sum(contents.number_in(text) is not None for text in texts) / max(len(texts), 1),
        -width,
    )


def _holds_columns(texts: list[str], headings: list[str], options: Options) -> bool:
    """Whether a lone column is really several. "300,1" is taken for one number only on evidence."""
    parted = [text for text in texts if re.search("[,;| ]", text)]
    if 2 * len(parted) <= len(texts):
        return False
    if any(contents.number_in(text) is None for text in parted[:3]):
        return True
    has_commas = all("," in text for text in texts) and options.decimal_mark != ","
    return has_commas and (not headings or bool(re.search(r",\S", headings[0])))
