"""The bound that the verdict uses: the chosen one, or Weibayes where the data cannot give a shape."""

import math
from dataclasses import dataclass
from typing import Any

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import TROUBLE, Case, Stop
from zfxl.analyses.shared.life.life_results import HOW, at
from zfxl.analyses.weibull.inputs import Inputs
from zfxl.common.messages import Message, ToDo
from zfxl.methods import life
from zfxl.methods.checks import Floats
from zfxl.methods.life import LifeData


@dataclass(frozen=True)
class Fitted:
    data: LifeData
    inputs: Inputs
    confidence: float

    @property
    def how(self) -> str:
        return f"{self.inputs.model}, {HOW[self.inputs.method]}"

    def reliability(self, t: Floats) -> Floats:
        return life.lower_bound(self.data, t, self.confidence, model=self.inputs.model, method=self.inputs.method)

    def b_life(self, fraction: float) -> float:
        inputs = self.inputs
        return float(life.b_life_bound(self.data, fraction, self.confidence, model=inputs.model, method=inputs.method))


@dataclass(frozen=True)
class Weibayes:
    data: LifeData
    shape: float
    confidence: float
    #: Any time at which the bound is neither 0 nor 1.
    probe: float

    @property
    def how(self) -> str:
        return f"Weibayes, β = {display.plain(self.shape)}"

    def reliability(self, t: Floats) -> Floats:
        return life.weibayes_bound(self.data, t, self.confidence, shape=self.shape)

    def b_life(self, fraction: float) -> float:
        if not 0 < (bound := at(self, self.probe)) < 1:
            raise ArithmeticError("the bound has no digits left")
        return self.probe * math.pow(math.log1p(-fraction) / math.log(bound), 1 / self.shape)


def choose(case: Case[Inputs, Any], data: LifeData, confidence: float, longest: float) -> Fitted | Weibayes:
    inputs, fitted = case.inputs, Fitted(data, case.inputs, confidence)
    if inputs.model == "Exponential":
        return fitted
    why: Message = ToDo(
        "shape_not_estimable", "with fewer than 2 failures, the shape cannot be estimated from the data."
    )
    if data.failures >= 2:
        try:
            at(fitted, inputs.mission_time or longest)
        except TROUBLE as trouble:
            why = case.explain(trouble)
        else:
            return fitted
    if "known_shape" not in case.analysis.own_inputs:
        raise Stop(why)
    if inputs.known_shape is None:
        raise Stop(why.with_advice(f"To use the Weibayes method, fill in {case.title('known_shape')}."))
    return Weibayes(data, inputs.known_shape, confidence, longest)
