"""Repairable systems, and comparing two designs"""

import math
from typing import Annotated

from zfxl.common.messages import Caution
from zfxl.formulas.arguments import Confidence, choice, column, flag, names, number
from zfxl.formulas.catalogue import Cautioned, formula, pick_present
from zfxl.formulas.families.life import Counts, PlainModel, Since, Status, Times
from zfxl.methods import cautions, checks, comparing, log_cautions, mtbf, periods, repairable
from zfxl.methods.checks import Floats

LogTimes = Annotated[Floats, column("Cumulative operating time of the unit in each row.")]
LogFailures = Annotated[
    Floats,
    column(
        "Number of failures at that time, or in the period up to it. Type 0 in the row that ends a unit's observation."
    ),
]
Unit = Annotated[list[str] | None, names("Name of the unit in each row. Default: all rows are of one system.")]
PerPeriod = Annotated[
    bool,
    flag(
        "TRUE if each row counts the failures since that unit's previous row, or since 0. Default FALSE: the failures "
        "occurred at the time in their row."
    ),
]

_LOG = "{35;110;240;430;700;1000},{1;1;1;1;1;0}"


@formula("22160,12,0.9")
def ZF_UCB_MTBF(
    total_time: Annotated[float, number("Total operating time of all units.")],
    failures: Annotated[float, number("Number of failures. It must be at least 1.")],
    confidence: Confidence,
) -> float:
    """Upper confidence bound on MTBF, for a constant failure rate."""
    return mtbf.upper_bound(total_time, failures, confidence)


@formula(_LOG)
def ZF_TREND(
    times: LogTimes,
    failures: LogFailures,
    what: Annotated[str | None, choice("Result to return: shape, mtbf, laplace or p. Default: a table of all.")] = None,
    unit: Unit = None,
    per_period: PerPeriod = False,
) -> Cautioned[float | dict[str, float]]:
    """Trend in repairs: the Crow-AMSAA shape, the current MTBF, the Laplace statistic and the p-value.

    A shape above 1 means that failures are becoming more frequent. The trend is significant if p is below 0.05.
    """
    found: repairable.Trend | periods.PeriodTrend
    log = (periods.PeriodCounts if per_period else repairable.FailureLog)(times, failures, unit)
    if isinstance(log, periods.PeriodCounts):
        periods.check_has_a_failure_before_the_last_period(log)
        found = periods.trend(log)
    else:
        found = repairable.trend(log)
    values = {"shape": found.shape, "mtbf": found.mtbf, "laplace": found.laplace, "p": found.p}
    needs = dict.fromkeys(("shape", "mtbf"), "a failure after the first period")
    return Cautioned(pick_present(values, what, needs), *_about_the_table(log))


@formula(f"{_LOG},0.9")
def ZF_LCB_GROWTH(
    times: LogTimes, failures: LogFailures, confidence: Confidence, unit: Unit = None, per_period: PerPeriod = False
) -> Cautioned[float]:
    """Lower confidence bound on the current MTBF in a reliability growth test.

    It is Crow's exact bound, or an approximate one for counts per period. All units must end at the same time.
    """
    if per_period:
        counts = periods.PeriodCounts(times, failures, unit)
        return Cautioned(periods.growth_bound(counts, confidence), *_about_the_table(counts))
    log = repairable.FailureLog(times, failures, unit)
    return Cautioned(repairable.growth_bound(log, confidence), *_about_the_table(log))


def _about_the_table(log: repairable.FailureLog) -> list[Caution | None]:
    doubts = [log_cautions.like_intervals(log)]
    if isinstance(log, periods.PeriodCounts):
        doubts.append(log_cautions.long_first_period(log))
    elif log_cautions.is_like_periods(log):
        doubts.append(log_cautions.LIKE_PERIODS.with_advice("For counts per period, set per_period to TRUE."))
    return doubts


@formula('"weibull",{410;640;790;980;1500;1500;1500},{1;1;1;1;0;0;0},{"A";"A";"A";"A";"B";"B";"B"},"B",0.9')
def ZF_COMPARE_LIFE(
    model: PlainModel,
    times: Times,
    status: Status,
    group: Annotated[list[str], names("Name of the design or the supplier in each row. There must be two.")],
    new: Annotated[str, choice("Name of the new group, as it appears in group.")],
    confidence: Confidence,
    what: Annotated[str, choice("Result to return: lcb (the default) or ratio (the point estimate).")] = "lcb",
    count: Counts = 1,
    since: Since = math.nan,
) -> Cautioned[float]:
    """Lower confidence bound on the life of the new group divided by the life of the other.

    The new group needs no failures. Both groups are assumed to have the same shape.
    """
    data = comparing.TwoGroups(times, status, group, count, since, new=new)
    if checks.choice("what", what, ("lcb", "ratio")) == "ratio":
        result = comparing.life_ratio(data, model)
    else:
        result = comparing.life_ratio_bound(data, confidence, model=model)
    return Cautioned(result, cautions.different_shapes(comparing.shape_p(data, model)))


@formula("9000,0,7000,4,0.9")
def ZF_COMPARE_MTBF(
    new_time: Annotated[float, number("Total operating time of the new design.")],
    new_failures: Annotated[float, number("Number of failures of the new design.")],
    old_time: Annotated[float, number("Total operating time of the old design.")],
    old_failures: Annotated[float, number("Number of failures of the old design.")],
    confidence: Confidence,
) -> Cautioned[float]:
    """Exact lower confidence bound on the MTBF of the new design divided by the MTBF of the old one."""
    bound = comparing.mtbf_ratio_bound(new_time, new_failures, old_time, old_failures, confidence)
    return Cautioned(
        bound,
        Caution(
            "old_design_without_failures", "the old design had no failures, so no ratio above 0 can be demonstrated."
        )
        if not old_failures
        else None,
    )


@formula("60,0,50,4,0.9")
def ZF_COMPARE_BINOM(
    new_trials: Annotated[float, number("Number of trials of the new design.")],
    new_failures: Annotated[float, number("Number of failures of the new design.")],
    old_trials: Annotated[float, number("Number of trials of the old design.")],
    old_failures: Annotated[float, number("Number of failures of the old design.")],
    confidence: Confidence,
) -> float:
    """Lower confidence bound on the reliability of the new design minus that of the old one, from pass/fail trials."""
    return comparing.reliability_difference_bound(new_trials, new_failures, old_trials, old_failures, confidence)
