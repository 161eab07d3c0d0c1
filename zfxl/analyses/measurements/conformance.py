"""The bound on the proportion conforming, and the verdict."""

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop, attempt
from zfxl.analyses.core.findings import FAILED, PASSED, Banner, Findings
from zfxl.analyses.measurements import comparison, fitting, indices, lots, pictures, words
from zfxl.analyses.measurements.fitting import Fitted
from zfxl.analyses.measurements.inputs import Inputs, Values
from zfxl.analyses.shared import plausibility, reliability
from zfxl.common.messages import Error, ToDo
from zfxl.methods import passfail, plans
from zfxl.methods.checks import Floats
from zfxl.methods.measurements import rounding
from zfxl.methods.measurements.normality import FEWEST
from zfxl.methods.measurements.sample import PARAMETRIC


def analyse(case: Case[Inputs, Values], found: Findings) -> None:
    inputs = case.inputs
    if len(inputs.limits) == 2 and inputs.limits[0] >= inputs.limits[1]:
        raise Stop(
            Error(
                "limits_swapped",
                f"{case.title('lower_limit')} is not below {case.title('upper_limit')}. Swap them, or clear one.",
            )
        )
    if case.table is not None:
        _assess(case, case.table, found)
    if not inputs.limits:
        raise Stop(ToDo("limit_missing", f"fill in {case.title('lower_limit')}, {case.title('upper_limit')}, or both."))


def _assess(case: Case[Inputs, Values], table: Values, found: Findings) -> None:
    inputs, confidence, values = case.inputs, case.inputs.confidence, table.values
    outside = int(np.count_nonzero(inputs.are_outside(values)))
    found.record(sample_size=values.size, mean=values.mean(), sd=values.std(ddof=1) if values.size > 1 else None)
    if inputs.limits:
        counted = attempt(passfail.lower_bound, values.size, outside, confidence)
        found.record(failure_count=outside, lcb_passfail=counted)
    fitted = _fit(case, values, found)
    sd_within = lots.add(case, table, found)
    if inputs.limits and confidence is not None:
        _conclude(case, fitted, found, confidence)
        candidates = comparison.compare(case, values, found, confidence)
        if fitted and fitted.model in PARAMETRIC and not inputs.only_counts:
            _caution(case, fitted, candidates, found, confidence)
        plausibility.distant_limit(found, values, inputs.lower_limit, inputs.upper_limit)
        _describe(case, values, fitted, found, confidence)
    elif fitted and values.size > 1:
        mean, sd = (
            case.amount(display.about(float(found.results[name]), n))
            for name, n in (("mean", fitting.figures(values)), ("sd", 4))
        )
        found.conclude(f"The {values.size} values have a mean of {mean} and a standard deviation of {sd}.", None)
    found.summarise(fitting.summary(fitted, values, case.unit, found))
    found.summarise(
        {"Sample size": str(values.size), "Values outside the limits": str(outside) if inputs.limits else None}
    )
    indices.add(inputs, values, sd_within, found)


def _fit(case: Case[Inputs, Values], values: Floats, found: Findings) -> Fitted | None:
    """Under a model that has no distribution, the charts show the normal one, if it can be fitted."""
    inputs = case.inputs
    normal = attempt(fitting.fit, inputs, values, "normal")
    fitted = normal if inputs.only_counts else fitting.fit(inputs, values, inputs.chosen)
    if fitted is None:
        return None
    needed = attempt(plans.units_needed, inputs.required, inputs.confidence) or 0
    if fitted.model == "nonparametric" and values.size < needed:
        raise Stop(
            Error(
                "too_few_values",
                f"The nonparametric model needs at least {needed} values for this requirement, and the Data sheet has "
                f"{values.size}. Measure more units, or choose another distribution.",
            )
        )
    found.record(normality_p=fitted.p)
    if inputs.limits:
        fitted.add_tolerance_limits(found)
    if drawn := fitted if fitted.model in PARAMETRIC else normal:
        pictures.add(case, drawn, found)
    return fitted


def _conclude(case: Case[Inputs, Values], fitted: Fitted | None, found: Findings, confidence: float) -> None:
    required, counted = case.inputs.required, float(found.results["lcb_passfail"])
    modelled = None if case.inputs.only_counts else fitted
    rejected = modelled is not None and modelled.is_rejected
    trusted = None if rejected else modelled
    bound = trusted.bound(confidence) if trusted else counted
    found.record(lcb=bound)
    found.notes["method"] = "counted" if trusted is None else "between" if len(case.inputs.limits) == 2 else "one limit"
    how = "pass/fail count"
    if trusted:
        how = f"{trusted.name} {'distribution' if trusted.model in PARAMETRIC else 'method'}"
    shown = display.percent_at_least(bound, required)
    statement = (
        f"{reliability.with_confidence(confidence, how)}, at least {shown} of units are "
        f"{case.inputs.in_words(case.unit)}."
    )
    statement += "" if required is None else f" The requirement is {display.percent(required)}."
    if modelled and rejected:
        statement = f"{_outside(case, modelled.sample.values)}The {modelled.name} distribution is rejected. {statement}"
    passed = None if required is None else bound >= required and not rejected
    is_only_the_fit = rejected and not found.results["failure_count"]
    found.conclude(statement, passed, (PASSED, Banner("FAIL", "distribution rejected") if is_only_the_fit else FAILED))
    estimate = trusted.estimate() if trusted else None
    found.summarise(
        {
            "Conforming, lower confidence bound": shown,
            "Conforming, point estimate": None if estimate is None else display.percent_at_least(estimate, None),
            "Pass/fail bound, for comparison": display.percent_at_least(counted, None) if trusted else None,
        }
    )


def _outside(case: Case[Inputs, Values], values: Floats) -> str:
    """A unit that is out of specification is bigger news than the test of fit."""
    sides = case.inputs.sides
    counts = {
        "below the lower": np.count_nonzero(values < sides.get("lower", -np.inf)),
        "above the upper": np.count_nonzero(values > sides.get("upper", np.inf)),
    }
    return "".join(
        f"{count} of {values.size} units {'is' if count == 1 else 'are'} {side} specification limit. "
        for side, count in counts.items()
        if count
    )


def _caution(
    case: Case[Inputs, Values], fitted: Fitted, candidates: comparison.Candidates, found: Findings, confidence: float
) -> None:
    values, bound, outside = fitted.sample.values, float(found.results["lcb"]), float(found.results["failure_count"])
    if fitted.is_rejected:
        found.caution(
            "distribution_rejected",
            f"the values do not follow a {fitted.name} distribution.",
            f"{words.LOOK} {comparison.alternatives(case.inputs, candidates, confidence)}",
        )
    if fitted.resolution:
        _caution_about_rounding(case, fitted, fitted.resolution, found)
    if values.size < FEWEST:
        found.caution(
            "too_few_to_test_fit",
            f"the result depends entirely on the {fitted.name} distribution, which cannot be tested with fewer than "
            f"{FEWEST} values.",
        )
    if plausibility.too_many(outside, values.size, bound):
        found.caution(
            "too_many_outside_limits",
            f"{display.plain(outside)} of {values.size} values are outside the limits, which is too many for this "
            "bound. The distribution does not describe these data, so do not rely on the result.",
        )
    if found.verdict == "PASS":
        found.add(comparison.dissent(case.inputs, candidates))


def _caution_about_rounding(case: Case[Inputs, Values], fitted: Fitted, step: float, found: Findings) -> None:
    if too_coarse := rounding.too_coarse(fitted.sample, step):
        found.add(too_coarse.with_advice(words.FINER))
    if case.inputs.resolution and (contradiction := rounding.contradiction(fitted.sample, case.inputs.resolution)):
        found.caution(
            contradiction.id,
            f"{contradiction.text} The test of fit allows for only {display.plain(step)}.",
            f"Correct {case.title('resolution')}, or clear it.",
        )


def _about_the_resolution(case: Case[Inputs, Values], fitted: Fitted | None) -> str:
    if fitted is None or fitted.resolution is None or case.inputs.only_counts:
        return ""
    origin = "" if fitted.resolution == case.inputs.resolution else ", inferred from the values"
    return f" The test of fit allows for a resolution of {case.amount(fitted.resolution)}{origin}."


def _describe(
    case: Case[Inputs, Values], values: Floats, fitted: Fitted | None, found: Findings, confidence: float
) -> None:
    required = case.inputs.required
    wanted = f"{display.percent(required or 0)} of units are {case.inputs.in_words(case.unit)}"
    by_model = fitted is not None and found.notes["method"] != "counted"
    if rounded := _about_the_resolution(case, fitted):
        found.notes["resolution"] = rounded.strip()
    found.description = {
        "Requirement": reliability.NOT_STATED if required is None else reliability.demonstrated(wanted, confidence),
        "Test data": f"Variables data: {display.counted(values.size, 'unit')} measured, with values from "
        f"{display.plain(values.min())} to {case.amount(float(values.max()))}.{rounded}",
        "Method": words.METHODS[fitted.model if fitted and by_model else "nonparametric"],
    }
