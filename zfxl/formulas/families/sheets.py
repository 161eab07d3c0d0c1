"""Used by the templates"""

from typing import Annotated

from zfxl.formulas import cells
from zfxl.formulas.arguments import Kind, choice
from zfxl.formulas.catalogue import formula
from zfxl.formulas.ranges import Range


@formula('"cycles","verdict",{"mission_cycles","B7",10,"",""},{"cycles","status";40,"F"},"",""')
def ZF_SHEET_FINDINGS(
    kind: Annotated[str, choice("The name of the template, such as weibull.")],
    part: Annotated[
        str, choice("Which results to return: verdict, main, workings, diagram, or the name of a long table.")
    ],
    inputs: Annotated[
        Range, Kind("One row for each input: its name, address, value, state and example value.", "block")
    ],
    table: Annotated[Range, Kind("The data table, with the names of its columns in the first row.", "cells")],
    lists: Annotated[Range, Kind("Any inputs that are lists, with their names in the first row.", "cells")],
    example: Annotated[Range, Kind("The worked example's table, if the workbook started from it.", "block")],
) -> str:
    """Runs a template's whole analysis, and returns the results as one text that the template's cells read."""
    # Imported late: a sheet of plain functions never needs the analyses.
    from zfxl.formulas import findings

    return findings.answer(kind, part, inputs, table, lists, example)


@formula("{12;10}")
def ZF_SHEET_DATES(area: Annotated[Range, Kind("A range of cells that should contain numbers.", "cells")]) -> int:
    """Returns the first row of the range that contains a date or a duration such as 2000:00, or 0 if none does."""
    return next((at // (area.width or 1) + 1 for at, cell in enumerate(area.cells) if cells.is_date(cell)), 0)
