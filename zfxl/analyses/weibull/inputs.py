"""The inputs and the table."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from zfxl.analyses.core.fields import Confidence, Field, MissionTime, Required, TimeUnit, choice, optional
from zfxl.analyses.shared.columns import Count, Since, Status, Times
from zfxl.methods import checks
from zfxl.methods.life import LifeData
from zfxl.methods.life.quantities import LifeMethod

MODELS = {
    "Weibull": "The usual distribution for life data.",
    "Lognormal": "Common for fatigue, corrosion and semiconductors.",
    "Exponential": "A constant failure rate, with no wear-out.",
}
_METHODS = {
    "conditional": "Recommended: valid even with few failures.",
    "lr": "Likelihood ratio. It is optimistic with few failures.",
    "fisher": "Fisher matrix, as in other software. It is optimistic.",
}


Fraction = Annotated[
    float, Field("Proportion failed for the B-life", checks.PROBABILITY, "10% gives the B10 life.", "start", 0.1)
]
Model = Annotated[str, choice("Life distribution", MODELS, "Weibull")]
Method = Annotated[LifeMethod, choice("Confidence bound method", _METHODS, "conditional")]
KnownFactor = Annotated[
    float | None,
    optional("Acceleration factor", checks.POSITIVE, "Optional: hours of use per hour of test."),
]


@dataclass(frozen=True)
class LifeInputs:
    """Those that every analysis of a reliability and a B-life has."""

    mission_time: MissionTime
    time_unit: TimeUnit
    required: Required
    confidence: Confidence
    fraction: Fraction
    model: Model
    method: Method


@dataclass(frozen=True)
class Inputs(LifeInputs):
    known_shape: Annotated[
        float | None,
        optional("Known Weibull shape (β)", checks.SHAPE, "Needed only with fewer than 2 failures (Weibayes)."),
    ]
    failure_mode: Annotated[
        str | None, optional("Failure mode to analyse", "label", "Leave it blank to analyse all failures together.")
    ]
    acceleration: KnownFactor


@dataclass(frozen=True)
class Lives:
    times: Times
    status: Status
    count: Count
    since: Since
    mode: Annotated[list[str | None], optional("Failure mode", "label")]

    def as_data(self) -> LifeData:
        return LifeData(self.times, self.status, self.count, None if np.isnan(self.since).all() else self.since)

    def in_use(self, acceleration: float | None) -> "Lives":
        """With the equivalent times at use conditions."""
        if acceleration is None:
            return self
        # First, so that an error quotes the times as they were typed.
        self.as_data()
        return replace(self, times=checks.all_finite(self.times * acceleration), since=self.since * acceleration)
