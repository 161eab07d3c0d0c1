"""A small linear programme. scipy's solver is not available in a browser, where a plan must come out the same."""

import numpy as np

from zfxl.methods.checks import Floats

#: A constraint counts as met within this, and a smaller pivot is rounding. The rows are scaled to be of order 1.
_TOLERANCE = 1e-9
#: Only a guard against cycling.
_MOST_PIVOTS = 2000


def cheapest(cost: Floats, rows: Floats, least: Floats) -> Floats | None:
    """The x ≥ 0 with rows·x ≥ least at the lowest cost·x, or None if none is found. No cost may be negative.

    The dual simplex method can then start from x = 0.

    >>> cheapest(np.array([2.0, 3.0]), np.array([[1.0, 1.0], [1.0, 3.0]]), np.array([4.0, 6.0])).round(9).tolist()
    [3.0, 1.0]
    """
    size = cost.size
    # Each line gives a quantity that must not be negative, in terms of those that are now 0, and then its value.
    table = np.block([[np.eye(size), np.zeros((size, 1))], [rows, -least[:, None]]])
    prices = np.append(cost, 0)
    for _ in range(_MOST_PIVOTS):
        line = table[table[:, -1].argmin()].copy()
        if line[-1] > -_TOLERANCE:
            return table[:size, -1].clip(0)
        helpful = np.flatnonzero(line[:-1] > _TOLERANCE)
        if not helpful.size:
            return None
        entering = helpful[(prices[helpful] / line[helpful]).argmin()]
        substitute = -line / line[entering]
        substitute[entering] = 1 / line[entering] - 1
        table += table[:, entering, None] * substitute
        prices += prices[entering] * substitute
    return None
