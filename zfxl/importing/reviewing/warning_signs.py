"""Signs that leaving a column out would misread the table, even if it is constant or never repeats."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zfxl.common import time_units
from zfxl.importing.finding import other_rows
from zfxl.importing.layouts import meters, service_dates, statuses
from zfxl.importing.recognising.usage import OF_LIFE
from zfxl.importing.reviewing import passed_over
from zfxl.importing.reviewing.unused_column import Unused, numbers_under
from zfxl.importing.words import contents, units, vocabulary
from zfxl.importing.words.headings import FAILING, TIMING

_DIFFERENT_STRESS, _ROUNDING = 1.25, 0.02
#: Of what a count counts.
_SAY_NOTHING = {"filler", "least", "installed", "removed", "repeat"}
_NONCONFORMING = (
    "A nonconforming unit must stay in the data. If it has no reading, type a value outside the limits and choose the "
    "Pass-fail model, which only counts such values."
)


class Sign(NamedTuple):
    """Unless it `is_sure`, a command line for one of the first templates goes on with a caution."""

    id: str
    #: A sentence about the `entry`, or else about the column.
    about: str
    is_sure: bool = True
    entry: str | None = None
    #: The likeliest use.
    use: str | None = None


def first(column: Unused) -> Sign | None:
    return next(filter(None, (sign(column) for sign in _SIGNS)), None)


def _beyond_the_headings(column: Unused) -> Sign | None:
    found = column.extract.match
    if column.extract.grid.separator != "," or not 0 < len(found.headings) <= column.at:
        return None
    about = "has no heading. If a name or a number holds a comma, put it in quotes, because the row has shifted."
    return Sign("column_without_heading", about)


def _mixed_units(column: Unused) -> Sign | None:
    if column.extract.has("values"):
        named = [text for text in column.filled if len(text) > 1 and text not in ("in", "inch")]
        are_units = len(column.filled) > 1 and bool(named) and all(map(other_rows.is_a_physical_unit, named))
    else:
        kinds = {units.time_unit(text) for text in column.filled if text.isalpha()}
        are_units = len(kinds - {None}) > 1 and (None not in kinds or column.heading.has("item", "units"))
    about = "differs from the unit of the other rows, and zfxl does not convert units. Use one unit in the table."
    return Sign("mixed_units", about, entry=column.filled[-1]) if are_units else None


def _times_in_a_stated_unit(column: Unused) -> Sign | None:
    extract, unit = column.extract, units.of_heading(column.heading)
    hours = time_units.hours_in(unit)
    if extract.time_unit or not (hours and extract.has("times") and np.isfinite(column.numbers).all()):
        return None
    at = extract.match.positions["times"]
    factor = passed_over.factor(column, numbers_under(extract, at))
    if not factor or math.isclose(factor * hours, 1, rel_tol=_ROUNDING):
        return None
    about = f"has the same times in {unit}, which shows that {extract.match.in_words(at)} is not in hours."
    return Sign("times_in_another_unit", about, is_sure=False, use="times")


def _age_at_entry(column: Unused) -> Sign | None:
    is_named = column.is_beside("status") and column.heading.fits(f"entry [{OF_LIFE} lower start type flag]")
    about = (
        "appears to be an age at entry or a truncation limit. zfxl does not support units that were observed only "
        "from a certain age. Units that failed earlier are missing, so the result would be optimistic."
    )
    return Sign("late_entry", about) if is_named and column.is_numeric and np.nan_to_num(column.numbers).any() else None


def _earlier_or_later_end(column: Unused) -> Sign | None:
    extract, heading = column.extract, column.heading
    if extract.has(service_dates.END.name) and (entry := service_dates.may_end_a_run(extract, column.at)):
        about = "may be the date on which this unit left service, but it was read as running until the cut-off date."
        return Sign("may_be_removal_date", about, heading.has("removed", "end"), entry, service_dates.REMOVAL.name)
    if not (column.lacks(meters.END.name) and heading.has("end", "censored", "total") and heading.mentions(*TIMING)):
        return None
    is_later = (column.numbers >= numbers_under(extract, extract.match.positions["times"])).all()
    about = "may give the end of each unit's observation."
    return (
        Sign("may_be_end_time", about, use=meters.END.name)
        if is_later and extract.inputs["layout"] != "Totals"
        else None
    )


def _repair_history(column: Unused) -> Sign | None:
    """Each unit has several rows, and only its last is not a failure."""
    extract, is_named = column.extract, column.heading.fits("item/system/id/name [id name number *]")
    if not (is_named and column.is_beside("status") and extract.has("times")) or len(column.filled) < len(
        column.levels
    ):
        return None
    survivors = Counter(text for line, text in column.texts.items() if line not in (extract.failed or ()))
    entry, rows = Counter(column.texts.values()).most_common(1)[0]
    is_history = rows > 1 and list(survivors.values()) == [1] * len(column.levels) and not column.has_fractions
    if column.is_constant:
        rises = bool((np.diff(numbers_under(extract, extract.match.positions["times"])) >= 0).all())
        is_history &= (
            rows > 3 and rises and max(column.texts) not in (extract.failed or ()) and not units.time_unit(entry)
        )
    about = f"is in {rows} rows, as in a repair history. Such rows are not separate units. {statuses.NOT_LIFE_DATA}"
    id = "may_be_repair_history" if column.is_constant else "repeated_records"
    return Sign(id, about, entry=entry) if is_history else None


def _stress_levels(column: Unused) -> Sign | None:
    are_levels = column.heading.has("stress") and column.is_numeric and 1 < len(column.filled) <= len(column.texts) / 2
    if not (are_levels and column.is_beside("status")):
        return None
    about = f"has {len(column.levels):,} different values. A bound for mixed stress levels applies to none of them."
    about += "" if column.is_beside("stress") else " The analysis Several stress levels (alt) can fit their effect."
    differ = np.nanmax(column.numbers) >= _DIFFERENT_STRESS * np.nanmin(column.numbers)
    return Sign("may_mix_conditions", about, use="stress2") if differ else None


def _unrecorded_failure(column: Unused) -> Sign | None:
    extract, heading, is_of_lives = column.extract, column.heading, column.is_beside("status")
    is_recorded = extract.failed is not None
    if heading.mentions("criterion") or (is_of_lives and not is_recorded) or extract.has("failed_at"):
        return None
    is_about_failure = heading.mentions(*FAILING) and not (is_recorded and heading.is_share)
    is_small_count = not is_recorded and "0" in column.levels and all(len(key) == 1 for key in column.levels)
    for text in sorted(column.where(failed=False)):
        denies_passing = heading.has("passed", "survived") and "no" in vocabulary.of_cell(text)
        is_told = statuses.by_word(text) == statuses.FAILED and (
            len(text) > 1 or (text.lower() == "f" and all(map(contents.is_status_word, column.filled)))
        )
        if denies_passing or (not statuses.is_quiet(text) and (is_about_failure or is_told or is_small_count)):
            cure = _NONCONFORMING if column.is_beside("subgroup") else "If it does, correct the table."
            is_sure = not is_of_lives and not (is_recorded and heading.has("mode"))
            about = f"may indicate a failure that no other column records. {cure}"
            return Sign("may_indicate_failure", about, is_sure, text, "failures")
    return None


def _remark_on_a_missing_reading(column: Unused) -> Sign | None:
    """The worst units are often those that gave no reading."""
    extract = column.extract
    if not extract.has("values") or column.is_numeric or all(map(contents.is_date, column.filled)):
        return None
    places = [at for at, name in extract.match.uses.items() if name == "values"]
    unread = {line for at in places for line, text in extract.texts(at).items() if contents.is_missing(text)}
    usual = {text for line, text in column.texts.items() if line not in unread}
    is_a_name = all(column.texts.values()) and len(usual) > 2 and not column.heading.has("remark", "result", "status")
    remarks = [text for line in sorted(unread) if not contents.is_missing(text := column.texts[line])]
    if is_a_name or (entry := next((text for text in remarks if text not in usual), None)) is None:
        return None
    cure = _NONCONFORMING if column.is_beside("subgroup") else "Leaving out a unit that failed would be optimistic."
    return Sign("beside_missing_reading", f"stands beside a missing reading. {cure}", entry=entry)


def _unread_suspension(column: Unused) -> Sign | None:
    """With no status every unit counts as failed, and a status of 0 and 1 may run the other way."""
    extract = column.extract
    if column.is_beside("status") and extract.failed is None and not (column.identifies_rows and column.is_numeric):
        is_flag = contents.are_binary(column.filled) and "0" in column.levels
        entry = next((text for text in column.filled if is_flag or statuses.may_say_survived(text)), None)
        about = "may indicate a suspension (a unit that had not failed)."
        return Sign("may_indicate_suspension", about, not extract.has("cycles"), entry, "status") if entry else None
    is_coded = extract.has("status") and contents.are_binary(extract.texts(extract.match.positions["status"]).values())
    if not is_coded or extract.options.failed or extract.options.survived:
        return None
    said = sorted(text for text in column.where(failed=True) if len(text) > 3 and statuses.may_say_survived(text))
    about = "is in a row that was read as a failure. Which status means that a unit failed?"
    return Sign("status_may_be_inverted", about, False, said[0]) if said else None


def _named_count(column: Unused) -> Sign | None:
    """Each row has its own count, so even one that is the same in all may matter. A fleet only loses time by it."""
    heading, name = column.heading, column.lacks("count", "quantity", "needed")
    words = ("count", "number", *(("units", "failures", "n") if name == "count" else ("system", "needed")))
    if not (name and heading.has(*words) and contents.are_whole(column.filled)) or "layout" in column.extract.inputs:
        return None
    is_a_name = heading.has("id") or column.identifies_rows or passed_over.with_a_caution(column)
    entry = next((text for text in column.filled if (contents.number_in(text) or 0) > 1), None)
    if entry is None or is_a_name or column.names_conditions or heading.is_measured:
        return None
    about = "may be a count that affects the result."
    about += f" {statuses.NOT_LIFE_DATA}" if column.is_beside("status") and heading.has("failures") else ""
    return Sign("may_be_a_count", about, not heading.has(*TIMING), entry, name)


def _unnamed_count(column: Unused) -> Sign | None:
    """In a table of components: a small number or "2oo3" under an unknown heading, or "one burnt out" in a remark."""
    heading, name = column.heading, column.lacks("failures", "needed", "quantity")
    if not name or column.at == 0 or column.is_beside("status") or column.is_beside("times"):
        return None
    is_known = heading.is_measured or any(word.meanings - _SAY_NOTHING for word in heading.words)
    small = rf"[{1 if name == 'failures' else 2}-9]|[1-9][0-9]|[1-9] ?\D{{1,8}}[2-9]"
    counts = [text for text in column.filled if not is_known and re.fullmatch(small, text)]
    if heading.has("remark") and name == "failures":
        counts = [text for text in column.filled if _starts_with_a_count(vocabulary.words_of(text))]
    about = "may be a count that the table lacks. If it is, put it in its own column."
    return Sign("may_be_missing_count", about, False, counts[0], name) if counts else None


def _starts_with_a_count(words: Sequence[vocabulary.Word]) -> bool:
    is_count = len(words) > 1 and ("few" in words[0].meanings or words[0].text in list("123456789"))
    return is_count and not words[1].meanings & {"symbol", "other_unit", "digits"}


def _part_of_a_requirement(column: Unused) -> Sign | None:
    """Each row is judged alone, so even a number that never varies can matter."""
    extract, heading = column.extract, column.heading
    if not column.is_beside("requirement") or heading.has("id", "specification", "calendar"):
        return None
    if any(map(contents.is_numeric, column.filled)) and not contents.count_up(column.filled):
        return Sign("may_affect_result", "has numbers that may be part of the requirement, the plan or the result.")
    has_results = extract.has("failures") and any(extract.texts(extract.match.positions["failures"]).values())
    if has_results and heading.has("status", "state") and not all(map(contents.is_status_word, column.filled)):
        about = "may say that a test has not ended. A row whose failures are filled in is judged as if it had ended."
        return Sign("may_affect_result", about)
    return None


_SIGNS = (
    _beyond_the_headings,
    _part_of_a_requirement,
    _mixed_units,
    _times_in_a_stated_unit,
    _earlier_or_later_end,
    _unrecorded_failure,
    _remark_on_a_missing_reading,
    _unread_suspension,
    _named_count,
    _unnamed_count,
    _age_at_entry,
    _repair_history,
    _stress_levels,
)
