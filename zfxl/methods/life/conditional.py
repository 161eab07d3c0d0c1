"""Lawless's conditional bound, with a step of ours for a test that stops at a set time.

With z = z₀ + p·x, the weight of (z₀, ln p) is the likelihood over p. The bound is a quantile of z under that weight:
once for the data as they are, and once blended with a version in which one of the longest suspensions is a failure
(see `added_failure`). The lower counts.
"""

import math
from functools import lru_cache

import numpy as np

from zfxl.methods import superseded, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.life import added_failure, models
from zfxl.methods.life.data import LifeData, LogTimes
from zfxl.methods.life.fitting import maximum
from zfxl.methods.life.given_shape import WeibullScale
from zfxl.methods.life.maxima import USE_WEIBAYES
from zfxl.methods.life.mixing import SCAN, AdaptiveMixture, Mixture, slopes_at
from zfxl.methods.life.slices import Slices, Surface
from zfxl.methods.refusal import Refusal

#: Slopes are left out where their log weight is this far below the peak: e^−21 is under 1e-9.
_LOG_CUTOFF = 21.0
#: The intervals of the first trapezoid rule, and the most rules that are tried. Each halves the step of the last.
_FIRST_INTERVALS, _REFINEMENTS = 48, 8
#: With more failures than this ln p is nearly normal, so the scan stops at this v, which is 15 standard errors up.
_MANY_FAILURES, _LAST_V_WITH_MANY_FAILURES = 50, 7.0
#: Relative to the likeliest p. It limits the number of bins in the scan, which needs only rough weights.
_MAX_CONDENSED_SLOPE = 30
#: The first step of a search in z, over √failures: about two standard errors.
_BRACKET_STEP = 2


class ZDistribution(AdaptiveMixture):
    """The distribution of z at any time, for one version of the data. `slope` is near the likeliest p."""

    def __init__(self, model: models.LogLinear, times: LogTimes, slope: float) -> None:
        super().__init__(self._level, 1 if model.fixed_p else _REFINEMENTS)
        self.times, self._model, self._slope = times, model, slope
        self._spread = tolerances.LOG_SLOPE_ERROR / math.sqrt(max(times.failures, 1))
        self._closed_form = isinstance(model, models.Weibull) and not times.between.units.size
        self._levels: list[Mixture] = []
        self._given: list[WeibullScale | Slices] = []
        self._span = (0.0, 0.0)
        if not model.fixed_p:
            self._find_span()
        largest_p = self._nodes(np.array(self._span[1:]))[0].item()
        self._surface = None if self._closed_form else Surface(model, times, largest_p)

    def _nodes(self, v: Floats) -> tuple[Floats, Floats]:
        return slopes_at(v, self._slope, self._spread)

    def _find_span(self) -> None:
        p, log_jacobian = self._nodes(SCAN)
        if self._closed_form:
            weight = WeibullScale(self.times, p).log_likelihood
        else:
            # Condensed for the slopes that may matter. Far steeper ones are left out where the rows are many.
            largest_p = p[-1]
            if self.times.failures > _MANY_FAILURES:
                largest_p = self._nodes(np.array([_LAST_V_WITH_MANY_FAILURES]))[0].item()
            p, log_jacobian = p[p <= largest_p], log_jacobian[p <= largest_p]
            surface = Surface(self._model, self.times, min(largest_p, _MAX_CONDENSED_SLOPE * self._slope))
            peaks, top, width = surface.peaks(p, surface.first_guess(p))
            weight, self._peaks = top + np.log(width / p), (p, peaks)
        matters = np.flatnonzero(weight + log_jacobian > np.nanmax(weight + log_jacobian) - _LOG_CUTOFF)
        self._span = (SCAN[matters[0]] - 1, SCAN[matters[-1]] + 1)

    def _level(self, number: int) -> Mixture:
        while len(self._levels) <= number:
            count = 1 if self._model.fixed_p else 1 + (_FIRST_INTERVALS << len(self._levels))
            p, log_jacobian = self._nodes(np.linspace(*self._span, count))
            given: WeibullScale | Slices
            if self._surface is None:
                given = WeibullScale(self.times, p)
                weight = given.log_likelihood + log_jacobian
            else:
                guess = self._surface.first_guess(p) if self._model.fixed_p else np.interp(p, *self._peaks)
                given = Slices(self._surface, p, guess)
                weight = given.log_mass - np.log(p) + log_jacobian
            weights = np.exp(weight - weight.max())
            self._levels.append(Mixture(weights / weights.sum(), given.cdf))
            self._given.append(given)
        return self._levels[number]

    def weight_of_an_added_failure(self) -> float:
        def expected(number: int) -> float:
            return float(self._level(number).weights.dot(self._given[number].expected_failures()))

        # A small mean comes from the tail of small slopes, where the first nodes are far apart.
        rough = expected(0)
        return added_failure.weight(rough if rough > 2 * added_failure.FULL_WEIGHT_FROM else expected(1))


class Conditional:
    def __init__(self, data: LifeData, model: models.LogLinear, location: float, is_weighted: bool) -> None:
        self._model = model
        if not model.fixed_p and data.failures - data.between.units[data.between.low <= location].sum() < 2:
            reason = (
                "the conditional bound needs at least two failures that have an exact time, or that were last seen "
                "working at a time above 0"
            )
            raise Refusal(
                "status",
                f"{reason}.",
                id="too_few_failures_for_conditional",
                advice=f'{USE_WEIBAYES}, or the method "lr".',
            )
        fitted = maximum(data, model, location) if data.failures else None
        has_suspensions = data.survived.at.max(initial=location) > location
        if not (fitted or has_suspensions):
            raise Refusal(
                "times",
                "no unit ran longer than the location parameter, so the data give no information. Type a lower "
                "location.",
                id="location_too_high",
            )
        self._fitted, slope = fitted, fitted.p if fitted else 1.0
        plain = ZDistribution(model, LogTimes(data, location), slope) if fitted else None
        #: Each with the times to which its x refers.
        self._distributions: list[tuple[AdaptiveMixture, LogTimes]] = [(plain, plain.times)] if plain else []
        if not has_suspensions:
            return
        share = plain.weight_of_an_added_failure() if plain and is_weighted and not model.fixed_p else 1.0
        if not share:
            return
        changed = ZDistribution(model, LogTimes(data.with_a_survivor_failing(), location), slope)
        if plain and share < 1:
            shift = math.log(changed.times.reference / plain.times.reference)
            self._distributions.insert(0, (added_failure.Blend(plain, changed, share, shift), plain.times))
        else:
            self._distributions.insert(0, (changed, changed.times))

    def _guess(self, t: float) -> float:
        return self._fitted.z0 + self._fitted.p * (self._fitted.data.x_of(t) or 0.0) if self._fitted else 0.0

    def reliability(self, t: float, confidence: float) -> float:
        worst = -math.inf
        for distribution, times in self._distributions:
            if (x := times.x_of(t)) is None:
                return 1.0
            if worst == -math.inf or not distribution.surely_exceeds(x, worst, confidence):
                step = _BRACKET_STEP / math.sqrt(times.failures)
                worst = max(worst, distribution.solve(lambda z, x=x: (x, z), self._guess(t), step, confidence))  # type: ignore[misc]
        return float(self._model.survival(worst))

    def log_life(self, z: float, confidence: float) -> float:
        """The lower bound on the logarithm of the time, past any location, at which the standard variable is z."""
        start = math.log(self._fitted.data.reference) + (z - self._fitted.z0) / self._fitted.p if self._fitted else 0.0
        lives = []
        for distribution, times in self._distributions:
            origin = math.log(times.reference)
            step = _BRACKET_STEP / math.sqrt(times.failures) / (self._fitted.p if self._fitted else 1)
            lives.append(origin - distribution.solve(lambda earlier: (-earlier, z), origin - start, step, confidence))
        return min(lives)


# A sheet asks for a bound, its curve and its B-lives in separate calls.
_conditional = lru_cache(maxsize=6)(Conditional)


def conditional(data: LifeData, model: models.LogLinear, location: float) -> Conditional:
    return _conditional(data, model, location, not superseded.in_force())
