"""Rank regression, to reconcile zfxl with other programs and with Abernethy's handbook. It gives no bound."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from zfxl.methods import checks
from zfxl.methods.life import models
from zfxl.methods.life.data import LifeData
from zfxl.methods.life.maxima import USE_WEIBAYES
from zfxl.methods.numerics import ndtri
from zfxl.methods.refusal import Refusal

Direction = Literal["x", "y"]

#: Each failure is ranked singly, so this bounds the memory.
_MOST_FAILURES = 1_000_000


@dataclass(frozen=True)
class RankFit:
    """A fit by rank regression.

    Attributes
    ----------
    shape : float
        The Weibull shape (β), or the lognormal σ.
    scale : float
        The characteristic life (η), the exponential mean, or the lognormal median.
    r2 : float
        The squared correlation of the points on the probability plot.
    """

    shape: float
    scale: float
    r2: float


def rank_fit(data: LifeData, model: str, *, direction: Direction = "x") -> RankFit:
    """Median rank regression. Each unit is ranked singly, by Johnson's adjusted rank and Benard's position.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions. The failure times must be exact.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.
    direction : {"x", "y"}, default "x"
        "x" regresses ln t on the plotting position (RRX), and "y" does the reverse (RRY).

    Returns
    -------
    RankFit
        The point estimates.

    Examples
    --------
    >>> found = rank_fit(LifeData([30, 49, 82, 90, 96, 10, 45, 100], [1, 1, 1, 1, 1, 0, 0, 0]), "weibull")
    >>> round(found.shape, 2), round(found.scale)
    (2.02, 95)
    """
    law, direction = models.log_linear(model), checks.choice("direction", direction, get_args(Direction))
    data.need_exact_times("rank regression")
    if data.failed.at.size < 2:
        raise Refusal(
            "times",
            "rank regression needs failures at two or more different times.",
            id="too_few_failure_times",
            advice=f"{USE_WEIBAYES}.",
        )
    if data.failures > _MOST_FAILURES:
        raise checks.too_many("count", int(data.failures), "failures", _MOST_FAILURES)
    times = data.failed.at.repeat(data.failed.units.astype(np.int64))
    units = data.failures + data.survived.units.sum()
    # A suspension with the same time as a failure comes after it.
    stopped = np.append(0, data.survived.units.cumsum())[np.searchsorted(data.survived.at, times)]
    at_risk = units - stopped - np.arange(times.size)
    rank = -(units + 1) * np.expm1(-np.log1p(1 / at_risk).cumsum())
    # Benard's approximation to the median rank.
    share = (rank - 0.3) / (units + 0.4)
    score, x = ndtri(share) if law is models.LOGNORMAL else np.log(-np.log1p(-share)), np.log(times)
    (x_variance, covariance), (_, score_variance) = np.cov(x, score)
    slope = law.fixed_p or (score_variance / covariance if direction == "x" else covariance / x_variance)
    scale = math.exp(x.mean() - score.mean() / slope)
    return RankFit(float(slope**law.shape_power), scale, float(covariance**2 / (x_variance * score_variance)))
