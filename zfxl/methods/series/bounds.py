"""The four bounds, and what follows from them."""

import math

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.curves import curve, exact_in_a_tie, like
from zfxl.methods.series import after_failures
from zfxl.methods.series.after_failures import Failures
from zfxl.methods.series.components import ComponentTests
from zfxl.methods.series.exponents import EXPONENTS, Method, imp2b_parts, log_odds_against

# Weights held at once, which bounds a long curve's memory.
_CHUNK = 500_000


@curve
def lower_bound(tests: ComponentTests, t: ArrayLike, confidence: float, *, method: Method = "imp2b") -> float | Floats:
    """Lower confidence bound on the system's reliability at `t`. With no failure, imp2a ≤ imp2b ≤ imp1 ≤ lfg.

    Parameters
    ----------
    tests : ComponentTests
        The tests of the components.
    t : array_like
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    method : {"lfg", "imp1", "imp2a", "imp2b"}, default "imp2b"
        The bound, as defined in `zfxl.methods.series`.

    Returns
    -------
    float or ndarray
        The bound for each `t`.
    """
    times = checks.points("t", t, components=len(tests))
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    method = checks.choice("method", method, EXPONENTS)
    if times.size == 1:
        return like(times, np.array(_bound_at(tests, times.item(), confidence, method)))
    flat = times.ravel()
    bounds = np.ones(flat.size)
    started = np.flatnonzero(flat)
    step = _CHUNK // len(tests)
    for first in range(0, started.size, step):
        chunk = started[first : first + step]
        log_t = np.log(flat[chunk, None])
        bounds[chunk] = bounds_from_weights(tests.log_weights(log_t), confidence, method, tests.failures_at(log_t))
    return like(times, bounds)


def optimal_split(tests: ComponentTests, t: float, confidence: float) -> Floats:
    """The IMP-2b confidence level of each row's component. The components' levels multiply to `confidence`.

    Parameters
    ----------
    tests : ComponentTests
        The tests of the components.
    t : float
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    ndarray
        The confidence level for each row.
    """
    log_odds = log_odds_against(*_relative_weights(tests, t, confidence))[0]
    levels: Floats = np.exp(-np.logaddexp(0, log_odds))[tests.component_of_row]
    return levels


def risk_shares(tests: ComponentTests, t: float, confidence: float) -> tuple[Floats, Floats]:
    """How much each component contributes to the IMP-2b bound exp(−c).

    Parameters
    ----------
    tests : ComponentTests
        The tests of the components.
    t : float
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    tuple of ndarray
        Each component's proportion of c, and 1 minus its confidence level, to full precision.
    """
    weights = _relative_weights(tests, t, confidence)
    if failures := tests.failures_at(math.log(t)):
        as_run = tests.log_weights(math.log(t))
        parts = after_failures.imp2b_parts((as_run - as_run.max())[None], failures, confidence)[0]
    else:
        parts = imp2b_parts(*weights)[0]
    return parts / parts.sum(), np.exp(-np.logaddexp(0, -log_odds_against(*weights)[0]))


def _relative_weights(tests: ComponentTests, t: float, confidence: float) -> tuple[Floats, float]:
    log_weights = tests.log_weights(math.log(checks.POSITIVE.scalar("t", t)), as_planned=True)
    return (log_weights - log_weights.max())[None], checks.PROBABILITY.scalar("confidence", confidence)


def reliable_life(tests: ComponentTests, reliability: float, confidence: float, *, method: Method = "imp2b") -> float:
    """The longest time at which the lower bound still reaches `reliability`.

    Parameters
    ----------
    tests : ComponentTests
        The tests of the components.
    reliability : float
        The required reliability of the system, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    method : {"lfg", "imp1", "imp2a", "imp2b"}, default "imp2b"
        The bound, as defined in `zfxl.methods.series`.

    Returns
    -------
    float
        The time, in the time unit of the tests.
    """
    reliability = checks.PROBABILITY.scalar("reliability", reliability)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    method = checks.choice("method", method, EXPONENTS)
    log_allowed = math.log(-math.log(reliability))

    def excess(log_t: float) -> float:
        return log_exponent(tests.log_weights(log_t), confidence, method, tests.failures_at(log_t)) - log_allowed

    # ln c rises with ln t at least as fast as the smallest shape, which brackets the root.
    start = math.log(tests.test_time.min())
    half_width = abs(excess(start)) / tests.shape.min() + 1
    life = checks.from_log("reliability", roots.bracketed_root(excess, start - half_width, start + half_width), "life")
    return roots.lowered_until(life, lambda t: _bound_at(tests, t, confidence, method) >= reliability)


def _exponents(relative: Floats, confidence: float, method: Method, failures: Failures | None) -> Floats:
    if failures is None:
        return EXPONENTS[method](relative, confidence)
    return after_failures.EXPONENTS[method](relative, failures, confidence)


def log_exponent(log_weights: Floats, confidence: float, method: Method, failures: Failures | None = None) -> float:
    """ln c for one set of weights."""
    largest = float(np.maximum.reduce(log_weights))
    return largest + math.log(_exponents((log_weights - largest)[None], confidence, method, failures)[0])


def bound_from_weights(
    log_weights: Floats, confidence: float, method: Method, failures: Failures | None = None
) -> float:
    log_c = log_exponent(log_weights, confidence, method, failures)
    return exact_in_a_tie(math.exp(-math.exp(min(log_c, tolerances.MAX_BARE_EXPONENT))))


def bounds_from_weights(
    log_weights: Floats, confidence: float, method: Method, failures: Failures | None = None
) -> Floats:
    """exp(−c) for each row of weights."""
    largest = log_weights.max(axis=1)
    log_c = largest + np.log(_exponents(log_weights - largest[:, None], confidence, method, failures))
    bounds = np.exp(-np.exp(np.minimum(log_c, tolerances.MAX_BARE_EXPONENT)))
    return np.array([exact_in_a_tie(bound) for bound in bounds.tolist()])


def _bound_at(tests: ComponentTests, t: float, confidence: float, method: Method) -> float:
    if not t:
        return 1.0
    return bound_from_weights(tests.log_weights(math.log(t)), confidence, method, tests.failures_at(math.log(t)))
