"""The lowest-cost sample sizes that demonstrate a diagram's reliability if no unit fails."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import checks, poisson, pools, roots
from zfxl.methods.diagrams import blocks, bounds, cases, cuts
from zfxl.methods.diagrams.components import DiagramTests

MOST_ROWS = 500
#: A row that is worth less than e^−60 or more than e^60 times the allowance is treated as worth that much.
_LOG_WORTH = 60.0
#: Costs are raised unevenly by up to this proportion, so that rounding does not choose among equally cheap plans.
_TIE_BREAK = 1e-4
#: Only a guard against an endless loop.
_MOST_RAISES = 20


def cheapest_plan(
    diagram: str,
    component: pools.Labels,
    test_time: ArrayLike | None,
    shape: ArrayLike | None,
    t: float,
    reliability: float,
    confidence: float,
    *,
    cost: ArrayLike = 1,
    acceleration: ArrayLike | None = None,
    at_least: ArrayLike = 1,
) -> NDArray[np.int64]:
    """Low-cost sample sizes that demonstrate the system's reliability if no unit fails. No unit can be removed.

    Parameters
    ----------
    diagram : str
        The structure of the system, as for `DiagramTests`.
    component : sequence of str
        The name of each row's component. Several rows of one component are alternative tests of it.
    test_time : array_like
        The test duration of each unit. With the shape, it is None or NaN for pass/fail trials.
    shape : array_like
        The known Weibull shape (β), from 0.001 to 1,000.
    t : float
        The mission time, in the time unit of the data.
    reliability : float
        The required reliability of the system, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    cost : array_like, default 1
        The cost of testing one unit in each row.
    acceleration : array_like, optional
        The acceleration factor: the hours at use conditions for each hour of the test.
    at_least : array_like, default 1
        The smallest sample size of each row, such as the units that have already been tested.

    Returns
    -------
    ndarray of int
        The sample size of each row.

    Examples
    --------
    >>> cheapest_plan("parallel(A, B)", ["A", "B"], 1000, 1, 500, 0.99, 0.9, cost=[1, 4]).tolist()
    [10, 3]
    """
    labels, least = pools.listed(component), checks.POSITIVE_COUNT.array("at_least", at_least)
    tests = DiagramTests(diagram, labels, least, test_time, shape, acceleration=acceleration)
    units, costs = checks.table(MOST_ROWS, component=tests.units.copy(), cost=checks.COST.array("cost", cost))
    t, confidence = checks.POSITIVE.scalar("t", t), checks.PROBABILITY.scalar("confidence", confidence)
    reliability = checks.PROBABILITY.scalar("reliability", reliability)
    costs = costs * (1 + _TIE_BREAK * (np.sqrt(np.arange(costs.size) + 0.5) % 1))
    log_worth = tests.log_missions_of_a_unit(t) - math.log(poisson.upper_limit(0, confidence))
    worth = np.exp(np.clip(log_worth, -_LOG_WORTH, _LOG_WORTH))
    # The parts have no worst case in common, so each is planned alone.
    for block in blocks.parts(blocks.renumbered(tests.diagram, range(len(tests)))):
        members = sorted(set(blocks.units(block)))
        part = cases.of(blocks.renumbered(block, {each: at for at, each in enumerate(members)}), len(members))
        own = np.flatnonzero(np.isin(tests.component_of_row, members))
        rows = cuts.Rows(np.searchsorted(members, tests.component_of_row[own]), worth[own], costs[own], units[own])
        units[own] = cuts.Planner(part, rows, reliability).cheapest()
    # The search rounds differently in the last digits, so the bound itself has the last word.
    for _ in range(_MOST_RAISES):
        if units.max() > checks.MAX_PLAN_UNITS:
            break
        planned = DiagramTests(diagram, labels, units, test_time, shape, acceleration=acceleration)
        found = bounds.worst_case(planned, t, confidence)
        if found.bound >= reliability:
            return units.astype(np.int64)
        units = np.where(found.is_limiting[tests.component_of_row], np.ceil(units * roots.MARGIN), units)
    raise checks.too_many_units("reliability")
