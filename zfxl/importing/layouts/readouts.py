"""Life data as counts at each time: of failures, and of the units that were taken off, left running or looked at."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from zfxl.analyses.core.fields import Entry
from zfxl.importing.grid import Row
from zfxl.importing.layouts import conditions, fleet_failures, inspections
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.layouts.statuses import FAILED, SURVIVED
from zfxl.importing.questions import Question
from zfxl.importing.recognising.columns import SINCE, TIMES, UNITS, Column
from zfxl.importing.recognising.usage import COUNTING, FAILED_WORDS, OF_LIFE, SURVIVED_WORDS
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading
from zfxl.methods import checks
from zfxl.methods.refusal import shown

_Reader = Callable[[Extract], list[Record]]
_Test = Callable[[Heading, list[str]], bool]

_TIMES = replace(TIMES, holds=checks.NOT_NEGATIVE, spellings=(*TIMES.spellings, f"inspection [{OF_LIFE}]"))
_FAILURES = Column(
    "failures",
    "Number of failures at this time",
    (f"{FAILED_WORDS} [{COUNTING} units]", f"{FAILED_WORDS} cumulative [{COUNTING} units]"),
    checks.COUNT,
    may_be_blank=True,
)
_SURVIVORS = replace(
    _FAILURES,
    name="survivors",
    heading="Number suspended at this time",
    spellings=(f"{SURVIVED_WORDS} [{COUNTING} units upper]",),
)
_RUNNING = replace(_FAILURES, name="running", heading="Number still running", spellings=())
_INSPECTED = replace(UNITS, name="inspected", heading="Number inspected once")


def layouts(beside: Sequence[Column] = ()) -> list[Layout]:
    """`beside` are the columns of the stresses or of the design."""

    def layout(columns: Sequence[Column], tests: Mapping[str, _Test], read: _Reader) -> Layout:
        return Layout(
            (*columns, *beside), tests, conditions.refine, read=partial(_by_condition, read) if beside else read
        )

    counts = {_FAILURES.name: _are_counts, _SURVIVORS.name: _are_counts}
    return [
        layout((_TIMES, _FAILURES, _SURVIVORS, SINCE), counts, _taken_off),
        layout((_TIMES, _FAILURES, _RUNNING), counts, _left_running),
        layout((_TIMES, _INSPECTED, _FAILURES), {_FAILURES.name: _count_several}, _inspected_once),
    ]


def _by_condition(read: _Reader, extract: Extract) -> list[Record]:
    """Each stress level or design has its own units, and its own series of inspections."""
    of_line: dict[int, Record] = {line: {} for line in extract.rows}
    conditions.add(extract, of_line)
    tests = defaultdict[tuple[tuple[str, Entry], ...], dict[int, Row]](dict)
    for line, condition in of_line.items():
        tests[tuple(condition.items())][line] = extract.rows[line]
    records, failed = list[Record](), set[int]()
    for key, rows in tests.items():
        one_test = replace(extract, rows=rows)
        records += [record | dict(key) for record in read(one_test)]
        failed.update(one_test.failed or ())
    extract.failed = failed
    for said in (extract.notes, extract.cautions):
        said[:] = dict.fromkeys(said)
    return records


def _are_counts(_: Heading, texts: list[str]) -> bool:
    numbers = list(filter(contents.is_numeric, texts))
    return bool(numbers) and contents.are_whole(numbers)


def _count_several(heading: Heading, texts: list[str]) -> bool:
    return _are_counts(heading, texts) and any((contents.number_in(text) or 0) > 2 for text in texts)


def _column(extract: Extract, column: Column) -> dict[int, float]:
    """By line, in the order of the times."""
    lines = sorted(extract.rows, key=lambda line: extract.number(_TIMES, line) or 0)
    counts = {line: extract.number(column, line) or 0.0 for line in lines}
    is_cumulative = column is _FAILURES and extract.heading(column.name).mentions("cumulative")
    return fleet_failures.new_in_each_row(extract, counts, dict.fromkeys(counts)) if is_cumulative else counts


def _may_be_the_same_units(extract: Extract, survivors: dict[int, float]) -> bool:
    """They never rise: in the order of the times, or within each of several tests that follow each other."""
    left = [count for count in survivors.values() if count]
    rows = [(extract.number(_TIMES, line) or 0, survivors[line]) for line in extract.rows if survivors[line]]
    steps = [after <= before for (earlier, before), (later, after) in pairwise(rows) if later > earlier]
    return len(left) > 1 and (left == sorted(left, reverse=True) or (len(steps) > 2 and all(steps)))


def _taken_off(extract: Extract) -> list[Record]:
    failures, survivors = _column(extract, _FAILURES), _column(extract, _SURVIVORS)
    at = extract.match.positions[_SURVIVORS.name]
    if _SURVIVORS.name not in extract.match.given and _may_be_the_same_units(extract, survivors):
        choices = [
            extract.use_as(_RUNNING.name, at, "They are the same units, still running at each inspection"),
            extract.use_as(
                _SURVIVORS.name, at, "They are different units, removed from the test (suspended) at that time"
            ),
        ]
        raise Question(
            f"{extract.path}: {extract.match.in_words(at)} may count the same units more than once. Which units does "
            "it count?",
            choices,
            id="survivors_may_repeat",
        )
    if extract.has(SINCE.name):
        starts = {line: extract.number(SINCE, line) for line in extract.rows}
        return _records(extract, failures, survivors, starts)
    if extract.heading(TIMES.name).has("inspection"):
        return _records(extract, failures, survivors, _previous_times(extract))
    extract.notes.append("The failures in each row are assumed to have occurred exactly at the time in that row.")
    return _records(extract, failures, survivors, {})


def _left_running(extract: Extract) -> list[Record]:
    failures, running = _column(extract, _FAILURES), _column(extract, _RUNNING)
    taken_off = dict(running)
    for earlier, line in pairwise(running):
        taken_off[earlier] -= running[line] + failures[line]
        if taken_off[earlier] < 0:
            reason = (
                f"these failures plus the units still running are more than the {shown(running[earlier])} units that "
                "were running before. Enter the new failures at each inspection, not a cumulative total."
            )
            raise extract.problem(line, extract.match.positions[_FAILURES.name], reason, id="counts_disagree")
    return _records(extract, failures, taken_off, _previous_times(extract))


def _inspected_once(extract: Extract) -> list[Record]:
    failures, inspected = _column(extract, _FAILURES), _column(extract, _INSPECTED)
    at = extract.match.positions[_INSPECTED.name]
    if _INSPECTED.name not in extract.match.given:
        text = (
            f"{extract.path}: {extract.match.in_words(at)} may count the same units at every inspection. If it does, "
            "replace it with the number of units still running at each inspection."
        )
        raise Question(
            text,
            [extract.use_as(_INSPECTED.name, at, "Each row has different units, which were inspected only once")],
            id="inspected_may_repeat",
        )
    for line in (line for line in failures if failures[line] > inspected[line]):
        raise extract.problem(
            line, at, "there are more failures than units. Correct one of the two values.", id="counts_disagree"
        )
    extract.notes.append(
        "The failures in each row are assumed to have occurred before the time in that row (left-censored)."
    )
    survivors = {line: inspected[line] - failures[line] for line in failures}
    return _records(extract, failures, survivors, dict.fromkeys(failures, 0.0))


def _previous_times(extract: Extract) -> dict[int, float | None]:
    extract.notes.append(
        "The failures in each row are assumed to have occurred since the previous inspection (interval-censored)."
    )
    times = _column(extract, _TIMES)
    before = {later: earlier for earlier, later in pairwise(sorted({0.0, *times.values()}))}
    return {line: before.get(time) for line, time in times.items()}


def _records(
    extract: Extract, failures: dict[int, float], survivors: dict[int, float], starts: dict[int, float | None]
) -> list[Record]:
    extract.failed = {line for line, count in failures.items() if count}
    records: list[Record] = []
    for line, time in _column(extract, _TIMES).items():
        if failures[line]:
            found = {"times": extract.entry(TIMES, line), "count": failures[line], "since": starts.get(line)}
            records.append(found | {"status": FAILED})
        if survivors[line] and time:
            records.append({"times": time, "status": SURVIVED, "count": survivors[line]})
    return inspections.for_the_template(extract, records)
