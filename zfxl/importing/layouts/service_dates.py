"""Life data as the date on which each unit entered service, and the date on which it failed or was last seen."""

import datetime

from zfxl.common import progress
from zfxl.common.problem import Problem
from zfxl.importing.layouts import statuses
from zfxl.importing.layouts.extract import Extract, Record
from zfxl.importing.layouts.statuses import FAILED, SURVIVED
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import Column
from zfxl.importing.words import contents, dates
from zfxl.importing.words.headings import FAILING, Heading
from zfxl.methods.refusal import shown

UNIT = "days"
_BESIDE = "[calendar time service test *]"
_ENDED = f"end/removed {_BESIDE}"
START = Column("start_date", "Start date", (f"start/installed {_BESIDE}", f"service {_BESIDE}"), "label")
END = Column("end_date", "End date", (f"failure/failed/failed_at [end {_BESIDE[1:]}", _ENDED), "label")
#: Beside a column of failure dates. It is matched last, so that a lone "Removed on" is the end date.
REMOVAL = Column("removal_date", "Date of removal without failure", ("", "", _ENDED), "label", required=False)


def are_dates(_: Heading, texts: list[str]) -> bool:
    present = [text for text in texts if not contents.is_missing(text)]
    return 2 * sum(bool(dates.read(text, "dmy") or dates.read(text, "mdy")) for text in present) >= len(present)


def read(extract: Extract) -> dict[int, Record]:
    given = [column for column in (START, END, REMOVAL) if extract.has(column.name)]
    texts = {column.name: extract.texts(extract.match.positions[column.name]) for column in given}
    order = _order(extract, [text for each in texts.values() for text in each.values()])

    def present(column: Column) -> dict[int, datetime.datetime]:
        filled = (pair for pair in texts.get(column.name, {}).items() if not contents.is_missing(pair[1]))
        return {line: _date(extract, column, line, text, order) for line, text in filled}

    ended, removed = present(END), present(REMOVAL)
    began = {line: _date(extract, START, line, text, order) for line, text in texts[START.name].items()}
    kinds = statuses.read(extract, "status") if extract.has("status") else _by_their_ends(extract, set(ended))
    if not extract.has("status") and removed.keys() - ended.keys():
        title = extract.match.in_words(extract.match.positions[REMOVAL.name])
        extract.cautions.append(f"units with a date in {title} but no failure date were read as suspensions")
    ended |= {line: min(date, ended.get(line, date)) for line, date in removed.items()}
    running = [line for line in extract.rows if line not in ended]
    for line in (line for line in running if kinds[line] != SURVIVED):
        raise extract.problem(
            line,
            extract.match.positions[END.name],
            "a unit that failed needs its date. Fill it in.",
            id="failure_date_missing",
        )
    if running:
        ended |= dict.fromkeys(running, _cut_off(extract, len(running), max([*began.values(), *ended.values()])))
    records: dict[int, Record] = {}
    for line in progress.counted("Reading the dates", extract.rows):
        days = (ended[line] - began[line]) / datetime.timedelta(days=1)
        if days < 0 or (days == 0 and kinds[line] != SURVIVED):
            reason = f"{ended[line]:%Y-%m-%d} is not after the start, {began[line]:%Y-%m-%d}. Correct one of the dates."
            column = REMOVAL if removed.get(line) == ended[line] else END
            raise extract.problem(line, extract.match.positions[column.name], reason, id="dates_reversed")
        since = 0.0 if kinds[line] == statuses.LEFT else None
        records[line] = {"times": days, "status": SURVIVED if kinds[line] == SURVIVED else FAILED, "since": since}
    extract.note_skipped([line for line, record in records.items() if not record["times"]], "a suspension at time 0")
    extract.notes.append("Each time is the number of days from the start date to the end date.")
    return {line: record for line, record in records.items() if record["times"]}


def may_end_a_run(extract: Extract, at: int) -> str | None:
    """A date at this place that is after the start of a unit that was read as still running."""
    positions = extract.match.positions
    ends = [extract.texts(positions[column.name]) for column in (END, REMOVAL) if extract.has(column.name)]
    starts, others = extract.texts(positions[START.name]), extract.texts(at)
    order = extract.options.dates or min(dates.orders({*starts.values(), *others.values()}), default="dmy")
    for line, text in others.items():
        if all(contents.is_missing(each[line]) for each in ends):
            start, date = dates.read(starts[line], order), dates.read(text, order)
            if start and date and start < date:
                return text
    return None


def _by_their_ends(extract: Extract, ended: set[int]) -> dict[int, str]:
    extract.failed = ended
    extract.notes.append("Rows with an end date were read as failures, and the other rows as suspensions.")
    if not extract.heading(END.name).has(*FAILING, "failed_at"):
        extract.cautions.append("there is no status column, so every unit with an end date was read as a failure")
    return {line: FAILED if line in ended else SURVIVED for line in extract.rows}


def _order(extract: Extract, texts: list[str]) -> str:
    if extract.options.dates:
        return extract.options.dates
    if len(fitting := dates.orders(set(texts))) < 2:
        return next(iter(fitting), "dmy")
    text, first, second = next(
        (text, first, second)
        for text in texts
        if (first := dates.read(text, "dmy")) and (second := dates.read(text, "mdy")) and first != second
    )
    choices = [
        Choice(f"The day comes first: it is {first.day} {first:%B %Y}", Answer("dates", "dmy")),
        Choice(f"The month comes first: it is {second.day} {second:%B %Y}", Answer("dates", "mdy")),
    ]
    raise Question(
        f"{extract.path}: the date {shown(text)} can be read in two ways. Which is it?", choices, id="ambiguous_date"
    )


def _date(extract: Extract, column: Column, line: int, text: str, order: str) -> datetime.datetime:
    if (moment := dates.read(text, order)) is None:
        what = f"{shown(text)} is not a date like the others" if text else "the cell is blank"
        raise extract.problem(
            line, extract.match.positions[column.name], f"{what}. Type a date such as 2026-03-31.", id="not_a_date"
        )
    return moment


def _cut_off(extract: Extract, running: int, latest: datetime.datetime) -> datetime.datetime:
    """Never assumed: every day of it is evidence of reliability."""
    if (typed := extract.options.cut_off) is None:
        text = f"{extract.path} has no end date in {running:,} of its rows. Up to which date were those units running?"
        choice = Choice(
            f"Up to {latest:%Y-%m-%d}, the latest date in the table", Answer("cut-off", f"{latest:%Y-%m-%d}")
        )
        raise Question(text, [choice], to_type="cut-off", id="cut_off_missing")
    is_clear = len(dates.orders([typed])) == 1
    moment = dates.read(typed.strip(), next(iter(dates.orders([typed])))) if is_clear else None
    if moment is None or moment.date() > datetime.date.today():
        raise Problem(
            f"the cut-off date {shown(typed)} is unclear, or is in the future. Type it like 2026-03-31.",
            id="bad_cut_off",
        )
    extract.notes.append(f"The units with no end date were running until {moment:%Y-%m-%d}.")
    return max(moment, latest) if moment.date() == latest.date() else moment
