"""A beta variable on the scale of its log odds, measured from the mode. Its log density is concave there.

A gamma variable on a logarithmic scale is the limit for a large second shape, and is treated as that.
"""

import math
from typing import NamedTuple

import numpy as np

from zfxl.methods.stand_in.library import Floats, call

#: From this shape upwards, the density is close enough to normal for `tail`, and Stirling's series has every digit.
LARGE = 20
_STIRLING = (1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12)
#: A ratio of the shapes that no double can tell from 0.
_GAMMA_LIMIT = 1e-100
#: The tail is integrated until the log density has fallen by this much, which leaves out 4e-18 of it.
_FALL = 40
#: Further from the mode, every tail is 0 if the shapes are large.
_FURTHEST = 100
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(40)


class LogOdds(NamedTuple):
    #: The smaller shape, and its proportion of both.
    shape: Floats
    share: Floats
    #: -1 where the smaller shape is the second, so that the scale is mirrored.
    sign: Floats

    @classmethod
    def of_beta(cls, a: Floats, b: Floats) -> "LogOdds":
        smaller = np.minimum(a, b)
        return cls(smaller, np.maximum(smaller / (a + b), _GAMMA_LIMIT), np.where(a <= b, 1.0, -1.0))

    @classmethod
    def of_gamma(cls, a: Floats) -> "LogOdds":
        return cls(a, np.full_like(a, _GAMMA_LIMIT), np.ones_like(a))

    @property
    def spread(self) -> Floats:
        """The standard deviation of the normal density that has the same curvature at the mode."""
        return np.asarray(1 / np.sqrt(self.shape * (1 - self.share)))

    def log_density(self, u: Floats) -> Floats:
        return self._log_peak() - self._fall(self.sign * u)

    def tail(self, u: Floats, is_upper: bool) -> Floats:
        """For large shapes only. Integrates from `u` away from the mode."""
        start = self.sign * np.clip(u, -_FURTHEST, _FURTHEST)
        away, normal = np.where(start < 0, -1.0, 1.0), 2 * _FALL * self.spread**2
        # The end for a normal density. By concavity, one step of Newton's method from there is far enough.
        end = start + away * normal / (np.abs(start) + np.sqrt(start**2 + normal))
        end += (self._fall(start) + _FALL - self._fall(end)) / self._slope(end)
        half = (end - start) / 2
        densities = np.exp(self._log_peak() - self._fall(start + half * (1 + _NODES[:, None])))
        beyond = np.abs(half) * (_WEIGHTS @ densities)
        # So far out, rounding may have left no interval.
        beyond[self._fall(start) > 800] = 0
        return np.asarray(np.where((away == self.sign) == is_upper, beyond, 1 - beyond))

    def _fall(self, u: Floats) -> Floats:
        """Of the log density, from the mode."""
        return np.asarray(self.shape * (np.log1p(self.share * np.expm1(u)) / self.share - u))

    def _slope(self, u: Floats) -> Floats:
        growth = np.expm1(u)
        return np.asarray(self.shape * (1 - self.share) * growth / (1 + self.share * growth))

    def _log_peak(self) -> Floats:
        both = self.shape / self.share
        first, second, whole = _beyond_stirling(np.array([self.shape, both * (1 - self.share), both]))
        return np.asarray(whole - first - second - np.log(math.sqrt(2 * math.pi) * self.spread))


def _beyond_stirling(a: Floats) -> Floats:
    """ln Γ(a), less Stirling's approximation to it."""
    inverse, rest = 1 / a, np.zeros_like(a)
    for coefficient in _STIRLING:
        rest = rest * inverse * inverse + coefficient
    rest *= inverse
    if (small := a[a < LARGE]).size:
        rest[a < LARGE] = call("gammaln", small) - (small - 0.5) * np.log(small) + small - math.log(2 * math.pi) / 2
    return rest
