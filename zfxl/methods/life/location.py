"""The three-parameter Weibull likelihood, profiled over its location.

The location is held as the logarithm of its gap below the first failure, in units of the data's range. The likelihood
grows without limit as the gap closes, so only a local maximum means anything. Wherever the profile is flat, the shape
is above 1.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise

import numpy as np

from zfxl.methods import roots
from zfxl.methods.life import maxima, models
from zfxl.methods.life.data import LifeData, LogTimes
from zfxl.methods.life.maxima import Maximum
from zfxl.methods.numerics import minimize_scalar
from zfxl.methods.refusal import Refusal

#: Eight to a decade, from where the fit has become the extreme-value distribution to where the gap has few digits.
_LOG_GAPS = np.linspace(math.log(1e4), math.log(1e-9), 105).tolist()
#: Relative to the first failure time, so that the location stays below it after rounding.
_MIN_GAP = 1e-14
#: Of an end of the range of log gaps. Each value of the profile is itself a fit, so its last digits are noise.
_END_TOLERANCE = 1e-10


class LocationProfile:
    def __init__(self, data: LifeData) -> None:
        self._data, self._first = data, float(data.failed.at[0])
        self._span = max(data.failed.at[-1], data.survived.at.max(initial=0)) - self._first
        self._scores = self._scan()
        peaks = [
            roots.bracketed_root(self._score, b, a) for (a, up), (b, down) in pairwise(self._scores) if up > 0 >= down
        ]
        if not peaks:
            raise Refusal(
                "model",
                'the three-parameter Weibull likelihood has no maximum for these data. Use the model "weibull", with '
                "or without a known location.",
                id="no_maximum_for_location",
            )
        #: The log gap of the highest local maximum.
        self.peak = max(peaks, key=self.loglik)

    def fitted(self, log_gap: float) -> Maximum:
        gap = max(self._span * math.exp(log_gap), self._first * _MIN_GAP)
        return maxima.weibull(LogTimes(self._data, self._first - gap))

    def loglik(self, log_gap: float) -> float:
        return maxima.loglik(models.WEIBULL, self.fitted(log_gap))

    def within(self, drop: float) -> tuple[float, float]:
        """The log gaps about the peak, as far as the profile has fallen by `drop` or has stopped falling."""
        floor, ends = self.loglik(self.peak) - drop, []
        for side, points in ((-1, self._scores), (1, self._scores[::-1])):
            end = self.peak
            for log_gap, score in (point for point in points if side * (point[0] - self.peak) > 0):
                turned = side * score < 0 and end != self.peak
                end = roots.bracketed_root(self._score, end, log_gap) if turned else log_gap
                if turned:
                    break
            if self.loglik(end) < floor:
                end = roots.bracketed_root(lambda at: self.loglik(at) - floor, self.peak, end, _END_TOLERANCE)
            ends.append(end)
        return ends[0], ends[1]

    def _score(self, log_gap: float) -> float:
        """Of the profile as the location rises, times a positive factor."""
        times, z0, shape = self.fitted(log_gap)
        hazards = times.everyone.units * np.exp(z0 + shape * times.everyone.at)
        # The hazards sum to the failures; taking that out spares the difference from cancelling at a large shape.
        from_failures = times.failed.units.dot(np.expm1(-times.failed.at))
        from_hazards = hazards.dot(np.expm1(-times.everyone.at))
        return float(shape * (from_hazards - from_failures) + from_failures) / times.failures + 1

    def _scan(self) -> list[tuple[float, float]]:
        points = [(log_gap, self._score(log_gap)) for log_gap in _LOG_GAPS]
        # A maximum and a minimum may both lie between two points of the scan.
        for before, (_, value), after in zip(points[:-2], points[1:-1], points[2:], strict=True):
            if 0 < value <= min(before[1], after[1]):
                points.append(lowest(self._score, after[0], before[0]))
        return sorted(points, reverse=True)


def lowest(function: Callable[[float], float], low: float, high: float) -> tuple[float, float]:
    """Where a unimodal function is least, and its value there."""
    minimum = minimize_scalar(function, bounds=(low, high), method="bounded")
    return float(minimum.x), float(minimum.fun)


location_profile = lru_cache(maxsize=4)(LocationProfile)
