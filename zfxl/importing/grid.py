"""A sheet or a text file as rows of cells."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from zfxl.importing.questions import Options, Question
from zfxl.xlsx.references import Area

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

    @property
    def row_name(self) -> str:
        return "line" if self.separator else "row"

    def within(self, area: Area | None, heading_line: int = 0) -> "Grid":
        """With that row of headings too. Every cell keeps its address."""
        if area is None:
            return self
        inside = (pair for pair in self.rows.items() if area.top <= pair[0] <= area.bottom or pair[0] == heading_line)
        rows = {line: [*[""] * (area.left - 1), *row[area.left - 1 : area.right]] for line, row in inside}
        return replace(self, rows={line: row for line, row in rows.items() if any(str(cell).strip() for cell in row)})


def rows_to_search(options: Options) -> int:
    """How many rows, from the first, may hold the headings or show what the columns are."""
    return TOP_ROWS + min(options.heading_row or 0, MOST_NOTES) + (options.cell_range.top if options.cell_range else 0)


def lower_part(rows: Sequence[Row]) -> Sequence[Row]:
    """Rows that are surely the table, and not notes above it: the lower half, and only beneath any ruled line."""
    lower = rows[len(rows) // 2 :]
    ruled = [at for at, row in enumerate(lower[:-2]) if all(re.fullmatch(r"[-=_ ]*", str(cell)) for cell in row)]
    return lower[ruled[-1] + 1 :] if ruled else lower
