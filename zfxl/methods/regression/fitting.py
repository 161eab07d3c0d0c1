"""The maximum of the likelihood, the large-sample bounds around it, and the tests of the model's form.

The parameters are (z₀, p, effects), and z = z₀ + p·x + effects·covariates. A `target` weights z₀ and the effects:
(1, covariates) is a condition of use, and (0, 1) is the first slope.
"""

import math
from functools import cached_property, lru_cache

import numpy as np

from zfxl.methods import checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.life import Fit, fitting, maxima, models
from zfxl.methods.life.likelihood import Likelihood
from zfxl.methods.numerics import chdtrc
from zfxl.methods.refusal import Refusal
from zfxl.methods.regression.levels import Levels

Target = tuple[float, ...]

# Lives that agree more closely than this, within their levels, lie exactly on the model.
_MAX_P = 1e6
#: A bound this far from the estimate, in ln time, is a factor of 1e130, and counts as infinite.
_FURTHEST = 300.0
#: A log-likelihood that falls by less than this when every parameter is doubled is on a plateau.
_MIN_DROP = 1e-6
#: Of a likelihood-ratio bound. Each value of the profile is itself the result of Newton's method.
_BOUND_TOLERANCE = 1e-10


class Regression:
    def __init__(self, levels: Levels, model: models.LogLinear) -> None:
        self.levels, self.model, self.times = levels, model, levels.times
        self._likelihood = Likelihood(model, self.times)
        start = np.append(maxima.first_guess(model, self.times), np.zeros(levels.design.shape[1] - 1))
        self._free = self._likelihood.free_directions(start.size)
        best = maxima.newton_maximum(self._likelihood, start, self._free, self.times.failures)
        if best is None or best[1] > _MAX_P or not (model.fixed_p or self._falls_as_p_rises(best)):
            raise Refusal(
                "times",
                "the failure times show no scatter about the model, so the shape cannot be estimated. Record the "
                'times more finely, test more units, or use the distribution "exponential".',
                id="no_scatter",
            )
        self.parameters, self.p, self.coefficients = best, float(best[1]), np.delete(best, 1)

    def _falls_as_p_rises(self, best: Floats) -> bool:
        """Inspection data that the model can match exactly have a plateau, and no peak."""
        if not self.times.between.units.size:
            return True
        return self._likelihood.value(*(2 * best)) < self._likelihood.value(*best) - _MIN_DROP

    @cached_property
    def peak(self) -> float:
        return self._likelihood.value(*self.parameters)

    @cached_property
    def covariance(self) -> Floats:
        return self._likelihood.covariance(*self.parameters)

    @property
    def loglik(self) -> float:
        """For the density of time."""
        failed = self.times.failed
        log_times = failed.units.dot(failed.at) + failed.units.sum() * math.log(self.times.reference)
        return self.peak - float(log_times) + sum(part.log_widths for part in self.levels.parts)

    @property
    def shape(self) -> float:
        return float(self.p**self.model.shape_power)

    def fit_at(self, target: Target, name: str) -> Fit:
        """The life distribution under one condition. `name` is the input to blame if its scale is out of range."""
        log_scale = math.log(self.times.reference) + self.x_at(target, 0.0)
        return Fit(self.shape, checks.from_log(name, log_scale, "life"), 0.0, self.loglik)

    def z_at(self, target: Target, x: float) -> float:
        return float(self.coefficients.dot(target) + self.p * x)

    def x_at(self, target: Target, z: float) -> float:
        return (z - self.z_at(target, 0.0)) / self.p

    def error(self, target: Target, x: float) -> float:
        """The standard error of z."""
        weights = np.insert(target, 1, x)
        return checks.standard_error(weights.dot(self.covariance).dot(weights))

    def z_bound(self, target: Target, x: float, normal: float, method: str) -> float:
        """An upper bound, for a positive `normal` score."""
        z, error = self.z_at(target, x), self.error(target, x)
        if method == "fisher" or abs(normal) < tolerances.MIN_LR_QUANTILE:
            return z + normal * error
        low, high = self.model.z_range

        def shortfall(tried: float) -> float:
            return normal - self._signed_root(target, x, tried)

        if shortfall(high) >= 0:
            return high
        if shortfall(low) <= 0:
            return low
        start = min(max(z + normal * error, low), high)
        step = min(error / tolerances.LR_STEPS_PER_ERROR, tolerances.LR_MAX_Z_STEP)
        return roots.decreasing_root(shortfall, start, step, _BOUND_TOLERANCE)

    def x_bound(self, target: Target, z: float, normal: float, method: str) -> float:
        """A lower bound, for a positive `normal` score."""
        x = self.x_at(target, z)
        error = self.error(target, x) / self.p
        if method == "fisher" or abs(normal) < tolerances.MIN_LR_QUANTILE:
            return x - normal * error

        def excess(tried: float) -> float:
            if abs(tried - x) > _FURTHEST:
                advice = "Lower the confidence level, or test for longer"
                raise Refusal(
                    "confidence",
                    f"these data give no finite bound at this confidence level. {advice}.",
                    id="no_finite_bound",
                )
            return self._signed_root(target, tried, z) - normal

        start = x - max(min(normal * error, tolerances.LR_MAX_LOG_START), -tolerances.LR_MAX_LOG_START)
        step = min(error / tolerances.LR_STEPS_PER_ERROR, tolerances.LR_MAX_LOG_STEP)
        return roots.decreasing_root(excess, start, step, _BOUND_TOLERANCE)

    @checks.linear_algebra()
    def _signed_root(self, target: Target, x: float, z: float) -> float:
        """Of the likelihood ratio, for the hypothesis that z takes this value at x."""
        weights, gap = np.insert(target, 1, x), z - self.z_at(target, x)
        along = self._free.dot(np.linalg.svd(weights.dot(self._free)[None])[2][1:].T)
        # The quadratic guess is the better one nearby, and one that leaves p alone is the safer one far away.
        moves = self.covariance.dot(weights), np.insert(target, 1, 0.0)
        starts = [self.parameters + move * gap / weights.dot(move) for move in moves]
        start = max((at for at in starts if at[1] > 0), key=lambda at: self._likelihood.value(*at))
        best = maxima.newton_maximum(self._likelihood, start, along, self.times.failures)
        # There is no maximum only where the hypothesis is absurd.
        drop = self.peak - self._likelihood.value(*(start if best is None else best))
        return math.copysign(math.sqrt(max(2 * drop, 0)), gap)


# A sheet asks for the fit, its bounds and its curves in separate calls.
regression = lru_cache(maxsize=16)(Regression)


def shape_p(levels: Levels, model: models.LogLinear) -> float | None:
    """The likelihood-ratio test of a shape for each level against one shape. Each level has its own scale."""
    own = {}
    for at, part in enumerate(levels.parts):
        try:
            if part.failures >= 2 and not model.fixed_p:
                own[at] = maxima.loglik(model, fitting.maximum(part, model, 0.0)) + part.log_widths
        except Refusal:
            continue
    if len(own) < 2:
        return None
    return _p(sum(own.values()) - regression(levels.only(list(own)).with_free_scales(), model).loglik, len(own) - 1)


def law_p(levels: Levels, model: models.LogLinear) -> float | None:
    """The same, of a free scale for each level against the covariates."""
    kept = levels.only(levels.pinned)
    if (freedom := len(kept.parts) - kept.design.shape[1]) < 1:
        return None
    try:
        return _p(regression(kept.with_free_scales(), model).loglik - regression(kept, model).loglik, freedom)
    except Refusal:
        return None


def _p(log_ratio: float, freedom: int) -> float:
    return float(chdtrc(freedom, max(2 * log_ratio, 0)))
