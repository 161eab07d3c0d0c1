"""Quantiles of X = Σ aᵢEᵢ, a weighted sum of independent unit exponentials: the exponent of IMP-1.

With M(s) = Π 1/(1 − aᵢs), the integral of M(s)·e^(−sx)/(2πi·s) up a contour that crosses the real axis at s₀ is
P(X > x) for 0 < s₀ < 1/max aᵢ, and −P(X ≤ x) for s₀ < 0. On a hyperbola through the saddle point the integrand hardly
oscillates and dies doubly exponentially, so the trapezoid rule keeps its relative accuracy far into either tail,
whether the weights are tied or spread. M does not depend on x, so one contour serves every step towards the quantile.
"""

import math

import numpy as np
from numpy.typing import NDArray

from zfxl.methods.checks import Floats
from zfxl.methods.numerics import gammaincinv

# The hyperbola, in standard widths of the saddle. It is at π/8 to the vertical: midway between the vertical, where
# e^(−sx) stops decaying, and π/4, where the Gaussian core of a long sum does. The error is about e^(−2π·angle/step).
_ANGLE, _RADIUS, _STEP, _NODES = math.pi / 8, 2.0, 0.075, 68
_SINH, _COSH = np.sinh(_STEP * np.arange(_NODES)), np.cosh(_STEP * np.arange(_NODES))
_OFFSETS = _RADIUS * (math.sin(_ANGLE) * (_COSH - 1) + 1j * math.cos(_ANGLE) * _SINH)
_RULE = _RADIUS * _STEP / math.pi * (math.cos(_ANGLE) * _COSH - 1j * math.sin(_ANGLE) * _SINH)
_RULE[0] /= 2

# No factor exceeds 200 in size, so this many multiply without overflow, and one logarithm serves them all.
_BLOCK = 100
# Below this the lower tail is integrated: its integrand decays sooner, and 1 − P loses at most two digits.
_UPPER_TAIL_FROM = 0.98
# How far x may move, in standard widths, before the contour is drawn again.
_MAX_MOVE = 0.6
# A guard against an endless loop, for the contours and for Newton's method for the saddle.
_MAX_ITERATIONS = 200
# The contour need only pass near the saddle: within 0.2 standard widths, of which this is the square.
_SADDLE_TOLERANCE = 0.04
# Along one contour. If they are not enough, the contour is drawn again.
_MAX_HALLEY_STEPS = 20
# In standard widths. Halley's method converges cubically, so the error after such a step is about 1e-14.
_HALLEY_TOLERANCE = 2e-5
# A larger correction means that x is far from the root, where the plain Newton step is safer.
_MAX_HALLEY_CORRECTION = 0.5
# One step divides r, or x, by no more than these, so that they stay positive.
_MAX_R_DIVISOR, _MAX_X_DIVISOR = 4, 8


def quantile(weights: Floats, probability: float, repeats: Floats | None = None) -> float:
    """The x with P(Σ aᵢEᵢ ≤ x) = probability, for weights from 0 to 1 of which the largest is 1.

    Each weight stands `repeats` times in the sum, at no more cost than twice.
    """
    least = -math.log1p(-probability)
    mean, variance = _sum(weights, repeats), _squares(weights, repeats)
    if weights.size == 1:
        return least if repeats is None else float(gammaincinv(repeats[0], probability))
    upper = probability > _UPPER_TAIL_FROM
    log_target = -least if upper else math.log(probability)
    x = max(least, variance / mean * float(gammaincinv(mean * mean / variance, probability)))
    for _ in range(_MAX_ITERATIONS):
        x, converged = _refine(weights, repeats, x, log_target, upper, mean, variance)
        if converged:
            return x
        x = max(x, least)
    raise ArithmeticError("the IMP-1 quantile did not converge")


def _sum(values: Floats, repeats: Floats | None) -> float:
    return float(np.add.reduce(values) if repeats is None else values.dot(repeats))


def _squares(values: Floats, repeats: Floats | None) -> float:
    return float(values.dot(values if repeats is None else values * repeats))


def _saddle(
    weights: Floats, repeats: Floats | None, x: float, upper: bool, mean: float, variance: float
) -> tuple[float, float, Floats]:
    """A point s near the saddle for x, the saddle's width there, and the tilted weights aᵢ/(1 − aᵢs) in widths.

    Newton's method runs on r, the reciprocal distance to the pole that the saddle nears. x is concave in r.
    """
    # These are only starting values.
    if upper:
        r = max(x - mean + 2, 1.5) if variance < 4 else 1 + min(x - mean + 1, 3 * (x - mean) / variance)
    else:
        terms = weights.size if repeats is None else float(repeats.sum())
        r = max(x / (terms + 1), x - mean + variance / (x - mean + 1 + math.sqrt(variance)) if x > mean else 0)
    for _ in range(_MAX_ITERATIONS):
        s = 1 - 1 / r if upper else -1 / r
        # In units of r, so that nothing underflows in the far lower tail.
        tilted = weights / (r - (r * s) * weights)
        pole = -1 / (r * s)
        curvature = _squares(tilted, repeats) + pole * pole
        residual = x / r - _sum(tilted, repeats) - pole
        if residual * residual < _SADDLE_TOLERANCE * curvature:
            spread = math.sqrt(curvature)
            return s, 1 / (r * spread), tilted / spread
        r = max(r * (1 + residual / curvature), (1 + r) / 2 if upper else r / _MAX_R_DIVISOR)
    raise ArithmeticError("the IMP-1 saddle point did not converge")


def _integrand(tilted: Floats, repeats: Floats | None, x: float) -> NDArray[np.complex128]:
    """The rule's weight times e^(−offset·x) / Π (1 − tiltedᵢ·offset), at each node."""
    if repeats is None and tilted.size <= _BLOCK:
        return np.asarray(_RULE * _exp(_OFFSETS * -x) / np.multiply.reduce(1 - tilted[:, None] * _OFFSETS))
    exponent = _OFFSETS * -x
    if repeats is not None:
        several = repeats > 1
        z = tilted[several, None] * -_OFFSETS
        # A large power needs all the digits of a factor that is close to 1.
        size, angle = np.log1p(z.real * (2 + z.real) + z.imag * z.imag) / 2, np.arctan2(z.imag, 1 + z.real)
        exponent -= repeats[several].dot(size) + 1j * repeats[several].dot(angle)
        tilted = tilted[~several]
    for start in range(0, tilted.size, _BLOCK):
        factors = tilted[start : start + _BLOCK, None] * _OFFSETS
        product = np.multiply.reduce(np.subtract(1, factors, out=factors))
        exponent -= np.log(np.hypot(product.real, product.imag)) + 1j * np.arctan2(product.imag, product.real)
    return np.asarray(_RULE * _exp(exponent))


def _exp(z: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """From real functions, because the C library's complex ones are missing under Wine."""
    return np.asarray(np.exp(z.real) * (np.cos(z.imag) + 1j * np.sin(z.imag)))


def _refine(
    weights: Floats, repeats: Floats | None, start: float, log_target: float, upper: bool, mean: float, variance: float
) -> tuple[float, bool]:
    """Halley's steps on ln(tail) along one contour. Returns x, and whether it is final."""
    s, width, tilted = _saddle(weights, repeats, start, upper, mean, variance)
    nodes = _OFFSETS + s / width
    log_scale = -_sum(np.log1p(-s * weights), repeats) - s * start - log_target
    terms = _integrand(tilted, repeats, width * start)
    derivatives = np.array((terms / nodes, terms, terms * nodes))
    sums, moved = np.add.reduce(derivatives, 1), 0.0
    for _ in range(_MAX_HALLEY_STEPS):
        tail, first, second = sums.real.tolist()
        slope = -first / tail
        residual = math.log(abs(tail)) + log_scale - moved * s / width
        correction = residual * (second / tail - slope * slope) / (2 * slope * slope)
        step = -residual / slope / (1 - correction if abs(correction) < _MAX_HALLEY_CORRECTION else 1)
        moved += step
        if abs(moved) > _MAX_MOVE:
            return max(start + moved / width, start / _MAX_X_DIVISOR), False
        if abs(step) < _HALLEY_TOLERANCE:
            return start + moved / width, True
        sums = derivatives.dot(_exp(_OFFSETS * -moved))
    return start + moved / width, False


def shares(weights: Floats, x: float) -> Floats:
    """∂ ln x / ∂ ln aᵢ at the quantile x: each weight's expected part of the sum, given that the sum is x."""
    mean, variance = float(weights.sum()), float(weights.dot(weights))
    _, width, tilted = _saddle(weights, None, x, x > mean + 2 * math.sqrt(variance), mean, variance)
    density = _integrand(tilted, None, width * x)
    parts: Floats = np.maximum(tilted * (1 / (1 - tilted[:, None] * _OFFSETS)).dot(density).real, 0)
    return parts / float(parts.sum())
