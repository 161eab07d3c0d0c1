"""What the review screen shows. The Windows dialog, the terminal and --preview all show this."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from zfxl.importing import Table
from zfxl.importing.questions import Choice


@dataclass(frozen=True)
class Line:
    """A column of the file, or a question about the table."""

    title: str
    first_values: str
    use: str
    choices: Sequence[Choice]
    #: A few words for its row, and the whole of it for when the row is selected.
    remark: str = ""
    detail: str = ""
    blocks: bool = False
    #: The column's place, or else None.
    at: int | None = None
    #: The flag of an answer that may be typed.
    to_type: str = ""


class GridRow(NamedTuple):
    """A row of the file, as it was split."""

    number: int
    #: "Headings", "Data", or why it is left out. Empty until the table can be read.
    role: str
    cells: Sequence[str]


@dataclass
class Screen:
    file_name: str
    sheets: Sequence[str]
    sheet: str
    #: The template that the table gives evidence for, and the one that is chosen.
    proposed: str | None
    kind: str | None
    heading_row: int = 0
    #: Empty for a workbook.
    separator: str = ""
    #: The range that the user chose, if any.
    cells: str = ""
    grid: list[GridRow] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    summary: str = ""
    notes: list[str] = field(default_factory=list)
    #: Why no workbook can be created yet.
    obstacle: str = ""
    table: Table | None = None
    flags: str = ""
