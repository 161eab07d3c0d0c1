"""Finds the row of headings, and which of the file's columns is which."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from zfxl.formulas.number_text import tidy
from zfxl.hosts.file.references import column_letters
from zfxl.tables.columns import Column, split_heading
from zfxl.tables.sources import Grid, Options


@dataclass
class Headings:
    line: int
    texts: list[str]
    #: The position in the file of each column that was found.
    positions: dict[str, int] = field(default_factory=dict)
    ignored: set[int] = field(default_factory=set)
    #: Why these headings cannot be used as they are.
    doubts: list[str] = field(default_factory=list)
    missing: list[Column] = field(default_factory=list)

    def title(self, position: int) -> str:
        text = self.texts[position] if position < len(self.texts) else ""
        return f'"{text}"' if text else f"column {column_letters(position + 1)}"


def find_headings(grid: Grid, columns: Sequence[Column], options: Options) -> Headings:
    """The first row that has every required heading, or else the row that comes nearest."""
    best = Headings(0, [], missing=[column for column in columns if column.required])
    for line, row in grid.rows.items():
        found = _match(line, row, columns, options)
        if not found.missing:
            return found
        if not best.line or len(found.positions) > len(best.positions):
            best = found
    return best


def _match(line: int, row: Sequence[object], columns: Sequence[Column], options: Options) -> Headings:
    found = Headings(line, [tidy(str(cell)) for cell in row])
    free = {position: split_heading(text)[0] for position, text in enumerate(found.texts) if text}
    for name, heading in options.columns:
        position = _position_of(heading, found.texts)
        if position is None:
            found.doubts.append(f'no column is headed "{heading}". Check its spelling, or give the column\'s letter.')
            continue
        free.pop(position, None)
        if name:
            found.positions[name] = position
        else:
            found.ignored.add(position)
    for tier in range(max(len(column.spellings) for column in columns)):
        for column in columns:
            pattern = "".join(column.spellings[tier : tier + 1])
            if not pattern or column.name in found.positions:
                continue
            candidates = [position for position, words in free.items() if re.fullmatch(pattern, words)]
            if len(candidates) > 1:
                first, second = candidates[:2]
                found.doubts.append(
                    f"{found.title(first)} and {found.title(second)} could both be {column.name}. Rename one, "
                    f"or add --column {column.name}={column_letters(first + 1)}."
                )
            if candidates:
                found.positions[column.name] = candidates[0]
                del free[candidates[0]]
    found.missing = [column for column in columns if column.required and column.name not in found.positions]
    return found


def _position_of(heading: str, texts: list[str]) -> int | None:
    wanted = tidy(heading).lower()
    for names in ([text.lower() for text in texts], [column_letters(n + 1).lower() for n in range(len(texts))]):
        if wanted in names:
            return names.index(wanted)
    return None
