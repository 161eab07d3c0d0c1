"""The inputs and the table."""

from dataclasses import dataclass
from typing import Annotated

from zfxl.analyses.core.fields import Field, optional
from zfxl.analyses.measurements.inputs import Confidence, Distribution, Required, RequiredPpk, Requirement
from zfxl.methods import checks
from zfxl.methods.checks import Floats


@dataclass(frozen=True)
class Inputs(Requirement):
    required_ppk: RequiredPpk
    required: Required
    confidence: Confidence
    model: Distribution


@dataclass(frozen=True)
class Measurements:
    characteristic: Annotated[list[str], Field("Characteristic", "label")]
    #: A workbook for the next lot has the names and the limits, and no values yet.
    values: Annotated[Floats, Field("Measured value", checks.FINITE, need="test")]
    lower_limit: Annotated[Floats, optional("Lower specification limit (LSL)", checks.FINITE, short_label="LSL")]
    upper_limit: Annotated[Floats, optional("Upper specification limit (USL)", checks.FINITE, short_label="USL")]
    measure_unit: Annotated[list[str | None], optional("Unit of measurement", "label")]
    subgroup: Annotated[list[str | None], optional("Subgroup", "label")]
