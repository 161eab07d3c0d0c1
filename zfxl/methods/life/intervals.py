"""The probability of failing between two values of z, and its derivatives, from whichever tail keeps its digits."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zfxl.methods.checks import Floats
from zfxl.methods.life.models import LogLinear

# Further below its upper end than this, an interval's lower end might as well be minus infinity.
_WIDEST = 1e3
#: The log ratio of the two tails stays below this, so that an interval whose ends round to one z has a logarithm.
_MAX_LOG_RATIO = -1e-100


class Derivatives(NamedTuple):
    """The density at each end over the interval's probability, and the derivative of the log density there."""

    low: Floats
    high: Floats
    low_score: Floats
    high_score: Floats


def log_probability(model: LogLinear, low: Floats, high: Floats) -> Floats:
    _, near, log_ratio = _tails(model, np.maximum(low, high - _WIDEST), high)
    return near + np.log(-np.expm1(log_ratio))


def derivatives(model: LogLinear, low: Floats, high: Floats) -> Derivatives:
    low = np.maximum(low, high - _WIDEST)
    left, _, log_ratio = _tails(model, low, high)

    def rate(z: Floats) -> Floats:
        below = np.minimum(z, 0)
        reversed_hazard = np.exp(model.log_density(below) - model.log_cdf(below))
        return np.where(left, reversed_hazard, -model.survival_derivatives(z)[0])

    near = -1 / np.expm1(log_ratio)
    far = near * np.exp(log_ratio)
    scores = (model.density_derivatives(z)[0] for z in (low, high))
    return Derivatives(rate(low) * np.where(left, far, near), rate(high) * np.where(left, near, far), *scores)


def _tails(model: LogLinear, low: Floats, high: Floats) -> tuple[NDArray[np.bool_], Floats, Floats]:
    """Whether the left tail is used, the log of the larger tail, and the log of the smaller over the larger."""
    left = high < 0
    near, far = np.empty(high.shape), np.empty(high.shape)
    near[left], far[left] = model.log_cdf(high[left]), model.log_cdf(low[left])
    near[~left], far[~left] = model.log_survival(low[~left]), model.log_survival(high[~left])
    return left, near, np.minimum(far - near, _MAX_LOG_RATIO)
