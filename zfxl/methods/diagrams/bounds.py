"""The bound on reliability, the reliable life, and the worst case."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import checks, curves, poisson, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.diagrams import blocks, worst
from zfxl.methods.diagrams.components import DiagramTests
from zfxl.methods.diagrams.search import Found
from zfxl.methods.refusal import Refusal

#: The work of one point of a curve, as a number of components, is the effort of the cases divided by this.
_EFFORT_OF_A_COMPONENT = 3


class WorstCase(NamedTuple):
    """The least reliable system that the tests cannot rule out. Each array has one value for each component.

    Parameters
    ----------
    bound : float
        Its reliability, which is the lower confidence bound.
    missions : ndarray
        The equivalent missions of testing, Mᵢ.
    shares : ndarray
        The share of the allowance, MᵢHᵢ/Δ. The shares add up to 1.
    reliabilities : ndarray
        The reliability of one unit in the worst case.
    is_limiting : ndarray of bool
        Whether the component has a share in this case, or in another that is as bad.
    """

    bound: float
    missions: Floats
    shares: Floats
    reliabilities: Floats
    is_limiting: NDArray[np.bool_]


@curves.curve
def lower_bound(tests: DiagramTests, t: ArrayLike, confidence: float) -> float | Floats:
    """Lower confidence bound on the system's reliability at `t`.

    Parameters
    ----------
    tests : DiagramTests
        The diagram and the tests of its components.
    t : array_like
        The mission time, in the time unit of the data. With pass/fail trials, it must be the one that they ran.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float or ndarray
        The bound for each `t`.
    """
    work = max(len(tests), tests.cases.effort // _EFFORT_OF_A_COMPONENT)
    times = checks.points("t", t, checks.POSITIVE if tests.are_trials.any() else checks.NOT_NEGATIVE, work)
    log_limit, flat = _log_limit(tests, confidence), times.ravel()
    bounds = np.ones(flat.size)
    if flat.any():
        log_allowances = log_limit - tests.log_missions(np.log(flat[flat > 0]))
        bounds[flat > 0] = _reliabilities(worst.of_components(tests.cases, log_allowances))
    return curves.like(times, bounds)


def reliable_life(tests: DiagramTests, q: float, confidence: float) -> float:
    """Lower confidence bound on the time that the system survives with probability `q`.

    Parameters
    ----------
    tests : DiagramTests
        The diagram and the life tests of its components. Pass/fail trials give no life.
    q : float
        The required probability that the system survives, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The bound, in the time unit of the tests.
    """
    q, log_limit = checks.PROBABILITY.scalar("q", q), _log_limit(tests, confidence)
    if tests.are_trials.any():
        reason = "pass/fail trials give no reliable life. Type the test duration and the shape."
        raise Refusal("test_time", reason, int(tests.are_trials.argmax()), id="trials_give_no_life")
    wanted, at_one = math.log(-math.log(q)), log_limit - tests.log_missions(np.zeros(1))

    def excess(log_t: float) -> tuple[float, float]:
        found = worst.of_components(tests.cases, at_one + tests.shape[:, None] * log_t)
        # The shares are at a maximum, so their own change does not affect the slope.
        return found.log_hazard.item() - wanted, max(found.elasticity.item(), 1) * (tests.shape @ found.shares).item()

    # With all of its units in series, the system would have this life.
    in_series = (wanted - at_one[:, 0] - np.log(np.bincount(list(blocks.units(tests.diagram))))) / tests.shape
    life = checks.from_log("test_time", worst.rising_root(excess, float(in_series.min())), "life")
    return roots.lowered_until(life, lambda t: lower_bound(tests, t, confidence) >= q)


def worst_case(tests: DiagramTests, t: float, confidence: float) -> WorstCase:
    """The system that gives the lower confidence bound, which shows the components that limit the result.

    Parameters
    ----------
    tests : DiagramTests
        The diagram and the tests of its components.
    t : float
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    WorstCase
        Its components are in order of first appearance in the table.
    """
    return with_more_testing(tests, t, confidence, np.ones(len(tests)))[0]


def with_more_testing(tests: DiagramTests, t: float, confidence: float, factors: ArrayLike) -> list[WorstCase]:
    """The worst cases that further testing would give, if no further unit failed.

    Parameters
    ----------
    tests : DiagramTests
        The diagram and the tests of its components.
    t : float
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    factors : array_like
        One row for each alternative, with the factor on each component's equivalent missions.

    Returns
    -------
    list of WorstCase
        One for each alternative.
    """
    rows = np.atleast_2d(checks.POSITIVE.array("factors", factors))
    if rows.ndim > 2 or rows.shape[1] != len(tests):
        raise checks.unequal_lengths("factors", rows.shape[-1], "the list of components", len(tests))
    log_missions = tests.log_missions(np.log([checks.POSITIVE.scalar("t", t)])) + np.log(rows).T
    log_allowances = _log_limit(tests, confidence) - log_missions
    found = worst.of_components(tests.cases, log_allowances)
    columns = _capped(log_missions), found.shares, np.exp(-found.shares * _capped(log_allowances)), found.is_involved
    return list(map(WorstCase, _reliabilities(found).tolist(), *(column.T for column in columns)))


def _reliabilities(found: Found) -> Floats:
    return np.array([curves.exact_in_a_tie(each) for each in np.exp(-np.exp(found.log_hazard)).tolist()])


def _log_limit(tests: DiagramTests, confidence: float) -> float:
    return math.log(poisson.upper_limit(tests.failures.sum(), checks.PROBABILITY.scalar("confidence", confidence)))


def _capped(logarithms: Floats) -> Floats:
    return np.exp(np.minimum(logarithms, tolerances.MAX_EXPONENT))
