"""The inputs and the table."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.core.fields import Field, choice_before_the_test, confidence_level, optional, required_proportion
from zfxl.analyses.shared import reliability
from zfxl.common.messages import ToDo
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.measurements.sample import NAMES, PARAMETRIC, Model, Side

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
Required = Annotated[float | None, replace(REQUIRED, hint="Optional if you require a Ppk.", unless="required_ppk")]
Confidence = Annotated[float | None, replace(CONFIDENCE, unless="required_ppk")]
RequiredPpk = Annotated[
    float | None, optional("Required Ppk", checks.POSITIVE, "Such as 1.33 or 1.67. It is compared with the estimate.")
]
Distribution = Annotated[str, choice_before_the_test("Distribution", _MODELS, "Normal")]
#: For the bounds that are printed beside a Ppk, on which no verdict rests.
USUAL_CONFIDENCE = 0.95


class Requirement:
    """A proportion conforming at a confidence level, a Ppk, or both, with the model for the proportion."""

    required: float | None
    confidence: float | None
    required_ppk: float | None
    model: str

    @property
    def only_counts(self) -> bool:
        return self.model == "Pass-fail"

    @property
    def chosen(self) -> Model:
        return "nonparametric" if self.only_counts else checks.choice("model", self.model, NAMES)

    @property
    def is_stated(self) -> bool:
        return self.required is not None or self.required_ppk is not None

    @property
    def is_only_ppk(self) -> bool:
        return self.required is None and self.required_ppk is not None

    @property
    def level(self) -> float | None:
        """The confidence level of the bounds."""
        return USUAL_CONFIDENCE if self.is_only_ppk and self.confidence is None else self.confidence

    def stated(self, conforming: str) -> str:
        """`conforming` says what a unit must be, such as "at or above 38 N"."""
        sentences = []
        if self.required is not None and self.confidence is not None:
            wanted = f"{display.percent(self.required)} of units are {conforming}"
            sentences.append(reliability.demonstrated(wanted, self.confidence))
        if self.required_ppk is not None:
            scope = "" if sentences else f", where a conforming unit is {conforming}"
            sentences.append(f"An estimated Ppk of at least {display.plain(self.required_ppk)}{scope}.")
        return " ".join(sentences) or reliability.NOT_STATED

    def claim(self) -> dict[str, float | None]:
        """A Ppk demonstrates no proportion conforming, at any confidence level."""
        return {} if self.is_only_ppk else {"required": self.required, "confidence": self.confidence}


def check_has_a_level(case: Case[Any, Any]) -> None:
    """A Ppk makes the confidence level optional, but not beside a proportion conforming."""
    if case.inputs.required is not None and case.inputs.confidence is None:
        raise Stop(ToDo("input_missing", f"fill in {case.title('confidence')}.", CONFIDENCE.hint))


@dataclass(frozen=True)
class Inputs(Requirement):
    lower_limit: Lower
    upper_limit: Upper
    measure_unit: Annotated[
        str | None, optional("Unit of measurement", "label", "For example N or mm. Nothing is converted.")
    ]
    required: Required
    confidence: Confidence
    required_ppk: RequiredPpk
    model: Distribution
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
    def rests_on_a_distribution(self) -> bool:
        """Whether the statement about the proportion conforming does."""
        return self.chosen in PARAMETRIC and not self.is_only_ppk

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


@dataclass(frozen=True)
class Values:
    values: Annotated[Floats, Field("Measured value", checks.FINITE, has_unit=True)]
    subgroup: Annotated[list[str | None], optional("Subgroup or lot", "label")]
