"""The binomial probability of passing a test, the one rule for whether it is small enough, and its inverse."""

import math
from decimal import Decimal

from zfxl.methods import roots, tolerances
from zfxl.methods.numerics import betainc, betaincc, betainccinv, betaincinv

#: An allowance for rounding stays below this proportion of 1/trials, the scale of the effect of one more trial.
_MAX_ALLOWANCE_PER_TRIAL = 1e-4
#: Of a root in ln x, so x is found to its last digit.
_LOG_QUANTILE_TOLERANCE = 1e-16


def complement(probability: float) -> float:
    """1 − probability, for the decimal that was typed: 1 − 0.9 is 0.1, not 0.09999999999999998."""
    return float(1 - Decimal(repr(float(probability))))


def pass_probability(trials: float, failures: float, log_reliability: float) -> float:
    """P(at most `failures` in `trials`). A logarithm keeps the digits of a reliability near 0 or near 1."""
    if failures >= trials:
        return 1.0
    if not failures:
        return math.exp(trials * log_reliability)
    # Pass whichever of the reliability and its complement is not close to 1.
    if log_reliability < -1:
        return float(betainc(trials - failures, failures + 1, math.exp(log_reliability)))
    return float(betaincc(failures + 1, trials - failures, -math.expm1(log_reliability)))


def fail_probability(trials: float, failures: float, log_reliability: float) -> float:
    """The probability of more than `failures` in `trials`, without the cancellation of 1 − `pass_probability`."""
    return float(betainc(failures + 1, trials - failures, -math.expm1(log_reliability))) if failures < trials else 0.0


def at_most(probability: float, risk: float, trials: float) -> bool:
    """probability ≤ risk, where an exact tie such as 0.8⁴ = 1 − 0.5904 is not lost to rounding.

    The allowance is always far less than one trial's worth.
    """
    return probability <= risk * (1 + min(tolerances.ROUNDING, _MAX_ALLOWANCE_PER_TRIAL / max(trials, 1)))


def demonstrates(trials: float, failures: float, log_reliability: float, confidence: float) -> bool:
    """Whether a product this reliable would pass with a probability of at most 1 − confidence."""
    if confidence < 0.5:
        return at_most(confidence, fail_probability(trials, failures, log_reliability), trials)
    return at_most(pass_probability(trials, failures, log_reliability), complement(confidence), trials)


def upper_limit(a: float, b: float, confidence: float) -> tuple[float, float]:
    """The `confidence`-quantile p of Beta(a, b), and 1 − p, each to full relative precision."""
    p = float(betaincinv(a, b, confidence))
    mirrored = not p <= 0.5

    def shortfall(x: float) -> float:
        """Falls as x, the smaller of p and 1 − p, rises."""
        if mirrored:
            return float(betaincc(b, a, x)) - confidence if confidence < 0.5 else risk - float(betainc(b, a, x))
        return confidence - float(betainc(a, b, x)) if confidence < 0.5 else float(betaincc(a, b, x)) - risk

    risk = complement(confidence)
    x = float(betainccinv(b, a, confidence) if confidence < 0.5 else betaincinv(b, a, risk)) if mirrored else p
    # The library's inverse can be far out at large counts, so it is only trusted once the forward function agrees.
    if not shortfall(x * (1 - tolerances.ROUNDING)) >= 0 >= shortfall(x * (1 + tolerances.ROUNDING)):
        if shortfall(tolerances.TINY) <= 0:
            x = 0.0
        else:
            low = math.log(tolerances.TINY)
            log_x = roots.bracketed_root(lambda at: shortfall(math.exp(at)), low, 0.0, _LOG_QUANTILE_TOLERANCE)
            x = math.exp(log_x)
    return (1 - x, x) if mirrored else (x, 1 - x)


def log_lower_limit(successes: float, failures: float, confidence: float) -> float:
    """ln of the (1 − confidence)-quantile of Beta(successes, failures); −inf with no successes."""
    p, rest = upper_limit(failures, successes, confidence) if successes > 0 else (1.0, 0.0)
    return math.log1p(-p) if p < 0.5 else math.log(rest) if rest else -math.inf
