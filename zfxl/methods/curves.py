"""Functions of a point or of an array of points: a float gives a float, and an array gives an array of its shape."""

from collections.abc import Callable, Sequence
from typing import Concatenate, ParamSpec, Protocol, TypeVar, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods.checks import Floats

Subject_contra = TypeVar("Subject_contra", contravariant=True)
Options = ParamSpec("Options")
#: A tie is with a requirement that was typed, so it has few decimals.
_TIE_DECIMALS = 6
#: Relative: about 20 units in the last place, which covers the error of a beta quantile.
_TIE_TOLERANCE = 4e-15
#: Nothing closer to 1 is rounded, so that rounding changes an unreliability by at most 4e-11 of itself.
_HIGHEST_TIE = 0.9999


class Curve(Protocol[Subject_contra, Options]):
    @overload
    def __call__(
        self, subject: Subject_contra, /, t: float, *args: Options.args, **kwargs: Options.kwargs
    ) -> float: ...
    @overload
    def __call__(
        self, subject: Subject_contra, /, t: Sequence[float] | Floats, *args: Options.args, **kwargs: Options.kwargs
    ) -> Floats: ...


def curve(
    function: Callable[Concatenate[Subject_contra, ArrayLike, Options], float | Floats],
) -> Curve[Subject_contra, Options]:
    """Tells type checkers so, for a function whose second argument is `t`."""
    return cast("Curve[Subject_contra, Options]", function)


def like(points: Floats, values: Floats) -> float | Floats:
    return values.reshape(points.shape) if points.ndim else values.item()


def exact_in_a_tie(probability: float) -> float:
    """4 units at 59.04% show exactly 0.8, and 0.7999999999999999 would fail the plan that asked for them."""
    short = round(probability, _TIE_DECIMALS)
    return short if short <= _HIGHEST_TIE and abs(short - probability) < _TIE_TOLERANCE * probability else probability


def each(points: Floats, probability: Callable[[float], float]) -> float | Floats:
    return like(points, np.array([exact_in_a_tie(probability(point)) for point in points.ravel().tolist()]))
