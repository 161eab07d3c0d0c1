"""Ties the results to the plan that was approved."""

import re
from collections.abc import Sequence
from typing import Any

from zfxl.analyses.core import display, fingerprint
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.programme.rows import Outcome, Row
from zfxl.common.messages import Caution

#: The digits of the first part of a code, and the characters of its second part.
_DIGITS, _SECOND_PART = 16, 14
_AS_TYPED = (
    "requirement",
    "conditions",
    "required",
    "confidence",
    "mission_time",
    "time_unit",
    "shape",
    "planned_units",
    "planned_time",
)


def plan_fingerprint(rows: Sequence[Row], found: Findings) -> str:
    """Signed plans carry it, so it must never change between versions. The order of the rows does not matter."""
    ordered = sorted(rows, key=lambda row: row.requirement)
    table: dict[str, list[Any]] = {name: [getattr(row, name) for row in ordered] for name in _AS_TYPED}
    table["acceleration"] = [row.acceleration or 1.0 for row in ordered]
    # A blank means 0, except beside evidence.
    table["allowed_failures"] = [
        row.allowed_failures if row.evidence else row.allowed_failures or 0.0 for row in ordered
    ]
    # Not the file's name, which may differ for each lot and says nothing of what is in the file.
    table["has_evidence"] = [bool(row.evidence) for row in ordered]
    agreed = {label: found.identification.get(label) for label in ("Test conditions", "Failure definition")}
    return fingerprint.of("programme plan", agreed, table)


def in_full(code: str, outcomes: Sequence[Outcome]) -> str:
    """With a second part for the inputs of the evidence workbooks, once those have been read. A sheet never has it."""
    agreed = {each.row.requirement: each.agreed for each in outcomes if each.row.evidence}
    if not agreed or None in agreed.values():
        return code
    inputs = {f"{name}.{key}": value for name, each in agreed.items() for key, value in (each or {}).items()}
    return f"{code} + {fingerprint.of('programme evidence', inputs, {})[:_SECOND_PART]}"


def compare(case: Case[Any, Any], code: str, outcomes: Sequence[Outcome], found: Findings) -> str:
    """Returns what the report says of the approval."""
    if (approved := case.inputs.approved_plan) is None:
        return "None is recorded, so this report does not show that the plan was fixed before the tests."
    typed, ours, theirs = display.shortened(approved, 50), _bare(code), _bare(approved)
    has_evidence = any(each.row.evidence for each in outcomes)
    if ours == theirs and (len(ours) > _DIGITS or not has_evidence):
        return f"{code}. The requirements and the plan are unchanged since their approval."
    is_the_same_table = ours[:_DIGITS] == theirs[:_DIGITS]
    if is_the_same_table and has_evidence and _DIGITS in (len(ours), len(theirs)):
        return (
            f"{typed}. The rows are unchanged since their approval. The inputs of the evidence workbooks were not "
            "compared."
        )
    changed = (
        "an input of an evidence workbook"
        if is_the_same_table
        else "a row, the test conditions or the failure definition"
    )
    found.add(
        Caution(
            "plan_changed",
            f"this is not the plan that was approved. Its fingerprint is {code}, but the approved plan's is {typed}.",
            f"Check that {case.title('approved_plan')} is the plan fingerprint, and not the code in the footer. If "
            f"{changed} changed, undo that, or have the new plan approved.",
        )
    )
    return f"{typed}, which differs from the fingerprint of this plan."


def _bare(code: str) -> str:
    """A code has no letter O, I or L, so these are digits that were misread."""
    return re.sub(r"[\W_]", "", code.upper()).translate(str.maketrans("OIL", "011"))
