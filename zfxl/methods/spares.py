"""Groups of unlike subsystems that back each other up.

A group fails when all its rows have. The worst case shares the confidence set's whole allowance among them so as to
maximise Π Fᵢ. Each ln Fᵢ is concave in its share, so there is one point at which their slopes are equal.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zfxl.methods import tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import betainc, betaincc, betaln, gammainc, gammaincc, gammaln
from zfxl.methods.pools import Indices

#: At a cumulative hazard of e^30, every block has a reliability of exactly 0.
MAX_LOG_HAZARD = 30.0
_LOG_HAZARDS = (-tolerances.MAX_EXPONENT, MAX_LOG_HAZARD)
#: Below this, scipy's probability is close to underflow, and its leading term is used instead.
_TINY = 1e-280
#: Only a guard against an endless loop.
_MAX_NEWTON_ITERATIONS = 500
#: Of a relative step in the shares. The sum is stationary in them, so its own error is about the square of this.
_SHARE_TOLERANCE = 1e-9
#: Of a step in ln t. Newton's method converges quadratically, so the error after such a step is rounding.
_LOG_LIFE_TOLERANCE = 1e-10
#: One step leaves a share at least this proportion of its size, so that it stays positive.
_MIN_SHARE_FACTOR = 0.05


class Groups(NamedTuple):
    """By row. A row's elements have the cumulative hazard exp(`log_rate`)·t^`shape` if it takes all the allowance."""

    of_row: Indices
    log_rate: Floats
    shape: Floats
    needed: Floats
    fatal: Floats
    cold: NDArray[np.bool_]

    def total(self, values: Floats) -> Floats:
        return np.bincount(self.of_row, values).astype(np.float64)


def log_unreliability(groups: Groups, log_t: float | Floats) -> tuple[Floats, Floats]:
    """The worst ln Π Fᵢ of each group, and its slope in ln t. An array gives each row its own time."""
    return worst_case(groups, log_t)[:2]


def worst_case(groups: Groups, log_t: float | Floats) -> tuple[Floats, Floats, Floats]:
    """As `log_unreliability`, and each row's share of the allowance."""
    hazard = np.exp(np.clip(groups.log_rate + groups.shape * log_t, *_LOG_HAZARDS))
    shares = groups.fatal / groups.total(groups.fatal)[groups.of_row]
    for _ in range(_MAX_NEWTON_ITERATIONS):
        log_failed, log_elasticity, curvature = _block(groups, shares * hazard)
        # Newton's step towards one common ln(d ln Fᵢ/d shareᵢ), with the shares adding up to 1.
        log_slope, weights = log_elasticity - np.log(shares), shares / -curvature
        common = groups.total(weights * log_slope) / groups.total(weights)
        step = (log_slope - common[groups.of_row]) / -curvature
        if np.abs(step).max() < _SHARE_TOLERANCE:
            return groups.total(log_failed), groups.total(np.exp(log_elasticity) * groups.shape), shares
        shares = shares * np.maximum(1 + step, _MIN_SHARE_FACTOR)
        shares /= groups.total(shares)[groups.of_row]
    raise ArithmeticError("a group's worst case did not converge")


def log_lives(groups: Groups, q: float, start: Floats) -> Floats:
    """ln t at which each group's bound is q. ln Π Fᵢ is concave in ln t, so Newton's method converges from below."""
    log_t = start.copy()
    for _ in range(_MAX_NEWTON_ITERATIONS):
        log_failed, slope = log_unreliability(groups, log_t[groups.of_row])
        step = (np.log1p(-q) - log_failed) / slope
        log_t += step
        if np.abs(step).max() < _LOG_LIFE_TOLERANCE:
            return log_t
    raise ArithmeticError("a group's life did not converge")


def _block(groups: Groups, x: Floats) -> tuple[Floats, Floats, Floats]:
    """At the element's hazard x: ln F, the logarithm of e = x·F′/F, and d ln(F′/F)/d ln x."""
    k, m, cold = groups.needed, groups.fatal, groups.cold
    lost = -np.expm1(-x)
    log_density = -k * x + np.where(
        cold, m * np.log(k) + (m - 1) * np.log(x) - gammaln(m), (m - 1) * np.log(lost) - betaln(m, k)
    )
    density_slope = (m - 1) * np.where(cold, 1, x * np.exp(-x) / lost) - k * x
    failed = np.where(cold, gammainc(m, k * x), betainc(m, k, lost))
    hot_working = np.where(x < 1, betaincc(m, k, lost), betainc(k, m, np.exp(-x)))
    working = np.where(cold, gammaincc(m, k * x), hot_working)
    log_failed = np.where(failed < 0.5, np.log(np.maximum(failed, _TINY)), np.log1p(-np.minimum(working, 0.5)))
    # Where F underflows it is a power of x, locally.
    log_failed = np.where(
        failed < _TINY, np.log(x) + log_density - np.log(np.maximum(1 + density_slope, 1)), log_failed
    )
    log_elasticity = np.log(x) + log_density - log_failed
    return log_failed, log_elasticity, np.minimum(density_slope - np.exp(log_elasticity), -1)
