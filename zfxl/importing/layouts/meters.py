"""Readings of an hour meter. Only the time over which failures were recorded counts towards an MTBF."""

import re
from collections import Counter

from zfxl.analyses.core.fields import Entry
from zfxl.importing.layouts import fleet_failures
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.recognising.columns import Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING, TIMING, Heading
from zfxl.methods import checks

START = Column("start_reading", "Meter reading at the start", (), checks.NOT_NEGATIVE, required=False)
END = Column("end_reading", "Time at the end of observation", (), checks.POSITIVE, required=False)
_METER = re.compile(r"\b(?:hour ?|odo)?meter\b|\breading\b", re.I)
# "Failed to start" and "Start failure" are failures.
_RECORDS = "(?:test|contract|observation|log)"
_THE_START = re.compile(rf"(?:start|beginning)(?: of (?:the )?{_RECORDS})?|{_RECORDS} start(?:ed)?", re.I)


def is_a_meter(heading: Heading) -> bool:
    return bool(_METER.search(heading.text))


def take_the_start(found: Match) -> None:
    """Beside a duration, a starting reading is only a detail."""
    if "times" not in found.positions or START.name in found.positions:
        return
    times = found.heading(found.positions["times"])
    starts = [
        at
        for at in found.free
        if found.heading(at).has("start", "entry")
        and (found.heading(at).has(*TIMING) or is_a_meter(found.heading(at)))
        and all(map(contents.is_numeric, found.texts(at)))
    ]
    if len(starts) == 1 and (times.has("end", "upper") or is_a_meter(times)):
        found.positions[START.name] = starts[0]


def starts(extract: Extract, times: Column, names: dict[int, Entry]) -> dict[int, float]:
    """The reading from which each line counts, if the file has one. A row that only marks a start is taken out."""
    if extract.has(START.name):
        found = {line: extract.number(START, line) or 0.0 for line in extract.rows}
    else:
        found = _unobserved(extract, times, names)
    for line in (line for line, start in found.items() if start > (extract.number(times, line) or 0)):
        reason = "this is less than the reading at the start. Correct one of the two."
        raise extract.problem(line, extract.match.positions[times.name], reason, id="reading_below_start")
    if found:
        extract.notes.append("The reading at the start was subtracted from each time.")
    if len(found) < len(names) and (found or is_a_meter(extract.heading(times.name))):
        extract.cautions.append(
            f"{extract.match.in_words(extract.match.positions[times.name])} was counted from 0 wherever there is no "
            "reading at the start. That is right only if every failure since then is in the table"
        )
    return found


def _unobserved(extract: Extract, times: Column, names: dict[int, Entry]) -> dict[int, float]:
    """The time before a unit's first start, and that between each of its ends and its next start."""
    sizes, marks, found = Counter(names.values()), [], {}
    missed: dict[Entry, float] = {}
    latest: dict[Entry, int] = {}
    for line, name in names.items():
        before = latest.get(name)
        may_start = sizes[name] > 1 and (before is None or fleet_failures.marks_the_end(extract.rows[before]))
        if may_start and marks_the_start(extract, line):
            gap = (extract.number(times, line) or 0.0) - ((before and extract.number(times, before)) or 0.0)
            if gap < 0:
                reason = "this start is earlier than the end before it. Give each unit's cumulative time, in order."
                raise extract.problem(line, extract.match.positions[times.name], reason, id="periods_overlap")
            missed[name] = missed.get(name, 0.0) + gap
            marks.append(line)
        elif name in missed:
            found[line] = missed[name]
        latest[name] = line
    extract.note_skipped(marks, "the start of the records")
    if len(marks) > len(missed):
        extract.notes.append("The time between an end and the next start was not observed, and was subtracted.")
    for line in marks:
        del extract.rows[line], names[line]
    return found


def ends(extract: Extract, times: Column, names: dict[int, Entry], starts: dict[int, float]) -> dict[Entry, float]:
    """For each unit, the time up to which it was observed, if a column gives that."""
    if not extract.has(END.name):
        return {}
    found: dict[Entry, float] = {}
    for line, name in names.items():
        end = extract.number(END, line) or 0.0
        observed = round(end - starts.get(line, 0.0), 10)
        if end < (extract.number(times, line) or 0) or found.setdefault(name, observed) != observed:
            reason = "a unit needs the same end time in all of its rows, and no failure after it. Correct this time."
            raise extract.problem(line, extract.match.positions[END.name], reason, id="end_times_differ")
    extract.notes.append("A row with no failure was added for the end of each unit's observation.")
    return found


def marks_the_start(extract: Extract, line: int) -> bool:
    """Never a row that records a failure, or that gives "Start" as what failed."""
    texts = [contents.text_of(cell) for cell in extract.rows[line]]
    positions = extract.match.positions
    if extract.has("failures") and not contents.says_none(texts[positions["failures"]]):
        return False
    if extract.has("status") and not _THE_START.fullmatch(texts[positions["status"]]):
        return False
    headings = map(extract.match.heading, range(len(texts)))
    return any(
        _THE_START.fullmatch(text) and not heading.has("mode", *FAILING)
        for text, heading in zip(texts, headings, strict=True)
    )


def are_periods(starts: dict[int, float], names: dict[int, Entry]) -> bool:
    """Whether a unit has several rows that each have their own start."""
    named = {(names[line], start) for line, start in starts.items() if names[line]}
    return len(named) > len({name for name, _ in named})
