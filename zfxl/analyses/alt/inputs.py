"""The inputs and the table."""

from dataclasses import dataclass
from typing import Annotated

from zfxl.analyses.core import display
from zfxl.analyses.core.fields import Field, choice, optional
from zfxl.analyses.shared.columns import Count, Since, Status, Times
from zfxl.analyses.weibull.inputs import LifeInputs
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.stresses import Law

LAWS = {
    "Arrhenius": "For a temperature, in °C.",
    "Power": "Inverse power law, for voltage, load or humidity.",
    "Exponential": "Each equal step in stress divides the life by the same factor.",
}
StressUnit = Annotated[
    str | None, optional("Unit of the stress", "label", "Optional, such as V. A temperature needs none.")
]


@dataclass(frozen=True)
class Inputs(LifeInputs):
    law: Annotated[Law, choice("Life-stress law", LAWS, "Arrhenius")]
    use: Annotated[
        float | None,
        Field("Stress at use conditions", checks.FINITE, "In the unit of the Stress column. A temperature is in °C."),
    ]
    law2: Annotated[Law | None, choice("Law for a second stress", LAWS, None, "Leave it blank if there is one stress.")]
    use2: Annotated[
        float | None, optional("Second stress at use conditions", checks.FINITE, "In the unit of its column.")
    ]
    stress_unit: StressUnit
    stress2_unit: Annotated[str | None, optional("Unit of the second stress", "label", "Optional, such as %RH.")]

    @property
    def laws(self) -> list[Law]:
        return [self.law] if self.law2 is None else [self.law, self.law2]

    @property
    def stress_units(self) -> list[str]:
        stated = ((self.law, self.stress_unit), (self.law2, self.stress2_unit))
        return ["°C" if str(law).lower() == "arrhenius" else display.shortened(unit or "", 12) for law, unit in stated]


@dataclass(frozen=True)
class Lives:
    times: Times
    status: Status
    stress: Annotated[Floats, Field("Stress", checks.FINITE)]
    count: Count
    since: Since
    stress2: Annotated[Floats, optional("Second stress", checks.FINITE)]
