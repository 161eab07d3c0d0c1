"""Judges a row by the workbook that it names. Only a finished demonstration of the row's own requirement passes."""

import math
import re
from collections.abc import Mapping

from zfxl.analyses.core import display, fields, running
from zfxl.analyses.core.analysis import Stop
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Evidence
from zfxl.analyses.programme import rows
from zfxl.analyses.programme.rows import COLUMNS, Outcome, Row
from zfxl.analyses.registry import ANALYSES
from zfxl.common import time_units, wording
from zfxl.common.messages import Caution, Error
from zfxl.methods import tolerances

#: An absolute path, a drive, a web address, or a step out of a folder.
_LEAVES_THE_FOLDER = re.compile(r"^[/\\]|:|(?:^|[/\\])\.\.(?:[/\\]|$)")
_LONGEST_NAME = 80
Claim = Mapping[str, float | None]


def judge(row: Row, name: str, evidence: Evidence | None) -> Outcome:
    _check_the_row(row, name)
    outcome = Outcome(row, "elsewhere", rows.levels(row.required, row.confidence), plan=_plan(row, name))
    outcome.mission = row.amount(row.mission_time) if row.mission_time else ""
    if unused := row.filled("shape", "acceleration", "planned_time"):
        text = f"these entries are not compared with the evidence workbook: {display.listed(unused)}."
        outcome.caution(Caution("not_compared_with_evidence", text, "Clear them, and type them in that workbook."))
    if evidence is None:
        return outcome
    found, outcome.verdict = evidence.found, "open"
    if found.kind in ("programme", "selftest"):
        what = "is itself a programme" if found.kind == "programme" else "is the self-test"
        raise row.stop(Error("evidence_of_wrong_kind", f"{shown(name)} {what}. Name the workbook of one test instead."))
    case = running.case_of(ANALYSES[found.kind], evidence.given)
    agreed = [field for field, declared in fields.of(case.analysis.inputs).items() if not declared.is_a_result]
    outcome.agreed = {"template": found.kind} | {field: getattr(case.inputs, field) for field in agreed}
    if found.state == "stop":
        outcome.result = "invalid evidence"
        outcome.caution(Caution("evidence_invalid", f"{shown(name)} is invalid, so it does not count. {found.problem}"))
        return outcome
    outcome.wanted = requirement_of(evidence)
    claim = case.analysis.claim(case.inputs)
    _compare_the_requirement(row, name, outcome, claim, case.unit)
    _take_the_result(row, name, outcome, found, claim, is_a_demonstration=case.analysis.demonstrates(case.inputs))
    for caution in found.cautions:
        outcome.caution(caution)
    return outcome


def requirement_of(evidence: Evidence) -> str:
    """A workbook with no data has no sentence for it yet, so its numeric inputs stand for that."""
    found = evidence.found
    if sentence := (found.plan.description if found.plan else found.description).get("Requirement"):
        return sentence
    case = running.case_of(ANALYSES[found.kind], evidence.given)
    stated = []
    for name, declared in fields.of(case.analysis.inputs).items():
        if isinstance(value := getattr(case.inputs, name), float) and not declared.is_a_result:
            number = display.percent(value) if declared.holds in fields.PERCENTAGES else display.plain(value)
            stated.append(f"{case.labelled(declared.name) if declared.has_unit else declared.name}: {number}")
    return "; ".join(stated)


def shown(name: str) -> str:
    return display.shortened(name, _LONGEST_NAME)


def leaves_the_folder(row: Row, name: str) -> Stop:
    text = f"{shown(name)} is outside the programme's folder. Copy it into that folder, and type only its file name."
    return row.stop(Error("evidence_outside_folder", text))


def _check_the_row(row: Row, name: str) -> None:
    if _LEAVES_THE_FOLDER.search(name):
        raise leaves_the_folder(row, name)
    if results := row.filled("units", "test_time", "failures"):
        text = (
            f"it has both a result and an evidence workbook. Clear {display.listed(results)}, or clear the workbook's "
            "name."
        )
        raise row.stop(Error("result_beside_evidence", text))


def _plan(row: Row, name: str) -> str:
    parts = [shown(name)]
    if row.planned_units is not None:
        parts.append(display.counted(row.planned_units, "unit"))
    if row.allowed_failures is not None:
        parts.append(display.allowing(row.allowed_failures))
    return ", ".join(parts)


def _compare_the_requirement(row: Row, name: str, outcome: Outcome, claim: Claim, unit: str) -> None:
    for column in ("required", "confidence", "mission_time"):
        wanted, label = getattr(row, column), COLUMNS[column].label.lower()
        if wanted is None:
            continue
        if column == "mission_time" and column not in claim:
            text = f"the mission time is not compared with {shown(name)}, whose analysis has none."
            outcome.caution(Caution("not_compared_with_evidence", text))
        elif column not in claim:
            text = (
                f"the analysis of {shown(name)} has no {label}. Clear that cell of this row, or name another workbook."
            )
            raise row.stop(Error("evidence_requirement_differs", text))
        # A workbook in which it is blank has no verdict.
        elif (stated := claim[column]) is not None and _differs(row, column, stated, unit):
            is_a_time = column == "mission_time"
            there = f"{display.plain(stated)} {unit}".rstrip() if is_a_time else display.percent(stated)
            here = row.amount(wanted) if is_a_time else display.percent(wanted)
            text = f"its {label} is {here}, but that of {shown(name)} is {there}. Make the two equal."
            raise row.stop(Error("evidence_requirement_differs", text))
    outcome.levels = rows.levels(row.required or claim.get("required"), row.confidence or claim.get("confidence"))
    if mission := claim.get("mission_time"):
        outcome.mission = f"{display.plain(mission)} {unit or row.unit}".rstrip()


def _differs(row: Row, column: str, stated: float, unit: str) -> bool:
    if not math.isclose(stated, getattr(row, column), rel_tol=tolerances.ROUNDING):
        return True
    units = {time_units.named(each) or wording.folded(each) for each in (row.unit, unit) if each}
    return column == "mission_time" and len(units) > 1


def _take_the_result(
    row: Row, name: str, outcome: Outcome, found: Findings, claim: Claim, *, is_a_demonstration: bool
) -> None:
    units, failures = found.number("sample_size"), found.number("failure_count")
    if found.plan or (units is None and failures is None and not found.has_result):
        outcome.result, outcome.is_sufficient = "not run", not found.plan or found.plan.is_sufficient
        outcome.is_waiting = True
        if found.plan and row.planned_units:
            outcome.check_the_size(row.planned_units, found.plan.sample_size)
        return
    if found.is_example:
        outcome.result = "example"
        return
    counts = [
        display.if_any(lambda count: f"sample size {display.plain(count)}", units),
        display.if_any(_projected if found.kind == "degradation" else display.failures, failures),
    ]
    counts.insert(1, display.if_any(lambda time: f"total time {display.about(time, 10)}", found.number("total_time")))
    outcome.has_result, outcome.result = True, ", ".join(filter(None, counts))
    if found.verdict not in ("PASS", "FAIL"):
        outcome.caution(
            Caution("evidence_is_a_draft", f"{shown(name)} has no verdict yet, so it does not count.", found.problem)
        )
    elif found.verdict == "PASS" and not is_a_demonstration:
        text = f"{shown(name)} does not demonstrate a requirement, so it does not count."
        outcome.caution(Caution("evidence_demonstrates_nothing", text))
    else:
        outcome.verdict, outcome.shown_bound = "PASS" if found.verdict == "PASS" else "FAIL", _bound(found, claim)
    if row.planned_units is not None and units is not None:
        outcome.compare_the_sample(row.planned_units, units)
    if row.allowed_failures is not None and failures is not None:
        outcome.compare_the_failures(row.allowed_failures, failures)
    uncounted = [
        column for column, count in (("planned_units", units), ("allowed_failures", failures)) if count is None
    ]
    if unused := row.filled(*uncounted):
        text = f"these entries are not compared with {shown(name)}, which has no such count: {display.listed(unused)}."
        outcome.caution(Caution("not_compared_with_evidence", text, "Clear them."))


def _projected(failures: float) -> str:
    return display.counted(failures, "projected failure")


def _bound(found: Findings, claim: Claim) -> str:
    """A bound on something other than reliability is given with its label."""
    if "required" in claim and (bound := found.number("lcb")) is not None:
        return display.percent_at_least(bound, claim["required"])
    return found.notes.get("bound") or next((f"{label}: {value}" for label, value in found.summary.items()), "")
