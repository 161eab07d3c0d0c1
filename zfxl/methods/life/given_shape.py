"""What the data say once the shape is fixed, for many shapes at once: the likelihood, and the distribution of z.

An unknown scale has the prior 1/scale. For Weibull it integrates out in closed form; for DM, numerically.
"""

import numpy as np
from numpy.polynomial import chebyshev

from zfxl.methods import checks, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.life import quadrature
from zfxl.methods.life.data import Group, LogTimes
from zfxl.methods.life.models import DM, Model
from zfxl.methods.numerics import gammainc

#: A bin's nodes reproduce the sum of any polynomial up to degree 13 exactly.
_NODES_IN_A_BIN = 14
#: The numbers of nodes in ln scale that are tried in turn.
_SIZES = (96, 192, 384, 768, 1536)
#: Past this |z| from every unit, a failure's density is below e^−72 of its peak.
_MAX_Z = 12
#: In ln scale. A narrower posterior is only a few thousand units in the last place wide, so the search stops there.
_MIN_WIDTH = 1e-12
#: The Chebyshev series has converged when its last terms are this small, relative to its first.
_SERIES_TOLERANCE = 1e-10
#: The relative rounding of a log density or a node, which no number of nodes removes, and the most allowed for it.
_ROUNDING, _MAX_ROUNDING = 1e-14, 1e-4


def log_likelihood(model: Model, failed: Group, survived: Group, shapes: Floats, log_scales: Floats) -> Floats:
    def of_failures(shape: Floats, log_scale: Floats) -> Floats:
        return model.log_density(model.z(failed.at - log_scale, shape)) + model.log_slope(failed.at - log_scale, shape)

    def of_suspensions(shape: Floats, log_scale: Floats) -> Floats:
        return model.log_survival(model.z(survived.at - log_scale, shape))

    return failed.total(of_failures, shapes, log_scales) + survived.total(of_suspensions, shapes, log_scales)


class KnownScale:
    def __init__(self, model: Model, data: LogTimes, log_scale: float, shapes: Floats) -> None:
        self._model, self._log_scale, self._shapes = model, log_scale, shapes
        log_scales = np.full(shapes.size, log_scale)
        self.log_likelihood = checks.all_finite(log_likelihood(model, data.failed, data.survived, shapes, log_scales))

    def mean_reliability(self, x: float) -> Floats:
        return self._model.survival(self._model.z(x - self._log_scale, self._shapes))


class WeibullScale:
    """Given the shape, the exposure times scale^−shape is Gamma(failures)."""

    def __init__(self, data: LogTimes, shapes: Floats) -> None:
        self._failures, self._shapes, self._log_exposure = data.failures, shapes, data.log_exposure(shapes)
        self._survived = data.survived
        at_failures = shapes * data.failed.units.dot(data.failed.at)
        self.log_likelihood: Floats = (
            (data.failures - 1) * np.log(shapes) + at_failures - data.failures * self._log_exposure
        )

    def mean_reliability(self, x: float) -> Floats:
        return np.exp(-self._failures * np.logaddexp(0, self._shapes * x - self._log_exposure))

    def cdf(self, x: float, z: float) -> Floats:
        log_quantile = np.minimum(z + self._log_exposure - self._shapes * x, tolerances.MAX_EXPONENT)
        return np.asarray(gammainc(self._failures, np.exp(log_quantile)))

    def expected_failures(self) -> Floats:
        """Among the suspended units: the failures times those units' share of the exposure."""
        at = self._survived.at
        share = self._survived.total(lambda shape, whole: np.exp(shape * at - whole), self._shapes, self._log_exposure)
        return self._failures * share


class DmScale:
    def __init__(self, failed: Group, survived: Group, shapes: Floats, *, roughly: bool = False) -> None:
        """`roughly` is enough to find where the shape's posterior lies."""

        def log_density(log_scales: Floats) -> Floats:
            repeated = shapes.repeat(log_scales.shape[1])
            return log_likelihood(DM, failed, survived, repeated, log_scales.ravel()).reshape(log_scales.shape)

        margin = 2 * np.arcsinh(_MAX_Z / 2 * shapes)
        last = max(failed.at.max(), survived.at.max(initial=-np.inf))
        self._low, high = quadrature.support(log_density, failed.at.min() - margin, last + margin, _MIN_WIDTH)
        self._shapes, self._width = shapes, high - self._low
        for size in _SIZES:
            nodes, weights = quadrature.rule(size // 2 if roughly else size)
            self._log_scales = self._low[:, None] + self._width[:, None] * nodes
            values = log_density(self._log_scales)
            peak = values.max(axis=1)
            density = np.exp(values - peak[:, None])
            mass = density.dot(weights)
            self.log_likelihood: Floats = peak + np.log(mass * np.maximum(self._width, tolerances.TINY))
            if roughly:
                return
            self._weights, self._distribution = density * weights / mass[:, None], quadrature.Distribution(density)
            rounding = np.minimum(
                _ROUNDING * np.abs(peak) + _ROUNDING / np.maximum(self._width, tolerances.TINY), _MAX_ROUNDING
            )
            if (self._distribution.remainder < _SERIES_TOLERANCE + rounding).all():
                return
        raise ArithmeticError("the posterior of the scale did not converge")

    def mean_reliability(self, x: float) -> Floats:
        mean: Floats = (self._weights * DM.survival(DM.z(x - self._log_scales, self._shapes[:, None]))).sum(axis=1)
        return mean

    def cdf(self, x: float, z: float) -> Floats:
        return self._distribution.above((x - 2 * np.arcsinh(z * self._shapes / 2) - self._low) / self._width)


def condensed(group: Group, width: float) -> Group:
    """Fewer points with the same sum of any function that is smooth over `width`, so that rows cost almost nothing.

    Each crowded bin becomes Chebyshev nodes whose weights reproduce its polynomial moments.
    """
    if group.at.size <= _NODES_IN_A_BIN:
        return group
    nodes = chebyshev.chebpts1(_NODES_IN_A_BIN)
    to_weights = np.linalg.inv(chebyshev.chebvander(nodes, _NODES_IN_A_BIN - 1))
    edges = np.flatnonzero(np.diff((group.at - group.at[0]) // width)) + 1
    bins = []
    for x, count in zip(np.split(group.at, edges), np.split(group.units, edges), strict=True):
        if x.size > _NODES_IN_A_BIN and x[-1] > x[0]:
            middle, half = (x[0] + x[-1]) / 2, (x[-1] - x[0]) / 2
            moments = count.dot(chebyshev.chebvander((x - middle) / half, _NODES_IN_A_BIN - 1))
            x, count = middle + half * nodes, moments.dot(to_weights)
        bins.append((x, count))
    return Group(*map(np.concatenate, zip(*bins, strict=True)))
