"""The lowest-cost sample sizes that demonstrate a system's reliability.

ln c is convex in the logarithms of the units, so the problem with fractional units has one optimum, at which each
component's share of the cost equals its share of c. Small systems are then solved by branch and bound on that
relaxation; large ones by rounding it, which costs them little.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.series import exponential_sum, exponents
from zfxl.methods.series.bounds import bound_from_weights, log_exponent
from zfxl.methods.series.exponents import EXPONENTS, Method

#: These limit the time of the branch and bound. They affect only the cost of a plan, never whether it suffices.
_MOST_BRANCHED_COMPONENTS, _MOST_BRANCHES = 12, 250
_LOG_MOST_UNITS = math.log(checks.MAX_PLAN_UNITS)
#: A branch must be able to save nearly the cheapest unit, and this proportion of the cost.
_MIN_SAVING_IN_UNITS, _MIN_RELATIVE_SAVING = 0.99, 0.002
#: The accuracy of the relaxation, in ln c and in ln units. The whole numbers are checked exactly afterwards.
_TOLERANCE = 1e-9
#: A requirement that unlimited units meet by less than this, in ln c, cannot be solved to that accuracy.
_MIN_FEASIBLE_MARGIN = 1e-8
#: For the Newton steps that scale a plan: their number, the narrowest bracket, a floor for the slope that divides
#: them, and their greatest length in ln units. Bisection takes over from a step that leaves the bracket.
_MAX_NEWTON_ITERATIONS, _MIN_BRACKET, _MIN_SLOPE, _MAX_NEWTON_STEP = 100, 1e-12, 1e-12, 5
#: For the descent on the cost: its iterations, and a cap in ln units for a component whose share has underflowed.
_MAX_DESCENT_ITERATIONS, _MAX_DESCENT_STEP = 200, 20
#: The step size grows after a saving and is halved otherwise. Under IMP-2a, 0.5 is the exact step to the optimum.
_MAX_STEP_SIZE, _STEP_SIZE_GROWTH, _MIN_STEP_SIZE = 0.5, 1.3, 1e-3
#: The descent ends when it could save less than this proportion of the cost, far below what a branch must save.
_DESCENT_TOLERANCE = 1e-5
#: A floor for a sum of shares that is a divisor.
_MIN_SHARE = 1e-200
#: A rounded plan that just misses is raised by the tolerance, and then by this many times more at each try.
_PADDING_GROWTH = 4
#: The slack is overstated by this proportion and by rounding, so that no unit that can be removed is passed over.
_SLACK_MARGIN = 1e-4
#: The relative error of a reliability after `curves.exact_in_a_tie`. In ln c it is divided by c.
_RELIABILITY_ROUNDING = 5e-15


def cheapest_plan(
    test_time: ArrayLike,
    shape: ArrayLike,
    t: float,
    reliability: float,
    confidence: float,
    *,
    method: Method = "imp2b",
    cost: ArrayLike = 1,
    quantity: ArrayLike = 1,
) -> NDArray[np.int64]:
    """Low-cost sample sizes that demonstrate the system's reliability if no unit fails. No unit can be removed.

    Parameters
    ----------
    test_time : array_like
        The test duration of each unit, in any one time unit.
    shape : array_like
        The known Weibull shape (β), from 0.001 to 1,000.
    t : float
        The mission time, in the time unit of the data.
    reliability : float
        The required reliability of the system, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    method : {"lfg", "imp1", "imp2a", "imp2b"}, default "imp2b"
        The bound, as defined in `zfxl.methods.series`.
    cost : array_like, default 1
        The cost of testing one unit of each component.
    quantity : array_like, default 1
        How many of the component the system contains.

    Returns
    -------
    ndarray of int
        The sample size of each component.

    Examples
    --------
    >>> cheapest_plan([1500, 2000], [1.8, 2.2], t=500, reliability=0.99, confidence=0.9, method="lfg").tolist()
    [32, 11]
    """
    columns = checks.table(
        checks.MAX_COMPONENTS,
        test_time=checks.POSITIVE.array("test_time", test_time),
        shape=checks.SHAPE.array("shape", shape),
        cost=checks.COST.array("cost", cost),
        quantity=checks.POSITIVE_COUNT.array("quantity", quantity),
    )
    units = _solve(
        np.array(columns).tobytes(),
        checks.POSITIVE.scalar("t", t),
        checks.PROBABILITY.scalar("reliability", reliability),
        checks.PROBABILITY.scalar("confidence", confidence),
        checks.choice("method", method, EXPONENTS),
    )
    return units.astype(np.int64)


# A sheet asks for the same plan once for each row.
@lru_cache(maxsize=8)
def _solve(table: bytes, t: float, reliability: float, confidence: float, method: Method) -> Floats:
    test_time, shape, cost, quantity = np.frombuffer(table).reshape(4, -1)
    log_ageing = shape * (math.log(t) - np.log(test_time))
    # One order for any order of the rows, costliest first, since those matter most to round well.
    order = np.lexsort((-log_ageing - np.log(quantity), -cost))
    planner = _Planner(log_ageing[order], np.log(quantity)[order], cost[order], reliability, confidence, method)
    units = planner.solve()[np.argsort(order)]
    if units.max() > checks.MAX_PLAN_UNITS:
        raise checks.too_many_units("reliability")
    return units


class _Planner:
    def __init__(
        self,
        log_ageing: Floats,
        log_quantity: Floats,
        cost: Floats,
        reliability: float,
        confidence: float,
        method: Method,
    ) -> None:
        self._log_ageing, self._log_quantity, self._cost = log_ageing, log_quantity, cost
        self._reliability, self._confidence, self._method = reliability, confidence, method
        self._log_allowed = math.log(-math.log(reliability))
        self._branches = 0

    def solve(self) -> Floats:
        # Under LFG each component stands alone, and no other method needs fewer units.
        alone = self._log_weights(0.0) + math.log(-math.log1p(-self._confidence)) - self._log_allowed
        if alone.max() > _LOG_MOST_UNITS + _TOLERANCE:
            raise checks.too_many_units("reliability")
        self._least = np.maximum(alone, 0)
        if self._method == "lfg" or alone.size == 1:
            return np.array([self._fewest_alone(at, guess) for at, guess in enumerate(np.exp(self._least))], float)
        relaxed = self._relax(self._least, 0)
        if relaxed is None or relaxed.max() > _LOG_MOST_UNITS + _TOLERANCE:
            raise checks.too_many_units("reliability")
        self._best = self._rounded(relaxed)
        if alone.size <= _MOST_BRANCHED_COMPONENTS:
            self._branch(relaxed, 0)
        return self._best

    def _log_weights(self, log_units: float | Floats) -> Floats:
        # In the order of ComponentTests' own sums, so that the plan meets its bound to the last digit.
        return self._log_quantity - log_units + self._log_ageing

    def _meets(self, units: Floats) -> bool:
        return bound_from_weights(self._log_weights(np.log(units)), self._confidence, self._method) >= self._reliability

    def _fewest_alone(self, at: int, guess: float) -> int:
        def meets(units: int) -> bool:
            log_weight = self._log_quantity[at : at + 1] - np.log(float(units)) + self._log_ageing[at]
            return bound_from_weights(log_weight, self._confidence, self._method) >= self._reliability

        start = max(int(guess) - 1, 1)
        found = roots.smallest_integer(meets, 1 if meets(start) else start, 2 * checks.MAX_PLAN_UNITS)
        return found or 2 * checks.MAX_PLAN_UNITS

    def _excess_and_shares(self, log_units: Floats) -> tuple[float, Floats]:
        """ln c less its allowance, and ∂ ln c / ∂ ln aᵢ."""
        log_weights = self._log_weights(log_units)
        largest = log_weights.max()
        relative = log_weights - largest
        if self._method == "imp2b":
            parts = exponents.imp2b_parts(relative[None], self._confidence)[0]
        else:
            c, weights = EXPONENTS[self._method](relative[None], self._confidence)[0], np.exp(relative)
            parts = c * (exponential_sum.shares(weights, c) if self._method == "imp1" else weights / weights.sum())
        return largest + math.log(parts.sum()) - self._log_allowed, parts / parts.sum()

    def _scaled(self, wanted: Floats, fixed: int) -> tuple[Floats, Floats]:
        """The free components' units, scaled together until the requirement is just met, and the shares there."""
        low, high, shift = -math.inf, math.inf, 0.0
        for _ in range(_MAX_NEWTON_ITERATIONS):
            log_units = np.concatenate((wanted[:fixed], np.maximum(wanted[fixed:] + shift, 0)))
            excess, shares = self._excess_and_shares(log_units)
            if abs(excess) < _TOLERANCE or high - low < _MIN_BRACKET or (excess < 0 and not log_units[fixed:].any()):
                break
            low, high = (shift, high) if excess > 0 else (low, shift)
            slope = shares[fixed:][wanted[fixed:] + shift >= 0].sum()
            shift += min(max(excess / max(slope, _MIN_SLOPE), -_MAX_NEWTON_STEP), _MAX_NEWTON_STEP)
            shift = shift if low < shift < high else (low + high) / 2
        return log_units, shares

    def _relax(self, start: Floats, fixed: int) -> Floats | None:
        """The cheapest fractional plan with the first `fixed` components as they are, or None if there is none."""
        unlimited = np.concatenate((start[:fixed], self._least[fixed:] + 2 * _LOG_MOST_UNITS))
        least_log_c = log_exponent(self._log_weights(unlimited), self._confidence, self._method)
        if least_log_c > self._log_allowed - _MIN_FEASIBLE_MARGIN:
            return None
        log_units, shares = self._scaled(start, fixed)
        step_size = _MAX_STEP_SIZE
        for _ in range(_MAX_DESCENT_ITERATIONS):
            spent = self._cost * np.exp(log_units)
            if not log_units[fixed:].any() or step_size < _MIN_STEP_SIZE:
                break
            log_marginal_gains = np.log(np.maximum(shares, tolerances.TINY) / spent)[fixed:]
            moving = log_units[fixed:] > 0
            mean_gain = np.average(log_marginal_gains[moving], weights=spent[fixed:][moving])
            step = np.clip(log_marginal_gains - mean_gain, -_MAX_DESCENT_STEP, _MAX_DESCENT_STEP)
            # To first order, all that moving could still save.
            cost_weights = np.maximum(
                spent / spent.sum(),
                shares * (spent[fixed:].sum() / spent.sum() / max(shares[fixed:].sum(), _MIN_SHARE)),
            )
            if cost_weights[fixed:].dot(np.where(moving | (step > 0), step, 0) ** 2) < _DESCENT_TOLERANCE:
                break
            trial, trial_shares = self._scaled(log_units + np.concatenate((np.zeros(fixed), step_size * step)), fixed)
            if self._cost.dot(np.exp(trial)) < spent.sum():
                log_units, shares, step_size = trial, trial_shares, min(_STEP_SIZE_GROWTH * step_size, _MAX_STEP_SIZE)
            else:
                step_size /= 2
        return log_units

    def _branch(self, relaxed: Floats, fixed: int) -> None:
        """Try whole numbers for one more component, outwards from its fractional optimum."""
        if fixed == relaxed.size - 1:
            self._best = min(self._best, self._rounded(relaxed), key=self._cost.dot)
            return
        optimum = math.exp(relaxed[fixed])
        nearest = round(optimum)
        sides = [(math.ceil(optimum), 1), (math.ceil(optimum) - 1, -1)]
        for units, direction in sides if nearest >= optimum else reversed(sides):
            while units >= 1 and self._branches < _MOST_BRANCHES and self._is_promising(relaxed):
                self._branches += 1
                start = relaxed.copy()
                start[fixed] = math.log(units)
                child = self._relax(start, fixed + 1)
                if child is None or not self._is_promising(child):
                    break
                self._branch(child, fixed + 1)
                units += direction

    def _is_promising(self, relaxed: Floats) -> bool:
        best = self._cost.dot(self._best)
        saving = max(_MIN_SAVING_IN_UNITS * self._cost.min(), _MIN_RELATIVE_SAVING * best)
        return bool(self._cost.dot(np.exp(relaxed)) < best - saving)

    def _rounded(self, relaxed: Floats) -> Floats:
        """Round up, then remove every unit that is not needed, in order of least increase in ln c for its cost."""
        units, padding = np.ceil(np.exp(relaxed) - _TOLERANCE), _TOLERANCE
        while not self._meets(units):
            units, padding = checks.all_finite(np.ceil(units * (1 + padding))), _PADDING_GROWTH * padding
        increase = self._slack_and_increases(units)[1]
        removal_order = np.argsort(increase / self._cost, kind="stable")[: np.count_nonzero(units > 1)]

        def too_many(count: int) -> bool:
            return not self._meets(units - np.isin(np.arange(units.size), removal_order[:count]))

        first_too_many = roots.smallest_integer(too_many, 1, removal_order.size) or removal_order.size + 1
        units[removal_order[: first_too_many - 1]] -= 1
        slack, increase = self._slack_and_increases(units)
        for at in range(units.size):
            if increase[at] <= slack:
                units[at] -= self._removable(units, at)
                slack, increase = self._slack_and_increases(units)
        return units

    def _removable(self, units: Floats, at: int) -> int:
        def too_many(count: int) -> bool:
            return not self._meets(units - count * (np.arange(units.size) == at))

        return (roots.smallest_integer(too_many, 1, int(units[at]) - 1) or int(units[at])) - 1

    def _slack_and_increases(self, units: Floats) -> tuple[float, Floats]:
        """The slack in ln c, and by convexity the least that one unit fewer of each component would use."""
        excess, shares = self._excess_and_shares(np.log(units))
        increase = np.where(units > 1, -shares * np.log1p(-1 / np.maximum(units, 2)), math.inf)
        rounding = tolerances.ROUNDING + _RELIABILITY_ROUNDING * math.exp(-self._log_allowed)
        return -excess * (1 + _SLACK_MARGIN) + rounding, increase
