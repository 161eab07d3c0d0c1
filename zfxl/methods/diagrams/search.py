"""The worst case of a tangle, whose hazard can have several local maxima in the shares of the allowance.

Every set of chains that can fail the tangle is a starting point. That includes each minimal cut set, and the larger
sets on which a maximum can lie too. Each takes a few cheap steps, and the best are then refined by Newton's method.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zfxl.methods import checks, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.diagrams import blocks, cases
from zfxl.methods.diagrams.blocks import Block
from zfxl.methods.pools import Indices

#: In ln(−ln R). Maxima that are this close are equally bad, and the first of them is shown on every machine.
TIE = 1e-9
_CHEAP_STEPS, _FINALISTS = 6, 40
#: One cheap step changes a share by at most this factor, so that none is lost at once.
_MOST_CHANGE = 5.0
#: A share that the cheap steps reduce to this proportion is probably on its way to 0.
_SHRUNK = 0.02
#: Limits the memory, in units of `cases.search_effort`.
_EFFORT_AT_ONCE = 2_000_000
#: In ln(−ln R): Newton's method has converged once a step gains less, and has failed if its last one gains more.
_CONVERGED, _NOT_CONVERGED, _MAX_NEWTON_ITERATIONS = 1e-13, 1e-9, 100
#: Above this ln(−ln R), the reliability is below 1e-23, and its digits do not matter.
_HOPELESS = 4.0
#: Relative: a central difference is then accurate to about 1e-10, so a smaller curvature is noise.
_DIFFERENCE_STEP, _LEAST_CURVATURE = 1e-5, 1e-9
#: Each iteration tries these parts of Newton's step, and these transfers to the chain with the steepest slope.
_STEP_LENGTHS, _TRANSFERS = np.array([0, 1, 0.8, 0.3, 0.05, 0.005]), np.array([0.1, 1e-3, 1e-5, 1e-7])
#: Relative. A smaller share is set to 0, and only a transfer can bring it back.
_VANISHED = 1e-9


class Found(NamedTuple):
    """The last axis is the row of the allowances."""

    log_hazard: Floats
    #: d ln(−ln R) / d ln(allowance).
    elasticity: Floats
    shares: Floats
    #: Whether each chain has a share in this case, or in one that is as bad.
    is_involved: NDArray[np.bool_]


def worst(shape: Block, allowances: Floats) -> Found:
    """`allowances` has the cumulative hazard that each chain would have with the whole allowance, for several rows."""
    chains, rows = allowances.shape
    at_once = max(_EFFORT_AT_ONCE // cases.search_effort(shape, chains), 1)
    pieces = [_worst(shape, allowances[:, start : start + at_once]) for start in range(0, rows, at_once)]
    return Found(*(np.concatenate(each, axis=-1) for each in zip(*pieces, strict=True)))


def _worst(shape: Block, allowances: Floats) -> Found:
    chains, rows = allowances.shape
    starts = _finalists(shape, allowances[:, :, None])
    repeated = np.repeat(allowances, starts.shape[2], axis=1)
    shares = _refined(shape, repeated, starts.reshape(chains, -1))
    values, slopes = blocks.log_hazard(shape, repeated * shares)
    elasticity = (slopes * repeated * shares).sum(axis=0).reshape(rows, -1)
    values, shares = checks.all_finite(values).reshape(rows, -1), shares.reshape(chains, rows, -1)
    highest = values.max(axis=1)
    is_tied = values >= highest[:, None] - TIE
    first, each = is_tied.argmax(axis=1), np.arange(rows)
    return Found(highest, elasticity[each, first], shares[:, each, first], ((shares > 0) & is_tied).any(axis=2))


@lru_cache(maxsize=64)
def _cut_sets(shape: Block, chains: int) -> tuple[Floats, Indices]:
    """Whether each chain is in each set, and the sets that differ from it by that chain; −1 for no cut set."""
    masks, bits = np.arange(1 << chains), 1 << np.arange(chains)[:, None]
    members = (masks & bits > 0).astype(np.float64)
    fails = blocks.log_hazard(shape, members)[0] > np.log(tolerances.TINY)
    position = np.where(fails, np.cumsum(fails) - 1, -1)
    return members[:, fails], position[masks[fails] ^ bits]


def _finalists(shape: Block, allowances: Floats) -> Floats:
    """Shares by chain, row and start."""
    members, neighbours = _cut_sets(shape, len(allowances))
    # With about this share, a unit has failed so surely that more would be wasted on it.
    useful = members[:, None] * np.log1p(allowances) / allowances
    shares = np.minimum(useful, 1 / members.sum(axis=0))
    shares += (1 - shares.sum(axis=0)) * useful / useful.sum(axis=0)
    first: Floats = shares
    best = first
    best_values = np.full(shares.shape[1:], -np.inf)
    for _ in range(_CHEAP_STEPS):
        hazards = allowances * shares
        values, slopes = blocks.log_hazard(shape, hazards)
        best, best_values = np.where(values > best_values, shares, best), np.maximum(values, best_values)
        slopes *= allowances
        relative = slopes / np.maximum((slopes * shares).sum(axis=0), tolerances.TINY)
        # A slope falls steeply once its unit has probably failed, so the step is damped there.
        shares = shares * np.clip(relative ** (1 / (1 + hazards)), 1 / _MOST_CHANGE, _MOST_CHANGE)
        shares /= shares.sum(axis=0)
    # The sets around one maximum would otherwise take every place. So those that beat their neighbours come first,
    # and those that are shrinking to a smaller set, which has its own start, come last.
    is_shrinking = (best < _SHRUNK * first).any(axis=0)
    ranks = np.round(best_values / TIE) - members.sum(axis=0)
    padded = np.concatenate((ranks, np.full((len(ranks), 1), -np.inf)), axis=1)
    is_beaten = (padded[:, neighbours] > ranks[:, None]).any(axis=1)
    chosen = np.lexsort((-ranks, is_beaten & is_shrinking, is_beaten))[:, :_FINALISTS]
    return np.take_along_axis(best, chosen[None], axis=2)


def _refined(shape: Block, allowances: Floats, shares: Floats) -> Floats:
    """Each column climbs to its own local maximum."""
    shares, active = shares.copy(), np.arange(shares.shape[1] if len(shares) > 1 else 0)
    for iteration in range(_MAX_NEWTON_ITERATIONS + 1):
        if not active.size:
            break
        trials = _trials(shape, allowances[:, active], shares[:, active])
        values = blocks.log_hazard(shape, allowances[:, None, active] * trials)[0]
        # Newton's method finishes with the chains that have a share before a transfer brings in another.
        values[-_TRANSFERS.size :, values[: -_TRANSFERS.size].max(axis=0) > values[0] + _CONVERGED] = -np.inf
        gains = values.max(axis=0) - values[0]
        if iteration == _MAX_NEWTON_ITERATIONS and ((gains > _NOT_CONVERGED) & (values[0] < _HOPELESS)).any():
            raise ArithmeticError("a diagram's worst case did not converge")
        shares[:, active] = trials[:, values.argmax(axis=0), np.arange(active.size)]
        active = active[gains > _CONVERGED]
    return shares


def _trials(shape: Block, allowances: Floats, shares: Floats) -> Floats:
    """Shares by chain, trial and column. The first trial is the present point."""
    # A share matters on this scale, because a larger one saturates its unit.
    scale = np.minimum(1, 1 / allowances)
    slopes, hessian = _derivatives(shape, allowances, shares, scale)
    is_free = shares > 0
    step = _newton_step(slopes, hessian, np.sqrt(scale) * is_free)
    # A step ends where a share vanishes. A longer change of a hazard could also leap over a maximum.
    to_zero = -step / np.where(is_free, shares, 1)
    step /= np.maximum(np.maximum(to_zero, np.abs(step) / np.maximum(scale, shares / 3)).max(axis=0), 1)
    stepped = shares[:, None] + _STEP_LENGTHS[:, None] * step[:, None]
    stepped[stepped < _VANISHED * scale[:, None]] = 0
    steepest = np.eye(len(shares))[:, slopes.argmax(axis=0)] * scale
    trials = np.concatenate((stepped, shares[:, None] + _TRANSFERS[:, None] * steepest[:, None]), axis=1)
    normalised: Floats = trials / trials.sum(axis=0)
    return normalised


def _derivatives(shape: Block, allowances: Floats, shares: Floats, scale: Floats) -> tuple[Floats, Floats]:
    """The slopes of ln(−ln R) in the shares, and a matrix of their differences for each column."""
    chains, unit = len(shares), np.eye(len(shares))[:, :, None]
    up = _DIFFERENCE_STEP * scale
    down = np.minimum(up, shares / 2)
    around = shares[:, None] + np.concatenate((0 * up[:, None], unit * up, -unit * down), axis=1)
    slopes = blocks.log_hazard(shape, allowances[:, None] * around)[1] * allowances[:, None]
    hessian = ((slopes[:, 1 : chains + 1] - slopes[:, chains + 1 :]) / (up + down)).T
    return slopes[:, 0], hessian


def _newton_step(slopes: Floats, hessian: Floats, scale: Floats) -> Floats:
    """It keeps the sum of the shares, and leaves those with a `scale` of 0 alone."""
    normal = (scale / np.sqrt((scale**2).sum(axis=0))).T
    basis = scale.T[:, :, None] * (np.eye(len(scale)) - normal[:, :, None] * normal[:, None])
    with checks.linear_algebra():
        curvatures, directions = np.linalg.eigh(checks.all_finite(basis.transpose(0, 2, 1) @ hessian @ basis))
    directions = basis @ directions
    # With the size of each curvature alone, the step leads uphill at a saddle too.
    distances = np.einsum("cij,ic->cj", directions, slopes) / np.maximum(np.abs(curvatures), _LEAST_CURVATURE)
    step: Floats = np.einsum("cij,cj->ic", directions, distances)
    return step
