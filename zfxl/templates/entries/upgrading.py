"""Writes a workbook's entries into a new workbook of the current format."""

from typing import NamedTuple, cast

from zfxl.analyses.core import display, running
from zfxl.analyses.core.fields import Entry
from zfxl.common.problem import Problem
from zfxl.formulas.cells import error_in, is_date
from zfxl.formulas.findings import submitting
from zfxl.templates import TEMPLATES, creation
from zfxl.templates.entries import reading, table
from zfxl.templates.entries.reading import Entries
from zfxl.templates.entries.table import Block
from zfxl.templates.kit import Rows
from zfxl.templates.kit.contents import Contents
from zfxl.xlsx import Book, Results, Value, calculate
from zfxl.xlsx.book import store
from zfxl.xlsx.references import Place

#: Our own sheets that a new workbook may lack: one of an earlier format, and the record of an import.
_OPTIONAL_SHEETS = {"Rows", "Source"}


class Upgraded(NamedTuple):
    book: Book
    results: Results
    #: What the user should know before relying on it.
    warnings: list[str]


def upgrade(old: Book) -> Upgraded:
    entries = reading.read(old)
    check_nothing_is_lost(entries, f"{old.name} was not upgraded")
    new = rebuild(old, entries)
    if TEMPLATES[entries.analysis.kind].starts_uncalculated:
        return new
    return new._replace(warnings=[*entries.differences(str(new.results.named["verdict"]), ""), *new.warnings])


def check_nothing_is_lost(entries: Entries, outcome: str) -> None:
    if _would_change_an_entry(entries):
        problem = entries.given.table_fault or running.run(entries.analysis, entries.given).obstacle or ""
        raise Problem(f"{outcome}, because an entry would be lost or changed. {problem}", id="entry_would_be_lost")


def rebuild(old: Book, entries: Entries) -> Upgraded:
    """`entries` are those of `old` that the new workbook is to have."""
    analysis, template = entries.analysis, TEMPLATES[entries.analysis.kind]
    rows, example_rows = (_rows(block, list(analysis.columns)) for block in (entries.table, entries.example.table))
    example_inputs = {
        name: cast("Entry", row.example) for name, row in entries.inputs.items() if row.example is not None
    }
    book = creation.written(template, Contents(rows, example_rows, example_inputs, entries.source))
    _type_the_inputs(book, entries)
    results = calculate(book, with_zfxl=not template.starts_uncalculated)
    warnings = []
    if entries.has_formulas:
        warnings.append("Your own formulas in the inputs or the table were replaced by their values.")
    known = {*book.sheets, *entries.copied_sheets, *_OPTIONAL_SHEETS}
    if own := [f'"{name}"' for name in old.sheets if name not in known]:
        warnings.append(f"These sheets are only in the original workbook: {display.listed(own)}.")
    return Upgraded(book, results, warnings)


def _would_change_an_entry(entries: Entries) -> bool:
    """Any other invalid entry is carried over as it is, and the new workbook's Check line names it."""
    for name, row in entries.inputs.items():
        if row.state and (row.state, entries.analysis.every_input[name].holds) != (submitting.DATE, "label"):
            return True
    typed = (cell for block in (entries.table, entries.own_plan) for row in block.rows for cell in row)
    return bool(entries.given.table_fault) or any(is_date(cell) or error_in(cell) for cell in typed)


def _rows(block: Block, names: list[str]) -> Rows:
    rows = block.in_the_order_of(names)
    return cast("Rows", [[str(cell).upper() if isinstance(cell, bool) else cell for cell in row] for row in rows])


def _type_the_inputs(book: Book, entries: Entries) -> None:
    values = {name: entries.given.inputs[name] if row.state else row.value for name, row in entries.inputs.items()}
    for name, row in entries.signing.items():
        values[name] = row.value if (name, row.state) == ("report_date", submitting.DATE) else entries.signer(name)
    typed = {book.locate_cell(name): value for name, value in values.items()}
    if plan := table.own_plan(book, entries.analysis):
        for down, cells in enumerate(entries.own_plan.rows, plan.area.top):
            typed |= {Place(plan.sheet.name, down, at): cell for at, cell in enumerate(cells, plan.area.left)}
    for place, value in typed.items():
        if place:
            store(book.sheets[place.sheet].cell(place.row, place.column), None if value == "" else cast("Value", value))
