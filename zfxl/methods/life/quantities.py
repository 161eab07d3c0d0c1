"""B-lives, and the bounds on them and on the parameters, for the models that are linear in log time."""

import math
from collections.abc import Callable
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import cautions, checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.curves import like
from zfxl.methods.few_failures import DEFAULT_LR, warn_of_default
from zfxl.methods.life import models
from zfxl.methods.life.conditional import conditional
from zfxl.methods.life.data import LifeData
from zfxl.methods.life.fitting import maximum
from zfxl.methods.life.likelihood import Likelihood
from zfxl.methods.numerics import ndtri
from zfxl.methods.refusal import Refusal

LifeMethod = Literal["conditional", "lr", "fisher"]
ParameterMethod = Literal["lr", "fisher"]
Parameter = Literal["shape", "scale"]
Side = Literal["lower", "upper"]

# A bound this far from the estimate, in logarithms, is near the end of the range of a double, and counts as infinite.
_FURTHEST = 600.0


class _LargeSample:
    """The likelihood around its maximum, for bounds on ln life and ln p. A positive `normal` asks for a lower bound."""

    def __init__(self, data: LifeData, law: models.LogLinear) -> None:
        self._law, (self._times, self._z0, self._p) = law, maximum(data, law, 0.0)
        self._centred = Likelihood(law, self._times)
        self._max_loglik = self._centred.value(self._z0, self._p)
        self._covariance = self._centred.covariance(self._z0, self._p)

    def log_life(self, z: float, normal: float = 0.0, method: str = "fisher") -> float:
        x = (z - self._z0) / self._p
        error = checks.standard_error(np.dot((1, x), self._covariance).dot((1, x))) / self._p
        if method == "lr":
            x = self._limit(lambda at: Likelihood(self._law, self._times, at).profile(z), x, error, normal)
        return math.log(self._times.reference) + (x if method == "lr" else x - normal * error)

    def log_p_bound(self, normal: float, method: str) -> float:
        estimate, error = math.log(self._p), checks.standard_error(self._covariance[1, 1]) / self._p

        def profile(log_p: float) -> float:
            return self._centred.value(self._centred.best_z0(math.exp(log_p), self._z0), math.exp(log_p))

        return self._limit(profile, estimate, error, normal) if method == "lr" else estimate - normal * error

    def _limit(self, profile: Callable[[float], float], estimate: float, error: float, normal: float) -> float:
        def shortfall(at: float) -> float:
            if abs(at - estimate) > _FURTHEST:
                raise Refusal(
                    "confidence",
                    "these data give no finite bound at this confidence level. Lower the confidence level, or test "
                    "for longer.",
                    id="no_finite_bound",
                )
            return math.copysign(math.sqrt(max(2 * (self._max_loglik - profile(at)), 0)), estimate - at) - normal

        if abs(normal) < tolerances.MIN_LR_QUANTILE:
            return estimate - normal * error
        start = estimate - max(min(normal * error, tolerances.LR_MAX_LOG_START), -tolerances.LR_MAX_LOG_START)
        step = min(error / tolerances.LR_STEPS_PER_ERROR, tolerances.LR_MAX_LOG_STEP)
        return roots.decreasing_root(shortfall, start, step, tolerances.NOISY_ROOT)


def b_life(data: LifeData, fraction: ArrayLike, *, model: str) -> float | Floats:
    """The point estimate of the time by which a proportion of the units have failed.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions.
    fraction : array_like
        The proportion failed, between 0 and 1. For example, 0.1 gives the B10 life.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.

    Returns
    -------
    float or ndarray
        The B-life for each `fraction`, in the time unit of the data.

    Examples
    --------
    >>> round(b_life(LifeData([45, 60, 75, 90, 115], 1), 0.2, model="lognormal"), 2)
    55.72
    """
    law = models.log_linear(model)
    return _lives(law, fraction, _LargeSample(data, law).log_life)


def b_life_bound(
    data: LifeData, fraction: ArrayLike, confidence: float, *, model: str, method: LifeMethod = "conditional"
) -> float | Floats:
    """The lower confidence bound on a B-life.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions.
    fraction : array_like
        The proportion failed, between 0 and 1. For example, 0.1 gives the B10 life.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.
    method : {"conditional", "lr", "fisher"}, default "conditional"
        As for `lower_bound`, of which "conditional" and "lr" are the inverse. "lr" and "fisher" are optimistic with few
        failures.

    Returns
    -------
    float or ndarray
        The bound for each `fraction`, in the time unit of the data.
    """
    law, confidence = models.log_linear(model), checks.PROBABILITY.scalar("confidence", confidence)
    method = checks.choice("method", method, get_args(LifeMethod))
    if method == "conditional":
        return _lives(law, fraction, lambda z: conditional(data, law, 0.0).log_life(z, confidence))
    large_sample = _LargeSample(data, law)
    return _lives(law, fraction, lambda z: large_sample.log_life(z, float(ndtri(confidence)), method))


def parameter_bound(
    data: LifeData, what: Parameter, side: Side, confidence: float, *, model: str, method: ParameterMethod = DEFAULT_LR
) -> float:
    """A one-sided confidence bound on the shape or the scale. It is optimistic with few failures.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions.
    what : {"shape", "scale"}
        The parameter, as defined for `Fit`.
    side : {"lower", "upper"}
        Which bound is wanted.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.
    method : {"lr", "fisher"}, default "lr"
        "lr" is the likelihood-ratio bound, and "fisher" is the normal approximation to the logarithm.

    Returns
    -------
    float
        The bound. The shape of the exponential model is always 1.

    Warns
    -----
    FewFailuresWarning
        If `method` is omitted and there are fewer than 50 failures.
    """
    law = models.log_linear(model)
    passed, method = method, checks.choice("method", method, get_args(ParameterMethod))
    normal = float(ndtri(checks.PROBABILITY.scalar("confidence", confidence)))
    normal *= 1 if checks.choice("side", side, get_args(Side)) == "lower" else -1
    large_sample = _LargeSample(data, law)
    what = checks.choice("what", what, get_args(Parameter))
    if what == "shape" and law.fixed_p:
        return 1.0
    warn_of_default(passed, data.failures, cautions.PARAMETERS, has_conditional=False)
    if what == "scale":
        return checks.from_log("confidence", large_sample.log_life(0.0, normal, method), "bound")
    # The lognormal's shape is 1/p, so its lower bound comes from p's upper one.
    power = law.shape_power
    return checks.from_log("confidence", power * large_sample.log_p_bound(power * normal, method), "bound")


def _lives(law: models.LogLinear, fraction: ArrayLike, log_life: Callable[[float], float]) -> float | Floats:
    points = checks.points("fraction", fraction, checks.PROBABILITY)
    lives = [checks.from_log("fraction", log_life(law.z_of(share)), "life") for share in points.ravel().tolist()]
    return like(points, np.array(lives))
