"""A smooth function of z₀ at very many nodes, from a table of polynomial pieces."""

import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from zfxl.methods.checks import Floats

#: On pieces this wide, this degree reproduces e^z₀, the fastest-changing term of a likelihood, to 1 part in 10⁸.
_WIDEST_PIECE, _DEGREE = 0.5, 5
#: Many failures make the range of z₀ narrow, and the function large.
_FEWEST_PIECES = 32
_POINTS = (1 + chebyshev.chebpts1(_DEGREE + 1)) / 2
_TO_COEFFICIENTS = np.linalg.inv(polynomial.polyvander(_POINTS, _DEGREE))
#: In pieces. It keeps the highest node inside the last piece after rounding.
_END_MARGIN = 1e-6


def tabulated(function: Callable[[Floats, Floats], Floats], z0: Floats, p: Floats) -> Floats:
    """`function(z0, p)`, where `z0` has a row for each p. It is called directly if a table would save little."""
    low, span = z0.min(axis=1, keepdims=True), np.ptp(z0, axis=1, keepdims=True)
    pieces = max(math.ceil(span.max() / _WIDEST_PIECE), _FEWEST_PIECES)
    if 2 * pieces * _POINTS.size > z0.shape[1] or not span.all():
        return function(z0, p)
    width = span / (pieces - _END_MARGIN)
    places = (np.arange(pieces)[:, None] + _POINTS).ravel()
    coefficients = _TO_COEFFICIENTS.dot(function(low + width * places, p).reshape(-1, _POINTS.size).T)
    within = z0 - low
    within /= width
    piece = within.astype(np.intp)
    within -= piece
    piece += pieces * np.arange(p.size)[:, None]
    # Every index is in range, and "clip" is three times as fast as checking that.
    values: Floats = coefficients[-1].take(piece, mode="clip")
    for row in coefficients[-2::-1]:
        values *= within
        values += row.take(piece, mode="clip")
    return values
