"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.weibull import words as weibull
from zfxl.methods.degradation import Path

PATHS: dict[Path, str] = {"linear": "linear", "sqrt": "square-root", "exponential": "exponential", "power": "power"}
METHOD = "A least-squares path for each unit gives its projected failure time."
ASSUMPTIONS = (
    "Each unit continues on its fitted path until it reaches the limit, and fails in no other way first. The projected "
    "times follow the stated distribution. The test represents real use."
)
EXPLANATION = {
    "Projected failure times": (
        "A straight line is fitted to each unit's readings by least squares: value against time for the linear path, "
        "value against the square root of time for the square-root path, and the logarithm of the value against time "
        "or its logarithm for the exponential and power paths. The power path skips readings at time 0. The time at "
        "which the line reaches the limit is the unit's projected failure time (F). A unit that does not move toward "
        "the limit is a suspension (S) at its last reading.",
        "The projected times are then analysed as life data. The path usually affects the result more than the sample "
        "size does, so the result is shown under each path. The RMS error is the root-mean-square difference between "
        "the paths and the readings after time 0.",
        Advice(
            "Choose the path from your knowledge of the mechanism. Keep the Weibull distribution unless you know "
            "better."
        ),
    ),
    "Distributions": weibull.DISTRIBUTIONS,
    "The confidence bound": weibull.BOUNDS,
    "Assumptions": (ASSUMPTIONS,),
    "References": (
        "Meeker and Escobar, Statistical Methods for Reliability Data, Wiley, 1998, chapter 13. Lawless, "
        "Technometrics 20, 1978.",
    ),
}
