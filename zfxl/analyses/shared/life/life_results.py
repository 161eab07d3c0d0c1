"""What the analyses share that give a reliability and a B-life: the statement, the summary and the tables."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, Protocol

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.shared import reliability
from zfxl.analyses.shared.life import life_data
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.life import Fit, models

RESULTS = {
    "lcb": "Reliability, lower confidence bound",
    "lcb_b_life": "B-life, lower confidence bound",
    "b_life": "B-life, point estimate",
    "shape": "Fitted shape parameter",
    "scale": "Fitted scale parameter",
    "mean": "Mean life, point estimate",
    "loglik": "Log-likelihood",
} | reliability.COUNTS
HOW = {"conditional": "conditional", "lr": "likelihood ratio", "fisher": "Fisher matrix"}
#: Differences in AIC: up to the first, the data cannot tell two models apart; past the second, one is clearly worse.
ALIKE, _CLEARLY_WORSE = 2, 10
_USUAL_B_LIVES = (0.01, 0.05, 0.1, 0.5)
_FIT_ALIKE = "The best distributions fit about equally well. Choose from your knowledge of the failure mechanism."
_ONE_BEST = "The distribution with the lowest AIC fits these data best."


class Bound(Protocol):
    @property
    def confidence(self) -> float: ...
    @property
    def how(self) -> str: ...
    def reliability(self, t: Floats) -> Floats: ...
    def b_life(self, fraction: float) -> float: ...


class Candidate(NamedTuple):
    aic: float | None
    bound: float | None


class Measure(NamedTuple):
    """What the candidates' bounds are on."""

    name: str
    required: float | None
    show: Callable[[float], str]


def at(bound: Bound, t: float) -> float:
    return float(bound.reliability(np.array([t]))[0])


def b_name(fraction: float) -> str:
    return "B" + display.percent(fraction).removesuffix("%")


def b_life(model: str, fit: Fit, fraction: float) -> float:
    law = models.log_linear(model)
    return checks.from_log("fraction", math.log(fit.scale) + law.z_of(fraction) / fit.shape**law.shape_power, "life")


def record(case: Case[Any, Any], found: Findings, fit: Fit) -> None:
    model = case.inputs.model
    mean = attempt(checks.from_log, "times", math.log(fit.scale) + models.log_linear(model).log_mean(fit.shape), "mean")
    estimate = attempt(b_life, model, fit, case.inputs.fraction)
    found.record(shape=fit.shape, scale=fit.scale, loglik=fit.loglik, mean=mean, b_life=estimate)


def conclude_with_the_estimate(case: Case[Any, Any], found: Findings, scope: str = "") -> None:
    """While there is no confidence level."""
    if estimate := found.number("b_life"):
        lasts = case.amount(display.about(estimate))
        found.conclude(f"The point estimate of the {b_name(case.inputs.fraction)} life{scope} is {lasts}.", None)


def conclude(case: Case[Any, Any], bound: Bound, found: Findings, scope: str = "") -> None:
    """`scope` limits the claim, as " at 55 °C" does."""
    mission, required, fraction = case.inputs.mission_time, case.inputs.required, case.inputs.fraction
    # A B-life's bound may be too small to calculate, which is no reason to withhold the verdict.
    least = attempt(bound.b_life, fraction)
    found.record(lcb_b_life=least)
    life, lasts = f"{b_name(fraction)} life", least and f"is at least {case.amount(display.down(least))}."
    if mission is None:
        if lasts:
            found.conclude(
                f"{reliability.with_confidence(bound.confidence, bound.how)}, the {life}{scope} {lasts}", None
            )
        return
    lower = at(bound, mission)
    found.record(lcb=lower)
    what = f"reliability at {case.amount(mission)}{scope}"
    claim = reliability.claim(bound.how, bound.confidence, what, lower, required)
    found.conclude(claim + (f" The {life} {lasts}" if lasts else ""), reliability.reaches(lower, required))
    found.summarise({"Reliability, lower confidence bound": display.percent_at_least(lower, required)})


def summarise(case: Case[Any, Any], found: Findings, fit: Fit | None) -> None:
    inputs, b = case.inputs, b_name(case.inputs.fraction)
    if fit and inputs.mission_time is not None:
        failed = life_data.unreliability(inputs.model, fit, np.array([inputs.mission_time]))
        found.summarise({"Reliability, point estimate": display.percent_at_least(1 - float(failed[0]), None)})
    found.summarise(
        {case.labelled(f"{b} life, lower confidence bound"): display.if_any(display.down, found.number("lcb_b_life"))}
    )
    if fit:
        found.summarise(
            {case.labelled(f"{b} life, point estimate"): display.if_any(display.about, found.number("b_life"))}
        )
        found.summarise(life_data.parameters(case, inputs.model, fit))
        found.summarise(
            {case.labelled("Mean life, point estimate"): display.if_any(display.about, found.number("mean"))}
        )
    found.summarise(reliability.counts(found))


def b_lives(case: Case[Any, Any], fit: Fit | None, bound: Bound, title: str = "B-lives") -> Table:
    rows = [
        (
            f"{b_name(fraction)} ({display.percent(fraction)} failed)",
            display.optional(display.about, attempt(b_life, case.inputs.model, fit, fraction)),
            display.optional(display.down, attempt(bound.b_life, fraction)),
        )
        for fraction in _USUAL_B_LIVES
    ]
    return Table(title, rows, ("B-life", case.labelled("Point estimate"), case.labelled("Lower bound")))


def compare(
    case: Case[Any, Any],
    candidates: Mapping[str, Candidate],
    found: Findings,
    strays: bool = False,
    measure: Measure | None = None,
) -> None:
    """The distributions side by side. The chosen one `strays` if the failures plainly depart from it."""
    chosen = case.inputs.model
    name, required, show = measure or Measure("Reliability", case.inputs.required, display.percent_down)
    rows = [
        (
            model,
            display.optional(display.one_decimal, aic),
            display.optional(show, bound),
            display.meets(bound, required),
        )
        for model, (aic, bound) in candidates.items()
    ]
    headings = ("Distribution", "AIC (lower is better)", f"{name}, lower bound", "Meets requirement")
    found.tables["models"] = Table("Comparison of distributions", rows, headings, list(candidates).index(chosen))
    aics = {model: aic for model, (aic, _) in candidates.items() if aic is not None}
    if chosen not in aics:
        return
    best = min(aics.values())
    found.notes["models"] = _FIT_ALIKE if sum(aic <= best + ALIKE for aic in aics.values()) > 1 else _ONE_BEST
    if required is not None and found.verdict in ("PASS", "FAIL"):
        as_good = {model: candidates[model].bound for model, aic in aics.items() if aic <= aics[chosen] + ALIKE}
        _caution_about_rivals(as_good, required, found)
    if strays or aics[chosen] > best + _CLEARLY_WORSE:
        found.caution(
            "distribution_rejected",
            "the chosen distribution clearly does not fit the data. There may be more than one failure mode.",
            "Check the probability plot.",
        )


def _caution_about_rivals(bounds: Mapping[str, float | None], required: float, found: Findings) -> None:
    other = "FAIL" if found.verdict == "PASS" else "PASS"
    rivals = [
        model if model == "Weibull" else model.lower()
        for model, bound in bounds.items()
        if bound is not None and (bound >= required) == (other == "PASS")
    ]
    if rivals:
        found.caution(
            "verdict_depends_on_distribution",
            f"the verdict depends on the distribution. The {display.listed(rivals, 'or')} distribution fits these "
            f"data equally well or better, and would give {other}.",
        )
