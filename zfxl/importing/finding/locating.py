"""Finds the table in a file: its sheet or separator, its row of headings, and its layout."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from zfxl.common.problem import Problem
from zfxl.importing.finding import heading_row, other_rows
from zfxl.importing.grid import lower_part
from zfxl.importing.opening.sources import Source
from zfxl.importing.opening.text_files import BY_SPACES
from zfxl.importing.opening.workbook_files import sheet_choices
from zfxl.importing.questions import Answer, Choice, Options, Question
from zfxl.importing.recognising.columns import VALUES, Column
from zfxl.importing.recognising.matching import Match, Pattern
from zfxl.importing.words import contents
from zfxl.methods.checks import Domain
from zfxl.methods.refusal import shown

_MOST_OFFERED = 12


class Located(NamedTuple):
    """`variant` is the sheet or the separator."""

    variant: str
    match: Match
    #: Other sheets that hold such a table, and the question about them.
    similar: list[str]
    which_sheet: Question | None


class _Badness(NamedTuple):
    """Of one sheet or separator. These are compared field by field, and the least is the best."""

    is_wrongly_split: bool
    shortcomings: heading_row.Shortcomings
    has_gaps: bool
    #: Names may contain spaces, so any other separator is surer.
    is_split_by_spaces: bool
    minus_width: int


def locate(source: Source, layouts: Sequence[Pattern], options: Options) -> Located:
    """The best there is, though it may lack columns."""
    tops = source.tops(options)
    found = {variant: heading_row.find(grid, layouts, options) for variant, grid in tops.items()}

    def badness(variant: str) -> _Badness:
        each = found[variant]
        width = len(each.headings or next(iter(each.below), ()))
        by_spaces = tops[variant].separator in BY_SPACES
        first = [row for row in each.below[:3] if not other_rows.is_trimming(row)][:1]
        askew = by_spaces and len(each.headings) not in (0, *map(len, first))
        is_one_column = len(each.below) > 2 and all(len(row) == 1 for row in lower_part(each.below))
        wrongly_split = askew or ((width == 1 or is_one_column) and _holds_columns(each, options))
        return _Badness(wrongly_split, heading_row.shortcomings(each), _has_gaps(each), by_spaces, -width)

    best = min(found, key=badness)
    others = {name: each for name, each in found.items() if name != best and name in source.sheets}
    similar = [name for name, each in others.items() if _is_similar(each, found[best])]
    if not similar:
        return Located(best, found[best], [], None)
    sheets = [name for name in found if name == best or name in similar]
    listed = ", ".join(sheets[:_MOST_OFFERED])
    if len(sheets) > _MOST_OFFERED:
        listed += f" and {len(sheets) - _MOST_OFFERED} more"
    text = f"{source.path} has several sheets that may hold the table: {listed}. Which one should be imported?"
    is_tie = bool(found[best].missing) or any(_ties(others[name], found[best]) for name in similar)
    doubt = "" if is_tie else f"the sheet {' and '.join(similar)} was not used"
    is_slight = not is_tie and not any(others[name].named for name in similar)
    return Located(
        best, found[best], similar, Question(text, sheet_choices(sheets), doubt, is_slight=is_slight, id="which_sheet")
    )


def _is_similar(other: Match, best: Match) -> bool:
    """While the best lacks a column, any sheet with numbers may be the one that was meant."""
    has_numbers = any(contents.is_numeric(text) for at in range(other.width) for text in other.texts(at))
    is_like_it = [h.text for h in other.headings] == [h.text for h in best.headings] and bool(other.line)
    return not other.missing or is_like_it or (has_numbers and (bool(best.missing) or VALUES.name in best.positions))


def _ties(other: Match, best: Match) -> bool:
    if VALUES.name in best.positions:
        return not other.missing and (bool(other.named) or not best.named)
    return len(other.positions) >= min(len(best.positions), 2) and bool(other.named) >= bool(best.named)


def check_columns(source: Source, found: Match, options: Options) -> None:
    """Asks about any that is missing or could be in two places."""
    seen = ", ".join(shown(heading.text) for heading in found.headings[:_MOST_OFFERED] if heading.text)
    if found.unknown:
        there = f"The headings are {seen}." if seen else "The table has no headings."
        raise Problem(
            f'{source.path}: no column has the heading "{found.unknown[0]}". {there} You can also give a column '
            "letter.",
            id="unknown_heading",
        )
    for column in found.layout.columns:
        # A run's name changes no result.
        if len(rivals := found.rivals.get(column.name, [])) > 1 and column.name not in ("unit", "subgroup"):
            titles = " and ".join(map(found.title, rivals))
            text = f'{source.path}: {titles} could each be "{column.heading}". Which is it?'
            raise Question(text, _offers(found, column, rivals), id="rival_columns")
    for column in found.missing:
        among = (
            f"was found among the headings ({seen})" if seen else "can be identified, because the table has no headings"
        )
        text = f'{source.path}: no column for "{column.heading}" {among}.'
        free = [at for at in found.free if _could_be(found, column, at)]
        # A heading such as "failures" may have been taken for something else.
        taken = [at for at, name in found.uses.items() if name not in found.given and _could_be(found, column, at)]
        if offers := _offers(found, column, free or (taken if column.name == "times" else [])):
            is_split = not found.line and len(found.free) == 2 and source.data[:99].count(b",") > 1
            if is_split and options.decimal_mark != ",":
                offers.append(
                    Choice(
                        "The table has only one column, and the commas are decimal separators",
                        Answer("decimal", "comma"),
                    )
                )
            several = " If each row is a subgroup, choose every column of values." if column is VALUES else ""
            raise Question(f"{text} Which column contains it?{several}", offers, id="which_column")
        if any(contents.is_date(found.texts(at)[0]) for at in found.free):
            text += " A date or a clock time is not a duration. Life data may have a start date and an end date."
        raise Problem(
            f'{text} Add a column with the heading "{column.heading}", or choose another template.', id="column_missing"
        )


def _offers(found: Match, column: Column, places: Sequence[int]) -> list[Choice]:
    return [
        Choice(
            f"{found.title(at)}, which contains {'; '.join(text[:20] for text in found.texts(at)[:3])}",
            Answer("column", f"{column.name}={found.reference(at)}"),
        )
        for at in places[:_MOST_OFFERED]
    ]


def _could_be(found: Match, column: Column, at: int) -> bool:
    texts = found.texts(at)
    if not isinstance(column.holds, Domain):
        return len(set(texts)) <= _MOST_OFFERED
    summed = ("cumulative", "total") if column.name == "test_time" else ("cumulative",)
    # A measured value may well be a percentage, such as a drift.
    if (found.heading(at).is_share and column.name != VALUES.name) or found.heading(at).mentions(*summed):
        return False
    if column.holds.whole and (found.heading(at).has("id") or not contents.are_whole(texts)):
        return False
    return any(map(contents.is_numeric, texts)) and not (len(texts) > 2 and contents.count_up(texts))


def _holds_columns(found: Match, options: Options) -> bool:
    """Whether a lone column is really several. "300,1" is taken for one number only on evidence."""
    texts = list(filter(None, contents.texts_under(0, lower_part(found.below))))
    if not texts or not all(re.search("[,;| ]", text) for text in texts):
        return False
    if any(contents.number_in(text) is None for text in texts[:3]):
        return True
    has_commas = all("," in text for text in texts) and options.decimal_mark != ","
    return has_commas and (not found.line or bool(re.search(r",\S", found.heading(0).text)))


def _has_gaps(found: Match) -> bool:
    """As when tabs were typed to line columns up."""
    needed = [at for name, at in found.positions.items() if name in ("times", "status", "units", "trials")]
    return any("" in contents.texts_under(at, found.below) for at in needed)
