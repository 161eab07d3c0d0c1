"""Censored maximum likelihood. Whether a maximum exists is decided before it is reported."""

import math
from dataclasses import dataclass
from functools import lru_cache

from zfxl.methods import checks
from zfxl.methods.life import maxima, models
from zfxl.methods.life.data import LifeData, LogTimes
from zfxl.methods.life.location import location_profile
from zfxl.methods.life.maxima import USE_WEIBAYES, Maximum
from zfxl.methods.refusal import Refusal


@dataclass(frozen=True)
class Fit:
    """A maximum-likelihood fit. The scale and the location are in the time unit of the data.

    Attributes
    ----------
    shape : float
        The Weibull shape (β), the lognormal σ, or the DM shape.
    scale : float
        The characteristic life (η), the exponential mean, or the lognormal or DM median.
    location : float
        The known or estimated Weibull location (γ), or 0.
    loglik : float
        The maximised log-likelihood.
    """

    shape: float
    scale: float
    location: float
    loglik: float


@dataclass(frozen=True)
class Summary:
    """The mean life of a fit, and how well the model suits the data.

    Attributes
    ----------
    log_mean : float
        The logarithm of the mean life past the location. `mean` is the mean life itself.
    location : float
        The known or estimated Weibull location (γ), or 0.
    aic : float
        Akaike's information criterion. The model with the lower value suits the data better.
    """

    log_mean: float
    location: float
    aic: float

    @property
    def mean(self) -> float:
        return self.location + checks.from_log("times", self.log_mean, "mean life")


def fit(data: LifeData, model: str, *, location: float = 0.0) -> Fit:
    """The maximum-likelihood fit of any model.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions.
    model : {"weibull", "lognormal", "exponential", "dm", "birnbaum-saunders", "weibull3"}
        The life distribution. "weibull3" also estimates the location.
    location : float, default 0
        A known location (γ) for the model "weibull", below the first failure time.

    Returns
    -------
    Fit
        The point estimates. If the likelihood has no maximum, `Refusal` is raised instead.
    """
    law, known = models.select(model, location)
    times, z0, p = maximum(data, law, known)
    if isinstance(law, models.LogLinear):
        shape, log_scale = p**law.shape_power, -z0 / p
    else:
        shape, log_scale = 1 / math.sqrt(p * (p + z0)), -math.log1p(z0 / p)
    scale = checks.from_log("times", math.log(times.reference) + log_scale, "fitted scale")
    return Fit(shape, scale, times.location, maxima.loglik(law, Maximum(times, z0, p)) + data.log_widths)


def summary(data: LifeData, model: str, *, location: float = 0.0) -> Summary:
    """The mean life and the AIC of the maximum-likelihood fit.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions.
    model : {"weibull", "lognormal", "exponential", "dm", "birnbaum-saunders", "weibull3"}
        The life distribution. "weibull3" also estimates the location.
    location : float, default 0
        A known location (γ) for the model "weibull", below the first failure time.

    Returns
    -------
    Summary
        The mean life and the AIC.
    """
    (law, known), found = models.select(model, location), fit(data, model, location=location)
    parameters = 1 if law.fixed_p else 2
    if known is None:
        parameters += 1
    return Summary(math.log(found.scale) + law.log_mean(found.shape), found.location, 2 * (parameters - found.loglik))


# A chart asks for the same fit once for each point.
@lru_cache(maxsize=8)
def maximum(data: LifeData, model: models.Model, location: float | None) -> Maximum:
    if not data.failures:
        raise Refusal(
            "status",
            "no unit failed, so a distribution cannot be fitted.",
            id="no_failures_to_fit",
            advice=f"{USE_WEIBAYES}.",
        )
    if location is None or model is models.DM:
        data.need_exact_times("this model")
    outlasted = max(known.max(initial=0) for known in (data.failed.at, data.between.low, data.survived.at))
    if model.fixed_p and not outlasted:
        raise Refusal(
            "since",
            "no unit was ever observed working, so a distribution cannot be fitted. Inspect the units earlier.",
            id="never_seen_working",
        )
    if not model.fixed_p and outlasted <= min(
        known.min(initial=math.inf) for known in (data.failed.at, data.between.high)
    ):
        raise Refusal(
            "times",
            "no unit ran longer than the first failure time, so the likelihood has no maximum.",
            id="no_time_past_first_failure",
            advice=f"{USE_WEIBAYES}.",
        )
    if location is None:
        profile = location_profile(data)
        return profile.fitted(profile.peak)
    times = LogTimes(data, location)
    if not isinstance(model, models.LogLinear):
        return maxima.dm(times)
    closed_form = model is models.WEIBULL and not data.between.units.size
    return maxima.weibull(times) if closed_form else maxima.log_linear(model, times)
