"""Signs in an unused column that count against it even if it is constant, or never repeats."""

import re
from itertools import pairwise

import numpy as np

from zfxl.common import wording
from zfxl.importing.layouts import service_dates, statuses
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.usage import OF_LIFE
from zfxl.importing.reviewing import explanations, signs_in_logs, signs_in_measurements, signs_in_readings
from zfxl.importing.reviewing.explanations import CONDITIONS
from zfxl.importing.reviewing.unused_column import MULTIPLIERS, Unused, numbers_under
from zfxl.importing.words import contents, units, vocabulary
from zfxl.importing.words.headings import FAILING, TIMING
from zfxl.importing.words.vocabulary import Word

#: Of what a count counts.
_SAY_NOTHING = {"filler", "least", "installed", "removed", "repeat"}


def first(column: Unused) -> Question | None:
    return next(filter(None, (sign(column) for sign in _SIGNS)), None)


def unrecorded_failure(column: Unused) -> Question | None:
    extract, heading = column.extract, column.heading
    if heading.mentions("criterion") or (column.is_of_lives and extract.failed is None) or extract.has("failed_at"):
        return None
    is_recorded = extract.failed is not None
    for text in sorted(column.where(failed=False)):
        is_quiet = contents.says_none(text) or statuses.by_word(text) == statuses.SURVIVED
        denies_passing = heading.has("passed", "survived") and "no" in vocabulary.of_cell(text)
        is_about_failure = heading.mentions(*FAILING) and not (is_recorded and heading.is_share)
        is_code = text.lower() == "f" and all(map(contents.is_status_word, column.filled))
        is_small_count = not is_recorded and "0" in column.levels and all(len(key) == 1 for key in column.levels)
        is_told = len(text) > 1 and statuses.by_word(text) == statuses.FAILED
        if denies_passing or (not is_quiet and (is_about_failure or is_code or is_told or is_small_count)):
            name = column.lacks("failures") if column.is_numeric else None
            choices = [extract.use_as(name, column.at, "It is the number of failures")] if name else []
            choices.append(extract.ignoring(column.at, "It does not record failures: ignore this column"))
            is_sure = not column.is_of_lives and not (is_recorded and heading.has("mode"))
            cure = (
                signs_in_measurements.NONCONFORMING if column.is_of_measurements else "If it does, correct the table."
            )
            about = f"may indicate a failure that no other column records. {cure}"
            return column.ask(about, choices, is_sure=is_sure, entry=text, id="may_indicate_failure")
    return None


def _more_failures(column: Unused) -> Question | None:
    """Such as "Electrical failures", unless the column in use is their total."""
    extract, heading = column.extract, column.heading
    is_a_count = column.is_numeric and contents.are_whole(column.filled) and not heading.is_share
    if not (extract.has("failures") and heading.has("failures") and is_a_count):
        return None
    if heading.has(*TIMING, "between") or heading.mentions("criterion", "cumulative"):
        return None
    at = extract.match.positions["failures"]
    is_a_total = all(word.meanings for word in extract.heading("failures").words)
    if not (column.numbers > (numbers_under(extract, at) if is_a_total else 0)).any():
        return None
    about = (
        f"may count failures that are not in {extract.match.in_words(at)}. If it does, add a column with the total of "
        'both, under the heading "Failures".'
    )
    choices = [extract.ignoring(column.at, "These failures do not count, or are already included: ignore this column")]
    return column.ask(about, choices, is_sure=extract.has("times"), id="may_count_failures")


def _end_of_service(column: Unused) -> Question | None:
    extract = column.extract
    if not extract.has(service_dates.START.name) or not (entry := service_dates.may_end_a_run(extract, column.at)):
        return None
    choices = [
        extract.use_as(service_dates.REMOVAL.name, column.at, "It is the date on which the unit was last in service"),
        extract.ignoring(column.at, "The unit was still running at the cut-off date: ignore this column"),
    ]
    about = "may be the date on which this unit left service, but it was read as running until the cut-off date."
    return column.ask(
        about, choices, is_sure=column.heading.has("removed", "end"), entry=entry, id="may_be_removal_date"
    )


def _unread_status(column: Unused) -> Question | None:
    """With no status every unit counts as failed, and this column may say otherwise."""
    extract = column.extract
    if not column.is_of_lives or extract.failed is not None or (explanations.identifies(column) and column.is_numeric):
        return None
    is_flag = contents.are_binary(column.filled) and "0" in column.levels
    entry = next((text for text in column.filled if is_flag or _may_say_survived(text)), None)
    if entry is None:
        return None
    choices = [
        extract.use_as("status", column.at, "It is the status: it shows which units failed"),
        extract.ignoring(column.at, "Every unit failed: ignore this column"),
    ]
    return column.ask(
        "may indicate a suspension (a unit that had not failed).",
        choices,
        is_sure=not extract.has("cycles"),
        entry=entry,
        id="may_indicate_suspension",
    )


def _may_say_survived(text: str) -> bool:
    words = wording.folded(text).split()[:50]
    phrases = [text, *(word for word in words if len(word) > 1), *map(" ".join, pairwise(words))]
    is_answer = not vocabulary.of_cell(text).isdisjoint({"yes", "no"})
    return is_answer or any(statuses.by_word(phrase) == statuses.SURVIVED for phrase in phrases)


def _mixed_units(column: Unused) -> Question | None:
    named = {units.time_unit(text): text for text in column.filled if len(text.split()) == 1 and text.isalpha()}
    if len(named.keys() - {None}) < 2 or (None in named and not column.heading.has("item", "units")):
        return None
    about = "differs from the time unit of the other rows, and zfxl does not convert units. Use one unit in the table."
    choices = [column.extract.ignoring(column.at, "These are not time units: ignore this column")]
    return column.ask(about, choices, is_sure=True, entry=list(named.values())[-1], id="mixed_units")


def _age_at_entry(column: Unused) -> Question | None:
    is_named = column.heading.fits(f"entry [{OF_LIFE} lower start type flag]")
    if not (column.is_of_lives and is_named and column.is_numeric and np.nan_to_num(column.numbers).any()):
        return None
    about = (
        "appears to be an age at entry or a truncation limit. zfxl does not support truncated data, such as units "
        "that were observed only from a certain age. Units that failed earlier are missing, so the result would be "
        "optimistic."
    )
    choices = [
        column.extract.ignoring(
            column.at, "It is something else, and every unit was observed from new: ignore this column"
        )
    ]
    return column.ask(about, choices, is_sure=True, id="late_entry")


def _named_count(column: Unused) -> Question | None:
    heading, name = column.heading, column.lacks(*MULTIPLIERS)
    words = ("count", "number", *(("units", "failures", "n") if name == "count" else ("system", "needed")))
    if not name or not heading.has(*words) or heading.has("id", *CONDITIONS) or heading.is_measured:
        return None
    if explanations.identifies(column):
        return None
    if not column.is_numeric or not contents.are_whole(column.filled):
        return None
    if (entry := next((text for text in column.filled if (contents.number_in(text) or 0) > 1), None)) is None:
        return None
    choices = [
        column.extract.use_as(name, column.at, MULTIPLIERS[name]),
        column.extract.ignoring(column.at, "It does not count units or components: ignore this column"),
    ]
    about = "may be a count that affects the result."
    if column.is_of_lives and heading.has("failures"):
        about += f" {statuses.NOT_LIFE_DATA}"
    return column.ask(about, choices, is_sure=not heading.has(*TIMING), entry=entry, id="may_be_a_count")


def _contradicted_code(column: Unused) -> Question | None:
    """A status of 0 and 1 may run the other way, and a remark may be all that shows it."""
    extract = column.extract
    if not extract.has("status") or not contents.are_binary(extract.texts(extract.match.positions["status"]).values()):
        return None
    entry = next((text for text in column.where(failed=True) if len(text) > 3 and _may_say_survived(text)), None)
    if entry is None or extract.options.failed or extract.options.survived:
        return None
    choices = [Choice(f"The status {code} means that a unit failed", Answer("failed", code)) for code in "10"]
    return column.ask(
        "is in a row that was read as a failure. Which status means that a unit failed?",
        choices,
        is_sure=False,
        entry=entry,
        id="status_may_be_inverted",
    )


def _unnamed_count(column: Unused) -> Question | None:
    """Each row of components has its own count, so even one that is the same on all may matter."""
    heading, lacking = column.heading, [name for name in ("failures", "needed", "quantity") if column.lacks(name)]
    if column.is_of_lives or column.at == 0 or not lacking or column.extract.has("result"):
        return None
    if heading.has("remark"):
        counted = (text for text in column.filled if _starts_with_a_count(text) and "failures" in lacking)
    else:
        is_known = any(word.meanings - _SAY_NOTHING for word in heading.words) or heading.is_measured
        least = 1 if "failures" in lacking else 2
        small = (text for text in column.filled if re.fullmatch(f"[{least}-9]|[1-9][0-9]|[1-9] ?\\D{{1,8}}[2-9]", text))
        counted = (text for text in small if not is_known)
    if (entry := next(counted, None)) is None:
        return None
    uses = {"failures": "It is the number of failures"} | MULTIPLIERS
    choices = [column.extract.use_as(name, column.at, uses[name]) for name in lacking if column.is_numeric]
    choices.append(column.extract.ignoring(column.at, "It does not affect the result: ignore this column"))
    about = (
        f"may be a count that is missing from the table ({' or '.join(lacking)}). If it is, put it in a separate "
        "column."
    )
    return column.ask(about, choices, is_sure=False, entry=entry, id="may_be_missing_count")


def _starts_with_a_count(text: str) -> bool:
    first, *others = vocabulary.words_of(text) or [Word("", frozenset())]
    is_count = "few" in first.meanings or first.text in list("123456789")
    return is_count and bool(others) and not others[0].meanings & {"symbol", "other_unit", "digits"}


_SIGNS = (
    _mixed_units,
    signs_in_measurements.mixed_units,
    signs_in_measurements.several_characteristics,
    _age_at_entry,
    _end_of_service,
    signs_in_logs.end_of_observation,
    signs_in_logs.history_of_one_unit,
    _more_failures,
    unrecorded_failure,
    signs_in_measurements.remark_on_a_missing_reading,
    signs_in_readings.part_of_the_name,
    _unread_status,
    _contradicted_code,
    _named_count,
    _unnamed_count,
)
