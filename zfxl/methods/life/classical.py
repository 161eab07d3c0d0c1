"""Bounds on R(t) that use no prior."""

import math
from collections.abc import Callable
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import cautions, checks, poisson, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.curves import curve, each
from zfxl.methods.few_failures import DEFAULT_LR, warn_of_default
from zfxl.methods.life import models
from zfxl.methods.life.conditional import conditional
from zfxl.methods.life.data import LifeData, LogTimes
from zfxl.methods.life.fitting import maximum
from zfxl.methods.life.likelihood import Likelihood
from zfxl.methods.life.location import LocationProfile, location_profile, lowest
from zfxl.methods.life.maxima import Maximum
from zfxl.methods.numerics import ndtri
from zfxl.methods.refusal import Refusal

Method = Literal["lr", "wald", "conditional", "fisher"]

#: At this |z|, every model's density has underflowed to 0 and its reliability is exactly 0 or 1.
_FAR_Z = 1e3
#: Of the second difference in the log gap. Its truncation error is of the order of its square, 1e-5.
_DIFFERENCE_STEP = 3e-3
#: The locations that are scanned for the most extreme bound, before Brent's method refines it.
_LOCATIONS = 9
#: Keeps the range of locations from being empty at a confidence level of 50%, where the likelihood drop is 0.
_MIN_DROP = 1e-9


@curve
def lower_bound(
    data: LifeData, t: ArrayLike, confidence: float, *, model: str, method: Method = DEFAULT_LR, location: float = 0.0
) -> float | Floats:
    """The lower confidence bound on reliability at time `t`, without a prior.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions.
    t : array_like
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    model : {"weibull", "lognormal", "exponential", "dm", "birnbaum-saunders", "weibull3"}
        The life distribution. "weibull3" also estimates the location, and is optimistic even for large samples.
    method : {"lr", "wald", "conditional", "fisher"}, default "lr"
        "lr" is the likelihood-ratio bound, "wald" is the normal approximation to the reliability, and "fisher" is that
        to the standard variable, as other programs make it. The coverage of these three is below the stated level with
        few failures, so use "conditional" then. "conditional" and "fisher" need the model "weibull", "lognormal" or
        "exponential".
    location : float, default 0
        A known location (γ) for the model "weibull", below the first failure time.

    Returns
    -------
    float or ndarray
        The bound for each `t`.

    Warns
    -----
    FewFailuresWarning
        If `method` is omitted and there are fewer than 50 failures.
    """
    law, known = models.select(model, location)
    points = checks.points("t", t, components=data.distinct_rows)
    normal = float(ndtri(checks.PROBABILITY.scalar("confidence", confidence)))
    passed, method = method, checks.choice("method", method, get_args(Method))
    wald = method == "wald"
    is_log_linear = known is not None and isinstance(law, models.LogLinear)
    if method in ("conditional", "fisher") and not is_log_linear:
        raise Refusal(
            "method",
            f'"{method}" is available only for the models weibull, lognormal and exponential. Use one of these '
            'models, or the method "lr".',
            id="unsupported_combination",
        )
    if method == "conditional":
        assert isinstance(law, models.LogLinear) and known is not None
        distribution = conditional(data, law, known)
        return each(points, lambda time: distribution.reliability(time, float(confidence)))
    found = _AtMaximum(law, maximum(data, law, known))
    has_conditional = is_log_linear and (data.failures >= 2 or law is models.EXPONENTIAL)
    warn_of_default(passed, data.failures, cautions.LIKELIHOOD_RATIO, has_conditional=has_conditional)
    if known is None:
        profile = location_profile(data)
        return each(points, _wald_with_location(profile, normal) if wald else _ratio_with_location(profile, normal))
    if method == "fisher":
        return each(points, lambda time: float(law.survival(np.dot(found.estimate(time), (1, normal)))))
    if wald:
        return each(points, lambda time: _wald(law, *found.estimate(time), normal))
    return each(points, lambda time: float(law.survival(found.limit(time, normal))))


class _AtMaximum:
    """What the likelihood says of z at any time, with the location held."""

    def __init__(self, law: models.Model, found: Maximum) -> None:
        self._law, self._times, self._parameters = law, found.data, (found.z0, found.p)
        centred = Likelihood(law, found.data)
        self._max_loglik = centred.value(*self._parameters)
        self._covariance = centred.covariance(*self._parameters)

    def estimate(self, t: float) -> tuple[float, float]:
        """z and its standard error. Up to the location, a z at which nothing has failed."""
        if (x := self._times.x_of(t)) is None:
            return -_FAR_Z, 0.0
        direction = np.concatenate(self._law.basis(np.array([x]), 1)[:2])
        size = float(np.abs(direction).max())
        variance = (direction / size).dot(self._covariance).dot(direction / size)
        return float(direction.dot(self._parameters)), size * checks.standard_error(variance)

    def limit(self, t: float, normal: float) -> float:
        if (x := self._times.x_of(t)) is None:
            return -_FAR_Z
        likelihood = Likelihood(self._law, self._times, x)
        return _profile_limit(self._law, likelihood, self._max_loglik, *self.estimate(t), normal)


def _wald(law: models.Model, z: float, sd: float, normal: float) -> float:
    density = math.exp(law.log_density(np.clip(np.array(z), -_FAR_Z, _FAR_Z)))
    return min(max(float(law.survival(z)) - normal * density * sd, 0.0), 1.0)


def _wald_with_location(profile: LocationProfile, normal: float) -> Callable[[float], float]:
    """The location adds its own variance, which is one over the profile's curvature."""
    log_gaps = [profile.peak + step for step in (-_DIFFERENCE_STEP, 0, _DIFFERENCE_STEP)]
    fits = [_AtMaximum(models.WEIBULL, profile.fitted(log_gap)) for log_gap in log_gaps]
    curvature = max(np.dot((-1, 2, -1), list(map(profile.loglik, log_gaps))) / _DIFFERENCE_STEP**2, tolerances.TINY)

    def bound(t: float) -> float:
        (below, _), (z, sd), (above, _) = (fit.estimate(t) for fit in fits)
        return _wald(
            models.WEIBULL, z, math.hypot(sd, (above - below) / (2 * _DIFFERENCE_STEP) / math.sqrt(curvature)), normal
        )

    return bound


def _ratio_with_location(profile: LocationProfile, normal: float) -> Callable[[float], float]:
    """The most extreme bound over the locations, each with the likelihood drop that its own drop leaves."""
    max_loglik, sign = profile.loglik(profile.peak), math.copysign(1, normal)
    log_gaps = sorted([*np.linspace(*profile.within(normal**2 / 2 + _MIN_DROP), _LOCATIONS).tolist(), profile.peak])

    def bound(t: float) -> float:
        def signed_limit(log_gap: float) -> float:
            left = math.sqrt(max(normal**2 - 2 * (max_loglik - profile.loglik(log_gap)), 0))
            return -sign * _AtMaximum(models.WEIBULL, profile.fitted(log_gap)).limit(t, sign * left)

        limits = list(map(signed_limit, log_gaps))
        best = int(np.argmin(limits))
        _, refined = lowest(signed_limit, log_gaps[max(best - 1, 0)], log_gaps[min(best + 1, _LOCATIONS)])
        return float(models.WEIBULL.survival(-sign * min(refined, limits[best])))

    return bound


def _profile_limit(
    law: models.Model, likelihood: Likelihood, max_loglik: float, z: float, sd: float, normal: float
) -> float:
    """The z₀ at which the signed root of the likelihood ratio is `normal`."""

    def shortfall(z0: float) -> float:
        return normal - math.copysign(math.sqrt(max(2 * (max_loglik - likelihood.profile(z0)), 0)), z0 - z)

    low, high = law.z_range
    if abs(normal) < tolerances.MIN_LR_QUANTILE:
        return z + normal * sd
    if z < low and (normal < 0 or shortfall(low) <= 0):
        return low
    if z > high and (normal > 0 or shortfall(high) >= 0):
        return high
    start = min(max(z + normal * sd, low), high)
    step = min(sd / tolerances.LR_STEPS_PER_ERROR, tolerances.LR_MAX_Z_STEP)
    return roots.decreasing_root(shortfall, start, step, tolerances.NOISY_ROOT)


@curve
def weibayes_bound(data: LifeData, t: ArrayLike, confidence: float, *, shape: float) -> float | Floats:
    """The lower confidence bound on reliability for a known Weibull shape, with any number of failures.

    It is exp(−Δ(failures) / Σ count·(time/t)^shape). A unit that failed between two inspections counts only up to the
    first, which errs on the safe side.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions.
    t : array_like
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    shape : float
        The known Weibull shape (β), from 0.001 to 1,000.

    Returns
    -------
    float or ndarray
        The bound for each `t`.

    Examples
    --------
    >>> round(weibayes_bound(LifeData(500, status=0, count=10), 500, 0.95, shape=2), 6)
    0.741134
    """
    shape, points = checks.SHAPE.scalar("shape", shape), checks.points("t", t)
    limit = poisson.upper_limit(data.failures, checks.PROBABILITY.scalar("confidence", confidence))
    times = LogTimes(data, 0.0)
    if not times.everyone.at.size:
        raise Refusal(
            "since",
            "no unit was ever observed working, so no reliability can be demonstrated. Inspect the units earlier.",
            id="never_seen_working",
        )
    log_rate = math.log(limit) - times.log_exposure(np.array([shape])).item()

    def bound(time: float) -> float:
        x = times.x_of(time)
        return 1.0 if x is None else float(models.WEIBULL.survival(log_rate + shape * x))

    return each(points, bound)
