"""The likelihood along z₀ at many slopes p at once, where z₀ cannot be integrated out in closed form.

It is log-concave in z₀, so Newton's method finds each peak, and a drop from the peak bounds all that lies beyond.
"""

import math

import numpy as np
from numpy.polynomial import chebyshev

from zfxl.methods.checks import Floats
from zfxl.methods.life import intervals, models, quadrature
from zfxl.methods.life.data import NEVER_SEEN, Group, Intervals, LogTimes
from zfxl.methods.life.given_shape import condensed

_DEPTH = 22.0
_SIZES = (40, 80, 160, 320, 640)
_NODES_A_SIDE, _FEW_ROWS = 8, 60


class Surface:
    """The log-likelihood, up to a constant, for slopes p up to `steepest`. Many rows cost little more than few."""

    def __init__(self, model: models.LogLinear, data: LogTimes, steepest: float) -> None:
        self._model, self.failures, self._exact = model, data.failures, data.failed.units.sum()
        self._failed, self._survived, self._between = data.failed, data.survived, data.between
        if data.everyone.at.size + data.between.units.size > _FEW_ROWS:
            self._failed, self._survived = (condensed(group, 2 / steepest) for group in (data.failed, data.survived))
            self._between = _condensed_intervals(data.between, 1 / steepest)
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
                lambda z, p: intervals.log_chance(model, z + p * low, z + p * high), flat, slopes
            )
        return np.asarray(total).reshape(z0.shape)

    def _summed_at_once(self, z0: Floats, p: Floats) -> Floats:
        """The terms that need no pass over the rows for each z₀: the exact failures, and Weibull survivors."""
        at_the_mean = z0 + (p * self._mean)[:, None]
        if isinstance(self._model, models.Lognormal):
            return np.asarray(-(self._exact * at_the_mean**2 + (p**2 * self._scatter)[:, None]) / 2)
        exposure = np.full(p.size, 1e-300)
        for group in (self._failed, self._survived):
            exposure += group.total(lambda slope, at=group.at: np.exp(slope * (at - self._latest)), p)
        log_exposure = np.log(np.maximum(exposure, 1e-300)) + p * self._latest
        if not (self._failed.at.size or self._survived.at.size):
            return np.asarray(self._exact * at_the_mean)
        return np.asarray(self._exact * at_the_mean + self._model.log_survival(z0 + log_exposure[:, None]))

    def expected_failures(self, z0: Floats, p: Floats) -> Floats:
        """Among the suspended units: the sum of their cumulative hazards. `z0` has a row for each p."""
        at = self._survived.at
        if isinstance(self._model, models.Weibull):
            exposure = self._survived.total(lambda slope: np.exp(slope * (at - at.max())), p)
            return -self._model.log_survival(z0 + (np.log(np.maximum(exposure, 1e-300)) + p * at.max())[:, None])
        slopes = p.repeat(z0.shape[1])
        log_survival = self._survived.total(lambda z, p: self._model.log_survival(z + p * at), z0.ravel(), slopes)
        return -log_survival.reshape(z0.shape)

    @property
    def is_costly(self) -> bool:
        """Whether each value takes a pass over the rows."""
        has_survivors = isinstance(self._model, models.Lognormal) and self._survived.at.size > 0
        return has_survivors or self._between.units.size > 0

    def first_guess(self, p: Floats) -> Floats:
        if isinstance(self._model, models.Lognormal):
            return -p * float(np.average(self._failing.at, weights=self._failing.units))
        at = self._everyone.at
        exposure = self._everyone.total(lambda slope: np.exp(slope * (at - at.max())), p)
        return np.asarray(np.log(self.failures / exposure) - p * at.max())

    def peaks(self, p: Floats, z0: Floats) -> tuple[Floats, Floats, Floats]:
        """From a guess: nearly the best z₀ at each p, the value there, and the peak's width."""
        step = 0.05 / math.sqrt(self.failures)
        low, high, stride = np.full(p.size, -np.inf), np.full(p.size, np.inf), 2.0
        for _ in range(60):
            before, value, after = self(z0[:, None] + step * np.array((-1, 0, 1)), p).T
            slope, bend = (after - before) / (2 * step), np.maximum((2 * value - before - after) / step**2, 1e-6)
            gain = np.minimum(np.abs(slope) / np.sqrt(bend), 1e100) ** 2
            if ((gain < 0.05) | (high - low < step) | (value + 10 * gain < value.max() - 200)).all():
                break
            low, high = np.where(slope > 0, z0, low), np.where(slope > 0, high, z0)
            moved, stride = z0 + np.clip(slope / bend, -stride, stride), 2 * stride
            halved = (np.maximum(low, z0 - stride) + np.minimum(high, z0 + stride)) / 2
            z0 = np.where(gain < 0.05, z0, np.where((low < moved) & (moved < high), moved, halved))
        return z0, value, np.minimum(bend**-0.5, 3)


class Slices:
    """For each p: the integral over z₀, and the law of z₀."""

    def __init__(self, surface: Surface, p: Floats, guess: Floats) -> None:
        peak, top, width = surface.peaks(p, guess)
        sides = np.array((-1.0, 1.0))
        reach = np.outer(width, (6.5, 6.5))
        for last in (False, False, False, True):
            drop = np.maximum(top[:, None] - surface(peak[:, None] + sides * reach, p), 1e-3)
            reach *= np.clip(_DEPTH / drop, 1, 30) if last else np.clip(np.sqrt(_DEPTH / drop), 0.7, 4)
        self._surface, self._p, self._low, self._width = surface, p, peak - reach[:, 0], reach.sum(axis=1)
        for size in _SIZES:
            nodes, weights = quadrature.rule(size)
            self._z0 = self._low[:, None] + self._width[:, None] * nodes
            values = surface(self._z0, p)
            top = values.max(axis=1)
            density = np.exp(values - top[:, None])
            self.log_mass: Floats = top + np.log(density.dot(weights) * self._width)
            self._law, self._masses = quadrature.Distribution(density), density * weights
            weight = self.log_mass - np.log(p)
            if (self._law.remainder * np.exp(weight - weight.max()) < 3e-6).all():
                return
        raise ArithmeticError("the integral over the scale did not settle")

    def chance_below(self, x: float, z: float) -> Floats:
        return 1 - self._law.above((z - self._p * x - self._low) / self._width)

    def expected_failures(self) -> Floats:
        """Among the suspended units, at each p."""
        expected = self._surface.expected_failures(self._z0, self._p)
        return np.asarray(np.average(expected, axis=1, weights=self._masses))


def _condensed_intervals(between: Intervals, width: float) -> Intervals:
    """As `condensed`, on a grid of upper ends and lengths. An interval's log chance less its log length is smooth."""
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
            middle, half = (values.max() + values.min()) / 2, max(np.ptp(values) / 2, 1e-9)
            places.append(middle + half * nodes)
            shares.append(chebyshev.chebvander((values - middle) / half, _NODES_A_SIDE - 1).dot(to_weights))
        ends, lengths = (grid.ravel() for grid in np.meshgrid(*places, indexing="ij"))
        pieces.append((ends - lengths, ends, (shares[0].T * units[members]).dot(shares[1]).ravel()))
    return Intervals(*map(np.concatenate, zip(*pieces, strict=True)))
