"""Two independent routes to IMP-1, which check the exact value."""

import math
from dataclasses import dataclass

import numpy as np

from zfxl.methods import checks, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import gammaincinv
from zfxl.methods.refusal import Refusal
from zfxl.methods.series.components import ComponentTests

MAX_VARIATES = 100_000_000
_USUAL_DRAWS = 100_000
#: The draws that are expected beyond the quantile: the fewest that can locate it, and the fewest by default.
_FEWEST_IN_THE_TAIL, _USUAL_IN_THE_TAIL = 10, 100
#: 100 × (1 − 0.9) is just below 10 in floating point, and must count as 10.
_TAIL_ROUNDING = 1e-9
#: The window around the first batch's quantile is this many standard errors each way, and this many more draws for a
#: short tail, so that the quantile of all the draws cannot miss it in practice.
_WINDOW_ERRORS, _WINDOW_DRAWS = 10, 30
#: Bounds the memory.
_VARIATES_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class Simulated:
    """The result of `imp1_by_simulation`.

    Attributes
    ----------
    bound : float
        The simulated lower confidence bound on reliability.
    standard_error : float
        The Monte Carlo standard error of that bound.
    draws : int
        The number of draws that were used.
    """

    bound: float
    standard_error: float
    draws: int


def imp1_by_ltz(tests: ComponentTests, t: float, confidence: float) -> float:
    """IMP-1 by the moment-matching approximation of Liu, Tang and Zhang (2009).

    For a central sum it reduces to a shifted gamma with the same mean, variance and skewness.

    Parameters
    ----------
    tests : ComponentTests
        The tests of the components, with no failures.
    t : float
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The approximate lower confidence bound on the system's reliability.
    """
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    scale, weights = _scaled_weights(tests, t)
    first, second, third = (float((weights**power).sum()) for power in (1, 2, 3))
    quantile = max(first - second**2 / third, 0) + third / second * gammaincinv(second**3 / third**2, confidence)
    return math.exp(-scale * quantile)


def imp1_by_simulation(
    tests: ComponentTests, t: float, confidence: float, *, draws: float | None = None, seed: float = 0, calls: int = 1
) -> Simulated:
    """IMP-1 by Monte Carlo simulation.

    Parameters
    ----------
    tests : ComponentTests
        The tests of the components, with no failures.
    t : float
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    draws : int, optional
        The number of draws. By default it is 100,000, or more at an extreme confidence level, within the limit.
    seed : int, default 0
        A whole number. The same seed gives the same result.
    calls : int, default 1
        The number of calls that share the limit of 100,000,000 random numbers, such as the points of a curve.

    Returns
    -------
    Simulated
        The lower confidence bound, with its standard error.
    """
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    random = np.random.default_rng(int(checks.COUNT.scalar("seed", seed)))
    scale, weights = _scaled_weights(tests, t)
    count = _draws(draws, confidence, MAX_VARIATES // (weights.size * calls))
    rank, spread = confidence * (count - 1), math.sqrt(count * confidence * (1 - confidence))
    below, kept = _sums_near_the_quantile(random, weights, count, confidence)
    # The order statistics two standard deviations of rank away give the slope of the quantile.
    low, middle, high = np.interp([rank - 2 * spread, rank, rank + 2 * spread], below + np.arange(kept.size), kept)
    bound = math.exp(-scale * middle)
    return Simulated(bound, bound * scale * float(high - low) / 4, count)


def _scaled_weights(tests: ComponentTests, t: float) -> tuple[float, Floats]:
    """Sorted, so that the order of the rows cannot change a simulation."""
    if tests.failures is not None:
        raise Refusal(
            "failures",
            "these checks apply only to tests with no failures. Use lower_bound.",
            id="unsupported_combination",
        )
    if not checks.NOT_NEGATIVE.scalar("t", t):
        return 0.0, np.ones(1)
    log_weights = np.sort(tests.log_weights(math.log(t)))
    return math.exp(min(log_weights[-1], tolerances.MAX_EXPONENT)), np.exp(log_weights - log_weights[-1])


def _draws(draws: float | None, confidence: float, most: int) -> int:
    tail = min(confidence, 1 - confidence)
    if draws is None:
        draws = min(max(_USUAL_DRAWS, _USUAL_IN_THE_TAIL / tail), most)
    elif (draws := checks.POSITIVE_COUNT.scalar("draws", draws)) > most:
        raise Refusal(
            "draws",
            f"{draws:,.0f} draws would exceed the limit of {MAX_VARIATES:,} random numbers. Use {most:,} or fewer.",
            id="too_many",
        )
    if draws * tail < _FEWEST_IN_THE_TAIL * (1 - _TAIL_ROUNDING):
        raise Refusal(
            "draws",
            f"{draws:,.0f} draws are too few for this confidence level. Use more draws, or request only exact or ltz.",
            id="too_few_draws",
        )
    return int(draws)


def _sums_near_the_quantile(
    random: np.random.Generator, weights: Floats, count: int, confidence: float
) -> tuple[int, Floats]:
    """The sorted sums in a wide window that the first batch sets, and how many fell below it. This bounds memory."""
    batch, below, kept = _VARIATES_AT_ONCE // weights.size, 0, []
    low, high = -math.inf, math.inf
    for start in range(0, count, batch):
        sums = random.standard_exponential((min(batch, count - start), weights.size)).dot(weights)
        if not start and count > batch:
            margin = _WINDOW_ERRORS * math.sqrt(confidence * (1 - confidence) / batch) + _WINDOW_DRAWS / batch
            low = float(np.quantile(sums, confidence - margin)) if confidence > margin else low
            high = float(np.quantile(sums, confidence + margin)) if confidence + margin < 1 else high
        below += int((sums < low).sum())
        kept.append(sums[(sums >= low) & (sums <= high)])
    return below, np.sort(np.concatenate(kept))
