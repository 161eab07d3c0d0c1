"""Bounds and plans for a constant failure rate, with failed units replaced: the textbook chi-square ones.

>>> round(lower_bound(10_000, 6, 0.8), 4)
1101.8816
>>> round(time_needed(1000, 0.9, failures=2), 1)
5322.3
"""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from zfxl.methods import checks, plans, poisson, roots
from zfxl.methods.numerics import gammainc, gammainccinv
from zfxl.methods.refusal import Refusal

__all__ = ["TimePlan", "lower_bound", "time_needed", "two_risk_plan", "upper_bound"]

Stopped = Literal["time", "failure"]


@dataclass(frozen=True)
class TimePlan:
    """A fixed-duration test of an MTBF.

    Attributes
    ----------
    time : float
        The total test time of all units.
    failures : int
        The most failures with which the test accepts.
    producer_risk : float
        The achieved probability of rejecting at the upper test MTBF.
    consumer_risk : float
        The achieved probability of accepting at the lower test MTBF.
    """

    time: float
    failures: int
    producer_risk: float
    consumer_risk: float


def lower_bound(total_time: float, failures: float, confidence: float, *, stopped: Stopped = "time") -> float:
    """The lower confidence bound on the MTBF.

    Parameters
    ----------
    total_time : float
        The total operating time of all units, in any time unit.
    failures : int
        The number of failures.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    stopped : {"time", "failure"}, default "time"
        Whether the test ended at a set "time", or at its last "failure".

    Returns
    -------
    float
        The bound, in the unit of `total_time`.
    """
    total_time, failures = checks.POSITIVE.scalar("total_time", total_time), checks.COUNT.scalar("failures", failures)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    if checks.choice("stopped", stopped, get_args(Stopped)) == "failure":
        if not failures:
            raise Refusal(
                "failures",
                'a failure-terminated test has at least 1 failure. If there were no failures, set stopped to "time".',
                id="no_failures",
            )
        failures -= 1
    return _held("total_time", total_time / poisson.upper_limit(failures, confidence), "MTBF")


def upper_bound(total_time: float, failures: float, confidence: float) -> float:
    """The upper confidence bound on the MTBF, 2T/χ²(1 − γ, 2d).

    Parameters
    ----------
    total_time : float
        The total operating time of all units, in any time unit.
    failures : int
        The number of failures, at least 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The bound, in the unit of `total_time`.
    """
    total_time, failures = checks.POSITIVE.scalar("total_time", total_time), checks.COUNT.scalar("failures", failures)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    if not failures:
        raise Refusal(
            "failures", "with no failures, the MTBF has no upper bound. Report only its lower bound.", id="no_failures"
        )
    return _held("total_time", total_time / float(gammainccinv(failures, confidence)), "MTBF")


def time_needed(mtbf: float, confidence: float, *, failures: float = 0) -> float:
    """The total test time that demonstrates an MTBF.

    Parameters
    ----------
    mtbf : float
        The MTBF to be demonstrated, in any time unit.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    failures : int, default 0
        The number of failures allowed.

    Returns
    -------
    float
        The total time of all units, in the unit of `mtbf`.
    """
    mtbf, confidence = checks.POSITIVE.scalar("mtbf", mtbf), checks.PROBABILITY.scalar("confidence", confidence)
    limit = poisson.upper_limit(checks.ALLOWED_FAILURES.scalar("failures", failures), confidence)
    return _held("mtbf", mtbf * limit * roots.MARGIN, "test time")


def two_risk_plan(good: float, bad: float, *, producer_risk: float, consumer_risk: float) -> TimePlan:
    """The shortest fixed-duration test that keeps both risks.

    Parameters
    ----------
    good : float
        The upper test MTBF (θ0), in any time unit.
    bad : float
        The lower test MTBF (θ1), below `good`.
    producer_risk : float
        The highest allowed probability of rejecting at `good` (α), between 0 and 1.
    consumer_risk : float
        The highest allowed probability of accepting at `bad` (β), between 0 and 1.

    Returns
    -------
    TimePlan
        The plan, with the risks that it achieves.
    """
    good, bad = checks.POSITIVE.scalar("good", good), checks.POSITIVE.scalar("bad", bad)
    producer_risk = checks.PROBABILITY.scalar("producer_risk", producer_risk)
    consumer_risk = checks.PROBABILITY.scalar("consumer_risk", consumer_risk)
    plans.check_separable(good, bad)

    def multiples_of_bad(allowed: int) -> float:
        return float(gammainccinv(allowed + 1, consumer_risk))

    def rejects_good(allowed: int) -> float:
        return float(gammainc(allowed + 1, multiples_of_bad(allowed) * (bad / good)))

    allowed = roots.smallest_integer(lambda c: rejects_good(c) <= producer_risk, 0, checks.MAX_PLAN_FAILURES)
    if allowed is None:
        raise plans.too_close()
    time = _held("bad", bad * multiples_of_bad(allowed) * roots.MARGIN, "test time")
    return TimePlan(time, allowed, rejects_good(allowed), consumer_risk)


def _held(argument: str, value: float, what: str) -> float:
    checks.from_log(argument, math.log(value) if value else -math.inf, what)
    return value
