"""The likelihood along z₀ at many slopes p at once, where z₀ cannot be integrated out in closed form.

It is log-concave in z₀, so Newton's method finds each peak, and a drop from the peak bounds all that lies beyond.
"""

import math

import numpy as np
from numpy.polynomial import chebyshev

from zfxl.methods import tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.life import intervals, models, quadrature
from zfxl.methods.life.data import NEVER_SEEN, Group, Intervals, LogTimes
from zfxl.methods.life.given_shape import condensed

#: The integral over z₀ ends where the log-likelihood is this far below its peak: e^−22 is 3e-10.
_LOG_CUTOFF = 22.0
#: The numbers of nodes in z₀ that are tried in turn.
_SIZES = (40, 80, 160, 320, 640)
#: A slice has converged when the last terms of its series, times its weight beside the heaviest, are this small.
_SERIES_TOLERANCE = 3e-6
#: Up to this many rows, condensing them would save little.
_FEW_ROWS = 60
#: A crowded cell of intervals becomes a grid of Chebyshev nodes, with this many on a side.
_NODES_A_SIDE = 8
#: Keeps a cell whose intervals share an end or a length from having no width.
_MIN_HALF_WIDTH = 1e-9

#: The peaks only centre the nodes, so the search just stops after this many steps.
_MAX_NEWTON_ITERATIONS = 60
#: The limit on the first Newton step in z₀. It doubles with each iteration.
_FIRST_STEP_LIMIT = 2.0
#: A squared Newton decrement below this is within a quarter of a standard deviation of the peak.
_DECREMENT_TOLERANCE = 0.05
#: Keeps the square of the decrement from overflowing.
_MAX_DECREMENT = 1e100
#: Far from its peak the log-likelihood can be linear, and its second difference is then 0 or noise.
_MIN_CURVATURE = 1e-6
#: A slice has no weight, and needs no peak, if 10 times its squared decrement leaves it this far below the highest.
_DECREMENT_SAFETY, _NEGLIGIBLE_DROP = 10, 200
#: A cap on a peak's standard deviation in z₀, which the curvature overstates on a plateau.
_MAX_PEAK_WIDTH = 3

#: In standard deviations: about where a normal density has dropped by the cutoff, since 6.5²/2 is 21.
_FIRST_HALF_RANGE = 6.5
#: Each end is rescaled as if the drop were quadratic, within these factors, and so many times.
_RESCALING_LIMITS, _RESCALINGS = (0.7, 4), 3
#: Then it is extended as if the drop were linear, which by concavity reaches the cutoff, within these factors.
_EXTENSION_LIMITS = (1, 30)
#: An inexact peak can leave a drop that is 0 or negative, and the drop is a divisor.
_MIN_DROP = 1e-3


class Surface:
    """The log-likelihood, up to a constant, for slopes p up to `largest_p`. Many rows cost little more than few."""

    def __init__(self, model: models.LogLinear, data: LogTimes, largest_p: float) -> None:
        self._model, self.failures, self._exact = model, data.failures, data.failed.units.sum()
        self._failed, self._survived, self._between = data.failed, data.survived, data.between
        if data.everyone.at.size + data.between.units.size > _FEW_ROWS:
            self._failed, self._survived = (condensed(group, 2 / largest_p) for group in (data.failed, data.survived))
            self._between = _condensed_intervals(data.between, 1 / largest_p)
        self._mean = float(data.failed.units.dot(data.failed.at) / (self._exact or 1))
        self._scatter = float(data.failed.units.dot((data.failed.at - self._mean) ** 2))
        known = np.append(data.failed.at, data.survived.at)
        self._latest = float(known.max()) if known.size else 0.0
        ends = Group(data.between.high, data.between.units)
        self._failing = Group(*map(np.concatenate, zip(data.failed, ends, strict=True)))
        self._everyone = Group(*map(np.concatenate, zip(self._failing, data.survived, strict=True)))

    def __call__(self, z0: Floats, p: Floats) -> Floats:
        """`z0` has a row for each p."""
        model, slopes, flat = self._model, p.repeat(z0.shape[1]), z0.ravel()
        total = (self._exact * np.log(p)[:, None] + self._summed_at_once(z0, p)).ravel()
        if isinstance(model, models.Lognormal) and self._survived.at.size:
            total += self._survived.total(lambda z, p: model.log_survival(z + p * self._survived.at), flat, slopes)
        low, high, units = self._between
        if units.size:
            total += Group(high, units).total(
                lambda z, p: intervals.log_probability(model, z + p * low, z + p * high), flat, slopes
            )
        return np.asarray(total).reshape(z0.shape)

    def _summed_at_once(self, z0: Floats, p: Floats) -> Floats:
        """The terms that need no pass over the rows for each z₀: the exact failures, and Weibull suspensions."""
        at_the_mean = z0 + (p * self._mean)[:, None]
        if isinstance(self._model, models.Lognormal):
            return np.asarray(-(self._exact * at_the_mean**2 + (p**2 * self._scatter)[:, None]) / 2)
        exposure = np.full(p.size, tolerances.TINY)
        for group in (self._failed, self._survived):
            exposure += group.total(lambda slope, at=group.at: np.exp(slope * (at - self._latest)), p)
        log_exposure = np.log(np.maximum(exposure, tolerances.TINY)) + p * self._latest
        if not (self._failed.at.size or self._survived.at.size):
            return np.asarray(self._exact * at_the_mean)
        return np.asarray(self._exact * at_the_mean + self._model.log_survival(z0 + log_exposure[:, None]))

    def expected_failures(self, z0: Floats, p: Floats) -> Floats:
        """Among the suspended units: the sum of their cumulative hazards. `z0` has a row for each p."""
        at = self._survived.at
        if isinstance(self._model, models.Weibull):
            exposure = self._survived.total(lambda slope: np.exp(slope * (at - at.max())), p)
            log_exposure = np.log(np.maximum(exposure, tolerances.TINY)) + p * at.max()
            return -self._model.log_survival(z0 + log_exposure[:, None])
        slopes = p.repeat(z0.shape[1])
        log_survival = self._survived.total(lambda z, p: self._model.log_survival(z + p * at), z0.ravel(), slopes)
        return -log_survival.reshape(z0.shape)

    @property
    def is_costly(self) -> bool:
        """Whether each value takes a pass over the rows."""
        has_suspensions = isinstance(self._model, models.Lognormal) and self._survived.at.size > 0
        return has_suspensions or self._between.units.size > 0

    def first_guess(self, p: Floats) -> Floats:
        if isinstance(self._model, models.Lognormal):
            return -p * float(np.average(self._failing.at, weights=self._failing.units))
        at = self._everyone.at
        exposure = self._everyone.total(lambda slope: np.exp(slope * (at - at.max())), p)
        return np.asarray(np.log(self.failures / exposure) - p * at.max())

    def peaks(self, p: Floats, z0: Floats) -> tuple[Floats, Floats, Floats]:
        """From a guess: nearly the best z₀ at each p, the value there, and the peak's width."""
        step = tolerances.DIFFERENCE_STEP / math.sqrt(self.failures)
        low, high, step_limit = np.full(p.size, -np.inf), np.full(p.size, np.inf), _FIRST_STEP_LIMIT
        for _ in range(_MAX_NEWTON_ITERATIONS):
            before, value, after = self(z0[:, None] + step * np.array((-1, 0, 1)), p).T
            score = (after - before) / (2 * step)
            curvature = np.maximum((2 * value - before - after) / step**2, _MIN_CURVATURE)
            decrement = np.minimum(np.abs(score) / np.sqrt(curvature), _MAX_DECREMENT) ** 2
            converged = decrement < _DECREMENT_TOLERANCE
            negligible = value + _DECREMENT_SAFETY * decrement < value.max() - _NEGLIGIBLE_DROP
            if (converged | (high - low < step) | negligible).all():
                break
            low, high = np.where(score > 0, z0, low), np.where(score > 0, high, z0)
            moved, step_limit = z0 + np.clip(score / curvature, -step_limit, step_limit), 2 * step_limit
            bisected = (np.maximum(low, z0 - step_limit) + np.minimum(high, z0 + step_limit)) / 2
            z0 = np.where(converged, z0, np.where((low < moved) & (moved < high), moved, bisected))
        return z0, value, np.minimum(curvature**-0.5, _MAX_PEAK_WIDTH)


class Slices:
    """For each p: the integral over z₀, and the distribution of z₀."""

    def __init__(self, surface: Surface, p: Floats, guess: Floats) -> None:
        peak, top, width = surface.peaks(p, guess)
        sides = np.array((-1.0, 1.0))
        half_ranges = np.outer(width, (_FIRST_HALF_RANGE, _FIRST_HALF_RANGE))

        def drop_at(distances: Floats) -> Floats:
            return np.asarray(np.maximum(top[:, None] - surface(peak[:, None] + sides * distances, p), _MIN_DROP))

        for _ in range(_RESCALINGS):
            half_ranges *= np.clip(np.sqrt(_LOG_CUTOFF / drop_at(half_ranges)), *_RESCALING_LIMITS)
        half_ranges *= np.clip(_LOG_CUTOFF / drop_at(half_ranges), *_EXTENSION_LIMITS)
        self._surface, self._p, self._low, self._width = surface, p, peak - half_ranges[:, 0], half_ranges.sum(axis=1)
        for size in _SIZES:
            nodes, weights = quadrature.rule(size)
            self._z0 = self._low[:, None] + self._width[:, None] * nodes
            values = surface(self._z0, p)
            top = values.max(axis=1)
            density = np.exp(values - top[:, None])
            self.log_mass: Floats = top + np.log(density.dot(weights) * self._width)
            self._distribution, self._masses = quadrature.Distribution(density), density * weights
            weight = self.log_mass - np.log(p)
            if (self._distribution.remainder * np.exp(weight - weight.max()) < _SERIES_TOLERANCE).all():
                return
        raise ArithmeticError("the integral over the scale did not converge")

    def cdf(self, x: float, z: float) -> Floats:
        return 1 - self._distribution.above((z - self._p * x - self._low) / self._width)

    def expected_failures(self) -> Floats:
        """Among the suspended units, at each p."""
        expected = self._surface.expected_failures(self._z0, self._p)
        return np.asarray(np.average(expected, axis=1, weights=self._masses))


def _condensed_intervals(between: Intervals, width: float) -> Intervals:
    """As `condensed`, on a grid of upper ends and lengths. An interval's ln(probability/length) is smooth."""
    unseen = between.low == NEVER_SEEN
    order = np.argsort(between.high[unseen])
    early = condensed(Group(between.high[unseen][order], between.units[unseen][order]), width)
    pieces = [(np.full(early.at.size, NEVER_SEEN), *early)]
    low, high, units = (values[~unseen] for values in between)
    nodes = chebyshev.chebpts1(_NODES_A_SIDE)
    to_weights = np.linalg.inv(chebyshev.chebvander(nodes, _NODES_A_SIDE - 1))
    cells = np.unique(np.floor(np.array((high, high - low)) / width), axis=1, return_inverse=True)[1].ravel()
    for members in np.split(np.argsort(cells, kind="stable"), np.cumsum(np.bincount(cells))[:-1]):
        if members.size <= _NODES_A_SIDE**2:
            pieces.append((low[members], high[members], units[members]))
            continue
        places, shares = [], []
        for values in (high[members], (high - low)[members]):
            middle, half = (values.max() + values.min()) / 2, max(np.ptp(values) / 2, _MIN_HALF_WIDTH)
            places.append(middle + half * nodes)
            shares.append(chebyshev.chebvander((values - middle) / half, _NODES_A_SIDE - 1).dot(to_weights))
        ends, lengths = (grid.ravel() for grid in np.meshgrid(*places, indexing="ij"))
        pieces.append((ends - lengths, ends, (shares[0].T * units[members]).dot(shares[1]).ravel()))
    return Intervals(*map(np.concatenate, zip(*pieces, strict=True)))
