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
    """Test for `time` in all, and accept with up to `failures`. The risks are those achieved."""

    time: float
    failures: int
    producer_risk: float
    consumer_risk: float


def lower_bound(total_time: float, failures: float, confidence: float, *, stopped: Stopped = "time") -> float:
    """Lower bound on MTBF, for a test `stopped` at a set "time" or at its last "failure"."""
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
    """Upper bound on MTBF: 2T/χ²(1 − γ, 2d)."""
    total_time, failures = checks.POSITIVE.scalar("total_time", total_time), checks.COUNT.scalar("failures", failures)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    if not failures:
        raise Refusal(
            "failures", "with no failures, the MTBF has no upper bound. Report only its lower bound.", id="no_failures"
        )
    return _held("total_time", total_time / float(gammainccinv(failures, confidence)), "MTBF")


def time_needed(mtbf: float, confidence: float, *, failures: float = 0) -> float:
    """The total test time that demonstrates `mtbf`, with up to `failures`."""
    mtbf, confidence = checks.POSITIVE.scalar("mtbf", mtbf), checks.PROBABILITY.scalar("confidence", confidence)
    limit = poisson.upper_limit(checks.ALLOWED_FAILURES.scalar("failures", failures), confidence)
    return _held("mtbf", mtbf * limit * roots.MARGIN, "test time")


def two_risk_plan(good: float, bad: float, *, producer_risk: float, consumer_risk: float) -> TimePlan:
    """The shortest test that rejects a `good` MTBF, and accepts a `bad` one, with at most the stated risks."""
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
