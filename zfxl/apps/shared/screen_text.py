"""The review screen as text, and as data for scripts."""

from collections.abc import Sequence
from itertools import zip_longest

from zfxl.analyses.core import display
from zfxl.importing.questions import SEPARATORS
from zfxl.importing.review_screen import lines
from zfxl.importing.review_screen.screen import GridRow, Screen
from zfxl.kinds import PURPOSES

_HEADINGS = ("", "Column", "First values", "Use as", "")
_WIDEST, _MOST_COLUMNS, _FEW = 36, 8, 3


def as_text(screen: Screen) -> str:
    analysis = PURPOSES[screen.kind].label if screen.kind else "not chosen"
    top = [f"File: {screen.file_name}", f"Analysis: {analysis}", f"Headings in row: {screen.heading_row or 'none'}"]
    if screen.sheet in screen.sheets:
        top.insert(1, f"Sheet: {screen.sheet} ({screen.sheets.index(screen.sheet) + 1} of {len(screen.sheets)})")
    if screen.separator:
        top.append(f"Separator: {SEPARATORS.get(screen.separator, screen.separator)}")
    top.append(f"Range: {screen.cells or 'all'}")
    rows: list[tuple[str, ...]] = [_HEADINGS]
    for number, line in enumerate(screen.lines, 1):
        cells = (display.shortened(text, _WIDEST) for text in (line.title, line.first_values, line.use))
        rows.append((f"{number}!" if line.blocks else str(number), *cells, line.remark))
    details = [f"{number}: {line.detail}" for number, line in enumerate(screen.lines, 1) if line.blocks]
    paragraphs = (
        ["     ".join(top)],
        _aligned([(str(row.number), row.role, *row.cells[:_MOST_COLUMNS]) for row in first_rows(screen)], " | "),
        _aligned(rows, "   "),
        details,
        list(filter(None, [screen.summary, *screen.notes, screen.obstacle])),
    )
    text = "\n\n".join("\n".join(each) for each in paragraphs if each)
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)


def first_rows(screen: Screen) -> list[GridRow]:
    """For where there is little room: those around the headings, and the first that are left out further down."""
    above = [row for row in screen.grid if row.number <= screen.heading_row]
    below = screen.grid[len(above) :]
    left_out = [row for row in below[_FEW:] if row.role not in ("", lines.DATA)]
    return [*above[-_FEW:], *below[:_FEW], *left_out[:_FEW]]


def _aligned(rows: Sequence[Sequence[str]], gap: str) -> list[str]:
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    return [gap.join(map(str.ljust, row, widths)).rstrip() for row in rows]


def as_data(screen: Screen) -> dict[str, object]:
    listed = [
        {
            "name": line.title,
            "first_values": line.first_values,
            "use": line.use,
            "remark": line.detail or line.remark,
            "needs_answer": line.blocks,
            "options": {choice.label: str(choice.answer) for choice in line.choices},
        }
        for line in screen.lines
    ]
    return {
        "file": screen.file_name,
        "sheet": screen.sheet or None,
        "sheets": list(screen.sheets),
        "template": screen.kind,
        "heading_row": screen.heading_row,
        "separator": SEPARATORS.get(screen.separator, screen.separator) or None,
        "range": screen.cells or None,
        "grid": [{"row": row.number, "role": row.role, "cells": row.cells} for row in screen.grid],
        "columns": [data for data, line in zip(listed, screen.lines, strict=True) if line.at is not None],
        "questions": [data for data, line in zip(listed, screen.lines, strict=True) if line.at is None],
        "summary": screen.summary,
        "notes": screen.notes,
        "ready": not screen.obstacle,
        "obstacle": screen.obstacle,
        "options": screen.flags,
    }
