"""The maximum of each two-parameter likelihood, for data on which it is bounded."""

import math
from typing import NamedTuple

import numpy as np

from zfxl.methods import roots
from zfxl.methods.checks import Floats
from zfxl.methods.life import models
from zfxl.methods.life.data import LogTimes
from zfxl.methods.life.likelihood import Likelihood
from zfxl.methods.refusal import Refusal

USE_WEIBAYES = "Use the Weibayes method with a known shape"


class Maximum(NamedTuple):
    """The maximum, in the parameters of `Likelihood` at x₀ = 0."""

    data: LogTimes
    z0: float
    p: float


def loglik(model: models.Model, found: Maximum) -> float:
    data = found.data
    log_times = data.failed.units.dot(data.failed.at) + data.failed.units.sum() * math.log(data.reference)
    return Likelihood(model, data).value(found.z0, found.p) - float(log_times)


def weibull(data: LogTimes) -> Maximum:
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


def log_linear(model: models.LogLinear, data: LogTimes) -> Maximum:
    likelihood, at = Likelihood(model, data), first_guess(model, data)
    if model.fixed_p:
        return Maximum(data, likelihood.best_z0(model.fixed_p, at[0]), model.fixed_p)
    if (top := climb(likelihood, at, np.eye(2), data.failures)) is not None:
        return Maximum(data, *top.tolist())
    reason = (
        "the proportion failed does not increase from earlier to later inspections, so the likelihood has no maximum"
    )
    raise Refusal(
        "since", f"{reason}.", id="no_maximum_for_inspections", advice=f'{USE_WEIBAYES}, or the model "exponential".'
    )


def first_guess(model: models.LogLinear, data: LogTimes) -> Floats:
    known = np.append(data.everyone.at, data.between.high)
    p = model.fixed_p or 1 / (float(np.ptp(known)) or 1)
    share = data.failures / (data.failures + data.survived.units.sum() + 1)
    return np.array((model.z_of(share) - p * float(known.max() if model.fixed_p else np.median(known)), p))


def climb(likelihood: Likelihood, at: Floats, directions: Floats, failures: float) -> Floats | None:
    """The maximum along the columns of `directions`, or None if there is none.

    This is Newton's method, whose steps are halved until they gain. The log-likelihood is concave.
    """
    value, first_p = likelihood.value(*at), at[1]
    ridge = np.diag([1e-12, 0] + [1e-12] * (at.size - 2))
    for _ in range(200):
        gradient = np.array(likelihood.gradient(*at))
        information = directions.T.dot(likelihood.information(*at) + ridge).dot(directions)
        try:
            step: Floats = directions.dot(np.linalg.solve(information, gradient.dot(directions)))
        except np.linalg.LinAlgError:
            return None
        if abs(gradient.dot(step)) < 1e-14 * (1 + failures) and at[1] + step[1] > 0:
            return at + step
        step *= min(1, 0.8 * at[1] / -step[1]) if step[1] < 0 else 1
        while (tried := likelihood.value(*(at + step))) < value - 1e-13 * abs(value):
            step /= 2
        at, value = at + step, tried
        if at[1] < 1e-9 * first_p:
            break
    return None


def dm(data: LogTimes) -> Maximum:
    likelihood = Likelihood(models.DM, data)
    z0 = roots.falling_zero(likelihood.profile_slope, 0.0, 0.5)
    p = likelihood.best_p(z0)
    if p + z0 <= 1e-10 * p:
        raise Refusal(
            "times",
            "the DM likelihood keeps increasing as the scale increases, so it has no maximum.",
            id="no_maximum_for_dm",
            advice=f'{USE_WEIBAYES}, the Bayesian method with a range of shapes, or the model "weibull".',
        )
    return Maximum(data, z0, p)
