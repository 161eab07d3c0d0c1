"""How many units to measure, against how many pass/fail trials. It needs no value."""

from dataclasses import dataclass, replace
from typing import Annotated

from zfxl.analyses.core import display, running
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.fields import Field
from zfxl.analyses.core.findings import Findings, Plan, Table
from zfxl.analyses.measurements import words
from zfxl.analyses.measurements.inputs import CONFIDENCE, REQUIRED, Lower, Upper, Values
from zfxl.methods import checks, measurements, plans
from zfxl.methods.measurements.normality import FEWEST
from zfxl.methods.measurements.sample import GAUSSIAN


@dataclass(frozen=True)
class Goal:
    good: Annotated[
        float, Field("Expected true proportion conforming", checks.PROBABILITY, "For a good product, such as 99.9%.")
    ]
    pass_chance: Annotated[
        float,
        Field("Required probability of passing", checks.PROBABILITY, "For that product. 90% is usual.", default=0.9),
    ]
    required: Annotated[float, replace(REQUIRED, need="result", hint="")]
    confidence: Annotated[float, CONFIDENCE]
    lower_limit: Lower
    upper_limit: Upper


def plan(case: Case[Goal, Values], found: Findings) -> str:
    goal = case.inputs
    two_sided = goal.lower_limit is not None and goal.upper_limit is not None
    units = measurements.units_needed(
        goal.required, goal.confidence, good=goal.good, pass_chance=goal.pass_chance, sides=2 if two_sided else 1
    )
    trials = plans.units_needed(goal.required, goal.confidence)
    risks = {"producer_risk": 1 - goal.pass_chance, "consumer_risk": 1 - goal.confidence}
    as_sure = attempt(plans.two_risk_plan, goal.good, goal.required, **risks)
    found.record(units_needed=units, trials_needed=trials)
    rows = (
        ("By measurement", display.plain(units)),
        ("By pass/fail trials, with no failures allowed", display.plain(trials)),
        (
            "By pass/fail trials, with the same probability of passing",
            display.plain(as_sure.units) if as_sure else display.ABSENT,
        ),
    )
    found.tables["plan"] = Table("Sample size needed", rows, chosen=0)
    if case.table is None:
        found.plan = _for_approval(case, max(units, FEWEST), trials)
    return (
        f"Measure {display.counted(units, 'unit')}. A product that is {display.percent(goal.good)} conforming then "
        f"has a {display.percent(goal.pass_chance)} probability of demonstrating {display.percent(goal.required)} with "
        f"{display.percent(goal.confidence)} confidence, against "
        + ("two limits, if it is centred between them." if two_sided else "one limit.")
        + (f" Measure at least {FEWEST}, so that normality can be tested." if units < FEWEST else "")
    )


def _for_approval(case: Case[Goal, Values], units: int, trials: int) -> Plan | None:
    """There is no sample size for the Weibull and Hanson–Koopmans limits."""
    goal, inputs = case.inputs, running.case_of(case.analysis, case.given).inputs
    is_counted = inputs.chosen == "nonparametric"
    if not inputs.limits or not (is_counted or inputs.chosen in GAUSSIAN):
        return None
    size = display.counted(trials if is_counted else units, "unit")
    wanted = f"{display.percent(goal.required)} of units are {inputs.in_words(case.unit)}"
    acceptance = words.ALL_CONFORM if is_counted else words.WITHIN_THE_SPECIFICATION
    return Plan(
        f"Test plan: measure {size}",
        f"To demonstrate with {display.percent(goal.confidence)} confidence that {wanted}, measure {size}.",
        {
            "Requirement": inputs.stated(inputs.in_words(case.unit)),
            "Acceptance": acceptance + ("" if inputs.required_ppk is None else words.PPK_TOO),
            "Method": words.METHODS[inputs.chosen],
        },
        sample_size=trials if is_counted else units,
    )
