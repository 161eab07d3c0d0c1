"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import both, chosen, only

WORSENING = "The failure rate is increasing significantly, so a constant MTBF cannot be claimed. "
CALENDAR = " This is calendar time, not operating time."
CONSTANT = "Chi-square confidence bounds for a constant failure rate, with observation ending at a set time."
TESTED = " The trend test is that of MIL-HDBK-189."
TESTED_BY_PERIOD = " The trend test is Laplace's, on the midpoints of the periods."
UNTESTED = " These data cannot show whether the rate is constant."
GROWTH = "Crow's exact confidence bounds on the current MTBF under the Crow-AMSAA power law (Technometrics 24, 1982)."
GROWTH_BY_PERIOD = (
    "Approximate lower confidence bound on the current MTBF under the Crow-AMSAA power law, for failures that were "
    "counted per period."
)
NO_LOG = "Totals cannot show whether the failure rate is constant. To test for a trend, use a log or periods."
TOO_FEW = "There are too few failures to test for a trend."
ASSUMPTIONS = (
    "The units are alike, and fail independently. A repair restores a unit to its condition just before the failure. "
    "Every failure was recorded. An MTBF is not a service life."
)
EXPLANATION = {
    "A constant failure rate": (
        only(
            chosen("model", "Constant"),
            "The point estimate is the total time T divided by the number of failures d. The lower bound is "
            "2T ÷ χ² with 2d + 2 degrees of freedom, and the upper bound is 2T ÷ χ² with 2d. Each is one-sided at the "
            "stated confidence level. In a log, each unit is observed until its largest time.",
        ),
    ),
    "Calendar time": (
        only(
            chosen("time_basis", "Calendar"),
            "The times include nights, weekends and other idle periods. The MTBF in operating time is shorter, and "
            "this result applies only to units that are used as much as these were.",
        ),
    ),
    "The trend test": (
        only(
            chosen("layout", "Log"),
            "With a constant rate, twice the sum of ln(end of observation ÷ failure time) has a chi-square "
            "distribution. A failure that ends a unit's observation is left out. The p-value is two-sided. If it is "
            "below 0.05 and the failures are becoming more frequent, the constant model cannot give a PASS. On the "
            "chart, a constant rate is a straight line, and points that curve upward show a rising rate.",
        ),
    ),
    "The growth model": (
        only(
            chosen("model", "Growth"),
            "The expected number of failures by the time t is λ × t^β. A shape β below 1 means that the product is "
            "improving. The current MTBF is the reciprocal of the fitted failure rate at the end of the test, with no "
            "correction for bias.",
        ),
        only(
            both(chosen("model", "Growth"), chosen("layout", "Log")),
            "Crow's bounds are exact if the power law holds and every unit ends at the same time. A "
            "Cramér–von Mises test checks the power law, and gives a caution below a p-value of 0.05.",
        ),
        Advice(
            "Choose the growth model before the test. Choosing it after seeing the data invalidates the confidence "
            "level."
        ),
    ),
    "Failures counted per period": (
        only(
            chosen("layout", "Periods"),
            "A count does not say when in its period the failures occurred. The trend test is then the Laplace test "
            "on the midpoints of the periods.",
        ),
        only(
            both(chosen("model", "Growth"), chosen("layout", "Periods")),
            "In the growth model, β maximises the likelihood of the counts. For the bound, each β is weighted by "
            "that likelihood, and the current failure rate is β × Gamma(failures + 1) ÷ total time. This bound is "
            "supported by simulation, and is not exact. Pearson's chi-square test checks the power law.",
        ),
    ),
    "Assumptions": (ASSUMPTIONS,),
    "References": (
        only(chosen("layout", "Log", "Periods"), "MIL-HDBK-189, Reliability Growth Management."),
        only(chosen("model", "Growth"), "Crow, Technometrics 24, 1982, pp. 67–72."),
    ),
}
