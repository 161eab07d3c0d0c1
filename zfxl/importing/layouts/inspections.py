"""Failures that are known only to lie between two times, in the forms of Minitab, JMP, Weibull++ and R."""

from collections.abc import Mapping
from dataclasses import replace

from zfxl.common import wording
from zfxl.common.problem import Problem
from zfxl.importing.layouts import statuses
from zfxl.importing.layouts.extract import Extract, Record
from zfxl.importing.layouts.statuses import FAILED, INTERVAL, LEFT, SURVIVED
from zfxl.importing.questions import Question
from zfxl.importing.recognising import offers
from zfxl.importing.recognising.columns import SINCE, TIMES, Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, vocabulary
from zfxl.methods import checks
from zfxl.methods.refusal import shown

_USE_WEIBULL = "Only the weibull template supports failures whose exact time is unknown."


def drop_unconfirmed_start(found: Match) -> None:
    """A "Start" may also be the age at which a unit came under watch. The other entries must show that it is not."""
    at = found.positions.get(SINCE.name)
    if at is None or SINCE.name in found.given or found.heading(at).has("last_seen", "since"):
        return
    if TIMES.name not in found.positions or not _are_inspections(found, at):
        del found.positions[SINCE.name]
        found.rivals.pop(SINCE.name, None)


def _are_inspections(found: Match, at: int) -> bool:
    starts, ends = (contents.texts_under(place, found.below) for place in (at, found.positions[TIMES.name]))
    is_pair = found.heading(at).has("lower") and found.heading(found.positions[TIMES.name]).has("upper")
    if is_pair or any(map(_is_open, ends)):
        return True
    if "status" not in found.positions:
        return found.heading(found.positions[TIMES.name]).has("end", "upper")
    kinds = [statuses.by_word(text) for text in contents.texts_under(found.positions["status"], found.below)]
    survivors = [(start, end) for start, end, kind in zip(starts, ends, kinds, strict=True) if kind == SURVIVED]
    return INTERVAL in kinds or (bool(survivors) and all(_is_open(start) or start == end for start, end in survivors))


def _is_open(text: str) -> bool:
    return contents.is_missing(text) or "∞" in text or text == "-1" or "endless" in vocabulary.of_cell(text)


def read(extract: Extract, kinds: Mapping[int, str]) -> dict[int, Record]:
    """Without `kinds`, an open end is a survivor, and every other row a failure."""
    at, end = extract.match.positions[SINCE.name], replace(TIMES, holds=checks.NOT_NEGATIVE)
    starts, ends = extract.texts(at), extract.texts(extract.match.positions[TIMES.name])
    # Otherwise the second column is each unit's own time, and a blank in the first says that it is exact.
    is_pair = extract.heading(TIMES.name).has("upper", "end") and not extract.heading(SINCE.name).has(
        "last_seen", "since"
    )
    _check_are_not_readings(extract, list(starts.values()), list(ends.values()), INTERVAL in kinds.values())
    records: dict[int, Record] = {}
    for line in extract.rows:
        low = None if _is_open(starts[line]) else extract.number(SINCE, line)
        high = None if _is_open(ends[line]) else extract.number(end, line)
        kind = kinds.get(line) or (SURVIVED if high is None else FAILED)
        if low is not None and high is not None and low > high and (high or kind != SURVIVED):
            raise extract.problem(
                line,
                at,
                f"{shown(low)} is later than the end of the interval, {shown(high)}. Correct one of the two times.",
                id="interval_reversed",
            )
        if kind == SURVIVED:
            records[line] = _record((low or high) if is_pair else (high or low), SURVIVED)
        elif kind == INTERVAL and (low is None or not high):
            raise extract.problem(
                line, at, "an interval needs both a start time and an end time. Fill in both.", id="interval_incomplete"
            )
        elif kind == LEFT or (low is None and (is_pair or not kinds) and not _says_exact(extract, line)):
            records[line] = _record(high or low, FAILED, 0.0)
        else:
            records[line] = _record(high or low, FAILED, low if high and low != high else None)
        if not records[line]["times"] and (kind != SURVIVED or (low, high) == (None, None)):
            raise extract.problem(
                line, extract.match.positions[TIMES.name], "the row has no time above 0. Fill it in.", id="no_time"
            )
    if not kinds:
        extract.failed = {line for line, record in records.items() if record["status"] == FAILED}
        extract.notes.append(
            "Rows with no end time were read as suspensions. All other rows were read as failures between their start "
            "and end times."
        )
    return _informative(extract, records, TIMES)


def _check_are_not_readings(extract: Extract, starts: list[str], ends: list[str], says_so: bool) -> None:
    """Inspections follow on from each other, as the dates or odometer readings of separate units do not."""
    at, keys = extract.match.positions[SINCE.name], {"0", *map(contents.key_of, ends)}
    closed = [start for start, end in zip(starts, ends, strict=True) if not _is_open(end)]
    follow_on = sum(_is_open(start) or contents.key_of(start) in keys for start in closed)
    if says_so or SINCE.name in extract.match.given or not extract.heading(SINCE.name).has("start"):
        return
    if 2 * follow_on <= len(closed):
        text = (
            f"{extract.path}: {extract.match.in_words(at)} may contain dates, meter readings or ages at entry. For "
            "dates or readings, add a column that subtracts the start from the end. Ages at entry (left-truncated "
            "data) are not supported."
        )
        raise Question(
            text,
            [extract.use_as(SINCE.name, at, "It is the last time at which the unit was observed working")],
            id="start_may_be_entry",
        )


def without_starts(extract: Extract, time: Column, kinds: Mapping[int, str]) -> dict[int, Record]:
    records: dict[int, Record] = {}
    from_zero = replace(time, holds=checks.NOT_NEGATIVE) if time.holds is checks.POSITIVE else time
    for line, kind in kinds.items():
        if kind == INTERVAL:
            raise _start_wanted(extract, line)
        amount = extract.entry(from_zero if kind == SURVIVED else time, line)
        status = SURVIVED if kind == SURVIVED else FAILED
        records[line] = {time.name: amount, "status": status, "since": 0.0 if kind == LEFT else None}
    return _informative(extract, records, time)


def for_the_template(extract: Extract, records: list[Record]) -> list[Record]:
    """Taking a failure at the end of its interval flatters the result, so that is never done unasked."""
    if SINCE.name not in (column.name for column in extract.columns) and any(
        record.get("since") is not None for record in records
    ):
        if not extract.has(SINCE.name):
            raise Problem(
                f"{extract.path} has left-censored failures, which occurred at an unknown time before the recorded "
                f"time. {_USE_WEIBULL}",
                id="left_censored",
            )
        at = extract.match.positions[SINCE.name]
        text = (
            f"{extract.path}: {extract.match.in_words(at)} is the start of an interval between inspections. "
            f"{_USE_WEIBULL}"
        )
        raise Question(
            text,
            [extract.ignoring(at, "Use the end of each interval as the failure time (the result will be optimistic)")],
            id="interval_start_unused",
        )
    return records


def _record(time: float | None, status: str, since: float | None = None) -> Record:
    return {"times": time or 0.0, "status": status, "since": since}


def _says_exact(extract: Extract, line: int) -> bool:
    at = extract.match.positions.get("status")
    return at is not None and wording.folded(str(extract.rows[line][at])) == "exact"


def _informative(extract: Extract, records: dict[int, Record], time: Column) -> dict[int, Record]:
    unrun = [line for line, record in records.items() if not record[time.name] and time.holds is checks.POSITIVE]
    extract.note_skipped(unrun, "a suspension at time 0")
    for line in unrun:
        del records[line]
    return records


def _start_wanted(extract: Extract, line: int) -> Problem:
    place = extract.place(line, extract.match.positions["status"])
    if SINCE.name in (column.name for column in extract.columns):
        return offers.which_column(extract.path, extract.match, SINCE, "Some failures are interval-censored.")
    return Problem(f"{place}: this failure is interval-censored. {_USE_WEIBULL}", id="intervals_not_supported")
