"""The inputs and the table."""

from dataclasses import dataclass
from typing import Annotated, cast

from zfxl.analyses.core.fields import (
    Confidence,
    Field,
    MissionTime,
    Required,
    TimeUnit,
    choice_before_the_test,
    optional,
)
from zfxl.analyses.shared.columns import (
    Acceleration,
    CostPerUnit,
    FailuresOnceTested,
    FailureTime,
    TestDuration,
    UnitsOnceTested,
)
from zfxl.methods import checks, pools, series
from zfxl.methods.checks import Floats

METHODS = {
    "LFG": "System bound only. It needs the least testing.",
    "IMP-1": "System bound that responds to every component.",
    "IMP-2a": "Also bounds each component (equal confidence levels).",
    "IMP-2b": "Also bounds each component (optimal confidence levels).",
}


@dataclass(frozen=True)
class Inputs:
    mission_time: MissionTime
    time_unit: TimeUnit
    required: Required
    confidence: Confidence
    method: Annotated[str, choice_before_the_test("Method", METHODS, "IMP-2b")]


@dataclass(frozen=True)
class Margin(Inputs):
    shape_margin: Annotated[
        float,
        Field("Uncertainty of each shape", checks.FRACTION, "With 20%, a shape of 5 may be from 4 to 6.", default=0.2),
    ]


@dataclass(frozen=True)
class Tests:
    component: Annotated[list[str | None], optional("Component", "label")]
    units: UnitsOnceTested
    test_time: TestDuration
    shape: Annotated[Floats, Field("Weibull shape (β)", checks.SHAPE)]
    failures: FailuresOnceTested
    quantity: Annotated[Floats, optional("Quantity in system", checks.POSITIVE_COUNT, default=1.0)]
    cost: CostPerUnit
    failure_time: FailureTime
    acceleration: Acceleration

    def as_run(self, *, with_failures: bool = True) -> series.ComponentTests:
        failures, when = (self.failures, self.failure_time) if with_failures else (None, None)
        return series.ComponentTests(
            self.units, self.test_time, self.shape, self.component, self.quantity, failures, when, self.acceleration
        )

    @property
    def is_one_product(self) -> bool:
        """Every method then gives the Weibayes bound, and there is no system to speak of."""
        return bool((self.quantity == 1).all() and not pools.of_rows(self.component, self.shape.size)[0].any())

    @property
    def is_accelerated(self) -> bool:
        return bool((self.acceleration != 1).any())


def as_method(name: str) -> series.Method:
    """The mathematics takes any spelling."""
    return cast("series.Method", name)
