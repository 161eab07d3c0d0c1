"""What a user must know before relying on a method.

The figures are from the coverage study in docs/validation.md, and a test keeps them equal to it.
"""

from zfxl.common.messages import Caution

FLOOR = Caution(
    "floor_rule",
    "the floor rule assumes that this proportion of missions cannot fail, and that the trials test only the "
    "rest. Knowing that reliability is at least this high does not justify the rule: in 8 ordinary trials with a "
    "floor of 0.7, a 95% bound has only 57% coverage if the true reliability is 0.899.",
)
TRUST = Caution(
    "trust_rule",
    "the trust rule passes after a single success, so it does not demonstrate reliability.",
    "Use it only for the production of a design whose reliability has already been demonstrated.",
)
UPPER_BRACKET_HOLDS = "77%"
UPPER_BRACKET = Caution(
    "upper_bracket",
    "the upper end of the bracket is not a confidence bound: at a stated confidence level of 90%, its coverage "
    f"can be as low as {UPPER_BRACKET_HOLDS}.",
)
KNOWN_SCALE = Caution(
    "known_scale",
    "a known scale must come from a source other than these data. Estimating it from the same data overstates "
    "reliability: in simulations, the coverage of a 90% bound was as low as 50%.",
)
BAYES_FEW_FAILURES = Caution(
    "bayes_few_failures",
    "when a test ends with only a few failures, the Bayesian bound is optimistic even if the prior is correct: "
    "in simulations, the coverage of a 90% bound was as low as 84%.",
)
LIKELIHOOD_RATIO = Caution(
    "likelihood_ratio_few_failures",
    "the likelihood-ratio bound is optimistic with few failures: in simulations, the coverage of a 90% bound was "
    "as low as 65% with 3 failures, 75% with 5 failures and 87% with 30 failures.",
)
WALD = Caution(
    "wald_bound",
    "the Wald bound is optimistic: in simulations, the coverage of a 90% bound was as low as 51% with 5 units "
    "and 80% with 100 units.",
    "Use the likelihood-ratio bound instead.",
)
FISHER = Caution(
    "fisher_few_failures",
    "the Fisher-matrix bound is optimistic with few failures: in simulations, the coverage of a 90% bound on "
    "reliability was as low as 74% with 3 failures and 87% with 30 failures.",
)
FISHER_LIFE = Caution(
    "fisher_life",
    "the Fisher-matrix bound on a B-life is optimistic: in simulations, the coverage of a 90% bound was as low "
    "as 50% with 3 failures and 83% with 30 failures.",
    "Use the conditional bound instead.",
)
PARAMETERS = Caution(
    "parameter_bounds_few_failures",
    "confidence bounds on the shape and scale are optimistic with few failures: in simulations with 3 failures, "
    "the coverage of a 90% bound was as low as 61% (likelihood ratio) and 46% (Fisher matrix).",
)
ESTIMATED_LOCATION = Caution(
    "estimated_location",
    "when the location parameter is estimated, the bound is optimistic even for large samples: in simulations, "
    "the coverage of a 90% likelihood-ratio bound was as low as 80%.",
)
MANY_FAILED = Caution(
    "many_failed",
    "more than 5% of the units failed, but they are counted for the full test duration. This is optimistic: with "
    "up to 3 failures in 10 units, the coverage of a 90% bound is as low as 81%.",
    "Use the weibull template.",
)
ASSUMED_REPLACED = Caution(
    "replacement_assumed",
    "the result assumes that each failed unit was replaced at once, so that every test position ran for the full "
    "duration. If failed units were not replaced, the result is too high.",
)
NO_WEAR_OUT = Caution(
    "no_wear_out", "the geometric model assumes no wear-out: every cycle has the same probability of failure."
)
ONLY_THE_BOUND = Caution(
    "no_wear_out_no_failures", f"{NO_WEAR_OUT.text} With no failures, only the lower confidence bound is meaningful."
)

#: Below these numbers of failures, the shortfalls above are worth a caution.
FEW_FOR_BAYES, FEW_FOR_LIKELIHOOD_RATIO = 5, 50
_SIGNIFICANCE_LEVEL = 0.05


def both_groups(confidence: float, proven: float) -> Caution | None:
    if proven == confidence:
        return None
    return Caution(
        "confidence_not_proven",
        "the system has both single and duplicated subsystems, so the proven confidence level of the published "
        f"method is only {proven * 100:.6g}%, not {confidence * 100:.6g}%. The exact method achieves the stated "
        "confidence level.",
    )


def different_shapes(p: float | None) -> Caution | None:
    if p is None or p >= _SIGNIFICANCE_LEVEL:
        return None
    return Caution(
        "shapes_differ",
        "the shapes of the two groups differ significantly, so no single ratio applies to early and late failures "
        "alike.",
        "Check the probability plot.",
    )
