"""The exponent c of each series bound R = exp(−c), from the components' weights aᵢ.

Weights come as logarithms, one row for each time, less the row's largest. Every c is proportional to the weights, so
the caller puts that scale back and nothing here can overflow.
"""

import math
from collections.abc import Callable
from typing import Literal

import numpy as np

from zfxl.methods.checks import Floats
from zfxl.methods.series import exponential_sum

Method = Literal["lfg", "imp1", "imp2a", "imp2b"]

#: Only a guard against an endless loop.
_MAX_NEWTON_ITERATIONS = 100
#: Of a step in ln μ. The convergence is quadratic, so the error after such a step is about 1e-16.
_NEWTON_TOLERANCE = 1e-8


def lfg(log_weights: Floats, confidence: float) -> Floats:
    return np.full(len(log_weights), -math.log1p(-confidence))


def imp1(log_weights: Floats, confidence: float) -> Floats:
    return np.array([exponential_sum.quantile(weights, confidence) for weights in np.exp(log_weights)])


def imp2a(log_weights: Floats, confidence: float) -> Floats:
    log_level = math.log(confidence) / log_weights.shape[1]
    log_risk = math.log(-math.expm1(log_level)) if log_level > -1 else math.log1p(-math.exp(log_level))
    exponent: Floats = -log_risk * np.exp(log_weights).sum(axis=1)
    return exponent


def imp2b(log_weights: Floats, confidence: float) -> Floats:
    exponent: Floats = imp2b_parts(log_weights, confidence).sum(axis=1)
    return exponent


def imp2b_parts(log_weights: Floats, confidence: float) -> Floats:
    """Each component's part of c."""
    parts: Floats = np.exp(log_weights) * np.logaddexp(0, -log_odds_against(log_weights, confidence))
    return parts


def log_odds_against(log_weights: Floats, confidence: float) -> Floats:
    """ln((1 − γᵢ)/γᵢ) = ln(aᵢ/μ) for the optimal levels, where μ solves Σ ln(1 + aᵢ/μ) = −ln γ.

    The sum is convex in ln μ, so Newton's method always converges.
    """
    target = -math.log(confidence)
    log_odds: Floats = log_weights + np.log(target / np.exp(log_weights).sum(axis=1, keepdims=True))
    for _ in range(_MAX_NEWTON_ITERATIONS):
        terms = np.logaddexp(0, log_odds)
        step = (target - terms.sum(axis=1, keepdims=True)) / -np.expm1(-terms).sum(axis=1, keepdims=True)
        log_odds += step
        if np.abs(step).max() < _NEWTON_TOLERANCE:
            return log_odds
    raise ArithmeticError("the IMP-2b split did not converge")


EXPONENTS: dict[Method, Callable[[Floats, float], Floats]] = {"lfg": lfg, "imp1": imp1, "imp2a": imp2a, "imp2b": imp2b}
