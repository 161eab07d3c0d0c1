"""The worst of a diagram's cases, for several rows of allowances at once."""

import math
from collections.abc import Callable

import numpy as np

from zfxl.methods import spares, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.diagrams import blocks, search
from zfxl.methods.diagrams.blocks import Block
from zfxl.methods.diagrams.cases import Backups, Cases
from zfxl.methods.diagrams.search import TIE, Found
from zfxl.methods.pools import Indices

#: Of an allowance. Above e^27, a billionth of it already fails the unit.
_LOG_ALLOWANCES = (-tolerances.MAX_EXPONENT / 2, 27.0)
#: Below this logarithm, an unreliability and its cumulative hazard are the same number.
_LOG_NEGLIGIBLE = -40.0
#: Of ln(−ln R) at a root, and of the bracket around it. A few hundred roundings leave about this much.
_ROOT_TOLERANCE, _MAX_NEWTON_ITERATIONS = 1e-12, 200


def of_components(cases: Cases, log_allowances: Floats) -> Found:
    """`log_allowances` has ln of the cumulative hazard that each component would have with the whole allowance."""
    # A chain is as weak as its weakest component, and the first of those takes the chain's share.
    of_component = log_allowances + np.log(cases.quantity)[:, None]
    of_chain = np.full((cases.chains, of_component.shape[1]), -np.inf)
    np.maximum.at(of_chain, cases.chain_of, of_component)
    is_weakest = of_component >= of_chain[cases.chain_of] - TIE
    number, first = np.arange(len(is_weakest))[:, None], np.full(of_chain.shape, len(is_weakest))
    np.minimum.at(first, cases.chain_of, np.where(is_weakest, number, len(is_weakest)))
    found = of_chains(cases, of_chain)
    shares = np.where(first[cases.chain_of] == number, found.shares[cases.chain_of], 0)
    return found._replace(shares=shares, is_involved=found.is_involved[cases.chain_of] & is_weakest)


def of_chains(cases: Cases, log_allowances: Floats) -> Found:
    log_allowances, rows = np.clip(log_allowances, *_LOG_ALLOWANCES), log_allowances.shape[1]
    worst = Found(np.full(rows, -np.inf), np.ones(rows), 0 * log_allowances, np.zeros(log_allowances.shape, np.bool_))
    if cases.backups.chain.size:
        worst = _worse(worst, _of_backups(cases.backups, log_allowances), cases.backups.group, cases.backups.chain)
    for shape, chains in cases.tangles.items():
        if found := _of_tangles(shape, np.exp(log_allowances[chains.T]), worst.log_hazard):
            worst = _worse(worst, found, np.tile(np.arange(len(chains)), chains.shape[1]), chains.T.ravel())
    return worst


def _of_backups(backups: Backups, log_allowances: Floats) -> Found:
    """By group, and by row of a group."""
    rows = log_allowances.shape[1]
    of_row = (backups.group[:, None] * rows + np.arange(rows)).ravel()
    needed, fatal = (np.repeat(column, rows) for column in (backups.needed, backups.fatal))
    rates = log_allowances[backups.chain].ravel()
    groups = spares.Groups(of_row, rates, np.ones(rates.size), needed, fatal, np.zeros(rates.size, np.bool_))
    log_failed, elasticity, shares = (each.reshape(-1, rows) for each in spares.worst_case(groups, 0))
    failed = np.exp(np.maximum(log_failed, _LOG_NEGLIGIBLE))
    working = np.maximum(-np.expm1(log_failed), tolerances.TINY)
    hazard = blocks.cumulative_hazard(working, failed)
    log_hazard = np.where(log_failed < _LOG_NEGLIGIBLE, log_failed, np.log(hazard))
    return Found(log_hazard, elasticity * (failed / hazard) / working, shares, shares > 0)


def _of_tangles(shape: Block, allowances: Floats, to_beat: Floats) -> Found | None:
    """By tangle, and by chain and tangle. A tangle is searched only where it could be the worst case."""
    could_be_worst = blocks.log_hazard(shape, allowances)[0] >= to_beat - TIE
    if not could_be_worst.any():
        return None
    searched = search.worst(shape, allowances[:, could_be_worst])
    values, elasticity = np.full(could_be_worst.shape, -np.inf), np.ones(could_be_worst.shape)
    shares, is_involved = np.zeros(allowances.shape), np.zeros(allowances.shape, np.bool_)
    for whole, part in zip((values, elasticity, shares, is_involved), searched, strict=True):
        whole[..., could_be_worst] = part
    return Found(values, elasticity, shares.reshape(-1, to_beat.size), is_involved.reshape(-1, to_beat.size))


def _worse(known: Found, found: Found, case: Indices, chain: Indices) -> Found:
    """Each line of the shares in `found` belongs to one `case` and one `chain`. In a tie, the first case stays."""
    highest = np.maximum(known.log_hazard, found.log_hazard.max(axis=0))
    stays, is_tied = known.log_hazard >= highest - TIE, found.log_hazard >= highest - TIE
    first = is_tied.argmax(axis=0)
    shares, is_involved = known.shares * stays, known.is_involved & stays
    np.add.at(shares, chain, found.shares * ((case[:, None] == first) & ~stays))
    np.logical_or.at(is_involved, chain, found.is_involved & is_tied[case])
    elasticity = np.where(stays, known.elasticity, found.elasticity[first, np.arange(first.size)])
    return Found(highest, elasticity, shares, is_involved)


def rising_root(function: Callable[[float], tuple[float, float]], start: float) -> float:
    """The zero of a rising function that also gives its slope, by Newton's method within a bracket."""
    low, high, x = -math.inf, math.inf, start
    for _ in range(_MAX_NEWTON_ITERATIONS):
        value, slope = function(x)
        low, high = (x, high) if value < 0 else (low, x)
        if abs(value) < _ROOT_TOLERANCE:
            return x - value / slope
        if high - low < _ROOT_TOLERANCE:
            return low
        x = x - value / slope if low < x - value / slope < high else (low + high) / 2
    raise ArithmeticError("a root did not converge")
