"""A sheet or a text file as rows of cells."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from zfxl.importing.questions import Question

Row = Sequence[object]
Rows = Mapping[int, Row]

#: Headings are looked for this far down, and the user may name a row as far down as the second.
TOP_ROWS, MOST_NOTES = 100, 1000
#: Stands for a formula that has no saved value.
UNCALCULATED = "#UNCALCULATED!"


@dataclass(frozen=True)
class Grid:
    """Rows by their line number in the file, or their row number on the sheet. Blank rows are left out."""

    description: str
    rows: Rows = field(default_factory=dict)
    #: Empty for a sheet.
    separator: str = ""
    #: Set where the code page is a likely guess, which matters only if a name is read by it.
    code_page: Question | None = None
    #: Whether it is a sheet of a zfxl workbook, whose other columns are worked out from its table.
    is_ours: bool = False


def lower_part(rows: Sequence[Row]) -> Sequence[Row]:
    """Rows that are surely the table, and not notes above it: the lower half, and only beneath any ruled line."""
    lower = rows[len(rows) // 2 :]
    ruled = [at for at, row in enumerate(lower[:-2]) if all(re.fullmatch(r"[-=_ ]*", str(cell)) for cell in row)]
    return lower[ruled[-1] + 1 :] if ruled else lower
