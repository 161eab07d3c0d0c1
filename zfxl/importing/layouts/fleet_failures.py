"""The number of failures in each row of a table of repairable units."""

import re
from collections import defaultdict
from itertools import pairwise

from zfxl.analyses.core.fields import Entry
from zfxl.common.problem import Problem
from zfxl.importing.grid import Row
from zfxl.importing.layouts import statuses
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import STATUS, Column

_THE_END = re.compile(r"end(?: of (?:the )?(?:test|observation|log))?|test end(?:ed)?", re.I)
_EVENTS = {"end": statuses.SURVIVED, "repair": statuses.FAILED, "repaired": statuses.FAILED}
#: Counts that never fall over so many rows of one unit may be running totals.
_FEWEST_RISING = 5


def marks_the_end(row: Row) -> bool:
    return any(_THE_END.fullmatch(str(cell).strip()) for cell in row)


def read(extract: Extract, column: Column, names: dict[int, Entry]) -> dict[int, float]:
    if extract.has(STATUS.name):
        read = statuses.read(extract, STATUS.name, known=_EVENTS)
        return {line: float(status != statuses.SURVIVED) for line, status in read.items()}
    if extract.has(column.name):
        counts = {line: extract.number(column, line) or 0.0 for line in extract.rows}
        if _are_cumulative(extract, counts, names):
            counts = new_in_each_row(extract, counts, names)
    else:
        extract.notes.append(
            "There is no column of failures, so each row was read as one failure, except an end of test."
        )
        counts = {line: float(not marks_the_end(row)) for line, row in extract.rows.items()}
    extract.failed = {line for line, count in counts.items() if count}
    return counts


def _are_cumulative(extract: Extract, counts: dict[int, float], names: dict[int, Entry]) -> bool:
    if extract.options.counts == "passed":
        raise Problem(
            "--counts passed does not apply to repairable units. Give the number of failures in each row.",
            id="option_not_applicable",
        )
    if extract.options.counts:
        return extract.options.counts == "cumulative"
    of_units = defaultdict[Entry, list[float]](list)
    for line, count in counts.items():
        of_units[names[line]].append(count)
    steps = [later - earlier for own in of_units.values() for earlier, later in pairwise(own)]
    if not steps or min(steps) < 0:
        return False
    is_stated = extract.heading("failures").mentions("cumulative")
    if is_stated and any(names.values()):
        return True
    if is_stated or sum(step > 0 for step in steps) + 1 >= _FEWEST_RISING:
        choices = [
            Choice("Each row has only its own failures", Answer("counts", "new")),
            Choice("Each row has the total number of failures so far", Answer("counts", "cumulative")),
        ]
        title = extract.match.in_words(extract.match.positions["failures"])
        raise Question(
            f"{extract.path}: the counts in {title} never fall. Are they running totals?",
            choices,
            id="counts_may_be_cumulative",
        )
    return False


def new_in_each_row(extract: Extract, counts: dict[int, float], names: dict[int, Entry]) -> dict[int, float]:
    so_far, new = defaultdict[Entry, float](float), {}
    for line, count in counts.items():
        new[line], so_far[names[line]] = count - so_far[names[line]], count
        if new[line] < 0:
            reason = "a running total of failures cannot fall. Correct it, or sort the rows by time."
            raise extract.problem(line, extract.match.positions["failures"], reason, id="cumulative_count_falls")
    extract.notes.append("Each count was read as the total number of failures so far.")
    return new
