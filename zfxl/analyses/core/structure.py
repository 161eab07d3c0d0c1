"""A system's structure as plain data, from which a workbook, a report and the page each draw its block diagram."""

from collections import Counter
from typing import NamedTuple, TypeAlias

TITLE = "Block diagram"
KEY = "Each block is a separate unit. Of parallel branches, one must work unless a number is shown."


class Units(NamedTuple):
    """So many units of one component, side by side in their group."""

    name: str
    copies: int = 1


class Group(NamedTuple):
    """Works while at least `needed` of its blocks work."""

    needed: int
    members: tuple["Structure", ...]
    is_cold: bool = False

    @property
    def size(self) -> int:
        return sum(member.copies if isinstance(member, Units) else 1 for member in self.members)

    @property
    def is_series(self) -> bool:
        return self.needed == self.size


Structure: TypeAlias = Units | Group


def installed(structure: Structure) -> Counter[str]:
    """The number of units of each component."""
    if isinstance(structure, Units):
        return Counter({structure.name: structure.copies})
    counts: Counter[str] = Counter()
    for member in structure.members:
        counts.update(installed(member))
    return counts
