"""The censored log-likelihood in the parameters (z₀, p) at one x₀, and its profile in z₀."""

import math

import numpy as np

from zfxl.methods import roots
from zfxl.methods.checks import Floats
from zfxl.methods.life.data import LogTimes
from zfxl.methods.life.models import Model

# p is sought above its least value by at least this, relative to its start.
_LOG_NEAREST = -60.0


class Likelihood:
    def __init__(self, model: Model, data: LogTimes, x0: float = 0.0) -> None:
        self._model, self._side = model, 1 if x0 >= 0 else -1
        self._failed, self._survived = (
            model.basis(group.at - x0, self._side) for group in (data.failed, data.survived)
        )
        self._failed_count, self._survived_count = data.failed.units, data.survived.units
        self._log_start = -math.log(np.abs(self._failed.h).max() or np.abs(self._survived.h).max())

    def value(self, z0: float, p: float) -> float:
        """For the density of x, not of time."""
        z, slope, z_survived = self._at(z0, p)
        failed = _sum(self._failed_count, self._model.log_density(z) + np.log(slope))
        return failed + _sum(self._survived_count, self._model.log_survival(z_survived))

    def gradient(self, z0: float, p: float) -> tuple[float, float]:
        (z, slope, z_survived), f, s = self._at(z0, p), self._failed, self._survived
        density, jacobian = self._failed_count * self._model.density_slopes(z)[0], self._failed_count / slope
        survival = self._survived_count * self._model.survival_slopes(z_survived)[0]
        return (
            (_sum(density, f.g) + _sum(jacobian, f.dg) + _sum(survival, s.g)),
            (_sum(density, f.h) + _sum(jacobian, f.dh) + _sum(survival, s.h)),
        )

    def information(self, z0: float, p: float) -> Floats:
        (z, slope, z_survived), f, s = self._at(z0, p), self._failed, self._survived
        terms = (
            (np.array((f.g, f.h)), -self._failed_count * self._model.density_slopes(z)[1]),
            (np.array((f.dg, f.dh)), self._failed_count / slope**2),
            (np.array((s.g, s.h)), -self._survived_count * self._model.survival_slopes(z_survived)[1]),
        )
        return np.asarray(sum((vectors * weight).dot(vectors.T) for vectors, weight in terms))

    def best_p(self, z0: float) -> float:
        """The p that maximises the likelihood at z₀. For DM it may lie on the edge, where the scale is infinite."""
        least = self._model.least_p(z0, self._side)
        if least and self.gradient(z0, least)[1] <= 0:
            return least

        def slope(log_above: float) -> float:
            return self.gradient(z0, least + math.exp(log_above))[1] if log_above > nearest else 1.0

        nearest = self._log_start + _LOG_NEAREST
        log_above = roots.falling_zero(slope, self._log_start, 0.5)
        self._log_start = log_above if log_above > nearest + 30 else self._log_start
        return least + math.exp(log_above)

    def profile(self, z0: float) -> float:
        return self.value(z0, self.best_p(z0))

    def profile_slope(self, z0: float) -> float:
        p = self.best_p(z0)
        along_z0, along_p = self.gradient(z0, p)
        return along_z0 - self._side * along_p if p == self._model.least_p(z0, self._side) else along_z0

    def _at(self, z0: float, p: float) -> tuple[Floats, Floats, Floats]:
        f, s = self._failed, self._survived
        return z0 * f.g + p * f.h, np.maximum(z0 * f.dg + p * f.dh, 1e-200), z0 * s.g + p * s.h


def _sum(weights: Floats, terms: Floats) -> float:
    # Not dot: BLAS would start threads for a long table, which on a busy PC costs a hundred times the sum.
    return float(np.add.reduce(weights * terms))
