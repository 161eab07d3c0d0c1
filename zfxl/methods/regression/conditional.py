"""The conditional bound with covariates.

The weight of the parameters is the likelihood times d(coefficients)·dσ/σ, and the bound is a quantile under it. This is
repeated for each level in turn, blended with a version in which one of that level's longest suspensions is a failure
(see `life.added_failure`). The lowest counts.
"""

import math
from collections.abc import Sequence
from functools import cache, lru_cache, partial

from zfxl.methods import checks, superseded
from zfxl.methods.life import added_failure, models
from zfxl.methods.life.mixing import AdaptiveMixture, Mixture
from zfxl.methods.regression.fitting import Regression, Target, regression
from zfxl.methods.regression.integrating import Integral, Integrator
from zfxl.methods.regression.levels import Levels

# The integral is not accurate further out in its tails.
CONFIDENCE = checks.Domain(0.001, 0.999, "is not a confidence level from 0.1% to 99.9%. Type a value such as 90%.")
#: The most rules in p that are tried. Each halves the step of the last, and so doubles the time.
_REFINEMENTS = 4
#: Below this overlap, an added failure moves the weight so far that it needs nodes of its own.
_LEAST_OVERLAP = 0.15

_integrator = lru_cache(maxsize=8)(Integrator)


class Conditional:
    """`added` are the levels that in turn get a failure."""

    def __init__(
        self, levels: Levels, model: models.LogLinear, target: Target, added: tuple[int, ...], is_weighted: bool
    ) -> None:
        self._fitted, self._target = regression(levels, model), target
        shares = dict.fromkeys(added, 1.0)
        if is_weighted and not model.fixed_p:
            weight = _integrator(self._fitted).weight_of_an_added_failure
            shares = {level: share for level in added if (share := weight(level))}
        (plain, *shared), overlaps = _distributions(self._fitted, target, list(shares))
        #: Each with how far its reference time is from that of the plain data. A slope has no reference time.
        self._distributions = [(plain, 0.0)]
        for (level, share), distribution, overlap in zip(shares.items(), shared, overlaps, strict=True):
            shift = 0.0
            if overlap < _LEAST_OVERLAP:
                changed = regression(levels.with_a_survivor_failing(level), model)
                shift = target[0] * math.log(changed.times.reference / self._fitted.times.reference)
                distribution = _distributions(changed, target, ())[0][0]
            if share < 1:
                distribution, shift = added_failure.Blend(plain, distribution, share, shift), 0.0
            self._distributions.append((distribution, shift))

    def z_bound(self, x: float, confidence: float) -> float:
        """The upper bound on z at x."""
        worst, step = -math.inf, self._fitted.error(self._target, x)
        for distribution, shift in reversed(self._distributions):
            if worst == -math.inf or not distribution.surely_exceeds(x - shift, worst, confidence):
                start = max(worst, self._fitted.z_at(self._target, x))
                worst = max(worst, distribution.solve(partial(_at_a_time, x - shift), start, step, confidence))
        return worst

    def x_bound(self, z: float, confidence: float) -> float:
        """The lower bound on the x at which the standard variable is z."""
        worst, estimate = math.inf, self._fitted.x_at(self._target, z)
        step = self._fitted.error(self._target, estimate) / self._fitted.p
        for distribution, shift in reversed(self._distributions):
            if worst == math.inf or not distribution.surely_exceeds(worst - shift, z, confidence):
                earlier = distribution.solve(lambda s: (-s, z), shift - min(worst, estimate), step, confidence)
                worst = min(worst, shift - earlier)
        return worst


def _at_a_time(x: float, z: float) -> tuple[float, float]:
    return x, z


def _distributions(
    fitted: Regression, target: Target, added: Sequence[int]
) -> tuple[list[AdaptiveMixture], list[float]]:
    """An added failure multiplies the weight by a hazard, so one set of nodes serves them all."""

    @cache
    def integral(halvings: int) -> Integral:
        return _integrator(fitted).integrate(target, added, integral(halvings - 1) if halvings else None)

    def mixture(version: int, halvings: int) -> Mixture:
        return integral(halvings).mixtures[version]

    refinements = 1 if fitted.model.fixed_p else _REFINEMENTS
    versions = [AdaptiveMixture(partial(mixture, version), refinements) for version in range(1 + len(added))]
    return versions, integral(0).overlaps


def with_suspensions(levels: Levels) -> tuple[int, ...]:
    return tuple(at for at, part in enumerate(levels.parts) if part.survived.at.size)


# A curve, a B-life and a bound on reliability all use one integration.
_conditional = lru_cache(maxsize=16)(Conditional)


def conditional(levels: Levels, model: models.LogLinear, target: Target, added: tuple[int, ...]) -> Conditional:
    return _conditional(levels, model, target, added, not superseded.in_force())
