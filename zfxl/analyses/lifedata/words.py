"""The prose."""

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import both, chosen, filled, only, used
from zfxl.analyses.lifedata.inputs import Inputs
from zfxl.analyses.shared.life.life_data import MEEKER, weibayes_method
from zfxl.methods import cautions

_MODELS = {"Weibull": "Weibull", "Weibull3": "three-parameter Weibull", "DM": "Birnbaum–Saunders"}


def _typed(value: float | None) -> str:
    return display.optional(display.plain, value)


def how(inputs: Inputs, used: str) -> str:
    """For the result's sentence."""
    if used == "Weibayes":
        return f"Weibayes, β = {_typed(inputs.known_shape)}"
    parts = [_MODELS[inputs.model], {"LR": "likelihood ratio", "Bayes": "Bayesian", "Wald": "Wald"}[used]]
    if used == "Bayes":
        parts.append(f"shape from {_typed(inputs.shape_min)} to {_typed(inputs.shape_max)}")
        if inputs.prior_mean is not None:
            parts.append("normal prior")
        if inputs.known_scale is not None:
            parts.append("known scale")
    if inputs.known_location:
        parts.append(f"known location {_typed(inputs.known_location)}")
    return ", ".join(parts)


def method(inputs: Inputs, used: str) -> str:
    """For the certificate."""
    if used == "Weibayes":
        return weibayes_method(inputs.known_shape or 0)
    model = f"for the {_MODELS[inputs.model]} distribution"
    if used != "Bayes":
        return f"{'Likelihood-ratio' if used == 'LR' else 'Wald'} confidence bound {model} ({MEEKER})."
    prior = f"from {_typed(inputs.shape_min)} to {_typed(inputs.shape_max)}"
    if inputs.prior_mean is not None:
        prior += f", with mean {_typed(inputs.prior_mean)} and standard deviation {_typed(inputs.prior_sd)}"
    said = f"Bayesian lower bound {model} (after Malinovsky and Belotserkovskii). The prior for the shape is {prior}."
    if inputs.known_scale is not None:
        said += f" The scale is known to be {_typed(inputs.known_scale)}."
    return said


ASSUMPTIONS = (
    "Life follows the stated distribution, and units fail independently by one failure mechanism. The decision to "
    "suspend a unit was unrelated to its condition. The test represents real use. Any prior or known parameter comes "
    "from a source other than these data."
)
_has_birnbaum_saunders = both(chosen("model", "DM"), used("LR", "Bayes", "Wald"))
EXPLANATION = {
    "Distributions": (
        only(
            _has_birnbaum_saunders,
            "For DM (Birnbaum–Saunders), the proportion failed by time t is Φ((√(t ÷ median) − √(median ÷ t)) ÷ α).",
        ),
        only(
            lambda case, found: not _has_birnbaum_saunders(case, found),
            "For the Weibull distribution, the proportion failed by time t is 1 − exp(−((t − γ) ÷ η)^β).",
        ),
        Advice("The shapes α and β have different meanings, so a prior applies to one distribution only."),
        "The probability plot uses Herd–Johnson positions, and its points should follow the dashed line of the fit.",
    ),
    "Confidence bounds": (
        only(
            used("Bayes"),
            "Bayes: the prior for the shape is uniform over its range, multiplied by a normal density if a mean and "
            "a standard deviation are given. The scale has the prior 1 ÷ scale and is integrated out, which needs at "
            "least one failure. The bound is the (1 − confidence level)-quantile of the posterior distribution of "
            "reliability, and is valid only if the prior is justified. Note that "
            f"{cautions.BAYES_FEW_FAILURES.wording}",
        ),
        only(both(used("Bayes"), filled("known_scale")), f"Note also that {cautions.KNOWN_SCALE.wording}"),
        only(
            used("LR"),
            f"LR is the profile-likelihood bound, and uses no prior. Note that {cautions.LIKELIHOOD_RATIO.wording}",
        ),
        only(used("Wald"), f"Wald is the point estimate minus z standard errors. Note that {cautions.WALD.wording}"),
        only(
            used("Weibayes"),
            "Weibayes uses a known Weibull shape, and works with no failures. If the chosen method cannot be applied "
            "to the data and a known shape is given, the verdict uses Weibayes, with a caution.",
        ),
    ),
    "Assumptions": (ASSUMPTIONS,),
    "Reference": (
        only(
            used("Bayes"),
            "The Bayesian method is from Malinovsky and Belotserkovskii's paper on additional information in the early "
            "reliability assessment of mechanical parts. They treat the scale as known.",
        ),
        Advice(
            "The worked example's data are from the same paper. Its tables do not follow exactly from its inputs, so "
            "this workbook does not reproduce them."
        ),
    ),
}
