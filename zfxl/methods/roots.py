"""Searches along monotone functions."""

from collections.abc import Callable

from zfxl.methods.numerics import brentq

#: A planned test is raised by this factor, so that rounding cannot leave it short of its own requirement.
MARGIN = 1 + 1e-13


def crossing(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-14) -> float:
    """The zero of a function that changes sign between `low` and `high`."""
    try:
        return float(brentq(function, low, high, xtol=tolerance, maxiter=300))
    except (ValueError, RuntimeError) as trouble:
        raise ArithmeticError("a root did not settle") from trouble


def smallest_integer(suffices: Callable[[int], bool], low: int, high: int) -> int | None:
    """The least n from `low` to `high` that suffices, given that every larger one does too."""
    if low > high:
        return None
    short, stride = low - 1, 1
    while not suffices(enough := min(short + stride, high)):
        if enough == high:
            return None
        short, stride = enough, 2 * stride
    while enough - short > 1:
        middle = (short + enough) // 2
        short, enough = (short, middle) if suffices(middle) else (middle, enough)
    return enough


def backed_off(value: float, holds: Callable[[float], bool]) -> float:
    """A positive solution, lowered in its last digits until the requirement holds in floating point too."""
    for nudge in (0.0, 1e-15, 1e-14, 1e-13, 1e-12, 1e-11):
        if holds(moved := value * (1 - nudge)):
            return moved
    return value


def falling_zero(function: Callable[[float], float], start: float, stride: float, tolerance: float = 1e-13) -> float:
    """The zero of a falling function, bracketed in doubling strides from `start`."""
    direction = 1 if function(start) > 0 else -1
    for _ in range(80):
        beyond = start + direction * stride
        if direction * function(beyond) <= 0:
            return crossing(function, min(start, beyond), max(start, beyond), tolerance)
        start, stride = beyond, 2 * stride
    raise ArithmeticError("a root could not be bracketed")
