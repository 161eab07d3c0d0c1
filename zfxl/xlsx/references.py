"""Cell addresses. Rows and columns count from 1."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

MAX_ROW, MAX_COLUMN = 1_048_576, 16_384

_CELL = re.compile(r"\$?([A-Za-z]{1,3})?\$?([0-9]{1,7})?")
_SHEET = re.compile(r"(?:'((?:[^'\[]|'')+)'|([^'!\[:(),\s]+))!(.+)")


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @property
    def is_cell(self) -> bool:
        return self.top == self.bottom and self.left == self.right

    def cells(self) -> Iterator[tuple[int, int]]:
        return (
            (row, column) for row in range(self.top, self.bottom + 1) for column in range(self.left, self.right + 1)
        )

    def covers(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def overlaps(self, other: "Area") -> bool:
        corner = max(self.top, other.top), max(self.left, other.left)
        return self.covers(*corner) and other.covers(*corner)

    def __str__(self) -> str:
        first = address(self.top, self.left)
        return first if self.is_cell else f"{first}:{address(self.bottom, self.right)}"


class Place(NamedTuple):
    sheet: str
    row: int
    column: int

    def __str__(self) -> str:
        return on_sheet(self.sheet, address(self.row, self.column))


@lru_cache(maxsize=MAX_COLUMN)
def column_number(letters: str) -> int:
    return 26 * column_number(letters[:-1]) + ord(letters[-1].upper()) - ord("@") if letters else 0


@lru_cache(maxsize=MAX_COLUMN)
def column_letters(column: int) -> str:
    return column_letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def on_sheet(sheet: str | None, reference: str) -> str:
    if sheet is None:
        return reference
    plain = re.fullmatch(r"[A-Za-z]{4,}[0-9]*", sheet)
    return f"{sheet}!{reference}" if plain else "'" + sheet.replace("'", "''") + f"'!{reference}"


@lru_cache(maxsize=4096)
def split_sheet(reference: str) -> tuple[str | None, str]:
    found = _SHEET.fullmatch(reference) if "!" in reference else None
    return ((found[1] or "").replace("''", "'") or found[2], found[3]) if found else (None, reference)


@lru_cache(maxsize=4096)
def parse_area(text: str) -> Area | None:
    """`A1`, `$A$1:$B$9`, `A:A` or `1:1`; None for anything else."""
    first, colon, last = text.partition(":")
    start = _CELL.fullmatch(first)
    end = _CELL.fullmatch(last) if colon else start
    if not start or not end or (bool(start[1]), bool(start[2])) != (bool(end[1]), bool(end[2])):
        return None
    if not ((start[1] or start[2]) if colon else (start[1] and start[2])):
        return None
    top, bottom = sorted((int(start[2]), int(end[2]))) if start[2] else (1, MAX_ROW)
    left, right = sorted((column_number(start[1]), column_number(end[1]))) if start[1] else (1, MAX_COLUMN)
    return Area(top, left, bottom, right) if top and bottom <= MAX_ROW and right <= MAX_COLUMN else None


def as_defined(name: str) -> str:
    """A spreadsheet takes a name such as use2 for a cell's address, so a workbook spells it with an underscore.

    >>> as_defined("use2"), as_defined("slope2")
    ('use2_', 'slope2')
    """
    return f"{name}_" if re.fullmatch(r"[A-Za-z]{1,3}[0-9]+", name) else name
