"""Root finding and integer searches along monotone functions."""

from collections.abc import Callable

from zfxl.methods import tolerances
from zfxl.methods.numerics import brentq

#: A planned test is raised by this factor, so that rounding cannot leave it short of its own requirement.
MARGIN = 1 + tolerances.ROUNDING
#: Brent's method stops at this absolute error, or at a few units in the last place of a larger root.
_BRENT_TOLERANCE = 1e-14
#: Bisection alone needs about 50 steps for a bracket of order 1, and Brent's method may need a few times as many.
_MAX_BRENT_ITERATIONS = 300
#: 2^80 is 1e24 first steps, far beyond any root on a logarithmic or standardised scale.
_MAX_DOUBLINGS = 80
#: Relative, from a few units in the last place to the error of a noisy root. More would hide a real fault.
_REDUCTIONS = (0.0, 1e-15, 1e-14, 1e-13, 1e-12, 1e-11)


def bracketed_root(
    function: Callable[[float], float], low: float, high: float, tolerance: float = _BRENT_TOLERANCE
) -> float:
    """The zero of a function that changes sign between `low` and `high`, by Brent's method."""
    try:
        return float(brentq(function, low, high, xtol=tolerance, maxiter=_MAX_BRENT_ITERATIONS))
    except (ValueError, RuntimeError) as trouble:
        raise ArithmeticError("a root did not converge") from trouble


def smallest_integer(suffices: Callable[[int], bool], low: int, high: int) -> int | None:
    """The least n from `low` to `high` that suffices, given that every larger one does too."""
    if low > high:
        return None
    short, step = low - 1, 1
    while not suffices(enough := min(short + step, high)):
        if enough == high:
            return None
        short, step = enough, 2 * step
    while enough - short > 1:
        middle = (short + enough) // 2
        short, enough = (short, middle) if suffices(middle) else (middle, enough)
    return enough


def lowered_until(value: float, holds: Callable[[float], bool]) -> float:
    """A positive solution, lowered in its last digits until the requirement holds in floating point too."""
    for reduction in _REDUCTIONS:
        if holds(moved := value * (1 - reduction)):
            return moved
    return value


def decreasing_root(
    function: Callable[[float], float], start: float, step: float, tolerance: float = tolerances.ROOT
) -> float:
    """The zero of a decreasing function, bracketed in doubling steps from `start`."""
    direction = 1 if function(start) > 0 else -1
    for _ in range(_MAX_DOUBLINGS):
        beyond = start + direction * step
        if direction * function(beyond) <= 0:
            return bracketed_root(function, min(start, beyond), max(start, beyond), tolerance)
        start, step = beyond, 2 * step
    raise ArithmeticError("a root could not be bracketed")
