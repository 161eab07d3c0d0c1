"""Views for the `sequential` template."""

import numpy as np

from zfxl.formulas.arguments import Grid
from zfxl.formulas.families.sequential import Accept, Counts, FailedAt, Reject, SoFar, TestKind
from zfxl.formulas.format2.registry import view
from zfxl.methods.sequential import Plan, outcome


@view
def sequential_decision(
    kind: TestKind, failures: Counts, accept: Accept, reject: Reject, so_far: SoFar, failed_at: FailedAt = ()
) -> Grid:
    """The failures and the amount at the decision, or those at which the test would accept."""
    plan = Plan(failures, accept, reject)
    outcome.check_log(kind, plan, so_far, failed_at)
    return np.array([outcome.decision(plan, so_far, failed_at)[1:]], float)
