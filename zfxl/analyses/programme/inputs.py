"""The inputs and the table."""

from dataclasses import dataclass, replace
from typing import Annotated

from zfxl.analyses.core.fields import Field, confidence_level, optional, required_proportion
from zfxl.methods import checks
from zfxl.methods.checks import Floats

Names = list[str | None]
REQUIRED = replace(required_proportion("Required reliability", ""), need="nothing")
CONFIDENCE = replace(confidence_level(""), need="nothing")


@dataclass(frozen=True)
class Inputs:
    approved_plan: Annotated[
        str | None, optional("Fingerprint of the approved plan", "label", "Type it from the plan that was signed.")
    ]


@dataclass(frozen=True)
class Requirements:
    requirement: Annotated[Names, Field("Requirement", "label")]
    conditions: Annotated[Names, optional("Conditions", "label")]
    required: Annotated[Floats, REQUIRED]
    confidence: Annotated[Floats, CONFIDENCE]
    mission_time: Annotated[Floats, optional("Mission time", checks.POSITIVE)]
    time_unit: Annotated[Names, optional("Time unit", "label")]
    shape: Annotated[Floats, optional("Weibull shape (β)", checks.SHAPE)]
    acceleration: Annotated[Floats, optional("Acceleration factor", checks.POSITIVE)]
    planned_units: Annotated[Floats, optional("Planned sample size", checks.POSITIVE_COUNT)]
    planned_time: Annotated[Floats, optional("Planned duration", checks.POSITIVE)]
    allowed_failures: Annotated[Floats, optional("Failures allowed", checks.ALLOWED_FAILURES)]
    units: Annotated[Floats, optional("Units tested", checks.POSITIVE_COUNT)]
    test_time: Annotated[Floats, optional("Test duration", checks.POSITIVE)]
    failures: Annotated[Floats, optional("Failures", checks.COUNT)]
    evidence: Annotated[Names, optional("Evidence workbook", "label")]
