"""The template workbooks, one module each."""

from collections.abc import Sequence

from zfxl.files import Problem
from zfxl.hosts.file import Book, Results, apply_setting, calculate
from zfxl.tables import Table, units
from zfxl.templates import cycles, lifedata, passfail, plan, redundancy, selftest, series
from zfxl.templates.kit import Template

TEMPLATES: dict[str, Template] = {
    module.TEMPLATE.kind: module.TEMPLATE for module in (series, redundancy, passfail, plan, lifedata, cycles, selftest)
}


def create(kind: str, table: Table | None = None, settings: Sequence[tuple[str, str]] = ()) -> tuple[Book, Results]:
    """A calculated workbook, holding the user's table or else the worked example."""
    template = TEMPLATES[kind]
    book = Book(template.build(table.rows if table else template.example), f"the {kind} template")
    if table and table.time_unit and "time_unit" in book.named_cells():
        apply_setting(book, "time_unit", table.time_unit)
    defaults = template.safer_defaults({name.lower() for name, _ in settings}) if table else ()
    for name, value in (*defaults, *settings):
        if table and name.lower() == "time_unit":
            _check_same_unit(table.time_unit, value)
        apply_setting(book, name, value)
    return book, calculate(book, with_zfxl=not template.starts_uncalculated)


def _check_same_unit(of_table: str, given: str) -> None:
    if len({units.time_unit(of_table), units.time_unit(given)} - {None}) > 1:
        raise Problem(f"the table's times are in {of_table}, not {given}, and nothing is converted. Use one unit.")
