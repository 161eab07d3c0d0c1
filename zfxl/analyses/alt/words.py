"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.shared.life.life_data import ADDED_FAILURE_WEIGHT, MEEKER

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
EXPLANATION = {
    "The model": (
        "Life has the same distribution and the same shape at every level. The logarithm of its scale is a straight "
        "line in 1 ÷ (k × absolute temperature) under the Arrhenius law, in the logarithm of the stress under the "
        "inverse power law, and in the stress itself under the exponential law. The effects of two stresses multiply. "
        "All levels are fitted together by maximum likelihood, including those at which no unit failed.",
        "The acceleration factor of a level is the fitted life at use conditions divided by the fitted life at that "
        "level.",
    ),
    "The conditional bound": (
        "Every set of parameter values is weighted by its likelihood, and the bound is a quantile of the result under "
        "those weights. It is exact when every unit fails. For a test that ends at a preset time, zfxl repeats the "
        "calculation for each level in turn, with one of its longest suspensions counted as a failure, and reports "
        f"the lowest result. {ADDED_FAILURE_WEIGHT} That step is zfxl's own, and is supported by simulation and not by "
        "a proof. The bound includes the uncertainty of the activation energy or the exponent.",
        Advice(
            "This bound is lower than the bounds in other software, which assume many failures. To compare results, "
            "choose the method lr or fisher."
        ),
    ),
    "Checks of the model": (
        "A likelihood-ratio test compares one shape with a separate shape for each level that has two failures. A "
        "second test compares the law with a separate scale for each level that has a failure, and needs three such "
        "levels, or four with two stresses. Both are approximate, and give a caution below a p-value of 0.05. With "
        "few failures, they detect only large departures.",
        "On the probability plot, the points of each level should follow their own grey line. The requirement is "
        "demonstrated if its diamond is on or above the solid curve.",
    ),
    "Assumptions": (ASSUMPTIONS,),
    "References": (
        "Nelson, Accelerated Testing, Wiley, 1990. Lawless, Statistical Models and Methods for Lifetime Data, Wiley, "
        "1982.",
    ),
}
