"""Measured values, and the distribution that is assumed for them."""

import math
from functools import cached_property
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.life import LifeData
from zfxl.methods.refusal import Refusal, shown

Model = Literal["normal", "lognormal", "weibull", "nonparametric", "hanson-koopmans"]
Side = Literal["lower", "upper"]

#: As a sentence names them.
NAMES: dict[Model, str] = {
    "normal": "normal",
    "lognormal": "lognormal",
    "weibull": "Weibull",
    "nonparametric": "nonparametric",
    "hanson-koopmans": "Hanson–Koopmans",
}
GAUSSIAN: tuple[Model, ...] = ("normal", "lognormal")
#: These have parameters, and so a test of fit.
PARAMETRIC: tuple[Model, ...] = (*GAUSSIAN, "weibull")
POSITIVE_ONLY: tuple[Model, ...] = ("lognormal", "weibull", "hanson-koopmans")
# Of the values' size. A smaller spread is rounding.
_LEAST_SPREAD = 1e-13


class Sample:
    """Measured values, and the distribution that is assumed for them.

    `mean` and `sd`, whose divisor is n − 1, are those of the logarithms for a lognormal.

    Parameters
    ----------
    values : array_like
        The measured values, in any one unit.
    model : {"normal", "lognormal", "weibull", "nonparametric", "hanson-koopmans"}, default "normal"
        The distribution. "lognormal", "weibull" and "hanson-koopmans" need values above 0.
    """

    def __init__(self, values: ArrayLike, model: Model = "normal") -> None:
        self.model: Model = checks.choice("model", model, get_args(Model))
        self.is_lognormal = self.model == "lognormal"
        (checked,) = checks.table(checks.MAX_ROWS, values=self.domain.array("values", values))
        self.values, self.size = np.sort(checked), checked.size
        self.scaled: Floats = np.log(self.values) if self.is_lognormal else self.values
        self.mean = checks.finite(self.scaled.mean())
        self.sd = checks.finite(self.scaled.std(ddof=1)) if self.size > 1 else 0.0
        if self.model != "nonparametric":
            self._need_a_spread()

    def score(self, argument: str, limit: float) -> float:
        """How many standard deviations the limit lies above the mean."""
        limit = self.domain.scalar(argument, limit)
        return ((math.log(limit) if self.is_lognormal else limit) - self.mean) / self.sd

    def value_at(self, scores: float | Floats) -> Floats:
        scaled = np.asarray(self.mean + scores * self.sd)
        return checks.all_finite(np.asarray(np.exp(scaled) if self.is_lognormal else scaled))

    @cached_property
    def lives(self) -> LifeData:
        """For the Weibull methods, to which a measured value is a failure time."""
        return LifeData(self.values, status=1)

    @property
    def domain(self) -> checks.Domain:
        if self.model not in POSITIVE_ONLY:
            return checks.FINITE
        complaint = (
            f"is not above 0, which the {NAMES[self.model]} model requires. Correct the value, or use the normal or "
            "the nonparametric model."
        )
        return checks.Domain(checks.POSITIVE.low, checks.POSITIVE.high, complaint)

    def _need_a_spread(self) -> None:
        if self.size < 2:
            raise Refusal(
                "values",
                "a standard deviation cannot be estimated from one value. Measure at least 2 units, or at least 8 for "
                "a normality test.",
                id="too_few_values",
            )
        if self.sd <= _LEAST_SPREAD * abs(self.mean):
            advice = "Measure with a finer resolution, or count the units as pass/fail trials"
            value = shown(float(self.values[0]))
            raise Refusal(
                "values", f"all values are equal to {value}, so the standard deviation is 0. {advice}.", id="no_scatter"
            )


def sign_of(side: Side) -> int:
    return 1 if checks.choice("side", side, get_args(Side)) == "upper" else -1
