"""Series systems, Weibull components, no failures"""

from typing import Annotated

from numpy.typing import ArrayLike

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
)
from zfxl.formulas.catalogue import formula
from zfxl.methods import series
from zfxl.methods.checks import Floats

Shapes = Annotated[Floats, column("Known Weibull shape of each row's component; 1 is a constant failure rate.")]
Labels = Annotated[
    list[str | None] | None,
    Kind("Component names. Rows with the same name are pooled, and must share a shape.", "column", cells.text),
]
Quantities = Annotated[ArrayLike, column("How many of each row's component the system contains. Default 1.")]
Method = Annotated[series.Method, choice("lfg, imp1, imp2a or imp2b. Default imp2b.")]

_PUMP = "{12;10;8;15;20},{1500;2000;1800;1200;3000},{1.8;2.2;1.5;2.5;1}"


def _declare_bound(method: series.Method, how: str) -> None:
    def body(
        units: Units,
        test_time: TestTimes,
        shape: Shapes,
        t: MissionTimes,
        confidence: Confidence,
        component: Labels = None,
        quantity: Quantities = 1,
    ) -> Curve:
        tests = series.ComponentTests(units, test_time, shape, component, quantity)
        return series.lower_bound(tests, t, confidence, method=method)

    body.__name__ = f"ZF_LCB_{method.upper()}"
    body.__doc__ = f"Lower bound on series-system reliability at t, from component tests without a failure. {how}"
    formula(f"{_PUMP},200,0.9")(body)


_declare_bound("lfg", "LFG: set by the least-tested component; the highest of the four bounds.")
_declare_bound("imp1", "IMP-1: the exact quantile, which responds to every component.")
_declare_bound("imp2a", "IMP-2a: the confidence is split evenly among the components.")
_declare_bound("imp2b", "IMP-2b: the confidence is split optimally among the components.")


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
    """The confidence level that IMP-2b gives each row's component, as a column that lines up with the rows."""
    return series.optimal_split(series.ComponentTests(units, test_time, shape, component, quantity), t, confidence)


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
) -> float:
    """Reliable life of a series system: the longest time at which the lower bound still reaches the reliability."""
    tests = series.ComponentTests(units, test_time, shape, component, quantity)
    return series.reliable_life(tests, reliability, confidence, method=method)
