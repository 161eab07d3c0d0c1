"""Series systems of Weibull components of known shape, tested without a failure.

Component i has the weight aᵢ = quantity / Σ units·(test_time/t)^shape, and every bound is R(t) ≥ exp(−c):

    lfg     c = −ln(1−γ)·max aᵢ
    imp1    c = the γ-quantile of Σ aᵢEᵢ, with Eᵢ independent unit exponentials
    imp2a   c = −ln(1 − γ^(1/m))·Σ aᵢ
    imp2b   c = min −Σ aᵢ ln(1−γᵢ), subject to Π γᵢ = γ

LFG is from Li, Fu and Guo, Applied Sciences 2025, 15, 2869. The IMP bounds are from Mamaev, Ryazansky and Afanasiev,
Cherepovets State University Bulletin 2026, no. 3, pp. 42–55.

>>> pump = ComponentTests(
...     units=[12, 10, 8, 15, 20], test_time=[1500, 2000, 1800, 1200, 3000], shape=[1.8, 2.2, 1.5, 2.5, 1.0]
... )
>>> round(lower_bound(pump, t=200, confidence=0.9), 6)
0.958726
>>> lower_bound(pump, t=[50, 400], confidence=0.95, method="imp1").round(6)
array([0.996367, 0.934754])
>>> round(reliable_life(pump, reliability=0.95, confidence=0.9), 2)
226.53
"""

import math
from collections.abc import Iterable, Sequence
from typing import overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import checks, roots
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown
from zfxl.methods.series_exponents import EXPONENTS, Method, log_odds_against

__all__ = ["ComponentTests", "Method", "lower_bound", "optimal_split", "reliable_life"]

# Weights held at once, which bounds a long curve's memory.
_CHUNK = 500_000
# exp(−c) is 0 long before c = e^700.
_LOG_HUGE = 700.0


class ComponentTests:
    """Failure-free tests, one row for each group of units tested alike. A single value stands for every row.

    Rows with the same `component` label are pooled, and must share a shape and a quantity. A row without a label is
    a component of its own. `quantity` is how many of the component the system contains.
    """

    def __init__(
        self,
        units: ArrayLike,
        test_time: ArrayLike,
        shape: ArrayLike,
        component: Iterable[str | None] | str | None = None,
        quantity: ArrayLike = 1,
    ) -> None:
        labels = [component] if isinstance(component, str) else [] if component is None else list(component)
        columns = {
            "units": checks.POSITIVE_COUNT.array("units", units),
            "test_time": checks.POSITIVE.array("test_time", test_time),
            "shape": checks.SHAPE.array("shape", shape),
            "quantity": checks.POSITIVE_COUNT.array("quantity", quantity),
        }
        if labels:
            columns["component"] = np.zeros(len(labels))
        self.units, self.test_time, self.shape, self.quantity, *_ = checks.table(checks.MAX_ROWS, **columns)
        rows = self.units.size
        #: For each row, the index of its component; for each component, its first row.
        self.component_of_row, self.first_rows = _pools(labels * rows if len(labels) == 1 else labels, rows)
        if len(self) > checks.MAX_COMPONENTS:
            raise checks.too_many("units", len(self), "components", checks.MAX_COMPONENTS)
        self._shape = self.per_component("shape", self.shape)
        self._log_longest, log_exposure = self._log_exposure()
        self._log_weight_at_longest = np.log(self.per_component("quantity", self.quantity)) - log_exposure

    def __len__(self) -> int:
        """The number of components."""
        return self.first_rows.size

    def __repr__(self) -> str:
        return f"<ComponentTests: {len(self)} components in {self.units.size} rows>"

    def weights(self, t: float) -> Floats:
        """Each component's weight aᵢ at time `t`, in order of first appearance."""
        return np.exp(self.log_weights(math.log(checks.POSITIVE.scalar("t", t))))

    def log_weights(self, log_t: float | Floats) -> Floats:
        """ln aᵢ; a column of ln t gives a row of weights for each."""
        return self._log_weight_at_longest + self._shape * (log_t - self._log_longest)

    def per_component(self, argument: str, values: Floats) -> Floats:
        """One value for each component, from a column on which pooled rows must agree."""
        if len(self) == values.size:
            return values
        shared = values[self.first_rows]
        differs = shared[self.component_of_row] != values
        if differs.any():
            row = int(differs.argmax())
            raise Refusal(
                argument,
                f"{shown(values[row])} differs from {shown(shared[self.component_of_row[row]])} on an earlier row of "
                f"this component. Give pooled rows the same {argument}, or give them different names.",
                row,
            )
        return shared

    def _log_exposure(self) -> tuple[Floats, Floats]:
        """ln T and ln Σ units·(test_time/T)^shape, T being the component's longest test, so that no power overflows."""
        log_time = np.log(self.test_time)
        if len(self) == log_time.size:
            return log_time, np.log(self.units)
        log_longest = log_time[self.first_rows]
        np.maximum.at(log_longest, self.component_of_row, log_time)
        exposure = self.units * np.exp(self.shape * (log_time - log_longest[self.component_of_row]))
        return log_longest, np.log(np.bincount(self.component_of_row, exposure))


def _pools(labels: Sequence[object], rows: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    if not labels:
        return np.arange(rows), np.arange(rows)
    index_of: dict[str | int, int] = {}
    component_of_row: list[int] = []
    first_rows: list[int] = []
    for row, label in enumerate(labels):
        component_of_row.append(index_of.setdefault(_pool_name(label) or row, len(index_of)))
        if len(index_of) > len(first_rows):
            first_rows.append(row)
    return np.array(component_of_row, dtype=np.intp), np.array(first_rows, dtype=np.intp)


def _pool_name(label: object) -> str:
    # pandas marks a missing label with NaN or NA, and pooling those would raise the bound.
    missing = label is None or (not isinstance(label, str) and str(label) in ("nan", "<NA>"))
    return "" if missing else " ".join(str(label).split()).lower()


@overload
def lower_bound(tests: ComponentTests, t: float, confidence: float, *, method: Method = ...) -> float: ...
@overload
def lower_bound(
    tests: ComponentTests, t: Sequence[float] | Floats, confidence: float, *, method: Method = ...
) -> Floats: ...
def lower_bound(tests: ComponentTests, t: ArrayLike, confidence: float, *, method: Method = "imp2b") -> float | Floats:
    """Lower confidence bound on the system's reliability at `t`. Always imp2a ≤ imp2b ≤ imp1 ≤ lfg."""
    times = checks.points("t", t, components=len(tests))
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    method = checks.choice("method", method, EXPONENTS)
    if times.size == 1:
        return checks.like(times, np.array(_bound_at(tests, times.item(), confidence, method)))
    flat = times.ravel()
    bounds = np.ones(flat.size)
    started = np.flatnonzero(flat)
    step = _CHUNK // len(tests)
    for first in range(0, started.size, step):
        chunk = started[first : first + step]
        bounds[chunk] = bounds_from_weights(tests.log_weights(np.log(flat[chunk, None])), confidence, method)
    return checks.like(times, bounds)


def optimal_split(tests: ComponentTests, t: float, confidence: float) -> Floats:
    """The IMP-2b confidence level of each row's component. The components' levels multiply to `confidence`."""
    log_weights = tests.log_weights(math.log(checks.POSITIVE.scalar("t", t)))
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    log_odds = log_odds_against((log_weights - log_weights.max())[None], confidence)[0]
    levels: Floats = np.exp(-np.logaddexp(0, log_odds))[tests.component_of_row]
    return levels


def reliable_life(tests: ComponentTests, reliability: float, confidence: float, *, method: Method = "imp2b") -> float:
    """The longest time at which the lower bound still reaches `reliability`."""
    reliability = checks.PROBABILITY.scalar("reliability", reliability)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    method = checks.choice("method", method, EXPONENTS)
    log_allowed = math.log(-math.log(reliability))

    def excess(log_t: float) -> float:
        return log_exponent(tests.log_weights(log_t), confidence, method) - log_allowed

    # ln c rises with ln t at least as fast as the smallest shape, which brackets the root.
    start = math.log(tests.test_time.min())
    reach = abs(excess(start)) / tests.shape.min() + 1
    life = checks.from_log("reliability", roots.crossing(excess, start - reach, start + reach), "life")
    return roots.backed_off(life, lambda t: _bound_at(tests, t, confidence, method) >= reliability)


def log_exponent(log_weights: Floats, confidence: float, method: Method) -> float:
    """ln c for one set of weights."""
    largest = float(np.maximum.reduce(log_weights))
    return largest + math.log(EXPONENTS[method]((log_weights - largest)[None], confidence)[0])


def bound_from_weights(log_weights: Floats, confidence: float, method: Method) -> float:
    return math.exp(-math.exp(min(log_exponent(log_weights, confidence, method), _LOG_HUGE)))


def bounds_from_weights(log_weights: Floats, confidence: float, method: Method) -> Floats:
    """exp(−c) for each row of weights."""
    largest = log_weights.max(axis=1)
    log_c = largest + np.log(EXPONENTS[method](log_weights - largest[:, None], confidence))
    bounds: Floats = np.exp(-np.exp(np.minimum(log_c, _LOG_HUGE)))
    return bounds


def _bound_at(tests: ComponentTests, t: float, confidence: float, method: Method) -> float:
    return bound_from_weights(tests.log_weights(math.log(t)), confidence, method) if t else 1.0
