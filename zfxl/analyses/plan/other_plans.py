"""Six plans that stand alone. Each answer states every input that it used."""

from dataclasses import dataclass
from typing import Annotated

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Calculator, Case
from zfxl.analyses.core.fields import CONFIDENCE, CONSUMER_RISK, PRODUCER_RISK, Field, choice, optional
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.plan.inputs import ALLOWED, REQUIRED, Acceleration
from zfxl.methods import checks, mtbf, plans
from zfxl.methods.mtbf import Stopped

_ACCEPTED, _REJECTED = "A product at this level should be accepted.", "A product at this level should be rejected."
_STOPPED = {
    "time": "Time-terminated: it ended at a preset time.",
    "failure": "Failure-terminated: it ended at a failure.",
}
# Inputs of the main plan. A calculator runs only once they are filled in.
_Required = Annotated[float, REQUIRED]
_Confidence = Annotated[float, CONFIDENCE]
_Allowed = Annotated[float, ALLOWED]


def _actual_risks(plan: plans.RiskPlan | mtbf.TimePlan) -> str:
    producer, consumer = display.percent_up(plan.producer_risk), display.percent_up(plan.consumer_risk)
    return f"The actual producer's risk is {producer}, and the actual consumer's risk is {consumer}."


@dataclass(frozen=True)
class _TwoRisks:
    risk_good: Annotated[float, Field("Upper test reliability", checks.PROBABILITY, _ACCEPTED)]
    risk_bad: Annotated[float, Field("Lower test reliability", checks.PROBABILITY, _REJECTED)]
    risk_producer: Annotated[float, PRODUCER_RISK]
    risk_consumer: Annotated[float, CONSUMER_RISK]


def _two_risks(case: Case[_TwoRisks, None], found: Findings) -> str:
    given = case.inputs
    plan = plans.two_risk_plan(
        given.risk_good, given.risk_bad, producer_risk=given.risk_producer, consumer_risk=given.risk_consumer
    )
    found.record(risk_units=plan.units, risk_failures=plan.failures)
    return (
        f"Test {display.counted(plan.units, 'unit')} for one mission each, and accept "
        f"{display.allowing(plan.failures)}. {_actual_risks(plan)}"
    )


@dataclass(frozen=True)
class _Prior:
    prior_a: Annotated[
        float, Field("Beta prior: parameter a", checks.POSITIVE, "Acts like a number of earlier successes.")
    ]
    prior_b: Annotated[
        float, Field("Beta prior: parameter b", checks.POSITIVE, "Acts like earlier failures. With none, 1 is usual.")
    ]
    required: _Required
    confidence: _Confidence
    failures: _Allowed


def _beta_prior(case: Case[_Prior, None], found: Findings) -> str:
    given = case.inputs
    claim = given.required, given.confidence
    units = plans.units_needed_bayes(*claim, prior_a=given.prior_a, prior_b=given.prior_b, failures=given.failures)
    found.record(bayes_units=units)
    return (
        ("EXAMPLE prior. " if case.is_example("prior_a") or case.is_example("prior_b") else "")
        + f"To demonstrate {display.percent(given.required)} reliability with {display.percent(given.confidence)} "
        f"confidence, test {display.counted(units, 'unit')} for one mission each, {display.allowing(given.failures)}. "
        f"Without the prior, the sample size is {plans.units_needed(*claim, failures=given.failures)}."
    )


@dataclass(frozen=True)
class _Mtbf:
    mtbf: Annotated[
        float, Field("MTBF to be demonstrated", checks.POSITIVE, "Mean time between failures.", has_unit=True)
    ]
    mtbf_failures: Annotated[
        float | None,
        optional("Failures allowed in the MTBF test", checks.ALLOWED_FAILURES, "If blank, the value below is used."),
    ]
    failures: _Allowed
    confidence: _Confidence


def _mtbf(case: Case[_Mtbf, None], found: Findings) -> str:
    given = case.inputs
    allowed = given.failures if given.mtbf_failures is None else given.mtbf_failures
    total = mtbf.time_needed(given.mtbf, given.confidence, failures=allowed)
    found.record(mtbf_time=total)
    return (
        f"To demonstrate an MTBF of {case.amount(given.mtbf)} with {display.percent(given.confidence)} confidence, "
        f"accumulate a total test time of {case.amount(display.up(total))}, {display.allowing(allowed)}."
    )


@dataclass(frozen=True)
class _MtbfRisks:
    mtbf_risk_good: Annotated[float, Field("Upper test MTBF, θ0", checks.POSITIVE, _ACCEPTED, has_unit=True)]
    mtbf_risk_bad: Annotated[float, Field("Lower test MTBF, θ1", checks.POSITIVE, _REJECTED, has_unit=True)]
    mtbf_risk_producer: Annotated[float, PRODUCER_RISK]
    mtbf_risk_consumer: Annotated[float, CONSUMER_RISK]


def _mtbf_with_two_risks(case: Case[_MtbfRisks, None], found: Findings) -> str:
    given = case.inputs
    risks = {"producer_risk": given.mtbf_risk_producer, "consumer_risk": given.mtbf_risk_consumer}
    plan = mtbf.two_risk_plan(given.mtbf_risk_good, given.mtbf_risk_bad, **risks)
    found.record(mtbf_risk_time=plan.time, mtbf_risk_failures=plan.failures)
    return (
        f"Accumulate a total test time of {case.amount(display.up(plan.time))}, and accept "
        f"{display.allowing(plan.failures)}. {_actual_risks(plan)}"
    )


@dataclass(frozen=True)
class _Completed:
    total_time: Annotated[float, Field("Total test time", checks.POSITIVE, "Summed over all units.", has_unit=True)]
    failures_seen: Annotated[float, Field("Failures observed", checks.COUNT)]
    stopped: Annotated[Stopped, choice("Test terminated by", _STOPPED, "time")]
    confidence: _Confidence


def _mtbf_demonstrated(case: Case[_Completed, None], found: Findings) -> str:
    given = case.inputs
    bound = mtbf.lower_bound(given.total_time, given.failures_seen, given.confidence, stopped=given.stopped)
    found.record(lcb_mtbf=bound)
    return (
        f"With {display.percent(given.confidence)} confidence (one-sided), the MTBF is at least "
        f"{case.amount(display.down(bound))}."
    )


@dataclass(frozen=True)
class _MeanLife:
    mean_life: Annotated[
        float, Field("Mean life to be demonstrated", checks.POSITIVE, "For a product that wears out.", has_unit=True)
    ]
    confidence: _Confidence
    test_time: Annotated[float, Field("Test duration per unit", checks.POSITIVE, has_unit=True)]
    shape: Annotated[float, Field("Weibull shape (β)", checks.SHAPE)]
    failures: _Allowed
    acceleration: Acceleration


def _mean_life(case: Case[_MeanLife, None], found: Findings) -> str:
    given, factor = case.inputs, case.inputs.acceleration or 1.0
    units = plans.units_for_mean_life(
        given.mean_life,
        given.confidence,
        test_time=given.test_time * factor,
        shape=given.shape,
        failures=given.failures,
    )
    found.record(mean_life_units=units)
    return (
        f"To demonstrate a mean life of {case.amount(given.mean_life)} with {display.percent(given.confidence)} "
        f"confidence, test {display.counted(units, 'unit')} for {case.amount(given.test_time)} each, "
        f"{display.allowing(given.failures)}. This assumes a Weibull shape of {display.plain(given.shape)}"
        + (f" and an acceleration factor of {display.plain(factor)}" if factor != 1 else "")
        + "."
    )


CALCULATORS = {
    "two_risks": Calculator("Pass/fail plan with producer's and consumer's risks", _TwoRisks, _two_risks),
    "prior": Calculator("Pass/fail plan with earlier evidence (Bayesian)", _Prior, _beta_prior),
    "mtbf": Calculator("MTBF demonstration plan (failed units are replaced)", _Mtbf, _mtbf),
    "mtbf_risks": Calculator("MTBF plan with producer's and consumer's risks", _MtbfRisks, _mtbf_with_two_risks),
    "mtbf_demonstrated": Calculator("MTBF demonstrated by a completed test", _Completed, _mtbf_demonstrated),
    "mean_life": Calculator("Mean life demonstration plan (failed units are not replaced)", _MeanLife, _mean_life),
}
RESULTS = {
    "risk_units": "Plan with two risks: sample size",
    "risk_failures": "Plan with two risks: failures allowed",
    "bayes_units": "Bayesian plan: sample size",
    "mtbf_time": "MTBF plan: total test time",
    "mtbf_risk_time": "MTBF plan with two risks: total test time",
    "mtbf_risk_failures": "MTBF plan with two risks: failures allowed",
    "lcb_mtbf": "Completed test: MTBF, lower confidence bound",
    "mean_life_units": "Mean life plan: sample size",
}
