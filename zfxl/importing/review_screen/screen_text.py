"""The review screen as text, and as data for scripts."""

from zfxl.analyses.core import display
from zfxl.importing.review_screen.screen import Screen
from zfxl.kinds import PURPOSES

_HEADINGS = ("", "Column", "First values", "Use as", "")
_WIDEST = 36


def as_text(screen: Screen) -> str:
    analysis = PURPOSES[screen.kind].label if screen.kind else "not chosen"
    top = [f"File: {screen.file_name}", f"Analysis: {analysis}", f"Headings in row: {screen.heading_row or 'none'}"]
    if screen.sheet in screen.sheets:
        top.insert(1, f"Sheet: {screen.sheet} ({screen.sheets.index(screen.sheet) + 1} of {len(screen.sheets)})")
    rows: list[tuple[str, ...]] = [_HEADINGS]
    for number, line in enumerate(screen.lines, 1):
        cells = (display.shortened(text, _WIDEST) for text in (line.title, line.first_values, line.use))
        rows.append((f"{number}!" if line.blocks else str(number), *cells, line.remark))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = ["   ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    details = [f"{number}: {line.detail}" for number, line in enumerate(screen.lines, 1) if line.blocks]
    paragraphs = (
        ["     ".join(top)],
        table,
        details,
        list(filter(None, [screen.summary, *screen.notes, screen.obstacle])),
    )
    text = "\n\n".join("\n".join(lines) for lines in paragraphs if lines)
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)


def as_data(screen: Screen) -> dict[str, object]:
    lines = [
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
        "columns": [data for data, line in zip(lines, screen.lines, strict=True) if line.at is not None],
        "questions": [data for data, line in zip(lines, screen.lines, strict=True) if line.at is None],
        "summary": screen.summary,
        "notes": screen.notes,
        "ready": not screen.obstacle,
        "obstacle": screen.obstacle,
        "options": screen.flags,
    }
