"""The binomial chance of passing a test, and the one rule for whether it is small enough."""

import math
from decimal import Decimal

from scipy.special import betainc, betaincc


def complement(probability: float) -> float:
    """1 − probability, for the decimal that was typed: 1 − 0.9 is 0.1, not 0.09999999999999998."""
    return float(1 - Decimal(repr(float(probability))))


def pass_chance(trials: float, failures: float, unreliability: float) -> float:
    """The chance of at most `failures` in `trials`."""
    if failures >= trials or unreliability <= 0:
        return 1.0
    if unreliability >= 1:
        return 0.0
    if not failures:
        return math.exp(trials * math.log1p(-unreliability))
    return float(betaincc(failures + 1, trials - failures, unreliability))


def fail_chance(trials: float, failures: float, unreliability: float) -> float:
    """The chance of more than `failures` in `trials`, without the cancellation of 1 − `pass_chance`."""
    if failures >= trials:
        return 0.0
    return float(betainc(failures + 1, trials - failures, min(max(unreliability, 0.0), 1.0)))


def at_most(chance: float, risk: float, trials: float) -> bool:
    """chance ≤ risk, where an exact tie such as 0.8⁴ = 1 − 0.5904 is not lost to rounding.

    The allowance is always far less than one trial's worth.
    """
    return chance <= risk * (1 + min(1e-13, 1e-4 / max(trials, 1)))


def demonstrates(trials: float, failures: float, unreliability: float, confidence: float) -> bool:
    """Whether a product this unreliable would pass with a chance of at most 1 − confidence."""
    if confidence < 0.5:
        return at_most(confidence, fail_chance(trials, failures, unreliability), trials)
    return at_most(pass_chance(trials, failures, unreliability), complement(confidence), trials)
