"""A table of the findings, as rounded text and as unrounded numbers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from zfxl.analyses.core import display, findings

if TYPE_CHECKING:
    import pandas as pd


#: A table with no headings has a label and a value in each row.
_LABELLED_VALUES = ("Item", "Value")


@dataclass(frozen=True)
class Table(findings.Table):
    _values: Sequence[Sequence[float | str | None]] = field(default=(), repr=False)

    def to_frame(self) -> "pd.DataFrame":
        """The unrounded numbers, under their headings. A percentage is a fraction, and a missing number is NaN."""
        # Imported late: an analysis does not need pandas.
        import pandas as pd

        rows = [[math.nan if value is None else value for value in row] for row in self._values]
        return pd.DataFrame(rows, columns=list(self.headings or _LABELLED_VALUES))


def of(table: findings.Table) -> Table:
    rows = [tuple(map(str, row)) for row in table.rows]
    values = [tuple(map(_value, row)) for row in table.rows]
    return Table(table.title, rows, tuple(map(str, table.headings)), table.chosen, table.length, table.states, values)


def _value(cell: str) -> float | str | None:
    if isinstance(cell, display.Number):
        return cell.value
    return None if cell in ("", display.ABSENT) else cell
