"""The Anderson–Darling test, with the p-value of D'Agostino and Stephens, Goodness-of-Fit Techniques, 1986.

For the Weibull distribution, the p-value is that of the composite materials handbook CMH-17.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from zfxl.methods import checks, life, superseded
from zfxl.methods.checks import Floats
from zfxl.methods.life.models import WEIBULL
from zfxl.methods.measurements import rounding
from zfxl.methods.measurements.sample import NAMES, PARAMETRIC, POSITIVE_ONLY, Sample
from zfxl.methods.numerics import expit, log_ndtr
from zfxl.methods.refusal import Refusal, shown

#: D'Agostino and Stephens give their p-value for samples of at least this size.
FEWEST = 8
#: The model counts as rejected below this p.
REJECTED_BELOW = 0.05
#: Their last formula is a parabola that turns upward for a large statistic. At this value p is already 4e-24.
_MAX_STATISTIC = 10


@dataclass(frozen=True)
class Normality:
    """The result of the Anderson–Darling test.

    Attributes
    ----------
    statistic : float
        A², without the adjustment for the sample size.
    p : float
        The p-value. A small one rejects the distribution.
    """

    statistic: float
    p: float


class Judgement(NamedTuple):
    """`resolution` is the step for which the test had to allow, if any."""

    p: float
    resolution: float | None = None


def judge(sample: Sample, resolution: float | None = None) -> Judgement:
    """The plain test, unless it rejects readings that have ties.

    The step is taken from the readings if none is stated, or if they contradict it.
    """
    plain = Judgement(anderson_darling(sample).p)
    if plain.p >= REJECTED_BELOW or not rounding.has_ties(sample) or superseded.in_force():
        return plain
    if resolution is None or rounding.contradiction(sample, resolution):
        resolution = rounding.largest_step(sample)
    if resolution is None or _reaches_zero(sample, resolution):
        return plain
    return Judgement(anderson_darling(sample, resolution).p, resolution)


def anderson_darling(sample: Sample, resolution: float | None = None) -> Normality:
    """The Anderson–Darling test of the sample's distribution.

    Parameters
    ----------
    sample : Sample
        At least 8 values, with the model "normal", "lognormal" or "weibull".
    resolution : float, optional
        The step to which the readings were rounded, if the test is to allow for it.

    Returns
    -------
    Normality
        The statistic and its p-value.
    """
    n, model = sample.size, checks.choice("model", sample.model, PARAMETRIC)
    if n < FEWEST:
        raise Refusal(
            "values",
            f"{n} values are too few for a normality test. Measure at least {FEWEST} units.",
            id="too_few_values",
        )
    if resolution is not None:
        sample = _spread(sample, checks.POSITIVE.scalar("resolution", resolution))
    if model == "weibull":
        fitted = life.fit(sample.lives, "weibull")
        z = fitted.shape * np.log(sample.values / fitted.scale)
        statistic = _statistic(WEIBULL.log_cdf(z), WEIBULL.log_survival(z))
        a = statistic * (1 + 0.2 / math.sqrt(n))
        return Normality(statistic, float(expit(0.10 - 1.24 * math.log(a) - 4.48 * a)))
    scores = (sample.scaled - sample.mean) / sample.sd
    statistic = _statistic(log_ndtr(scores), log_ndtr(-scores))
    a = min(statistic * (1 + 0.75 / n + 2.25 / n**2), _MAX_STATISTIC)
    if a < 0.2:
        return Normality(statistic, -math.expm1(-13.436 + 101.14 * a - 223.73 * a**2))
    if a < 0.34:
        return Normality(statistic, -math.expm1(-8.318 + 42.796 * a - 59.938 * a**2))
    if a < 0.6:
        return Normality(statistic, math.exp(0.9177 - 4.279 * a - 1.38 * a**2))
    return Normality(statistic, math.exp(1.2937 - 5.709 * a + 0.0186 * a**2))


def _spread(sample: Sample, resolution: float) -> Sample:
    if _reaches_zero(sample, resolution):
        raise Refusal(
            "resolution",
            f"with a step of {shown(resolution)}, the reading {shown(float(sample.values[0]))} could be 0 or less, "
            f"which the {NAMES[sample.model]} model does not allow. Type the step in which the instrument reads.",
            id="resolution_too_coarse",
        )
    return Sample(rounding.spread(sample, resolution), sample.model)


def _reaches_zero(sample: Sample, resolution: float) -> bool:
    return sample.model in POSITIVE_ONLY and rounding.spread(sample, resolution).min() <= 0


def _statistic(log_below: Floats, log_above: Floats) -> float:
    n = log_below.size
    return -n - float(np.arange(1, 2 * n, 2).dot(log_below + log_above[::-1])) / n
