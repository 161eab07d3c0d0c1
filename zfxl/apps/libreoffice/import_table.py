"""Import a Table, in the zfxl menu: the review screen as a list, in which each row can be changed."""

import contextlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

from zfxl.apps.libreoffice.conversation import Office
from zfxl.apps.shared import creating, reviewing, screen_text
from zfxl.apps.shared.person import Cancelled
from zfxl.importing.opening.sources import open_source
from zfxl.importing.questions import SEPARATORS
from zfxl.importing.review_screen.review import Review
from zfxl.importing.review_screen.screen import GridRow, Line, Screen
from zfxl.kinds import PURPOSES

_CHECK = "Check how each column is used. To change a row of the list, select it and press Change."
_NEXT, _CHANGE = "Next", "C~hange..."
_MOST_CELLS = 12


def run(path: Path) -> creating.Made:
    person = Office()
    review = person.wait(f"Opening {path.name}", lambda: Review(open_source(path)))
    while True:
        screen = person.wait(f"Reading {path.name}", review.screen)
        labels, changes = zip(*_rows(person, review, screen), strict=True)
        blocking = [line for line in screen.lines if line.blocks]
        proposed = len(labels) - len(screen.lines) + screen.lines.index(blocking[0]) if blocking and screen.kind else 0
        said = [screen.obstacle, *(line.detail for line in blocking[:1]), screen.summary, *screen.notes, _CHECK]
        buttons = [_CHANGE] if screen.obstacle else [_NEXT, _CHANGE]
        chosen, pressed = person.choose_and_press("\n".join(filter(None, said)), labels, proposed, buttons)
        if buttons[pressed] == _NEXT:
            return creating.create(person, path, screen)
        # Cancelling a change leads back to the list.
        with contextlib.suppress(Cancelled):
            changes[chosen]()


def _rows(person: Office, review: Review, screen: Screen) -> list[tuple[str, Callable[[], None]]]:
    analysis = partial(reviewing.change_the_analysis, person, review)
    rows: list[tuple[str, Callable[[], None]]] = [
        (f"Analysis: {PURPOSES[screen.kind].label if screen.kind else 'not chosen'}", analysis)
    ]
    if len(screen.sheets) > 1:
        rows.append((f"Sheet: {screen.sheet}", partial(reviewing.change_the_sheet, person, review, screen)))
    if screen.separator:
        separator = f"Separator: {SEPARATORS.get(screen.separator, screen.separator)}"
        rows.append((separator, partial(reviewing.change_the_separator, person, review)))
    rows.append((f"Range: {screen.cells or 'all'}", partial(reviewing.change_the_range, person, review, screen)))
    headings = f"Headings in row: {screen.heading_row or 'none'}"
    labels = [headings, *map(_as_split, screen_text.first_rows(screen))]
    rows += [(label, partial(reviewing.change_the_headings, person, review, screen)) for label in labels]
    for line in screen.lines:
        rows.append((_label(line), partial(reviewing.change_a_line, person, review, line) if screen.kind else analysis))
    return rows


def _as_split(row: GridRow) -> str:
    role = f" ({row.role})" if row.role else ""
    return f"      Row {row.number}{role}:   " + "  |  ".join(row.cells[:_MOST_CELLS])


def _label(line: Line) -> str:
    values = f" ({line.first_values})" if line.first_values else ""
    return "  |  ".join(filter(None, [f"{line.title}{values}", line.use, line.remark]))
