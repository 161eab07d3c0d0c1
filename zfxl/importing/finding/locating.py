"""Finds the table in a file: its sheet or separator, its row of headings, and its layout."""

from collections.abc import Sequence
from typing import NamedTuple

from zfxl.common import wording
from zfxl.importing.finding import heading_row, other_rows, separators
from zfxl.importing.grid import Grid
from zfxl.importing.opening.sources import Source
from zfxl.importing.opening.workbook_files import sheet_choices
from zfxl.importing.questions import Options, Question
from zfxl.importing.recognising.columns import VALUES
from zfxl.importing.recognising.matching import Match, Pattern, match
from zfxl.importing.words import contents

_MOST_NAMED = 12


class Located(NamedTuple):
    """`variant` is the sheet or the separator, and `top` has its first rows."""

    variant: str
    top: Grid
    match: Match
    #: Set if other sheets hold such a table.
    which_sheet: Question | None


class _Shortcomings(NamedTuple):
    """Matches are compared field by field, so the most serious comes first, and the least is the best."""

    #: Headings that the user gave and the table lacks.
    unknown_headings: int
    lacks_its_key_column: bool
    is_an_incomplete_last_resort: bool
    is_incomplete: bool
    #: So that a missing column is one of the layout that the table is meant to have.
    minus_headings_known: int
    missing_columns: int
    is_a_last_resort: bool
    takes_figures_for_words: bool
    minus_columns_found: int


def locate(source: Source, layouts: Sequence[Pattern], options: Options) -> Located:
    """The best there is, though it may lack columns."""
    tops = source.tops(options)
    variants = list(tops) if source.is_a_workbook else [separators.choose(tops, options)]
    found = {name: _in_the_grid(tops[name], layouts, options) for name in variants}
    best = min(found, key=lambda name: (_shortcomings(found[name]), -found[name].width))
    return Located(best, tops[best], found[best], _which_sheet(source, found, best))


def _in_the_grid(grid: Grid, layouts: Sequence[Pattern], options: Options) -> Match:
    found = _best(grid, heading_row.line_of(grid, options), layouts, options)
    if found.is_complete or options.is_reviewed or options.heading_row is not None or options.cells:
        return found
    # A command line may rely on a table that is not the sheet's main one. The review screen has the user choose it.
    worded = (line for line, row in grid.rows.items() if not contents.has_a_number(row))
    return next(filter(_is_a_whole_table, (_best(grid, line, layouts, options) for line in worded)), found)


def _is_a_whole_table(found: Match) -> bool:
    has_numbers = all(any(map(contents.is_numeric, found.texts(at)[:1])) for at in found.numeric)
    return len(found.named) > 1 and bool(found.numeric) and has_numbers and found.is_complete


def _best(grid: Grid, line: int, layouts: Sequence[Pattern], options: Options) -> Match:
    grid = grid.within(options.cell_range, line)
    below = [row for number, row in grid.rows.items() if number > line and not other_rows.is_total(row)]
    below = below[1:] if len(below) > 1 and other_rows.is_trimming(below[0]) else below
    readings = heading_row.readings(grid, line)
    return min((match(layout, line, row, below, options) for row in readings for layout in layouts), key=_shortcomings)


def _shortcomings(found: Match) -> _Shortcomings:
    layout, missing = found.layout, len(found.missing)
    return _Shortcomings(
        unknown_headings=len(found.unknown),
        lacks_its_key_column=bool(layout.is_known_by) and layout.is_known_by not in found.positions,
        is_an_incomplete_last_resort=layout.is_last_resort and missing > 0 and not layout.is_known_by,
        is_incomplete=missing > 0,
        minus_headings_known=-len(found.named | found.given) if missing else 0,
        missing_columns=missing,
        is_a_last_resort=layout.is_last_resort,
        takes_figures_for_words=not layout.has_figures_as_headings
        and any(contents.is_numeric(found.heading(at).text) for at in found.numeric),
        minus_columns_found=-len(found.positions),
    )


def _which_sheet(source: Source, found: dict[str, Match], best: str) -> Question | None:
    others = {name: each for name, each in found.items() if name != best and name in source.sheets}
    similar = [name for name, each in others.items() if _is_similar(each, found[best])]
    if not similar:
        return None
    sheets = [name for name in found if name == best or name in similar]
    listed = wording.first_few(sheets, _MOST_NAMED)
    text = f"{source.path} has several sheets that may hold the table: {listed}. Which one should be imported?"
    is_tie = bool(found[best].missing) or any(_ties(others[name], found[best]) for name in similar)
    doubt = "" if is_tie else f"the sheet {' and '.join(similar)} was not used"
    is_slight = not is_tie and not any(others[name].named for name in similar)
    return Question(text, sheet_choices(sheets), doubt, is_slight=is_slight, id="which_sheet")


def _is_similar(other: Match, best: Match) -> bool:
    """While the best lacks a column, any sheet with numbers may be the one that was meant."""
    has_numbers = any(contents.is_numeric(text) for at in range(other.width) for text in other.texts(at))
    is_like_it = [h.text for h in other.headings] == [h.text for h in best.headings] and bool(other.line)
    return not other.missing or is_like_it or (has_numbers and (bool(best.missing) or VALUES.name in best.positions))


def _ties(other: Match, best: Match) -> bool:
    if VALUES.name in best.positions:
        return not other.missing and (bool(other.named) or not best.named)
    return len(other.positions) >= min(len(best.positions), 2) and bool(other.named) >= bool(best.named)
