"""What a workbook remembers of the worked example that it started from."""

import re
from typing import NamedTuple

from zfxl.analyses.core.analysis import Analysis
from zfxl.templates import TEMPLATES
from zfxl.templates.entries import cells
from zfxl.templates.entries.table import Block
from zfxl.xlsx import Book
from zfxl.xlsx.references import Place


class Example(NamedTuple):
    inputs: dict[str, object]
    table: Block


def read(book: Book, analysis: Analysis, version: int, table: Block) -> Example:
    if version >= 3:
        listed, kept = book.locate("_inputs"), book.locate("_example")
        inputs = {str(row[0]): row[-1] for row in cells.grid(book, *listed) if row[-1] is not None} if listed else {}
        names, *rows = (cells.grid(book, *kept) if kept else None) or [[]]
        return Example(inputs, Block(list(map(str, names)), rows))
    whole = _as_shipped(analysis)
    return _left_in_format_1(whole, table) if version == 1 else _watched_by_format_2(book, whole)


def _as_shipped(analysis: Analysis) -> Example:
    template = TEMPLATES[analysis.kind]
    return Example(dict(template.example_inputs), Block(list(analysis.columns), [[*row] for row in template.example]))


def _left_in_format_1(whole: Example, table: Block) -> Example:
    """It remembers nothing, so a row counts as the example's only if it is unchanged and still in its place."""
    pairs = zip(whole.table.rows, whole.table.in_the_order_of(table.names), table.rows, strict=False)
    return Example(whole.inputs, whole.table._replace(rows=[row for row, then, now in pairs if then == now]))


def _watched_by_format_2(book: Book, whole: Example) -> Example:
    """Its Workings sheet has a formula for each thing to be watched."""
    rows = book.sheets["Workings"].rows if "Workings" in book.sheets else {}
    watching = (Place("Workings", row, 4) for row in rows if book.value(Place("Workings", row, 1)) == "Still here")
    named = set(re.findall(r"\w+", " ".join(cells.formula_at(book, place) for place in watching)))
    inputs = {name: value for name, value in whole.inputs.items() if name in named}
    return Example(inputs, whole.table if named & set(whole.table.names) else Block([], []))
