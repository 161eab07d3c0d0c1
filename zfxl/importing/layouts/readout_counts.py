"""One count at each read-out of a test: new failures, failures so far, or units that passed, alone or as in 1/77."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from zfxl.common import wording
from zfxl.common.problem import Problem
from zfxl.importing.layouts import statuses, values
from zfxl.importing.layouts.extract import Extract, Record
from zfxl.importing.layouts.statuses import FAILED, SURVIVED
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import Column
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING
from zfxl.methods import checks
from zfxl.methods.refusal import shown

READOUT = Column("readout", "Count at a read-out", (), checks.COUNT)
_MEANINGS = {
    "new": "the new failures since the previous read-out",
    "cumulative": "the total number of failures so far",
    "passed": "the number of units that passed the read-out",
}


class Cell(NamedTuple):
    line: int
    at: int
    time: float


class Series(NamedTuple):
    """The read-outs of one lot or stress level. `size` is None where its cells give the sample size."""

    size: float | None
    cells: Sequence[Cell]


class Step(NamedTuple):
    """`removed` units were last seen working at `since`, and were not read again."""

    since: float
    time: float
    removed: float
    failures: float
    left: float


class Count(NamedTuple):
    cell: Cell
    number: float
    size: float


def are_counts(texts: Sequence[str]) -> bool:
    present = [text for text in texts if not contents.is_missing(text)]
    return 2 * sum(has_its_size(text) or bool(re.fullmatch("[0-9]+", text)) for text in present) >= len(present)


def has_its_size(text: str) -> bool:
    """As 1/77 does, and "Pass" for one device."""
    return bool(values.ratio_in(text) or _outcome(text))


def _outcome(text: str) -> str | None:
    return statuses.by_word(text, of_trials=True) if contents.is_status_word(text) else None


def read(extract: Extract, tests: Sequence[Series]) -> list[list[Step]]:
    counts = [_counts(extract, series) for series in tests]
    if missing := sum(len(series.cells) for series in tests) - sum(map(len, counts)):
        extract.notes.append(
            f"Skipped {missing:,} blank {wording.plural('read-out', missing)}. "
            "A test ends at its last read-out with a count."
        )
    return interpret(extract, counts, _possible_meanings(extract, counts))


def interpret(extract: Extract, counts: Sequence[Sequence[Count]], meanings: Sequence[str]) -> list[list[Step]]:
    """Asks only if two of the `meanings` fit the counts, and give different data."""
    readings: dict[str, list[list[Step]]] = {}
    problems = []
    for meaning in meanings:
        try:
            readings[meaning] = [_steps(extract, each, meaning) for each in counts]
        except Problem as problem:
            problems.append(problem)
    if not readings:
        raise problems[0]
    meaning, steps = next(iter(readings.items()))
    if any(other != steps for other in readings.values()):
        choices = [Choice(f"It is {_MEANINGS[each]}", Answer("counts", each)) for each in readings]
        raise Question(f"{extract.path}: what does each count at a read-out mean?", choices, id="meaning_of_counts")
    extract.notes.append(f"Each count was read as {_MEANINGS[meaning]}.")
    if removed := sum(step.removed for each in steps for step in each):
        extract.notes.append(
            f"The sample sizes fall by {removed:,.0f} more than the failures. Those units were read as suspensions."
        )
    extract.failed = {
        count.cell.line
        for each, taken in zip(counts, steps, strict=True)
        for count, step in zip(each, taken, strict=True)
        if step.failures
    }
    return steps


def as_lives(steps: Sequence[Step]) -> list[Record]:
    records: list[Record] = []
    for step in steps:
        records.append({"times": step.since, "status": SURVIVED, "count": step.removed})
        records.append({"times": step.time, "status": FAILED, "count": step.failures, "since": step.since})
    records.append({"times": steps[-1].time, "status": SURVIVED, "count": steps[-1].left})
    return [record for record in records if record["count"] and record["times"]]


def as_lots(steps: Sequence[Step]) -> list[Record]:
    """Failed units count up to the read-out before the first failure. Units that were removed get their own rows."""
    failures = sum(step.failures for step in steps)
    lot: Record = {"units": steps[-1].left + failures, "test_time": steps[-1].time, "failures": failures}
    lot["failure_time"] = next((step.since for step in steps if step.failures), None)
    removed: list[Record] = [
        {"units": step.removed, "test_time": step.since, "failures": 0.0, "failure_time": None}
        for step in steps
        if step.removed and step.since
    ]
    return [lot, *removed]


def _counts(extract: Extract, series: Series) -> list[Count]:
    counts = []
    for cell in sorted(series.cells, key=lambda cell: cell.time):
        text = contents.text_of(extract.rows[cell.line][cell.at])
        if contents.is_missing(text):
            continue
        if ratio := values.ratio_in(text):
            counts.append(Count(cell, *ratio))
        elif outcome := _outcome(text):
            counts.append(Count(cell, float(outcome == FAILED), 1.0))
            if outcome == FAILED:
                break
        elif contents.is_date(text):
            reason = "this is a date, which Excel makes from an entry such as 1/77. Type it again as '1/77."
            raise extract.problem(cell.line, cell.at, reason, id="count_is_a_date")
        elif series.size is None:
            reason = f"{shown(text)} has no sample size. Type the failures and the sample size, as in 0/77."
            raise extract.problem(cell.line, cell.at, reason, id="sample_size_missing")
        else:
            counts.append(Count(cell, float(extract.entry(READOUT, cell.line, at=cell.at) or 0), series.size))
    if not any(count.cell.time for count in counts):
        last = series.cells[-1]
        reason = "this test has no count at any read-out. Type 0 if there were no failures, or remove the test."
        raise extract.problem(last.line, last.at, reason, id="no_counts")
    return counts


def _possible_meanings(extract: Extract, counts: Sequence[Sequence[Count]]) -> list[str]:
    first = counts[0][0].cell
    if _outcome(contents.text_of(extract.rows[first.line][first.at])):
        return ["new"]
    headings = {at: extract.match.heading(at) for at, name in extract.match.uses.items() if name == READOUT.name}
    say_failed = [at for at, heading in headings.items() if heading.mentions(*FAILING)]
    say_passed = [at for at, heading in headings.items() if heading.mentions("passed", "survived")]
    if say_failed and say_passed:
        raise Problem(
            f"{extract.path}: its read-outs count both passes and failures. Give one number of failures at each "
            "read-out, or failures/sample size as in 0/77.",
            id="passes_and_failures_mixed",
        )
    if extract.options.counts:
        return [extract.options.counts]
    if say_passed:
        return ["passed"]
    if any(heading.mentions("cumulative") for heading in headings.values()):
        return ["cumulative"]
    may_have_passed = not say_failed and any(2 * each[0].number > each[0].size for each in counts)
    return ["new", "cumulative", "passed"] if may_have_passed else ["new", "cumulative"]


def _steps(extract: Extract, counts: Sequence[Count], meaning: str) -> list[Step]:
    """A sample size may be that at the start of the test, or the number that were still on test."""
    steps: list[Step] = []
    since, left, failed = 0.0, counts[0].size, 0.0
    for cell, count, size in counts:
        at_risk = min(size, left)
        failures = {"new": count, "cumulative": count - failed, "passed": at_risk - count}[meaning]
        if size > counts[0].size:
            reason = "the sample size is larger than at the first read-out. Give units that were added their own row."
            raise extract.problem(cell.line, cell.at, reason, id="sample_size_grows")
        if not 0 <= failures <= at_risk:
            reason = (
                f"{shown(count)} cannot be {_MEANINGS[meaning]}, because {shown(failed)} had failed before and "
                f"{shown(at_risk)} were on test. Correct the counts."
            )
            raise extract.problem(cell.line, cell.at, reason, id="counts_disagree")
        if failures and not cell.time:
            reason = "these units failed before the test began. Subtract them from the sample size, and clear the cell."
            raise extract.problem(cell.line, cell.at, reason, id="failed_before_test")
        steps.append(Step(since, cell.time, left - at_risk, failures, at_risk - failures))
        since, left, failed = cell.time, at_risk - failures, failed + failures
    return steps
