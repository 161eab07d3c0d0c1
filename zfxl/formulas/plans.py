"""Test plans"""

from typing import Annotated

from zfxl.formulas.arguments import Confidence, Reliability, number
from zfxl.formulas.catalogue import Cautioned, formula
from zfxl.methods import cautions, plans

AllowedFailures = Annotated[float, number("Failures that the test may have and still pass. Default 0.")]
Floor = Annotated[float, number("Share of missions that cannot fail and that the trials leave out. Default 0.")]


@formula("0.9,0.95")
def ZF_PLAN_N(
    reliability: Reliability,
    confidence: Confidence,
    failures: AllowedFailures = 0,
    floor: Floor = 0.0,
    life_ratio: Annotated[
        float | None, number("Test time divided by mission time. Needs shape; excludes floor.")
    ] = None,
    shape: Annotated[float | None, number("Known Weibull shape, for life_ratio.")] = None,
) -> Cautioned[int]:
    """Trials needed to show a reliability. The same number serves each element of a series system of any size."""
    units = plans.units_needed(
        reliability, confidence, failures=failures, floor=floor, life_ratio=life_ratio, shape=shape
    )
    return Cautioned(units, cautions.FLOOR if floor else None)
