"""Judges every row, and then the programme."""

from collections import Counter
from collections.abc import Sequence

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import MOST_LISTED, TROUBLE, Case, Stop
from zfxl.analyses.core.findings import Banner, Findings, Plan
from zfxl.analyses.core.submission import MOST_EVIDENCE
from zfxl.analyses.programme import approval, demonstrations, evidence, rows, tables, words
from zfxl.analyses.programme.inputs import Inputs, Requirements
from zfxl.analyses.programme.rows import COLUMNS, Outcome, Row
from zfxl.common import wording
from zfxl.common.messages import Caution, Error, Message
from zfxl.methods import pools
from zfxl.methods.refusal import Refusal

_BANNERS = Banner("PASS", "all requirements demonstrated"), Banner("FAIL", "a requirement is not demonstrated")
_MOST_NAMED = 3


def analyse(case: Case[Inputs, Requirements], found: Findings) -> None:
    if case.table is None:
        return
    listed = rows.of(case)
    _check_the_table(listed)
    obstacles: list[Message] = []
    outcomes = [_judge(case, row, obstacles) for row in listed]
    # The other rows keep their sample sizes while one is being typed.
    found.tables["by_row"] = tables.by_row(outcomes)
    if obstacles:
        raise Stop(min(obstacles, key=lambda message: message.severity != "error"))
    of_the_rows = approval.plan_fingerprint(listed, found)
    code = approval.in_full(of_the_rows, outcomes)
    approved = approval.compare(case, code, outcomes, found)
    is_a_plan = _is_a_plan(case, outcomes)
    _caution(outcomes, found, is_a_plan=is_a_plan)
    _conclude(outcomes, found, of_the_rows)
    tables.add(case, outcomes, found)
    found.notes["next"] = words.TO_APPROVE if is_a_plan and not case.inputs.approved_plan else words.TO_REPORT
    if is_a_plan:
        found.plan = _plan(outcomes, code)
        found.description = {"Plan fingerprint": code, **found.plan.description}
        return
    found.description = {
        "Plan fingerprint": code,
        "Approved plan": approved,
        "Deviations": _deviations(outcomes),
        "Acceptance": _acceptance(outcomes),
    }


def _acceptance(outcomes: Sequence[Outcome]) -> str:
    has_a_ppk = any(outcome.agreed and outcome.agreed.get("required_ppk") for outcome in outcomes)
    return f"{words.ACCEPTANCE} {words.PPK}" if has_a_ppk else words.ACCEPTANCE


def _deviations(outcomes: Sequence[Outcome]) -> str:
    count = sum(len(outcome.deviations) for outcome in outcomes)
    said = f"{count}, listed in the report under Deviations from the plan." if count else "None."
    has_evidence = any(outcome.row.evidence for outcome in outcomes)
    return f"{said} {words.DEVIATIONS_OF_EVIDENCE}" if has_evidence else said


def _check_the_table(listed: Sequence[Row]) -> None:
    if len(listed) > MOST_LISTED:
        text = f"a programme has up to {MOST_LISTED} rows. Move the further rows to a second programme."
        raise listed[MOST_LISTED].stop(Error("too_many_requirements", text))
    first: dict[object, Row] = {}
    files = set()
    for row in listed:
        if (other := first.setdefault(pools.name(row.requirement), row)) is not row:
            text = f"row {other.number} has the same name. Give each requirement its own name, and one row."
            raise row.stop(Error("requirement_repeated", text))
        files.add(row.evidence)
        if len(files - {None}) > MOST_EVIDENCE:
            text = (
                f"a programme has up to {MOST_EVIDENCE} evidence workbooks. Move the further rows to a second "
                "programme."
            )
            raise row.stop(Error("too_much_evidence", text))


def _judge(case: Case[Inputs, Requirements], row: Row, obstacles: list[Message]) -> Outcome:
    try:
        _check_the_percentages(row)
        if row.evidence:
            return evidence.judge(row, row.evidence, case.given.evidence.get(row.evidence))
        return demonstrations.judge(case, row)
    except TROUBLE as trouble:
        message = Error(trouble.id, trouble.reason) if isinstance(trouble, Refusal) else case.explain(trouble)
        obstacles.append(message if isinstance(trouble, Stop) else Error(message.id, f"{row.place}: {message.text}"))
        return Outcome(row, "invalid")


def _check_the_percentages(row: Row) -> None:
    for name in ("required", "confidence"):
        declared, value = COLUMNS[name], getattr(row, name)
        if value is not None and declared.believable and value < declared.believable.least:
            raise row.stop(
                Error("percentage_too_low", f"{declared.label} is only {display.percent(value)}. {declared.advice}")
            )


def _is_a_plan(case: Case[Inputs, Requirements], outcomes: Sequence[Outcome]) -> bool:
    """Evidence from earlier tests does not keep the rest from being approved."""
    tested = [outcome for outcome in outcomes if outcome.has_result]
    if not tested:
        return True
    are_earlier = all(outcome.row.evidence and outcome.verdict == "PASS" for outcome in tested)
    return are_earlier and len(tested) < len(outcomes) and not case.inputs.approved_plan


def _caution(outcomes: Sequence[Outcome], found: Findings, *, is_a_plan: bool) -> None:
    first_use: dict[str, Row] = {}
    for outcome in outcomes:
        row, believable = outcome.row, COLUMNS["required"].believable
        if row.required and believable and row.required < believable.usual:
            text = f"the required reliability is only {display.percent(row.required)}."
            outcome.caution(Caution("proportion_too_low", text, "It is the proportion that must succeed."))
        if row.evidence and (other := first_use.setdefault(row.evidence.casefold(), row)) is not row:
            text = f"the evidence is the same workbook as for {other.quoted}."
            outcome.caution(Caution("evidence_used_twice", text, "Check the name of the file."))
        if outcome.is_waiting and not is_a_plan:
            text = f"{evidence.shown(row.evidence or '')} has no test results, so it does not count."
            outcome.caution(Caution("evidence_is_a_draft", text))
        if outcome.has_result and is_a_plan:
            outcome.caution(Caution("tested_before_approval", "the evidence already has its results."))
        found.cautions += outcome.cautions


def _conclude(outcomes: Sequence[Outcome], found: Findings, code: str) -> None:
    counts, total = Counter(outcome.verdict for outcome in outcomes), len(outcomes)
    first_bound = next((outcome.bound for outcome in outcomes if outcome.bound is not None), None)
    found.record(plan_fingerprint=code, requirement_count=total, first_lcb=first_bound)
    found.record(pass_count=counts["PASS"], fail_count=counts["FAIL"])
    sentences = [f"Demonstrated: {counts['PASS']} of {display.counted(total, 'requirement')}."]
    for verdict, label in (
        ("FAIL", "Not demonstrated"),
        ("open", "Open"),
        ("elsewhere", "Evaluated in the PDF report"),
    ):
        if named := [outcome.row.quoted for outcome in outcomes if outcome.verdict == verdict]:
            more = f" ({len(named)} in all)" if len(named) > _MOST_NAMED else ""
            sentences.append(f"{label}: {wording.first_few(named, _MOST_NAMED)}{more}.")
    is_decided = counts["FAIL"] or counts["PASS"] == total
    found.conclude(" ".join(sentences), not counts["FAIL"] if is_decided else None, _BANNERS)
    if not is_decided:
        found.verdict = "CONTINUE"


def _plan(outcomes: Sequence[Outcome], code: str) -> Plan:
    size = display.counted(len(outcomes), "requirement")
    return Plan(
        f"Test plan: programme of {size}",
        f"These tests are proposed for approval. Plan fingerprint: {code}. The final report has a caution if the plan "
        "has changed.",
        {"Acceptance": _acceptance(outcomes)},
        tables.for_approval(outcomes),
        is_sufficient=all(outcome.is_sufficient for outcome in outcomes),
    )
