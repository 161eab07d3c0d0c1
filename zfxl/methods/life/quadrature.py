"""Deterministic integration of densities that are given as logarithms and may be arbitrarily sharp."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from zfxl.methods.checks import Floats
from zfxl.methods.numerics import dct

#: A density is ignored where its logarithm is this far below its peak: e^−36 is the precision of a double.
_LOG_CUTOFF = 36.0
#: One pass can narrow an interval 12 times, to the two steps around a peak.
_SCAN = np.linspace(0, 1, 25)
#: The search ends when a pass keeps more than this proportion of each interval, which the density then fills.
_FILLED = 0.6
#: Each further pass keeps at most 0.6, and 0.6^60 is 5e-14.
_MAX_PASSES = 60
#: The last coefficients of a series that measure its error. Several, because symmetry can make every other one 0.
_LAST_TERMS = 6


def support(log_density: Callable[[Floats], Floats], low: Floats, high: Floats, least: float) -> tuple[Floats, Floats]:
    """Narrows each interval to its density's mass. `log_density` takes a row of points for each interval."""
    rows = np.arange(low.size)
    for _ in range(_MAX_PASSES):
        points = low[:, None] + (high - low)[:, None] * _SCAN
        values = log_density(points)
        # A peak between two points may stand far above both, so each local maximum is raised by its larger step.
        beside = np.pad(values, ((0, 0), (1, 1)), mode="reflect")
        left, right = values - beside[:, :-2], values - beside[:, 2:]
        possible = values + np.where((left >= 0) & (right >= 0), np.maximum(left, right), 0)
        matters = possible >= values.max(axis=1, keepdims=True) - _LOG_CUTOFF
        first, last = matters.argmax(axis=1), _SCAN.size - 1 - matters[:, ::-1].argmax(axis=1)
        before = high - low
        low, high = points[rows, np.maximum(first - 1, 0)], points[rows, np.minimum(last + 1, _SCAN.size - 1)]
        if ((high - low > _FILLED * before) | (high - low <= least)).all():
            break
    return low, high


@lru_cache(maxsize=8)
def rule(size: int) -> tuple[Floats, Floats]:
    """Fejér's rule on [0, 1]: Chebyshev nodes, falling, and their weights."""
    moments = np.zeros(size)
    moments[::2] = 1 / (1 - np.arange(0.0, size, 2) ** 2)
    return (1 + np.cos(np.pi * (np.arange(size) + 0.5) / size)) / 2, dct(moments, 3) / size


class Distribution:
    """Densities on [0, 1], one in each row, from their values at the nodes of `rule`."""

    def __init__(self, densities: Floats) -> None:
        size = densities.shape[1]
        series = np.pad(dct(densities, 2, axis=1), ((0, 0), (0, 2)))
        #: How far each series is from having converged.
        self.remainder: Floats = np.abs(series[:, size - _LAST_TERMS :]).max(axis=1) / series[:, 0]
        self._orders = np.arange(1, size + 1)
        integral = (series[:, :-2] - series[:, 2:]) / self._orders
        self._integral = integral / (2 * integral[:, ::2].sum(axis=1, keepdims=True))

    def above(self, positions: Floats) -> Floats:
        """Each density's mass above its position."""
        angles = np.arccos(np.clip(2 * positions - 1, -1, 1))
        mass: Floats = (self._integral * (1 - np.cos(angles[:, None] * self._orders))).sum(axis=1)
        return mass
