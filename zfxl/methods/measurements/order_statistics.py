"""Limits that rest on the order of the values, and assume little or nothing about their distribution."""

import math

import numpy as np

from zfxl.methods import passfail, plans, roots, tolerances
from zfxl.methods.measurements.sample import Sample
from zfxl.methods.numerics import bdtrc, expit
from zfxl.methods.refusal import Refusal

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(96)
# The integrand has the factor e^−s, which is 3e-20 here.
_FARTHEST = 45.0
# As log odds: about the smallest proportion that still changes a double when it is taken from 1.
_LEAST = -35.0


def nonparametric_limit(sample: Sample, reliability: float, confidence: float, sign: int) -> float:
    """The r-th value from the end, for the largest r with P[Binomial(n, 1 − R) ≥ r] ≥ γ."""
    if not (rank := _rank(sample.size, reliability, confidence)):
        raise Refusal(
            "values",
            f"a nonparametric limit for this proportion and confidence level needs at least "
            f"{plans.units_needed(reliability, confidence):,} values, and there are only {sample.size:,}. Measure more "
            "units, or use another model.",
            id="too_few_values",
        )
    return float(sample.values[-rank if sign > 0 else rank - 1])


def counted_share(sample: Sample, limit: float, confidence: float, sign: int) -> float:
    outside = np.count_nonzero(sample.values > limit if sign > 0 else sample.values < limit)
    return passfail.lower_bound(sample.size, int(outside), confidence)


def hanson_koopmans_limit(sample: Sample, reliability: float, confidence: float, sign: int) -> float:
    """largest × (smallest/largest)^k. Where k would be below 1, the nonparametric limit exists and is used."""
    _need_a_lower_limit(sign)
    if _rank(sample.size, reliability, confidence):
        return nonparametric_limit(sample, reliability, confidence, sign)

    def excess_risk(log_k: float) -> float:
        return _risk(sample.size, 1 - reliability, math.exp(log_k)) - (1 - confidence)

    k = math.exp(roots.decreasing_root(excess_risk, 0.0, tolerances.BRACKET_STEP))
    return float(sample.values[-1] * (sample.values[0] / sample.values[-1]) ** k)


def hanson_koopmans_share(sample: Sample, limit: float, confidence: float, sign: int) -> float:
    _need_a_lower_limit(sign)
    smallest, largest = sample.values[0], sample.values[-1]
    if limit >= smallest:
        return counted_share(sample, limit, confidence, sign)
    k = math.log(limit / largest) / math.log(smallest / largest)

    def excess_risk(log_odds: float) -> float:
        return _risk(sample.size, float(expit(log_odds)), k) - (1 - confidence)

    if excess_risk(_LEAST) <= 0:
        log_odds = _LEAST
    else:
        log_odds = roots.bracketed_root(excess_risk, _LEAST, -_LEAST, tolerances.ROOT)
    return float(expit(-log_odds))


def _risk(n: int, outside: float, k: float) -> float:
    """1 − γ = ∫ n·uⁿ⁻¹·[1 − (p/u)^(1/k)]ⁿ⁻¹ du from p to 1, with u = e^(−s/n)."""
    log_outside = math.log(outside)
    end = min(-n * log_outside, _FARTHEST)
    s = end * (_NODES + 1) / 2
    below = -np.expm1((log_outside + s / n) / k)
    return float(end / 2 * _WEIGHTS.dot(np.exp(-s) * below ** (n - 1)))


def _rank(n: int, reliability: float, confidence: float) -> int:
    """0 if the sample is too small."""
    too_far = roots.smallest_integer(lambda rank: bdtrc(rank - 1, n, 1 - reliability) < confidence, 1, n)
    return n if too_far is None else too_far - 1


def _need_a_lower_limit(sign: int) -> None:
    if sign > 0:
        raise Refusal(
            "side",
            "the Hanson–Koopmans model gives only a lower limit. Use another model for an upper limit.",
            id="unsupported_combination",
        )
