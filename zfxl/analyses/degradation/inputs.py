"""The inputs and the table."""

from dataclasses import dataclass, fields, replace
from typing import Annotated, Any, cast

from zfxl.analyses.alt import inputs as alt
from zfxl.analyses.core import display
from zfxl.analyses.core.fields import Field, choice, choice_before_the_test, optional
from zfxl.analyses.weibull import inputs as weibull
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.degradation import Path
from zfxl.methods.measurements.sample import Side, sign_of
from zfxl.methods.stresses import Law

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
_LIMIT_TYPES = {
    "Absolute": "The limit is in the unit of the readings.",
    "Relative": "The limit is a fraction of each unit's first reading: 80%.",
}


@dataclass(frozen=True)
class Inputs(weibull.LifeInputs):
    limit: Annotated[
        float,
        Field(
            "Failure limit", checks.FINITE, "In the unit of the readings. A relative limit is a percentage.", "start"
        ),
    ]
    limit_type: Annotated[
        str | None,
        choice("Type of limit", _LIMIT_TYPES, None, "Blank means Absolute. Relative uses the first reading."),
    ]
    side: Annotated[Side, _SIDE]
    path: Annotated[Path, choice_before_the_test("Degradation path", PATHS, "Linear")]
    measure_unit: Annotated[str | None, optional("Unit of measurement", "label", "Optional, such as µm or %.")]
    acceleration: weibull.KnownFactor
    law: Annotated[
        Law | None, choice("Life-stress law", alt.LAWS, None, "For several stress levels. Arrhenius if blank.")
    ]
    use: Annotated[
        float | None,
        optional("Stress at use conditions", checks.FINITE, "For several stress levels. A temperature is in °C."),
    ]
    stress_unit: alt.StressUnit

    @property
    def rises(self) -> bool:
        return sign_of(self.side) > 0

    @property
    def is_relative(self) -> bool:
        return self.limit_type == "Relative"

    @property
    def laws(self) -> list[Law]:
        return self.for_several_levels().laws

    @property
    def unit_of_readings(self) -> str:
        return display.shortened(self.measure_unit or "", 20)

    @property
    def stated_limit(self) -> str:
        if self.is_relative:
            return f"{display.percent(self.limit)} of the first reading"
        return f"{display.plain(self.limit)} {self.unit_of_readings}".rstrip()

    def for_one_level(self) -> weibull.Inputs:
        return weibull.Inputs(**self._of_the_lives, known_shape=None, failure_mode=None, acceleration=self.acceleration)

    def for_several_levels(self) -> alt.Inputs:
        law = self.law or cast("Law", "Arrhenius")
        return alt.Inputs(
            **self._of_the_lives,
            law=law,
            use=self.use,
            law2=None,
            use2=None,
            stress_unit=self.stress_unit,
            stress2_unit=None,
        )

    @property
    def _of_the_lives(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(weibull.LifeInputs)}


@dataclass(frozen=True)
class Readings:
    unit: Annotated[list[str], Field("Unit", "label")]
    times: Annotated[Floats, Field("Time of the reading", checks.NOT_NEGATIVE, has_unit=True)]
    values: Annotated[Floats, Field("Measured value", checks.FINITE)]
    stress: Annotated[Floats, optional("Stress", checks.FINITE)]
