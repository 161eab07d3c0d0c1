"""Life data as the date on which each unit entered service, and the date on which it failed or was last seen."""

import datetime
from dataclasses import replace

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
START = Column(
    "start_date", "Start date", (f"start/installed {_BESIDE}", f"service {_BESIDE}"), "label", holds_dates=True
)
END = replace(
    START, name="end_date", heading="End date", spellings=(f"failure/failed/failed_at [end {_BESIDE[1:]}", _ENDED)
)
#: Beside a column of failure dates. It is matched last, so that a lone "Removed on" is the end date.
REMOVAL = replace(
    START, name="removal_date", heading="Date of removal without failure", spellings=("", "", _ENDED), required=False
)


def are_dates(_: Heading, texts: list[str]) -> bool:
    present = [text for text in texts if not contents.is_missing(text)]
    return 2 * sum(bool(dates.read(text, "dmy") or dates.read(text, "mdy")) for text in present) >= len(present)


def read(extract: Extract) -> dict[int, Record]:
    dated = dates_under(extract, [column for column in (START, END, REMOVAL) if extract.has(column.name)])
    began, ended, removed = dated[START.name], dated[END.name], dated.get(REMOVAL.name, {})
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
        question = f"has no end date in {len(running):,} of its rows. Up to which date were those units running?"
        ended |= dict.fromkeys(
            running, asked_date(extract, "cut-off", question, max([*began.values(), *ended.values()]))
        )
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


def dates_under(extract: Extract, columns: list[Column]) -> dict[str, dict[int, datetime.datetime]]:
    """By column and line. Only the first column must be filled in."""
    texts = {column.name: extract.texts(extract.match.positions[column.name]) for column in columns}
    order = _order(extract, [text for each in texts.values() for text in each.values()])
    return {
        column.name: {
            line: _date(extract, column, line, text, order)
            for line, text in texts[column.name].items()
            if column is columns[0] or not contents.is_missing(text)
        }
        for column in columns
    }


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


def asked_date(extract: Extract, flag: str, question: str, in_the_table: datetime.datetime) -> datetime.datetime:
    """The "start" or the "cut-off". Neither is ever assumed, because every day is evidence of reliability."""
    name, offered = flag.replace("-", "_"), f"{in_the_table:%Y-%m-%d}"
    if (typed := getattr(extract.options, name)) is None:
        choice = Choice(
            f"{offered}, the {'first' if flag == 'start' else 'latest'} date in the table", Answer(flag, offered)
        )
        raise Question(f"{extract.path} {question}", [choice], to_type=flag, id=f"{name}_missing")
    is_clear = len(dates.orders([typed])) == 1
    moment = dates.read(typed.strip(), next(iter(dates.orders([typed])))) if is_clear else None
    if moment is None or moment.date() > datetime.date.today():
        text = f"the {flag} date {shown(typed)} is unclear, or is in the future. Type it like 2026-03-31."
        raise Problem(text, id=f"bad_{name}")
    extract.notes.append(f"The {flag} date of the observation is {moment:%Y-%m-%d}.")
    return max(moment, in_the_table) if moment.date() == in_the_table.date() else moment
