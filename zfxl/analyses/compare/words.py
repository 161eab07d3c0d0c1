"""The prose."""

from zfxl.analyses.shared.life.life_data import ADDED_FAILURE_WEIGHT

_WHY_NOT_A_PASS = (
    "is not a PASS, because too small a test finds no difference between any two designs. A PASS needs the lower bound "
    "to reach the required ratio."
)
NOT_A_PASS = f'Note: "no significant difference" {_WHY_NOT_A_PASS}'
METHOD = (
    "{model} distribution with one shape for both groups. Conditional confidence bound (after Lawless), with zfxl's "
    "allowance for a time-terminated test."
)
UNTESTED = " There are too few failures to test the common shape."
ASSUMPTIONS = (
    "Both groups follow the stated distribution with the same shape, so that one ratio applies to every B-life. They "
    "were tested under the same conditions, and units fail independently."
)
EXPLANATION = {
    "The ratio of lives": (
        "Both groups are fitted together, with one shape and a scale for each. The ratio of the two scales is also "
        "the ratio of their B10 lives, their medians and their means. With a required ratio of 1, a PASS shows that "
        "the new design lasts longer. With a lower ratio, it shows that the new design is not much worse.",
        f'"No significant difference" {_WHY_NOT_A_PASS}',
    ),
    "The conditional bound": (
        "Every set of parameter values is weighted by its likelihood, and the bound is a quantile of the ratio under "
        "those weights. For a test that ends at a preset time, zfxl repeats the calculation for each group in turn, "
        "with one of its longest suspensions counted as a failure, and reports the lowest result. "
        f"{ADDED_FAILURE_WEIGHT} That step is zfxl's "
        "own, and is supported by simulation and not by a proof. If the new design has no failures, its longest "
        "suspension is always counted as a failure, and there is no point estimate.",
    ),
    "The common shape": (
        "If each group has at least two failures, a likelihood-ratio test compares one shape with two. It is "
        "approximate, and gives a caution below a p-value of 0.05. On the probability plot, groups with the same "
        "shape follow parallel lines.",
    ),
    "Assumptions": (ASSUMPTIONS,),
    "References": ("Lawless, Statistical Models and Methods for Lifetime Data, Wiley, 1982.",),
}
