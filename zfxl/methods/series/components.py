"""The table of component tests, pooled into components and their weights."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown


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
