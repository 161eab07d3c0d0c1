"""The bound on the proportion conforming, and the verdict."""

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop, attempt
from zfxl.analyses.core.findings import FAILED, PASSED, Banner, Findings
from zfxl.analyses.measurements import cautions, comparison, fitting, indices, lots, pictures, words
from zfxl.analyses.measurements.fitting import Fitted
from zfxl.analyses.measurements.inputs import Inputs, Values, check_has_a_level
from zfxl.analyses.shared import plausibility, reliability
from zfxl.common.messages import Error, ToDo
from zfxl.methods import passfail, plans
from zfxl.methods.checks import Floats
from zfxl.methods.measurements.sample import PARAMETRIC

#: An estimate demonstrates nothing.
PPK_BANNERS = Banner("PASS", "Ppk requirement met"), Banner("FAIL", "Ppk requirement not met")


def analyse(case: Case[Inputs, Values], found: Findings) -> None:
    inputs = case.inputs
    cautions.about_the_requirement(inputs.required_ppk, found)
    if len(inputs.limits) == 2 and inputs.limits[0] >= inputs.limits[1]:
        raise Stop(
            Error(
                "limits_swapped",
                f"{case.title('lower_limit')} is not below {case.title('upper_limit')}. Swap them, or clear one.",
            )
        )
    if case.table is not None:
        assess(case, case.table, found)
    if not inputs.limits:
        raise Stop(ToDo("limit_missing", f"fill in {case.title('lower_limit')}, {case.title('upper_limit')}, or both."))
    check_has_a_level(case)


def assess(case: Case[Inputs, Values], table: Values, found: Findings, *, lists_the_models: bool = True) -> None:
    """Fitting the other models takes most of the time, so that is done only for their table or for a caution."""
    inputs, confidence, values = case.inputs, case.inputs.level, table.values
    outside = int(np.count_nonzero(inputs.are_outside(values)))
    found.record(sample_size=values.size, mean=values.mean(), sd=values.std(ddof=1) if values.size > 1 else None)
    if inputs.limits:
        counted = attempt(passfail.lower_bound, values.size, outside, confidence)
        found.record(failure_count=outside, lcb_passfail=counted)
    normal = attempt(fitting.fit, inputs, values, "normal")
    fitted = _fit(case, values, normal, found)
    if normal is None and inputs.required_ppk is not None:
        # It says why there is no Ppk.
        normal = fitting.fit(inputs, values, "normal")
    sd_within = lots.add(case, table, found)
    if normal and inputs.limits:
        indices.record(normal, sd_within, found)
    if inputs.limits and confidence is not None:
        _conclude(case, fitted, found, confidence)
        if inputs.required_ppk is not None:
            _include_the_ppk(inputs, inputs.required_ppk, found)
        is_wanted = lists_the_models or inputs.rests_on_a_distribution
        candidates = comparison.compare(case, values, found, confidence) if is_wanted else {}
        if fitted and inputs.rests_on_a_distribution:
            cautions.about_the_model(case, fitted, candidates, found, confidence)
        if normal and inputs.required_ppk is not None:
            cautions.about_the_ppk(case, normal, found)
        plausibility.distant_limit(found, values, inputs.lower_limit, inputs.upper_limit)
        _describe(case, values, fitted, found)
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
    if normal and inputs.limits:
        lines = indices.summary(normal, found)
        found.summarise(lines)
        if inputs.is_only_ppk:
            found.summary = {label: text for label, text in lines.items() if text} | found.summary


def _fit(case: Case[Inputs, Values], values: Floats, normal: Fitted | None, found: Findings) -> Fitted | None:
    """Under a model that has no distribution, the charts show the normal one, if it can be fitted."""
    inputs = case.inputs
    fitted = normal if inputs.only_counts else fitting.fit(inputs, values, inputs.chosen)
    if fitted is None:
        return None
    needed = attempt(plans.units_needed, inputs.required, inputs.confidence) or 0
    if fitted.model == "nonparametric" and values.size < needed:
        raise Stop(
            Error(
                "too_few_values",
                f"The nonparametric model needs at least {needed} values for this requirement, and there are "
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


def _include_the_ppk(inputs: Inputs, required: float, found: Findings) -> None:
    is_met, sentence = indices.meets(float(found.results["ppk"]), required), indices.sentence(inputs, found)
    if inputs.is_only_ppk:
        found.conclude(sentence, is_met, PPK_BANNERS)
        found.notes["bound"] = indices.with_its_bound(float(found.results["ppk"]), found.number("lcb_ppk"), required)
    else:
        found.conclude(f"{found.statement} {sentence}", None if is_met else False)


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


def _about_the_resolution(case: Case[Inputs, Values], fitted: Fitted | None) -> str:
    if fitted is None or fitted.resolution is None or case.inputs.only_counts:
        return ""
    origin = "" if fitted.resolution == case.inputs.resolution else ", inferred from the values"
    return f" The test of fit allows for a resolution of {case.amount(fitted.resolution)}{origin}."


def _describe(case: Case[Inputs, Values], values: Floats, fitted: Fitted | None, found: Findings) -> None:
    by_model = fitted is not None and found.notes["method"] != "counted"
    method = words.METHODS[fitted.model if fitted and by_model else "nonparametric"]
    if rounded := _about_the_resolution(case, fitted):
        found.notes["resolution"] = rounded.strip()
    found.description = {
        "Requirement": case.inputs.stated(case.inputs.in_words(case.unit)),
        "Test data": f"Variables data: {display.counted(values.size, 'unit')} measured, with values from "
        f"{display.plain(values.min())} to {case.amount(float(values.max()))}.{rounded}",
        "Method": words.PPK_METHOD if case.inputs.is_only_ppk else method,
    }
