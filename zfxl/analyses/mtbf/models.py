"""The method that goes with each failure rate model and each kind of table."""

from typing import NamedTuple

from zfxl.analyses.core.analysis import attempt
from zfxl.analyses.mtbf import words
from zfxl.analyses.mtbf.fleet import Fleet
from zfxl.analyses.mtbf.inputs import Inputs
from zfxl.methods import mtbf as constant
from zfxl.methods import periods, repairable
from zfxl.methods.periods import PeriodCounts, PeriodTrend

Trend = repairable.Trend | PeriodTrend


class Mtbf(NamedTuple):
    estimate: float | None
    lower: float | None
    upper: float | None


def trend(fleet: Fleet) -> Trend | None:
    if isinstance(fleet.log, PeriodCounts):
        return attempt(periods.trend, fleet.log)
    return attempt(repairable.trend, fleet.log)


def mtbf(inputs: Inputs, fleet: Fleet, found: Trend | None) -> Mtbf:
    """A lower bound that cannot be calculated stops the analysis, because it explains what the model needs."""
    log, confidence = fleet.log, inputs.confidence
    if inputs.model == "Constant" or log is None:
        time, failures = float(fleet.total_times.sum()), float(fleet.failures.sum())
        lower = constant.lower_bound(time, failures, confidence) if confidence else None
        return Mtbf(
            time / failures if failures else None, lower, attempt(constant.upper_bound, time, failures, confidence)
        )
    estimate = found.mtbf if found else None
    if confidence is None:
        return Mtbf(estimate, None, None)
    if isinstance(log, PeriodCounts):
        return Mtbf(estimate, periods.growth_bound(log, confidence), None)
    return Mtbf(
        estimate, repairable.growth_bound(log, confidence), attempt(repairable.growth_upper_bound, log, confidence)
    )


def rejecting_test(fleet: Fleet) -> str | None:
    if isinstance(fleet.log, PeriodCounts):
        return "chi-square" if periods.departs_from_the_power_law(fleet.log) else None
    return "Cramér–von Mises" if fleet.log and repairable.departs_from_the_power_law(fleet.log) else None


def in_words(inputs: Inputs, found: Trend | None) -> str:
    by_period = inputs.layout == "Periods"
    if inputs.model == "Growth":
        return words.GROWTH_BY_PERIOD if by_period else words.GROWTH
    if found is None:
        return words.CONSTANT + words.UNTESTED
    return words.CONSTANT + (words.TESTED_BY_PERIOD if by_period else words.TESTED)
