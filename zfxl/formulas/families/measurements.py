"""Measurements and tolerance limits"""

from dataclasses import asdict
from typing import Annotated

from zfxl.common.messages import Caution
from zfxl.formulas.arguments import Confidence, choice, column, names, number
from zfxl.formulas.catalogue import Cautioned, formula, pick, pick_present
from zfxl.methods import measurements
from zfxl.methods.checks import Floats
from zfxl.methods.measurements import Sample, normality, rounding
from zfxl.methods.measurements.sample import NAMES, PARAMETRIC

Values = Annotated[Floats, column("The measured values, one for each unit.")]
Model = Annotated[
    measurements.Model,
    choice("Model: normal (the default), lognormal, weibull, nonparametric or, for a lower limit, hanson-koopmans."),
]
TwoSidedModel = Annotated[
    measurements.Model, choice("Model: normal (the default), lognormal, weibull or nonparametric.")
]
Distribution = Annotated[measurements.Model, choice("Distribution: normal (the default), lognormal or weibull.")]
Limit = Annotated[float, number("The specification limit.")]
LimitSide = Annotated[
    measurements.Side,
    choice("lower for a lower specification limit (LSL), or upper for an upper specification limit (USL)."),
]
Share = Annotated[float, number("Required proportion conforming, such as 95%.")]
Good = Annotated[float, number("True proportion conforming of a product that should pass, such as 99.9%.")]
PassChance = Annotated[
    float,
    number("Required probability that a product with that true proportion conforming passes the test, such as 90%."),
]

_VALUES = "{41.2;43.8;42.5;40.9;44.1;42.2;43;41.7;42.9;43.5}"


def _misfit(sample: Sample) -> Caution | None:
    model = NAMES[sample.model]
    if sample.model not in PARAMETRIC:
        return None
    if sample.size < normality.FEWEST:
        return Caution(
            "too_few_to_test_fit",
            f"the result depends entirely on the {model} distribution, which cannot be tested with fewer than "
            f"{normality.FEWEST} values.",
        )
    p, resolution = normality.judge(sample)
    if p < normality.REJECTED_BELOW:
        return Caution(
            "distribution_rejected",
            f"the Anderson-Darling test rejects the {model} distribution (p = {p:.2g}), so do not rely on this result.",
            "Try another distribution, or the nonparametric model.",
        )
    return rounding.too_coarse(sample, resolution) if resolution else None


@formula("20,0.99,0.9")
def ZF_TOLERANCE_K(
    units: Annotated[float, number("Number of units measured (sample size).")],
    reliability: Share,
    confidence: Confidence,
    sides: Annotated[float, number("1 for a one-sided limit, or 2 for a two-sided interval. Default 1.")] = 1,
) -> float:
    """Exact normal tolerance factor k. The tolerance limit is the mean plus or minus k standard deviations."""
    return measurements.tolerance_factor(units, reliability, confidence, sides=sides)


@formula(f'{_VALUES},0.95,0.95,"lower"')
def ZF_TOLERANCE_LIMIT(
    values: Values,
    reliability: Share,
    confidence: Confidence,
    side: Annotated[
        measurements.Side,
        choice("lower for a limit that the required proportion lies above, or upper for a limit that it lies below."),
    ],
    model: Model = "normal",
) -> Cautioned[float]:
    """One-sided tolerance limit, from measured values."""
    sample = Sample(values, model)
    return Cautioned(measurements.tolerance_limit(sample, reliability, confidence, side=side), _misfit(sample))


@formula(f'{_VALUES},38,"lower",0.95')
def ZF_LCB_SHARE(
    values: Values,
    limit: Limit,
    side: LimitSide,
    confidence: Confidence,
    model: Model = "normal",
) -> Cautioned[float]:
    """Lower confidence bound on the proportion conforming to one specification limit, from measured values."""
    sample = Sample(values, model)
    return Cautioned(measurements.share_meeting(sample, limit, confidence, side=side), _misfit(sample))


@formula(f"{_VALUES},38,48,0.95")
def ZF_LCB_BETWEEN(
    values: Values,
    lower: Annotated[float, number("The lower specification limit (LSL).")],
    upper: Annotated[float, number("The upper specification limit (USL).")],
    confidence: Confidence,
    model: TwoSidedModel = "normal",
) -> Cautioned[float]:
    """Lower confidence bound on the proportion between two specification limits, from measured values."""
    sample = Sample(values, model)
    return Cautioned(measurements.share_between(sample, lower, upper, confidence), _misfit(sample))


@formula(_VALUES)
def ZF_NORMALITY(
    values: Values,
    what: Annotated[
        str | None, choice("Result to return: statistic or p (the p-value). Default: a table of both.")
    ] = None,
    model: Distribution = "normal",
    resolution: Annotated[
        float | None, number("Step to which the readings are rounded, such as 0.01. Default: they are not rounded.")
    ] = None,
) -> Cautioned[float | dict[str, float]]:
    """Anderson-Darling test of a normal, lognormal or Weibull distribution, for 8 or more values.

    A p-value below 0.05 rejects the distribution. A higher p-value does not prove that the distribution is correct.
    """
    sample = Sample(values, model)
    test = measurements.anderson_darling(sample, resolution)
    result = pick(asdict(test), what)
    if resolution is not None:
        return Cautioned(result, rounding.contradiction(sample, resolution), rounding.too_coarse(sample, resolution))
    may_be_rounded = test.p < normality.REJECTED_BELOW and rounding.has_ties(sample)
    return Cautioned(
        result,
        Caution(
            "rounding_may_reject", "some values are equal, and rounding alone can cause a rejection. Give resolution."
        )
        if may_be_rounded
        else None,
    )


@formula(f'{_VALUES},38,"lower"')
def ZF_CAPABILITY(
    values: Values,
    limit: Limit,
    side: LimitSide,
    what: Annotated[
        str | None, choice("Result to return: mean, sd, ppk, sd_within, cpk or subgroups_p. Default: a table of all.")
    ] = None,
    subgroup: Annotated[
        list[str] | None, names("Subgroup or lot of each value. Default: none, and Cpk uses the moving range.")
    ] = None,
) -> Cautioned[float | dict[str, float]]:
    """Process capability indices Ppk and Cpk for one specification limit, from normal values in test order.

    With two limits, each index is the lower of the two results. These are estimates. For a claim, use ZF_LCB_PPK.
    """
    found = measurements.capability(values, limit, side=side, subgroup=subgroup)
    needs = {"cpk": "values that vary within a subgroup", "subgroups_p": "two or more subgroups"}
    lots_differ = found.subgroups_p is not None and found.subgroups_p < normality.REJECTED_BELOW
    return Cautioned(
        pick_present(asdict(found), what, needs),
        _misfit(Sample(values)),
        Caution(
            "lots_differ", "the subgroups differ significantly, so the process is not stable and Cpk overstates it."
        )
        if lots_differ
        else None,
    )


@formula(f'{_VALUES},38,"lower",0.95')
def ZF_LCB_PPK(values: Values, limit: Limit, side: LimitSide, confidence: Confidence) -> Cautioned[float]:
    """Exact lower confidence bound on Ppk for one specification limit, from normal values."""
    return Cautioned(measurements.ppk_bound(values, limit, confidence, side=side), _misfit(Sample(values)))


@formula("0.95,0.95,0.999,0.9")
def ZF_PLAN_MEASURE(reliability: Share, confidence: Confidence, good: Good, pass_chance: PassChance) -> int:
    """Sample size for a test by measurement against one specification limit.

    With this sample size, a product with the stated true proportion conforming passes with the required probability.
    """
    return measurements.units_needed(reliability, confidence, good=good, pass_chance=pass_chance)
