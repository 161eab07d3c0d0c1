"""Tolerance limits, and their inverse: the proportion whose limit just reaches a specification limit."""

from collections.abc import Callable

from zfxl.methods import checks, passfail, roots, tolerances
from zfxl.methods.life.conditional import conditional
from zfxl.methods.life.models import WEIBULL
from zfxl.methods.measurements import factors, order_statistics
from zfxl.methods.measurements.sample import PARAMETRIC, Sample, Side, sign_of
from zfxl.methods.numerics import ndtr
from zfxl.methods.refusal import Refusal, shown

#: As normal scores. A proportion below the first, 1e-9, is reported as 0. The second, 1 − 1e-15, still differs from 1.
_LEAST, _MOST = -6.0, 7.9
#: In standard deviations. A limit is taken to be no further than this, which keeps its square and reciprocal finite.
_FARTHEST_LIMIT = 1e6


def tolerance_limit(sample: Sample, reliability: float, confidence: float, *, side: Side) -> float:
    """The one-sided tolerance limit, which is the inverse of `share_meeting`.

    Parameters
    ----------
    sample : Sample
        The measured values and their model.
    reliability : float
        The proportion conforming, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    side : {"lower", "upper"}
        The proportion lies above a "lower" limit, or below an "upper" one. "hanson-koopmans" gives only a lower limit.

    Returns
    -------
    float
        The limit, in the unit of the values.
    """
    sign = sign_of(side)
    reliability = factors.LEVEL.scalar("reliability", reliability)
    confidence = factors.LEVEL.scalar("confidence", confidence)
    if sample.model == "nonparametric":
        return order_statistics.nonparametric_limit(sample, reliability, confidence, sign)
    if sample.model == "hanson-koopmans":
        return order_statistics.hanson_koopmans_limit(sample, reliability, confidence, sign)
    if sample.model == "weibull":
        below, level = (reliability, 1 - confidence) if sign > 0 else (1 - reliability, confidence)
        log_limit = conditional(sample.lives, WEIBULL, 0.0).log_life(WEIBULL.z_of(below), level)
        return checks.from_log("reliability", log_limit, "tolerance limit")
    return float(sample.value_at(sign * factors.tolerance_factor(sample.size, reliability, confidence)))


def share_meeting(sample: Sample, limit: float, confidence: float, *, side: Side) -> float:
    """The lower confidence bound on the proportion conforming to one specification limit.

    Parameters
    ----------
    sample : Sample
        The measured values and their model.
    limit : float
        The specification limit, in the unit of the values.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    side : {"lower", "upper"}
        "lower" for a lower specification limit (LSL), and "upper" for an upper one (USL).

    Returns
    -------
    float
        The bound, from 0 to 1.
    """
    sign, limit = sign_of(side), sample.domain.scalar("limit", limit)
    confidence = factors.LEVEL.scalar("confidence", confidence)
    if sample.model == "nonparametric":
        return order_statistics.counted_share(sample, limit, confidence, sign)
    if sample.model == "hanson-koopmans":
        return order_statistics.hanson_koopmans_share(sample, limit, confidence, sign)
    if sample.model == "weibull":
        above = conditional(sample.lives, WEIBULL, 0.0).reliability(limit, 1 - confidence if sign > 0 else confidence)
        return min(1 - above if sign > 0 else above, float(ndtr(_MOST)))
    k = max(min(sign * sample.score("limit", limit), _FARTHEST_LIMIT), -_FARTHEST_LIMIT)
    return _share(lambda z: factors.one_sided_confidence(sample.size, z, k), confidence)


def share_between(sample: Sample, lower: float, upper: float, confidence: float) -> float:
    """The lower confidence bound on the proportion conforming to two specification limits.

    A parametric bound comes from the tolerance interval that just reaches the nearer limit.

    Parameters
    ----------
    sample : Sample
        The measured values, with any model except "hanson-koopmans".
    lower : float
        The lower specification limit (LSL), in the unit of the values.
    upper : float
        The upper specification limit (USL).
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The bound, from 0 to 1.
    """
    lower, upper = sample.domain.scalar("lower", lower), sample.domain.scalar("upper", upper)
    if lower >= upper:
        raise Refusal(
            "lower",
            f"{shown(lower)} is not below the upper specification limit, {shown(upper)}. Check that the two limits "
            "are not swapped.",
            id="limits_swapped",
        )
    if sample.model == "nonparametric":
        outside = (sample.values < lower) | (sample.values > upper)
        return passfail.lower_bound(sample.size, int(outside.sum()), confidence)
    if sample.model == "hanson-koopmans":
        raise Refusal(
            "model",
            "Hanson–Koopmans applies only to a lower limit. Use another model for two limits.",
            id="unsupported_combination",
        )
    if sample.model == "weibull":
        # Each tail gets half of the risk, and half of the proportion outside.
        each = (1 + factors.LEVEL.scalar("confidence", confidence)) / 2
        nearer = min(share_meeting(sample, lower, each, side="lower"), share_meeting(sample, upper, each, side="upper"))
        return max(2 * nearer - 1, 0.0)
    k = min(-sample.score("lower", lower), sample.score("upper", upper), _FARTHEST_LIMIT)

    def confidence_at(z: float) -> float:
        if k < 1 / _FARTHEST_LIMIT:
            return 0.0
        return factors.two_sided_confidence(sample.size, factors.half_widths(sample.size, float(ndtr(-z))), k)

    return _share(confidence_at, confidence)


def tolerance_interval(sample: Sample, reliability: float, confidence: float) -> tuple[float, float]:
    """The two-sided tolerance interval, which is the inverse of `share_between`.

    Parameters
    ----------
    sample : Sample
        The measured values, with the model "normal", "lognormal" or "weibull".
    reliability : float
        The proportion conforming, between 0 and 1.
    confidence : float
        The confidence level, between 0 and 1.

    Returns
    -------
    tuple of float
        The lower and the upper tolerance limit, in the unit of the values.
    """
    if checks.choice("model", sample.model, PARAMETRIC) == "weibull":
        halved = (1 + reliability) / 2, (1 + confidence) / 2
        return tolerance_limit(sample, *halved, side="lower"), tolerance_limit(sample, *halved, side="upper")
    k = factors.tolerance_factor(sample.size, reliability, confidence, sides=2)
    return float(sample.value_at(-k)), float(sample.value_at(k))


def _share(confidence_at: Callable[[float], float], confidence: float) -> float:
    confidence = factors.LEVEL.scalar("confidence", confidence)
    if confidence_at(_LEAST) <= confidence:
        return 0.0
    if confidence_at(_MOST) >= confidence:
        return float(ndtr(_MOST))
    return float(ndtr(roots.bracketed_root(lambda z: confidence_at(z) - confidence, _LEAST, _MOST, tolerances.ROOT)))
