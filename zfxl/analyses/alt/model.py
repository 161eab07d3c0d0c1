"""The fitted model at any stress, and the bound there."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from zfxl.analyses.alt.inputs import Inputs, Lives
from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.shared.life.life_results import HOW
from zfxl.common.messages import ToDo
from zfxl.methods import stresses
from zfxl.methods.checks import Floats
from zfxl.methods.life import Fit
from zfxl.methods.refusal import Refusal
from zfxl.methods.stresses import StressData, fitting

#: One stress, or two.
Level = Sequence[float]


@dataclass(frozen=True)
class AtLevel:
    data: StressData
    inputs: Inputs
    level: Level
    confidence: float

    @property
    def how(self) -> str:
        return f"{self.inputs.model}, {HOW[self.inputs.method]}"

    def reliability(self, t: Floats) -> Floats:
        (use, use2), model, method = _both(self.level), self.inputs.model, self.inputs.method
        return np.asarray(
            stresses.lower_bound(self.data, t, self.confidence, model=model, use=use, use2=use2, method=method)
        )

    def b_life(self, fraction: float) -> float:
        (use, use2), model, method = _both(self.level), self.inputs.model, self.inputs.method
        return float(
            stresses.b_life_bound(self.data, fraction, self.confidence, model=model, use=use, use2=use2, method=method)
        )


def data_of(case: Case[Inputs, Lives], table: Lives) -> StressData:
    """A second stress counts in every row or in none."""
    inputs, blank = case.inputs, np.isnan(table.stress2)
    has_two = not blank.all() or inputs.law2 is not None or inputs.use2 is not None
    if has_two and blank.any():
        cure = "Give it in every row, or clear its law and its use level on the Report sheet"
        raise Refusal("stress2", f"it is blank. {cure}.", int(blank.argmax()), id="blank")
    if has_two and inputs.law2 is None:
        raise Stop(ToDo("second_law_missing", f"the table has a second stress, so fill in {case.title('law2')}."))
    second = table.stress2 if has_two else None
    return StressData(
        table.times,
        table.status,
        table.stress,
        table.count,
        table.since,
        law=inputs.law,
        law2=inputs.law2,
        stress2=second,
    )


def fit_at(data: StressData, model: str, level: Level) -> Fit:
    return fitting.fitted(data, model).fit_at(data.target(*_both(level)), "use")


def name_of(inputs: Inputs, level: Level) -> str:
    """Such as "125 °C", or "85 °C and 12 V"."""
    return " and ".join(
        f"{display.plain(at)} {unit}".rstrip() for at, unit in zip(level, inputs.stress_units, strict=False)
    )


def _both(level: Level) -> tuple[float, float | None]:
    return level[0], level[1] if len(level) > 1 else None
