"""The maximum-likelihood fit across stress levels, and the tests of its assumptions."""

import math
from dataclasses import dataclass

from zfxl.methods.life import models
from zfxl.methods.regression import fitting
from zfxl.methods.regression.fitting import Regression
from zfxl.methods.stresses.data import StressData


@dataclass(frozen=True)
class StressFit:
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
    found = fitted(data, model)
    slopes = -found.coefficients[1:] / (found.p * data.scales)
    intercept = math.log(found.times.reference) - found.coefficients[0] / found.p - slopes.dot(data.centres)
    slope, slope2 = float(slopes[0]), float(slopes[1]) if slopes.size > 1 else None
    estimated = found.parameters.size - 1 if found.model.fixed_p else found.parameters.size
    aic = 2 * (estimated - found.loglik)
    return StressFit(found.shape, float(intercept), slope, slope2, found.loglik, aic)


def shape_p(data: StressData, model: str) -> float | None:
    """The p-value of one shape for all levels. None without two levels that each have two failures."""
    return fitting.shape_p(data.grouped, fitted(data, model).model)


def law_p(data: StressData, model: str) -> float | None:
    """The p-value of the law. None unless more levels have failures than the law has coefficients."""
    return fitting.law_p(data.grouped, fitted(data, model).model)
