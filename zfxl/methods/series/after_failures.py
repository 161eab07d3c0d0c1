"""The exponent c of each series bound when components have had dᵢ failures. This extension is zfxl's own.

With G(d) a sum of d unit exponentials, and Δ(d) the γ-quantile of G(d + 1):

    lfg             the γ-quantile of Σ aᵢG(dᵢ) + E·max aᵢ, the exact form of Fay and Feuer's gamma bound
    imp1            the γ-quantile of Σ aᵢG(dᵢ + 1)
    imp2a, imp2b    Σ aᵢΔ(dᵢ), each at the level γᵢ that it would have had with no failure

Weights are given as in `exponents`.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from zfxl.methods import tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import gammainccinv, gammaincinv
from zfxl.methods.series import exponential_sum
from zfxl.methods.series.exponents import Method, log_odds_against

#: A smaller risk is close to underflow, so scipy cannot be asked for its quantile.
_LOG_SMALLEST_RISK = -tolerances.MAX_BARE_EXPONENT


class Failures(NamedTuple):
    """Each component's count, and ln aᵢ as it would have been with none."""

    counts: Floats
    log_planned_weights: Floats


def lfg(log_weights: Floats, failures: Failures, confidence: float) -> Floats:
    failed = failures.counts > 0
    repeats = np.append(failures.counts[failed], 1)
    rows = np.exp(log_weights[:, failed])
    return np.array([exponential_sum.quantile(np.append(weights, 1), confidence, repeats) for weights in rows])


def imp1(log_weights: Floats, failures: Failures, confidence: float) -> Floats:
    repeats = failures.counts + 1
    return np.array([exponential_sum.quantile(weights, confidence, repeats) for weights in np.exp(log_weights)])


def imp2a(log_weights: Floats, failures: Failures, confidence: float) -> Floats:
    log_level = math.log(confidence) / failures.counts.size
    log_odds = np.full(failures.counts.size, math.log(-math.expm1(log_level)) - log_level)
    exponent: Floats = np.exp(log_weights).dot(_limits(failures.counts, log_odds))
    return exponent


def imp2b(log_weights: Floats, failures: Failures, confidence: float) -> Floats:
    exponent: Floats = imp2b_parts(log_weights, failures, confidence).sum(axis=1)
    return exponent


def imp2b_parts(log_weights: Floats, failures: Failures, confidence: float) -> Floats:
    planned = np.atleast_2d(failures.log_planned_weights)
    log_odds = log_odds_against(planned - planned.max(axis=1, keepdims=True), confidence)
    parts: Floats = np.exp(log_weights) * _limits(failures.counts, log_odds)
    return parts


def _limits(counts: Floats, log_odds: Floats) -> Floats:
    """Δ(dᵢ) at the levels with these odds against."""
    limits: Floats = np.logaddexp(0, -log_odds)
    failed = counts > 0
    order, odds, minus_log_risk = counts[failed] + 1, log_odds[..., failed], limits[..., failed]
    usual = np.where(
        odds < 0, gammainccinv(order, np.exp(-minus_log_risk)), gammaincinv(order, -np.expm1(-minus_log_risk))
    )
    # Past the smallest number, Laurent and Massart's upper bound on a gamma quantile.
    extreme = order + np.sqrt(2 * order * minus_log_risk) + minus_log_risk
    limits[..., failed] = np.where(-minus_log_risk < _LOG_SMALLEST_RISK, extreme, usual)
    return limits


EXPONENTS: dict[Method, Callable[[Floats, Failures, float], Floats]] = {
    "lfg": lfg,
    "imp1": imp1,
    "imp2a": imp2a,
    "imp2b": imp2b,
}
