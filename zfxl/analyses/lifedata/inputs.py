"""The inputs and the table."""

from dataclasses import dataclass
from typing import Annotated

from zfxl.analyses.core.fields import (
    Confidence,
    MissionTime,
    Required,
    TimeUnit,
    choice,
    choice_before_the_test,
    optional,
)
from zfxl.analyses.shared.columns import Count, Status, Times
from zfxl.methods import checks

_MODELS = {
    "Weibull": "The usual distribution for life data.",
    "Weibull3": "Three-parameter Weibull, with a failure-free period.",
    "DM": "Birnbaum–Saunders, for fatigue and wear.",
}
METHODS = {
    "LR": "Likelihood ratio, from the data alone.",
    "Bayes": "Uses the data and a prior range for the shape.",
    "Wald": "A normal approximation, which is optimistic.",
    "Weibayes": "Uses a known Weibull shape, and needs no failures.",
}
Number = float | None


@dataclass(frozen=True)
class Inputs:
    mission_time: MissionTime
    time_unit: TimeUnit
    required: Required
    confidence: Confidence
    model: Annotated[str, choice("Life distribution", _MODELS, "Weibull")]
    method: Annotated[str, choice_before_the_test("Method", METHODS, "LR")]
    known_shape: Annotated[Number, optional("Known Weibull shape (β)", checks.SHAPE, "For Weibayes only.")]
    shape_min: Annotated[
        Number, optional("Prior: lowest shape", checks.SHAPE, "For Bayes only. From data on similar products.")
    ]
    shape_max: Annotated[Number, optional("Prior: highest shape", checks.SHAPE, "For Bayes only.")]
    prior_mean: Annotated[Number, optional("Prior: mean of the shape", checks.SHAPE, "Optional, for a normal prior.")]
    prior_sd: Annotated[
        Number, optional("Prior: standard deviation of the shape", checks.POSITIVE, "Optional, for a normal prior.")
    ]
    known_scale: Annotated[
        Number,
        optional(
            "Known scale parameter", checks.POSITIVE, "Optional, for Bayes. Never from these data.", has_unit=True
        ),
    ]
    known_location: Annotated[
        Number, optional("Known Weibull location, γ", checks.FINITE, "Optional: a failure-free period.", has_unit=True)
    ]


@dataclass(frozen=True)
class Lives:
    times: Times
    status: Status
    count: Count
