"""The inputs and the table."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from zfxl.analyses.core import display
from zfxl.analyses.core.fields import Field, choice_before_the_test, confidence_level, optional, required_proportion
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.measurements.sample import NAMES, Model, Side

_MODELS = {
    "Normal": "Symmetric about the mean.",
    "Lognormal": "Positive, with a long upper tail.",
    "Weibull": "Positive, with a long lower tail.",
    "Nonparametric": "Assumes no distribution.",
    "Hanson-Koopmans": "Lower limit only; assumes little.",
    "Pass-fail": "Only counts the values.",
}
REQUIRED = required_proportion("Required proportion conforming", "Leave it blank for a result with no verdict.")
CONFIDENCE = confidence_level("95% is usual.")
Lower = Annotated[
    float | None, optional("Lower specification limit (LSL)", checks.FINITE, "Fill in one limit, or both.")
]
Upper = Annotated[
    float | None, optional("Upper specification limit (USL)", checks.FINITE, "A value exactly on a limit conforms.")
]


@dataclass(frozen=True)
class Inputs:
    lower_limit: Lower
    upper_limit: Upper
    measure_unit: Annotated[
        str | None, optional("Unit of measurement", "label", "For example N or mm. Nothing is converted.")
    ]
    required: Annotated[float | None, REQUIRED]
    confidence: Annotated[float | None, CONFIDENCE]
    model: Annotated[str, choice_before_the_test("Distribution", _MODELS, "Normal")]
    resolution: Annotated[
        float | None,
        optional(
            "Resolution of the readings",
            checks.POSITIVE,
            "The gauge's smallest step. If blank, it is inferred.",
            has_unit=True,
            is_a_result=True,
        ),
    ]

    @property
    def limits(self) -> list[float]:
        return [limit for limit in (self.lower_limit, self.upper_limit) if limit is not None]

    @property
    def only_counts(self) -> bool:
        return self.model == "Pass-fail"

    @property
    def sides(self) -> dict[Side, float]:
        both: dict[Side, float | None] = {"lower": self.lower_limit, "upper": self.upper_limit}
        return {side: limit for side, limit in both.items() if limit is not None}

    def in_words(self, unit: str) -> str:
        first, last = self.limits[0], f"{display.plain(self.limits[-1])} {unit}".rstrip()
        if len(self.limits) == 2:
            return f"between {display.plain(first)} and {last}"
        return f"at or {'below' if self.lower_limit is None else 'above'} {last}"

    def are_outside(self, values: Floats) -> NDArray[np.bool_]:
        return (values < self.sides.get("lower", -np.inf)) | (values > self.sides.get("upper", np.inf))

    @property
    def chosen(self) -> Model:
        return "nonparametric" if self.only_counts else checks.choice("model", self.model, NAMES)


@dataclass(frozen=True)
class Values:
    values: Annotated[Floats, Field("Measured value", checks.FINITE, has_unit=True)]
    subgroup: Annotated[list[str | None], optional("Subgroup or lot", "label")]
