"""Exact normal tolerance factors: mean ± k·s contains a proportion p of the population, with the confidence γ.

One side:  k√n is the γ-quantile of the noncentral t with n − 1 degrees and the noncentrality z_p·√n.
Two sides: γ = 2∫₀^∞ P[χ²(n − 1) > (n − 1)r²/k²] φ(z) dz, where Φ(z/√n + r) − Φ(z/√n − r) = p.
"""

import math

import numpy as np

from zfxl.methods import checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import chdtr, chdtrc, nctdtr, ndtr, ndtri
from zfxl.methods.refusal import Refusal, shown

MAX_UNITS = 1_000_000
_UNITS = checks.Domain(2, MAX_UNITS, f"is not a whole number from 2 to {MAX_UNITS:,}. Type the sample size.", True)
_SIDES = checks.Domain(1, 2, "is not 1 or 2. Type 1 for a one-sided limit, or 2 for a two-sided interval.", whole=True)
# Beyond these the tails of the integrals are lost to rounding.
LEVEL = checks.Domain(1e-6, 1 - 1e-12, checks.PROBABILITY.complaint)

#: The integral over the error of the mean ends at this z, beyond which a normal has a probability of 1e-17.
_FARTHEST = 8.5
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(96)
_Z = _FARTHEST * (_NODES + 1) / 2
_HALF_NORMAL = _WEIGHTS * _FARTHEST * np.exp(-(_Z**2) / 2) / math.sqrt(2 * math.pi)
#: The bisections narrow a bracket of up to 16 to 0.016. From there, Newton's steps reach the last digit of a double.
_BISECTIONS, _NEWTON_STEPS = 10, 4


def tolerance_factor(units: float, reliability: float, confidence: float, *, sides: float = 1) -> float:
    """The exact normal tolerance factor.

    Parameters
    ----------
    units : int
        The sample size, from 2 to 1,000,000.
    reliability : float
        The proportion conforming, between 0 and 1.
    confidence : float
        The confidence level, between 0 and 1.
    sides : int, default 1
        1 for a one-sided limit, and 2 for a two-sided interval.

    Returns
    -------
    float
        k, for the limit or the interval mean ± k·sd.
    """
    n, share = _UNITS.scalar("units", units), LEVEL.scalar("reliability", reliability)
    confidence, z = LEVEL.scalar("confidence", confidence), float(ndtri(share))
    if _SIDES.scalar("sides", sides) == 1:
        return roots.decreasing_root(lambda k: confidence - one_sided_confidence(n, z, k), z, 1.0)
    widths = half_widths(n, 1 - share)

    def shortfall(log_k: float) -> float:
        return confidence - two_sided_confidence(n, widths, math.exp(log_k))

    return math.exp(roots.decreasing_root(shortfall, math.log(widths[0]), tolerances.BRACKET_STEP))


def one_sided_confidence(n: float, z: float, k: float) -> float:
    """The probability that mean + k·s lies above the population's quantile z."""
    probability = float(nctdtr(n - 1, z * math.sqrt(n), k * math.sqrt(n)))
    if math.isnan(probability):
        # scipy gives NaN only far out in a tail.
        return 1.0 if k > z else 0.0
    return probability


def two_sided_confidence(n: float, widths: Floats, k: float) -> float:
    return float(_HALF_NORMAL.dot(chdtrc(n - 1, (n - 1) * (widths / k) ** 2)))


def half_widths(n: float, outside: float) -> Floats:
    """For each error of the mean, the r that leaves this share outside."""
    shift = _Z / math.sqrt(n)
    low, high = np.zeros(_Z.size), shift - ndtri(outside / 2)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        short = ndtr(shift - middle) + ndtr(-shift - middle) > outside
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    width = (low + high) / 2
    for _ in range(_NEWTON_STEPS):
        density = (np.exp(-((width - shift) ** 2) / 2) + np.exp(-((width + shift) ** 2) / 2)) / math.sqrt(2 * math.pi)
        width = np.clip(width + (ndtr(shift - width) + ndtr(-shift - width) - outside) / density, low, high)
    return np.asarray(width)


def units_needed(reliability: float, confidence: float, *, good: float, pass_chance: float, sides: float = 1) -> int:
    """The smallest sample size at which a normal product passes with a given probability.

    Parameters
    ----------
    reliability : float
        The proportion conforming that is to be demonstrated, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    good : float
        The true proportion conforming that you expect, above `reliability`.
    pass_chance : float
        The required probability of passing, between 0 and 1.
    sides : int, default 1
        The number of specification limits, 1 or 2. With 2, the product is taken to be centred between them.

    Returns
    -------
    int
        The sample size.

    Examples
    --------
    >>> units_needed(0.95, 0.95, good=0.999, pass_chance=0.9)
    18
    """
    reliability, good = LEVEL.scalar("reliability", reliability), LEVEL.scalar("good", good)
    pass_chance = LEVEL.scalar("pass_chance", pass_chance)
    if good <= reliability:
        advice = "Type the true proportion conforming that you expect"
        raise Refusal(
            "good",
            f"{shown(good)} is not above the reliability to be demonstrated, {shown(reliability)}. {advice}.",
            id="not_separable",
        )

    def suffices(n: int) -> bool:
        k = tolerance_factor(n, reliability, confidence, sides=sides)
        if sides == 1:
            return 1 - one_sided_confidence(n, float(ndtri(good)), k) >= pass_chance
        room = np.maximum(-ndtri((1 - good) / 2) - _Z / math.sqrt(n), 0)
        return bool(_HALF_NORMAL.dot(chdtr(n - 1, (n - 1) * (room / k) ** 2)) >= pass_chance)

    if (units := roots.smallest_integer(suffices, 2, MAX_UNITS)) is None:
        raise Refusal(
            "good",
            f"it is so close to the required reliability that the sample size would exceed {MAX_UNITS:,}. Type a "
            "higher value.",
            id="too_close",
        )
    return units
