"""The normal distribution, and the functions that take no more than a formula or one call of the library."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods.stand_in.library import Floats, call, elementwise

_ROOT_TWO = math.sqrt(2)
#: Beyond these, exp(x²) starts to lose digits, and the normal tail comes close to underflow.
_FAR, _UNDERFLOW = 6, -37
#: The library's erfc is several times as fast as Python's, but calling it costs as much as this many values.
_WORTH_A_CALL = 150
_ANGLES = np.linspace(0, 1, 41)


@elementwise
def gammaln(x: Floats) -> Floats:
    return call("gammaln", x)


@elementwise
def betaln(a: Floats, b: Floats) -> Floats:
    return call("betaln", a, b)


@elementwise
def erfcx(x: Floats) -> Floats:
    scaled = np.exp(x * x) * _erfc(x)
    if (is_far := x > _FAR).any():
        scaled[is_far] = call("erfcx", x[is_far])
    return np.asarray(scaled)


@elementwise
def ndtr(z: Floats) -> Floats:
    return _erfc(-z / _ROOT_TWO) / 2


@elementwise
def log_ndtr(z: Floats) -> Floats:
    tail = _erfc(np.abs(z) / _ROOT_TWO) / 2
    logs = np.where(z < 0, np.log(tail), np.log1p(-tail))
    if (far := z[z < _UNDERFLOW]).size:
        logs[z < _UNDERFLOW] = np.log(call("erfcx", -far / _ROOT_TWO) / 2) - far * far / 2
    return logs


def _erfc(x: Floats) -> Floats:
    if x.size > _WORTH_A_CALL:
        return call("erfc", x)
    return np.fromiter(map(math.erfc, x.tolist()), np.float64, x.size)


@elementwise
def ndtri(p: Floats) -> Floats:
    # Subtracting from 0 keeps the median from being -0.
    return 0 - _ROOT_TWO * call("erfcinv", 2 * p)


@elementwise
def expit(x: Floats) -> Floats:
    small = np.exp(-np.abs(x))
    return np.asarray(np.where(x < 0, small, 1) / (1 + small))


def sici(x: ArrayLike) -> tuple[Any, None]:
    """zfxl needs only the sine integral."""
    return _sine_integral(x), None


@elementwise
def _sine_integral(x: Floats) -> Floats:
    return call("si", x)


@elementwise
def i1e(x: Floats) -> Floats:
    """(x/π) ∫ exp(x(cos θ − 1)) sin²θ dθ, by the trapezoidal rule, as far as the integrand is above e^−50."""
    size = np.abs(x)[:, None]
    last = 2 * np.arcsin(5 / np.sqrt(np.maximum(size, 25)))
    angles = last * _ANGLES
    terms = size * np.sin(angles) ** 2 * np.exp(-2 * size * np.sin(angles / 2) ** 2)
    return np.asarray(np.sign(x) * terms.sum(axis=1) * last[:, 0] * _ANGLES[1] / math.pi)
