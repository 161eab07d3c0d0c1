"""The programme's tables, and the values from which a workbook repeats its bounds."""

from collections.abc import Iterator, Sequence

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings, State, Table
from zfxl.analyses.programme import evidence
from zfxl.analyses.programme.inputs import Inputs, Requirements
from zfxl.analyses.programme.rows import Outcome, Verdict
from zfxl.common import wording

_WORDS: dict[Verdict, str] = {"elsewhere": "evaluated in the PDF report", "invalid": "check this row"}
_STATES: dict[Verdict, State] = {"PASS": "pass", "FAIL": "fail"}
_PLANNED = ("Requirement", "R / C", "Mission", "Plan")
_LONGEST_NAME, _LONGEST_CONDITIONS = 120, 250


def by_row(outcomes: Sequence[Outcome]) -> Table:
    """What stands beside each row of the Data sheet."""
    rows = [
        (
            display.plain(each.row.number),
            display.if_any(display.plain, each.smallest_sample) or "",
            each.shown_bound,
            _verdict(each),
        )
        for each in outcomes
    ]
    return Table("Results by row", rows, ("Data row", "Smallest sample size", "Lower bound", "Verdict"))


def for_approval(outcomes: Sequence[Outcome]) -> Table:
    rows = [(*_planned(each, in_full=True), display.optional(display.plain, each.smallest_sample)) for each in outcomes]
    return Table("Planned tests", rows, (*_PLANNED, "Smallest sample size"))


def add(case: Case[Inputs, Requirements], outcomes: Sequence[Outcome], found: Findings) -> None:
    rows = [
        (*_planned(each, in_full=display.ABSENT in each.levels), each.result, each.shown_bound, _verdict(each))
        for each in outcomes
    ]
    states = list(map(_state, outcomes))
    found.tables["summary"] = Table("Summary", rows, (*_PLANNED, "Result", "Lower bound", "Verdict"), states=states)
    deviations = [(_name(each), f"{wording.capitalised(text)}.") for each in outcomes for text in each.deviations]
    found.tables["deviations"] = Table("Deviations from the plan", deviations, ("Requirement", "Deviation"))
    headings = ("No.", "Workbook", "Fingerprint", "Requirement in that workbook")
    found.tables["evidence"] = Table("Evidence", list(_workbooks(case)), headings)
    bounded = [each for each in outcomes if each.bound is not None]
    found.workings["row"] = np.array([each.row.number for each in bounded], dtype=np.float64)
    found.workings["bound"] = np.array([each.bound for each in bounded], dtype=np.float64)


def _workbooks(case: Case[Inputs, Requirements]) -> Iterator[tuple[str, ...]]:
    for number, (name, each) in enumerate(case.given.evidence.items(), 1):
        wanted = "The workbook is invalid." if each.found.state == "stop" else evidence.requirement_of(each)
        yield display.plain(number), evidence.shown(name), each.found.fingerprint, wanted


def _planned(outcome: Outcome, *, in_full: bool) -> tuple[str, ...]:
    """`in_full` adds the requirement of an evidence workbook."""
    conditions = display.shortened(outcome.row.conditions or "", _LONGEST_CONDITIONS)
    name = f"{_name(outcome)} ({conditions})" if conditions else _name(outcome)
    plan = f"{outcome.plan}. {outcome.wanted}" if in_full and outcome.wanted else outcome.plan
    return name, outcome.levels, outcome.mission, plan


def _name(outcome: Outcome) -> str:
    return display.shortened(outcome.row.requirement, _LONGEST_NAME)


def _verdict(outcome: Outcome) -> str:
    return _WORDS.get(outcome.verdict, outcome.verdict)


def _state(outcome: Outcome) -> State:
    return "caution" if outcome.verdict == "PASS" and outcome.cautions else _STATES.get(outcome.verdict, "go on")
