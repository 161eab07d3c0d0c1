"""The integral of the likelihood over the coefficients, at many slopes p at once.

At each p the likelihood is log-concave. It is centred and scaled by its own moments, and rotated so that only the first
axis changes the target. Each axis then takes the trapezoid rule after a sinh substitution, which suits the exponential
tail of a level with one failure. Along the first axis, sinc interpolation gives the distribution function.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zfxl.methods import checks, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.life import added_failure, mixing
from zfxl.methods.life.mixing import Mixture
from zfxl.methods.life.slices import Surface
from zfxl.methods.numerics import sici
from zfxl.methods.regression.fitting import Regression, Target
from zfxl.methods.regression.tabulating import tabulated

#: Slopes are left out where their log weight is this far below the peak: e^−16 is 1e-7.
_LOG_CUTOFF = 16.0
#: Of the first trapezoid rule in p.
_FIRST_INTERVALS = 32
#: The substituted variable v runs from −6 to 6, and 2.25·sinh(v/2.25) is then 16 standard deviations each way.
_MAX_V, _SINH_SCALE = 6.0, 2.25
#: Nodes on each axis, by the number of coefficients. With hardly more failures than coefficients, the tails need more.
_NODES, _MORE_NODES = {2: (41, 31), 3: (41, 19, 19)}, {2: (81, 61), 3: (61, 29, 29)}
#: Nodes on each axis for the moments, which only place the real nodes.
_MOMENT_NODES = 15
#: Bounds the memory.
_NODES_AT_ONCE = 60_000
#: A line of nodes with less than this share of the whole mass is empty.
_EMPTY_LINE = 1e-11
#: The scan of p ends at this multiple of the likeliest, or at this v, which is 30 standard errors of ln p above it.
_MAX_SLOPE, _LAST_V = 60.0, 9
#: Where the fitted model expects so many failures, their mean is far above what an added failure needs.
_SURELY_ENOUGH = 4 * added_failure.FULL_WEIGHT_FROM
#: The hazard of an added failure is taken within this |z|, so that its square neither overflows nor vanishes.
_MAX_HAZARD_Z = 25

#: The peaks only centre the nodes, so the search just stops after this many steps.
_MAX_NEWTON_ITERATIONS = 40
#: A squared Newton decrement below this is within 0.15 standard deviations of the peak.
_DECREMENT_TOLERANCE = 0.02
#: A slice needs no peak if this many squared decrements leave it this many cutoffs below the highest.
_SAFETY = 3
#: Each level's log-likelihood is floored, so that its differences stay finite. A sum near the floor has no weight.
_LOGLIK_FLOOR, _NEAR_THE_FLOOR = -1e12, -1e11
#: Limits on a level's curvature, the second for each failure. They limit the condition number of the information.
_MIN_CURVATURE, _MAX_CURVATURE = 0.02, 1e4
#: This proportion of the inverse curvature is added to the moments, so that a peak on one node still has a width.
_COVARIANCE_RIDGE = 0.01

Indices = NDArray[np.intp]


class Integral(NamedTuple):
    """For the data as they are, and then with an added failure at each level that was asked for."""

    mixtures: list[Mixture]
    #: For each added failure: how much of its weight the nodes of the plain data can be trusted to hold, up to 1.
    overlaps: list[float]
    #: By version, p and node of the first axis. The next halving of the step in p keeps them.
    masses: Floats
    #: Which of the lines of nodes along the first axis hold any mass. The next halving leaves out the others.
    lines: NDArray[np.bool_]


class _Grid(NamedTuple):
    """`nodes` has a row for each axis. The first axis changes most slowly from column to column."""

    nodes: Floats
    log_weights: Floats

    def only(self, lines: NDArray[np.bool_]) -> "_Grid":
        kept = np.tile(lines, self.log_weights.size // lines.size)
        return _Grid(self.nodes[:, kept], self.log_weights[kept])


class _Slices(NamedTuple):
    """For each p: where its grid lies, the target's standard deviation along the first axis, and the grid's weight."""

    p: Floats
    centres: Floats
    factors: Floats
    widths: Floats
    log_weights: Floats


class Integrator:
    def __init__(self, fitted: Regression) -> None:
        self._fitted, self._design, self._times = fitted, fitted.levels.design, fitted.times
        self._size = self._design.shape[1]
        self._spread = min(checks.standard_error(fitted.covariance[1, 1]) / fitted.p, tolerances.LOG_SLOPE_ERROR)
        v = np.zeros(1) if fitted.model.fixed_p else mixing.SCAN
        v = v[(self._slopes(v)[0] < _MAX_SLOPE * fitted.p) & (v <= _LAST_V)]
        p, log_jacobian = self._slopes(v)
        self._surfaces = [Surface(fitted.model, times, p[-1]) for times in self._times.own]
        centres, covariances, logliks = self._peaks(p)
        weight = logliks + np.linalg.slogdet(covariances)[1] / 2 - self._size * np.log(p) + log_jacobian
        matters = np.flatnonzero(weight > weight.max() - _LOG_CUTOFF)
        kept = slice(max(matters[0] - 1, 0), matters[-1] + 2)
        self._span, self._known_p = v[kept][[0, -1]], p[kept]
        self._centres, self._covariances = self._moments(p[kept], centres[kept], covariances[kept])
        self._first_count = 1 if fitted.model.fixed_p else 1 + _FIRST_INTERVALS
        self._counts = (_NODES if self._times.failures > self._size + 1 else _MORE_NODES)[self._size]
        self._weights: dict[int, float] = {}

    def integrate(self, target: Target, added: Sequence[int], coarser: Integral | None = None) -> Integral:
        """Given a `coarser` integral, this halves its step in p, and keeps its overlaps."""
        count = 2 * coarser.masses.shape[1] - 1 if coarser else self._first_count
        slices = self._slices(target, count)
        masses, squares = np.zeros((1 + len(added), count, self._counts[0])), np.zeros(len(added))
        grid = _grid(self._counts)
        if coarser:
            masses[:, ::2], grid = coarser.masses, grid.only(coarser.lines)
        in_lines = np.zeros((1 + len(added), grid.log_weights.size // self._counts[0]))
        new = np.arange(1, count, 2) if coarser else np.arange(count)
        for block, coefficients, mass in self._nodes(slices, grid, new):
            hazards = [self._hazard(level, slices.p[block], coefficients) for level in added]
            versions = [mass, *(mass * hazard for hazard in hazards)]
            for at, version in enumerate(versions):
                by_axis = version.reshape(block.size, self._counts[0], -1)
                masses[at, block] = by_axis.sum(axis=2)
                in_lines[at] += by_axis.sum(axis=(0, 1))
            squares += [(changed * hazard).sum() for changed, hazard in zip(versions[1:], hazards, strict=True)]
        mixtures = [_mixture(each, slices.p, slices.centres.dot(target), slices.widths) for each in masses]
        if coarser:
            return coarser._replace(mixtures=mixtures, masses=masses)
        totals = masses.sum(axis=(1, 2))
        overlaps = totals[1:] ** 2 / np.maximum(totals[0] * squares, tolerances.TINY)
        return Integral(mixtures, overlaps.tolist(), masses, (in_lines > _EMPTY_LINE * totals[:, None]).any(axis=0))

    def weight_of_an_added_failure(self, level: int) -> float:
        if level not in self._weights:
            p, best = np.array([self._fitted.p]), self._fitted.coefficients[None, :, None]
            estimate = self._surfaces[level].expected_failures(self._z0(level, p, best), p).item()
            expected = estimate if estimate > _SURELY_ENOUGH else self._expected_failures(level)
            self._weights[level] = added_failure.weight(expected)
        return self._weights[level]

    def _expected_failures(self, level: int) -> float:
        """The mean of the sum of the cumulative hazards of a level's suspended units.

        The first axis follows that level's own z₀, along which its suspensions cut the likelihood off sharply.
        """
        slices, surface = self._slices(tuple(self._design[level]), self._first_count), self._surfaces[level]
        counts = (self._counts[0], *(count // 2 + 2 for count in self._counts[1:]))
        part = whole = 0.0
        for block, coefficients, mass in self._nodes(slices, _grid(counts), np.arange(self._first_count)):
            along = mass.reshape(block.size, counts[0], -1).sum(axis=2)
            z0 = self._z0(level, slices.p[block], coefficients[:, :, :: math.prod(counts[1:])])
            part += float((along * surface.expected_failures(z0, slices.p[block])).sum())
            whole += float(along.sum())
        return part / whole

    @checks.linear_algebra()
    def _slices(self, target: Target, count: int) -> _Slices:
        p, log_jacobian = self._slopes(np.linspace(self._span[0], self._span[1], count))
        centres, factors = self._between(p, self._centres), np.linalg.cholesky(self._between(p, self._covariances))
        direction = np.einsum("pji,j->pi", factors, target)
        rotations = np.linalg.qr(direction[:, :, None], mode="complete")[0]
        factors = factors @ (rotations * np.sign(np.einsum("pi,pi->p", rotations[:, :, 0], direction))[:, None, None])
        outer = np.linalg.slogdet(factors)[1] - self._size * np.log(p / self._fitted.p) + log_jacobian
        log_weights = outer - outer[count // 2] - self._max_loglik
        return _Slices(p, centres, factors, np.linalg.norm(direction, axis=1), log_weights)

    def _nodes(self, slices: _Slices, grid: _Grid, wanted: Indices) -> Iterator[tuple[Indices, Floats, Floats]]:
        """For a few of the wanted slices at a time: their indices, the coefficients at their nodes, and the masses."""
        step = max(_NODES_AT_ONCE // grid.log_weights.size, 1)
        for block in (wanted[start : start + step] for start in range(0, wanted.size, step)):
            coefficients = slices.centres[block, :, None] + slices.factors[block] @ grid.nodes
            log_mass = self._log_likelihood(slices.p[block], coefficients) + grid.log_weights
            yield block, coefficients, np.exp(log_mass + slices.log_weights[block, None])

    @cached_property
    def _max_loglik(self) -> float:
        return self._log_likelihood(np.array([self._fitted.p]), self._fitted.coefficients[None, :, None]).item()

    def _slopes(self, v: Floats) -> tuple[Floats, Floats]:
        return mixing.slopes_at(v, self._fitted.p, self._spread)

    def _between(self, p: Floats, known: Floats) -> Floats:
        columns = [np.interp(p, self._known_p, column) for column in known.reshape(len(known), -1).T]
        return np.stack(columns, axis=1).reshape(p.size, *known.shape[1:])

    def _z0(self, level: int, p: Floats, coefficients: Floats) -> Floats:
        """At the level's own reference time. `coefficients` has a matrix for each p, with a column for each node."""
        z0: Floats = self._design[level] @ coefficients
        z0 += (p * self._times.offsets[level])[:, None]
        return z0

    def _log_likelihood(self, p: Floats, coefficients: Floats) -> Floats:
        total = np.zeros((p.size, coefficients.shape[2]))
        for level, surface in enumerate(self._surfaces):
            z0 = self._z0(level, p, coefficients)
            total += tabulated(surface, z0, p) if surface.is_costly else surface(z0, p)
        return total

    def _hazard(self, level: int, p: Floats, coefficients: Floats) -> Floats:
        """What a failure of the level's longest suspension multiplies the likelihood by."""
        z = self._z0(level, p, coefficients) + (p * self._times.own[level].survived.at[-1])[:, None]
        hazard = -self._fitted.model.survival_derivatives(np.clip(z, -_MAX_HAZARD_Z, _MAX_HAZARD_Z))[0]
        return np.asarray(hazard * (p / self._fitted.p)[:, None])

    @checks.linear_algebra()
    def _peaks(self, p: Floats) -> tuple[Floats, Floats, Floats]:
        """At each p: nearly the best coefficients, the inverse of the curvature there, and the log-likelihood."""
        fitted, design = self._fitted, self._design
        drift = np.delete(fitted.covariance[1], 1) / (fitted.covariance[1, 1] or 1)
        at = fitted.coefficients + np.outer(p - fitted.p, drift)
        step = tolerances.DIFFERENCE_STEP / np.sqrt(fitted.times.failures)
        around = step * np.array((-1.0, 0.0, 1.0))
        for _ in range(_MAX_NEWTON_ITERATIONS):
            values = [surface(self._z0(n, p, at[:, :, None]) + around, p) for n, surface in enumerate(self._surfaces)]
            before, middle, after = np.maximum(values, _LOGLIK_FLOOR).transpose(2, 1, 0)
            curvatures = np.clip(
                (2 * middle - before - after) / step**2, _MIN_CURVATURE, _MAX_CURVATURE * fitted.times.failures
            )
            covariances = np.linalg.inv(np.einsum("pl,li,lj->pij", curvatures, design, design))
            scores = ((after - before) / (2 * step)).dot(design)
            newton_steps, logliks = np.einsum("pij,pj->pi", covariances, scores), middle.sum(axis=1)
            decrements = np.einsum("pi,pi->p", newton_steps, scores)
            negligible = logliks + _SAFETY * decrements < logliks.max() - _SAFETY * _LOG_CUTOFF
            if ((decrements < _DECREMENT_TOLERANCE) | negligible | (logliks < _NEAR_THE_FLOOR)).all():
                break
            # No level's z₀ moves by more than 1 in a step.
            longest = np.abs(newton_steps.dot(design[fitted.levels.pinned].T)).max(axis=1)
            at = at + newton_steps / np.maximum(longest, 1)[:, None]
        return at, covariances, logliks

    @checks.linear_algebra()
    def _moments(self, p: Floats, centres: Floats, covariances: Floats) -> tuple[Floats, Floats]:
        nodes, log_weights = _grid((_MOMENT_NODES,) * self._size)
        coefficients = centres[:, :, None] + np.linalg.cholesky(covariances) @ nodes
        log_mass = self._log_likelihood(p, coefficients) + log_weights
        mass = np.exp(log_mass - log_mass.max(axis=1, keepdims=True))
        mass /= mass.sum(axis=1, keepdims=True)
        means = np.einsum("pin,pn->pi", coefficients, mass)
        centred = coefficients - means[:, :, None]
        return means, (centred * mass[:, None]) @ centred.transpose(0, 2, 1) + _COVARIANCE_RIDGE * covariances


@cache
def _grid(counts: tuple[int, ...]) -> _Grid:
    axes = [np.linspace(-_MAX_V, _MAX_V, n) for n in counts]
    v = np.array(np.meshgrid(*axes, indexing="ij")).reshape(len(counts), -1)
    return _Grid(_SINH_SCALE * np.sinh(v / _SINH_SCALE), np.log(np.cosh(v / _SINH_SCALE)).sum(axis=0))


def _mixture(masses: Floats, p: Floats, centres: Floats, widths: Floats) -> Mixture:
    totals = masses.sum(axis=1)
    shares, places = masses / np.maximum(totals, tolerances.TINY)[:, None], np.arange(masses.shape[1])

    def cdf(x: float, z: float) -> Floats:
        v = _SINH_SCALE * np.arcsinh((z - p * x - centres) / (widths * _SINH_SCALE))
        probabilities, inside = (v > 0).astype(np.float64), np.abs(v) < _MAX_V
        place = (v[inside] + _MAX_V) * places[-1] / (2 * _MAX_V)
        steps = sici(np.pi * (place[:, None] - places))[0]
        probabilities[inside] = np.clip(0.5 + (shares[inside] * steps).sum(axis=1) / np.pi, 0, 1)
        return probabilities

    return Mixture(totals / max(totals.sum(), tolerances.TINY), cdf)
