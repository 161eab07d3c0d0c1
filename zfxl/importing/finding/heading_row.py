"""Finds the row of headings in one grid. It stands over the data, whichever analysis is chosen."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise, product, zip_longest
from statistics import median_low

from zfxl.importing.finding import other_rows
from zfxl.importing.grid import Grid, Row, lower_part
from zfxl.importing.opening.text_files import BY_SPACES
from zfxl.importing.questions import Options
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading

_NUMBERED_NOTE = re.compile(r"[0-9]+[.)] [^\W\d]")
#: A row is like data if at least this proportion of its cells are of the same kind as those below.
_LIKE_DATA = 0.5
_OVER_THE_UNITS = "item/system/id/name/lot/feature [id name number time]"
_MOST_SETTINGS, _ROWS_COMPARED = 2, 10


def line_of(grid: Grid, options: Options) -> int:
    """0 if there are no headings. They may stand above the range of cells that the user chose."""
    if options.heading_row is not None:
        # A blank row stands for the last one before it.
        return max((line for line in grid.rows if line <= options.heading_row), default=0)
    if (area := options.cell_range) is None:
        return _over_the_data(grid)
    from_the_top = grid.within(area._replace(top=1))
    rows = list(from_the_top.rows.values())
    named = (
        line
        for at, line in enumerate(from_the_top.rows)
        if line < area.top and _known_headings(rows[at], rows[at + 1 : at + _ROWS_COMPARED])
    )
    return _over_the_data(grid.within(area)) or max([_over_the_data(from_the_top), *named])


def _over_the_data(grid: Grid) -> int:
    """The last row of words before the data. A numbered line among the notes is only half like data."""
    lines, rows = list(grid.rows), list(grid.rows.values())
    likeness = list(map(_likeness_to_data(rows), rows))
    if not any(likeness):
        return max(lines[:10], key=lambda line: _filled(grid.rows[line]), default=0)
    runs = product((2, 1), (1, _LIKE_DATA), range(len(rows)))
    starts = (at for length, least, at in runs if min(likeness[at : at + length]) >= least)
    above = range(next(starts, len(rows)))
    worded = [at for at in above if likeness[at] < _LIKE_DATA and not other_rows.is_trimming(rows[at])]
    line = next((lines[at] for at in reversed(worded) if not _continues_below(rows[at], rows[at + 1 :])), 0)
    line = _better_row(grid, line) or _plainer_row_above(grid, line) or line
    # The settings above a table may have headings of their own.
    return max(line, _better_row(grid, line) or 0)


def _continues_below(row: Row, below: Sequence[Row]) -> bool:
    """As "SN101, broke" does above SN102. It is data with a word in place of a number."""
    others = [each for each in below[:_ROWS_COMPARED] if list(each) != list(row) and not other_rows.is_trimming(each)]
    return any(
        _form(text) in map(_form, contents.texts_under(at, others))
        and (contents.number_in(text) is None or contents.count_up([text, *contents.texts_under(at, others)]))
        for at, text in enumerate(map(contents.text_of, row))
        if text and _filled(row) > 1 and any(map(contents.has_a_number, others))
    )


def _form(text: str) -> str:
    return re.sub("[0-9]+", "0", text)


def _better_row(grid: Grid, line: int) -> int | None:
    """One with known headings, if the row at `line` is too short or stands over only a few settings."""
    rows = list(grid.rows.values())
    found, lower = grid.rows.get(line, ()), lower_part(rows)
    width, to_beat, passed = median_low(map(_filled, lower)), max(_known_headings(found, ()), 1), 0
    for at, (number, row) in enumerate(grid.rows.items()):
        if number < line:
            is_a_rival = _filled(found) < width <= _filled(row) <= max(map(len, lower))
        elif passed:
            is_a_rival = passed <= _MOST_SETTINGS and number - 1 not in grid.rows and _filled(row) >= width
        else:
            is_a_rival = _filled(found) < width and _filled(row) >= max(_filled(found), 2)
        if is_a_rival and row != found and _known_headings(row, rows[at + 1 :]) >= to_beat:
            return number
        passed += number > line and _filled(row) >= width and contents.has_a_number(row)
    return None


def _plainer_row_above(grid: Grid, line: int) -> int | None:
    """Beneath "Result" or "Force (N)", an unknown word is an entry, although it is no number."""
    found = grid.rows.get(line, ())
    while not _known_headings(found, ()) and _filled(row := grid.rows.get(line := line - 1, ())) == _filled(found) > 0:
        headings = [Heading(text) for text in map(contents.text_of, row) if text and not contents.is_status_word(text)]
        is_plain = (each.aside or all(word.meanings - {"digits"} for word in each.words) for each in headings)
        if _known_headings(row, ()) and all(is_plain):
            return line
    return None


def _known_headings(row: Row, below: Sequence[Row]) -> int:
    """A row of headings has no numbers, other than rising times, as in "Unit, 0, 250, 500"."""
    texts = list(map(contents.text_of, row))
    if numbers := [number for text in texts if (number := contents.number_in(text)) is not None]:
        are_times = len(numbers) > 1 and all(earlier < later for earlier, later in pairwise(numbers))
        return len(numbers) if are_times and Heading(texts[0]).fits(_OVER_THE_UNITS) else 0
    recurring = [text for at, text in enumerate(texts) if _form(text) in map(_form, contents.texts_under(at, below))]
    if any(re.search("[0-9]", text) for text in recurring):
        return 0
    words = (
        text for text in texts if not (text in recurring or contents.is_status_word(text) or contents.is_missing(text))
    )
    return sum(Heading(text).is_known for text in words)


def readings(grid: Grid, line: int) -> list[Row]:
    """That row alone, and joined to the row above it, for headings that take two rows."""
    lower, upper = grid.rows.get(line, ()), grid.rows.get(line - 1, ())
    is_in_line = grid.separator not in BY_SPACES or len(upper) == len(lower)
    # A title, which fills one cell, is no part of the headings.
    if _filled(upper) < 2 or not is_in_line or _filled(lower) < 2 or other_rows.is_trimming(lower):
        return [lower]
    if _likeness_to_data(list(grid.rows.values()))(upper):
        return [lower]
    pairs = list(zip_longest(map(contents.text_of, upper), map(contents.text_of, lower), fillvalue=""))
    return [lower, [second or first for first, second in pairs], [" ".join(filter(None, pair)) for pair in pairs]]


def _filled(row: Row) -> int:
    return sum(bool(contents.text_of(cell)) for cell in row)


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
        # "168 h" and "500 h" over plain numbers are headings.
        with_units = sum(_has_a_unit(text) for at in unitless for text in contents.texts_under(at, [row]))
        if with_units > 1 and not contents.has_a_number(row):
            return 0.0
        filled = [text for at in typed for text in contents.texts_under(at, [row]) if text]
        return sum(map(looks_so, filled)) / max(len(filled), 1)

    return likeness


def _has_a_unit(text: str) -> bool:
    return text[:1].isdigit() and text[-1:].isalpha() and contents.is_numeric(text)
