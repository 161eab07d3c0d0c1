"""The layout of an argument: one cell, a flat list, or rows of cells."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from zfxl.formulas import cells
from zfxl.methods.refusal import Unreadable

_SEQUENCES = (list, tuple)


class Range(NamedTuple):
    """Cells in reading order. `width` is 0 for a flat list, which has no direction."""

    cells: Sequence[object]
    width: int

    @property
    def is_block(self) -> bool:
        return 1 < self.width < len(self.cells)

    def filled(self) -> list[int]:
        """The positions that are not blank."""
        return [
            at
            for at, cell in enumerate(self.cells)
            if cell is not None and (type(cell) is float or (cell != "" and not cells.is_blank(cell)))
        ]

    def place(self, at: int) -> str:
        """Where a cell lies, counted from the start of the range."""
        if len(self.cells) == 1:
            return ""
        if self.width <= 1:
            return f"row {at + 1}"
        row, column = divmod(at, self.width)
        return f"row {row + 1}, column {column + 1}" if self.is_block else f"column {column + 1}"


def flatten(argument: str, value: object) -> Range:
    if not isinstance(value, _SEQUENCES):
        return flatten(argument, value.tolist()) if hasattr(value, "tolist") else Range((value,), 1)
    if not value or not isinstance(value[0], _SEQUENCES):
        return Range(value or (None,), 0)
    width = len(value[0])
    if not set(map(type, value)) <= {list, tuple} or set(map(len, value)) != {width}:
        raise Unreadable(argument, "its rows have different lengths. Select one rectangular range.", id="wrong_layout")
    return Range(list(chain.from_iterable(value)) or (None,), width or 1)


def all_plain_numbers(values: Sequence[object]) -> bool:
    """Whether every cell is a float that needs no reading: the usual case, kept fast."""
    return set(map(type, values)) == {float} and min(values) > cells.HIGHEST_ERROR_CODE  # type: ignore[type-var,operator]
