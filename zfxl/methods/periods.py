"""Repairable systems whose failures were counted per period: the test for a trend, and the Crow-AMSAA power law.

Each row is a unit's cumulative operating time at the end of a period, and the failures since its previous row. When
within the period they occurred is unknown.

>>> counts = PeriodCounts([500, 1000, 1500, 2000], [10, 10, 10, 10])
>>> found = trend(counts)
>>> round(found.shape, 6), round(found.mtbf, 3), found.p, growth_bound(counts, 0.9) < found.mtbf
(1.0, 50.0, 1.0, True)
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks, groups, repairable, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.life import quadrature
from zfxl.methods.life.data import Group
from zfxl.methods.numerics import chdtrc, gammainc, ndtr
from zfxl.methods.refusal import Refusal
from zfxl.methods.repairable import FailureLog

__all__ = ["PeriodCounts", "PeriodTrend", "growth_bound", "trend"]

#: The logarithms of the least and the greatest shape that are considered.
_LOG_SHAPES = (-40.0, 40.0)
#: Of the trapezoid rule in ln β: enough to resolve the weight itself, and a limit on the time.
_FEWEST_NODES, _MOST_NODES = 129, 8193
#: Pearson's test needs about so many expected failures in each class.
_FEWEST_EXPECTED, _REJECTED_BELOW = 5, 0.05
_ONE_PERIOD = (
    "a single period cannot show a trend. Give each unit a row for each period, with its cumulative operating time at "
    "the end of that period."
)
_ALL_IN_THE_LAST = (
    "every failure is in the last period, so the growth model has no estimate. Divide that period, or use the constant "
    "model."
)
#: In ln β. A narrower weight is as good as one point, so the search for its range stops there.
_MIN_WIDTH = 1e-9


class PeriodCounts(FailureLog):
    """Each unit's periods follow one another from 0. Rows of one unit that have the same time are one period."""

    def __init__(
        self, times: ArrayLike, failures: ArrayLike, unit: groups.Labels | None = None, count: ArrayLike | None = None
    ) -> None:
        super().__init__(times, failures, unit, count)
        self.period_unit, self.period_end, self.period_failures = self.by_unit_and_time()
        is_first = np.diff(self.period_unit, prepend=-1) > 0
        self.period_start: Floats = np.where(is_first, 0, np.roll(self.period_end, 1))

    @property
    def has_single_periods(self) -> bool:
        return not self.period_start.any()


@dataclass(frozen=True)
class PeriodTrend:
    """As `repairable.Trend`. The power law may have no estimate, although the trend can be tested."""

    shape: float | None
    mtbf: float | None
    laplace: float
    p: float
    is_worsening: bool


def trend(counts: PeriodCounts) -> PeriodTrend:
    """The Laplace test on the midpoints of the periods."""
    if not counts.count:
        raise Refusal(
            "failures",
            "no period has a failure, so there is no trend to estimate.",
            id="no_failures_in_periods",
            advice="Use the lower confidence bound for a constant failure rate.",
        )
    longest, unit = counts.ends.max(), counts.period_unit
    start, end, whole = counts.period_start / longest, counts.period_end / longest, counts.ends[unit] / longest
    from_the_middle = (start + end - whole) / 2
    variances = np.bincount(unit, (end - start) / whole * from_the_middle**2)
    if not (variance := float(counts.period_failures.dot(variances[unit]))):
        raise Refusal("times", _ONE_PERIOD, id="single_period")
    z = float(counts.period_failures.dot(from_the_middle)) / math.sqrt(variance)
    shape = _PowerLaw(counts).best_shape()
    mtbf = None if shape is None else repairable.current_mtbf(counts, shape)
    return PeriodTrend(shape, mtbf, z, 2 * float(ndtr(-abs(z))), z > 0)


def check_has_a_failure_before_the_last_period(counts: PeriodCounts) -> None:
    if counts.has_single_periods:
        raise Refusal("times", _ONE_PERIOD, id="single_period")
    if counts.count and not counts.period_failures.dot(counts.period_end < counts.ends.max()):
        raise Refusal("failures", _ALL_IN_THE_LAST, id="failures_only_in_last_period")


def growth_bound(counts: PeriodCounts, confidence: float) -> float:
    """A lower bound on the current MTBF, which is not exact. Every unit must end at the same time.

    The shape β is weighted by its likelihood, and the current failure rate is β × Gamma(failures + 1) / total time.
    """
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    repairable.check_can_show_growth(counts)
    check_has_a_failure_before_the_last_period(counts)
    log_shapes, weights = _PowerLaw(counts).weighted_log_shapes()

    def shortfall(log_expected: float) -> float:
        return confidence - float(weights.dot(gammainc(counts.count + 1, np.exp(log_expected - log_shapes))))

    start = math.log(counts.count) + float(weights.dot(log_shapes))
    return float((counts.sizes * counts.ends).sum()) / math.exp(
        roots.decreasing_root(shortfall, start, 1 / math.sqrt(counts.count), tolerances.NOISY_ROOT)
    )


def departs_from_the_power_law(counts: PeriodCounts) -> bool:
    """Pearson's test at the 5% level. Neighbouring periods are combined until each class expects enough failures."""
    if (shape := _PowerLaw(counts).best_shape()) is None:
        return False
    start, end = counts.period_start / counts.ends.max(), counts.period_end / counts.ends.max()
    shares, order = counts.sizes[counts.period_unit] * (end**shape - start**shape), np.lexsort((start, end))
    expected = counts.count * shares[order] / shares.sum()
    classes = _classes(expected)
    if (freedom := classes[-1] - 1) < 1:
        return False
    observed, expected = np.bincount(classes, counts.period_failures[order]), np.bincount(classes, expected)
    return bool(chdtrc(freedom, ((observed - expected) ** 2 / expected).sum()) < _REJECTED_BELOW)


def _classes(expected: Floats) -> list[int]:
    """The class of each period, from 0. What is left over at the end joins the last full class."""
    classes, full, so_far = [], 0, 0.0
    for each in expected.tolist():
        classes.append(full)
        so_far += each
        if so_far >= _FEWEST_EXPECTED:
            full, so_far = full + 1, 0.0
    return [min(number, max(full - 1, 0)) for number in classes]


class _PowerLaw:
    """The multinomial likelihood, in which a period's share is proportional to end^β − start^β."""

    def __init__(self, counts: PeriodCounts) -> None:
        longest, failed = counts.ends.max(), counts.period_failures > 0
        start, end, failures = counts.period_start[failed], counts.period_end[failed], counts.period_failures[failed]
        self._count, self._earliness = counts.count, -float(failures.dot(np.log(end / longest)))
        later = start > 0
        #: ln(end/start) of the periods with failures, other than the first.
        self._lengths = Group(checks.all_finite(np.log1p((end - start)[later] / start[later])), failures[later])
        ends, index = np.unique(counts.ends[counts.ends > 0], return_inverse=True)
        self._ends = Group(np.log(ends / longest), np.bincount(index, counts.sizes[counts.ends > 0]).astype(np.float64))

    def best_shape(self) -> float | None:
        """None if the failures are so late, or so early, that the likelihood has no maximum."""
        if not self._earliness or self._score(_LOG_SHAPES[0]) <= 0:
            return None
        return math.exp(roots.decreasing_root(self._score, 0.0, tolerances.BRACKET_STEP))

    def weighted_log_shapes(self) -> tuple[Floats, Floats]:
        """Nodes in ln β, and their shares of the likelihood times dβ."""
        first, last = np.array(_LOG_SHAPES)[:, None]
        low, high = (end.item() for end in quadrature.support(self._log_weight_of_a_row, first, last, _MIN_WIDTH))
        # The nodes must also resolve Gamma(failures + 1), which may be far narrower than the weight.
        count = min(max(math.ceil(2 * (high - low) * math.sqrt(self._count)), _FEWEST_NODES), _MOST_NODES)
        log_shapes = np.linspace(low, high, count)
        log_weights = self._log_weight(log_shapes)
        weights = np.exp(log_weights - log_weights.max())
        return log_shapes, weights / weights.sum()

    def _log_weight_of_a_row(self, log_shapes: Floats) -> Floats:
        return self._log_weight(log_shapes[0])[None]

    def _log_weight(self, log_shapes: Floats) -> Floats:
        shapes = np.exp(log_shapes)
        in_the_periods = self._lengths.total(lambda shape: np.log(-np.expm1(-shape * self._lengths.at)), shapes)
        in_all = self._ends.total(lambda shape: np.exp(shape * self._ends.at), shapes)
        return np.asarray(log_shapes + in_the_periods - shapes * self._earliness - self._count * np.log(in_all))

    def _score(self, log_shape: float) -> float:
        shape, (lengths, failures), (log_ends, units) = math.exp(log_shape), self._lengths, self._ends
        in_the_periods = failures.dot(lengths * np.exp(-shape * lengths) / -np.expm1(-shape * lengths))
        weights = units * np.exp(shape * log_ends)
        return float(in_the_periods - self._earliness - self._count * weights.dot(log_ends) / weights.sum())
