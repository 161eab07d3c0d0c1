"""The fit, the bound and the verdict."""

from dataclasses import replace
from typing import Any

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.shared import plausibility, reliability
from zfxl.analyses.shared.life import life_data, life_results
from zfxl.analyses.shared.life.life_data import Observed
from zfxl.analyses.weibull import bounds, comparison, modes, words
from zfxl.analyses.weibull.bounds import Fitted, Weibayes
from zfxl.analyses.weibull.inputs import Inputs, Lives
from zfxl.methods import cautions, life, stress_cautions

IN_USE = " under use conditions"


def analyse(case: Case[Inputs, Lives], found: Findings) -> None:
    if case.table is None:
        return
    mode = modes.chosen(case, case.table)
    modes.add(case, case.table.in_use(case.inputs.acceleration), found)
    modes.caution_about_suspensions(case, case.table, mode, found)
    conditions = IN_USE if case.inputs.acceleration else ""
    if mode is None:
        assess(case, case.table, found, conditions)
        return
    name = display.shortened(mode)
    assess(case, modes.only(case.table, mode), found, f'{conditions}, for the failure mode "{name}" only,')
    modes.caution_about_names(case.table, mode, found)
    if found.description:
        found.description["Test data"] += words.ONE_MODE.format(mode=name)


def assess(case: Case[Inputs, Any], tested: Lives, found: Findings, scope: str = "", over_time: bool = True) -> None:
    """`over_time` asks for the chart of reliability over time."""
    _assess(case, tested, found, scope, over_time)
    if case.inputs.acceleration:
        _state_the_factor(case, case.inputs.acceleration, found)


def _state_the_factor(case: Case[Inputs, Any], factor: float, found: Findings) -> None:
    found.add(stress_cautions.size(factor))
    found.summarise({"Acceleration factor (assumed)": display.plain(factor)})
    if found.has_result:
        found.statement += f" This assumes an acceleration factor of {display.plain(factor)}."
    if found.description:
        found.description["Acceleration"] = reliability.assumed(f"an acceleration factor of {display.plain(factor)}")
    for key in found.charts.keys() & {"probability", "reliability"}:
        chart = found.charts[key]
        found.charts[key] = replace(chart, x=replace(chart.x, title=case.labelled("Time at use conditions")))


def _assess(case: Case[Inputs, Any], tested: Lives, found: Findings, scope: str, over_time: bool) -> None:
    inputs = case.inputs
    table = tested.in_use(inputs.acceleration)
    data = table.as_data()
    observed = Observed.of(table)
    observed.record(found)
    if (fit := attempt(life.fit, data, inputs.model)) is not None:
        life_results.record(case, found, fit)
    found.charts["probability"] = life_data.probability_plot(case, observed, inputs.model, fit, None, inputs.fraction)
    if inputs.confidence is None:
        life_results.summarise(case, found, fit)
        life_results.conclude_with_the_estimate(case, found, scope)
        return
    bound = bounds.choose(case, data, inputs.confidence, float(table.times.max()))
    fit = fit if isinstance(bound, Fitted) else None
    found.notes["method"] = "fitted" if isinstance(bound, Fitted) else "Weibayes"
    life_results.conclude(case, bound, found, scope)
    life_results.summarise(case, found, fit)
    found.tables["b_lives"] = life_results.b_lives(case, fit, bound)
    model = inputs.model if isinstance(bound, Fitted) else "Weibull"
    found.charts["probability"] = life_data.probability_plot(
        case, observed, model, fit, bound.reliability, inputs.fraction
    )
    if inputs.mission_time is not None and over_time:
        found.charts["reliability"] = life_data.over_time(case, observed, model, fit, bound.reliability, bound.how)
    if inputs.mission_time is not None:
        observed.caution(found, inputs.mission_time, inputs.mission_time, float(found.results["lcb"]))
    as_tested = Observed.of(tested)
    as_tested.caution_about_units(case, found, inputs.mission_time)
    _caution_about_method(case, bound, found)
    if isinstance(bound, Fitted):
        comparison.add(case, bound, found)
    mission = f"at {case.amount(inputs.mission_time or 0)}{IN_USE if inputs.acceleration else ''}"
    found.description = {
        "Requirement": reliability.requirement(inputs.mission_time and inputs.required, mission, bound.confidence),
        "Test data": as_tested.in_words(case, "test time" if inputs.acceleration else "time"),
        "Method": life_data.weibayes_method(bound.shape)
        if isinstance(bound, Weibayes)
        else f"{inputs.model} distribution, fitted by maximum likelihood. {words.METHODS[inputs.method]}",
    }


def _caution_about_method(case: Case[Inputs, Any], bound: Fitted | Weibayes, found: Findings) -> None:
    if isinstance(bound, Weibayes):
        found.caution(
            "weibayes_used",
            "the shape cannot be estimated from these data, so the result uses the Weibayes method and depends on the "
            f"assumed shape of {display.plain(bound.shape)}.",
        )
        plausibility.steep_shape(found, bound.shape)
    elif bound.data.failures < cautions.FEW_FOR_LIKELIHOOD_RATIO:
        found.add({"lr": cautions.LIKELIHOOD_RATIO, "fisher": cautions.FISHER}.get(case.inputs.method))
