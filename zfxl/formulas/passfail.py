"""Pass/fail tests"""

from typing import Annotated, get_args

import numpy as np

from zfxl.formulas.arguments import Confidence, Failures, Floor, choice, column, number
from zfxl.formulas.catalogue import Cautioned, formula
from zfxl.methods import cautions, checks, passfail
from zfxl.methods.checks import Floats

TrialCount = Annotated[float, number("Trials made, failed ones included.")]
FailureCount = Annotated[float, number("Trials that failed.")]
Trials = Annotated[Floats, column("Trials of each element, failed ones included.")]


@formula("30,1,0.95")
def ZF_LCB_BINOM(
    trials: TrialCount, failures: FailureCount, confidence: Confidence, floor: Floor = 0.0
) -> Cautioned[float]:
    """Clopper-Pearson lower bound on reliability, from pass/fail trials."""
    return Cautioned(passfail.lower_bound(trials, failures, confidence, floor=floor), floor and cautions.FLOOR)


@formula("30,1,0.95")
def ZF_UCB_BINOM(trials: TrialCount, failures: FailureCount, confidence: Confidence) -> float:
    """Clopper-Pearson upper bound on reliability, from pass/fail trials."""
    return passfail.upper_bound(trials, failures, confidence)


@formula("{35;100;60},{0;3;1},0.9")
def ZF_LCB_SERIES(
    trials: Trials,
    failures: Failures,
    confidence: Confidence,
    floor: Floor = 0.0,
    bracket: Annotated[passfail.Bracket, choice("lower, the one to report, or upper. Default lower.")] = "lower",
) -> Cautioned[float]:
    """Lower bound on series-system reliability, from pass/fail trials of its elements."""
    bound = passfail.series_lower_bound(trials, failures, confidence, floor=floor, bracket=bracket)
    upper = checks.choice("bracket", bracket, get_args(passfail.Bracket)) == "upper"
    return Cautioned(bound, upper and bool(np.any(failures)) and cautions.UPPER_BRACKET, floor and cautions.FLOOR)


@formula("{35;100;60},{0;3;1},0.85,0.9")
def ZF_ACCEPT(
    trials: Trials,
    failures: Failures,
    required: Annotated[float, number("The system's required reliability, such as 90%.")],
    confidence: Confidence,
    rule: Annotated[
        passfail.Rule, choice("distrust for development, or trust for production. Default distrust.")
    ] = "distrust",
    floor: Floor = 0.0,
) -> Cautioned[bool]:
    """TRUE if a series system's lower bound (distrust), or each element's upper bound (trust), is as required."""
    accepted = passfail.accepts(trials, failures, required, confidence, rule=rule, floor=floor)
    trusting = checks.choice("rule", rule, get_args(passfail.Rule)) == "trust"
    return Cautioned(accepted, trusting and cautions.TRUST, floor and cautions.FLOOR)
