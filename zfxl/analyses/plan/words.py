"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import both, chosen, filled, only

CITATION = "See Meeker and Escobar, Statistical Methods for Reliability Data, section 10.6."
WHY_SHAPE = (
    "It converts between the test duration and the mission time. Use 1 for a constant failure rate, which is also "
    "required if failed units are replaced."
)
RECORD_IN_A_PROGRAMME = (
    "Record the result in the Test programme template (programme), in a row with these same values. A test that "
    "meets this plan passes there. Other templates use other bounds, and may give FAIL."
)
JUDGED_IN_A_PROGRAMME = "It is to be recorded in a test programme, which judges it by the same model as this plan."
RECORD_AS_MTBF = (
    "Record the result in the MTBF template (mtbf), with a required MTBF of {mtbf} under test conditions and the "
    "same confidence level. A test that meets this plan passes there."
)
ASSUMPTIONS = (
    "Units fail independently. Any Weibull shape is known from earlier data. The test is run as planned, and is "
    "neither stopped early nor extended. This plan is not a test result, and makes no claim about the product."
)
EXPLANATION = {
    "Using this sheet": (
        Advice(
            "Leave the sample size blank to calculate it from the test duration, or leave the duration blank to "
            "calculate it from the sample size. If both are blank, the sample size is for a test that lasts one "
            "mission."
        ),
        Advice(
            "When both are filled in, TEST PLAN means that the test will demonstrate the requirement if it ends "
            "with no more than the allowed number of failures."
        ),
    ),
    "Failed units not replaced": (
        only(
            chosen("replaced", "no"),
            "The sample size is the smallest for which a product with exactly the required reliability R passes with a "
            "probability of at most 1 − confidence level (binomial distribution).",
        ),
        only(
            both(chosen("replaced", "no"), filled("shape")),
            "A unit survives a test of a different length with probability R^((test duration ÷ mission time)^β), so "
            "β must be known. If β is uncertain, use its lowest value for a test longer than the mission, and its "
            "highest value for a shorter test.",
        ),
        only(
            filled("acceleration"),
            "An acceleration factor multiplies the test duration, so its effect is raised to the power β. The "
            "confidence level treats the factor as known.",
        ),
    ),
    "Failed units replaced": (
        only(
            chosen("replaced", "yes"),
            "The failure rate is assumed to be constant, and the requirement is converted to an MTBF of −mission "
            "time ÷ ln R. The total test time is that MTBF multiplied by half the chi-square quantile with 2 × "
            "failures + 2 degrees of freedom.",
        ),
    ),
    "The OC curve": (
        "The operating characteristic (OC) curve gives the probability that a product with a given true reliability "
        "passes the test. A product that only just meets the requirement usually fails. Allowing more failures needs a "
        "larger test, but makes a good product more likely to pass.",
        Advice("A plan with two risks limits both errors."),
        Advice(
            "The Bayesian plan counts earlier evidence as a successes and b failures. Its confidence level is a "
            "Bayesian probability, and is valid only if that prior is justified."
        ),
    ),
    "Reference": (f"{CITATION} Results are rounded up.",),
}
