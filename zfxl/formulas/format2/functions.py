"""Used by workbooks of format 2"""

from typing import Annotated

import numpy as np

from zfxl.formulas import cells, ranges
from zfxl.formulas.arguments import Kind, choice, number
from zfxl.formulas.catalogue import CATALOGUE, Formula, formula
from zfxl.formulas.families.information import explained
from zfxl.formulas.format2 import entries, views
from zfxl.formulas.format2.packing import packed
from zfxl.formulas.format2.registry import VIEWS
from zfxl.methods import checks
from zfxl.methods.refusal import Unreadable, shown

# Importing the views declares them.
__all__ = ["ZF_SHEET_CHECK", "ZF_SHEET_TABLE", "ZF_SHEET_VALUES", "views"]

FirstRow = Annotated[float, number("The sheet's number for the table's first row.")]
Name = Annotated[str, choice("The name of a zfxl function, or of one of the templates' lists, in quotes.")]
Arguments = Annotated[object, Kind("Its arguments, in its own order.", "rest")]


def _texts(help: str) -> Kind:
    return Kind(help, "column", cells.text)


@formula('"ZF_PASS_PROB",{0.5;0.9},2')
def ZF_SHEET_VALUES(name: Name, *args: Arguments) -> str:
    """Returns a function's first 1,400 results as one text, with 22 characters for each number."""
    value = _named(name).answer(args).value
    if isinstance(value, str):
        raise Unreadable("name", f"{shown(name)} gives no numbers. Call it directly.")
    rows = [cell for row in value for cell in np.array(row, object).flat] if isinstance(value, list) else [value]
    # A table of labels and values loses its labels.
    return packed(cell for cell in rows if isinstance(cell, float | int) or cell == "")


@formula('5,"ZF_LCB_SERIES",{10;8},{0;9},0.9')
def ZF_SHEET_CHECK(first_row: FirstRow, name: Name, *args: Arguments) -> str:
    """Works like ZF_CHECK, but numbers a table's rows as they are numbered on its sheet."""
    return explained(_named(name).attempt(args, int(checks.POSITIVE_COUNT.scalar("first_row", first_row))))


@formula('5,"1,5",{"Time";"Units"},{"above 0";"whole from 1"},{"no";"yes"},{10;"2.5"},{1;1}')
def ZF_SHEET_TABLE(
    first_row: FirstRow,
    one_and_a_half: Annotated[str, choice("1.5 as this spreadsheet writes it, so that advice fits the locale.")],
    headings: Annotated[list[str], _texts("The heading of each column of the table.")],
    holds: Annotated[list[str], _texts("What each column holds, such as whole from 1.")],
    blanks: Annotated[list[str], _texts("Whether each column may be blank: yes, no or until tested.")],
    *columns: Annotated[object, Kind("The table's columns, in the same order.", "rest")],
) -> str:
    """Checks a template's table: returns the first invalid entry, "Next:" and what is missing, or "OK"."""
    described = [np.atleast_1d(texts).tolist() for texts in (headings, holds, blanks)]
    values = [ranges.flatten("columns", column).cells for column in columns]
    if {len(texts) for texts in described} != {len(values)} or len(set(map(len, values))) != 1:
        raise Unreadable("columns", "there must be one for each heading, all of one length. Select them again.")
    rules = [entries.ColumnRule(*rule) for rule in zip(*described, strict=True)]
    first = int(checks.POSITIVE_COUNT.scalar("first_row", first_row))
    return entries.first_problem(rules, zip(*values, strict=True), first, "," if "," in one_and_a_half else ".")


def _named(name: str) -> Formula:
    found = CATALOGUE.get(name.upper()) or VIEWS.get(name.lower())
    if found is None or found.rest:
        raise Unreadable("name", f"{shown(name)} is not known to this version of zfxl. Install the newest one.")
    return found
