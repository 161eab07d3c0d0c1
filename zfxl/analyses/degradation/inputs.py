"""The inputs and the table."""

from dataclasses import dataclass, fields, replace
from typing import Annotated

from zfxl.analyses.core import display
from zfxl.analyses.core.fields import Field, choice, choice_before_the_test, optional
from zfxl.analyses.weibull import inputs as weibull
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.degradation import Path
from zfxl.methods.measurements import Side

PATHS: dict[str, str] = {
    "Linear": "The value changes at a constant rate, as steady wear does.",
    "Sqrt": "It changes with the square root of time, as in diffusion.",
    "Exponential": "It changes by a constant percentage.",
    "Power": "It is proportional to a power of time.",
}
_SIDES = {
    "Upper": "A unit fails when its value rises to the limit.",
    "Lower": "A unit fails when its value falls to the limit.",
}
_SIDE = replace(
    choice("Upper or lower limit", _SIDES, None, "Choose Upper if the values rise to the limit."), need="start"
)


@dataclass(frozen=True)
class Inputs(weibull.LifeInputs):
    limit: Annotated[
        float, Field("Failure limit", checks.FINITE, "In the same unit and form as the readings.", "start")
    ]
    side: Annotated[Side, _SIDE]
    path: Annotated[Path, choice_before_the_test("Degradation path", PATHS, "Linear")]
    measure_unit: Annotated[str | None, optional("Unit of measurement", "label", "Optional, such as µm or %.")]

    @property
    def unit_of_readings(self) -> str:
        return display.shortened(self.measure_unit or "", 20)

    @property
    def stated_limit(self) -> str:
        return f"{display.plain(self.limit)} {self.unit_of_readings}".rstrip()

    def for_the_lives(self) -> weibull.Inputs:
        shared = {each.name: getattr(self, each.name) for each in fields(weibull.LifeInputs)}
        return weibull.Inputs(**shared, known_shape=None, failure_mode=None)


@dataclass(frozen=True)
class Readings:
    unit: Annotated[list[str], Field("Unit", "label")]
    times: Annotated[Floats, Field("Time of the reading", checks.NOT_NEGATIVE, has_unit=True)]
    values: Annotated[Floats, Field("Measured value", checks.FINITE)]
