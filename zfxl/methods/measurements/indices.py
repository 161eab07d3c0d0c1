"""Process capability indices. They assume a normal distribution."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import groups, roots
from zfxl.methods.checks import Floats
from zfxl.methods.measurements import factors
from zfxl.methods.measurements.sample import Sample, Side, sign_of
from zfxl.methods.numerics import chdtrc, fdtrc
from zfxl.methods.refusal import Refusal

#: The mean range of two normal values, in standard deviations, to the digits that quality tables give.
_D2 = 1.128
_SCORES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(48)
# In standard deviations. For a limit further away, scipy's noncentral t loses its digits.
_FAR = 12.0
#: Relative to the total variance. A standard deviation within subgroups below 1e-12 of the total is rounding.
_MIN_VARIANCE_WITHIN = 1e-24


@dataclass(frozen=True)
class Capability:
    """Process capability indices for one specification limit.

    Attributes
    ----------
    mean : float
        The sample mean.
    sd : float
        The overall standard deviation.
    ppk : float
        The index from the overall standard deviation.
    sd_within : float
        The standard deviation within subgroups, or from the moving range.
    cpk : float or None
        The index from `sd_within`. None if the values do not vary within subgroups.
    subgroups_p : float or None
        The p-value of the analysis of variance between subgroups. None without two subgroups.
    """

    mean: float
    sd: float
    ppk: float
    sd_within: float
    cpk: float | None
    subgroups_p: float | None


def capability(values: ArrayLike, limit: float, *, side: Side, subgroup: groups.Labels | None = None) -> Capability:
    """The point estimates of Ppk and Cpk, for a normal distribution.

    Parameters
    ----------
    values : array_like
        The measured values, in any one unit.
    limit : float
        The specification limit, in the unit of the values.
    side : {"lower", "upper"}
        "lower" for a lower specification limit (LSL), and "upper" for an upper one (USL).
    subgroup : sequence of str, optional
        The name of each value's subgroup. Without it the moving range is used, so the values must be in test order.

    Returns
    -------
    Capability
        The indices and the standard deviations.

    Examples
    --------
    >>> found = capability([10, 12, 11, 13], 17.5, side="upper", subgroup=["A", "A", "B", "B"])
    >>> round(found.ppk, 3), round(found.cpk, 3), round(found.subgroups_p, 3)
    (1.549, 1.253, 0.553)
    """
    sample = Sample(values)
    ppk = sign_of(side) * sample.score("limit", limit) / 3
    within, p = spread_within(np.asarray(values, dtype=np.float64), subgroup)
    return Capability(sample.mean, sample.sd, ppk, within, ppk * sample.sd / within if within else None, p)


def spread_within(values: Floats, subgroup: groups.Labels | None) -> tuple[float, float | None]:
    """The short-term standard deviation, and the p-value of the one-way analysis of variance between subgroups."""
    if subgroup is None:
        return float(np.abs(np.diff(values)).mean()) / _D2, None
    lots = groups.by_name("subgroup", subgroup, values.size)
    freedom, between_freedom = values.size - len(lots.names), len(lots.names) - 1
    if not freedom:
        raise Refusal(
            "subgroup",
            "every subgroup has only one value, so the variation within subgroups is unknown. Give the units of one "
            "subgroup the same name, or clear this column.",
            0,
            id="too_few_values",
        )
    centred = values - values.mean()
    means = lots.total(centred) / lots.sizes
    variance = float(np.square(centred - means[lots.of_row]).sum()) / freedom
    if variance <= _MIN_VARIANCE_WITHIN * centred.var():
        return 0.0, 0.0 if between_freedom else None
    c4 = math.sqrt(2 / freedom) * math.exp(math.lgamma((freedom + 1) / 2) - math.lgamma(freedom / 2))
    if not between_freedom:
        return math.sqrt(variance) / c4, None
    ratio = lots.sizes.dot(means**2) / between_freedom / variance
    return math.sqrt(variance) / c4, float(fdtrc(between_freedom, freedom, ratio))


def ppk_bound(values: ArrayLike, limit: float, confidence: float, *, side: Side) -> float:
    """The exact lower confidence bound on Ppk, from the noncentral t distribution.

    Parameters
    ----------
    values : array_like
        The measured values, in any one unit.
    limit : float
        The specification limit, in the unit of the values.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    side : {"lower", "upper"}
        "lower" for a lower specification limit (LSL), and "upper" for an upper one (USL).

    Returns
    -------
    float
        The bound.
    """
    sample, confidence = Sample(values), factors.LEVEL.scalar("confidence", confidence)
    n, k = sample.size, sign_of(side) * sample.score("limit", limit)

    def confidence_at(z: float) -> float:
        if abs(k) < _FAR:
            return factors.one_sided_confidence(n, z, k)
        least_sd = np.maximum((z + _SCORES / math.sqrt(n)) / k, 0)
        beyond = float(_WEIGHTS.dot(chdtrc(n - 1, (n - 1) * least_sd**2)) / _WEIGHTS.sum())
        return beyond if k > 0 else 1 - beyond

    return roots.decreasing_root(lambda z: confidence_at(z) - confidence, k, (1 + abs(k)) / math.sqrt(n)) / 3
