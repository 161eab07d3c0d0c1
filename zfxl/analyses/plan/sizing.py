"""Solves for whichever of the sample size and the duration is blank. With both, says whether the test is enough."""

import math

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop, attempt
from zfxl.analyses.core.findings import TEST_PLAN, TOO_SMALL, Findings, Plan
from zfxl.analyses.plan import options, words
from zfxl.analyses.plan.design import Design
from zfxl.analyses.plan.inputs import Inputs
from zfxl.analyses.shared import plausibility, reliability
from zfxl.common.messages import Error, ToDo
from zfxl.methods import stress_cautions
from zfxl.methods.demonstration import Demonstration

#: Relative. Multiplying by the acceleration factor may leave a rounding error.
_SAME_TIME = 1e-12


def example_left(case: Case[Inputs, None]) -> str:
    return "the inputs" if all(map(case.is_example, ("required", "mission_time", "units", "test_time"))) else ""


def analyse(case: Case[Inputs, None], found: Findings) -> None:
    inputs, design = case.inputs, _design(case)
    if design is None:
        return
    failures, units, duration = design.failures, inputs.units, inputs.test_time
    if units is None and duration is None:
        duration = design.test.t / design.acceleration
    units_needed = None if duration is None else design.units_needed(duration, failures)
    time_needed = None if units is None else design.duration_needed(units, failures)
    found.record(units_needed=units_needed, time_needed=time_needed)
    for_units = "per unit" if units_needed is None else f"for {display.counted(units or 0, 'unit')}"
    found.summarise(
        {
            "Sample size needed": display.if_any(display.plain, units_needed),
            case.labelled(f"Test duration needed {for_units}"): display.if_any(display.up, time_needed),
        }
    )
    planned_units = units or units_needed or 0
    planned_duration = duration or display.rounded_up(time_needed or 0)
    _conclude(case, design, found, units_needed or planned_units, planned_duration)
    options.add(case, design, found, planned_units, planned_duration)
    _describe(case, design, found, planned_units, planned_duration)
    found.title = f"Test plan: {_size(case, planned_units, planned_duration)}, {display.allowing(failures)}"
    found.notes["record"] = _where_to_record(case, design)
    judged = {} if design.test.replaced else {"Result": words.JUDGED_IN_A_PROGRAMME}
    found.plan = Plan(
        found.title,
        found.statement,
        found.description | judged,
        summary=found.summary,
        chart="trade",
        is_sufficient=found.verdict != "FAIL",
    )
    if inputs.test_time is not None:
        plausibility.duration(case, found, inputs.test_time)
        plausibility.ratio(case, found, design.test.t, inputs.test_time, "mission time")
    plausibility.steep_shape(found, inputs.shape)
    found.add(stress_cautions.size(design.acceleration))
    if blank := [case.title(name) for name in ("units", "test_time") if getattr(inputs, name) is None]:
        raise Stop(
            ToDo(
                "plan_incomplete",
                f"to complete the plan, fill in {display.listed(blank)} with the values you will use.",
            )
        )


def _size(case: Case[Inputs, None], units: float, duration: float) -> str:
    return f"{display.counted(units, 'unit')} for {case.amount(display.about(duration, 12))} each"


def _where_to_record(case: Case[Inputs, None], design: Design) -> str:
    """Another template's bound may be lower, and would then fail a test that met this plan."""
    if not design.test.replaced:
        return words.RECORD_IN_A_PROGRAMME
    return words.RECORD_AS_MTBF.format(mtbf=case.amount(display.down(design.test.mtbf / design.acceleration, 6)))


def _design(case: Case[Inputs, None]) -> Design | None:
    inputs, replaced = case.inputs, case.inputs.replaced == "yes"
    if inputs.required is None or inputs.mission_time is None or inputs.confidence is None or inputs.failures is None:
        return None
    if replaced and inputs.shape not in (1, None):
        raise Stop(
            Error(
                "replacement_needs_constant_rate",
                f"Replacing failed units requires a constant failure rate. Type 1 in {case.title('shape')}, or answer "
                "no.",
            )
        )
    if not replaced and inputs.units is not None and inputs.units <= inputs.failures:
        raise Stop(
            Error(
                "every_unit_may_fail", "Every unit would be allowed to fail. Allow fewer failures, or test more units."
            )
        )
    factor = inputs.acceleration or 1.0
    if inputs.test_time is None:
        lasts_one_mission = inputs.units is None
    else:
        lasts_one_mission = math.isclose(inputs.test_time * factor, inputs.mission_time, rel_tol=_SAME_TIME)
    if inputs.shape is None and (replaced or not lasts_one_mission):
        raise Stop(ToDo("shape_missing", f"fill in {case.title('shape')}. {words.WHY_SHAPE}"))
    test = Demonstration(inputs.required, inputs.mission_time, inputs.confidence, inputs.shape or 1.0, replaced)
    return Design(test, inputs.failures, factor, inputs.shape is not None)


def _conclude(case: Case[Inputs, None], design: Design, found: Findings, units: float, duration: float) -> None:
    test, available = design.test, case.inputs.units
    is_complete = available is not None and case.inputs.test_time is not None
    conditions = display.allowing(design.failures)
    if test.replaced:
        conditions += " and with failed units replaced"
    if design.acceleration != 1:
        conditions += f", assuming an acceleration factor of {display.plain(design.acceleration)}"
    planned = f" The planned sample size is {display.plain(available or 0)}." if is_complete else ""
    found.conclude(
        f"{reliability.to_demonstrate(test.reliability, test.confidence, case.amount(test.t))} (one-sided), test "
        f"{display.counted(units, 'unit')} for {case.amount(display.about(duration, 12))} each, {conditions}.{planned}",
        (available or 0) >= units if is_complete else None,
        (TEST_PLAN, TOO_SMALL),
    )


def _describe(case: Case[Inputs, None], design: Design, found: Findings, units: float, duration: float) -> None:
    test = design.test
    risk, chance = (
        attempt(design.pass_probability, truth, units, duration, design.failures)
        for truth in (test.reliability, design.good)
    )
    found.summarise(
        {
            "Confidence level achieved": None if risk is None else display.percent_down(1 - risk, 2),
            f"Pass probability if reliability is {display.percent(design.good)}": display.if_any(
                lambda value: display.percent_down(value, 1), chance
            ),
        }
    )
    if test.replaced:
        method = "Chi-square (exponential) demonstration plan, for a constant failure rate."
    elif design.has_shape:
        method = (
            f"Parametric binomial demonstration plan, with a known Weibull shape (β) of {display.plain(test.shape)}."
        )
    else:
        method = "Binomial demonstration plan. Each unit is tested for one mission, so no life distribution is assumed."
    found.description = {
        "Requirement": reliability.requirement(test.reliability, f"at {case.amount(test.t)}", test.confidence),
        "Planned test": f"{_size(case, units, duration)}. Failed "
        f"units are {'replaced' if test.replaced else 'not replaced'}.",
        "Acceptance": f"The test passes if it ends {display.allowing(design.failures)}.",
        "Method": f"{method} {words.CITATION}",
    }
    if design.acceleration != 1:
        factor = f"an acceleration factor of {display.plain(design.acceleration)}"
        found.description["Acceleration"] = reliability.assumed(factor)
