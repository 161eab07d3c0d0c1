"""The maximum-likelihood fit across stress levels, and the tests of its assumptions."""

import math
from dataclasses import dataclass

from zfxl.methods import checks
from zfxl.methods.life import models
from zfxl.methods.regression import fitting
from zfxl.methods.regression.fitting import Regression
from zfxl.methods.stresses.data import StressData


@dataclass(frozen=True)
class StressFit:
    """The maximum-likelihood fit of ln scale = intercept + slope·x + slope2·x₂.

    Attributes
    ----------
    shape : float
        The Weibull shape (β) or the lognormal σ, which is the same at every level.
    intercept : float
        The logarithm of the scale where x and x₂ are 0.
    slope : float
        The activation energy (Ea) in eV under "arrhenius", and otherwise the exponent or coefficient of the stress.
    slope2 : float or None
        The same for the second stress, or None.
    loglik : float
        The maximised log-likelihood.
    aic : float
        Akaike's information criterion. The model with the lower value suits the data better.
    """

    shape: float
    intercept: float
    slope: float
    slope2: float | None
    loglik: float
    aic: float

    @property
    def slopes(self) -> list[float]:
        return [self.slope] if self.slope2 is None else [self.slope, self.slope2]


def fitted(data: StressData, model: str) -> Regression:
    distribution = models.log_linear(model)
    data.check_can_be_fitted()
    return fitting.regression(data.grouped, distribution)


def fit(data: StressData, model: str) -> StressFit:
    """The maximum-likelihood fit across the stress levels.

    Parameters
    ----------
    data : StressData
        The life data and their stresses.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.

    Returns
    -------
    StressFit
        The point estimates.
    """
    found = fitted(data, model)
    slopes = checks.all_finite(-found.coefficients[1:] / checks.all_finite(found.p * data.scales))
    intercept = math.log(found.times.reference) - found.coefficients[0] / found.p - slopes.dot(data.centres)
    slope, slope2 = float(slopes[0]), float(slopes[1]) if slopes.size > 1 else None
    estimated = found.parameters.size - 1 if found.model.fixed_p else found.parameters.size
    aic = 2 * (estimated - found.loglik)
    return StressFit(found.shape, float(intercept), slope, slope2, found.loglik, aic)


def shape_p(data: StressData, model: str) -> float | None:
    """The likelihood-ratio test of whether all stress levels have the same shape.

    Parameters
    ----------
    data : StressData
        The life data and their stresses.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.

    Returns
    -------
    float or None
        The p-value. None for the exponential model, or unless two levels can each be fitted to two or more failures.
    """
    return fitting.shape_p(data.grouped, fitted(data, model).model)


def law_p(data: StressData, model: str) -> float | None:
    """The likelihood-ratio test of the law, against a separate scale for each stress level.

    Parameters
    ----------
    data : StressData
        The life data and their stresses.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.

    Returns
    -------
    float or None
        The p-value. None unless more levels have failures than the law has coefficients.
    """
    return fitting.law_p(data.grouped, fitted(data, model).model)
