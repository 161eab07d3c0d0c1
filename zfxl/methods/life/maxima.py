"""The maximum of each two-parameter likelihood, for data on which it is bounded."""

import math
from typing import NamedTuple

import numpy as np

from zfxl.methods import checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.life import models
from zfxl.methods.life.data import LogTimes
from zfxl.methods.life.likelihood import Likelihood
from zfxl.methods.refusal import Refusal

USE_WEIBAYES = "Use the Weibayes method with a known shape"
#: In ln shape: the first step doubles or halves the shape, and the root is found to its last digits.
_LOG_SHAPE_STEP, _LOG_SHAPE_TOLERANCE = 0.7, 1e-15
#: Newton's method needs far fewer steps where a maximum exists, so running out is taken to mean that there is none.
_MAX_NEWTON_ITERATIONS = 200
#: For each failure. The squared Newton decrement, twice the predicted gain, is then at the level of rounding.
_DECREMENT_TOLERANCE = 1e-14
#: Added to the information of the coefficients, which underflows to 0 where every unit is far in a tail.
_RIDGE = 1e-12
#: One step lowers p by at most this proportion, so that p stays positive.
_MAX_P_REDUCTION = 0.8
#: Relative to its start. A p that has fallen below this is heading for 0, where there is no maximum.
_MIN_P = 1e-9
#: The DM scale is p/(p + z₀) reference times. Where that divisor is this small a part of p, the scale is infinite.
_DM_EDGE = 1e-10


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
    """The scale has a closed form, which leaves one decreasing score equation in the shape."""
    top, count = float(data.everyone.at.max()), data.everyone.units
    below_top = data.everyone.at - top
    moments = np.array((count, count * below_top))
    gap = float(data.failed.units.dot(top - data.failed.at)) / data.failures

    def score(log_shape: float) -> float:
        shape = math.exp(log_shape)
        total, moment = moments.dot(np.exp(shape * below_top)).tolist()
        return float(1 / (shape * gap) - 1 - moment / (total * gap))

    start = -math.log(gap) if gap else math.inf
    shape = math.exp(roots.decreasing_root(score, start, _LOG_SHAPE_STEP, _LOG_SHAPE_TOLERANCE))
    return Maximum(data, math.log(data.failures / count.dot(np.exp(shape * below_top))) - shape * top, shape)


def log_linear(model: models.LogLinear, data: LogTimes) -> Maximum:
    likelihood, at = Likelihood(model, data), first_guess(model, data)
    if model.fixed_p:
        return Maximum(data, likelihood.best_z0(model.fixed_p, at[0]), model.fixed_p)
    if (top := newton_maximum(likelihood, at, np.eye(2), data.failures)) is not None:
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


def newton_maximum(likelihood: Likelihood, at: Floats, directions: Floats, failures: float) -> Floats | None:
    """The maximum along the columns of `directions`, or None if there is none.

    This is Newton's method, with step halving. The log-likelihood is concave.
    """
    value, first_p = likelihood.value(*at), at[1]
    ridge = np.diag([_RIDGE, 0] + [_RIDGE] * (at.size - 2))
    for _ in range(_MAX_NEWTON_ITERATIONS):
        score = np.array(likelihood.score(*at))
        information = directions.T.dot(likelihood.information(*at) + ridge).dot(directions)
        try:
            step: Floats = directions.dot(np.linalg.solve(information, score.dot(directions)))
        except np.linalg.LinAlgError:
            return None
        if abs(score.dot(step)) < _DECREMENT_TOLERANCE * (1 + failures) and at[1] + step[1] > 0:
            return at + step
        if step[1] < 0:
            step *= min(1, _MAX_P_REDUCTION * at[1] / -step[1])
        while (tried := likelihood.value(*(at + step))) < value - tolerances.ROUNDING * abs(value):
            # Halving an infinite step would never end.
            step = checks.all_finite(step / 2)
        at, value = at + step, tried
        if at[1] < _MIN_P * first_p:
            break
    return None


def dm(data: LogTimes) -> Maximum:
    likelihood = Likelihood(models.DM, data)
    z0 = roots.decreasing_root(likelihood.profile_score, 0.0, tolerances.BRACKET_STEP)
    p = likelihood.best_p(z0)
    if p + z0 <= _DM_EDGE * p:
        raise Refusal(
            "times",
            "the DM likelihood keeps increasing as the scale increases, so it has no maximum.",
            id="no_maximum_for_dm",
            advice=f'{USE_WEIBAYES}, the Bayesian method with a range of shapes, or the model "weibull".',
        )
    return Maximum(data, z0, p)
