"""The three-parameter Weibull likelihood, profiled over its location.

The location is held as the logarithm of its gap below the first failure, in units of the data's range. The likelihood
grows without limit as the gap closes, so only a local maximum means anything. Wherever the profile is level, the shape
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

_LOG_GAPS = np.linspace(math.log(1e4), math.log(1e-9), 105).tolist()


class LocationProfile:
    def __init__(self, data: LifeData) -> None:
        self._data, self._first = data, float(data.failed.at[0])
        self._span = max(data.failed.at[-1], data.survived.at.max(initial=0)) - self._first
        self._slopes = self._scan()
        peaks = [roots.crossing(self._slope, b, a) for (a, up), (b, down) in pairwise(self._slopes) if up > 0 >= down]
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
        gap = max(self._span * math.exp(log_gap), self._first * 1e-14)
        return maxima.weibull(LogTimes(self._data, self._first - gap))

    def loglik(self, log_gap: float) -> float:
        return maxima.loglik(models.WEIBULL, self.fitted(log_gap))

    def within(self, drop: float) -> tuple[float, float]:
        """The log gaps about the peak, as far as the profile has fallen by `drop` or has stopped falling."""
        floor, ends = self.loglik(self.peak) - drop, []
        for side, points in ((-1, self._slopes), (1, self._slopes[::-1])):
            end = self.peak
            for log_gap, slope in (point for point in points if side * (point[0] - self.peak) > 0):
                turned = side * slope < 0 and end != self.peak
                end = roots.crossing(self._slope, end, log_gap) if turned else log_gap
                if turned:
                    break
            if self.loglik(end) < floor:
                end = roots.crossing(lambda at: self.loglik(at) - floor, self.peak, end, 1e-10)
            ends.append(end)
        return ends[0], ends[1]

    def _slope(self, log_gap: float) -> float:
        """Of the profile as the location rises, times a positive factor."""
        times, z0, shape = self.fitted(log_gap)
        hazards = times.everyone.units * np.exp(z0 + shape * times.everyone.at)
        # The hazards sum to the failures; taking that out spares the difference from cancelling at a large shape.
        pull = times.failed.units.dot(np.expm1(-times.failed.at))
        return float(shape * (hazards.dot(np.expm1(-times.everyone.at)) - pull) + pull) / times.failures + 1

    def _scan(self) -> list[tuple[float, float]]:
        points = [(log_gap, self._slope(log_gap)) for log_gap in _LOG_GAPS]
        # A maximum and a minimum may both lie between two points of the scan.
        for before, (_, value), after in zip(points[:-2], points[1:-1], points[2:], strict=True):
            if 0 < value <= min(before[1], after[1]):
                points.append(lowest(self._slope, after[0], before[0]))
        return sorted(points, reverse=True)


def lowest(function: Callable[[float], float], low: float, high: float) -> tuple[float, float]:
    """Where a function with one dip is least, and its value there."""
    dip = minimize_scalar(function, bounds=(low, high), method="bounded")
    return float(dip.x), float(dip.fun)


location_profile = lru_cache(maxsize=4)(LocationProfile)
