"""Ties the results to the plan that was approved."""

import re
from collections.abc import Sequence
from typing import Any

from zfxl.analyses.core import display, fingerprint
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.programme.rows import Row
from zfxl.common.messages import Caution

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


def compare(case: Case[Any, Any], code: str, found: Findings) -> str:
    """Returns what the report says of the approval."""
    if (approved := case.inputs.approved_plan) is None:
        return "None is recorded, so this report does not show that the plan was fixed before the tests."
    if _bare(approved) == _bare(code):
        return f"{code}. The requirements and the plan are unchanged since their approval."
    typed = display.shortened(approved)
    found.add(
        Caution(
            "plan_changed",
            f"this is not the plan that was approved. Its fingerprint is {code}, but the approved plan's is {typed}.",
            f"Check that {case.title('approved_plan')} is the plan fingerprint, and not the code in the footer. If a "
            "row, the test conditions or the failure definition changed, undo that, or have the new plan approved.",
        )
    )
    return f"{typed}, which differs from the fingerprint of this plan."


def _bare(code: str) -> str:
    """A code has no letter O, I or L, so these are digits that were misread."""
    return re.sub(r"[\W_]", "", code.upper()).translate(str.maketrans("OIL", "011"))
