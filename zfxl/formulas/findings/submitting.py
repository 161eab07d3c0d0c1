"""Turns a template's cells into a submission.

Stricter than the functions: the sheet's own cross-checks would pass over a number that is stored as text.
"""

import datetime
import numbers
from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from zfxl.analyses.core import stored_cautions
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.fields import Field
from zfxl.analyses.core.submission import Submission, Unusable
from zfxl.common.messages import Error
from zfxl.formulas import cells, number_text
from zfxl.formulas.ranges import Range
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal, Unreadable, shown

MOVED, ERROR, DATE = "moved", "error", "date"
#: The lines of the Source sheet that the analysis is told of, by their labels.
FROM_THE_SOURCE = {"File": "_origin", "Caution": "_import_caution"}
_UNUSABLE = {
    MOVED: Unusable(
        "was cut and pasted, or overwritten by a cut cell. Press Ctrl+Z to undo that, then type or copy it."
    ),
    ERROR: Unusable("contains an error value. Type the value itself."),
    # The cell keeps the format that typing gave it, and a protected sheet lets no one change that.
    DATE: Unusable(
        "contains a date, or a duration such as 2000:00, which is stored as days. Press Ctrl+Z, or copy a cell with a "
        "plain number over it. Then type a plain number, such as 2000."
    ),
}


class InputRow(NamedTuple):
    """Of the block of inputs. A name that starts with an underscore tells of the sheet, and is not an input."""

    name: str
    place: str
    value: object
    state: object = None
    example: object = None


def submission(analysis: Analysis, inputs: Range, table: Range, lists: Range, example: Range) -> Submission:
    return from_cells(analysis, _rows(inputs), table, lists, example)


def from_cells(
    analysis: Analysis, rows: Mapping[str, InputRow], table: Range, lists: Range, example: Range
) -> Submission:
    sheet = {name: row.value for name, row in rows.items() if name.startswith("_") and not cells.is_blank(row.value)}
    mark = "," if "," in str(sheet.get("_one_and_a_half")) else "."
    declared = {name: each for name, each in analysis.every_input.items() if name in rows}
    values = {name: input_value(each, rows[name], mark) for name, each in declared.items()}
    for name, column in _columns(analysis.every_input, lists, mark).items():
        filled = [at for at, cell in enumerate(column) if cell is not None]
        values[name] = column[: filled[-1] + 1] if filled else []
    named = _named(table)
    numbered = any(type(cell) in (float, int) for cell in named.get("status", ()))
    cautions = [stored_cautions.STATUS_AS_NUMBERS] if numbered else []
    if "_import_caution" in sheet:
        cautions.append(stored_cautions.read(str(sheet["_import_caution"])))
    return Submission(
        values,
        _columns(analysis.columns, table, mark),
        places={name: rows[name].place for name in declared},
        first_row=int(cells.number("inputs", sheet.get("_first_row", 1))),
        table_fault=_table_fault(analysis, sheet, named),
        origin=str(sheet.get("_origin", "")),
        cautions=cautions,
        example_inputs={
            name: _cell(each, rows[name].example, mark)
            for name, each in declared.items()
            if not cells.is_blank(rows[name].example)
        },
        example_table=_columns(analysis.columns, example, mark),
        decimal_mark=mark,
    )


def _rows(inputs: Range) -> dict[str, InputRow]:
    width = len(InputRow._fields)
    if len(inputs.cells) % width:
        raise Unreadable(
            "inputs", f"it must be {width} columns wide. Select the whole block of inputs.", id="wrong_layout"
        )
    rows = (inputs.cells[start : start + width] for start in range(0, len(inputs.cells), width))
    return {str(name): InputRow(str(name), str(place), *rest) for name, place, *rest in rows}


def input_value(declared: Field, row: InputRow, mark: str = ".") -> object:
    if row.state == DATE and declared.holds == "label" and isinstance(row.value, int | float):
        return str(datetime.date(1899, 12, 30) + datetime.timedelta(min(max(row.value, 0), 2e6)))
    if row.state in _UNUSABLE:
        return _UNUSABLE[str(row.state)]
    # The sheet has said that it is no error, whatever it looks like.
    is_text = declared.holds == "label" and isinstance(row.value, str)
    return row.value if is_text else _cell(declared, row.value, mark)


def _named(block: Range) -> dict[str, Sequence[object]]:
    width = block.width or len(block.cells)
    return {str(block.cells[at]).strip(): block.cells[width + at :: width] for at in range(width)}


def _columns(declared: Mapping[str, Field], block: Range, mark: str) -> dict[str, list[object]]:
    return {name: _column(declared[name], column, mark) for name, column in _named(block).items() if name in declared}


def _column(declared: Field, column: Sequence[object], mark: str) -> list[object]:
    takes_numbers = isinstance(declared.holds, checks.Domain)
    # Statuses, names and blanks repeat, so each is read once.
    texts = {text: _cell(declared, text, mark) for text in {cell for cell in column if type(cell) is str}}
    return [
        cell
        if cell is None or (takes_numbers and type(cell) is float and cell > cells.HIGHEST_ERROR_CODE)
        else texts[cell]
        if type(cell) is str
        else _cell(declared, cell, mark)
        for cell in column
    ]


def _cell(declared: Field, cell: object, mark: str) -> object:
    if cells.is_blank(cell):
        return None
    if cells.error_in(cell):
        return _UNUSABLE[ERROR]
    if cells.is_date(cell):
        # Hosts differ in what they tell of a date, so one that names a row has to be typed as text.
        return Unusable("contains a date. Type it again as text.") if declared.holds == "label" else _UNUSABLE[DATE]
    if declared.holds == "status":
        try:
            return cells.status("", cell)
        except Refusal:
            pass
    if isinstance(cell, numbers.Real | Decimal) and not isinstance(cell, bool):
        return float(cell)
    if isinstance(cell, str) and isinstance(declared.holds, checks.Domain):
        return _number_as_text(cell, mark)
    return number_text.tidy(cell) if isinstance(cell, str) else cell


def _number_as_text(cell: str, mark: str) -> object:
    if cell.endswith("%%"):
        return Unusable(
            f"is the text {shown(cell)}. This cell now adds its own percent sign, so type the number alone."
        )
    meanings = dict.fromkeys(shown(number).replace(".", mark) for number in number_text.readings(cell).values())
    return Unusable(f"is the text {shown(cell)}. Type it again, as {' or '.join(meanings)}.") if meanings else cell


def _table_fault(analysis: Analysis, sheet: Mapping[str, object], named: Collection[str]) -> Error | None:
    if moved := [column.name for name, column in analysis.columns.items() if sheet.get(f"_moved_{name}")]:
        return Error(
            "column_moved",
            f'Cutting, inserting or deleting cells on the Data sheet has moved the column "{moved[0]}". Press Ctrl+Z '
            "to undo that, or copy your data into a new template. To move values, copy them and clear the old cells.",
        )
    # An optional column would otherwise be taken for blank.
    if any(f"_moved_{name}" in sheet and name not in named for name in analysis.columns):
        return Error(
            "column_names_changed",
            "The thin row between the headings and the table on the Data sheet has been changed. Press Ctrl+Z to undo "
            "that, or copy your data into a new template.",
        )
    if outside := sheet.get("_outside"):
        # The sheet only counts these cells, because it highlights them. The reader of a file names the first.
        first = f" The first is {outside}." if isinstance(outside, str) else ""
        return Error(
            "entries_outside_table",
            "The Data sheet has entries to the right of the table, or below its last row "
            f"({shown(sheet.get('_last_row'))}), which would be left out.{first} Move them into the table, or clear "
            "them. For a longer table, import the file, or unprotect the sheet and insert rows inside the table.",
        )
    return None
