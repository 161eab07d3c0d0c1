"""The bound when each shape is known only to lie in a range."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.curves import each
from zfxl.methods.series.after_failures import Failures
from zfxl.methods.series.bounds import bound_from_weights
from zfxl.methods.series.components import ComponentTests, Runs
from zfxl.methods.series.exponents import EXPONENTS, Method

#: Enough to narrow the widest range of shapes, 1,000, to 6e-11. The exposure is stationary at its minimum.
_BISECTIONS = 44


def robust_lower_bound(
    units: ArrayLike,
    test_time: ArrayLike,
    shape_min: ArrayLike,
    shape_max: ArrayLike,
    t: ArrayLike,
    confidence: float,
    *,
    method: Method = "imp2b",
    component: Iterable[str | None] | str | None = None,
    quantity: ArrayLike = 1,
    failures: ArrayLike | None = None,
    failure_time: ArrayLike | None = None,
    acceleration: ArrayLike | None = None,
) -> float | Floats:
    """The lower confidence bound on the system's reliability, under the worst shapes in their ranges.

    Every c rises with every weight, so each is maximised. After failures, IMP-2b keeps the levels of the worst shapes
    with no failure.

    Parameters
    ----------
    units : array_like
        The sample size of each row.
    test_time : array_like
        The test duration of each unit, in any one time unit.
    shape_min : array_like
        The lowest possible Weibull shape (β) of each row.
    shape_max : array_like
        The highest possible Weibull shape of each row.
    t : array_like
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    method : {"lfg", "imp1", "imp2a", "imp2b"}, default "imp2b"
        The bound, as defined in `zfxl.methods.series`.
    component : sequence of str or str, optional
        The name of each row's component. Rows with the same name are pooled, and must agree on the shape and the
        quantity. A row without a name is a component of its own.
    quantity : array_like, default 1
        How many of the component the system contains.
    failures : array_like, optional
        The number of the row's units that failed.
    failure_time : array_like, optional
        The earliest failure time in the row. Failed units count up to it, or for nothing where it is None or NaN.
    acceleration : array_like, optional
        The acceleration factor: the hours at use conditions for each hour of the test.

    Returns
    -------
    float or ndarray
        The bound for each `t`.

    Examples
    --------
    >>> round(robust_lower_bound(22, 200, 1, 3, t=100, confidence=0.9), 6) == round(0.1 ** (1 / 44), 6)
    True
    """
    lows, highs = checks.table(
        checks.MAX_ROWS,
        shape_min=checks.SHAPE.array("shape_min", shape_min),
        shape_max=checks.SHAPE.array("shape_max", shape_max),
    )
    checks.not_above("shape_min", lows, "shape_max", highs)
    tests = ComponentTests(
        units, test_time, np.ones(lows.size), component, quantity, failures, failure_time, acceleration
    )
    rows = tests.units.size
    lows, highs = (
        tests.per_component(name, np.broadcast_to(values, rows))
        for name, values in (("shape_min", lows), ("shape_max", highs))
    )
    times = checks.points("t", t, components=rows)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    method = checks.choice("method", method, EXPONENTS)
    log_quantity = np.log(tests.per_component("quantity", tests.quantity))

    def bound(time: float) -> float:
        if not time:
            return 1.0
        planned = log_quantity - _least_log_exposure(tests.planned, lows, highs, time)
        if tests.failures is None:
            return bound_from_weights(planned, confidence, method)
        as_run = log_quantity - _least_log_exposure(tests.runs, lows, highs, time)
        return bound_from_weights(as_run, confidence, method, Failures(tests.failures, planned))

    return each(times, bound)


def _least_log_exposure(runs: Runs, lows: Floats, highs: Floats, t: float) -> Floats:
    """Exposure is convex in the shape. With rows both shorter and longer than t, its minimum can lie inside."""
    pool, log_ratio, longest = runs.component, runs.log_time - math.log(t), runs.log_longest(lows.size) - math.log(t)

    def terms(shapes: Floats) -> Floats:
        scaled: Floats = runs.units * np.exp(shapes[pool] * (log_ratio - longest[pool]))
        return scaled

    def rising(shapes: Floats) -> NDArray[np.bool_]:
        return np.bincount(pool, terms(shapes) * log_ratio) >= 0

    highs = np.where(rising(lows), lows, highs)
    lows = np.where(rising(highs), lows, highs)
    for _ in range(_BISECTIONS if (lows < highs).any() else 0):
        middle = (lows + highs) / 2
        past = rising(middle)
        lows, highs = np.where(past, lows, middle), np.where(past, middle, highs)
    least: Floats = lows * longest + np.log(np.bincount(pool, terms(lows)))
    return least
