"""The inputs and the table."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.analyses.core.fields import MISSION_TIME, Confidence, Field, Required, TimeUnit, optional
from zfxl.analyses.shared.columns import Acceleration, CostPerUnit, FailuresOnceTested, FailureTime, UnitsOnceTested
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.diagrams import DiagramTests

_EXAMPLE = "For example: series(Valve, parallel(Pump A, Pump B), 2 of (3 x Fan))"


@dataclass(frozen=True)
class Inputs:
    diagram: Annotated[str | None, Field("Block diagram", "label", _EXAMPLE, is_long=True)]
    #: It is needed as soon as one row is a life test.
    mission_time: Annotated[
        float | None, replace(MISSION_TIME, need="nothing", hint="It may be blank if every row is pass/fail trials.")
    ]
    time_unit: TimeUnit
    required: Required
    confidence: Confidence


@dataclass(frozen=True)
class Tests:
    component: Annotated[list[str | None], Field("Component", "label")]
    units: UnitsOnceTested
    test_time: Annotated[Floats, optional("Test duration per unit", checks.POSITIVE, has_unit=True, is_usual=True)]
    shape: Annotated[Floats, optional("Weibull shape (β)", checks.SHAPE, is_usual=True)]
    failures: FailuresOnceTested
    cost: CostPerUnit
    failure_time: FailureTime
    acceleration: Acceleration

    def as_run(self, diagram: str) -> DiagramTests:
        results = self.failures, self.failure_time, self.acceleration
        return DiagramTests(diagram, self.component, self.units, self.test_time, self.shape, *results)

    def without_failures(self, diagram: str, units: ArrayLike) -> DiagramTests:
        return DiagramTests(diagram, self.component, units, self.test_time, self.shape, acceleration=self.acceleration)

    @property
    def are_trials(self) -> NDArray[np.bool_]:
        return np.isnan(self.test_time)

    @property
    def is_accelerated(self) -> bool:
        return bool((self.acceleration != 1).any())
