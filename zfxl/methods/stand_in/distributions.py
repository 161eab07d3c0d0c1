"""The distributions that follow from the incomplete gamma and beta functions, and the noncentral t distribution."""

import math

import numpy as np

from zfxl.methods.stand_in import special, tails
from zfxl.methods.stand_in.library import Floats, elementwise
from zfxl.methods.stand_in.log_odds import LogOdds

#: `nctdtr` leaves out what lies beyond this fall of the log density, which is 1e-35 of the whole.
_FALL = 80


@elementwise
def bdtr(k: Floats, n: Floats, p: Floats) -> Floats:
    return np.where(k == n, 1, tails.of_beta(np.floor(k) + 1, n - np.floor(k), p, is_upper=True))


@elementwise
def bdtrc(k: Floats, n: Floats, p: Floats) -> Floats:
    more = tails.of_beta(np.floor(k) + 1, n - np.floor(k), p, is_upper=False)
    return np.where(k < 0, 1, np.where(k == n, 0, more))


@elementwise
def chdtr(freedom: Floats, x: Floats) -> Floats:
    return tails.of_gamma(freedom / 2, x / 2, is_upper=False)


@elementwise
def chdtrc(freedom: Floats, x: Floats) -> Floats:
    return tails.of_gamma(freedom / 2, x / 2, is_upper=True)


@elementwise
def fdtrc(above: Floats, below: Floats, ratio: Floats) -> Floats:
    odds = above * ratio / below
    near = tails.of_beta(above / 2, below / 2, odds / (1 + odds), is_upper=True)
    return np.where(odds < 1, near, tails.of_beta(below / 2, above / 2, 1 / (1 + odds), is_upper=False))


@elementwise
def stdtr(freedom: Floats, t: Floats) -> Floats:
    beyond = fdtrc(1, freedom, t * t) / 2
    return np.asarray(np.where(t < 0, beyond, 1 - beyond))


@elementwise
def nctdtr(freedom: Floats, centre: Floats, t: Floats) -> Floats:
    return np.array([_noncentral_t(*row) for row in zip(freedom.tolist(), centre.tolist(), t.tolist(), strict=True)])


def _noncentral_t(freedom: float, centre: float, t: float) -> float:
    """The mean of Φ(t·s − centre) over the sample standard deviation s, by the trapezoidal rule in ln s²."""
    shape = freedom / 2
    reach = math.sqrt(2 * _FALL / shape)
    # Finer than both the density and the rise of Φ.
    step = 0.5 / math.sqrt(2 * shape + centre**2 + 16)
    u = np.arange(-reach - _FALL / shape, reach, step)
    weights = np.exp(LogOdds.of_gamma(np.array([shape])).log_density(u))
    return float((weights * special.ndtr(t * np.exp(u / 2) - centre)).sum() / weights.sum())
