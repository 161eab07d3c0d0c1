"""Repairable units: totals for each unit, a log with a row for each failure, or counts per period."""

import re
from collections.abc import Mapping
from dataclasses import replace

from zfxl.analyses.core.fields import Entry
from zfxl.common import wording
from zfxl.importing.layouts import fleet_failures, fleet_periods, lone_numbers, meters, repair_dates
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.layouts.fleet_rows import (
    FleetRow,
    accumulated,
    are_read_again,
    as_a_log,
    as_records,
    latest,
    names_of,
)
from zfxl.importing.layouts.service_dates import are_dates
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising import offers
from zfxl.importing.recognising.columns import COUNT, STATUS, Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import COUNTING, OF_LIFE
from zfxl.importing.words import contents, units
from zfxl.importing.words.headings import Heading
from zfxl.methods import log_cautions

#: A date that has lost its format in a spreadsheet.
_SERIAL_DATE = re.compile(r"[3-5][0-9]{4}\b")
_DOWNTIME = re.compile(r"down ?time|labou?r|repair (?:time|hours)|to repair", re.I)
_SINCE_THE_LAST = re.compile(r"since (?:the )?(?:last|previous|repair)", re.I)
#: Than the longest time of a unit that failed. Such a time may be the total of a group.
_FAR_LONGER = 1.5
_PERIODS_ADDED_UP = "The periods of each unit were added up to give its cumulative time."


def layouts(columns: Mapping[str, Column]) -> list[Layout]:
    unit, times, failures = columns["unit"], columns["times"], columns["failures"]
    times = replace(times, spellings=(*times.spellings, f"between/failed_at [{OF_LIFE} *]"))
    counted = (f"repair/event [{COUNTING}]", f"failures [{COUNTING} cumulative item *] | failures calendar [per *]")
    failures = replace(failures, spellings=(*failures.spellings[:2], *counted))
    optional = (meters.START, meters.END, replace(columns["count"], spellings=COUNT.spellings))
    status, date = replace(STATUS, required=False), repair_dates.DATE
    tests = {
        times.name: _are_times,
        failures.name: _are_counts,
        status.name: _are_statuses,
        date.name: are_dates,
        repair_dates.INSTALLED.name: are_dates,
    }
    by_event = Layout((unit, times, status, *optional), tests, _take_a_bare_log, is_last_resort=True, read=_records)
    dated = (unit, date, repair_dates.INSTALLED, repair_dates.RETIRED, replace(failures, required=False), status)
    return [
        Layout((unit, times, failures, *optional), tests, _refine, read=_records),
        by_event,
        replace(by_event, columns=dated, refine=_refine, is_known_by=date.name, read=repair_dates.records),
    ]


def _are_counts(heading: Heading, texts: list[str]) -> bool:
    """A column "Failure" that counts 1, 2, 3 only numbers the rows of a log."""
    numbers_rows = len(texts) > 2 and contents.count_up(texts) and not heading.has("failures")
    # Repairs are counted, but "Downtime" and "Repair time" are not.
    is_counted = heading.has("count", "number", "n") or wording.folded(heading.text) == "repairs"
    is_a_time = units.time_unit(heading.aside) or (heading.has("repair") and not is_counted)
    return all(map(contents.is_numeric, texts)) and not (numbers_rows or is_a_time)


def _are_times(heading: Heading, texts: list[str]) -> bool:
    """The heading "Failures in week" names a unit of time, but is a count. A downtime is no time in service."""
    is_a_count = bool(heading.words) and "failures" in heading.words[0].meanings and heading.has("calendar")
    dated = (
        contents.is_date(text) or (heading.fits("calendar [failure]") and _SERIAL_DATE.match(text))
        for text in texts[:1]
    )
    return not (is_a_count or _DOWNTIME.search(heading.text) or any(dated))


def _are_statuses(_: Heading, texts: list[str]) -> bool:
    return {text for text in texts if contents.is_numeric(text)} <= {"0", "1"}


def _refine(found: Match) -> None:
    meters.take_the_start(found)
    if "unit" not in found.positions and 0 in found.free and not found.heading(0).has("mode", "remark", "event"):
        texts = found.texts(0)
        if not any(
            contents.is_numeric(text) or contents.is_date(text) or contents.is_status_word(text) for text in texts
        ):
            found.positions["unit"] = 0


def _take_a_bare_log(found: Match) -> None:
    _refine(found)
    found.settled |= {
        at for at in found.free if found.heading(at).fits("failure") and contents.count_up(found.texts(at))
    }
    lone_numbers.take(found, "times")


def _records(extract: Extract) -> list[Record]:
    unit, times, failures, count = extract.columns
    heading = extract.heading(times.name)
    names = _names(extract, unit, times)
    starts = meters.starts(extract, times, names)
    counts = fleet_failures.read(extract, failures, names)
    rows = [
        FleetRow(names[line], round((extract.number(times, line) or 0.0) - starts.get(line, 0.0), 10), counts[line])
        for line in extract.rows
    ]
    rows = _with_their_sizes(extract, count, rows)
    sizes = {row.unit: row.size for row in rows}
    are_periods = extract.has(meters.START.name) and meters.are_periods(starts, names)
    are_intervals = heading.mentions("between") or bool(_SINCE_THE_LAST.search(heading.text))
    # Intervals read as a log give a lower MTBF and a caution, but a log read as totals would give a false PASS.
    if are_intervals or (are_periods and not extract.has(failures.name)):
        extract.notes.append("The times between failures were added up to give each unit's cumulative time.")
        rows, layout = accumulated(rows), "Log"
    elif in_turn := fleet_periods.counted_in_turn(extract, times, rows, starts):
        extract.notes.append(_PERIODS_ADDED_UP)
        rows, layout = in_turn, "Periods"
    elif extract.options.rows == "durations" and extract.has(failures.name):
        extract.notes.append(_PERIODS_ADDED_UP)
        rows, layout = accumulated(rows), "Periods"
    elif are_periods:
        extract.notes.append("The periods of each unit were added up.")
        rows, layout = latest(accumulated(rows)), "Totals"
    elif extract.has(meters.END.name) or _is_a_log(extract, rows):
        layout = "Log"
    elif not (extract.has(failures.name) or extract.has(STATUS.name)):
        raise offers.which_column(extract.path, extract.match, failures, "Each unit has only one row.")
    elif meters.is_a_meter(heading) and are_read_again(rows) and extract.options.rows != "periods":
        extract.notes.append("The highest meter reading of each unit was used, with all of its failures.")
        rows, layout = latest(rows), "Totals"
    else:
        layout = "Log" if _are_times_so_far(extract, rows) else "Totals"
        if layout == "Totals":
            fleet_periods.check_totals_hide_no_trend(extract, rows)
    rows += [
        FleetRow(name, end, 0.0, sizes.get(name)) for name, end in meters.ends(extract, times, names, starts).items()
    ]
    rows = sorted(rows, key=lambda row: str(row.unit)) if extract.has(meters.END.name) else rows
    if layout == "Log" and fleet_periods.are_counts_per_period(extract, rows):
        fleet_periods.check_are_not_durations(extract, rows)
        layout = "Periods"
    extract.inputs["layout"] = layout
    return as_records(extract, rows)


def _with_their_sizes(extract: Extract, count: Column, rows: list[FleetRow]) -> list[FleetRow]:
    """A count multiplies the time. So it is taken unasked only for unfailed rows whose times are like the others'."""
    found = extract.match
    if extract.has(count.name) and count.name not in found.given:
        texts = extract.texts(found.positions[count.name]).values()
        groups = [row for row, text in zip(rows, texts, strict=True) if contents.key_of(text) not in ("", "1")]
        failed = {row.unit for row in rows if row.failures}
        longest = _FAR_LONGER * max((row.time for row in rows if row.unit in failed), default=0)
        is_total = bool(groups) and extract.heading("times").mentions("total")
        if extract.options.ignores_rest or is_total or any(row.unit in failed or row.time > longest for row in groups):
            del found.positions[count.name]
    return [row._replace(size=extract.number(count, line)) for line, row in zip(extract.rows, rows, strict=True)]


def _is_a_log(extract: Extract, rows: list[FleetRow]) -> bool:
    if (log := as_a_log(rows)) is None:
        return False
    is_by_event = not extract.has("failures") or all(row.unit and row.failures <= 1 for row in rows)
    return is_by_event or log_cautions.is_like_a_log(log)


def _are_times_so_far(extract: Extract, rows: list[FleetRow]) -> bool:
    """With several failures in a row, only the order of the times shows a log. Adding them up would be optimistic."""
    if extract.options.rows in ("readouts", "periods", "durations", "separate"):
        return extract.options.rows != "separate"
    if (log := as_a_log(rows)) is None:
        return False
    is_stated = extract.heading("times").mentions("cumulative")
    if is_stated and log_cautions.only_rises(log) and all(row.unit for row in rows):
        return True
    if (is_stated and log_cautions.only_rises(log)) or log_cautions.rises_for_a_reason(log):
        choices = [
            fleet_periods.PER_PERIOD,
            fleet_periods.EXACT_TIMES,
            Choice("The times are not cumulative, and are added together", Answer("rows", "separate")),
        ]
        title = extract.match.in_words(extract.match.positions["times"])
        raise Question(
            f"{extract.path}: the times in {title} rise from row to row. Are they cumulative?",
            choices,
            id="times_may_be_cumulative",
        )
    return False


def _names(extract: Extract, unit: Column, times: Column) -> dict[int, Entry]:
    """Names such as "Week 1" or "Phase 2" beside cumulative times are periods of one test, and not units."""
    names = names_of(extract, unit)
    if unit.name in extract.match.named | extract.match.given or len(set(names.values())) < len(names):
        return names
    rows = [FleetRow(None, extract.number(times, line) or 0.0, 0.0) for line in extract.rows]
    log = as_a_log(rows)
    are_periods = log is not None and log_cautions.only_rises(log) and _are_times_so_far(extract, rows)
    are_periods = are_periods or extract.options.rows in ("periods", "durations")
    return dict.fromkeys(names) if are_periods else names
