"""The posterior of R(t) under a prior on the shape.

The shape is integrated in logarithms over the part of its range that holds the posterior, with ever more nodes until
two answers agree. Nothing is random, and no answer depends on what was asked before.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks, roots, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.curves import curve, each
from zfxl.methods.life import given_shape, models, quadrature
from zfxl.methods.life.data import LifeData, LogTimes
from zfxl.methods.life.given_shape import DmScale, KnownScale, WeibullScale
from zfxl.methods.refusal import Refusal, shown

#: The numbers of nodes that are tried in turn. Each doubles the last, so that their difference measures the error.
_SIZES = (32, 64, 128, 256, 512, 1024, 2048)
# A posterior narrower than this, in ln shape, is one point.
_POINT = 1e-7
# The search for its range goes well below that width, so that it can tell.
_MIN_WIDTH = _POINT / 10
#: Two answers agree within this proportion of the smaller of R and 1 − R, plus an absolute part for rounding.
_RELATIVE_TOLERANCE, _ABSOLUTE_TOLERANCE = 1e-6, 1e-10
#: Bins are made this much narrower than the smallest shape that matters, so that one more pass is usually enough.
_BIN_MARGIN = 0.7
#: A tail closer to 0 or 1 than these is lost in the rounding of the series, which would leave the root unbracketed.
_MIN_TAIL, _MAX_TAIL = 1e-15, 1 - 1e-14


class _Prior(NamedTuple):
    shape_min: float
    shape_max: float
    #: The mean and standard deviation of the normal factor, if there is one.
    normal: tuple[float, float] | None


class _Nodes(NamedTuple):
    given: KnownScale | WeibullScale | DmScale
    density: Floats
    weights: Floats


class Posterior:
    """A posterior distribution for `posterior_mean` and `posterior_bound`. Make it with `posterior`.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions.
    model : Model
        The Weibull or the DM model.
    location : float
        The known location, or 0.
    prior : _Prior
        The range of the shape, and any normal density on it.
    scale : float or None
        The known scale, or None if it is integrated out.
    """

    def __init__(
        self, data: LifeData, model: models.Model, location: float, prior: _Prior, scale: float | None
    ) -> None:
        self._model, self._prior, self._data = model, prior, LogTimes(data, location)
        self._log_scale = None if scale is None else math.log(scale) - math.log(self._data.reference)
        self._nodes: dict[int, _Nodes] = {}
        # DM's terms are smooth over about one shape's width of ln time. Which shapes matter is known only afterwards.
        width = min(prior.shape_max, 1.0)
        while True:
            if model is models.DM and scale is None:
                self._groups = [given_shape.condensed(g, width) for g in (self._data.failed, self._data.survived)]
            self._low, self._high = self._support()
            if model is not models.DM or scale is not None or width <= math.exp(self._low):
                break
            width = _BIN_MARGIN * math.exp(self._low)

    def mean(self, t: float) -> float:
        x = self._data.x_of(t)
        return 1.0 if x is None else self._converged(lambda nodes: nodes.weights.dot(nodes.given.mean_reliability(x)))

    def bound(self, t: float, confidence: float) -> float:
        x = self._data.x_of(t)
        return 1.0 if x is None else self._converged(lambda nodes: self._model.survival(self._z(nodes, x, confidence)))

    def _z(self, nodes: _Nodes, x: float, confidence: float) -> float:
        """The `confidence`-quantile of z at x."""
        given = nodes.given
        if isinstance(given, KnownScale):
            return self._z_at_known_scale(nodes, x, confidence)

        def shortfall(z: float) -> float:
            return confidence - float(nodes.weights.dot(given.cdf(x, z)))

        low, high = self._model.z_range
        if shortfall(low) <= 0:
            return low
        if shortfall(high) >= 0:
            return high
        return roots.bracketed_root(shortfall, low, high, tolerances.NOISY_ROOT)

    def _z_at_known_scale(self, nodes: _Nodes, x: float, confidence: float) -> float:
        """z is then monotone in the shape, in a direction that depends on which side of the scale x lies."""
        assert self._log_scale is not None
        from_scale, position = x - self._log_scale, 0.5
        if nodes.weights.size > 1:
            distribution = quadrature.Distribution(nodes.density[None])
            rises = self._model.z(from_scale, 2.0) > self._model.z(from_scale, 1.0)
            tail = min(max(1 - confidence if rises else confidence, _MIN_TAIL), _MAX_TAIL)
            position = roots.bracketed_root(lambda at: distribution.above(np.array([at])).item() - tail, 0.0, 1.0)
        return float(self._model.z(from_scale, math.exp(self._low + (self._high - self._low) * position)))

    def _converged(self, answer: Callable[[_Nodes], float | Floats]) -> float:
        if self._high - self._low <= _POINT:
            return min(float(answer(self._at(1))), 1.0)
        previous = math.inf
        for size in _SIZES:
            value = min(float(answer(self._at(size))), 1.0)
            if abs(value - previous) <= _RELATIVE_TOLERANCE * min(value, 1 - value) + _ABSOLUTE_TOLERANCE:
                return value
            previous = value
        raise ArithmeticError("the posterior did not converge")

    def _at(self, size: int) -> _Nodes:
        if size not in self._nodes:
            positions, weights = quadrature.rule(size)
            given, log_density = self._evaluate(self._low + (self._high - self._low) * positions)
            density = np.exp(log_density - log_density.max())
            self._nodes[size] = _Nodes(given, density, density * weights / density.dot(weights))
        return self._nodes[size]

    def _support(self) -> tuple[float, float]:
        low, high = quadrature.support(
            lambda log_shapes: self._evaluate(log_shapes[0], roughly=True)[1][None],
            np.log([self._prior.shape_min]),
            np.log([self._prior.shape_max]),
            _MIN_WIDTH,
        )
        return checks.finite(low.item()), checks.finite(high.item())

    def _evaluate(
        self, log_shapes: Floats, roughly: bool = False
    ) -> tuple[KnownScale | WeibullScale | DmScale, Floats]:
        """The shapes' conditional distributions, and the log posterior density of ln shape."""
        shapes = np.exp(log_shapes)
        given: KnownScale | WeibullScale | DmScale
        if self._log_scale is not None:
            given = KnownScale(self._model, self._data, self._log_scale, shapes)
        elif self._model is models.WEIBULL:
            given = WeibullScale(self._data, shapes)
        else:
            given = DmScale(self._groups[0], self._groups[1], shapes, roughly=roughly)
        log_density = given.log_likelihood + log_shapes
        if self._prior.normal:
            mean, sd = self._prior.normal
            log_density = log_density - ((shapes - mean) / sd) ** 2 / 2
        return given, log_density


def posterior(
    data: LifeData,
    model: str,
    *,
    shape_min: float,
    shape_max: float,
    known_scale: float | None = None,
    location: float = 0.0,
    prior_mean: float | None = None,
    prior_sd: float | None = None,
) -> Posterior:
    """The Bayesian posterior, under a uniform or truncated normal prior on the shape.

    Parameters
    ----------
    data : LifeData
        The failures and suspensions. The failure times must be exact.
    model : {"weibull", "dm", "birnbaum-saunders"}
        The life distribution.
    shape_min : float
        The lowest shape that the prior allows, from 0.001 to 1,000.
    shape_max : float
        The highest shape that the prior allows. It may equal `shape_min`.
    known_scale : float, optional
        A scale from a source other than these data. Without it, the scale has the prior 1/scale and is integrated out,
        which needs a failure.
    location : float, default 0
        A known location (γ) for the model "weibull", below the first failure time.
    prior_mean : float, optional
        The mean of a normal prior on the shape. Give it together with `prior_sd`.
    prior_sd : float, optional
        The standard deviation of that normal prior.

    Returns
    -------
    Posterior
        The argument of `posterior_mean` and `posterior_bound`.
    """
    if (name := checks.choice("model", model, models.NAMES)) not in models.WITH_A_PRIOR:
        raise Refusal(
            "model",
            f'the Bayesian method cannot be combined with the model "{name}". Use the model "weibull" or "dm", or a '
            'likelihood-ratio bound ("lr").',
            id="unsupported_combination",
        )
    law, known_location = models.select(model, location)
    data.need_exact_times("the Bayesian method")
    shape_min, shape_max = checks.SHAPE.scalar("shape_min", shape_min), checks.SHAPE.scalar("shape_max", shape_max)
    checks.not_above("shape_min", np.array(shape_min), "shape_max", np.array(shape_max))
    normal = None
    if prior_mean is not None and prior_sd is not None:
        normal = checks.SHAPE.scalar("prior_mean", prior_mean), checks.POSITIVE.scalar("prior_sd", prior_sd)
    elif prior_mean is not None or prior_sd is not None:
        missing, given = ("prior_sd", prior_mean) if prior_sd is None else ("prior_mean", prior_sd)
        raise Refusal(
            missing,
            f"a normal prior needs this value as well as {shown(given)}. Enter both prior_mean and prior_sd, or "
            "neither.",
            id="missing_argument",
        )
    if known_scale is not None:
        known_scale = checks.POSITIVE.scalar("known_scale", known_scale)
    elif not data.failures:
        raise Refusal(
            "status",
            "no unit failed, so the scale parameter cannot be estimated.",
            id="no_failures_for_scale",
            advice="Enter known_scale, or use the Weibayes method with a known shape.",
        )
    return _cached(data, law, known_location or 0.0, _Prior(shape_min, shape_max, normal), known_scale)


# A chart asks for the same posterior once for each point.
_cached = lru_cache(maxsize=4)(Posterior)


@curve
def posterior_mean(belief: Posterior, t: ArrayLike) -> float | Floats:
    """The posterior mean of the reliability at time `t`.

    Parameters
    ----------
    belief : Posterior
        The result of `posterior`.
    t : array_like
        The mission time, in the time unit of the data.

    Returns
    -------
    float or ndarray
        The mean for each `t`.
    """
    return each(checks.points("t", t), belief.mean)


@curve
def posterior_bound(belief: Posterior, t: ArrayLike, confidence: float) -> float | Floats:
    """The Bayesian lower bound on the reliability at time `t`.

    Parameters
    ----------
    belief : Posterior
        The result of `posterior`.
    t : array_like
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float or ndarray
        The (1 − confidence)-quantile of the posterior reliability, for each `t`.
    """
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    return each(checks.points("t", t), lambda time: belief.bound(time, confidence))
