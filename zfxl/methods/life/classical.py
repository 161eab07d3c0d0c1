"""Bounds on R(t) that use no prior."""

import math
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from zfxl.methods import checks, poisson, roots
from zfxl.methods.checks import Floats
from zfxl.methods.curves import curve, each
from zfxl.methods.life import models
from zfxl.methods.life.data import LifeData, LogTimes
from zfxl.methods.life.fitting import maximum
from zfxl.methods.life.likelihood import Likelihood

Method = Literal["lr", "wald"]


@curve
def lower_bound(
    data: LifeData, t: ArrayLike, confidence: float, *, model: str, method: Method = "lr", location: float = 0.0
) -> float | Floats:
    """The profile-likelihood bound at a drop of z²/2 ("lr"), or R̂ − z·sd from the observed information ("wald").

    Both are large-sample bounds. With "weibull3" they treat the estimated location as known.
    """
    law, known = models.select(model, location)
    points = checks.points("t", t, components=data.distinct_rows)
    normal = float(ndtri(checks.PROBABILITY.scalar("confidence", confidence)))
    method = checks.choice("method", method, get_args(Method))
    times, z0, p = maximum(data, law, known)
    centred = Likelihood(law, times)
    top, covariance = centred.value(z0, p), np.linalg.pinv(centred.information(z0, p), rcond=0, hermitian=True)

    def bound(time: float) -> float:
        if (x := times.x_of(time)) is None:
            return 1.0
        direction = np.concatenate(law.basis(np.array([x]), 1)[:2])
        z, size = float(direction.dot((z0, p))), float(np.abs(direction).max())
        sd = size * math.sqrt(max((direction / size).dot(covariance).dot(direction / size), 0))
        if method == "wald":
            density = math.exp(law.log_density(np.clip(np.array(z), -1e3, 1e3)))
            return min(max(float(law.survival(z)) - normal * density * sd, 0.0), 1.0)
        return float(law.survival(_profile_limit(law, Likelihood(law, times, x), top, z, sd, normal)))

    return each(points, bound)


def _profile_limit(law: models.Model, likelihood: Likelihood, top: float, z: float, sd: float, normal: float) -> float:
    """The z₀ at which the signed root of the likelihood ratio is `normal`."""

    def shortfall(z0: float) -> float:
        return normal - math.copysign(math.sqrt(max(2 * (top - likelihood.profile(z0)), 0)), z0 - z)

    low, high = law.z_range
    if abs(normal) < 1e-4:
        return z + normal * sd
    if z < low and (normal < 0 or shortfall(low) <= 0):
        return low
    if z > high and (normal > 0 or shortfall(high) >= 0):
        return high
    return roots.falling_zero(shortfall, min(max(z + normal * sd, low), high), min(sd / 4, 4), 1e-11)


@curve
def weibayes_bound(data: LifeData, t: ArrayLike, confidence: float, *, shape: float) -> float | Floats:
    """exp(−Δ(failures) / Σ count·(time/t)^shape), for a known Weibull shape and any number of failures.

    >>> round(weibayes_bound(LifeData(500, status=0, count=10), 500, 0.95, shape=2), 6)
    0.741134
    """
    shape, points = checks.SHAPE.scalar("shape", shape), checks.points("t", t)
    limit = poisson.upper_limit(data.failures, checks.PROBABILITY.scalar("confidence", confidence))
    times = LogTimes(data, 0.0)
    log_rate = math.log(limit) - times.log_exposure(np.array([shape])).item()

    def bound(time: float) -> float:
        x = times.x_of(time)
        return 1.0 if x is None else float(models.WEIBULL.survival(log_rate + shape * x))

    return each(points, bound)
