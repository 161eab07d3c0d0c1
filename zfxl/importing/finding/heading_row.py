"""Finds the row of headings in one grid: by its words, or else as the row that stands over the data."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import compress, product, zip_longest
from typing import NamedTuple

from zfxl.importing.finding import other_rows
from zfxl.importing.grid import Grid, Row, lower_part
from zfxl.importing.opening.text_files import BY_SPACES
from zfxl.importing.questions import Options
from zfxl.importing.recognising.matching import Match, Pattern, match
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading

_MOST_ROWS_OF_HEADINGS = 2
_NUMBERED_NOTE = re.compile(r"[0-9]+[.)] [^\W\d]")
#: A row is like data if at least this proportion of its cells are of the same kind as those below.
_LIKE_DATA = 0.5


class Shortcomings(NamedTuple):
    """Matches are compared field by field, so the most serious comes first, and the least is the best."""

    #: Headings that the user gave and this row lacks.
    unknown_headings: int
    lacks_its_key_column: bool
    is_an_incomplete_last_resort: bool
    missing_columns: int
    is_a_last_resort: bool
    minus_columns_found: int


def find(grid: Grid, layouts: Sequence[Pattern], options: Options) -> Match:
    """The best match, though it may lack columns."""
    lines, rows = [0, *grid.rows], [(), *grid.rows.values()]
    likeness = list(map(_likeness_to_data(rows[1:]), rows))
    is_data, is_kept = [share >= _LIKE_DATA for share in likeness], [not other_rows.is_total(row) for row in rows]
    # Where nothing tells data from headings, a second row of headings would be a row of data that is lost.
    has_data = [any(is_data[index + 1 : index + 4]) for index in range(len(rows))]

    def matches(index: int) -> Iterator[Match]:
        """On that row alone, and joined to the row above it, for headings that take two rows."""
        below, candidates = list(compress(rows[index + 1 :], is_kept[index + 1 :])), [rows[index]]
        if index > 1 and lines[index - 1] == lines[index] - 1 and has_data[index] and _is_worded(rows[index]):
            candidates += [] if likeness[index - 1] else _joined(rows[index - 1], rows[index], grid.separator)
        return (match(layout, lines[index], row, below, options) for row in candidates for layout in layouts)

    if options.heading_row is not None:
        # A blank row stands for the last one before it.
        return min(matches(sum(line <= options.heading_row for line in lines) - 1), key=shortcomings)
    over_the_data, complete = _over_the_data(rows, likeness), []
    for index in (index for index in range(1, len(rows)) if min(likeness[index - 1 : index + 1]) < 1):
        named = [each for each in matches(index) if _are_headings(each, is_data[index])]
        found = min(named, key=shortcomings, default=None)
        is_in_the_notes = any(likeness) and index < over_the_data - _MOST_ROWS_OF_HEADINGS
        if found and not found.missing and not found.unknown and (found.numeric or not is_in_the_notes):
            if _data_follow(found) or any(found.layout.is_data(found, row) for row in found.below):
                return found
            if not is_in_the_notes:
                complete.append(found)
    plain = min(matches(over_the_data), key=shortcomings)
    return min([plain, *complete] if _is_worded(rows[over_the_data]) else [*complete, plain], key=shortcomings)


def shortcomings(found: Match) -> Shortcomings:
    layout, missing = found.layout, len(found.missing)
    return Shortcomings(
        unknown_headings=len(found.unknown),
        lacks_its_key_column=bool(layout.is_known_by) and layout.is_known_by not in found.positions,
        is_an_incomplete_last_resort=layout.is_last_resort and missing > 0 and not layout.is_known_by,
        missing_columns=missing,
        is_a_last_resort=layout.is_last_resort,
        minus_columns_found=-len(found.positions),
    )


def _over_the_data(rows: Sequence[Row], likeness: Sequence[float]) -> int:
    """The last row of words before the data, or 0. A numbered line among the notes is only half like data."""
    starts = (at for least in (1, _LIKE_DATA) for at in range(1, len(rows)) if min(likeness[at : at + 2]) >= least)
    above = range(1, next(starts, len(rows)))
    return max((at for at in above if likeness[at] < _LIKE_DATA and not other_rows.is_trimming(rows[at])), default=0)


def _is_worded(row: Row) -> bool:
    """Whether it may be a second row of headings. A first row of data with a mistyped number must not pass for one."""
    cells = [Heading(text) for cell in row if (text := contents.text_of(cell))]
    are_known = all(cell.aside or any(word.meanings - {"filler", "digits"} for word in cell.words) for cell in cells)
    has_entries = any(len(cell.text) < 2 or re.search(r"\d", cell.text.partition("(")[0]) for cell in cells)
    return (
        len(cells) > 1 and are_known and not has_entries and not all(contents.is_status_word(c.text) for c in cells[1:])
    )


def _joined(upper: Row, lower: Row, separator: str) -> list[Row]:
    """A title, which fills one cell, is no part of the headings."""
    texts = [[contents.text_of(cell) for cell in row] for row in (upper, lower)]
    is_in_line = separator not in BY_SPACES or len(upper) == len(lower)
    if sum(map(bool, texts[0])) < 2 or not is_in_line or other_rows.is_trimming(lower):
        return []
    pairs = list(zip_longest(*texts, fillvalue=""))
    return [[second or first for first, second in pairs], [" ".join(filter(None, pair)) for pair in pairs]]


def _likeness_to_data(rows: Sequence[Row]) -> Callable[[Row], float]:
    """How far a row is like those of the lower half: by its numbers and dates, or with none, by its outcomes."""

    def is_figure(text: str) -> bool:
        is_number = contents.is_numeric(text) and not _NUMBERED_NOTE.match(text)
        return is_number or contents.is_date(text) or (text != "" and contents.is_missing(text))

    # The last rows serve where long notes stand above a short table.
    for looks_so, lower in product((is_figure, contents.is_status_word), (lower_part(rows), rows[-3:])):
        columns = (list(filter(None, contents.texts_under(at, lower))) for at in range(max(map(len, lower), default=0)))
        if typed := [at for at, texts in enumerate(columns) if 2 * sum(map(looks_so, texts)) > len(texts)]:
            break

    unitless = [at for at in typed if not any(map(_has_a_unit, contents.texts_under(at, lower)))]

    def likeness(row: Row) -> float:
        filled = [text for at in typed for text in contents.texts_under(at, [row]) if text]
        # "168 h" and "500 h" over plain counts are headings.
        with_units = sum(_has_a_unit(text) for at in unitless for text in contents.texts_under(at, [row]))
        if with_units > 1 and all(contents.number_in(text) is None for text in filled):
            return 0.0
        return sum(map(looks_so, filled)) / max(len(filled), 1)

    return likeness


def _has_a_unit(text: str) -> bool:
    return text[:1].isdigit() and text[-1:].isalpha() and contents.is_numeric(text)


def _are_headings(found: Match, like_data: bool) -> bool:
    if found.layout.has_figures_as_headings:
        return bool(found.named)
    over_numbers = [found.heading(at) for at in found.numeric]
    if not found.named or any(_is_an_entry(heading.text) for heading in over_numbers):
        return False
    if not like_data or (len(found.named) > 1 and not found.below):
        return True
    # A heading such as 2025 may stand beside those of numbers.
    if named := [at for name, at in found.positions.items() if name in found.named and at in found.numeric]:
        return any(contents.is_numeric(text) for at in named for text in found.texts(at)[:3])
    # "Pass" may be a heading or a trial. A heading beside it settles that.
    return any(
        heading.has("id", "name", "part", "component", "item", "trial", "test")
        and not heading.has("digits")
        and heading.text not in found.texts(at)
        for at, heading in enumerate(found.headings)
    )


def _is_an_entry(text: str) -> bool:
    """Also "95 hours", but not "1000 cycles", which is a unit."""
    is_figure = contents.number_in(text) is not None or (contents.is_numeric(text) and not re.match(r"10+\D|1e", text))
    return is_figure or (text != "" and contents.is_missing(text))


def _data_follow(found: Match) -> bool:
    """Tells headings from a title such as "Bearing life". One column alone needs a few rows to show it."""
    rows = [row for row in found.below if not other_rows.is_trimming(row)][: 1 if len(found.positions) > 1 else 3]
    if not found.numeric:
        return all(all(contents.texts_under(at, rows)) for at in found.positions.values())
    return all(
        any(contents.is_numeric(text) for at in found.numeric for text in contents.texts_under(at, [row]))
        for row in rows
    )
