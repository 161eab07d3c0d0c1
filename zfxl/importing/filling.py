"""Makes a workbook from an imported table."""

from collections.abc import Sequence

from zfxl import templates
from zfxl.analyses.registry import ANALYSES
from zfxl.common.problem import Problem
from zfxl.importing.reading import Table
from zfxl.importing.words import units
from zfxl.xlsx import Book, Results


def create(kind: str, table: Table | None, settings: Sequence[tuple[str, str]], *, blank: bool) -> tuple[Book, Results]:
    """As `templates.create`, once the table's unit is known to be the workbook's."""
    stated = [ANALYSES[kind].fixed_unit] if ANALYSES[kind].fixed_unit == "h" else []
    stated += (value for name, value in settings if name.lower() == "time_unit")
    for unit in stated:
        if table and len({units.time_unit(table.time_unit), units.time_unit(unit)} - {None}) > 1:
            raise Problem(
                f"the table's times are in {table.time_unit}, not in {unit}, and nothing is converted. Use one unit.",
                id="mixed_units",
            )
    return templates.create(kind, table, settings, blank=blank)
