"""Rows that belong together by a name, such as the units of a lot or the readings of a unit."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal

Labels = Sequence[object] | str


class Groups(NamedTuple):
    """`names` are in order of first appearance, and `of_row` gives each row's place among them."""

    names: list[str]
    of_row: NDArray[np.intp]

    @property
    def sizes(self) -> Floats:
        return np.bincount(self.of_row).astype(np.float64)

    def total(self, values: Floats) -> Floats:
        return np.bincount(self.of_row, values).astype(np.float64)

    def largest(self, values: Floats) -> Floats:
        largest = np.full(len(self.names), -np.inf)
        np.maximum.at(largest, self.of_row, values)
        return largest

    def smallest(self, values: Floats) -> Floats:
        return -self.largest(-values)

    def first_row(self, group: int) -> int:
        return int(np.argmax(self.of_row == group))


def spelling(name: object) -> str:
    """Names that differ only in case or spacing are the same name, and so are 7 and 7.0."""
    return _as_text(name).casefold()


def by_name(argument: str, labels: Labels, rows: int) -> Groups:
    """A single name stands for every row."""
    if isinstance(labels, str):
        return Groups([_as_text(labels)], np.zeros(rows, dtype=np.intp))
    listed = list(labels)
    if len(listed) != rows:
        raise checks.unequal_lengths(argument, len(listed), "the other columns", rows)
    places: dict[str, int] = {}
    names: list[str] = []
    of_label: dict[object, int] = {}
    for label in dict.fromkeys(listed):
        if not (name := _as_text(label)):
            raise Refusal(argument, "the cell is blank. Type a name in every row.", listed.index(label), id="blank")
        of_label[label] = places.setdefault(name.casefold(), len(names))
        if len(places) > len(names):
            names.append(name)
    return Groups(names, np.array([of_label[label] for label in listed], dtype=np.intp))


def _as_text(name: object) -> str:
    if name is None or name != name:
        return ""
    return f"{name:.15g}" if isinstance(name, float) else " ".join(str(name).split())
