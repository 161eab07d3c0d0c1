"""Repairable systems: the test for a trend, and the Crow-AMSAA power law with Crow's exact bounds.

In a failure log, each row is a unit's operating time and the number of failures at that time. A unit is observed until
its largest time, so a row with 0 failures marks the end of observation.

>>> log = FailureLog([10, 40, 90, 160, 250, 400], [1, 1, 1, 1, 1, 0])
>>> round(trend(log).shape, 3), growth_bound(log, 0.9) < trend(log).mtbf
(0.564, True)
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import checks, groups, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import chdtr, chdtrc, gammainc, gammaln, i1e, ndtri
from zfxl.methods.refusal import Refusal, shown

__all__ = ["FailureLog", "Trend", "growth_bound", "growth_upper_bound", "trend"]

#: The p-value of a trend.
SIGNIFICANT_BELOW = 0.05

#: The bounds and the test of fit take a term for each failure, so this bounds their memory.
_MOST_FAILURES = 1_000_000
#: For the Cramér–von Mises test: the fewest failures, and the 5% point of Stephens's modified statistic.
_FEWEST_TO_TEST, _CRITICAL_MISFIT = 3, 0.222
#: The nodes of the trapezoid rule, as proportions of its half range.
_STEPS = np.linspace(-1, 1, 65)
#: That half range is 7 standard deviations of ln Gamma(n), 1/√n each, and 12/n more for its exponential left tail.
_DEVIATIONS, _TAIL_ALLOWANCE = 7, 12
_NO_TREND = (
    "no failure occurred before the end of its unit's observation, so there is no trend to estimate. Give each failure "
    "a row with its cumulative operating time, and end each unit with a row that has 0 failures."
)


class FailureLog:
    """The failures of one or more repairable units. Each unit is observed until its largest time.

    Parameters
    ----------
    times : array_like
        The unit's cumulative operating time in each row, in any one time unit.
    failures : array_like
        The number of failures at that time. A row with 0 marks the end of observation.
    unit : sequence of str, optional
        The name of each row's unit. Without it, all rows are of one system.
    count : array_like, optional
        The number of units that each row stands for. It may be above 1 only for units that had no failure.
    """

    def __init__(
        self, times: ArrayLike, failures: ArrayLike, unit: groups.Labels | None = None, count: ArrayLike | None = None
    ) -> None:
        self.times, self.failures = checks.table(
            checks.MAX_ROWS,
            times=checks.NOT_NEGATIVE.array("times", times),
            failures=checks.COUNT.array("failures", failures),
        )
        for row in np.flatnonzero((self.times == 0) & (self.failures > 0))[:1].tolist():
            raise Refusal(
                "times",
                "a failure cannot be at time 0. Type the operating time at which it occurred.",
                row,
                id="failure_at_time_zero",
            )
        self.units = groups.by_name("unit", "the system" if unit is None else unit, self.times.size)
        self.count = float(self.failures.sum())
        if self.count > _MOST_FAILURES:
            raise checks.too_many("failures", int(self.count), "failures", _MOST_FAILURES)
        #: For each unit: when its observation ended, and whether that was at a failure.
        self.ends = self.units.largest(self.times)
        is_marked = (self.times == self.ends[self.units.of_row]) & (self.failures == 0)
        self.ends_at_a_failure = self.units.total(is_marked.astype(np.float64)) == 0
        #: For each name: the number of units that it stands for.
        self.sizes = unfailed_sizes(self.units, self.failures, np.ones(self.times.size) if count is None else count)

    def by_unit_and_time(self) -> tuple[NDArray[np.intp], Floats, Floats]:
        """Each unit's different times above 0, in order: the unit, the time, and all the failures at that time."""
        timed = self.times > 0
        # As complex numbers, pairs sort far faster than as rows.
        pairs, index = np.unique(self.units.of_row[timed] + 1j * self.times[timed], return_inverse=True)
        return pairs.real.astype(np.intp), pairs.imag, np.bincount(index, self.failures[timed]).astype(np.float64)


def unfailed_sizes(units: groups.Groups, failures: Floats, count: ArrayLike) -> Floats:
    """The number of units that each name stands for.

    Parameters
    ----------
    units : Groups
        The rows, by name.
    failures : ndarray
        The number of failures in each row.
    count : array_like
        The number of units in each row. The rows of one name must agree, and several units can have no failure.

    Returns
    -------
    ndarray
        One number for each name.
    """
    _, counts = checks.table(checks.MAX_ROWS, failures=failures, count=checks.POSITIVE_COUNT.array("count", count))
    for row in np.flatnonzero((counts > 1) & (failures > 0))[:1].tolist():
        reason = "a row that stands for several units can have no failure. Give each unit that failed its own rows."
        raise Refusal("count", reason, row, id="count_with_failures")
    sizes = units.largest(counts)
    for row in np.flatnonzero(counts != sizes[units.of_row])[:1].tolist():
        reason = "another row has the same name and a different number of units. Give each group its own name."
        raise Refusal("count", reason, row, id="counts_of_a_name_differ")
    return sizes


@dataclass(frozen=True)
class Trend:
    """The Crow-AMSAA power law, and the tests for a trend.

    Attributes
    ----------
    shape : float
        The maximum-likelihood shape (β). The failure rate rises with age if it is above 1.
    mtbf : float
        The point estimate of the current MTBF of one unit, at the greatest age.
    laplace : float
        The Laplace statistic, which is positive if failures come late.
    p : float
        The two-sided p-value of MIL-HDBK-189's test against a constant failure rate.
    is_worsening : bool
        Whether that test points toward a rising failure rate, significantly or not.
    """

    shape: float
    mtbf: float
    laplace: float
    p: float
    is_worsening: bool


def trend(log: FailureLog) -> Trend:
    """MIL-HDBK-189's test and the Laplace statistic. Both leave out a failure that ends a unit's observation.

    Parameters
    ----------
    log : FailureLog
        The failures and the ends of observation.

    Returns
    -------
    Trend
        The fitted power law and the tests.
    """
    failed = log.failures > 0
    t, count, ends = log.times[failed], log.failures[failed], log.ends[log.units.of_row[failed]]
    last = log.ends[log.ends_at_a_failure]
    terms, statistic = log.count - last.size, 2 * float(count.dot(np.log(ends / t)))
    if not statistic:
        raise Refusal("times", _NO_TREND, id="no_failure_before_end")
    size = float(log.ends.max())
    centred = count.dot((t - ends / 2) / size) - (last / size).sum() / 2
    spread = math.sqrt((count.dot((ends / size) ** 2) - ((last / size) ** 2).sum()) / 12)
    early, late = float(chdtrc(2 * terms, statistic)), float(chdtr(2 * terms, statistic))
    return Trend(*_power_law(log), checks.finite(centred / spread), min(2 * min(early, late), 1.0), late < early)


def _power_law(log: FailureLog) -> tuple[float, float]:
    """The maximum-likelihood shape, and the current MTBF."""
    longest, failed = float(log.ends.max()), log.failures > 0
    log_ends, sizes = np.log(log.ends[log.ends > 0] / longest), log.sizes[log.ends > 0]
    mean_gap = float(log.failures[failed].dot(np.log(longest / log.times[failed]))) / log.count

    def score(log_shape: float) -> float:
        weights = sizes * np.exp(math.exp(log_shape) * log_ends)
        return math.exp(-log_shape) - mean_gap - float(weights.dot(log_ends) / weights.sum())

    shape = (
        math.exp(roots.decreasing_root(score, -math.log(mean_gap), tolerances.BRACKET_STEP))
        if log_ends.any()
        else 1 / mean_gap
    )
    return shape, current_mtbf(log, shape)


def current_mtbf(log: FailureLog, shape: float) -> float:
    """The point estimate of the MTBF of one unit at the greatest age.

    Parameters
    ----------
    log : FailureLog
        The failures and the ends of observation.
    shape : float
        The shape (β) of the power law.

    Returns
    -------
    float
        The MTBF, in the time unit of the log.
    """
    longest = float(log.ends.max())
    return longest * float((log.sizes * (log.ends / longest) ** shape).sum()) / (log.count * shape)


def departs_from_the_power_law(log: FailureLog) -> bool:
    """The Cramér–von Mises test at the 5% level, in Stephens's form. Under the law, ln(T/t) is exponential.

    Parameters
    ----------
    log : FailureLog
        The failures and the ends of observation.

    Returns
    -------
    bool
        True if the power law is rejected. With fewer than 3 usable failures, it is False.
    """
    failed = log.failures > 0
    gaps = np.log(log.ends[log.units.of_row[failed]] / log.times[failed]).repeat(log.failures[failed].astype(np.intp))
    gaps = np.sort(gaps)[int(log.ends_at_a_failure.sum()) :]
    if (n := gaps.size) < _FEWEST_TO_TEST or not gaps.any():
        return False
    residuals = -np.expm1(-gaps / gaps.mean()) - (np.arange(n) + 0.5) / n
    return bool((residuals.dot(residuals) + 1 / (12 * n)) * (1 + 0.16 / n) > _CRITICAL_MISFIT)


def growth_bound(log: FailureLog, confidence: float) -> float:
    """Crow's exact lower bound on the current MTBF. Every unit must end at the same time.

    Parameters
    ----------
    log : FailureLog
        The failures and the ends of observation.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The bound, in the time unit of the log.
    """
    return _crow(log, checks.PROBABILITY.scalar("confidence", confidence), 0)


def growth_upper_bound(log: FailureLog, confidence: float) -> float:
    """Crow's exact upper bound on the current MTBF. Every unit must end at the same time.

    Parameters
    ----------
    log : FailureLog
        The failures and the ends of observation.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The bound, in the time unit of the log.
    """
    return _crow(log, 1 - checks.PROBABILITY.scalar("confidence", confidence), 1)


def check_can_show_growth(log: FailureLog) -> None:
    """Raises `Refusal` unless every unit ends at the same time, and there are at least 2 failures.

    Parameters
    ----------
    log : FailureLog
        The failures and the ends of observation.
    """
    if (short := log.ends < log.ends.max()).any():
        unit = int(short.argmax())
        raise Refusal(
            "unit",
            f"the unit {shown(log.units.names[unit])} ends at {shown(float(log.ends[unit]))}, and another at "
            f"{shown(float(log.ends.max()))}. The growth model needs one end time for every unit. If the unit ran "
            "for longer without failing, add a row that has 0 failures. Otherwise use the constant model.",
            log.units.first_row(unit),
            id="unequal_end_times",
        )
    if log.count < 2:
        raise Refusal(
            "failures", "the growth model needs at least 2 failures. Use the constant model.", id="too_few_failures"
        )


def _crow(log: FailureLog, level: float, fewer: int) -> float:
    """The estimate × n²/x. `fewer` is 1 for the upper bound, whose sum stops one term earlier."""
    check_can_show_growth(log)
    n = int(log.count)
    if not log.failures.dot(log.times < log.ends[0]):
        raise Refusal("times", _NO_TREND, id="no_failure_before_end")
    is_failure_terminated = log.ends.size == 1 and log.ends_at_a_failure[0]
    probability = _product_above(n) if is_failure_terminated else _at_most(n - fewer)
    spread = math.sqrt(2 / n)
    start = 2 * math.log(n) + spread * float(ndtri(level))
    log_x = roots.decreasing_root(
        lambda log_x: probability(log_x) - (1 - level), start, spread / 2, tolerances.NOISY_ROOT
    )
    return _power_law(log)[1] * n**2 / math.exp(log_x)


def _at_most(n: int) -> Callable[[float], float]:
    """Of ln x: Σ xʲ/(j!(j − 1)!) up to j = n, over the whole sum √x·I₁(2√x)."""
    j = np.arange(1.0, n + 1)
    log_divisors = gammaln(j + 1) + gammaln(j)

    def probability(log_x: float) -> float:
        root = math.exp(log_x / 2)
        log_whole = log_x / 2 + math.log(i1e(2 * root)) + 2 * root
        return float(np.exp(j * log_x - log_divisors - log_whole).sum())

    return probability


def _product_above(n: int) -> Callable[[float], float]:
    """Of ln x: P(Gamma(n − 1) × Gamma(n) > x), by the trapezoid rule in the second's logarithm."""
    u = _STEPS * (_DEVIATIONS / math.sqrt(n) + _TAIL_ALLOWANCE / n)
    weights, second = np.exp(n * (u - np.expm1(u))), n * np.exp(u)
    weights /= weights.sum()
    return lambda log_x: 1 - float(weights.dot(gammainc(n - 1, math.exp(log_x) / second)))
