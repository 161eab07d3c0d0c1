"""Censored maximum likelihood. Whether a maximum exists is settled before it is reported."""

import math
from dataclasses import dataclass
from functools import lru_cache

from zfxl.methods import checks
from zfxl.methods.life import maxima, models
from zfxl.methods.life.data import LifeData, LogTimes
from zfxl.methods.life.location import location_profile
from zfxl.methods.life.maxima import WAY_OUT, Maximum
from zfxl.methods.refusal import Refusal


@dataclass(frozen=True)
class Fit:
    shape: float
    scale: float
    location: float
    loglik: float


def fit(data: LifeData, model: str, *, location: float = 0.0) -> Fit:
    """The maximum-likelihood fit of "dm", "weibull" or "weibull3". `location` is a known Weibull location."""
    law, known = models.select(model, location)
    times, z0, p = maximum(data, law, known)
    if law is models.WEIBULL:
        shape, log_scale = p, -z0 / p
    else:
        shape, log_scale = 1 / math.sqrt(p * (p + z0)), -math.log1p(z0 / p)
    scale = checks.from_log("times", math.log(times.reference) + log_scale, "fitted scale")
    return Fit(shape, scale, times.location, maxima.loglik(law, Maximum(times, z0, p)))


# A chart asks for the same fit once for each point.
@lru_cache(maxsize=8)
def maximum(data: LifeData, model: models.Model, location: float | None) -> Maximum:
    if not data.failures:
        raise Refusal("status", f"no unit failed, so nothing can be fitted. {WAY_OUT}.")
    if data.failed.at[0] >= max(data.failed.at[-1], data.survived.at.max(initial=0)):
        raise Refusal("times", f"no unit outlasted the first failure, so the likelihood has no maximum. {WAY_OUT}.")
    if location is None:
        profile = location_profile(data)
        return profile.fitted(profile.peak)
    return (maxima.weibull if model is models.WEIBULL else maxima.dm)(LogTimes(data, location))
