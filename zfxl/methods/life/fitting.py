"""Censored maximum likelihood. Whether a maximum exists is settled before it is reported."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from zfxl.methods import checks, roots
from zfxl.methods.life import models
from zfxl.methods.life.data import LifeData, LogTimes
from zfxl.methods.life.likelihood import Likelihood
from zfxl.methods.refusal import Refusal

_WAY_OUT = "Use ZF_LCB_WEIBAYES with a known shape"
# The location is sought from 1e-9 to 1e4 data ranges below the first failure.
_LOG_GAPS = np.linspace(math.log(1e4), math.log(1e-9), 105)


@dataclass(frozen=True)
class Fit:
    shape: float
    scale: float
    location: float
    loglik: float


class Maximum(NamedTuple):
    """The maximum, in the parameters of `Likelihood` at x₀ = 0."""

    data: LogTimes
    z0: float
    p: float


def fit(data: LifeData, model: str, *, location: float = 0.0) -> Fit:
    """The maximum-likelihood fit of "dm", "weibull" or "weibull3". `location` is a known Weibull location."""
    law, known = models.select(model, location)
    times, z0, p = maximum(data, law, known)
    if law is models.WEIBULL:
        shape, log_scale = p, -z0 / p
    else:
        shape, log_scale = 1 / math.sqrt(p * (p + z0)), -math.log1p(z0 / p)
    scale = checks.from_log("times", math.log(times.reference) + log_scale, "fitted scale")
    return Fit(shape, scale, times.location, _loglik(law, Maximum(times, z0, p)))


# A chart asks for the same fit once for each point.
@lru_cache(maxsize=8)
def maximum(data: LifeData, model: models.Model, location: float | None) -> Maximum:
    if not data.failures:
        raise Refusal("status", f"no unit failed, so nothing can be fitted. {_WAY_OUT}.")
    if data.failed.at[0] >= max(data.failed.at[-1], data.survived.at.max(initial=0)):
        raise Refusal("times", f"no unit outlasted the first failure, so the likelihood has no maximum. {_WAY_OUT}.")
    if location is None:
        return _three_parameter_weibull(data)
    return _weibull(LogTimes(data, location)) if model is models.WEIBULL else _dm(LogTimes(data, location))


def _loglik(model: models.Model, found: Maximum) -> float:
    data = found.data
    log_times = data.failed.units.dot(data.failed.at) + data.failures * math.log(data.reference)
    return Likelihood(model, data).value(found.z0, found.p) - float(log_times)


def _weibull(data: LogTimes) -> Maximum:
    """The scale has a closed form, which leaves one falling equation in the shape."""
    top, count = float(data.everyone.at.max()), data.everyone.units
    below_top = data.everyone.at - top
    moments = np.array((count, count * below_top))
    gap = float(data.failed.units.dot(top - data.failed.at)) / data.failures

    def score(log_shape: float) -> float:
        shape = math.exp(log_shape)
        total, moment = moments.dot(np.exp(shape * below_top)).tolist()
        return float(1 / (shape * gap) - 1 - moment / (total * gap))

    shape = math.exp(roots.falling_zero(score, -math.log(gap) if gap else math.inf, 0.7, 1e-15))
    return Maximum(data, math.log(data.failures / count.dot(np.exp(shape * below_top))) - shape * top, shape)


def _dm(data: LogTimes) -> Maximum:
    likelihood = Likelihood(models.DM, data)
    z0 = roots.falling_zero(likelihood.profile_slope, 0.0, 0.5)
    p = likelihood.best_p(z0)
    if p + z0 <= 1e-10 * p:
        raise Refusal(
            "times",
            "the DM likelihood keeps rising as the scale grows, so it has no maximum. "
            f'{_WAY_OUT}, ZF_LCB_BAYES with a range of shapes, or the model "weibull".',
        )
    return Maximum(data, z0, p)


def _three_parameter_weibull(data: LifeData) -> Maximum:
    """The highest local maximum of the profile in the location. Wherever its slope is 0, the shape is above 1."""
    # Imported late, as in roots.
    from scipy.optimize import minimize_scalar

    first = float(data.failed.at[0])
    span = max(data.failed.at[-1], data.survived.at.max(initial=0)) - first

    def fitted(log_gap: float) -> Maximum:
        return _weibull(LogTimes(data, first - max(span * math.exp(log_gap), first * 1e-14)))

    def slope(log_gap: float) -> float:
        """Of the profile as the location rises, times a positive factor."""
        times, z0, shape = fitted(log_gap)
        hazards = times.everyone.units * np.exp(z0 + shape * times.everyone.at)
        # The hazards sum to the failures; taking that out spares the difference from cancelling at a large shape.
        pull = times.failed.units.dot(np.expm1(-times.failed.at))
        return float(shape * (hazards.dot(np.expm1(-times.everyone.at)) - pull) + pull) / data.failures + 1

    points = [(float(log_gap), slope(log_gap)) for log_gap in _LOG_GAPS]
    # A maximum and a minimum may both lie between two points of the scan.
    for before, (_, value), after in zip(points[:-2], points[1:-1], points[2:], strict=True):
        if 0 < value <= min(before[1], after[1]):
            dip = minimize_scalar(slope, bounds=(after[0], before[0]), method="bounded")
            points.append((float(dip.x), float(dip.fun)))
    points.sort(reverse=True)
    peaks = [fitted(roots.crossing(slope, b, a)) for (a, up), (b, down) in pairwise(points) if up > 0 >= down]
    if not peaks:
        raise Refusal(
            "model",
            'the three-parameter likelihood has no maximum on these data. Use "weibull" with a known location, '
            "or with none.",
        )
    return max(peaks, key=lambda peak: _loglik(models.WEIBULL, peak))
