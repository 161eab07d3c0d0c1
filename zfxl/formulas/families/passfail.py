"""Pass/fail tests"""

from typing import Annotated, get_args

import numpy as np

from zfxl.formulas.arguments import Confidence, Failures, Floor, choice, column, number
from zfxl.formulas.catalogue import Cautioned, formula
from zfxl.methods import cautions, checks, passfail
from zfxl.methods.checks import Floats

TrialCount = Annotated[float, number("Number of trials, including those that failed.")]
FailureCount = Annotated[float, number("Number of trials that failed.")]
Trials = Annotated[Floats, column("Number of trials of each element, including those that failed.")]


@formula("30,1,0.95")
def ZF_LCB_BINOM(
    trials: TrialCount, failures: FailureCount, confidence: Confidence, floor: Floor = 0.0
) -> Cautioned[float]:
    """Exact binomial (Clopper-Pearson) lower confidence bound on reliability, from pass/fail trials."""
    return Cautioned(passfail.lower_bound(trials, failures, confidence, floor=floor), cautions.FLOOR if floor else None)


@formula("30,1,0.95")
def ZF_UCB_BINOM(trials: TrialCount, failures: FailureCount, confidence: Confidence) -> float:
    """Exact binomial (Clopper-Pearson) upper confidence bound on reliability, from pass/fail trials."""
    return passfail.upper_bound(trials, failures, confidence)


@formula("{35;100;60},{0;3;1},0.9")
def ZF_LCB_SERIES(
    trials: Trials,
    failures: Failures,
    confidence: Confidence,
    floor: Floor = 0.0,
    bracket: Annotated[
        passfail.Bracket,
        choice(
            "Which end of the bracket around the bound to return: lower (the value to report) or upper. Default lower."
        ),
    ] = "lower",
) -> Cautioned[float]:
    """Lower confidence bound on the reliability of a series system, from pass/fail trials of its elements."""
    bound = passfail.series_lower_bound(trials, failures, confidence, floor=floor, bracket=bracket)
    upper = checks.choice("bracket", bracket, get_args(passfail.Bracket)) == "upper"
    return Cautioned(
        bound, cautions.UPPER_BRACKET if upper and bool(np.any(failures)) else None, cautions.FLOOR if floor else None
    )


@formula("{35;100;60},{0;3;1},0.85,0.9")
def ZF_ACCEPT(
    trials: Trials,
    failures: Failures,
    required: Annotated[float, number("Required system reliability, such as 90%.")],
    confidence: Confidence,
    rule: Annotated[
        passfail.Rule, choice("Acceptance rule: distrust for development, or trust for production. Default distrust.")
    ] = "distrust",
    floor: Floor = 0.0,
) -> Cautioned[bool]:
    """Returns TRUE if a series system is accepted.

    The rule distrust compares the system's lower confidence bound with the requirement. The rule trust compares each
    element's upper confidence bound with it.
    """
    accepted = passfail.accepts(trials, failures, required, confidence, rule=rule, floor=floor)
    trusting = checks.choice("rule", rule, get_args(passfail.Rule)) == "trust"
    return Cautioned(accepted, cautions.TRUST if trusting else None, cautions.FLOOR if floor else None)
