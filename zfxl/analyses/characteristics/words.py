"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import chosen, filled, only
from zfxl.analyses.measurements import words as of_one

_BY_CHANCE = "Look at the histogram, but never simply delete a value. About 1 in 20 are rejected by chance."
#: By the identifier of a caution, in place of its advice for a single characteristic.
ADVICE = {
    "distribution_rejected": _BY_CHANCE,
    "ppk_not_reliable": _BY_CHANCE,
    "lots_differ": "For a verdict on each lot, give it its own name under Characteristic.",
}
HISTOGRAMS = (
    "They are in the order of the table. The upright lines are the specification limits, and the curve is the fitted "
    "distribution."
)
ASSUMPTIONS = (
    f"{of_one.ASSUMPTIONS} Each characteristic is judged by itself, so the proportion of parts that conform in all "
    "characteristics may be lower than any one bound."
)
EXPLANATION = {
    "The verdict": (
        "Each characteristic is analysed by itself, with its own limits. The verdict is PASS only if every "
        "characteristic meets the whole requirement. The table has the failures first, then those with a caution, and "
        "within each group the worst first.",
        only(filled("required_ppk"), of_one.PPK_AS_A_REQUIREMENT),
        Advice("For a verdict on each of several lots, type the name of the lot under Characteristic."),
    ),
    "Ppk and the proportion conforming": (
        f"{of_one.PPK_DEFINED} Ppk assumes a normal distribution, whichever distribution is chosen for the "
        "proportion conforming.",
        only(
            chosen("model", "Normal", "Lognormal", "Weibull", "Hanson-Koopmans"),
            "The lower bound on the proportion conforming is the proportion whose tolerance limit just reaches the "
            "specification limit, or the nearer of two limits. If the test of fit rejects the distribution, it is the "
            "exact binomial bound on the proportion of values that are within the limits, which is usually far lower.",
        ),
        only(
            chosen("model", "Nonparametric", "Pass-fail"),
            "The lower bound on the proportion conforming is the exact binomial bound on the proportion of values "
            "that are within the limits.",
        ),
    ),
    "The test of fit": (
        of_one.TEST_OF_FIT,
        "The test allows for rounded readings. It rejects about 1 in 20 characteristics that do follow the "
        "distribution, and no allowance is made for their number.",
    ),
    "Assumptions": (f"{ASSUMPTIONS} No value is ever removed as an outlier.",),
    "References": (
        "The normal tolerance factors are those that ISO 16269-6 describes. The Anderson–Darling p-value is from "
        "D'Agostino and Stephens, Goodness-of-Fit Techniques, Marcel Dekker, 1986.",
    ),
}
