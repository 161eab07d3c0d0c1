"""The three distributions side by side, and what the Weibull shape indicates."""

from dataclasses import replace
from typing import Any

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.shared.life import life_results
from zfxl.analyses.shared.life.life_results import Candidate
from zfxl.analyses.weibull import words
from zfxl.analyses.weibull.bounds import Fitted
from zfxl.analyses.weibull.inputs import MODELS, Inputs
from zfxl.methods import life
from zfxl.methods.life import misfit


def add(case: Case[Inputs, Any], chosen: Fitted, found: Findings) -> None:
    inputs = case.inputs
    candidates = {model: _candidate(replace(chosen, inputs=replace(inputs, model=model))) for model in MODELS}
    strays = (attempt(misfit.misfit, chosen.data, inputs.model) or 0) > misfit.PLAINLY_WRONG
    life_results.compare(case, candidates, found, strays)
    if chosen.data.failures >= 2:
        found.notes["shape"] = attempt(_about_the_shape, chosen) or ""


def _candidate(fitted: Fitted) -> Candidate:
    aic = attempt(lambda: life.summary(fitted.data, fitted.inputs.model).aic)
    return Candidate(aic, attempt(life_results.at, fitted, fitted.inputs.mission_time))


def _about_the_shape(chosen: Fitted) -> str:
    low = life.parameter_bound(chosen.data, "shape", "lower", chosen.confidence, model="weibull", method="lr")
    high = life.parameter_bound(chosen.data, "shape", "upper", chosen.confidence, model="weibull", method="lr")
    meaning = words.WEAR_OUT if low > 1 else words.EARLY_FAILURES if high < 1 else words.UNDECIDED
    return (
        f"The Weibull shape (β) is between about {display.about(low, 3)} and {display.about(high, 3)}. Each limit is "
        f"a one-sided {display.percent(chosen.confidence)} confidence bound. {meaning}"
    )
