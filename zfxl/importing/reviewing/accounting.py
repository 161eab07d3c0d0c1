"""Accounts for every column that was not used: it is shown to be harmless, or the user is asked what it is."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zfxl.common import progress, wording
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.questions import Choice, Decision, Question
from zfxl.importing.reviewing import explanations, signs_in_requirements, warning_signs
from zfxl.importing.reviewing.explanations import CONDITIONS, IDENTIFYING
from zfxl.importing.reviewing.unused_column import MOST_GROUPS, MULTIPLIERS, Unused, numbers_under
from zfxl.importing.words import contents
from zfxl.importing.words.headings import TIMING
from zfxl.methods.refusal import shown

_DIFFERENT_STRESS = 1.25
_USE_ALT = " The analysis Several stress levels (alt) can fit the effect of the stress."


class Leftover(NamedTuple):
    """A column that was not used. It has either a `reason` or a `question`."""

    at: int
    reason: str
    question: Question | None
    #: Its number of different values, and a choice of rows for each.
    levels: int
    selections: Sequence[Choice]


def account_for(extract: Extract) -> list[Leftover]:
    leftovers, said = [], []
    for at in range(max(map(len, extract.rows.values()))):
        column = Unused(extract, at)
        if at in extract.match.uses or not any(column.levels):
            continue
        progress.say(f"Checking {column.title}")
        reason, question = _explain(column)
        unexplained = "confirmed on the review screen" if extract.options.is_reviewed else "it may affect the result"
        said.append(f"{column.title} ({reason or unexplained})")
        leftovers.append(Leftover(at, reason, question, len(column.levels), column.selections))
    progress.say("")
    questions = [leftover.question for leftover in leftovers if leftover.question and not extract.options.is_reviewed]
    # A sure fault comes before the doubts, because it often explains them.
    for question in sorted(questions, key=lambda question: bool(question.doubt)):
        extract.ask(question)
    if said:
        extract.notes.append(Decision(f"Not used: {', '.join(said)}."))
    return leftovers


def _explain(column: Unused) -> tuple[str, Question | None]:
    if column.at in column.extract.match.settled or column.extract.options.ignores_rest:
        return "ignored at your request", None
    if signs_in_requirements.applies(column):
        question = signs_in_requirements.question(column) or warning_signs.unrecorded_failure(column)
        return "" if question else "it only describes the rows", question
    if question := warning_signs.first(column):
        return "", question
    if reason := explanations.reason(column):
        return reason, None
    question = _what_is_it(column)
    question.is_slight = bool(question.doubt) and explanations.is_probably_harmless(column)
    return "", question


def _what_is_it(column: Unused) -> Question:
    """For a column that differs from row to row. The likeliest cause is named, and each use is offered."""
    extract, heading, groups = column.extract, column.heading, column.selections
    if column.lacks("subgroup") and len(column.levels) < len(column.texts) and not extract.match.stacked:
        groups = [extract.use_as("subgroup", column.at, "It is the subgroup or lot of each value"), *groups]
    if column.lacks("stress2") and column.is_numeric:
        groups = [extract.use_as("stress2", column.at, "It is a second stress"), *groups]
    is_a_condition = heading.has(*CONDITIONS, "lot", "subgroup") and not (extract.has("values") and not groups)
    # Beside measurements and trials, "NONE" under "Error code" and "V" under "Unit" are no serial numbers.
    may_name_units = column.is_of_lives or all(any(map(str.isdigit, text)) for text in column.filled)
    if is_a_condition or not (column.is_numeric or (heading.has(*IDENTIFYING) and may_name_units)):
        some = wording.first_few([shown(text) for text in column.filled[:5]], 4)
        are_levels = _are_stress_levels(column)
        advice = _USE_ALT if are_levels and all(each.name != "stress" for each in extract.columns) else ""
        about = (
            f"has {len(column.levels):,} different values (including {some}), so the table may mix different test "
            f"conditions or products.{advice} Analyse all rows together, or only one group?"
        )
        pooling = extract.ignoring(column.at, "Analyse all rows together: the differences do not affect the result")
        return column.ask(about, [*groups, pooling], is_sure=are_levels, id="may_mix_conditions")
    is_complete = len(column.filled) == len(column.levels) < len(column.texts)
    if heading.fits(f"{'/'.join(IDENTIFYING)} [number test digits *]") and not heading.has(*TIMING) and is_complete:
        return _recurring(column, groups)
    causes, choices = [], []
    if extract.has("values") and column.is_numeric:
        causes.append("more measured values, if each row is a subgroup (choose every column of values)")
        choices.append(extract.use_as("values", column.at, "It is the measured value"))
    if extract.has("times") and column.is_numeric and heading.has(*TIMING, "calendar", "upper", "end", "t"):
        causes.append(f"the time to analyse, instead of {extract.match.in_words(extract.match.positions['times'])}")
        choices.append(extract.use_as("times", column.at, "It is the time to analyse"))
    name = column.lacks(*MULTIPLIERS) if not contents.are_binary(column.filled) else None
    if name and contents.are_whole(column.filled) and not heading.has(*TIMING, "start", "lower", "calendar"):
        causes.append("a count")
        choices.append(extract.use_as(name, column.at, MULTIPLIERS[name]))
    if column.lacks("since") and _comes_before_the_time(column):
        causes.append(
            "the last time at which a unit was observed working; or its age at entry, which zfxl does not support"
        )
        choices.append(extract.use_as("since", column.at, "It is the last time at which the unit was observed working"))
    if column.is_of_a_fleet and not extract.has("failures") and _may_count_failures(column):
        causes.append("the number of failures")
        choices.append(extract.use_as("failures", column.at, "It is the number of failures"))
    elif (name := column.lacks("status", "failures")) and len(column.levels) <= MOST_GROUPS:
        causes.append("a record of failures")
        choices.append(extract.use_as(name, column.at, "It records the failures"))
    about = f"has values that differ between rows. It may be {'; or '.join([*causes, 'a test condition'])}."
    choices += [*groups, extract.ignoring(column.at, "It does not affect the result: ignore this column")]
    return column.ask(about, choices, is_sure=_starts_the_time(column), id="may_affect_result")


def _may_count_failures(column: Unused) -> bool:
    return contents.are_whole(column.filled) and not contents.are_binary(column.filled)


def _starts_the_time(column: Unused) -> bool:
    """A "Start" beside an "End" cannot be left out. Beside "Hours" it may be where they were counted from."""
    if not _comes_before_the_time(column):
        return False
    ends = column.extract.heading("times").has("end", "upper")
    return column.heading.has("lower", "earlier") or (column.heading.has("start") and ends)


def _are_stress_levels(column: Unused) -> bool:
    if not (column.is_of_lives and column.heading.has("stress") and column.is_numeric):
        return False
    repeats = len(column.levels) <= len(column.texts) / 2
    return repeats and bool(np.nanmax(column.numbers) >= _DIFFERENT_STRESS * np.nanmin(column.numbers))


def _comes_before_the_time(column: Unused) -> bool:
    at = column.extract.match.positions.get("times")
    return at is not None and not (column.numbers > numbers_under(column.extract, at)).any()


def _recurring(column: Unused, groups: Sequence[Choice]) -> Question:
    extract = column.extract
    entry, rows = Counter(column.texts.values()).most_common(1)[0]
    survivors = Counter(text for line, text in column.texts.items() if line not in (extract.failed or ()))
    # A repair history ends each unit's rows with the one for its present age.
    is_history = column.is_of_lives and list(survivors.values()) == [1] * len(column.levels)
    # A log of read-outs has each unit working at one time after another.
    is_read_again = column.is_of_lives and extract.options.is_reviewed and min(survivors.values(), default=0) > 1
    example = "a repair history or repeated read-outs" if column.is_of_lives else "a retest or a gauge study"
    about = f"appears in {rows} rows. Repeated records of one unit, such as {example}, are not separate units."
    choices = [
        extract.ignoring(column.at, "Each row is a different unit, or a unit that was restored to as good as new")
    ]
    if not is_history and not column.heading.fits("id [item]"):
        choices += groups
    return column.ask(about, choices, is_sure=is_history or is_read_again, entry=entry, id="repeated_records")
