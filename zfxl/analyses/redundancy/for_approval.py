"""The plan as the customer approves it: the test times, without the costs that chose them."""

from typing import cast

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import MOST_LISTED, Case
from zfxl.analyses.core.findings import Findings, Plan, Table
from zfxl.analyses.redundancy import words
from zfxl.analyses.redundancy.inputs import Inputs, Tests
from zfxl.analyses.shared import reliability
from zfxl.methods import cautions, redundancy, tolerances
from zfxl.methods.checks import Floats


def plan(case: Case[Inputs, Tests], table: Tests, found: Findings, cheapest: Floats) -> Plan | None:
    """Test times that come with a report are checked, not trusted."""
    life, q, confidence, method = case.inputs.required_life, case.inputs.q, case.inputs.confidence, case.inputs.method
    times = (
        [display.rounded_up(time) for time in cheapest.tolist()] if case.given.planned is None else case.given.planned
    )
    if len(times) != table.copies.size or len(times) > MOST_LISTED or not (life and q and confidence):
        return None
    tests = redundancy.SubsystemTests(1, np.array(times), 0, table.copies)
    shown = redundancy.guaranteed_life(tests, q, confidence, method=cast("redundancy.Method", method))
    if method == "Published":
        found.add(cautions.both_groups(confidence, redundancy.proven_confidence(table.copies, confidence)))
    rows = [
        (case.row_label(row, table.subsystem), display.plain(table.copies[row]), display.plain(time))
        for row, time in enumerate(times)
    ]
    headings = ("Subsystem", "Units installed (n)", case.labelled("Total test time, units × duration"))
    wanted = f"{display.percent(q)} of systems survive {case.amount(life)}"
    return Plan(
        "Test plan: system with redundancy",
        f"To demonstrate with {display.percent(confidence)} confidence that {wanted}, test each subsystem for the "
        "total time in the table below, with no failures.",
        {
            "Requirement": reliability.demonstrated(wanted, confidence),
            "Structure": found.notes["structure"],
            "Acceptance": reliability.NO_FAILURE_ALLOWED,
            "Method": words.METHODS[method],
        },
        Table("Planned tests", rows, headings),
        is_sufficient=shown >= life * (1 - tolerances.ROUNDING),
        amounts=times,
    )
