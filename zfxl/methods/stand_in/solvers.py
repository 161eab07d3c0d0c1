"""A root, a minimum, an integral and the cosine transform."""

import heapq
import math
import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from zfxl.methods.stand_in.library import Floats

Function = Callable[[float], float]
_GOLDEN = (math.sqrt(5) - 1) / 2
#: scipy's default, in the argument.
_MINIMUM_TOLERANCE = 1e-5
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
_MOST_SPLITS = 60


class Minimum(NamedTuple):
    x: float
    fun: float


def brentq(function: Function, low: float, high: float, *, xtol: float, maxiter: int) -> float:
    """By Chandrupatla's method (1997), which like Brent's mixes bisection with inverse quadratic interpolation."""
    # The root stays between a, the latest point, and b. c is the point that was last dropped.
    a, b, share = low, high, 0.5
    at_a, at_b = _value(function, a), _value(function, b)
    if not at_a or not at_b:
        return b if at_a else a
    if (at_a > 0) == (at_b > 0):
        raise ValueError("the function has the same sign at both ends")
    for _ in range(maxiter):
        x = a + share * (b - a)
        at_x = _value(function, x)
        if (at_x > 0) != (at_a > 0):
            a, b, at_a, at_b = b, a, at_b, at_a
        a, c, at_a, at_c = x, a, at_x, at_a
        best = a if abs(at_a) < abs(at_b) else b
        tolerance = xtol + 4 * sys.float_info.epsilon * abs(best)
        if not at_a or abs(b - a) < tolerance:
            return best
        along, up, share = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b), 0.5
        if up * up < along and (1 - up) * (1 - up) < 1 - along:
            share = at_a / (at_b - at_a) * at_c / (at_b - at_c)
            share += (c - a) / (b - a) * at_a / (at_c - at_a) * at_b / (at_c - at_b)
        least = tolerance / abs(b - a) / 2
        share = min(max(share, least), 1 - least)
    raise RuntimeError("the root did not converge")


def _value(function: Function, x: float) -> float:
    if math.isnan(value := float(function(x))):
        raise ValueError("the function is not a number")
    return value


def minimize_scalar(function: Function, *, bounds: tuple[float, float], method: str) -> Minimum:
    """By golden sections. `method` is always "bounded"."""
    near, far = bounds
    best = Minimum(x := far + _GOLDEN * (near - far), function(x))
    while abs(far - near) > _MINIMUM_TOLERANCE:
        tried = Minimum(x := near + _GOLDEN * (far - near), function(x))
        if tried.fun < best.fun:
            near, best = best.x, tried
        else:
            near, far = tried.x, near
    return best


def quad(
    function: Function, low: float, high: float, *, epsabs: float, epsrel: float, full_output: int
) -> tuple[float, float]:
    """Gauss's rule on each piece. The piece whose halves disagree most with it is split next."""

    def gauss(start: float, end: float) -> float:
        half = (end - start) / 2
        return half * float(_WEIGHTS @ [function(t) for t in (start + half * (1 + _NODES)).tolist()])

    def piece(start: float, end: float, whole: float) -> tuple[float, float, float, float, float]:
        left, right = gauss(start, (start + end) / 2), gauss((start + end) / 2, end)
        return -abs(left + right - whole), start, end, left, right

    pieces = [piece(low, high, gauss(low, high))]
    for _ in range(_MOST_SPLITS):
        _, start, end, left, right = heapq.heappop(pieces)
        heapq.heappush(pieces, piece(start, (start + end) / 2, left))
        heapq.heappush(pieces, piece((start + end) / 2, end, right))
        total, error = sum(left + right for *_, left, right in pieces), -sum(each[0] for each in pieces)
        if error <= max(epsabs, epsrel * abs(total)):
            break
    return total, error


def dct(values: Floats, type: int, axis: int = -1) -> Floats:
    """Of type 2 or 3."""
    values = np.moveaxis(values, axis, -1)
    size = values.shape[-1]
    turns = np.exp(-0.5j * np.pi * np.arange(size) / size)
    if type == 2:
        transformed = 2 * (turns * np.fft.fft(values, 2 * size)[..., :size]).real
    else:
        transformed = 2 * np.fft.fft(turns * values, 2 * size)[..., :size].real - values[..., :1]
    return np.asarray(np.moveaxis(transformed, -1, axis))
