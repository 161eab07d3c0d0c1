"""Series systems with Weibull components"""

from collections.abc import Callable
from functools import cache
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from zfxl.common.messages import Caution
from zfxl.formulas import cells
from zfxl.formulas.arguments import (
    Confidence,
    Curve,
    Kind,
    MissionTime,
    MissionTimes,
    PerRow,
    Reliability,
    TestTimes,
    Units,
    choice,
    column,
    number,
)
from zfxl.formulas.catalogue import Formula, formula
from zfxl.formulas.families.acceleration import Factors
from zfxl.methods import checks, series
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Unreadable


def _named_zero(labels: list[str | None]) -> Caution | None:
    pooled = isinstance(labels, list) and labels.count("0") > 1
    return (
        Caution(
            "rows_named_zero",
            "all rows named 0 are pooled as one component. A reference to an empty cell gives the name 0.",
        )
        if pooled
        else None
    )


Shapes = Annotated[
    Floats, column("Known Weibull shape (β) of the component in each row. A shape of 1 means a constant failure rate.")
]
Labels = Annotated[
    list[str | None] | None,
    Kind(
        "Component names. Rows with the same name are pooled, and must have the same shape.",
        "column",
        cells.text,
        caution=_named_zero,
    ),
]
Quantities = Annotated[ArrayLike, column("Quantity of each component in the system. Default 1.")]
FailedUnits = Annotated[
    ArrayLike | None,
    Kind("Number of failed units in each row. Type 0 if there were none. Default 0.", "column", blanks="refused"),
]
FailureTimes = Annotated[
    ArrayLike | None,
    column(
        "Time of the first failure in each row. Leave it blank if it is unknown; the failed units then contribute no "
        "test time."
    ),
]
Method = Annotated[series.Method, choice("Method for the bound: lfg, imp1, imp2a or imp2b. Default imp2b.")]

_PUMP = "{12;10;8;15;20},{1500;2000;1800;1200;3000},{1.8;2.2;1.5;2.5;1}"


def _declare_bound(method: series.Method, how: str) -> Formula:
    def body(
        units: Units,
        test_time: TestTimes,
        shape: Shapes,
        t: MissionTimes,
        confidence: Confidence,
        component: Labels = None,
        quantity: Quantities = 1,
        failures: FailedUnits = None,
        failure_time: FailureTimes = None,
        acceleration: Factors = 1,
    ) -> Curve:
        as_run = failures, failure_time, acceleration
        tests = series.ComponentTests(units, test_time, shape, component, quantity, *as_run)
        return series.lower_bound(tests, t, confidence, method=method)

    body.__name__ = f"ZF_LCB_{method.upper()}"
    body.__doc__ = (
        "Lower confidence bound on the reliability of a series system at time t, from component tests with no or few "
        f"failures. {how}"
    )
    return formula(f"{_PUMP},200,0.9")(body)


ZF_LCB_LFG = _declare_bound(
    "lfg", "LFG: gives a system bound only, needs the least testing, and depends only on the least-tested component."
)
ZF_LCB_IMP1 = _declare_bound("imp1", "IMP-1: gives a system bound that depends on every component.")
ZF_LCB_IMP2A = _declare_bound("imp2a", "IMP-2a: also gives a bound for each component (equal confidence levels).")
ZF_LCB_IMP2B = _declare_bound(
    "imp2b", "IMP-2b: also gives a bound for each component (optimal allocation of confidence)."
)


@formula(f"{_PUMP},200,0.9")
def ZF_SPLIT_IMP2B(
    units: Units,
    test_time: TestTimes,
    shape: Shapes,
    t: MissionTime,
    confidence: Confidence,
    component: Labels = None,
    quantity: Quantities = 1,
) -> PerRow:
    """Confidence level that IMP-2b allocates to each component, as a column with one value for each input row."""
    return series.optimal_split(series.ComponentTests(units, test_time, shape, component, quantity), t, confidence)


@formula(f"{_PUMP},200,0.9")
def ZF_VERIFY_IMP1(
    units: Units,
    test_time: TestTimes,
    shape: Shapes,
    t: MissionTimes,
    confidence: Confidence,
    what: Annotated[
        str | None, choice("Result to return: exact, ltz, mc or mc_error. Default: a table of all four.")
    ] = None,
    component: Labels = None,
    draws: Annotated[
        float | None, number("Number of Monte Carlo draws. Default 100,000, or more at an extreme confidence level.")
    ] = None,
    seed: Annotated[float, number("Random seed for the Monte Carlo draws, as a whole number. Default 0.")] = 0,
    quantity: Quantities = 1,
) -> Annotated[Floats | dict[str, float], "points"]:
    """Checks the IMP-1 bound by calculating it in three ways.

    These are the exact method, the Liu-Tang-Zhang approximation, and a seeded Monte Carlo simulation with its standard
    error.
    """
    tests = series.ComponentTests(units, test_time, shape, component, quantity)
    times = checks.points("t", t, components=len(tests)).tolist()

    @cache
    def simulated(time: float) -> series.Simulated:
        return series.imp1_by_simulation(tests, time, confidence, draws=draws, seed=seed, calls=len(times))

    routes: dict[str, Callable[[float], float]] = {
        "exact": lambda time: series.lower_bound(tests, time, confidence, method="imp1"),
        "ltz": lambda time: series.imp1_by_ltz(tests, time, confidence),
        "mc": lambda time: simulated(time).bound,
        "mc_error": lambda time: simulated(time).standard_error,
    }
    if what is not None:
        return np.array(list(map(routes[checks.choice("what", what, routes)], times)))
    if len(times) > 1:
        raise Unreadable(
            "what",
            f"this argument is required when t is a range. Type one of: {', '.join(routes)}.",
            id="missing_argument",
        )
    return {label: route(times[0]) for label, route in routes.items()}


@formula(f"{_PUMP},0.95,0.9")
def ZF_LIFE(
    units: Units,
    test_time: TestTimes,
    shape: Shapes,
    reliability: Reliability,
    confidence: Confidence,
    method: Method = "imp2b",
    component: Labels = None,
    quantity: Quantities = 1,
    failures: FailedUnits = None,
    failure_time: FailureTimes = None,
) -> float:
    """Reliable life of a series system.

    This is the longest time at which the lower confidence bound still meets the required reliability.
    """
    tests = series.ComponentTests(units, test_time, shape, component, quantity, failures, failure_time)
    return series.reliable_life(tests, reliability, confidence, method=method)


@formula("{12;10},{1500;2000},{1.5;2},{2;2.5},200,0.9")
def ZF_LCB_ROBUST(
    units: Units,
    test_time: TestTimes,
    shape_min: Annotated[Floats, column("Lowest possible Weibull shape (β) of the component in each row.")],
    shape_max: Annotated[Floats, column("Highest possible Weibull shape (β) of the component in each row.")],
    t: MissionTimes,
    confidence: Confidence,
    method: Method = "imp2b",
    component: Labels = None,
    quantity: Quantities = 1,
    failures: FailedUnits = None,
    failure_time: FailureTimes = None,
) -> Curve:
    """Lower confidence bound on the reliability of a series system at time t, when the shapes are uncertain.

    It uses the worst-case Weibull shape within each range.
    """
    rest: dict[str, Any] = {
        "component": component,
        "quantity": quantity,
        "failures": failures,
        "failure_time": failure_time,
    }
    return np.asarray(
        series.robust_lower_bound(units, test_time, shape_min, shape_max, t, confidence, method=method, **rest)
    )


@formula("{1500;2000;1800},{1.8;2.2;1.5},200,0.99,0.9")
def ZF_PLAN_SYSTEM(
    test_time: Annotated[Floats, column("Planned test duration per unit for each component.")],
    shape: Shapes,
    t: MissionTime,
    reliability: Reliability,
    confidence: Confidence,
    method: Method = "imp2b",
    cost: Annotated[ArrayLike, column("Cost of testing one unit of each component. Default 1.")] = 1,
    quantity: Quantities = 1,
) -> PerRow:
    """Lowest-cost sample size for each component that demonstrates the system reliability if no unit fails."""
    units = series.cheapest_plan(
        test_time, shape, t, reliability, confidence, method=method, cost=cost, quantity=quantity
    )
    return units.astype(np.float64)
