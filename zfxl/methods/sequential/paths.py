"""How a test ends, exactly, by Aroian's direct method.

Between two amounts of the plan nothing changes but the count of failures. So carry the probability of each count
that is still on test, convolve it with the Poisson or binomial step, and take out the counts that reject or accept.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.curves import like
from zfxl.methods.numerics import betainc, gammainc
from zfxl.methods.sequential.plan import Kind, Plan

# Each truth costs a pass, so a long plan takes fewer of them.
_COST_OF_A_ROW = 500
#: With fewer expected failures than this, the test surely accepts at once, and Wald's identity would be 0/0.
_NEGLIGIBLE_FAILURES = 1e-100
#: The largest double below 1. A certain failure is taken to have this probability, so that its odds are finite.
_NEARLY_CERTAIN = 1 - 1e-16


class Ends(NamedTuple):
    """The probability of accepting, and of rejecting, with each number of failures."""

    accepted: Floats
    rejected: Floats


def accept_chance(kind: Kind, plan: Plan, truth: ArrayLike) -> float | Floats:
    """The exact probability of acceptance: the operating characteristic (OC) curve.

    Parameters
    ----------
    kind : {"mtbf", "passfail"}
        "mtbf" counts total test time, and "passfail" counts trials.
    plan : Plan
        The accept and reject values.
    truth : array_like
        The true MTBF, or the true reliability in one trial.

    Returns
    -------
    float or ndarray
        The probability for each `truth`.
    """
    return _for_each(kind, plan, truth, lambda found, _: min(float(found.accepted.sum()), 1.0))


def expected_amount(kind: Kind, plan: Plan, truth: ArrayLike) -> float | Floats:
    """The expected length of the test. By Wald's identity, it is the expected failures over their rate.

    Parameters
    ----------
    kind : {"mtbf", "passfail"}
        "mtbf" counts total test time, and "passfail" counts trials.
    plan : Plan
        The accept and reject values.
    truth : array_like
        The true MTBF, or the true reliability in one trial.

    Returns
    -------
    float or ndarray
        The expected total test time, or number of trials, for each `truth`.
    """

    def amount(found: Ends, rate: float) -> float:
        is_perfect = rate * plan.longest < _NEGLIGIBLE_FAILURES
        return float(plan.accept[0] if is_perfect else plan.failures.dot(found.accepted + found.rejected) / rate)

    return _for_each(kind, plan, truth, amount)


def _for_each(kind: Kind, plan: Plan, truth: ArrayLike, result: Callable[[Ends, float], float]) -> float | Floats:
    trials = plan.counts_trials(kind)
    truths = checks.points(
        "truth", truth, checks.FRACTION if trials else checks.POSITIVE, _COST_OF_A_ROW * plan.accept.size
    )
    rates = [1 - value if trials else 1 / value for value in truths.ravel().tolist()]
    return like(truths, np.array([result(ends(plan.accept, plan.reject, rate, trials), rate) for rate in rates]))


def ends(accept: Floats, reject: Floats, rate: float, trials: bool, until: float = math.inf) -> Ends:
    """Up to the amount `until`. `rate` is the failures for each unit of time, or the probability that a trial fails."""
    size, until = accept.size, min(until, accept[-2])
    amounts = np.unique(np.minimum(np.concatenate(([0], accept, reject)), until))
    exactly, at_least = _steps(np.diff(amounts), rate, trials, size)
    fatal = np.searchsorted(reject, amounts[1:]).tolist()
    passed = np.searchsorted(accept[:-1], amounts[1:], side="right").tolist()
    found, running, low = Ends(np.zeros(size), np.zeros(size)), np.ones(1), 0
    for step, (high, accepting) in enumerate(zip(fatal, passed, strict=True)):
        # The counts on test are from `low` up, and the failure numbered `high` would reject.
        if not running.size:
            break
        found.rejected[high] += running.dot(at_least[step, high - low : high - low - running.size : -1])
        running = np.convolve(running, exactly[step, : high - low])[: high - low]
        if accepting > low:
            done = running[: accepting - low]
            found.accepted[low : low + done.size] = done
            running, low = running[done.size :], accepting
    return found


def _steps(lengths: Floats, rate: float, trials: bool, size: int) -> tuple[Floats, Floats]:
    """For each step, the probability of exactly 0, 1, 2… failures in it, and of at least so many."""
    counts, length = np.arange(size - 1.0), lengths[:, None]
    with np.errstate(divide="ignore"):
        if trials:
            probability = min(rate, _NEARLY_CERTAIN)
            none = length * math.log1p(-probability)
            more = np.log(np.maximum(length - counts, 0) * probability / (1 - probability))
            beyond = np.where(lengths >= size, betainc(size, np.maximum(lengths - size + 1, 1), probability), 0)
        else:
            mean = np.exp(np.minimum(np.log(length) + np.log(rate), tolerances.MAX_BARE_EXPONENT))
            none, more, beyond = -mean, np.log(mean) + 0 * counts, gammainc(size, mean[:, 0])
    exactly = np.exp(np.cumsum(np.hstack((none, more - np.log(counts + 1))), axis=1))
    return exactly, np.cumsum(exactly[:, ::-1], axis=1)[:, ::-1] + beyond[:, None]
