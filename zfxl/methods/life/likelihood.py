"""The censored log-likelihood in the parameters (z₀, p) at one x₀, and its profile in z₀.

Each covariate, such as a stress, adds one more parameter: its effect on z.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple, cast

import numpy as np

from zfxl.methods import checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.life import intervals
from zfxl.methods.life.data import Group, LogTimes
from zfxl.methods.life.models import LogLinear, Model

# p is sought above its least value by at least this, relative to its start.
_LOG_NEAREST = -60.0
# A search that ended within this of that limit, in logarithms, is no guide to the start of the next one.
_LOG_NEAR_THE_LIMIT = 30
# Rows summed at once: few enough to stay in the cache, and for BLAS to start no threads, which stall on a busy PC.
_BLOCK = 8_000
# A floor for dz/dx, which can be 0 on the edge of the DM model's parameters, so that it has a logarithm.
_MIN_JACOBIAN = 1e-200


class _Rows(NamedTuple):
    """`z` has a row for each parameter, whose product with them is z. `jacobian` gives dz/dx from the first two."""

    z: Floats
    jacobian: Floats
    units: Floats

    def slope(self, parameters: Floats) -> Floats:
        return np.asarray(np.maximum(parameters[:2].dot(self.jacobian), _MIN_JACOBIAN))


class Likelihood:
    def __init__(self, model: Model, data: LogTimes, x0: float = 0.0) -> None:
        self._model, self._side, self._x0 = model, 1 if x0 >= 0 else -1, x0
        self._failed = list(self._blocks(data.failed, data.covariates.failed))
        self._survived = list(self._blocks(data.survived, data.covariates.survived))
        # Only the models that are linear in log time get intervals.
        self._linear, (low, high, self._found) = cast(LogLinear, model), data.between
        self._low, self._high = (np.array((np.ones(at.size), at - x0, *data.covariates.between)) for at in (low, high))
        reach = max([np.abs(self._high[1]).max(initial=0), *(np.abs(rows.z[1]).max() for rows in self._failed)])
        self._log_start = -math.log(reach or np.abs(data.everyone.at - x0).max(initial=0) or 1)

    def _blocks(self, group: Group, covariates: Floats) -> Iterator[_Rows]:
        for block in (slice(start, start + _BLOCK) for start in range(0, group.at.size, _BLOCK)):
            g, h, dg, dh = self._model.basis(group.at[block] - self._x0, self._side)
            yield _Rows(np.array((g, h, *covariates[:, block])), np.array((dg, dh)), group.units[block])

    def value(self, *parameters: float) -> float:
        """For the density of x, not of time."""
        at, total = np.array(parameters), 0.0
        for rows in self._failed:
            total += rows.units.dot(self._model.log_density(at.dot(rows.z)) + np.log(rows.slope(at)))
        for rows in self._survived:
            total += rows.units.dot(self._model.log_survival(at.dot(rows.z)))
        if self._found.size:
            total += self._found.dot(intervals.log_probability(self._linear, at.dot(self._low), at.dot(self._high)))
        return float(total)

    def score(self, *parameters: float) -> list[float]:
        at, total = np.array(parameters), np.zeros(len(parameters))
        for vectors, weights in self._terms(at, 0):
            total[: len(vectors)] += vectors.dot(weights)
        if self._found.size:
            total += self._interval_scores(at)[1].dot(self._found)
        return [checks.finite(each) for each in total.tolist()]

    def _interval_scores(self, at: Floats) -> tuple[intervals.Derivatives, Floats]:
        """With each interval's own score."""
        ends = intervals.derivatives(self._linear, at.dot(self._low), at.dot(self._high))
        return ends, ends.high * self._high - ends.low * self._low

    def information(self, *parameters: float) -> Floats:
        at, total = np.array(parameters), np.zeros((len(parameters),) * 2)
        for vectors, weights in self._terms(at, 1):
            total[: len(vectors), : len(vectors)] -= (vectors * weights).dot(vectors.T)
        if self._found.size:
            ends, scores = self._interval_scores(at)
            total += (scores * self._found).dot(scores.T)
            at_high, at_low = ends.high * ends.high_score, -ends.low * ends.low_score
            for vectors, weights in ((self._high, at_high), (self._low, at_low)):
                total -= (vectors * weights * self._found).dot(vectors.T)
        return total

    @checks.linear_algebra()
    def covariance(self, *parameters: float) -> Floats:
        free = self.free_directions(len(parameters))
        information = free.T.dot(self.information(*parameters)).dot(free)
        return np.asarray(free.dot(np.linalg.pinv(information, rcond=0, hermitian=True)).dot(free.T))

    def free_directions(self, count: int) -> Floats:
        """A column for each parameter that the model leaves free."""
        return np.delete(np.eye(count), 1, axis=1) if self._model.fixed_p else np.eye(count)

    def best_z0(self, p: float, start: float) -> float:
        return roots.decreasing_root(lambda z0: self.score(z0, p)[0], start, tolerances.BRACKET_STEP)

    def _terms(self, at: Floats, order: int) -> Iterator[tuple[Floats, Floats]]:
        """Each term depends on the parameters times a vector. Gives it, and a first (0) or second derivative."""
        for rows in self._failed:
            yield rows.z, rows.units * self._model.density_derivatives(at.dot(rows.z))[order]
            slope = rows.slope(at)
            yield rows.jacobian, -rows.units / checks.all_finite(slope**2) if order else rows.units / slope
        for rows in self._survived:
            yield rows.z, rows.units * self._model.survival_derivatives(at.dot(rows.z))[order]

    def best_p(self, z0: float) -> float:
        """The p that maximises the likelihood at z₀. For DM it may lie on the edge, where the scale is infinite."""
        if self._model.fixed_p:
            return self._model.fixed_p
        least = self._model.least_p(z0, self._side)
        if least and self.score(z0, least)[1] <= 0:
            return least

        def score_in_p(log_above: float) -> float:
            return self.score(z0, least + math.exp(log_above))[1] if log_above > nearest else 1.0

        nearest = self._log_start + _LOG_NEAREST
        log_above = roots.decreasing_root(score_in_p, self._log_start, tolerances.BRACKET_STEP)
        self._log_start = log_above if log_above > nearest + _LOG_NEAR_THE_LIMIT else self._log_start
        return least + math.exp(log_above)

    def profile(self, z0: float) -> float:
        return self.value(z0, self.best_p(z0))

    def profile_score(self, z0: float) -> float:
        p = self.best_p(z0)
        along_z0, along_p = self.score(z0, p)
        return along_z0 - self._side * along_p if p == self._model.least_p(z0, self._side) else along_z0
