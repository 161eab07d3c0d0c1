"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import Condition, chosen, only
from zfxl.analyses.shared.life.life_data import ADDED_FAILURE_WEIGHT, FISHER_BOUND, LIKELIHOOD_RATIO_BOUND, MEEKER

SLOPES = {"arrhenius": "activation energy", "power": "exponent", "exponential": "stress coefficient"}
LAWS = {"arrhenius": "the Arrhenius law", "power": "the inverse power law", "exponential": "the exponential law"}
METHODS = {
    "conditional": "Conditional confidence bound (after Lawless), with zfxl's allowance for a time-terminated test.",
    "lr": f"Likelihood-ratio confidence bound ({MEEKER}).",
    "fisher": f"Fisher-matrix confidence bound ({MEEKER}).",
}
WRONG_SIGN = "The fitted life does not fall as the stress rises, so this result cannot be used."
ASSUMPTIONS = (
    "The failure mechanism, the shape and the law are the same at use conditions as in the test. No test at raised "
    "stress can show this. Each unit ran at a constant stress, and units fail independently."
)


def _law(law: str) -> Condition:
    return lambda case, _: law in case.inputs.laws


MODEL = (
    "Life has the same distribution and the same shape at every level. All levels are fitted together by maximum "
    "likelihood, including those at which no unit failed.",
    only(
        _law("Arrhenius"),
        "Under the Arrhenius law, the logarithm of the scale is a straight line in 1 ÷ (k × absolute temperature).",
    ),
    only(
        _law("Power"),
        "Under the inverse power law, the logarithm of the scale is a straight line in the logarithm of the stress.",
    ),
    only(
        _law("Exponential"),
        "Under the exponential law, the logarithm of the scale is a straight line in the stress.",
    ),
    only(lambda case, _: len(case.inputs.laws) > 1, "The effects of two stresses multiply."),
    "The acceleration factor of a level is the fitted life at use conditions divided by the fitted life at that level.",
)
BOUNDS = (
    only(
        chosen("method", "conditional"),
        "For the conditional bound, every set of parameter values is weighted by its likelihood, and the bound "
        "is a quantile of the result under those weights. It is exact when every unit fails. For a test that "
        "ends at a preset time, zfxl repeats the calculation for each level in turn, with one of its longest "
        f"suspensions counted as a failure, and reports the lowest result. {ADDED_FAILURE_WEIGHT} That step is "
        "zfxl's own, and is supported by simulation and not by a proof. The bound includes the uncertainty of "
        "the activation energy or the exponent.",
    ),
    only(chosen("method", "lr"), LIKELIHOOD_RATIO_BOUND),
    only(chosen("method", "fisher"), FISHER_BOUND),
    Advice(
        "The conditional bound is lower than the bounds in other software, which assume many failures. To "
        "compare results, choose the method lr or fisher."
    ),
)
CHECKS = (
    "A likelihood-ratio test compares one shape with a separate shape for each level that has two failures. A "
    "second test compares the law with a separate scale for each level that has a failure, and needs three such "
    "levels, or four with two stresses. Both are approximate, and give a caution below a p-value of 0.05. With "
    "few failures, they detect only large departures.",
    "On the probability plot, the points of each level should follow the line of their own colour. The "
    "requirement is demonstrated if its diamond is on or above the solid curve.",
)
EXPLANATION = {
    "The model": MODEL,
    "The confidence bound": BOUNDS,
    "Checks of the model": CHECKS,
    "Assumptions": (ASSUMPTIONS,),
    "References": (
        "Nelson, Accelerated Testing, Wiley, 1990. Lawless, Statistical Models and Methods for Lifetime Data, Wiley, "
        "1982.",
    ),
}
