"""The answers to "Which column is it?" and "What is this column?". Only the entries rule one out, never a heading."""

from collections.abc import Collection, Sequence
from pathlib import Path

from zfxl.common import wording
from zfxl.common.problem import Problem
from zfxl.importing.questions import REPEATABLE, Answer, Choice, Question
from zfxl.importing.recognising.columns import VALUES, Column
from zfxl.importing.recognising.matching import Match, Pattern
from zfxl.importing.words import contents
from zfxl.methods.checks import Domain
from zfxl.methods.refusal import shown

_MOST_HEADINGS = 12


def could_hold(column: Column, texts: Collection[str]) -> bool:
    present = [text for text in texts if not contents.is_missing(text)]
    if column.holds_dates:
        return any(map(contents.is_date, present))
    if isinstance(column.holds, Domain):
        numbers = [text for text in present if contents.number_in(text) is not None]
        return any(map(contents.is_numeric, present)) and (contents.are_whole(numbers) or not column.holds.whole)
    return bool(present)


def uses(layouts: Sequence[Pattern], found: Match, at: int, texts: Collection[str]) -> list[Choice]:
    """Every use that these entries could have, except those that the user has given to other columns."""
    columns = {column.name: column for layout in (*layouts, found.layout) for column in layout.columns}
    return [
        Choice(f"Use it as: {column.heading}", Answer("column", f"{name}={found.reference(at)}"))
        for name, column in columns.items()
        if (name not in found.given or name in REPEATABLE) and could_hold(column, texts)
    ]


def check_columns(path: Path, layouts: Sequence[Pattern], found: Match, *, has_commas: bool) -> None:
    """Asks about any that is missing or could be in two places."""
    for unknown in found.unknown:
        text = f'{path}: no column has the heading "{unknown}". {_headings(found)} You can also give a column letter.'
        raise Problem(text, id="unknown_heading")
    for column in found.layout.columns:
        # A run's name changes no result.
        if len(rivals := found.rivals.get(column.name, [])) > 1 and column.name not in ("unit", "subgroup"):
            text = f'{path}: {" and ".join(map(found.title, rivals))} could each be "{column.heading}". Which is it?'
            raise Question(text, _places(found, column, rivals), id="rival_columns")
    for column in found.missing:
        others = _dates_instead(layouts, found, column)
        if has_commas and not found.line and found.width == 2:
            others.append(Choice("The commas are decimal separators, in one column", Answer("decimal", "comma")))
        several = "If each row is a subgroup, choose every column of values." if column is VALUES else ""
        raise which_column(path, found, column, several, others)


def which_column(path: Path, found: Match, column: Column, remark: str, others: Sequence[Choice] = ()) -> Problem:
    text = f'{path}: no column for "{column.heading}" was found. {_headings(found)} {remark}'.rstrip()
    cure = "add a column with that heading, or choose another analysis."
    if choices := [*_places(found, column, []), *others]:
        return Question(f"{text} Which column contains it? If none does, {cure}", choices, id="which_column")
    return Problem(f"{text} {wording.capitalised(cure)}", id="column_missing")


def _headings(found: Match) -> str:
    seen = [shown(heading.text) for heading in found.headings if heading.text]
    return f"The headings are {wording.first_few(seen, _MOST_HEADINGS)}." if seen else "The table has no headings."


def _places(found: Match, column: Column, likeliest: Sequence[int]) -> list[Choice]:
    """A column that has another use is offered too, unless the user gave it that use."""
    taken = [at for at, name in found.uses.items() if name not in found.given]
    return [
        Choice(
            f"{found.title(at)}, which contains {'; '.join(text[:20] for text in found.texts(at)[:3])}",
            Answer("column", f"{column.name}={found.reference(at)}"),
        )
        for at in dict.fromkeys([*likeliest, *found.free, *taken])
        if at in likeliest or could_hold(column, found.texts(at))
    ]


def _dates_instead(layouts: Sequence[Pattern], found: Match, missing: Column) -> list[Choice]:
    """A date is not a duration, but the time may follow from dates."""
    dated = next((column for layout in layouts for column in layout.columns if column.holds_dates), None)
    if dated is None or missing.name != "times" or dated.name in found.given:
        return []
    return [each._replace(label=f"{dated.heading}: {each.label}") for each in _places(found, dated, [])]
