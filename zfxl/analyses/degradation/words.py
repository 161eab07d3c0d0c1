"""The prose."""

from typing import Any

from zfxl.analyses.alt import words as alt
from zfxl.analyses.core.analysis import Advice, Case
from zfxl.analyses.core.conditions import all_only, chosen, only, used
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.weibull import words as weibull
from zfxl.methods.degradation import Path

PATHS: dict[Path, str] = {"linear": "linear", "sqrt": "square-root", "exponential": "exponential", "power": "power"}
METHOD = "A least-squares path for each unit gives its projected failure time."
ASSUMPTIONS = (
    "Each unit continues on its fitted path until it reaches the limit, and fails in no other way first. The projected "
    "times follow the stated distribution. The test represents real use."
)
ACROSS_LEVELS = "across levels"
FITTED_ACCELERATION = (
    "The mechanism, the path, the shape and the law are assumed to be the same at use conditions as in the test. No "
    "test at raised stress can show this."
)
TOO_FEW_LEVELS = (
    "The effect of stress cannot be estimated. At least 3 units, at 2 or more stress levels, must move toward the "
    "limit. Test more units, or for longer."
)
_SEVERAL_LEVELS = used(ACROSS_LEVELS)


def _has_one_level(case: Case[Any, Any], found: Findings) -> bool:
    return not _SEVERAL_LEVELS(case, found)


EXPLANATION = {
    "Projected failure times": (
        "A straight line is fitted to each unit's readings by least squares: value against time for the linear path, "
        "value against the square root of time for the square-root path, and the logarithm of the value against time "
        "or its logarithm for the exponential and power paths. The power path skips readings at time 0. The time at "
        "which the line reaches the limit is the unit's projected failure time (F). A unit that does not move toward "
        "the limit is a suspension (S) at its last reading.",
        only(
            chosen("limit_type", "Relative"),
            "For a relative limit, each unit's readings are first divided by its earliest reading. Any error in that "
            "reading shifts the unit's limit.",
        ),
        "The projected times are then analysed as life data. The path usually affects the result more than the sample "
        "size does, so the result is shown under each path. The RMS error is the root-mean-square difference between "
        "the paths and the readings after time 0.",
        Advice(
            "Choose the path from your knowledge of the mechanism. Keep the Weibull distribution unless you know "
            "better."
        ),
    ),
    "Distributions": all_only(_has_one_level, weibull.DISTRIBUTIONS),
    "The acceleration factor": (weibull.KNOWN_FACTOR,),
    "The confidence bound": weibull.BOUNDS,
    "The model for several stress levels": all_only(_SEVERAL_LEVELS, alt.MODEL),
    "The confidence bound for several stress levels": all_only(_SEVERAL_LEVELS, alt.BOUNDS),
    "Checks of the model for several stress levels": all_only(_SEVERAL_LEVELS, alt.CHECKS),
    "Assumptions": (ASSUMPTIONS,),
    "References": (
        "Meeker and Escobar, Statistical Methods for Reliability Data, Wiley, 1998, chapter 13. Lawless, "
        "Technometrics 20, 1978.",
        only(_SEVERAL_LEVELS, "Nelson, Accelerated Testing, Wiley, 1990."),
    ),
}
