"""Where failures among suspensions are plotted: Herd and Johnson's mean ranks."""

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks
from zfxl.methods.checks import Floats


def surviving(times: ArrayLike, failed: ArrayLike, count: ArrayLike = 1) -> tuple[Floats, Floats]:
    """Each distinct time of failure, and the share estimated to outlast it. A suspension then was still at risk.

    >>> [values.tolist() for values in surviving([30, 10, 20], [1, 1, 0])]
    [[10.0, 30.0], [0.75, 0.375]]
    """
    times, failed, count = checks.table(
        checks.MAX_ROWS,
        times=checks.NOT_NEGATIVE.array("times", times),
        status=checks.STATUS.array("status", failed),
        count=checks.POSITIVE_COUNT.array("count", count),
    )
    distinct, which = np.unique(times, return_inverse=True)
    failing = np.bincount(which, count * failed)
    at_risk = np.bincount(which, count)[::-1].cumsum()[::-1]
    return distinct[failing > 0], np.cumprod(1 - failing / (at_risk + 1))[failing > 0]
