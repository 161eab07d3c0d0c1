"""Systems used in cycles: the maximum-entropy law with the sample's mean, which is geometric.

With S failure-free cycles in all and r failures, p = r/(S + r), P(X = x) = p(1−p)^x and P(X ≥ x) = (1−p)^x.

>>> runs = Runs([12, 40, 7, 25, 66])
>>> round(reliability(runs, 10), 6), round(lower_bound(runs, 10, 0.9), 6)
(0.720436, 0.590995)
"""

import math

from numpy.typing import ArrayLike

from zfxl.methods import binomial, checks
from zfxl.methods.checks import Floats
from zfxl.methods.curves import each
from zfxl.methods.refusal import Refusal

__all__ = ["Runs", "lower_bound", "probability", "reliability"]


class Runs:
    """Runs of failure-free cycles, one for each unit.

    Parameters
    ----------
    cycles : array_like
        The number of failure-free cycles in each run.
    status : array_like, default 1
        1 if the run ended in a failure, and 0 if it was suspended.
    """

    def __init__(self, cycles: ArrayLike, status: ArrayLike = 1) -> None:
        cycles, status = checks.table(
            checks.MAX_ROWS, cycles=checks.COUNT.array("cycles", cycles), status=checks.STATUS.array("status", status)
        )
        self.total_cycles, self.failures = float(cycles.sum()), float(status.sum())
        self.all_failed = bool(status.all())


def probability(runs: Runs, x: ArrayLike) -> float | Floats:
    """The estimated probability of exactly `x` failure-free cycles.

    Parameters
    ----------
    runs : Runs
        The observed runs.
    x : array_like
        A whole number of cycles, or an array of them.

    Returns
    -------
    float or ndarray
        The point estimate for each `x`. It needs at least one failure.
    """
    return reliability(runs, x) * (runs.failures / (runs.total_cycles + runs.failures))


def reliability(runs: Runs, x: ArrayLike) -> float | Floats:
    """The estimated probability of at least `x` failure-free cycles.

    Parameters
    ----------
    runs : Runs
        The observed runs.
    x : array_like
        A whole number of cycles, or an array of them.

    Returns
    -------
    float or ndarray
        The point estimate for each `x`. It needs at least one failure.
    """
    if not runs.failures:
        raise Refusal(
            "status",
            "with no failures there is no point estimate, only a lower confidence bound.",
            id="no_failures_in_cycles",
            advice="Use that bound.",
        )
    return _powers(-math.log1p(runs.failures / runs.total_cycles) if runs.total_cycles else -math.inf, x)


def lower_bound(runs: Runs, x: ArrayLike, confidence: float) -> float | Floats:
    """Lower confidence bound on the probability of at least `x` failure-free cycles.

    Parameters
    ----------
    runs : Runs
        The observed runs.
    x : array_like
        A whole number of cycles, or an array of them.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float or ndarray
        The bound for each `x`.
    """
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    failures = runs.failures if runs.all_failed else runs.failures + 1
    return _powers(binomial.log_lower_limit(runs.total_cycles, failures, confidence), x)


def _powers(log_survival: float, x: ArrayLike) -> float | Floats:
    return each(checks.points("x", x, checks.COUNT), lambda count: math.exp(count * log_survival) if count else 1.0)
