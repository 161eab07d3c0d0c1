"""What a test under way has decided, and the bound afterwards."""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks, roots
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import expit
from zfxl.methods.refusal import Refusal, shown
from zfxl.methods.sequential import paths
from zfxl.methods.sequential.plan import Kind, Plan


class Decision(NamedTuple):
    """The state of a sequential test.

    Attributes
    ----------
    state : {"accept", "reject", "continue"}
        The decision, or "continue" if there is none yet.
    failures : int
        The number of failures at the decision, or so far.
    amount : float
        The total test time or the trials at the decision. For "continue", where the test accepts with no more failures.
    """

    state: Literal["accept", "reject", "continue"]
    failures: int
    amount: float


def decision(plan: Plan, so_far: float, failed_at: ArrayLike = ()) -> Decision:
    """The first line that was crossed decides, whatever came later. A failure on the accept line itself counts.

    Parameters
    ----------
    plan : Plan
        The accept and reject values.
    so_far : float
        The total test time, or the number of trials, so far.
    failed_at : array_like, optional
        The total test time, or the number of the trial, at each failure, in order.

    Returns
    -------
    Decision
        The state, and where it was reached.
    """
    so_far = checks.NOT_NEGATIVE.scalar("so_far", so_far)
    logged = _logged(failed_at, so_far).tolist()
    for count, (accept, following) in enumerate(zip(plan.accept.tolist(), [*logged, math.inf], strict=False)):
        if accept < following:
            return Decision("accept" if accept <= so_far else "continue", count, accept)
        if following <= plan.reject[count + 1]:
            return Decision("reject", count + 1, following)
    raise ArithmeticError("the plan did not end")


def check_log(kind: Kind, plan: Plan, so_far: float, failed_at: ArrayLike = ()) -> None:
    """Trials are whole, and each fails once at most."""
    if plan.counts_trials(kind):
        logged = checks.POSITIVE_COUNT.array("failed_at", _logged(failed_at, checks.COUNT.scalar("so_far", so_far)))
        if (twice := np.diff(logged) == 0).any():
            reason = "is listed twice. Enter the number of each failed trial once, counted from the start of the test."
            raise Refusal(
                "failed_at", f"{shown(logged[1:][twice][0])} {reason}", int(twice.argmax()) + 1, id="duplicate"
            )


def lower_bound(kind: Kind, plan: Plan, so_far: float, confidence: float, failed_at: ArrayLike = ()) -> float:
    """The lower confidence bound on the MTBF or the reliability, once the test has reached a decision.

    At the bound, an outcome at least as good has the probability 1 − confidence. Acceptances rank by fewest failures,
    and after them rejections by latest time or trial.

    Parameters
    ----------
    kind : {"mtbf", "passfail"}
        "mtbf" counts total test time, and "passfail" counts trials.
    plan : Plan
        The accept and reject values.
    so_far : float
        The total test time, or the number of trials, so far.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    failed_at : array_like, optional
        The total test time, or the number of the trial, at each failure, in order.

    Returns
    -------
    float
        The bound on the MTBF, or on the reliability in one trial.
    """
    check_log(kind, plan, so_far, failed_at)
    trials, confidence = plan.counts_trials(kind), checks.PROBABILITY.scalar("confidence", confidence)
    state, failures, amount = decision(plan, so_far, failed_at)
    if state == "continue":
        advice = f"Continue the test: with no further failures, it accepts at {shown(amount)}"
        raise Refusal(
            "so_far",
            f"at {shown(so_far)} the test has not reached a decision, so there is no confidence bound yet. {advice}.",
            id="no_decision_yet",
        )

    def excess(log_rate: float) -> float:
        rate = float(expit(log_rate)) if trials else math.exp(log_rate) / amount
        if state == "accept":
            found = paths.ends(plan.accept, plan.reject, rate, trials, amount)
            return float(found.accepted[: failures + 1].sum()) - (1 - confidence)
        just_before = amount - 1 if trials else amount
        return confidence - float(paths.ends(plan.accept, plan.reject, rate, trials, just_before).rejected.sum())

    # No outcome is worse than a rejection at the first trial that allows one.
    if trials and excess(math.inf) > 0:
        return 0.0
    log_rate = roots.decreasing_root(excess, math.log((failures + 1) / (amount if trials else 1)), 1.0)
    return float(expit(-log_rate)) if trials else checks.from_log("so_far", math.log(amount) - log_rate, "MTBF")


def _logged(failed_at: ArrayLike, so_far: float) -> Floats:
    logged = checks.POSITIVE.array("failed_at", failed_at).ravel()
    if (early := np.diff(logged) < 0).any():
        reason = (
            "is out of order. Enter the cumulative test time or trials at each failure, counted from the start of the "
            "test and not from the previous failure."
        )
        raise Refusal(
            "failed_at", f"{shown(logged[1:][early][0])} {reason}", int(early.argmax()) + 1, id="out_of_order"
        )
    if (late := logged > so_far).any():
        reason = f"is more than the test time or trials so far, {shown(so_far)}. Update that total."
        raise Refusal(
            "failed_at", f"{shown(logged[late][0])} {reason}", int(late.argmax()), id="exceeds_other_argument"
        )
    return logged
