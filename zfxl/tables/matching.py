"""Finds the row of headings, and which of the file's columns is which."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from zfxl.formulas.number_text import tidy
from zfxl.hosts.file.references import column_letters
from zfxl.tables.columns import SUCCESSES, Column, split_heading
from zfxl.tables.sources import Grid, Options

Row = Sequence[object]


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
    rows = list(grid.rows.values())
    for index, line in enumerate(grid.rows):
        found = _match(line, rows[index], rows[index + 1 :], columns, options)
        if not found.missing:
            return found
        if not best.line or len(found.positions) > len(best.positions):
            best = found
    return best


def _match(line: int, row: Row, below: Sequence[Row], columns: Sequence[Column], options: Options) -> Headings:
    found = Headings(line, [tidy(str(cell)) for cell in row])
    free = {
        at: split_heading(text)[0] for at, text in enumerate(found.texts) if text and not _is_no_count(text, at, below)
    }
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
    given = set(found.positions)
    if any(column.name == "failures" for column in columns):
        for at, words in free.items():
            if re.fullmatch(SUCCESSES.spellings[0], words) and any(cell[:1].isdigit() for cell in _column(at, below)):
                found.positions[SUCCESSES.name] = at
                given.add("failures")
    found.missing = [column for column in columns if column.required and column.name not in given]
    return found


def _column(at: int, rows: Sequence[Row]) -> list[str]:
    return [text for row in rows if at < len(row) and (text := tidy(str(row[at])))]


def _is_no_count(heading: str, at: int, below: Sequence[Row]) -> bool:
    """A percentage, or the rows' own numbers under a heading such as N."""
    if re.search("%|percent|процент", heading.lower()):
        return True
    numbers = [text.removesuffix(".0") for text in _column(at, below)]
    counts_up = len(numbers) > 1 and set(numbers) == {str(n + 1) for n in range(len(numbers))}
    return counts_up and heading.lower().strip(".") in ("n", "number")


def _position_of(heading: str, texts: list[str]) -> int | None:
    wanted = tidy(heading).lower()
    for names in ([text.lower() for text in texts], [column_letters(n + 1).lower() for n in range(len(texts))]):
        if wanted in names:
            return names.index(wanted)
    return None
