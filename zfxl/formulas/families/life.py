"""Life data analysis with few failures"""

import math
from dataclasses import asdict
from typing import Annotated, get_args

import numpy as np
from numpy.typing import ArrayLike

from zfxl.common.messages import Caution
from zfxl.formulas.arguments import (
    Confidence,
    Curve,
    KnownShape,
    MissionTimes,
    choice,
    column,
    number,
    points,
    statuses,
)
from zfxl.formulas.catalogue import Cautioned, formula, pick
from zfxl.methods import cautions, checks, life
from zfxl.methods.checks import Floats
from zfxl.methods.life import LifeData, classical, models, quantities, ranks

FittedModel = Annotated[
    str,
    choice(
        "Distribution: weibull, lognormal, exponential, dm (Birnbaum-Saunders) or weibull3 (three-parameter Weibull, "
        "which estimates the location)."
    ),
]
BayesModel = Annotated[str, choice("Distribution: dm (Birnbaum-Saunders) or weibull.")]
Times = Annotated[Floats, column("Failure time or suspension time of each unit.")]
Status = Annotated[
    Floats, statuses("F, 1 or TRUE for a failure; S, 0 or FALSE for a suspension (a unit that had not failed).")
]
Location = Annotated[float, number("Known Weibull location parameter (threshold). Default 0.")]
Counts = Annotated[ArrayLike, column("Number of units that each row represents. Default 1.")]
Since = Annotated[
    ArrayLike,
    column(
        "For interval-censored data, the last time at which a failed unit was observed working, or 0 if it never was. "
        "Default, or blank: the failure time is exact."
    ),
]
PlainModel = Annotated[str, choice("Distribution: weibull, lognormal or exponential.")]
Fractions = Annotated[Floats, points("Proportion failed. For example, 10% gives the B10 life.")]
ShapeMin = Annotated[float, number("Lower limit of the prior distribution of the shape parameter.")]
ShapeMax = Annotated[float, number("Upper limit of the prior distribution of the shape parameter.")]
KnownScale = Annotated[
    float | None,
    number(
        "Scale parameter, if it is known from a source other than these data. Default: the scale is unknown and is "
        "integrated out."
    ),
]
PriorMean = Annotated[
    float | None, number("Mean of a normal prior distribution of the shape parameter. Default: a uniform prior.")
]
PriorSd = Annotated[float | None, number("Standard deviation of the normal prior distribution of the shape parameter.")]

_DATA = "{15.1;23.3;27.8;32.5;58.3;10;12.7;15.6;20.3;25.5},{1;1;1;1;1;0;0;0;0;0}"


@formula(f'"weibull",{_DATA}')
def ZF_FIT(
    model: FittedModel,
    times: Times,
    status: Status,
    what: Annotated[
        str | None,
        choice("Result to return: shape, scale, location, loglik, mean or aic. Default: a table of the first four."),
    ] = None,
    location: Location = 0.0,
    count: Counts = 1,
    since: Since = math.nan,
) -> float | dict[str, float]:
    """Maximum likelihood estimates (MLE) of a life distribution, from failures and suspensions."""
    data = life_data(times, status, count, since)
    values = asdict(life.fit(data, model, location=location))
    if what is not None and (wanted := checks.choice("what", what, (*values, "mean", "aic"))) not in values:
        return float(getattr(life.summary(data, model, location=location), wanted))
    return pick(values, what)


@formula(f'"weibull",{_DATA},20,0.9')
def ZF_LCB_FIT(
    model: FittedModel,
    times: Times,
    status: Status,
    t: MissionTimes,
    confidence: Confidence,
    method: Annotated[
        classical.Method,
        choice(
            "Method for the bound: conditional (recommended with few failures), lr (likelihood ratio), fisher (Fisher "
            "matrix) or wald. Default lr."
        ),
    ] = "lr",
    location: Location = 0.0,
    count: Counts = 1,
    since: Since = math.nan,
) -> Cautioned[Curve]:
    """Lower confidence bound on reliability at time t, from failures and suspensions, without a prior.

    With few failures, choose the method conditional.
    """
    data = life_data(times, status, count, since)
    bounds = life.lower_bound(data, t, confidence, model=model, method=method, location=location)
    method = checks.choice("method", method, get_args(classical.Method))
    if method == "wald":
        return Cautioned(bounds, cautions.WALD)
    if models.select(model, location)[1] is None:
        return Cautioned(bounds, cautions.ESTIMATED_LOCATION)
    return Cautioned(bounds, _shortfall(data, method))


@formula(f'"weibull",{_DATA},0.1')
def ZF_B_LIFE(
    model: PlainModel, times: Times, status: Status, fraction: Fractions, count: Counts = 1, since: Since = math.nan
) -> Curve:
    """Point estimate of a B-life, such as B10: the time by which a given proportion of units have failed."""
    return np.asarray(life.b_life(life_data(times, status, count, since), fraction, model=model))


@formula(f'"weibull",{_DATA},0.1,0.9')
def ZF_LCB_B_LIFE(
    model: PlainModel,
    times: Times,
    status: Status,
    fraction: Fractions,
    confidence: Confidence,
    method: Annotated[
        quantities.LifeMethod,
        choice(
            "Method for the bound: conditional, lr (likelihood ratio) or fisher (Fisher matrix). Default conditional."
        ),
    ] = "conditional",
    count: Counts = 1,
    since: Since = math.nan,
) -> Cautioned[Curve]:
    """Lower confidence bound on a B-life, such as B10: the time by which a given proportion of units have failed."""
    data = life_data(times, status, count, since)
    method = checks.choice("method", method, get_args(quantities.LifeMethod))
    bounds = life.b_life_bound(data, fraction, confidence, model=model, method=method)
    return Cautioned(np.asarray(bounds), cautions.FISHER_LIFE if method == "fisher" else _shortfall(data, method))


@formula(f'"weibull",{_DATA},"shape","lower",0.9')
def ZF_FIT_BOUND(
    model: PlainModel,
    times: Times,
    status: Status,
    what: Annotated[quantities.Parameter, choice("Parameter: shape or scale.")],
    side: Annotated[quantities.Side, choice("Which confidence bound to return: lower or upper.")],
    confidence: Confidence,
    method: Annotated[
        quantities.ParameterMethod,
        choice("Method for the bound: lr (likelihood ratio) or fisher (Fisher matrix). Default lr."),
    ] = "lr",
    count: Counts = 1,
    since: Since = math.nan,
) -> Cautioned[float]:
    """One-sided confidence bound on the shape or scale parameter of the fitted distribution."""
    data = life_data(times, status, count, since)
    bound = life.parameter_bound(data, what, side, confidence, model=model, method=method)
    return Cautioned(bound, cautions.PARAMETERS if data.failures < cautions.FEW_FOR_LIKELIHOOD_RATIO else None)


@formula(f'"weibull",{_DATA}')
def ZF_RANK_FIT(
    model: PlainModel,
    times: Times,
    status: Status,
    what: Annotated[str | None, choice("Result to return: shape, scale or r2. Default: a table of all three.")] = None,
    count: Counts = 1,
    direction: Annotated[
        ranks.Direction, choice("x for rank regression on X (time on rank), or y for rank regression on Y. Default x.")
    ] = "x",
) -> float | dict[str, float]:
    """Median rank regression estimates, for comparison with other software. This method gives no confidence bound."""
    return pick(asdict(life.rank_fit(LifeData(times, status, count), model, direction=direction)), what)


@formula(f'"dm",{_DATA},20,0.2,0.4')
def ZF_BAYES_R(
    model: BayesModel,
    times: Times,
    status: Status,
    t: MissionTimes,
    shape_min: ShapeMin,
    shape_max: ShapeMax,
    known_scale: KnownScale = None,
    location: Location = 0.0,
    prior_mean: PriorMean = None,
    prior_sd: PriorSd = None,
    count: Counts = 1,
) -> Cautioned[Curve]:
    """Bayesian point estimate (posterior mean) of reliability at time t, from life data and a prior on the shape.

    It is not a confidence bound.
    """
    belief = _posterior(
        model, LifeData(times, status, count), shape_min, shape_max, known_scale, location, prior_mean, prior_sd
    )
    return Cautioned(life.posterior_mean(belief, t), cautions.KNOWN_SCALE if known_scale else None)


@formula(f'"dm",{_DATA},20,0.9,0.2,0.4')
def ZF_LCB_BAYES(
    model: BayesModel,
    times: Times,
    status: Status,
    t: MissionTimes,
    confidence: Confidence,
    shape_min: ShapeMin,
    shape_max: ShapeMax,
    known_scale: KnownScale = None,
    location: Location = 0.0,
    prior_mean: PriorMean = None,
    prior_sd: PriorSd = None,
    count: Counts = 1,
) -> Cautioned[Curve]:
    """Bayesian lower bound on reliability at time t, from life data and a prior on the shape."""
    data = LifeData(times, status, count)
    belief = _posterior(model, data, shape_min, shape_max, known_scale, location, prior_mean, prior_sd)
    stopped_early = data.failures < cautions.FEW_FOR_BAYES and data.survived.at.size > 0
    caution = cautions.KNOWN_SCALE if known_scale else cautions.BAYES_FEW_FAILURES if stopped_early else None
    return Cautioned(life.posterior_bound(belief, t, confidence), caution)


@formula('{300;400;500},{"F";"F";"S"},2,200,0.95,{1;1;8}')
def ZF_LCB_WEIBAYES(
    times: Times,
    status: Status,
    shape: KnownShape,
    t: MissionTimes,
    confidence: Confidence,
    count: Counts = 1,
    since: Since = math.nan,
) -> Curve:
    """Weibayes lower confidence bound on reliability at time t, for a known Weibull shape and zero or more failures."""
    return life.weibayes_bound(life_data(times, status, count, since), t, confidence, shape=shape)


def life_data(times: Floats, status: Floats, count: ArrayLike, since: ArrayLike) -> LifeData:
    return LifeData(times, status, count, None if since is math.nan else since)


def _shortfall(data: LifeData, method: str) -> Caution | None:
    few = data.failures < cautions.FEW_FOR_LIKELIHOOD_RATIO
    return {"lr": cautions.LIKELIHOOD_RATIO, "fisher": cautions.FISHER}.get(method) if few else None


def _posterior(
    model: str,
    data: LifeData,
    low: float,
    high: float,
    scale: float | None,
    location: float,
    mean: float | None,
    sd: float | None,
) -> life.Posterior:
    return life.posterior(
        data, model, shape_min=low, shape_max=high, known_scale=scale, location=location, prior_mean=mean, prior_sd=sd
    )
