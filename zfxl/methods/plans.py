"""Demonstration test plans in which failed units are not replaced.

The floor rule is from Tsarev and Tsarev, Advanced Engineering Research 2023, 23(1), pp. 26–33.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import binomial, checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.curves import each
from zfxl.methods.numerics import betainc
from zfxl.methods.refusal import Refusal, shown

__all__ = [
    "RiskPlan",
    "pass_probability",
    "time_needed",
    "two_risk_plan",
    "units_for_mean_life",
    "units_needed",
    "units_needed_bayes",
]

_PRIOR = checks.Domain(1e-9, 1e12, "is not a prior parameter from 1e-9 to 1e12. Type a positive number such as 1.")
#: The search with fractional units only gives a start to the exact one. It must not start too high, so its risk has
#: these allowances, which are well above the error of its root in ln successes and the rounding of 1 − p.
_START_TOLERANCE, _RELATIVE_ALLOWANCE, _ABSOLUTE_ALLOWANCE = 1e-12, 1e-6, 1e-15
#: e^60 is 1e26 units, far more than any plan may have. The cap keeps the search for a bracket from overflowing.
_MAX_LOG_SUCCESSES = 60


@dataclass(frozen=True)
class RiskPlan:
    """Test `units`, and accept with up to `failures`. The risks are those achieved."""

    units: int
    failures: int
    producer_risk: float
    consumer_risk: float


def units_needed(
    reliability: float,
    confidence: float,
    *,
    failures: float = 0,
    floor: float = 0.0,
    life_ratio: float | None = None,
    shape: float | None = None,
) -> int:
    """The fewest trials that a product of this reliability passes with a probability of at most 1 − confidence.

    The test passes with up to `failures` failures. `life_ratio` is test time ÷ mission time, and needs the Weibull
    `shape`. `floor` is a proportion of missions that cannot fail and that the trials leave out.

    >>> units_needed(0.9, 0.95)
    29
    >>> units_needed(0.95, 0.95, failures=1)
    93
    """
    reliability = checks.PROBABILITY.scalar("reliability", reliability)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    allowed = int(checks.ALLOWED_FAILURES.scalar("failures", failures))
    floor = checks.FRACTION.scalar("floor", floor)
    if shape is not None:
        shape = checks.SHAPE.scalar("shape", shape)
    if life_ratio is not None:
        log_reliability = _log_reliability_on_test(reliability, life_ratio, shape, floor)
    elif floor >= reliability:
        return 0
    else:
        log_reliability = (
            math.log((reliability - floor) / (1 - floor))
            if reliability < 0.5 + floor / 2
            else math.log1p((reliability - 1) / (1 - floor))
        )
    return _fewest_to_demonstrate(log_reliability, confidence, allowed, "reliability")


def _fewest_to_demonstrate(log_reliability: float, confidence: float, allowed: int, argument: str) -> int:
    units = roots.smallest_integer(
        lambda n: binomial.demonstrates(n, allowed, log_reliability, confidence), allowed + 1, checks.MAX_PLAN_UNITS
    )
    return _within_limit(units, argument)


def _log_reliability_on_test(reliability: float, life_ratio: float, shape: float | None, floor: float) -> float:
    life_ratio = checks.POSITIVE.scalar("life_ratio", life_ratio)
    if shape is None:
        raise Refusal(
            "shape", "life_ratio requires the Weibull shape. Type the shape, or omit life_ratio.", id="missing_argument"
        )
    if floor:
        raise Refusal(
            "floor", "floor cannot be combined with life_ratio. Omit one of them.", id="unsupported_combination"
        )
    return math.log(reliability) * math.exp(min(shape * math.log(life_ratio), tolerances.MAX_EXPONENT))


def units_for_mean_life(
    mean_life: float, confidence: float, *, test_time: float, shape: float, failures: float = 0
) -> int:
    """The sample size that demonstrates a Weibull mean life in `test_time` per unit. The scale is mean/Γ(1 + 1/shape).

    >>> units_for_mean_life(75, 0.95, test_time=60, shape=1.5)
    5
    """
    mean_life, test_time = (
        checks.POSITIVE.scalar("mean_life", mean_life),
        checks.POSITIVE.scalar("test_time", test_time),
    )
    confidence, shape = checks.PROBABILITY.scalar("confidence", confidence), checks.SHAPE.scalar("shape", shape)
    allowed = int(checks.ALLOWED_FAILURES.scalar("failures", failures))
    log_age = math.log(test_time) - math.log(mean_life) + math.lgamma(1 + 1 / shape)
    return _fewest_to_demonstrate(
        -math.exp(min(shape * log_age, tolerances.MAX_EXPONENT)), confidence, allowed, "mean_life"
    )


def time_needed(
    reliability: float, confidence: float, *, units: float, t: float, shape: float, failures: float = 0
) -> float:
    """How long each of `units` must be tested to demonstrate `reliability` at `t`, for a known Weibull shape.

    >>> round(time_needed(0.9, 0.95, units=20, t=100, shape=1.5), 1)
    126.4
    """
    reliability = checks.PROBABILITY.scalar("reliability", reliability)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    units, t = checks.POSITIVE_COUNT.scalar("units", units), checks.POSITIVE.scalar("t", t)
    shape, failures = checks.SHAPE.scalar("shape", shape), checks.ALLOWED_FAILURES.scalar("failures", failures)
    if failures >= units:
        raise Refusal(
            "failures",
            f"{shown(failures)} would allow every unit to fail. Allow fewer failures, or test more units.",
            id="every_failure_allowed",
        )
    hazard = -binomial.log_lower_limit(units - failures, failures + 1, confidence)
    log_ratio = math.log(hazard / -math.log(reliability)) / shape if hazard else -math.inf
    return checks.from_log("t", math.log(t) + log_ratio, "test time") * roots.MARGIN


def pass_probability(reliability: ArrayLike, trials: float, *, failures: float = 0) -> float | Floats:
    """The probability that a product of this true reliability has at most `failures` in `trials`: the OC curve.

    >>> round(pass_probability(0.99, 93, failures=1), 4)
    0.7616
    """
    points = checks.points("reliability", reliability, checks.FRACTION)
    trials, failures = checks.POSITIVE_COUNT.scalar("trials", trials), checks.COUNT.scalar("failures", failures)
    checks.not_above("failures", np.array(failures), "trials", np.array(trials))
    return each(points, lambda r: binomial.pass_probability(trials, failures, math.log(r) if r else -math.inf))


def two_risk_plan(good: float, bad: float, *, producer_risk: float, consumer_risk: float) -> RiskPlan:
    """The smallest plan that rejects `good` reliability, and accepts `bad`, with at most the stated risks.

    >>> plan = two_risk_plan(0.95, 0.9, producer_risk=0.2, consumer_risk=0.1)
    >>> plan.units, plan.failures
    (128, 8)
    """
    good, bad = checks.PROBABILITY.scalar("good", good), checks.PROBABILITY.scalar("bad", bad)
    producer_risk = checks.PROBABILITY.scalar("producer_risk", producer_risk)
    consumer_risk = checks.PROBABILITY.scalar("consumer_risk", consumer_risk)
    check_separable(good, bad)

    def fits_with_fractional_units(allowed: int) -> bool:
        def excess(log_successes: float) -> float:
            return float(betainc(math.exp(min(log_successes, _MAX_LOG_SUCCESSES)), allowed + 1, bad)) - consumer_risk

        start = math.log((allowed + 1) * bad / (1 - bad))
        successes = math.exp(roots.decreasing_root(excess, start, tolerances.BRACKET_STEP, _START_TOLERANCE))
        allowed_risk = producer_risk * (1 + _RELATIVE_ALLOWANCE) + _ABSOLUTE_ALLOWANCE
        return bool(1 - betainc(successes, allowed + 1, good) <= allowed_risk)

    # Whether a whole number of units fits is not monotone in the failures allowed; with fractional units it is.
    allowed = roots.smallest_integer(fits_with_fractional_units, 0, checks.MAX_PLAN_FAILURES)
    units = 0
    while allowed is not None:
        units = _fewest_units(allowed, math.log(bad), consumer_risk, max(units, allowed + 1))
        enough = _fewest_failures(units, math.log(good), producer_risk, allowed)
        if enough == allowed:
            risks = (
                binomial.fail_probability(units, allowed, math.log(good)),
                binomial.pass_probability(units, allowed, math.log(bad)),
            )
            return RiskPlan(units, allowed, *risks)
        allowed = enough
    raise too_close()


def _fewest_units(allowed: int, log_reliability: float, risk: float, start: int) -> int:
    def suffices(n: int) -> bool:
        return binomial.at_most(binomial.pass_probability(n, allowed, log_reliability), risk, n)

    return _within_limit(roots.smallest_integer(suffices, start, checks.MAX_PLAN_UNITS), "bad")


def _fewest_failures(units: int, log_reliability: float, risk: float, start: int) -> int | None:
    def suffices(allowed: int) -> bool:
        return binomial.at_most(binomial.fail_probability(units, allowed, log_reliability), risk, units)

    return roots.smallest_integer(suffices, start, checks.MAX_PLAN_FAILURES)


def check_separable(good: float, bad: float) -> None:
    if good <= bad:
        raise Refusal(
            "good",
            f"{shown(good)} is not above bad, {shown(bad)}, so no test can distinguish them. Type the higher value, "
            "which should be accepted, as good. Type the lower value, which should be rejected, as bad.",
            id="not_separable",
        )


def too_close() -> Refusal:
    return Refusal(
        "good",
        f"it is so close to bad that the plan would exceed the limit of {checks.MAX_PLAN_FAILURES:,} allowed "
        "failures. Move good and bad further apart, or accept larger risks.",
        id="too_close",
    )


def units_needed_bayes(
    reliability: float, confidence: float, *, prior_a: float, prior_b: float, failures: float = 0
) -> int:
    """The fewest trials after which, with `failures` among them, the posterior puts `confidence` above `reliability`.

    The prior on reliability is Beta(prior_a, prior_b).

    >>> units_needed_bayes(0.9, 0.8, prior_a=8, prior_b=1, failures=1)
    21
    """
    reliability = checks.PROBABILITY.scalar("reliability", reliability)
    risk = binomial.complement(checks.PROBABILITY.scalar("confidence", confidence))
    prior_a, prior_b = _PRIOR.scalar("prior_a", prior_a), _PRIOR.scalar("prior_b", prior_b)
    allowed = int(checks.ALLOWED_FAILURES.scalar("failures", failures))

    def suffices(n: int) -> bool:
        return binomial.at_most(float(betainc(prior_a + (n - allowed), prior_b + allowed, reliability)), risk, n)

    return _within_limit(roots.smallest_integer(suffices, allowed, checks.MAX_PLAN_UNITS), "reliability")


def _within_limit(units: int | None, argument: str) -> int:
    if units is None:
        raise checks.too_many_units(argument)
    return units
