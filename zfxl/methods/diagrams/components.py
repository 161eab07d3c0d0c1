"""A diagram together with the tests of its components."""

import math

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks, pools
from zfxl.methods.checks import Floats
from zfxl.methods.diagrams import cases, parsing
from zfxl.methods.refusal import Refusal, Unreadable, shown
from zfxl.methods.series import ComponentTests

_TRIALS = "A row with neither a test duration nor a shape is a set of pass/fail trials."


class DiagramTests:
    """A block diagram, and the tests of its components in one row for each group of units that were tested alike.

    A single value stands for every row. A row whose test duration and shape are both None or NaN is a set of pass/fail
    trials, each of one mission.

    Parameters
    ----------
    diagram : str
        Such as "series(Valve, parallel(Pump A, Pump B))" or "2 of (Fan, Fan, Fan)". Each mention of a name is a
        separate unit, which fails independently of the others.
    component : sequence of str
        The name of each row's component. Rows with the same name are pooled, and must agree on the shape.
    units : array_like
        The sample size of each row.
    test_time : array_like
        The test duration of each unit, in any one time unit.
    shape : array_like
        The known Weibull shape (β), from 0.001 to 1,000.
    failures : array_like, optional
        The number of the row's units that failed. They were not replaced.
    failure_time : array_like, optional
        The earliest failure time in the row. Failed units count up to it, or for nothing where it is None or NaN.
    acceleration : array_like, optional
        The acceleration factor: the hours at use conditions for each hour of the test.
    """

    def __init__(
        self,
        diagram: str,
        component: pools.Labels,
        units: ArrayLike,
        test_time: ArrayLike | None,
        shape: ArrayLike | None,
        failures: ArrayLike | None = None,
        failure_time: ArrayLike | None = None,
        acceleration: ArrayLike | None = None,
    ) -> None:
        labels = pools.listed(component)
        _, self.units, times, shapes, self.failures, self._failure_time, self._acceleration = checks.table(
            checks.MAX_ROWS,
            component=np.zeros(len(labels)),
            units=checks.POSITIVE_COUNT.array("units", units),
            test_time=checks.POSITIVE.with_blanks("test_time", test_time),
            shape=checks.SHAPE.with_blanks("shape", shape),
            failures=checks.COUNT.array("failures", 0 if failures is None else failures),
            failure_time=checks.NOT_NEGATIVE.or_blank("failure_time", failure_time, 0),
            acceleration=checks.POSITIVE.or_blank("acceleration", acceleration, 1),
        )
        self._labels, self._test_time = labels, times
        #: For each row, the index of its component; for each component, its first row.
        self.component_of_row, self.first_rows = pools.of_rows(labels, self.units.size)
        self.names = [" ".join(str(labels[row]).split()) for row in self.first_rows.tolist()]
        #: For each row.
        self.are_trials = np.isnan(times)
        self._check_the_rows(shapes)
        #: For each component. One that has only trials has no use for a shape, and is given 1.
        self.shape = np.ones(len(self))
        life_tests = np.flatnonzero(~self.are_trials)
        self.shape[self.component_of_row[life_tests[::-1]]] = shapes[life_tests[::-1]]
        self._shape_of_row = np.where(self.are_trials, self.shape[self.component_of_row], shapes)
        #: As it was typed. Each unit is the index of its component.
        self.diagram = parsing.parse(diagram, self.names)
        if missing := parsing.missing(self.diagram, len(self)):
            reason = (
                f"{shown(self.names[missing[0]])} is not in the diagram. Add it to the diagram, or remove its rows."
            )
            raise Refusal("component", reason, int(self.first_rows[missing[0]]), id="component_not_in_diagram")
        self._exposures = self._pooled(1.0)
        self.cases = cases.of(self.diagram, len(self))

    def __len__(self) -> int:
        """The number of components."""
        return self.first_rows.size

    def __repr__(self) -> str:
        return f"<DiagramTests: {len(self)} components in {self.units.size} rows>"

    def log_missions(self, log_t: Floats) -> Floats:
        """ln Mᵢ, the equivalent missions of testing, by component and time."""
        if not self.are_trials.any():
            return -self._exposures.log_weights(log_t[:, None]).T
        if np.ptp(log_t):
            reason = "pass/fail trials demonstrate only the mission that they ran. Give one mission time."
            raise Refusal("t", reason, id="trials_have_one_mission")
        return -self._pooled(math.exp(log_t[0])).log_weights(log_t[:, None]).T

    def log_missions_of_a_unit(self, t: float) -> Floats:
        """For each row: ln of the equivalent missions of one unit that does not fail."""
        times = np.where(self.are_trials, t, self._test_time)
        return -ComponentTests(1, times, self._shape_of_row, acceleration=self._acceleration).log_weights(math.log(t))

    def _pooled(self, mission: float) -> ComponentTests:
        times = np.where(self.are_trials, mission, self._test_time)
        as_run = self.failures, self._failure_time, self._acceleration
        return ComponentTests(self.units, times, self._shape_of_row, self._labels, 1, *as_run)

    def _check_the_rows(self, shapes: Floats) -> None:
        if unnamed := [row for row, label in enumerate(self._labels) if not pools.name(label)]:
            raise Unreadable("component", "it is blank. Type the name that the diagram uses.", unnamed[0], id="blank")
        trials, has_no_shape = self.are_trials, np.isnan(shapes)
        for argument, is_wrong, fault in (
            ("test_time", trials & ~has_no_shape, "it is blank, but the row has a shape. Fill in both, or neither."),
            ("shape", has_no_shape & ~trials, "it is blank, but the row has a duration. Fill in both, or neither."),
            ("failure_time", trials & (self._failure_time > 0), "a trial has no failure time. Clear it."),
            ("acceleration", trials & (self._acceleration != 1), "a trial cannot be accelerated. Clear it."),
        ):
            if is_wrong.any():
                raise Refusal(argument, f"{fault} {_TRIALS}", int(is_wrong.argmax()), id="neither_life_test_nor_trials")
        checks.not_above("failures", self.failures, "units", self.units)
        credited = np.bincount(self.component_of_row, np.where(trials, self.units - self.failures, 1))
        if not credited.all():
            reason = "every trial of this component failed, so no reliability can be demonstrated for it."
            raise Refusal("failures", reason, int(self.first_rows[credited.argmin()]), id="every_trial_failed")
