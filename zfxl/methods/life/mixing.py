"""The distribution of z at any time, as a mixture over the slope p.

The integral over ln p is the trapezoid rule after a sinh substitution, which suits the long tail that two failures
leave. Its step is halved until the answer has converged, and all nodes are kept for the next point.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from zfxl.methods import roots, tolerances
from zfxl.methods.checks import Floats

#: Where the substituted variable v is first tried: from 220 standard errors of ln p below the likeliest to 80 above.
SCAN = np.arange(-15.0, 12.5)
#: Of ln p from the likeliest. They keep p from underflowing and p·x from overflowing.
_LOG_SLOPE_LIMITS = (-60.0, 10.0)
#: In standard errors. The nodes are evenly spaced within about this distance, and spread out exponentially beyond it.
_SINH_SCALE = 3
#: The most that the rule with twice the step may differ, relative to the tail probability. The trapezoid rule
#: converges exponentially here, so the finer rule's own error is far smaller.
_COARSE_TOLERANCE = 1e-3
#: A jump of this size between two nodes is not resolved. Such nodes may have this weight, relative to the tail.
_UNRESOLVED_JUMP, _UNRESOLVED_WEIGHT = 0.3, 1e-4
#: A finer rule moves the root only slightly, so its search starts with a step this many times smaller.
_STEP_REDUCTION = 20
#: With 10 times the usual tolerance the first rule is within 1% of the tail, so a margin of 5% is not its error.
_SURE_MARGIN, _SURE_SLACK = 0.05, 10


class Mixture(NamedTuple):
    weights: Floats
    cdf: Callable[[float, float], Floats]


def slopes_at(v: Floats, likeliest: float, spread: float) -> tuple[Floats, Floats]:
    """p, and the logarithm of d ln p / dv."""
    log_ratio = np.clip(_SINH_SCALE * spread * np.sinh(v / _SINH_SCALE), *_LOG_SLOPE_LIMITS)
    return likeliest * np.exp(log_ratio), np.log(np.cosh(v / _SINH_SCALE))


class AdaptiveMixture:
    """`mixture` gives the mixture after so many halvings of the step, up to one less than `refinements`."""

    def __init__(self, mixture: Callable[[int], Mixture], refinements: int) -> None:
        self._mixture, self.refinements = mixture, refinements

    def cdf(self, x: float, z: float, number: int) -> float:
        level = self._mixture(number)
        return float(level.weights.dot(level.cdf(x, z)))

    def has_converged(self, x: float, z: float, number: int, tail: float) -> bool:
        """Every other node alone gives nearly the same, and no step between two nodes hides a steep rise."""
        if number == self.refinements - 1:
            return True
        weights, cdf = self._mixture(number)
        probabilities = cdf(x, z)
        coarse = weights[::2].dot(probabilities[::2]) / weights[::2].sum()
        steep = np.abs(np.diff(probabilities)) > _UNRESOLVED_JUMP
        agrees = abs(coarse - weights.dot(probabilities)) < _COARSE_TOLERANCE * tail
        return bool(agrees and weights[1:][steep].sum() < _UNRESOLVED_WEIGHT * tail)

    def solve(self, point: Callable[[float], tuple[float, float]], start: float, step: float, level: float) -> float:
        """The s at which `cdf` is `level` at (x, z) = point(s). It must rise with s."""

        def shortfall(number: int, s: float) -> float:
            return level - self.cdf(*point(s), number)

        for number in range(self.refinements):
            start = roots.decreasing_root(partial(shortfall, number), start, step, tolerances.NOISY_ROOT)
            if self.has_converged(*point(start), number, min(level, 1 - level)):
                break
            step /= _STEP_REDUCTION
        return start

    def surely_exceeds(self, x: float, z: float, level: float) -> bool:
        """Whether `cdf` is well above `level`, which spares solving for a bound that is not the lower one."""
        tail = min(level, 1 - level)
        return self.cdf(x, z, 0) > level + _SURE_MARGIN * tail and self.has_converged(x, z, 0, _SURE_SLACK * tail)
