"""Reduces a diagram to the cases among which its worst case must lie. Nothing here depends on the test results.

- Components that always occur together in series act as one, the least tested. They form a chain.
- A system's cumulative hazard falls at least in proportion when those of its components do (Birnbaum, Esary and
  Marshall, 1966). So of blocks in series that have no component in common, one takes the whole allowance.

What remains is a backup group, which `spares` solves exactly, or a tangle of interacting chains, which needs a search.
"""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from zfxl.methods.checks import Floats
from zfxl.methods.diagrams import blocks
from zfxl.methods.diagrams.blocks import Block, Gate
from zfxl.methods.pools import Indices
from zfxl.methods.refusal import Refusal

#: The search has been tested against brute force up to this many chains in one tangle.
MOST_INTERACTING = 12
#: These limit the time. The effort is the number of starting points times the steps of one evaluation.
MOST_CASES, _MOST_EFFORT = 1000, 1_000_000
#: The effort that one row of a backup group takes.
_EFFORT_OF_A_ROW = 40
_SIMPLIFY = (
    "Leave out a backup, which can only lower the result, or test a group of components together as one component."
)


class Backups(NamedTuple):
    """The backup groups. Each row is k out of n units of one chain."""

    group: Indices
    chain: Indices
    needed: Floats
    fatal: Floats


class Cases(NamedTuple):
    #: For each component: its chain, and how many of it one unit of that chain has.
    chain_of: Indices
    quantity: Floats
    #: The whole diagram, in chains.
    block: Block
    backups: Backups
    #: Tangles of one shape are searched together. Each has a row, which names the chain for each number in the shape.
    tangles: dict[Block, Indices]
    effort: int

    @property
    def chains(self) -> int:
        return int(self.chain_of.max()) + 1


@lru_cache(maxsize=256)
def of(diagram: Block, components: int) -> Cases:
    standard = blocks.renumbered(diagram, range(components))
    chain_of, quantity = _chains(standard, components)
    leaders = {chain: component for component, chain in reversed(list(enumerate(chain_of)))}
    block = _in_chains(standard, {component: (chain, quantity[component]) for chain, component in leaders.items()})
    groups, tangles, effort = [], dict[Block, list[list[int]]](), 0
    for case in _alternatives(block):
        if rows := _as_a_backup_group(case):
            groups.append(rows)
            effort += _EFFORT_OF_A_ROW * len(rows)
        else:
            chains = list(dict.fromkeys(blocks.units(case)))
            shape = blocks.renumbered(case, {chain: number for number, chain in enumerate(chains)})
            tangles.setdefault(shape, []).append(chains)
            effort += search_effort(shape, len(chains))
        if effort > _MOST_EFFORT:
            raise _too_complex("it has too many interacting blocks in all")
    table = np.array([(number, *row) for number, rows in enumerate(groups) for row in rows], np.intp).reshape(-1, 4)
    backups = Backups(table[:, 0], table[:, 1], table[:, 2].astype(np.float64), table[:, 3].astype(np.float64))
    shapes = {shape: np.array(rows, np.intp) for shape, rows in tangles.items()}
    return Cases(np.array(chain_of, np.intp), np.array(quantity, np.float64), block, backups, shapes, effort)


def search_effort(shape: Block, chains: int) -> int:
    if chains > MOST_INTERACTING:
        raise _too_complex(
            f"{chains} components interact, and the limit is {MOST_INTERACTING}. Components interact if they are in a "
            "k-out-of-n block of unlike blocks, or in blocks that have a component in common"
        )
    return sum(len(gate.blocks) * min(gate.needed, gate.fatal) for gate in blocks.gates(shape)) << chains


def _too_complex(why: str) -> Refusal:
    return Refusal("diagram", f"it is too complex, because {why}.", id="diagram_too_complex", advice=_SIMPLIFY)


def _chains(block: Block, components: int) -> tuple[list[int], list[int]]:
    """Components form a chain if they are in the same series, in the same proportions, and nowhere else."""
    places: list[dict[object, int]] = [{} for _ in range(components)]
    for number, gate in enumerate(blocks.gates(block)):
        for component, count in Counter(each for each in gate.blocks if not isinstance(each, Gate)).items():
            places[component] |= {number: count} if gate.fatal == 1 else {("alone", component): 1}
    quantity = [math.gcd(*counts.values()) or 1 for counts in places]
    chains: dict[object, int] = {}
    chain_of = []
    for counts, common in zip(places, quantity, strict=True):
        pattern = tuple((place, count // common) for place, count in counts.items())
        chain_of.append(chains.setdefault(pattern, len(chains)))
    return chain_of, quantity


def _in_chains(block: Block, leaders: dict[int, tuple[int, int]]) -> Block:
    """The first component of each chain stands for it. `leaders` has that one's chain and quantity."""
    if not isinstance(block, Gate):
        return leaders[block][0]
    inner: list[Block] = []
    for each, count in Counter(block.blocks).items():
        if isinstance(each, Gate):
            inner += [_in_chains(each, leaders)] * count
        elif each in leaders:
            inner += [leaders[each][0]] * (count // leaders[each][1])
    return blocks.joined(len(inner) if block.fatal == 1 else block.needed, inner)


def _alternatives(block: Block) -> list[Block]:
    """For a block that has no component in common with the rest of the diagram, other than with its own copies."""
    if not isinstance(block, Gate):
        return [block]
    options: list[list[Sequence[Block]]] = []
    for cluster in blocks.clusters(block.blocks):
        are_copies = len(set(cluster)) == 1
        options.append([[each] * len(cluster) for each in _alternatives(cluster[0])] if are_copies else [cluster])
    if (sum if block.fatal == 1 else math.prod)(map(len, options)) > MOST_CASES:
        raise _too_complex(f"its branches can fail in more than {MOST_CASES:,} combinations")
    if block.fatal == 1:
        return [blocks.joined(len(chosen), chosen) for each in options for chosen in each]
    return [
        blocks.joined(block.needed, [each for cluster in chosen for each in cluster]) for chosen in product(*options)
    ]


def _as_a_backup_group(case: Block) -> list[tuple[int, int, int]]:
    """The chain, the units needed and the failures that are fatal, for each row. No rows if it is not such a group."""
    rows = []
    for block, count in Counter(case.blocks if isinstance(case, Gate) and case.needed == 1 else [case]).items():
        if not isinstance(block, Gate):
            rows.append((block, 1, count))
        elif count == 1 and len(set(block.blocks)) == 1 and not isinstance(block.blocks[0], Gate):
            rows.append((block.blocks[0], block.needed, block.fatal))
        else:
            return []
    return rows if len({chain for chain, _, _ in rows}) == len(rows) else []
