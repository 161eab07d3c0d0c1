"""The table of component tests, pooled into components and their weights."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks, pools
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown
from zfxl.methods.series.after_failures import Failures


class Runs(NamedTuple):
    """Groups of units that ran for the same time, and the component of each."""

    component: pools.Indices
    units: Floats
    log_time: Floats

    def log_longest(self, components: int) -> Floats:
        longest = np.full(components, -np.inf)
        np.maximum.at(longest, self.component, self.log_time)
        return longest


class ComponentTests:
    """Component tests, in one row for each group of units that were tested alike.

    A single value stands for every row.

    Parameters
    ----------
    units : array_like
        The sample size of each row.
    test_time : array_like
        The test duration of each unit, in any one time unit.
    shape : array_like
        The known Weibull shape (β), from 0.001 to 1,000.
    component : sequence of str, optional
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
    """

    def __init__(
        self,
        units: ArrayLike,
        test_time: ArrayLike,
        shape: ArrayLike,
        component: pools.Labels = None,
        quantity: ArrayLike = 1,
        failures: ArrayLike | None = None,
        failure_time: ArrayLike | None = None,
        acceleration: ArrayLike | None = None,
    ) -> None:
        labels = pools.listed(component)
        given = {
            "units": checks.POSITIVE_COUNT.array("units", units),
            "test_time": checks.POSITIVE.array("test_time", test_time),
            "shape": checks.SHAPE.array("shape", shape),
            "quantity": checks.POSITIVE_COUNT.array("quantity", quantity),
        }
        if labels:
            given["component"] = np.zeros(len(labels))
        if failures is not None or failure_time is not None:
            given["failures"] = checks.COUNT.array("failures", 0 if failures is None else failures)
            given["failure_time"] = checks.NOT_NEGATIVE.or_blank("failure_time", failure_time, 0)
        if acceleration is not None:
            given["acceleration"] = checks.POSITIVE.or_blank("acceleration", acceleration, 1)
        columns = dict(zip(given, checks.table(checks.MAX_ROWS, **given), strict=True))
        self.units, self.shape, self.quantity = columns["units"], columns["shape"], columns["quantity"]
        #: In hours of use.
        self.test_time = checks.all_finite(columns["test_time"] * columns.get("acceleration", 1.0))
        #: For each row, the index of its component; for each component, its first row.
        self.component_of_row, self.first_rows = pools.of_rows(labels, self.units.size)
        if len(self) > checks.MAX_COMPONENTS:
            raise checks.too_many("units", len(self), "components", checks.MAX_COMPONENTS)
        self._shape = self.per_component("shape", self.shape)
        self._log_quantity = np.log(self.per_component("quantity", self.quantity))
        #: What would have been run with no failure, and what was.
        self.planned = self.runs = Runs(self.component_of_row, self.units, np.log(self.test_time))
        self._as_planned = self._as_run = self._log_weight_at_longest(self.planned)
        #: For each component. None if no unit failed.
        self.failures: Floats | None = None
        if "failures" in columns:
            self._count_failures(columns)

    def __len__(self) -> int:
        """The number of components."""
        return self.first_rows.size

    def __repr__(self) -> str:
        return f"<ComponentTests: {len(self)} components in {self.units.size} rows>"

    def weights(self, t: float) -> Floats:
        """Each component's weight aᵢ at time `t`, in order of first appearance."""
        return np.exp(self.log_weights(math.log(checks.POSITIVE.scalar("t", t))))

    def log_weights(self, log_t: float | Floats, *, as_planned: bool = False) -> Floats:
        """ln aᵢ; a column of ln t gives a row of weights for each."""
        log_weight, log_longest = self._as_planned if as_planned else self._as_run
        return log_weight + self._shape * (log_t - log_longest)

    def failures_at(self, log_t: float | Floats) -> Failures | None:
        return None if self.failures is None else Failures(self.failures, self.log_weights(log_t, as_planned=True))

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
                f"{shown(values[row])} differs from {shown(shared[self.component_of_row[row]])} in an earlier row of "
                f"this component. Rows with the same name are pooled, so give them the same {argument}, or give them "
                "different names.",
                row,
                id="pooled_rows_differ",
            )
        return shared

    def _count_failures(self, columns: dict[str, Floats]) -> None:
        failed, when = columns["failures"], columns["failure_time"]
        checks.not_above("failures", failed, "units", self.units)
        checks.failure_times(when, failed, columns["test_time"])
        if not failed.any():
            return
        lasted, timed, of_row = failed < self.units, when > 0, self.component_of_row
        self.runs = Runs(
            np.concatenate((of_row[lasted], of_row[timed])),
            np.concatenate(((self.units - failed)[lasted], failed[timed])),
            np.concatenate((self.planned.log_time[lasted], np.log((when * columns.get("acceleration", 1.0))[timed]))),
        )
        if not (runs := np.bincount(self.runs.component, minlength=len(self))).all():
            reason = (
                "every unit of this component failed, so no reliability can be demonstrated without the failure time. "
                "Type the time of the first failure."
            )
            raise Refusal("failure_time", reason, int(self.first_rows[runs.argmin()]), id="failure_time_needed")
        self.failures = np.bincount(of_row, failed).astype(np.float64)
        self._as_run = self._log_weight_at_longest(self.runs)

    def _log_weight_at_longest(self, runs: Runs) -> tuple[Floats, Floats]:
        """ln a at t = T, and ln T, T being the component's longest run, so that no power overflows."""
        if runs is self.planned and len(self) == runs.units.size:
            return self._log_quantity - np.log(runs.units), runs.log_time
        longest = runs.log_longest(len(self))
        exposure = runs.units * np.exp(self._shape[runs.component] * (runs.log_time - longest[runs.component]))
        return self._log_quantity - np.log(np.bincount(runs.component, exposure)), longest
