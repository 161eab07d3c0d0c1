"""A block diagram as a tree, and its reliability when the components' cumulative hazards are known."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from zfxl.methods import tolerances
from zfxl.methods.checks import Floats


class Gate(NamedTuple):
    """Works while at least `needed` of its blocks work."""

    needed: int
    blocks: tuple["Block", ...]

    @property
    def fatal(self) -> int:
        """So many failed blocks fail the gate. It is 1 for a series."""
        return len(self.blocks) - self.needed + 1


#: A number is one unit of the component that has this index.
Block: TypeAlias = int | Gate


def units(block: Block) -> Iterator[int]:
    """The component of each unit."""
    if isinstance(block, Gate):
        for inner in block.blocks:
            yield from units(inner)
    else:
        yield block


def gates(block: Block) -> Iterator[Gate]:
    if isinstance(block, Gate):
        yield block
        for inner in block.blocks:
            yield from gates(inner)


def joined(needed: int, blocks: Sequence[Block]) -> Block:
    """A gate in its one standard form, so that equal structures compare equal however they were typed."""
    is_series = needed == len(blocks)
    flat: list[Block] = []
    for block in blocks:
        is_alike = isinstance(block, Gate) and (block.fatal == 1 if is_series else block.needed == needed == 1)
        flat += block.blocks if is_alike and isinstance(block, Gate) else [block]
    if len(flat) == 1:
        return flat[0]
    ordered = sorted(flat, key=lambda block: (min(units(block)), repr(block)))
    return Gate(len(flat) if is_series else needed, tuple(ordered))


def renumbered(block: Block, numbers: Sequence[int] | dict[int, int]) -> Block:
    """In the standard form."""
    if isinstance(block, Gate):
        return joined(block.needed, [renumbered(inner, numbers) for inner in block.blocks])
    return numbers[block]


def clusters(blocks: Sequence[Block]) -> list[list[Block]]:
    """The blocks, sorted into the smallest groups that have no component in common."""
    leader = list(range(len(blocks)))
    first_with: dict[int, int] = {}
    for at, block in enumerate(blocks):
        for component in units(block):
            mine, other = leader[at], leader[first_with.setdefault(component, at)]
            if mine != other:
                leader = [other if each == mine else each for each in leader]
    groups: dict[int, list[Block]] = {}
    for each, block in zip(leader, blocks, strict=True):
        groups.setdefault(each, []).append(block)
    return list(groups.values())


def parts(block: Block) -> list[Block]:
    """The parts of the top-level series that have no component in common."""
    if isinstance(block, Gate) and block.fatal == 1:
        return [joined(len(cluster), cluster) for cluster in clusters(block.blocks)]
    return [block]


class _Chances(NamedTuple):
    """Both probabilities are sums of positive terms, so each is accurate when it is tiny."""

    working: Floats
    failed: Floats
    #: Of `failed`, in the cumulative hazard of each component.
    slopes: dict[int, Floats]


def log_hazard(block: Block, hazards: Floats) -> tuple[Floats, Floats]:
    """ln(−ln R), and its slope in the cumulative hazard of each component. The first axis is the component."""
    working, failed, of_failed = _chances(block, hazards)
    working = np.maximum(working, tolerances.TINY)
    hazard = np.maximum(cumulative_hazard(working, failed), tolerances.TINY)
    slopes = np.zeros(hazards.shape)
    for component, slope in of_failed.items():
        slopes[component] = slope
    return np.log(hazard), slopes / (working * hazard)


def cumulative_hazard(working: Floats, failed: Floats) -> Floats:
    """−ln R, from whichever of the two probabilities is smaller, and so has all its digits."""
    return np.where(failed < 0.5, -np.log1p(-np.minimum(failed, 0.5)), -np.log(working))


def _chances(block: Block, hazards: Floats) -> _Chances:
    if not isinstance(block, Gate):
        working = np.exp(-hazards[block])
        return _Chances(working, -np.expm1(-hazards[block]), {block: working})
    known = {inner: _chances(inner, hazards) for inner in set(block.blocks)}
    each = [known[inner] for inner in block.blocks]
    if block.fatal <= block.needed:
        failed, working, deciding = _at_least(block.fatal, [(inner.failed, inner.working) for inner in each])
    else:
        working, failed, deciding = _at_least(block.needed, [(inner.working, inner.failed) for inner in each])
    slopes: dict[int, Floats] = {}
    for inner, decides in zip(each, deciding, strict=True):
        for component, slope in inner.slopes.items():
            slopes[component] = slopes[component] + decides * slope if component in slopes else decides * slope
    return _Chances(working, failed, slopes)


def _at_least(count: int, events: Sequence[tuple[Floats, Floats]]) -> tuple[Floats, Floats, list[Floats]]:
    """For independent events, each with its probability and the complement.

    The probability that at least `count` happen, its complement, and for each event the probability that it decides.
    """
    before, after = _exactly(count, events), _exactly(count, events[:0:-1])[::-1]
    happen = np.array([event for event, _ in events])
    reached: Floats = (before[:-1, -1] * happen).sum(axis=0)
    return reached, before[-1].sum(axis=0), list((before[:-1] * after[:, ::-1]).sum(axis=1))


def _exactly(count: int, events: Sequence[tuple[Floats, Floats]]) -> Floats:
    """Item [j, c] is the probability that exactly c of the first j events happen, for each c below `count`."""
    table = np.zeros((len(events) + 1, count, *events[0][0].shape))
    table[0, 0] = 1
    for at, (happens, does_not) in enumerate(events):
        np.multiply(table[at], does_not, out=table[at + 1])
        if count > 1:
            table[at + 1, 1:] += table[at, :-1] * happens
    return table
