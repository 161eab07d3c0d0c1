"""Block diagrams"""

from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from zfxl.formulas.arguments import (
    Confidence,
    Curve,
    Kind,
    MissionTime,
    MissionTimes,
    PerRow,
    Reliability,
    Units,
    choice,
    column,
    names,
)
from zfxl.formulas.catalogue import formula
from zfxl.formulas.families.acceleration import Factors
from zfxl.formulas.families.redundancy import Q
from zfxl.formulas.families.series import FailedUnits, FailureTimes
from zfxl.methods import diagrams
from zfxl.methods.checks import Floats

Diagram = Annotated[
    str,
    choice(
        "The structure as text, such as series(A, parallel(B, C)) or 2 of (A, A, A). Each mention of a name is a "
        "separate unit."
    ),
]
Components = Annotated[
    list[str | None], names("Component name in each row, as in the diagram. Rows with the same name are pooled.")
]
TestTimes = Annotated[
    Floats,
    Kind(
        "Test duration per unit for each row. For pass/fail trials of one mission each, leave it and the shape blank.",
        "column",
        blanks="kept",
    ),
]
Shapes = Annotated[
    Floats,
    Kind(
        "Known Weibull shape (β) of the component in each row. A shape of 1 means a constant failure rate.",
        "column",
        blanks="kept",
    ),
]

_PUMPS = '"series(Valve, parallel(Pump, Pump))",{"Valve";"Pump"}'


@formula(f"{_PUMPS},{{30;6}},{{2000;1500}},{{1;2}},500,0.9")
def ZF_LCB_DIAGRAM(
    diagram: Diagram,
    component: Components,
    units: Units,
    test_time: TestTimes,
    shape: Shapes,
    t: MissionTimes,
    confidence: Confidence,
    failures: FailedUnits = None,
    failure_time: FailureTimes = None,
    acceleration: Factors = 1,
) -> Curve:
    """Lower confidence bound on the reliability of any block diagram at time t, from tests of its components.

    With no failures, no valid method gives a higher bound.
    """
    tests = diagrams.DiagramTests(diagram, component, units, test_time, shape, failures, failure_time, acceleration)
    return diagrams.lower_bound(tests, t, confidence)


@formula(f"{_PUMPS},{{30;6}},{{2000;1500}},{{1;2}},0.9,0.9")
def ZF_TQ_DIAGRAM(
    diagram: Diagram,
    component: Components,
    units: Units,
    test_time: Annotated[Floats, Kind("Test duration per unit for each row.", "column", blanks="kept")],
    shape: Shapes,
    q: Q,
    confidence: Confidence,
    failures: FailedUnits = None,
    failure_time: FailureTimes = None,
    acceleration: Factors = 1,
) -> float:
    """Lower confidence bound on the reliable life of any block diagram: the time that the proportion q survives."""
    tests = diagrams.DiagramTests(diagram, component, units, test_time, shape, failures, failure_time, acceleration)
    return diagrams.reliable_life(tests, q, confidence)


@formula(f"{_PUMPS},{{2000;1500}},{{1;2}},500,0.99,0.9")
def ZF_PLAN_DIAGRAM(
    diagram: Diagram,
    component: Components,
    test_time: TestTimes,
    shape: Shapes,
    t: MissionTime,
    reliability: Reliability,
    confidence: Confidence,
    cost: Annotated[ArrayLike, column("Cost of testing one unit in each row. Default 1.")] = 1,
    acceleration: Factors = 1,
) -> PerRow:
    """Lowest-cost sample size for each row that demonstrates the reliability of a block diagram if no unit fails."""
    units = diagrams.cheapest_plan(
        diagram, component, test_time, shape, t, reliability, confidence, cost=cost, acceleration=acceleration
    )
    return units.astype(np.float64)
