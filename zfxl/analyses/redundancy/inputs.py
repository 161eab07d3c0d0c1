"""The inputs and the table."""

from dataclasses import dataclass, replace
from typing import Annotated

from zfxl.analyses.core.fields import (
    Confidence,
    Field,
    TimeUnit,
    choice,
    choice_before_the_test,
    optional,
    required_proportion,
)
from zfxl.analyses.shared.columns import FailuresOnceTested, FailureTime, UnitsOnceTested
from zfxl.methods import checks
from zfxl.methods.checks import Floats

METHODS = {
    "Exact": "Achieves the stated confidence level for any redundancy.",
    "Published": "Pavlov and Tedeluri's method, for hot duplicates only.",
}
_REPLACED = {
    "yes": "Each test position ran for the full test duration.",
    "no": "A failed unit counts only up to its failure time.",
    "unknown": "Treated as yes, with a caution on the certificate.",
}
_SURVIVING = required_proportion("Required proportion surviving", "90% gives the B10 life.")


@dataclass(frozen=True)
class Inputs:
    required_life: Annotated[
        float | None,
        Field(
            "Required life", checks.POSITIVE, "Leave it blank for a result with no verdict.", "verdict", has_unit=True
        ),
    ]
    time_unit: TimeUnit
    q: Annotated[float | None, replace(_SURVIVING, need="result")]
    confidence: Confidence
    method: Annotated[str, choice_before_the_test("Method", METHODS, "Exact")]
    replaced: Annotated[
        str | None,
        replace(
            choice("Were failed units replaced?", _REPLACED, None, "If any unit failed, answer yes or no."),
            is_a_result=True,
        ),
    ]


@dataclass(frozen=True)
class Tests:
    subsystem: Annotated[list[str | None], optional("Subsystem", "label")]
    units: UnitsOnceTested
    test_time: Annotated[Floats, Field("Test duration per unit", checks.POSITIVE, need="test", has_unit=True)]
    failures: FailuresOnceTested
    copies: Annotated[Floats, Field("Units installed (n)", checks.COPIES)]
    needed: Annotated[Floats, optional("Units required (k)", checks.COPIES, default=1.0)]
    shape: Annotated[Floats, optional("Weibull shape (β)", checks.SHAPE, default=1.0)]
    standby: Annotated[
        list[str], optional("Standby: hot or cold", ("hot", "cold"), default="hot", short_label="Standby")
    ]
    cost: Annotated[Floats, optional("Cost per unit-hour", checks.POSITIVE, is_private=True)]
    group: Annotated[list[str | None], optional("Backup group", "label")]
    failure_time: FailureTime
