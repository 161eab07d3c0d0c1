"""Calc gives a function a date or a duration as a plain number of days. Only the range itself tells."""

from __future__ import annotations

from typing import Any

from .settings import SETTINGS

_DATE_OR_TIME_CELLS, _GIVES_A_NUMBER = 2, 1


def marked(area: Any) -> tuple[tuple[Any, ...], ...]:
    """The range's values, with a mark in place of each date or duration."""
    # An error value arrives as None, which would pass for a blank.
    rows = [["#VALUE!" if cell is None else cell for cell in row] for row in area.DataArray]
    corner = area.RangeAddress
    blocks = list(area.queryContentCells(_DATE_OR_TIME_CELLS).RangeAddresses)
    blocks += [cell.RangeAddress for cell in area.queryFormulaCells(_GIVES_A_NUMBER).Cells if ":" in cell.String]
    for block in blocks:
        for row in range(block.StartRow, block.EndRow + 1):
            for column in range(block.StartColumn, block.EndColumn + 1):
                rows[row - corner.StartRow][column - corner.StartColumn] = SETTINGS["date_mark"]
    return tuple(map(tuple, rows))
