"""The inputs and the table."""

from dataclasses import dataclass, replace
from typing import Annotated

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.fields import CONSUMER_RISK, PRODUCER_RISK, Field, TimeUnit, choice, confidence_level, optional
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.sequential import Kind

_KINDS = {
    "MTBF": "Time is summed over all units. Failed units are replaced.",
    "Pass-fail": "Each trial passes or fails.",
}
_PLANS = {
    "Designed": "zfxl designs a plan that meets both risks.",
    "Own": "The plan on the Own plan sheet, in time or trials.",
    "Own multiples": "The plan on the Own plan sheet, in multiples of θ1.",
}


@dataclass(frozen=True)
class Inputs:
    kind: Annotated[str, choice("Type of test", _KINDS, "MTBF")]
    good: Annotated[
        float,
        Field(
            "Upper test MTBF (θ0) or reliability",
            checks.POSITIVE,
            "A product at this level should be accepted.",
            "start",
        ),
    ]
    bad: Annotated[
        float,
        Field(
            "Lower test MTBF (θ1) or reliability",
            checks.POSITIVE,
            "A product at this level should be rejected.",
            "start",
        ),
    ]
    time_unit: TimeUnit
    producer_risk: Annotated[float, replace(PRODUCER_RISK, need="start")]
    consumer_risk: Annotated[float, replace(CONSUMER_RISK, need="start")]
    plan: Annotated[str, choice("Test plan", _PLANS, "Designed")]
    confidence: Annotated[float | None, confidence_level("For the bound after the test. 90% is usual.")]
    so_far: Annotated[
        float | None,
        Field(
            "Total test time or trials so far",
            checks.NOT_NEGATIVE,
            "Time is summed over all units.",
            default=0.0,
            is_a_result=True,
        ),
    ]
    #: A customer's plan, from 0 failures upwards. None means never.
    accept: Annotated[list[object], optional("Accept line", checks.NOT_NEGATIVE, is_list=True)]
    reject: Annotated[list[object], optional("Reject line", checks.NOT_NEGATIVE, is_list=True)]

    @property
    def by_trials(self) -> bool:
        return self.kind == "Pass-fail"

    def claim(self) -> dict[str, float | None]:
        """An acceptance demonstrates the lower test level, at the consumer's risk."""
        confidence = None if self.consumer_risk is None else 1 - self.consumer_risk
        return {"confidence": confidence, "required": self.bad} if self.by_trials else {"confidence": confidence}

    @property
    def test_kind(self) -> Kind:
        return "passfail" if self.by_trials else "mtbf"


@dataclass(frozen=True)
class Log:
    failed_at: Annotated[
        Floats, Field("Total test time or trial number at each failure", checks.POSITIVE, has_unit=True)
    ]


def unit(case: Case[Inputs, Log]) -> str:
    return "trials" if case.inputs.by_trials else case.unit


def amount(case: Case[Inputs, Log], value: float | str) -> str:
    return f"{value if isinstance(value, str) else display.plain(value)} {unit(case)}".rstrip()


def level(case: Case[Inputs, Log], value: float) -> str:
    """Such as "an MTBF of 1000 h"."""
    return f"a reliability of {display.percent(value)}" if case.inputs.by_trials else f"an MTBF of {case.amount(value)}"
