"""Whether the units of a fleet have the same failure rate."""

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.mtbf.fleet import Fleet
from zfxl.common.messages import Caution
from zfxl.methods.numerics import bdtr, bdtrc, chdtrc

_UNITS_DIFFER, _STANDS_OUT = 0.01, 0.025
_DIFFER = "the failure rates of the units differ significantly, so the bound overstates its confidence."


def between_units(fleet: Fleet) -> Caution | None:
    """The caution, if they do not."""
    total, shares = int(fleet.failures.sum()), fleet.times / fleet.total_times.sum()
    expected, counts, sizes = total * shares, fleet.failures.astype(np.int64), fleet.sizes
    # Exact, because one unit with a mistyped time leaves the others too few expected failures for Pearson's test.
    few, many = bdtr(counts, total, shares), bdtrc(counts - 1, total, shares)
    differ = min(few.min(), many.min()) * sizes.sum() < _STANDS_OUT
    if (tested := sizes[telling := expected >= 2]).sum() > 1:
        excess = (fleet.failures - expected)[telling] / np.sqrt(expected[telling])
        differ = differ or chdtrc(tested.sum() - telling.all(), tested.dot(excess**2)) < _UNITS_DIFFER
    if not differ:
        return None
    worst, best = (display.shortened(fleet.names[int(chances.argmin())]) for chances in (many, few))
    return Caution("units_differ", f'{_DIFFER} The worst unit is "{worst}", and the best is "{best}".')
