"""The regularised incomplete gamma and beta functions.

The library serves only small shapes. Its gamma function is wrong in the third digit for a shape of 1,000, and its beta
function does not converge near the mode for shapes in the millions. So large shapes are integrated.
"""

from collections.abc import Callable

import numpy as np

from zfxl.methods.stand_in.library import Floats, call, elementwise
from zfxl.methods.stand_in.log_odds import LARGE, LogOdds

#: For a small shape, the upper tail is 0 from here on.
_FAR_OUT = 900.0
_MOST_TERMS = 1000


def of_gamma(a: Floats, x: Floats, is_upper: bool) -> Floats:
    def small(a: Floats, x: Floats) -> Floats:
        return call("gammaincc" if is_upper else "gammainc", a, np.minimum(x, _FAR_OUT))

    def large(a: Floats, x: Floats) -> Floats:
        return LogOdds.of_gamma(a).tail(np.log(x / a), is_upper)

    return by_size(a, small, large, a, x)


def of_beta(a: Floats, b: Floats, x: Floats, is_upper: bool) -> Floats:
    def small(a: Floats, b: Floats, x: Floats) -> Floats:
        return call("betaincc" if is_upper else "betainc", _not_whole(a), _not_whole(b), x)

    def large(a: Floats, b: Floats, x: Floats) -> Floats:
        return LogOdds.of_beta(a, b).tail(_from_the_mode(a, b, x), is_upper)

    return by_size(np.minimum(a, b), small, large, a, b, x)


def _not_whole(shape: Floats) -> Floats:
    """For whole shapes the library sums powers of 1 − x, and so loses a digit for each digit of the larger one."""
    return np.where(shape > _MOST_TERMS, np.nextafter(shape, 0), shape)


def _from_the_mode(a: Floats, b: Floats, x: Floats) -> Floats:
    return np.asarray(np.log(x * b / ((1 - x) * a)))


def by_size(shape: Floats, small: Callable[..., Floats], large: Callable[..., Floats], *columns: Floats) -> Floats:
    is_large = shape >= LARGE
    if not (count := np.count_nonzero(is_large)):
        return small(*columns)
    if count == shape.size:
        return large(*columns)
    results = np.empty_like(shape)
    for method, rows in ((small, ~is_large), (large, is_large)):
        results[rows] = method(*(column[rows] for column in columns))
    return results


@elementwise
def gammainc(a: Floats, x: Floats) -> Floats:
    return of_gamma(a, x, is_upper=False)


@elementwise
def gammaincc(a: Floats, x: Floats) -> Floats:
    return of_gamma(a, x, is_upper=True)


@elementwise
def betainc(a: Floats, b: Floats, x: Floats) -> Floats:
    return of_beta(a, b, x, is_upper=False)


@elementwise
def betaincc(a: Floats, b: Floats, x: Floats) -> Floats:
    return of_beta(a, b, x, is_upper=True)
