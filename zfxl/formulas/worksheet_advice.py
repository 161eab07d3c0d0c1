"""Advice that suits only a formula, by the `id` of the refusal. It replaces the neutral advice of `methods`."""

_WEIBAYES = "Use ZF_LCB_WEIBAYES with a known shape"
_KNOWN_SLOPE = "If the activation energy or the exponent is known, use the accelerated template instead."

WORKSHEET_ADVICE = {
    "no_failures_to_fit": f"{_WEIBAYES}.",
    "no_failures_for_scale": "Enter known_scale, or use ZF_LCB_WEIBAYES with a known shape.",
    "no_failures_in_cycles": "Use ZF_LCB_CYCLES.",
    "no_failures_in_periods": "Use ZF_LCB_MTBF.",
    "no_time_past_first_failure": f"{_WEIBAYES}.",
    "too_few_failure_times": f"{_WEIBAYES}.",
    "too_few_failures_for_conditional": f'{_WEIBAYES}, or the method "lr".',
    "no_maximum_for_inspections": f'{_WEIBAYES}, or the model "exponential".',
    "no_maximum_for_dm": f'{_WEIBAYES}, ZF_LCB_BAYES with a range of shapes, or the model "weibull".',
    "interval_censored": 'Use ZF_LCB_FIT with the model "weibull", "lognormal" or "exponential".',
    "more_than_duplicated": "Type 1 or 2, or use the exact method (ZF_TQ_EXACT).",
    "one_stress_level": _KNOWN_SLOPE,
    "too_few_levels_with_failures": _KNOWN_SLOPE,
    "too_few_failures_for_slope": _KNOWN_SLOPE,
    "plan_rejects_without_failures": "Leave this cell blank.",
    "plan_last_row_too_short": "Type the maximum test length in this cell.",
}
