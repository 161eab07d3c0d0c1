"""Views for the `series` template."""

import math
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from zfxl.formulas.arguments import (
    Confidence,
    Curve,
    Listing,
    MissionTime,
    MissionTimes,
    Reliability,
    TestTimes,
    Units,
    column,
    number,
)
from zfxl.formulas.families.acceleration import Factors
from zfxl.formulas.families.series import FailedUnits, FailureTimes, Labels, Method, Quantities, Shapes
from zfxl.formulas.format2.packing import MOST_LISTED
from zfxl.formulas.format2.registry import view
from zfxl.methods import checks, series
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal

#: In units. A sum of equivalent units that is whole but for rounding must not be rounded down.
_ROUNDING = 1e-9


@view
def components_by_risk(
    units: Units,
    test_time: TestTimes,
    shape: Shapes,
    t: MissionTime,
    confidence: Confidence,
    component: Labels = None,
    quantity: Quantities = 1,
    failures: FailedUnits = None,
    failure_time: FailureTimes = None,
    acceleration: Factors = 1,
) -> Listing:
    """Largest share first: a component's first row, its pooled rows, its share of the risk, and 1 less its level."""
    tests = series.ComponentTests(units, test_time, shape, component, quantity, failures, failure_time, acceleration)
    shares, risks = series.risk_shares(tests, t, confidence)
    listing: Floats = np.column_stack((tests.first_rows, np.bincount(tests.component_of_row), shares, risks))
    return listing[np.argsort(-shares, kind="stable")[:MOST_LISTED]]


@view
def component_plan(
    test_time: TestTimes,
    shape: Shapes,
    t: MissionTime,
    reliability: Reliability,
    confidence: Confidence,
    method: Method,
    component: Labels = None,
    quantity: Quantities = 1,
    cost: Annotated[ArrayLike, column("Cost of a test unit.")] = math.nan,
    units: Annotated[ArrayLike, column("Units tested so far.")] = 0,
    acceleration: Factors = 1,
) -> Listing:
    """A component's first row, its units in the cheapest plan, and what its tests are worth at that row's time."""
    rows = series.ComponentTests(1, test_time, shape, component, quantity, acceleration=acceleration)
    first, of_row = rows.first_rows, rows.component_of_row
    if len(rows) > MOST_LISTED:
        raise Refusal("component", f"this sheet plans up to {MOST_LISTED} components. For more, use ZF_PLAN_SYSTEM.")
    costs = np.broadcast_to(np.asarray(cost, float), of_row.shape)[first]
    if 0 < (unpriced := np.isnan(costs)).sum() < len(rows):
        reason = "it is blank. Type a cost on the first row of every component, or on none."
        raise Refusal("cost", reason, int(first[unpriced.argmax()]))
    needed = series.cheapest_plan(
        rows.test_time[first],
        rows.shape[first],
        t,
        reliability,
        confidence,
        method=method,
        cost=np.where(unpriced, 1, costs),
        quantity=rows.quantity[first],
    )
    worth = checks.COUNT.array("units", units) * (rows.test_time / rows.test_time[first][of_row]) ** rows.shape
    return np.column_stack((first, needed, np.floor(np.bincount(of_row, worth) + _ROUNDING)))


@view
def bound_with_other_shapes(
    units: Units,
    test_time: TestTimes,
    shape: Shapes,
    lowest: Annotated[float, number("The smallest multiple of each shape.")],
    highest: Annotated[float, number("The largest multiple of each shape.")],
    t: MissionTimes,
    confidence: Confidence,
    method: Method,
    component: Labels = None,
    quantity: Quantities = 1,
    failures: FailedUnits = None,
    failure_time: FailureTimes = None,
    acceleration: Factors = 1,
) -> Curve:
    """The lower bound under the worst shapes between two multiples of those stated."""
    low, high = (np.clip(np.multiply(shape, by), checks.SHAPE.low, checks.SHAPE.high) for by in (lowest, highest))
    rest: dict[str, Any] = {"failures": failures, "failure_time": failure_time, "acceleration": acceleration}
    bounds = series.robust_lower_bound(
        units, test_time, low, high, t, confidence, method=method, component=component, quantity=quantity, **rest
    )
    return np.asarray(bounds)


@view
def accelerated_bound(
    units: Units,
    test_time: TestTimes,
    shape: Shapes,
    t: MissionTimes,
    confidence: Confidence,
    method: Method,
    component: Labels = None,
    quantity: Quantities = 1,
    failures: FailedUnits = None,
    failure_time: FailureTimes = None,
    acceleration: Factors = 1,
) -> Curve:
    """Any of the four bounds, with each row's times multiplied by its factor."""
    tests = series.ComponentTests(units, test_time, shape, component, quantity, failures, failure_time, acceleration)
    return np.asarray(series.lower_bound(tests, t, confidence, method=method))


@view
def accelerated_life(
    units: Units,
    test_time: TestTimes,
    shape: Shapes,
    reliability: Reliability,
    confidence: Confidence,
    method: Method,
    component: Labels = None,
    quantity: Quantities = 1,
    failures: FailedUnits = None,
    failure_time: FailureTimes = None,
    acceleration: Factors = 1,
) -> float:
    """ZF_LIFE, likewise."""
    tests = series.ComponentTests(units, test_time, shape, component, quantity, failures, failure_time, acceleration)
    return series.reliable_life(tests, reliability, confidence, method=method)
