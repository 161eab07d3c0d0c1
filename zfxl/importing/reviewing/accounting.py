"""Accounts for every column that was not used: it is constant, it names the rows, or the user is asked about it."""

from collections.abc import Sequence
from typing import NamedTuple

from zfxl.common import progress, wording
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.questions import Answer, Choice, Decision, Question
from zfxl.importing.recognising import offers
from zfxl.importing.reviewing import passed_over, warning_signs
from zfxl.importing.reviewing.unused_column import IDENTIFYING, Unused
from zfxl.importing.reviewing.warning_signs import Sign
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING
from zfxl.methods.refusal import shown

_MOST_GROUPS = 60


class Leftover(NamedTuple):
    """A column that was not used. Without a `question`, the `reason` is why none is needed."""

    at: int
    reason: str
    question: Question | None = None
    #: A choice of rows for each of its values.
    selections: Sequence[Choice] = ()
    #: Whether it may be left out together with others, because nothing in particular speaks against that.
    is_plain: bool = True


def account_for(extract: Extract) -> list[Leftover]:
    leftovers = []
    for at in range(max(map(len, extract.rows.values()))):
        column = Unused(extract, at)
        if at not in extract.match.uses and any(column.levels):
            progress.say(f"Checking {extract.match.title(at)}")
            leftovers.append(_explained(column))
    progress.say("")
    questions = [each.question for each in leftovers if each.question and not extract.options.is_reviewed]
    # A sure fault comes before the doubts, because it often explains them.
    for question in sorted(questions, key=lambda question: bool(question.doubt)):
        extract.ask(question)
    if said := [f"{extract.match.title(each.at)} ({each.reason})" for each in leftovers]:
        extract.notes.append(Decision(f"Not used: {', '.join(said)}."))
    return leftovers


def _explained(column: Unused) -> Leftover:
    extract, at, selections = column.extract, column.at, _selections(column)
    if at in extract.match.settled or extract.options.ignores_rest:
        return Leftover(at, "ignored at your request", None, selections)
    if sign := warning_signs.first(column):
        return Leftover(at, "it may affect the result", _question(column, sign), selections, is_plain=False)
    if column.is_constant:
        return Leftover(at, "the same value in every row")
    # Beside several values in a row, the name of a part shows that they are not separate units.
    is_of_one_part = extract.has("values") and bool(extract.match.stacked) and not column.is_beside("times")
    if column.identifies_rows and not is_of_one_part:
        return Leftover(at, "it identifies the rows, and no value repeats")
    names_parts = column.identifies_rows and column.heading.has("part", "id")
    kind = None if names_parts else "names" if column.identifies_rows else passed_over.with_a_note(column)
    sign = _cause(column, kind)
    question = _question(column, sign)
    question.is_routine, question.is_slight = kind is not None, names_parts or passed_over.with_a_caution(column)
    is_plain = sign.id == "may_affect_result" and not column.identifies_rows
    reason = f"it appears to be {kind}" if kind else "it may affect the result"
    return Leftover(at, reason, question, selections, is_plain)


def _cause(column: Unused, kind: str | None) -> Sign:
    """For a column that varies. The words of its heading only decide which cause is named."""
    if column.identifies_rows:
        about = "names each row. If a row has several readings of one part, they are not separate units."
        return Sign("may_affect_result", about, False)
    repeats = len(column.filled) < sum(map(bool, column.texts.values()))
    is_a_unit = repeats and column.heading.has(*IDENTIFYING)
    is_named = is_a_unit or column.names_conditions or column.heading.has("lot", "subgroup")
    if kind or (
        column.is_numeric and not is_named and not (column.repeats_evenly and contents.are_whole(column.filled))
    ):
        seems = f"It appears to be {kind}." if kind else "It may be a count, a result, a time or a test condition."
        return Sign("may_affect_result", f"has values that differ between rows. {seems}", False)
    some = wording.first_few([shown(text) for text in column.filled[:5]], 4)
    about = (
        f"has {len(column.levels):,} different values (including {some}), so the table may mix different test "
        "conditions, products or characteristics."
    )
    if repeats:
        about += " Repeated records of one unit, as in a gauge study or a repair history, are not separate units."
    return Sign("repeated_records" if is_a_unit else "may_mix_conditions", about, False)


def _question(column: Unused, sign: Sign) -> Question:
    extract, name = column.extract, column.extract.match.in_words(column.at)
    if sign.entry is None:
        text = f"{extract.path}: {name} {sign.about}"
    else:
        line = next(line for line, text in column.texts.items() if text == sign.entry)
        text = f"{extract.place(line, column.at)}: {shown(sign.entry)} {sign.about}"
    uses = offers.uses(extract.layouts, extract.match, column.at, column.filled[:100])
    likeliest = [use for use in uses if use.answer.value.startswith(f"{sign.use}=")]
    if sign.id == "status_may_be_inverted":
        likeliest = [Choice(f"The status {code} means that a unit failed", Answer("failed", code)) for code in "10"]
    leaving = extract.ignoring(column.at, "Leave it out, and analyse all rows together: it does not affect the result")
    choices = list(dict.fromkeys([*likeliest, *_selections(column), leaving, *uses]))
    return Question(text, choices, "" if sign.is_sure else f"{name} was not used and may affect the result", id=sign.id)


def _selections(column: Unused) -> list[Choice]:
    """One for each value, if there are few. Rows are never chosen by their outcome, or by a reading."""
    if column.heading.has(*FAILING, "passed", "result", "outside") and not column.heading.has("mode"):
        return []
    is_continuous = column.never_repeats and (column.is_numeric or all(map(contents.is_date, column.filled)))
    if is_continuous and not (column.names_conditions or column.heading.has("lot", "subgroup")):
        return []
    reference = column.extract.match.reference(column.at)
    return [
        Choice(f"Analyse only the rows where the value is {text or 'blank'}", Answer("where", f"{reference}={text}"))
        for text in (reversed(column.levels.values()) if 1 < len(column.levels) <= _MOST_GROUPS else ())
    ]
