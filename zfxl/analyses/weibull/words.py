"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import both, chosen, filled, only, tabled, used
from zfxl.analyses.shared.life.life_data import ADDED_FAILURE_WEIGHT, FISHER_BOUND, LIKELIHOOD_RATIO_BOUND, MEEKER
from zfxl.methods import cautions

WEAR_OUT = "It is above 1, which indicates wear-out: the failure rate increases with age."
EARLY_FAILURES = "It is below 1, which indicates early failures: the failure rate decreases with age."
UNDECIDED = "This range includes 1, so these data neither show wear-out nor rule it out."
ONE_MODE = ' The result covers only the failure mode "{mode}". Failures by other modes count as suspensions.'
METHODS = {
    "conditional": "Conditional confidence bound (Lawless, Technometrics 20, 1978), with zfxl's allowance for a "
    "time-terminated test. It does not rely on a large sample or a prior.",
    "lr": f"Likelihood-ratio confidence bound ({MEEKER}).",
    "fisher": f"Fisher-matrix confidence bound ({MEEKER}).",
}
ASSUMPTIONS = (
    "Life follows the stated distribution, and units fail independently by one failure mechanism. The decision to "
    "suspend or inspect a unit was unrelated to its condition. The test represents real use."
)
_FITTED = used("fitted")
DISTRIBUTIONS = (
    only(
        lambda case, found: case.inputs.model == "Weibull" or not _FITTED(case, found),
        "For the Weibull distribution, the proportion failed by time t is 1 − exp(−(t ÷ η)^β).",
    ),
    only(
        both(_FITTED, chosen("model", "Exponential")),
        "For the exponential distribution, the proportion failed by time t is 1 − exp(−t ÷ mean life).",
    ),
    only(
        both(_FITTED, chosen("model", "Lognormal")),
        "For the lognormal distribution, the proportion failed by time t is Φ(ln(t ÷ median) ÷ σ).",
    ),
    "The B10 life is the time by which 10% of units have failed.",
    only(
        _FITTED,
        "Each distribution is fitted by maximum likelihood. Two distributions whose AIC values differ by 2 or less "
        "fit about equally well.",
    ),
)
BOUNDS = (
    only(
        both(_FITTED, chosen("method", "conditional")),
        "For the conditional bound, every pair of shape and scale values is weighted by its likelihood, and the "
        "bound is a quantile of reliability under those weights. This is Lawless's method, which is exact when all "
        "units fail or the test ends at a failure. For a test that ends at a preset time, zfxl repeats the "
        "calculation with one of the longest suspensions counted as a failure, and reports the lower result. "
        f"{ADDED_FAILURE_WEIGHT} That step is zfxl's own. It achieved the stated confidence level in every simulated "
        "test design, which is evidence but not a proof.",
    ),
    only(both(_FITTED, chosen("method", "lr")), LIKELIHOOD_RATIO_BOUND),
    only(both(_FITTED, chosen("method", "fisher")), FISHER_BOUND),
)
KNOWN_FACTOR = only(
    filled("acceleration"),
    "Each time under test is multiplied by the acceleration factor, so every life and the mission time are at use "
    "conditions. The factor is taken as exact: the confidence level does not cover its uncertainty. The failure "
    "mechanism and the shape must be the same at use conditions as in the test.",
)
EXPLANATION = {
    "Distributions": DISTRIBUTIONS,
    "The acceleration factor": (KNOWN_FACTOR,),
    "The confidence bound": (
        *BOUNDS,
        Advice(
            "The conditional bound is lower than the bounds in other software, which assume many failures. To "
            f"compare results, choose the method lr or fisher. Note that {cautions.LIKELIHOOD_RATIO.wording} "
            f"Similarly, {cautions.FISHER.wording}"
        ),
        only(
            used("Weibayes"),
            "With fewer than 2 failures, the shape cannot be estimated, and the Weibayes method uses a known "
            "shape. It counts a unit that failed between inspections only up to the earlier inspection.",
        ),
        Advice("The exponential distribution needs no failures."),
    ),
    "The probability plot": (
        "The failures are plotted at Herd–Johnson positions, and a failure between inspections is plotted at the "
        "later inspection. The points should follow the dashed line of the fit. The solid curve is the upper "
        "confidence bound on the percent failed, which is 100% minus the lower bound on reliability. The requirement "
        "is demonstrated if its diamond is on or above that curve. The horizontal line, such as 10% failed, crosses "
        "the solid curve at the lower bound on the B-life.",
    ),
    "The shape parameter": (
        only(
            lambda _, found: found.notes.get("shape"),
            f"Its likelihood-ratio bounds are only a guide, because {cautions.PARAMETERS.wording}",
        ),
    ),
    "Failure modes": (
        only(
            lambda case, found: case.inputs.failure_mode or tabled("modes")(case, found),
            "When one failure mode is analysed, a unit that failed by another mode is a suspension at the last time "
            "that it was known to be working. This assumes that the modes are independent. The product as a whole is "
            "less reliable than it is for any one mode.",
        ),
    ),
    "Assumptions": (ASSUMPTIONS,),
    "References": (
        only(both(_FITTED, chosen("method", "conditional")), "Lawless, Technometrics 20, 1978, pp. 355–364."),
        "Meeker and Escobar, Statistical Methods for Reliability Data, Wiley, 1998.",
    ),
}
