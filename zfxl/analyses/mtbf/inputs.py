"""The inputs and the table."""

from dataclasses import dataclass, replace
from typing import Annotated

from zfxl.analyses.core.fields import Confidence, Field, TimeUnit, choice, choice_before_the_test
from zfxl.analyses.shared.columns import Failures, UnitName
from zfxl.methods import checks
from zfxl.methods.checks import Floats

_LAYOUTS = {
    "Totals": "One row for each unit, with its total time and failures.",
    "Log": "One row for each failure, at the unit's cumulative time.",
    "Periods": "One row for each period, with the cumulative time at its end.",
}
_MODELS = {
    "Constant": "The failure rate does not change with age.",
    "Growth": "Crow-AMSAA, for a test with design fixes. Not for totals.",
}


@dataclass(frozen=True)
class Inputs:
    required_mtbf: Annotated[
        float | None,
        Field(
            "Required MTBF", checks.POSITIVE, "Leave it blank for a result with no verdict.", "verdict", has_unit=True
        ),
    ]
    time_unit: TimeUnit
    confidence: Confidence
    layout: Annotated[str, replace(choice("Kind of table", _LAYOUTS, "Totals"), is_a_result=True)]
    model: Annotated[str, choice_before_the_test("Failure rate model", _MODELS, "Constant")]


@dataclass(frozen=True)
class Records:
    unit: UnitName
    times: Annotated[Floats, Field("Operating time", checks.NOT_NEGATIVE, has_unit=True)]
    failures: Failures
