"""The bounds on the MTBF, the trend, and the verdict."""

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import PASSED, Banner, Findings
from zfxl.analyses.mtbf import differences, models, pictures, words
from zfxl.analyses.mtbf import fleet as by_unit
from zfxl.analyses.mtbf.fleet import Fleet
from zfxl.analyses.mtbf.inputs import Inputs, Records
from zfxl.analyses.mtbf.models import Trend
from zfxl.analyses.shared import plausibility, reliability
from zfxl.methods.repairable import SIGNIFICANT_BELOW

_LONGEST_USUAL_YEARS = 60
_TABLES = {"Totals": "Totals", "Log": "A failure log", "Periods": "Counts per period"}
_WORSENING = Banner("FAIL", "failure rate is increasing")


def analyse(case: Case[Inputs, Records], found: Findings) -> None:
    if case.table is None:
        return
    inputs, fleet = case.inputs, by_unit.read(case, case.table, found)
    time, failures = float(fleet.total_times.sum()), float(fleet.failures.sum())
    found.record(total_time=time, sample_size=float(fleet.sizes.sum()), failure_count=failures)
    trend = models.trend(fleet)
    if trend:
        found.record(trend_p=trend.p, shape=trend.shape)
    estimate, lower, upper = models.mtbf(inputs, fleet, trend)
    found.record(mtbf=estimate, lcb_mtbf=lower, ucb_mtbf=upper)
    found.notes["trend"] = _about_the_trend(inputs, trend)
    _conclude(case, fleet, trend, found)
    _summarise(case, found)
    _caution(case, fleet, trend, found)
    pictures.add(case, fleet, trend, found)


def _is_worsening(trend: Trend | None) -> bool:
    return trend is not None and trend.p < SIGNIFICANT_BELOW and trend.is_worsening


def _conclude(case: Case[Inputs, Records], fleet: Fleet, trend: Trend | None, found: Findings) -> None:
    inputs, lower, required = case.inputs, found.number("lcb_mtbf"), case.inputs.required_mtbf
    what, how = ("current MTBF", "growth model") if inputs.model == "Growth" else ("MTBF", "constant failure rate")
    basis = words.CALENDAR if inputs.time_basis == "Calendar" else ""
    if lower is None or inputs.confidence is None:
        if estimate := found.number("mtbf"):
            found.conclude(f"The point estimate of the {what} is {case.amount(display.about(estimate))}.{basis}", None)
        return
    is_rejected = _is_worsening(trend) and inputs.model == "Constant"
    what = "average MTBF so far" if is_rejected else what
    least = case.amount(display.at_least(lower, required))
    statement = f"{reliability.with_confidence(inputs.confidence, how)}, the {what} is at least {least}."
    statement += "" if required is None else f" The requirement is {case.amount(required)}."
    statement += basis
    passed = None if required is None else lower >= required and not is_rejected
    if is_rejected:
        found.conclude(words.WORSENING + statement, passed, (PASSED, _WORSENING))
    else:
        found.conclude(statement, passed)
    kind, failures = _TABLES[inputs.layout], display.failures(fleet.failures.sum())
    time = case.amount(display.about(fleet.total_times.sum(), 10)) + (" of calendar time" if basis else " of operation")
    wanted = f"An MTBF of {case.amount(required or 0)}"
    found.description = {
        "Requirement": reliability.NOT_STATED
        if required is None
        else reliability.demonstrated(wanted, inputs.confidence),
        "Test data": f"{kind} for {display.counted(fleet.sizes.sum(), 'unit')}, with {failures} in {time}.",
        "Method": models.in_words(inputs, trend),
    }


def _summarise(case: Case[Inputs, Records], found: Findings) -> None:
    required, what = case.inputs.required_mtbf, "Current MTBF" if case.inputs.model == "Growth" else "MTBF"
    found.summarise(
        {
            case.labelled(f"{what}, lower bound"): display.if_any(
                lambda bound: display.at_least(bound, required), found.number("lcb_mtbf")
            ),
            case.labelled(f"{what}, point estimate"): display.if_any(display.about, found.number("mtbf")),
            case.labelled(f"{what}, upper bound"): display.if_any(display.up, found.number("ucb_mtbf")),
            case.labelled(f"Total {case.inputs.time_name}"): display.about(float(found.results["total_time"]), 10),
            "Number of units": display.plain(float(found.results["sample_size"])),
            "Number of failures": display.plain(float(found.results["failure_count"])),
            "Trend test, p-value": display.if_any(display.p_value, found.number("trend_p")),
            "Crow-AMSAA shape (β)": display.if_any(lambda shape: display.about(shape, 3), found.number("shape")),
        }
    )


def _about_the_trend(inputs: Inputs, trend: Trend | None) -> str:
    if trend is None:
        return words.NO_LOG if inputs.layout == "Totals" else words.TOO_FEW
    if trend.p >= SIGNIFICANT_BELOW:
        return (
            f"There is no significant trend ({display.p_is(trend.p)}). With few failures, only a strong trend would "
            "show."
        )
    return (
        f"Failures are becoming significantly {'more' if trend.is_worsening else 'less'} frequent "
        f"({display.p_is(trend.p)})."
    )


def _caution(case: Case[Inputs, Records], fleet: Fleet, trend: Trend | None, found: Findings) -> None:
    if _is_worsening(trend):
        found.caution(
            "failure_rate_rising",
            "failures are becoming significantly more frequent, so the MTBF is falling.",
            "Find the cause.",
        )
    if len(fleet.names) > 1:
        plausibility.duration(case, found, fleet.times, _LONGEST_USUAL_YEARS)
    required, estimate = case.inputs.required_mtbf, float(fleet.total_times.sum() / max(fleet.failures.sum(), 1))
    if required is not None and required <= plausibility.LIKE_YEARS:
        plausibility.ratio(case, found, required, estimate, "required MTBF")
    if case.inputs.model == "Growth" and (test := models.rejecting_test(fleet)):
        found.caution(
            "growth_model_rejected",
            f"the failures do not follow the growth model ({test} test), so the current MTBF is doubtful.",
            "Check the chart, and the time at which the test ended.",
        )
    # A trend alone would upset the comparison of units.
    if not (trend and trend.p < SIGNIFICANT_BELOW):
        found.add(differences.between_units(fleet))
