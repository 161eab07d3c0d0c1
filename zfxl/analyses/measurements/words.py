"""The prose."""

from typing import Any

from zfxl.analyses.core.analysis import Advice, Case
from zfxl.analyses.core.conditions import Condition, chosen, filled, only, recorded, used
from zfxl.analyses.core.findings import Findings

LOOK = "Check the charts. If there is an outlier or a second peak, find its cause; never simply delete a value."
FINER = "Measure with a finer resolution."
_BY_FACTOR = (
    "Exact statistical tolerance factor for the {} distribution (ISO 16269-6), with the Anderson–Darling "
    "normality test."
)
METHODS = {
    "normal": _BY_FACTOR.format("normal"),
    "lognormal": _BY_FACTOR.format("lognormal"),
    "weibull": "Conditional confidence bound for the Weibull distribution (Lawless, Technometrics 20, 1978), with the "
    "Anderson–Darling test of fit.",
    "nonparametric": "Exact binomial lower confidence bound on the proportion of values within the limits (Clopper and "
    "Pearson, Biometrika 26, 1934). It assumes no distribution.",
    "hanson-koopmans": "Hanson–Koopmans tolerance limit (1964), as extended by Vangel (1994). It assumes only "
    "that the logarithms of the values have a log-concave distribution function.",
}
ALL_CONFORM = "The test passes if every value is within the specification."
WITHIN_THE_SPECIFICATION = (
    "The test passes if the tolerance limits are within the specification, and the test of fit does not reject the "
    "distribution."
)
PPK_TOO = " The Ppk must meet its requirement too. The sample size does not allow for that."
_BOTH_INDICES = (
    "Ppk uses the overall standard deviation, and Cpk only the variation within subgroups, or between consecutive "
    "values. Both are estimates."
)
INDICES = f"{_BOTH_INDICES} The verdict uses a confidence bound, which allows for sampling error."
INDICES_FOR_A_PPK = f"{_BOTH_INDICES} The required Ppk is compared with the estimate, which ignores sampling error."
PPK_METHOD = "Ppk from the sample mean and the overall standard deviation, with its exact lower confidence bound."
PPK_DEFINED = (
    "Ppk is the distance from the mean to the nearer limit, divided by three sample standard deviations. Its lower "
    "bound is exact for normal values."
)
PPK_AS_A_REQUIREMENT = (
    "The required Ppk is compared with the estimate, as part approval rules usually do. That is not a confidence "
    "statement: a process whose true Ppk equals the requirement passes about half of the time, and a somewhat worse "
    "one often does. The lower bound shows what the sample demonstrates."
)
TEST_OF_FIT = (
    "The Anderson–Darling test rejects the distribution when its p-value is below 0.05. A required proportion "
    "conforming is then not demonstrated, and a Ppk gets a caution. The test needs at least 8 values. It can miss a "
    "heavy tail, which matters most when the required proportion is high. The manual gives figures."
)
NOT_NORMAL = " Both assume a normal distribution, which these values do not follow."
ASSUMPTIONS = (
    "The units are a random sample from a stable process. Any distribution that is used also applies beyond the "
    "measured values, as far as the specification limits. No test of fit can prove this."
)


def _modelled(*models: str) -> Condition:
    """A distribution that the test of fit rejects is not used."""
    return lambda case, found: case.inputs.model in models and found.notes.get("method") != "counted"


def _allowed_for_rounding(_: Case[Any, Any], found: Findings) -> bool:
    return "resolution" in found.notes


_BY_A_FACTOR, _TESTED = _modelled("Normal", "Lognormal"), chosen("model", "Normal", "Lognormal", "Weibull")
EXPLANATION = {
    "The confidence bound": (
        only(
            _BY_A_FACTOR,
            "A tolerance limit is the mean ± k standard deviations, where k is the exact factor for the required "
            "proportion and the confidence level. For one limit, k comes from the noncentral t distribution. For two "
            "limits, it comes from an integral over the error of the mean. Many printed tables give only an "
            "approximate k.",
        ),
        only(_modelled("Lognormal"), "The lognormal distribution applies this method to the logarithms of the values."),
        only(
            _modelled("Normal", "Lognormal", "Weibull", "Hanson-Koopmans"),
            "The lower confidence bound is the proportion whose tolerance limit just reaches the specification "
            "limit, or the nearer of two limits. A required proportion is therefore demonstrated exactly when the "
            "tolerance limits are within the specification limits.",
        ),
        only(
            _modelled("Weibull"),
            "The Weibull limit is the conditional confidence bound on a percentile, which is exact for one limit. "
            "With two limits, each side gets half of the risk, so the bound is conservative.",
        ),
        only(
            chosen("model", "Nonparametric"),
            "The nonparametric limit is one of the measured values, and assumes no distribution.",
        ),
        only(
            chosen("model", "Hanson-Koopmans"),
            "The Hanson–Koopmans limit extends the nonparametric limit to smaller samples, by "
            "going beyond the smallest value in proportion to the range of the logarithms.",
        ),
        only(
            used("counted"),
            "The pass/fail bound is the exact binomial bound on the proportion of values that are within the limits.",
        ),
    ),
    "Capability and lots": (
        only(
            recorded("ppk"),
            f"{PPK_DEFINED} Cpk uses the pooled standard deviation within subgroups, divided by c4, or without "
            "subgroups the mean moving range, divided by 1.128.",
        ),
        only(filled("required_ppk"), PPK_AS_A_REQUIREMENT),
        only(
            recorded("subgroups_p"),
            "Lots differ significantly if the one-way analysis of variance gives a p-value below 0.05. The values "
            "are then not independent, so every bound overstates its confidence.",
        ),
    ),
    "The distribution": (
        only(
            _TESTED,
            TEST_OF_FIT,
        ),
        only(
            _allowed_for_rounding,
            "Equal readings alone can make the test reject. If it rejects values that have ties, it is repeated with "
            "the readings that share a value spread evenly over one step of the resolution. If no resolution is "
            "stated, the step is the largest that divides every difference. The bounds always use the readings as "
            "they were entered.",
        ),
        Advice(
            "Nonparametric and Pass-fail assume no distribution, but need more units. Choose the distribution before "
            "the test. Trying each one until the result is PASS reduces the true confidence level."
        ),
    ),
    "Assumptions": (f"{ASSUMPTIONS} No value is ever removed as an outlier.",),
    "References": (
        only(_BY_A_FACTOR, "The tolerance factors are those that ISO 16269-6 describes."),
        only(
            chosen("model", "Normal", "Lognormal"),
            "The Anderson–Darling p-value is from D'Agostino and Stephens, Goodness-of-Fit Techniques, Marcel "
            "Dekker, 1986.",
        ),
        only(
            chosen("model", "Weibull"),
            "For the Weibull distribution, the Anderson–Darling p-value is from the handbook CMH-17.",
        ),
        only(
            chosen("model", "Hanson-Koopmans"),
            "The Hanson–Koopmans limit is from Annals of Mathematical Statistics 35, 1964. Its use of the "
            "smallest and the largest value is Vangel's extension of 1994.",
        ),
    ),
}
