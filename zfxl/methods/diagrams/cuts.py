"""The cheapest whole sample sizes for one part of a diagram.

Every set of hazards that just misses the requirement must have Σ MᵢHᵢ ≥ Δ(0), which is linear in the sample sizes.
Each worst case that is met on the way adds such a cut, and branch and bound makes the sample sizes whole.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from zfxl.methods import tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.diagrams import blocks, simplex, worst
from zfxl.methods.diagrams.cases import Cases
from zfxl.methods.pools import Indices

#: The search ends once no plan can be cheaper by this proportion, or after so many steps, or with so much effort.
#: These affect only the cost of a plan, never whether it suffices.
_GAP, _MOST_STEPS, _MOST_EFFORT = 0.002, 400, 25_000_000
#: In units: a sample size this close to a whole number is one.
_WHOLE = 1e-6


class Rows(NamedTuple):
    component: Indices
    #: The equivalent missions of one unit, divided by Δ(0).
    worth: Floats
    cost: Floats
    least: Floats


class Planner:
    """A chain's strength is 1 over its allowance. A cut is a set of hazards with hazards·strengths ≥ 1."""

    def __init__(self, cases: Cases, rows: Rows, reliability: float) -> None:
        self._cases, self._rows, self._wanted = cases, rows, math.log(-math.log(reliability))
        is_of = rows.component == np.arange(cases.chain_of.size)[:, None]
        #: What one unit of each row adds to the strength of each component.
        self._adds = is_of * rows.worth / cases.quantity[:, None]
        self._cuts = np.zeros((0, cases.chains))
        # This would suffice even with every unit in series.
        strengths = np.bincount(list(blocks.units(cases.block))) / -math.log(reliability)
        lacking = strengths[cases.chain_of] / (self._adds @ rows.least)
        self._best: Floats = np.ceil(rows.least * np.maximum(lacking[rows.component], 1))

    def cheapest(self) -> Floats:
        cost = self._rows.cost
        # The lowest cost in each branch, its place among equals, and the limits of its sample sizes.
        branches: list[tuple[float, int, Floats, Floats]] = [(0.0, 0, self._rows.least, np.full(cost.size, np.inf))]
        for step in range(1, min(_MOST_STEPS, _MOST_EFFORT // self._cases.effort)):
            if not branches or branches[0][0] >= (1 - _GAP) * (cost @ self._best):
                break
            _, _, low, high = heapq.heappop(branches)
            units = self._relaxed(low, high)
            if units is None or cost @ units >= (1 - _GAP) * (cost @ self._best):
                continue
            rounded = self._trimmed(np.ceil(units - _WHOLE))
            shortfall = self._try(units, rounded, np.ceil(np.sqrt(units * self._best)), (3 * units + self._best) / 4)[0]
            floor, fractions = float(cost @ units), np.abs(units - np.round(units))
            if shortfall > _GAP / 2 or fractions.max() < _WHOLE:
                heapq.heappush(branches, (floor, -2 * step, low, high))
                continue
            is_split = np.arange(cost.size) == np.where(fractions < _WHOLE, 0, cost * np.sqrt(fractions)).argmax()
            heapq.heappush(branches, (floor, -2 * step, low, np.where(is_split, np.floor(units), high)))
            heapq.heappush(branches, (floor, -2 * step - 1, np.where(is_split, np.ceil(units), low), high))
        self._remove_spare_units()
        return self._best

    def _strengths(self, units: Floats) -> Floats:
        weakest = np.full(self._cases.chains, np.inf)
        np.minimum.at(weakest, self._cases.chain_of, self._adds @ units)
        return weakest

    def _relaxed(self, low: Floats, high: Floats) -> Floats | None:
        """The cheapest fractional plan that meets the cuts so far. Its unknowns are scaled by the best plan."""
        best, chain_of, capped = self._best, self._cases.chain_of, np.isfinite(high)
        scale, chains = self._strengths(best), np.eye(self._cases.chains)
        adds = self._adds / scale[chain_of, None]
        rows = np.block(
            [
                [adds * best, -chains[chain_of]],
                [np.zeros((len(self._cuts), best.size)), self._cuts * scale],
                [-np.eye(best.size)[capped], np.zeros((capped.sum(), len(chains)))],
            ]
        )
        least = np.concatenate((-adds @ low, np.ones(len(self._cuts)), ((low - high) / best)[capped]))
        cost = self._rows.cost * best
        solved = simplex.cheapest(np.append(cost / cost.sum(), np.zeros(len(chains))), rows, least)
        return None if solved is None else np.minimum(low + best * solved[: best.size], high)

    def _try(self, *plans: Floats) -> list[float]:
        """Adds the cut of each plan's worst case, and keeps a better plan. Gives ln of the factor that each lacks."""
        log_allowances = -np.log(np.array([self._strengths(units) for units in plans]).T)
        found, shortfalls = worst.of_chains(self._cases, log_allowances), []
        for at, units in enumerate(plans):
            hazards = found.shares[:, at] * np.exp(log_allowances[:, at])
            shortfalls.append(-self._log_factor_to_requirement(hazards))
            self._cuts = np.vstack((self._cuts, hazards * math.exp(-shortfalls[-1])))
            suffices = found.log_hazard[at] <= self._wanted + tolerances.ROUNDING
            if suffices and not (units % 1).any() and self._rows.cost @ units < self._rows.cost @ self._best:
                self._best = units
        return shortfalls

    def _log_factor_to_requirement(self, hazards: Floats) -> float:
        def excess(log_factor: float) -> tuple[float, float]:
            scaled = hazards[:, None] * math.exp(min(log_factor, tolerances.MAX_EXPONENT / 2))
            value, slopes = blocks.log_hazard(self._cases.block, scaled)
            return value.item() - self._wanted, max(float((slopes * scaled).sum()), 1)

        return worst.rising_root(excess, 0.0)

    def _trimmed(self, units: Floats) -> Floats:
        """Without the units that the cuts so far do not need, the dearest first."""
        units = units.copy()
        for row in np.argsort(-self._rows.cost, kind="stable").tolist():
            units[row] = self._fewest(units, row)
        return units

    def _fewest(self, units: Floats, row: int) -> float:
        component, strengths = self._rows.component[row], self._strengths(units)
        chain = self._cases.chain_of[component]
        cuts = self._cuts[self._cuts[:, chain] > tolerances.TINY ** (1 / 2)]
        needed = (strengths[chain] + (1 - cuts @ strengths) / cuts[:, chain]).max(initial=0)
        spare = max(self._adds[component] @ units - needed, 0) / self._adds[component, row]
        return float(max(units[row] - math.floor(spare + _WHOLE), self._rows.least[row]))

    def _remove_spare_units(self) -> None:
        for row in np.argsort(-self._rows.cost, kind="stable").tolist():
            too_few = 0.0
            while (fewest := max(self._fewest(self._best, row), too_few + 1)) < self._best[row]:
                self._try(np.where(np.arange(self._best.size) == row, fewest, self._best))
                # The cut normally rules this size out. If rounding does not let it, halving still ends the loop.
                too_few = fewest if self._fewest(self._best, row) > fewest else (fewest + self._best[row]) // 2
