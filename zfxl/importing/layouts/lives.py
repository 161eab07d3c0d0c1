"""Life data: times with a status, a bare list of times, or two lists."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from zfxl.common import progress
from zfxl.importing.layouts import (
    conditions,
    inspections,
    lists,
    readout_columns,
    readout_levels,
    readouts,
    repeats,
    service_dates,
    statuses,
    stress_lists,
    two_designs,
)
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.layouts.statuses import FAILED, SURVIVED
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import COUNT, MODE, SINCE, STATUS, TIMES, Column
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import FAILED_WORDS, OF_LIFE, SURVIVED_WORDS
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING, TIMING, Heading
from zfxl.methods import checks

_STATUS = replace(STATUS, required=False, spellings=(*STATUS.spellings, "mode [failure failures type flag]"))
_COUNT = replace(COUNT, holds=checks.COUNT)
_FAILURE_TIMES = replace(
    TIMES, name="failure_times", heading="Times of the failures", spellings=(f"{FAILED_WORDS} [{OF_LIFE}]",)
)
_SURVIVOR_TIMES = replace(
    TIMES, name="survivor_times", heading="Times of the suspensions", spellings=(f"{SURVIVED_WORDS} [{OF_LIFE} upper]",)
)
_MORE_TIMES = replace(TIMES, name="more_times", heading="Times of further units", spellings=())
_NOT_A_LIFE = ("entry", "repair", "lower", "start", "stress", "per", "inspection")
_TIED_AT_THE_END = 3
#: Each with its line.
_Lives = list[tuple[int, Record]]


def layouts(columns: Mapping[str, Column]) -> list[Layout]:
    status_tests = {"status": _are_statuses, "times": _are_lives, "count": repeats.may_count}
    if "cycles" in columns:
        # A run's count is taken only when the user says so.
        runs = (columns["unit"], columns["cycles"], _STATUS, replace(_COUNT, spellings=()))
        return [Layout(runs, status_tests, _refine, read=_from_statuses)]
    list_tests = dict.fromkeys((_FAILURE_TIMES.name, _SURVIVOR_TIMES.name), _are_times)
    dated = (service_dates.START, service_dates.END, service_dates.REMOVAL)
    date_tests = status_tests | {column.name: service_dates.are_dates for column in dated}
    beside = conditions.among(columns)
    by_unit = Layout((TIMES, _STATUS, _COUNT, SINCE, *beside), status_tests, _refine, read=_from_statuses)
    by_dates = Layout(
        (*dated, _STATUS, _COUNT, *beside), date_tests, _take_the_status, is_last_resort=True, read=_from_statuses
    )
    side_by_side = Layout(
        (TIMES, _MORE_TIMES, *(column for column in beside if column is not columns.get(MODE.name))),
        refine=conditions.refine,
        is_known_by=_MORE_TIMES.name,
        read=_from_columns,
    )
    if any(column.required for column in beside):
        by_columns = [two_designs.LAYOUT] if "group" in columns else [stress_lists.LAYOUT, readout_levels.LAYOUT]
        return [
            by_unit,
            *readouts.layouts(beside),
            by_dates,
            *by_columns,
            *readout_columns.of_lives(beside),
            side_by_side,
        ]
    two_lists = Layout((_FAILURE_TIMES, _SURVIVOR_TIMES), list_tests, read=_from_lists)
    return [by_unit, *readouts.layouts(), two_lists, by_dates, *readout_columns.of_lives([]), side_by_side]


def _are_lives(heading: Heading, texts: list[str]) -> bool:
    years = heading.has("calendar") and all(1900 <= (contents.number_in(text) or 0) <= 2100 for text in texts)
    is_flag = len(texts) > 1 and {"0", "1"} == set(texts)
    return not (years or is_flag or (heading.has("calendar", "end") and any(map(contents.is_date, texts))))


def _are_statuses(heading: Heading, texts: list[str]) -> bool:
    if heading.has("mode"):
        return statuses.names_modes(heading, texts)
    numbers = {number for text in texts if (number := contents.number_in(text)) is not None}
    return numbers <= ({0, 1} if heading.has("failures") else {-1, 0, 1, 2, 3})


def _are_times(_: Heading, texts: list[str]) -> bool:
    return "0" not in texts and any((contents.number_in(text) or 0) not in (-1, 0, 1, 2) for text in texts)


def _take_the_status(found: Match) -> None:
    # Of "Status" and "Censored" the plainer is taken, and the other must then agree with it.
    rivals = found.rivals.get("status", [])
    worded = [at for at in rivals if statuses.speak_for_themselves(set(found.texts(at)))]
    if plainer := worded or [at for at in rivals if found.heading(at).has("status")]:
        found.positions["status"], found.rivals["status"] = plainer[0], plainer
    modes = found.positions.get(MODE.name)
    if "status" not in found.positions and modes is not None and any(map(statuses.is_quiet, found.texts(modes))):
        found.positions = {"status": modes} | found.positions
    if "status" not in found.positions:
        plain = [at for at in found.free if statuses.speak_for_themselves(set(found.texts(at)))]
        reasons = [
            at for at in found.free if statuses.gives_reasons(found.heading(at), contents.texts_under(at, found.below))
        ]
        found.positions |= {"status": (plain or reasons)[0]} if len(plain or reasons) == 1 else {}


def _refine(found: Match) -> None:
    """Takes what the entries alone make plain."""
    time = found.layout.columns[found.layout.columns[0].holds == "label"].name
    _take_the_status(found)
    conditions.refine(found)
    if time not in found.positions and len(found.free) == 1 and not found.heading(found.free[0]).has(*_NOT_A_LIFE):
        (at,) = found.free
        is_alone = not found.positions or not found.line
        if is_alone and all(map(_is_a_time, found.texts(at))) and not contents.are_binary(found.texts(at)):
            found.positions[time] = at
    if time not in found.positions and "status" not in found.positions:
        _take_failures_beside_a_flag(found, time)
    inspections.drop_unconfirmed_start(found)


def _take_failures_beside_a_flag(found: Match, time: str) -> None:
    """Beside a column of 0 and 1, "Failures" holds the times."""
    lives = [at for at in found.free if found.heading(at).has(*FAILING) and not contents.are_whole(found.texts(at))]
    flags = [at for at in found.free if found.heading(at).has("flag") and contents.are_binary(found.texts(at))]
    if len(lives) == len(flags) == 1 and all(map(_is_a_time, found.texts(lives[0]))):
        found.positions |= {time: lives[0], "status": flags[0]}


def _is_a_time(text: str) -> bool:
    return contents.number_in(text.strip(">≥+ ")) is not None


def _from_statuses(extract: Extract) -> list[Record]:
    time = next(column for column in extract.columns if column.name in ("times", "cycles"))
    if extract.has(service_dates.START.name):
        read = service_dates.read(extract)
    elif extract.has(SINCE.name):
        read = inspections.read(extract, statuses.read(extract, "status") if extract.has("status") else {})
    elif extract.has("status"):
        read = inspections.without_starts(extract, time, statuses.read(extract, "status"))
    else:
        read = _bare_list(extract, time)
    repeats.check(extract)
    label = extract.columns[0]
    for line, record in progress.counted("Reading the rows", read.items()):
        record["count"] = extract.entry(_COUNT, line)
        if label.holds == "label":
            record[label.name] = extract.entry(label, line)
    conditions.add(extract, read)
    extract.note_skipped([line for line, record in read.items() if record["count"] == 0], "a count of 0")
    return inspections.for_the_template(extract, [each for each in read.values() if each["count"] != 0])


def _from_columns(extract: Extract) -> list[Record]:
    """Each cell is a unit. Whatever else stands in its row applies to it too."""
    of_line: dict[int, Record] = {line: {"status": FAILED} for line in extract.rows}
    conditions.add(extract, of_line)
    places = sorted(at for at, name in extract.match.uses.items() if name in (TIMES.name, _MORE_TIMES.name))
    cells = [(line, of_line[line] | life) for at in places for line, life in lists.read(extract, TIMES, at).items()]
    lists.take_the_unit(extract, [extract.match.heading(at) for at in places])
    lists.note_gaps(extract, places)
    extract.notes.append(f"Stacked {len(places)} columns of times.")
    _explain_the_statuses(extract, TIMES, cells)
    return [record for _, record in cells]


def _bare_list(extract: Extract, time: Column) -> dict[int, Record]:
    at, read = extract.match.positions[time.name], {}
    for line, text in extract.texts(at).items():
        running = statuses.still_running(text)
        amount = extract.entry(time, line, running)
        read[line] = {time.name: amount, "status": SURVIVED if running else FAILED}
    _explain_the_statuses(extract, time, list(read.items()))
    return read


def _explain_the_statuses(extract: Extract, time: Column, read: _Lives) -> None:
    """For times that have no status column."""
    if any(record["status"] == SURVIVED for _, record in read):
        extract.notes.append(
            "Times marked with + or > were read as suspensions. All other times were read as failures."
        )
        extract.failed = {line for line, record in read if record["status"] == FAILED}
    elif not _ended_the_test(extract, time, read):
        extract.notes.append("There is no status column, so all rows were read as failures.")
        # The template for cycles has always said so on its certificate.
        if time.name == TIMES.name and not extract.heading(time.name).has(*FAILING):
            extract.cautions.append("there is no status column, so every unit was read as a failure")


def _ended_the_test(extract: Extract, time: Column, read: _Lives) -> bool:
    """Many units at the longest time are usually the survivors. True if the user says that these are."""
    units = Counter[float]()
    for line, record in read:
        units[float(record[time.name] or 0)] += int(extract.number(_COUNT, line) or 1)
    last = max(units)
    key, tied = contents.key_of(repr(last)), units.pop(last)
    if key in map(contents.key_of, extract.options.survived):
        for _, record in read:
            record["status"] = SURVIVED if record[time.name] == last else FAILED
        extract.failed = {line for line, record in read if record["status"] == FAILED}
        extract.notes.append(f"The units at {key} were read as suspensions. All other units were read as failures.")
        return True
    if tied >= max(_TIED_AT_THE_END, *units.values(), 0) and key not in map(contents.key_of, extract.options.failed):
        text = (
            f"{extract.path} has no status column, and {tied:,} units have the longest time, {key}. Did these units "
            "fail?"
        )
        choices = [
            Choice("No, they are suspensions: the test ended at that time", Answer("survived", key)),
            Choice("Yes, they failed at that time", Answer("failed", key)),
        ]
        doubt = f"the {tied:,} runs of {key} cycles were read as failures" if time.name != TIMES.name else ""
        extract.ask(Question(text, choices, doubt, id="longest_times_may_be_suspensions"))
    return False


def _from_lists(extract: Extract) -> list[Record]:
    records: list[Record] = []
    for status, column in ((FAILED, _FAILURE_TIMES), (SURVIVED, _SURVIVOR_TIMES)):
        at = extract.match.positions[column.name]
        lines = [line for line, text in extract.texts(at).items() if not contents.is_missing(text)]
        records += [{"times": extract.entry(column, line), "status": status} for line in lines]
    extract.failed = set(extract.rows)
    marks = sum(bool(text) for at in extract.match.numeric for text in extract.texts(at).values()) - len(records)
    extract.notes += [f"Skipped {marks:,} marks for a missing time."] if marks else []
    heading = extract.heading(_SURVIVOR_TIMES.name)
    if len(records) == 2 * len(extract.rows) and heading.has(*TIMING) and not extract.match.given:
        text = (
            f"{extract.path}: every row has both a failure time and a suspension time. If each row is one unit with "
            "its planned end time, change the table to give one time and a status for each unit."
        )
        raise Question(
            text,
            [extract.use_as(_SURVIVOR_TIMES.name, at, "The two columns are separate lists of different units")],
            id="both_times_in_every_row",
        )
    return records
