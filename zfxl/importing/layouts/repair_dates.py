"""A repair log that has only dates. Its times are calendar days, between a start and an end that are never assumed."""

import datetime
from collections import defaultdict
from dataclasses import replace

from zfxl.analyses.core.fields import Entry
from zfxl.importing.layouts import fleet_failures, fleet_periods, meters, service_dates
from zfxl.importing.layouts.extract import Extract, Record
from zfxl.importing.layouts.fleet_rows import FleetRow, as_records, names_of
from zfxl.importing.questions import Question
from zfxl.importing.recognising.columns import Column
from zfxl.importing.words.headings import Heading

DATE = Column(
    "date",
    "Date of the failure",
    ("failure/failed/failed_at/repair/event [calendar time *]", "calendar [time *]"),
    "label",
    holds_dates=True,
)
INSTALLED = replace(
    DATE, name="start_date", heading="Date of installation", spellings=("installed [calendar *]",), required=False
)
RETIRED = replace(INSTALLED, name="removal_date", heading="Date of leaving service", spellings=())
#: A date does not give the hour, and a failure cannot be at time 0.
_ON_THE_FIRST_DAY = 0.5
_DAY, _DECIMALS = datetime.timedelta(days=1), 3
_WHEN_BEGAN = (
    "has only dates, and does not say when observation began. The MTBF will be in calendar time, from a start date to "
    "a cut-off date. From which date was every unit in service, and every failure recorded?"
)
_WHEN_ENDED = "does not say when observation ended. Up to which date were the units in service, and failures recorded?"


def records(extract: Extract) -> list[Record]:
    unit, _, failures, _ = extract.columns
    if extract.has(failures.name) and "status" not in extract.match.given:
        extract.match.positions.pop("status", None)
    names = names_of(extract, replace(unit, may_be_blank=False))
    _check_are_units(extract, names)
    rows = _in_days(extract, failures, names)
    are_periods = extract.has(failures.name) and fleet_periods.are_counts_per_period(extract, rows)
    extract.inputs |= {"layout": "Periods" if are_periods else "Log", "time_basis": "Calendar", "time_unit": "days"}
    extract.notes.append("Each time is in calendar days. A unit that has no row in the log is not counted.")
    # In a log, a row with no failure is the end of its unit.
    ends = {row.unit: row for row in rows}
    return as_records(extract, [row for row in rows if are_periods or row.failures or row is ends[row.unit]])


def _check_are_units(extract: Extract, names: dict[int, Entry]) -> None:
    """Each name adds the whole period, so the numbers of work orders must not pass for machines."""
    found, count = extract.match, len(set(names.values()))
    if "unit" not in found.given and count > max(len(names) / 2, 1):
        at = found.positions["unit"]
        choices = [
            extract.use_as("unit", each, f"The units are named in {found.in_words(each)}") for each in (at, *found.free)
        ]
        text = f"{extract.path}: most rows have their own value in {found.in_words(at)}. Does it name the units?"
        raise Question(
            text, [*choices, extract.ignoring(at, "No, all rows are of one unit")], id="names_may_be_of_events"
        )


def _in_days(extract: Extract, failures: Column, names: dict[int, Entry]) -> list[FleetRow]:
    dated = service_dates.dates_under(extract, [each for each in (DATE, INSTALLED, RETIRED) if extract.has(each.name)])
    moments, installed, retired = dated[DATE.name], dated.get(INSTALLED.name, {}), dated.get(RETIRED.name, {})
    starts = {
        line for line in extract.rows if _says(extract, line, "installed") or meters.marks_the_start(extract, line)
    }
    events = replace(extract, rows={line: row for line, row in extract.rows.items() if line not in starts})
    counts = fleet_failures.read(events, failures, names) if events.rows else {}
    extract.failed = events.failed
    ends = {line for line, count in counts.items() if not count and fleet_failures.marks_the_end(extract.rows[line])}
    of_units = defaultdict[Entry, list[int]](list)
    for line in sorted(moments, key=lambda line: (moments[line], line not in starts, line in ends)):
        of_units[names[line]].append(line)
    # Preventive work is no failure, but the unit runs on after it.
    lasts = (lines[-1] for lines in of_units.values() if counts.get(lines[-1]) == 0)
    ends |= {line for line in lasts if _says(extract, line, "removed/censored/survived")}
    began, ended = min(moments.values()), max(moments.values())
    if any(lines[0] not in starts for lines in of_units.values()):
        began = service_dates.asked_date(extract, "start", _WHEN_BEGAN, began)
    if any(lines[-1] not in ends for lines in of_units.values()):
        ended = service_dates.asked_date(extract, "cut-off", _WHEN_ENDED, ended)
    rows = []
    for name, lines in of_units.items():
        since = None if lines[0] in starts else max(began, *(installed.get(line, began) for line in lines))
        until = moments[lines[-1]] if lines[-1] in ends else min(ended, *(retired.get(line, ended) for line in lines))
        days = 0.0
        for line in lines:
            if line in starts and since is None:
                since = moments[line]
            elif since is None or line in starts or not since <= moments[line] <= until:
                reason = (
                    "this date is outside its unit's observation. Correct a date, or choose a range without this row."
                )
                raise extract.problem(line, extract.match.positions[DATE.name], reason, id="date_not_observed")
            else:
                time = round(days + (moments[line] - since) / _DAY, _DECIMALS)
                rows.append(FleetRow(name, time or _ON_THE_FIRST_DAY * bool(counts[line]), counts[line]))
                days, since = (time, None) if line in ends else (days, since)
        if since is not None:
            rows.append(FleetRow(name, round(days + max((until - since) / _DAY, 0), _DECIMALS), 0.0))
    return rows


def _says(extract: Extract, line: int, meanings: str) -> bool:
    at = extract.match.positions.get("status")
    return at is not None and Heading(extract.rows[line][at]).fits(meanings)
