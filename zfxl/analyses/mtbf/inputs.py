"""The inputs and the table."""

from dataclasses import dataclass, replace
from typing import Annotated

from zfxl.analyses.core.fields import Confidence, Field, TimeUnit, choice, choice_before_the_test, optional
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
_BASES = {
    "Operating": "The times count only while a unit was running.",
    "Calendar": "The times include the periods in which a unit was idle.",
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
    time_basis: Annotated[str | None, choice("Operating or calendar time", _BASES, None, "Blank means Operating.")]

    @property
    def time_name(self) -> str:
        return "calendar time" if self.time_basis == "Calendar" else "operating time"


@dataclass(frozen=True)
class Records:
    unit: UnitName
    times: Annotated[Floats, Field("Time in service", checks.NOT_NEGATIVE, has_unit=True)]
    failures: Failures
    count: Annotated[Floats, optional("Number of units", checks.POSITIVE_COUNT)]
