"""Searches along monotone functions."""

from collections.abc import Callable


def crossing(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-14) -> float:
    """The zero of a function that changes sign between `low` and `high`."""
    # Imported late: it would double the time to a workbook's first answer.
    from scipy.optimize import brentq

    root, report = brentq(function, low, high, xtol=tolerance, maxiter=300, full_output=True, disp=False)
    if not report.converged:
        raise ArithmeticError("a root did not settle")
    return float(root)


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


def backed_off(value: float, holds: Callable[[float], bool], direction: int = -1) -> float:
    """A positive solution, moved by its last digits until the requirement holds in floating point too."""
    for nudge in (0.0, 1e-15, 1e-14, 1e-13, 1e-12, 1e-11):
        if holds(moved := value * (1 + direction * nudge)):
            return moved
    return value
