"""The models side by side, and what that says about the chosen one."""

from dataclasses import replace
from typing import NamedTuple

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import TROUBLE, Case, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.measurements import fitting
from zfxl.analyses.measurements.fitting import Fitted
from zfxl.analyses.measurements.inputs import Inputs, Values
from zfxl.common import wording
from zfxl.common.messages import Caution
from zfxl.methods import plans
from zfxl.methods.checks import Floats
from zfxl.methods.measurements import Model
from zfxl.methods.measurements.normality import FEWEST
from zfxl.methods.measurements.sample import NAMES, PARAMETRIC, POSITIVE_ONLY


class Candidate(NamedTuple):
    fitted: Fitted
    bound: float

    @property
    def fits(self) -> bool:
        """Whether it is a distribution that the test of fit does not reject."""
        return self.fitted.model in PARAMETRIC and not self.fitted.is_rejected


Candidates = dict[Model, Candidate]


def compare(case: Case[Inputs, Values], values: Floats, found: Findings, confidence: float) -> Candidates:
    """The models that apply to these values and limits."""
    tried = {model: _candidate(case.inputs, values, model, confidence) for model in NAMES}
    rows = [_row(case.inputs, model, candidate, fitting.figures(values)) for model, candidate in tried.items()]
    headings = (
        "Model",
        "Goodness of fit (p-value)",
        case.labelled("Tolerance limit"),
        "Conforming, lower bound",
        "Verdict",
    )
    found.tables["models"] = Table("The models compared", rows, headings, list(NAMES).index(case.inputs.chosen))
    return {model: candidate for model, candidate in tried.items() if candidate}


def dissent(inputs: Inputs, candidates: Candidates) -> Caution | None:
    """The caution for a PASS. A model that assumes less is expected to need more values, so it does not dissent."""
    failing = [
        each.fitted.name
        for model, each in candidates.items()
        if model != inputs.chosen and each.fits and each.bound < (inputs.required or 0)
    ]
    if not failing:
        return None
    also = "distributions also fit" if len(failing) > 1 else "distribution also fits"
    return Caution(
        "verdict_depends_on_distribution", f"the {display.listed(failing)} {also} these values, and would give FAIL."
    )


def alternatives(inputs: Inputs, candidates: Candidates, confidence: float) -> str:
    """For whoever has had the chosen distribution rejected: the other models, and the sample size that each needs."""
    fitting_well = [each.fitted.name for each in candidates.values() if each.fits]
    said = []
    if fitting_well:
        said.append(f"The {display.listed(fitting_well, 'or')} distribution fits, and needs at least {FEWEST} values.")
    if "hanson-koopmans" in candidates:
        said.append("Hanson–Koopmans needs only 2 values, but a wide margin.")
    if inputs.required is not None and candidates["nonparametric"].bound >= inputs.required:
        said.append("The pass/fail count alone demonstrates the requirement, so you can choose Nonparametric.")
    elif inputs.required is not None:
        needed = display.counted(plans.units_needed(inputs.required, confidence), "unit")
        said.append(f"Nonparametric assumes no distribution, and needs {needed} with none outside the limits.")
    return " ".join(said)


def _candidate(inputs: Inputs, values: Floats, model: Model, confidence: float) -> Candidate | None:
    # Positive values meet a lower limit of 0 for certain, as a flatness or a concentration does.
    if model in POSITIVE_ONLY and len(inputs.limits) == 2 and inputs.limits[0] <= 0:
        inputs = replace(inputs, lower_limit=None)
    try:
        fitted = fitting.fit(inputs, values, model)
        return Candidate(fitted, fitted.bound(confidence))
    except TROUBLE:
        return None


def _row(inputs: Inputs, model: Model, candidate: Candidate | None, digits: int) -> tuple[str, ...]:
    name, required = wording.capitalised(NAMES[model]), inputs.required
    if candidate is None:
        return name, display.ABSENT, display.ABSENT, display.ABSENT, "does not apply"
    fitted, bound = candidate
    p = display.optional(display.p_value, fitted.p)
    if fitted.is_rejected:
        return name, p, display.ABSENT, display.ABSENT, "does not fit"
    limits = attempt(fitted.limits, required, inputs.confidence) or {}
    ends = [(display.down if side == "lower" else display.up)(at, digits) for side, at in limits.items()]
    shown = ends[0] if len(ends) == 1 else " to ".join(ends)
    needed = attempt(plans.units_needed, required, inputs.confidence) or 0
    if model == "nonparametric" and fitted.sample.size < needed:
        shown = f"needs {needed} values"
    verdict = display.ABSENT if required is None else "PASS" if bound >= required else "FAIL"
    return name, p, shown or display.ABSENT, display.percent_at_least(bound, required), verdict
