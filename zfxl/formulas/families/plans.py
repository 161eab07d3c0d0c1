"""Test plans"""

from dataclasses import asdict
from typing import Annotated

import numpy as np

from zfxl.common.messages import Caution
from zfxl.formulas.arguments import (
    AllowedFailures,
    Confidence,
    Curve,
    Floor,
    Kind,
    KnownShape,
    MissionTime,
    Reliability,
    choice,
    number,
    points,
)
from zfxl.formulas.catalogue import Cautioned, formula, pick
from zfxl.methods import cautions, mtbf, plans
from zfxl.methods.checks import Floats
from zfxl.methods.mtbf import time_needed as mtbf_time_needed


def _large_risk(risk: float) -> Caution | None:
    return (
        Caution(
            "risk_too_high",
            f"a risk of {risk * 100:.6g}% is above 50%. If this value is a confidence level, type 1 minus the "
            "confidence level.",
        )
        if risk > 0.5
        else None
    )


ProducerRisk = Annotated[
    float,
    Kind(
        "Producer's risk (α), such as 10%: the maximum probability of rejecting a product at the upper test value "
        "(the argument good).",
        caution=_large_risk,
    ),
]
ConsumerRisk = Annotated[
    float,
    Kind(
        "Consumer's risk (β), such as 10%: the maximum probability of accepting a product at the lower test value "
        "(the argument bad).",
        caution=_large_risk,
    ),
]


@formula("0.9,0.95")
def ZF_PLAN_N(
    reliability: Reliability,
    confidence: Confidence,
    failures: AllowedFailures = 0,
    floor: Floor = 0.0,
    life_ratio: Annotated[
        float | None,
        number("Test duration divided by mission time. It requires shape, and cannot be combined with floor."),
    ] = None,
    shape: Annotated[float | None, number("Known Weibull shape (β). It is used with life_ratio.")] = None,
) -> Cautioned[int]:
    """Sample size (number of trials) needed to demonstrate a reliability.

    The same sample size applies to each element of a series system, whatever the number of elements.
    """
    units = plans.units_needed(
        reliability, confidence, failures=failures, floor=floor, life_ratio=life_ratio, shape=shape
    )
    return Cautioned(units, cautions.FLOOR if floor else None)


@formula("38,2,0.9,1.68,2")
def ZF_LCB_DEMO(
    units: Annotated[float, number("Number of units tested (sample size).")],
    failures: Annotated[float, number("Number of those units that failed.")],
    confidence: Confidence,
    life_ratio: Annotated[
        float | None, number("Test duration divided by mission time, times any acceleration factor. It requires shape.")
    ] = None,
    shape: Annotated[float | None, number("Known Weibull shape (β). It is used with life_ratio.")] = None,
) -> float:
    """Lower confidence bound on mission reliability from a demonstration test. Failed units are not replaced.

    It is the inverse of ZF_PLAN_N, so a test that meets that plan demonstrates its reliability.
    """
    return plans.demonstrated_reliability(units, failures, confidence, life_ratio=life_ratio, shape=shape)


@formula("0.9,0.95,20,100,1.5")
def ZF_PLAN_TIME(
    reliability: Reliability,
    confidence: Confidence,
    units: Annotated[float, number("Number of units tested (sample size).")],
    t: MissionTime,
    shape: KnownShape,
    failures: AllowedFailures = 0,
) -> float:
    """Test duration per unit needed to demonstrate a reliability at time t, for a known Weibull shape.

    Failed units are not replaced.
    """
    return plans.time_needed(reliability, confidence, units=units, t=t, shape=shape, failures=failures)


@formula("75,0.95,60,1.5")
def ZF_PLAN_MEAN_LIFE(
    mean_life: Annotated[float, number("Mean life to be demonstrated.")],
    confidence: Confidence,
    test_time: Annotated[float, number("Test duration per unit, in the same unit as the mean life.")],
    shape: KnownShape,
    failures: AllowedFailures = 0,
) -> int:
    """Sample size needed to demonstrate a mean life, for a known Weibull shape. Failed units are not replaced."""
    return plans.units_for_mean_life(mean_life, confidence, test_time=test_time, shape=shape, failures=failures)


@formula("0.99,93,1")
def ZF_PASS_PROB(
    reliability: Annotated[Floats, points("True reliability of the product.")],
    trials: Annotated[float, number("Number of trials in the test (sample size).")],
    failures: AllowedFailures = 0,
) -> Curve:
    """Probability that a product with this true reliability passes: the operating characteristic (OC) curve."""
    return np.asarray(plans.pass_probability(reliability, trials, failures=failures))


@formula("0.95,0.9,0.2,0.1")
def ZF_PLAN_RISK(
    good: Annotated[float, number("Upper test reliability, at which the product should be accepted, such as 95%.")],
    bad: Annotated[float, number("Lower test reliability, at which the product should be rejected, such as 90%.")],
    producer_risk: ProducerRisk,
    consumer_risk: ConsumerRisk,
    what: Annotated[
        str | None,
        choice("Result to return: units, failures, producer_risk or consumer_risk. Default: a table of all four."),
    ] = None,
) -> float | dict[str, float]:
    """Smallest pass/fail test plan that meets both the producer's and the consumer's risk, with its actual risks."""
    return pick(asdict(plans.two_risk_plan(good, bad, producer_risk=producer_risk, consumer_risk=consumer_risk)), what)


@formula("0.9,0.8,8,1,1")
def ZF_PLAN_BAYES(
    reliability: Reliability,
    confidence: Confidence,
    prior_a: Annotated[
        float, number("Parameter a of the beta prior distribution. It acts like a number of earlier successes.")
    ],
    prior_b: Annotated[
        float, number("Parameter b of the beta prior distribution. It acts like a number of earlier failures.")
    ],
    failures: AllowedFailures = 0,
) -> int:
    """Sample size (number of trials) needed to demonstrate a reliability, given a Beta(a, b) prior."""
    return plans.units_needed_bayes(reliability, confidence, prior_a=prior_a, prior_b=prior_b, failures=failures)


@formula("10000,6,0.8")
def ZF_LCB_MTBF(
    total_time: Annotated[float, number("Total test time, summed over all units.")],
    failures: Annotated[float, number("Number of failures observed.")],
    confidence: Confidence,
    stopped: Annotated[
        mtbf.Stopped, choice("time for a time-terminated test, or failure for a failure-terminated test. Default time.")
    ] = "time",
) -> float:
    """Lower confidence bound on MTBF, assuming a constant failure rate."""
    return mtbf.lower_bound(total_time, failures, confidence, stopped=stopped)


@formula("1000,0.9,2")
def ZF_PLAN_MTBF(
    mtbf: Annotated[float, number("MTBF to be demonstrated.")], confidence: Confidence, failures: AllowedFailures = 0
) -> float:
    """Total test time needed to demonstrate an MTBF, assuming a constant failure rate. Failed units are replaced."""
    return mtbf_time_needed(mtbf, confidence, failures=failures)


@formula("3000,1000,0.1,0.1")
def ZF_PLAN_MTBF_RISK(
    good: Annotated[float, number("Upper test MTBF (θ0), at which the product should be accepted.")],
    bad: Annotated[float, number("Lower test MTBF (θ1), at which the product should be rejected.")],
    producer_risk: ProducerRisk,
    consumer_risk: ConsumerRisk,
    what: Annotated[
        str | None,
        choice("Result to return: time, failures, producer_risk or consumer_risk. Default: a table of all four."),
    ] = None,
) -> float | dict[str, float]:
    """The shortest fixed-duration MTBF test that meets both the producer's and the consumer's risk, with its actual
    risks. Failed units are replaced.
    """
    return pick(asdict(mtbf.two_risk_plan(good, bad, producer_risk=producer_risk, consumer_risk=consumer_risk)), what)
