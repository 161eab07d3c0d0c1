"""The fit, the choice among the bounds, and the verdict."""

from dataclasses import asdict
from functools import partial

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import TROUBLE, Case, Stop, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.lifedata import words
from zfxl.analyses.lifedata.bounds import Bounds
from zfxl.analyses.lifedata.inputs import METHODS, Inputs, Lives
from zfxl.analyses.shared import plausibility, reliability
from zfxl.analyses.shared.life import life_data
from zfxl.analyses.shared.life.life_data import Observed
from zfxl.common.messages import Message, ToDo
from zfxl.methods import life
from zfxl.methods.life import Fit, LifeData

#: For each method, its bound or why it has none.
Outcomes = dict[str, float | Message]


def example_left(case: Case[Inputs, Lives]) -> str:
    """Beside a user's own table, the example's prior matters only once the verdict rests on it."""
    matters = bool(case.given.example_table) or case.inputs.method == "Bayes"
    return "the prior range of the shape" if matters and any(map(case.is_example, ("shape_min", "shape_max"))) else ""


def analyse(case: Case[Inputs, Lives], found: Findings) -> None:
    table, inputs = case.table, case.inputs
    if table is None:
        return
    data, observed = LifeData(table.times, table.status, table.count), Observed(table.times, table.status, table.count)
    observed.record(found)
    fit = attempt(life.fit, data, inputs.model, location=inputs.known_location or 0.0)
    found.record(**(asdict(fit) if fit else {}))
    found.charts["probability"] = life_data.probability_plot(case, observed, inputs.model, fit, None, 0.1)
    if inputs.mission_time is None or inputs.confidence is None:
        found.summarise(life_data.parameters(case, inputs.model, fit) | reliability.counts(found))
        if fit:
            found.conclude("The distribution has been fitted. Its parameters are listed under Results.", None)
        return
    bounds = Bounds(case, data, inputs.confidence)
    outcomes = _try_each(case, bounds, inputs.mission_time, found)
    used = found.notes["method"] = _choose(case, outcomes, data, fit)
    found.tables["bounds"] = _compared(inputs, outcomes, used)
    _assess(case, observed, bounds, fit, found, outcomes, inputs.mission_time)


def _try_each(case: Case[Inputs, Lives], bounds: Bounds, mission: float, found: Findings) -> Outcomes:
    outcomes: Outcomes = {}
    for method in METHODS:
        try:
            outcomes[method] = float(bounds.by(method, np.array([mission]))[0])
        except TROUBLE as trouble:
            outcomes[method] = case.explain(trouble)
    if isinstance(bayes := outcomes["Bayes"], float):
        found.record(lcb_bayes=bayes, posterior_mean=attempt(life.posterior_mean, bounds.posterior, mission))
    if isinstance(weibayes := outcomes["Weibayes"], float):
        found.workings["weibayes"] = np.array([weibayes])
    return outcomes


def _choose(case: Case[Inputs, Lives], outcomes: Outcomes, data: LifeData, fit: Fit | None) -> str:
    """The chosen method, or Weibayes where the data allow no other."""
    chosen = case.inputs.method
    if isinstance(why := outcomes[chosen], float):
        return chosen
    unfittable = not data.failures if chosen == "Bayes" else fit is None
    if chosen == "Weibayes" or not unfittable:
        raise Stop(why)
    if isinstance(outcomes["Weibayes"], float):
        return "Weibayes"
    if not data.failures:
        why = ToDo("shape_not_estimable", "no unit failed, so the shape cannot be estimated from the data.")
    raise Stop(why.with_advice(f"To use the Weibayes method instead, fill in {case.title('known_shape')}."))


def _compared(inputs: Inputs, outcomes: Outcomes, used: str) -> Table:
    bounds = {method: outcome if isinstance(outcome, float) else None for method, outcome in outcomes.items()}
    rows = [
        (method, display.optional(display.percent_down, bound), display.meets(bound, inputs.required))
        for method, bound in bounds.items()
    ]
    headings = ("Method", "Reliability, lower bound", "Meets requirement")
    return Table("Comparison of the four methods", rows, headings, list(METHODS).index(used))


def _assess(
    case: Case[Inputs, Lives],
    observed: Observed,
    bounds: Bounds,
    fit: Fit | None,
    found: Findings,
    outcomes: Outcomes,
    mission: float,
) -> None:
    inputs, used = case.inputs, found.notes["method"]
    bound, at = outcomes[used], f"at {case.amount(mission)}"
    assert isinstance(bound, float)
    without_prior = (outcomes[method] for method in (("LR", "Weibayes") if used == "Bayes" else (used,)))
    found.record(lcb=bound, lcb_classical=next((each for each in without_prior if isinstance(each, float)), None))
    claim = reliability.claim(words.how(inputs, used), bounds.confidence, f"reliability {at}", bound, inputs.required)
    found.conclude(claim, reliability.reaches(bound, inputs.required))
    model, drawn = ("Weibull", None) if used == "Weibayes" else (inputs.model, fit)
    estimate = 1 - float(life_data.unreliability(model, drawn, np.array([mission]))[0]) if drawn else None
    mean = found.number("posterior_mean") if used == "Bayes" else None
    found.summarise(
        {
            "Reliability, lower confidence bound": display.percent_at_least(bound, inputs.required),
            "Reliability, posterior mean": display.if_any(display.percent_down, mean),
            "Reliability, maximum likelihood": display.if_any(display.percent_down, estimate),
        }
        | life_data.parameters(case, model, drawn)
        | reliability.counts(found)
    )
    curve = partial(bounds.by, used)
    found.charts["reliability"] = life_data.over_time(case, observed, model, drawn, curve, used)
    found.charts["probability"] = life_data.probability_plot(case, observed, model, drawn, curve, 0.1)
    _caution(inputs, observed, fit, used, found)
    observed.caution(found, mission, mission, bound)
    observed.caution_about_units(case, found, mission)
    found.add(bounds.shortfall(used))
    found.description = {
        "Requirement": reliability.requirement(inputs.required, at, bounds.confidence),
        "Test data": observed.in_words(case),
        "Method": words.method(inputs, used),
    }


def _caution(inputs: Inputs, observed: Observed, fit: Fit | None, used: str, found: Findings) -> None:
    if used != inputs.method:
        found.caution(
            "weibayes_used",
            "the chosen method cannot be applied to these data, so the result uses the Weibayes method.",
        )
    if used == "Weibayes":
        plausibility.steep_shape(found, inputs.known_shape)
    elif used == "Bayes":
        if fit and not (inputs.shape_min or 0) / 1.5 <= fit.shape <= (inputs.shape_max or 0) * 1.5:
            found.caution(
                "shape_outside_prior",
                "the fitted shape is far outside the prior range.",
                "Check that the prior is for this distribution and this product.",
            )
    elif observed.failures == 1:
        found.caution(
            "shape_from_one_failure",
            "the shape cannot be estimated from one failure, so this bound may be far too high.",
            "Use the Weibayes method with a known shape.",
        )
