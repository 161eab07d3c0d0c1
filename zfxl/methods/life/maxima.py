"""The maximum of each two-parameter likelihood, for data on which it is bounded."""

import math
from typing import NamedTuple

import numpy as np

from zfxl.methods import roots
from zfxl.methods.life import models
from zfxl.methods.life.data import LogTimes
from zfxl.methods.life.likelihood import Likelihood
from zfxl.methods.refusal import Refusal

WAY_OUT = "Use ZF_LCB_WEIBAYES with a known shape"


class Maximum(NamedTuple):
    """The maximum, in the parameters of `Likelihood` at x₀ = 0."""

    data: LogTimes
    z0: float
    p: float


def loglik(model: models.Model, found: Maximum) -> float:
    data = found.data
    log_times = data.failed.units.dot(data.failed.at) + data.failures * math.log(data.reference)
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


def dm(data: LogTimes) -> Maximum:
    likelihood = Likelihood(models.DM, data)
    z0 = roots.falling_zero(likelihood.profile_slope, 0.0, 0.5)
    p = likelihood.best_p(z0)
    if p + z0 <= 1e-10 * p:
        raise Refusal(
            "times",
            "the DM likelihood keeps rising as the scale grows, so it has no maximum. "
            f'{WAY_OUT}, ZF_LCB_BAYES with a range of shapes, or the model "weibull".',
        )
    return Maximum(data, z0, p)
