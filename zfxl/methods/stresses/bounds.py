"""Reliability and B-lives at use conditions, with their lower bounds."""

import math
from collections.abc import Callable
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.curves import each, like
from zfxl.methods.life.quantities import LifeMethod
from zfxl.methods.numerics import ndtri
from zfxl.methods.regression.conditional import CONFIDENCE, Conditional, conditional, with_suspensions
from zfxl.methods.regression.fitting import Regression, Target
from zfxl.methods.stresses.data import StressData
from zfxl.methods.stresses.fitting import fitted


def b_life(
    data: StressData, fraction: ArrayLike, *, model: str, use: float, use2: float | None = None
) -> float | Floats:
    """The point estimate of a B-life at use conditions.

    Parameters
    ----------
    data : StressData
        The life data and their stresses.
    fraction : array_like
        The proportion failed, between 0 and 1. For example, 0.1 gives the B10 life.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.
    use : float
        The stress at use conditions, in the unit of the test stresses.
    use2 : float, optional
        The second stress at use conditions, if the data have one.

    Returns
    -------
    float or ndarray
        The B-life for each `fraction`, in the time unit of the data.
    """
    found, target = fitted(data, model), data.target(use, use2)
    return _lives(found, fraction, lambda z: found.x_at(target, z))


def b_life_bound(
    data: StressData,
    fraction: ArrayLike,
    confidence: float,
    *,
    model: str,
    use: float,
    use2: float | None = None,
    method: LifeMethod = "conditional",
) -> float | Floats:
    """The lower confidence bound on a B-life at use conditions.

    By "conditional" and "lr" it is the inverse of `lower_bound`.

    Parameters
    ----------
    data : StressData
        The life data and their stresses.
    fraction : array_like
        The proportion failed, between 0 and 1. For example, 0.1 gives the B10 life.
    confidence : float
        The one-sided confidence level, from 0.001 to 0.999.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.
    use : float
        The stress at use conditions, in the unit of the test stresses.
    use2 : float, optional
        The second stress at use conditions, if the data have one.
    method : {"conditional", "lr", "fisher"}, default "conditional"
        The conditional, the likelihood-ratio or the Fisher-matrix bound. The last two are optimistic with few failures.

    Returns
    -------
    float or ndarray
        The bound for each `fraction`, in the time unit of the data.
    """
    found, target, confidence = fitted(data, model), data.target(use, use2), CONFIDENCE.scalar("confidence", confidence)
    if (method := checks.choice("method", method, get_args(LifeMethod))) == "conditional":
        return _lives(found, fraction, lambda z: _conditional(found, target).x_bound(z, confidence))
    return _lives(found, fraction, lambda z: found.x_bound(target, z, float(ndtri(confidence)), method))


def lower_bound(
    data: StressData,
    t: ArrayLike,
    confidence: float,
    *,
    model: str,
    use: float,
    use2: float | None = None,
    method: LifeMethod = "conditional",
) -> float | Floats:
    """The lower confidence bound on reliability at time `t`, at use conditions.

    Parameters
    ----------
    data : StressData
        The life data and their stresses.
    t : array_like
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, from 0.001 to 0.999.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.
    use : float
        The stress at use conditions, in the unit of the test stresses.
    use2 : float, optional
        The second stress at use conditions, if the data have one.
    method : {"conditional", "lr", "fisher"}, default "conditional"
        The conditional, the likelihood-ratio or the Fisher-matrix bound. The last two are optimistic with few failures.

    Returns
    -------
    float or ndarray
        The bound for each `t`.
    """
    found, target, confidence = fitted(data, model), data.target(use, use2), CONFIDENCE.scalar("confidence", confidence)
    method = checks.choice("method", method, get_args(LifeMethod))

    def bound(time: float) -> float:
        if (x := found.times.x_of(time)) is None:
            return 1.0
        if method == "conditional":
            return float(found.model.survival(_conditional(found, target).z_bound(x, confidence)))
        return float(found.model.survival(found.z_bound(target, x, float(ndtri(confidence)), method)))

    return each(checks.points("t", t), bound)


def slope_interval(data: StressData, confidence: float, *, model: str, second: bool = False) -> tuple[float, float]:
    """The lower and the upper one-sided likelihood-ratio bound on a slope. They are optimistic with few failures.

    Parameters
    ----------
    data : StressData
        The life data and their stresses.
    confidence : float
        The one-sided confidence level, from 0.001 to 0.999.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.
    second : bool, default False
        Whether the slope of the second stress is wanted.

    Returns
    -------
    tuple of float
        The lower and the upper bound, in the unit of `StressFit.slope`.
    """
    found, normal = fitted(data, model), float(ndtri(CONFIDENCE.scalar("confidence", confidence)))
    which = 1 if second else 0
    target = tuple(np.eye(found.coefficients.size)[1 + which].tolist())
    low, high = (found.x_bound(target, 0.0, score, "lr") / float(data.scales[which]) for score in (normal, -normal))
    return low, high


def _conditional(found: Regression, target: Target) -> Conditional:
    return conditional(found.levels, found.model, target, with_suspensions(found.levels))


def _lives(found: Regression, fraction: ArrayLike, x_at: Callable[[float], float]) -> float | Floats:
    points, origin = checks.points("fraction", fraction, checks.PROBABILITY), math.log(found.times.reference)
    logs = [origin + x_at(found.model.z_of(share)) for share in points.ravel().tolist()]
    return like(points, np.array([checks.from_log("use", value, "life") for value in logs]))
