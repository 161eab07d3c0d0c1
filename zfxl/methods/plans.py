"""Demonstration test plans in which failed units are not replaced.

The floor rule is from Tsarev and Tsarev, Advanced Engineering Research 2023, 23(1), pp. 26–33.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import binomial, checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.curves import each, exact_in_a_tie
from zfxl.methods.numerics import betainc
from zfxl.methods.refusal import Refusal, shown

__all__ = [
    "RiskPlan",
    "demonstrated_reliability",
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
    """A pass/fail test with a fixed sample size.

    Attributes
    ----------
    units : int
        The sample size.
    failures : int
        The most failures with which the test accepts.
    producer_risk : float
        The achieved probability of rejecting at the higher reliability.
    consumer_risk : float
        The achieved probability of accepting at the lower reliability.
    """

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
    """The smallest sample size that demonstrates a reliability.

    A product of exactly this reliability passes with a probability of at most 1 − confidence.

    Parameters
    ----------
    reliability : float
        The reliability to be demonstrated, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    failures : int, default 0
        The number of failures allowed.
    floor : float, default 0
        The proportion of missions, from 0 to 1, that cannot fail and that the trials leave out.
    life_ratio : float, optional
        The test duration divided by the mission time. It needs `shape`, and cannot be combined with `floor`.
    shape : float, optional
        The known Weibull shape (β), from 0.001 to 1,000.

    Returns
    -------
    int
        The sample size, which is 0 if the floor already meets the requirement.

    Examples
    --------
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


def demonstrated_reliability(
    units: float, failures: float, confidence: float, *, life_ratio: float | None = None, shape: float | None = None
) -> float:
    """The lower confidence bound on mission reliability from a demonstration test: the inverse of `units_needed`.

    Parameters
    ----------
    units : int
        The sample size.
    failures : int
        The number of those units that failed. They were not replaced.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    life_ratio : float, optional
        The test duration divided by the mission time. It needs `shape`.
    shape : float, optional
        The known Weibull shape (β), from 0.001 to 1,000.

    Returns
    -------
    float
        The Clopper–Pearson bound, to the power life_ratio^−shape.

    Examples
    --------
    >>> round(demonstrated_reliability(38, 2, 0.9, life_ratio=1.68, shape=2), 6)
    0.950283
    """
    units, failures = checks.POSITIVE_COUNT.scalar("units", units), checks.COUNT.scalar("failures", failures)
    checks.not_above("failures", np.array(failures), "units", np.array(units))
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    if shape is not None:
        shape = checks.SHAPE.scalar("shape", shape)
    log_missions = 0.0 if life_ratio is None else _log_missions(life_ratio, shape)
    log_on_test = binomial.log_lower_limit(units - failures, failures + 1, confidence)
    log_bound = log_on_test * math.exp(min(-log_missions, tolerances.MAX_EXPONENT))
    return exact_in_a_tie(math.exp(log_bound)) if failures < units else 0.0


def _fewest_to_demonstrate(log_reliability: float, confidence: float, allowed: int, argument: str) -> int:
    units = roots.smallest_integer(
        lambda n: binomial.demonstrates(n, allowed, log_reliability, confidence), allowed + 1, checks.MAX_PLAN_UNITS
    )
    return _within_limit(units, argument)


def _log_reliability_on_test(reliability: float, life_ratio: float, shape: float | None, floor: float) -> float:
    log_missions = _log_missions(life_ratio, shape)
    if floor:
        raise Refusal(
            "floor", "floor cannot be combined with life_ratio. Omit one of them.", id="unsupported_combination"
        )
    return math.log(reliability) * math.exp(min(log_missions, tolerances.MAX_EXPONENT))


def _log_missions(life_ratio: float, shape: float | None) -> float:
    """ln of the number of missions that one unit's test is worth."""
    life_ratio = checks.POSITIVE.scalar("life_ratio", life_ratio)
    if shape is None:
        raise Refusal(
            "shape", "life_ratio requires the Weibull shape. Type the shape, or omit life_ratio.", id="missing_argument"
        )
    return shape * math.log(life_ratio)


def units_for_mean_life(
    mean_life: float, confidence: float, *, test_time: float, shape: float, failures: float = 0
) -> int:
    """The smallest sample size that demonstrates a Weibull mean life. The scale is mean/Γ(1 + 1/shape).

    Parameters
    ----------
    mean_life : float
        The mean life to be demonstrated, in any time unit.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    test_time : float
        The test duration of each unit, in the same time unit.
    shape : float
        The known Weibull shape (β), from 0.001 to 1,000.
    failures : int, default 0
        The number of failures allowed.

    Returns
    -------
    int
        The sample size.

    Examples
    --------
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
    """The test duration that demonstrates a reliability, for a known Weibull shape.

    Parameters
    ----------
    reliability : float
        The reliability to be demonstrated, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    units : int
        The sample size.
    t : float
        The mission time, in any time unit.
    shape : float
        The known Weibull shape (β), from 0.001 to 1,000.
    failures : int, default 0
        The number of failures allowed.

    Returns
    -------
    float
        The test duration of each unit, in the unit of `t`.

    Examples
    --------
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
    """The probability of passing a test: the operating characteristic (OC) curve.

    Parameters
    ----------
    reliability : array_like
        The true reliability in one trial, from 0 to 1.
    trials : int
        The number of trials.
    failures : int, default 0
        The number of failures allowed.

    Returns
    -------
    float or ndarray
        The probability of at most `failures` failures, for each `reliability`.

    Examples
    --------
    >>> round(pass_probability(0.99, 93, failures=1), 4)
    0.7616
    """
    points = checks.points("reliability", reliability, checks.FRACTION)
    trials, failures = checks.POSITIVE_COUNT.scalar("trials", trials), checks.COUNT.scalar("failures", failures)
    checks.not_above("failures", np.array(failures), "trials", np.array(trials))
    return each(points, lambda r: binomial.pass_probability(trials, failures, math.log(r) if r else -math.inf))


def two_risk_plan(good: float, bad: float, *, producer_risk: float, consumer_risk: float) -> RiskPlan:
    """The smallest pass/fail test that keeps both risks.

    Parameters
    ----------
    good : float
        The reliability that should be accepted, between 0 and 1.
    bad : float
        The reliability that should be rejected, below `good`.
    producer_risk : float
        The highest allowed probability of rejecting at `good` (α), between 0 and 1.
    consumer_risk : float
        The highest allowed probability of accepting at `bad` (β), between 0 and 1.

    Returns
    -------
    RiskPlan
        The plan, with the risks that it achieves.

    Examples
    --------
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
    """Raises `Refusal` unless a test can distinguish the two values.

    Parameters
    ----------
    good : float
        The reliability or the MTBF that should be accepted.
    bad : float
        The value that should be rejected, which must be lower.
    """
    if good <= bad:
        raise Refusal(
            "good",
            f"{shown(good)} is not above bad, {shown(bad)}, so no test can distinguish them. Type the higher value, "
            "which should be accepted, as good. Type the lower value, which should be rejected, as bad.",
            id="not_separable",
        )


def too_close() -> Refusal:
    """The refusal of a plan that would allow too many failures.

    Returns
    -------
    Refusal
        For the caller to raise.
    """
    return Refusal(
        "good",
        f"it is so close to bad that the plan would exceed the limit of {checks.MAX_PLAN_FAILURES:,} allowed "
        "failures. Move good and bad further apart, or accept larger risks.",
        id="too_close",
    )


def units_needed_bayes(
    reliability: float, confidence: float, *, prior_a: float, prior_b: float, failures: float = 0
) -> int:
    """The smallest sample size that demonstrates a reliability under the prior Beta(prior_a, prior_b).

    Parameters
    ----------
    reliability : float
        The reliability to be demonstrated, between 0 and 1.
    confidence : float
        The required posterior probability that the reliability is exceeded, between 0 and 1.
    prior_a : float
        The prior's first parameter, which counts like successes. It must be above 0.
    prior_b : float
        The prior's second parameter, which counts like failures. It must be above 0.
    failures : int, default 0
        The number of failures allowed.

    Returns
    -------
    int
        The sample size.

    Examples
    --------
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
