"""Reads a call's cell values into plain arguments, and remembers where each came from."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from zfxl.formulas import cells, headings, ranges
from zfxl.formulas.arguments import Argument
from zfxl.formulas.ranges import Range
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal, Unreadable, shown


class Reading:
    """`values` holds the arguments that were given. Blank optional ones are left to their defaults."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = {}
        self._columns: dict[str, Range] = {}
        self._used_rows: Sequence[int] = (0,)
        self._heading_row: int | None = None
        self._height = 1
        self._labels: Sequence[object] = ()
        self._points_name = ""
        self._points = Range((), 0)
        self._used_points: Sequence[int] = ()
        self._point_arguments: set[str] = set()

    def read(self, arguments: Sequence[Argument], given: Sequence[object]) -> None:
        columns = []
        self._point_arguments = {argument.name for argument in arguments if argument.kind.layout == "points"}
        for position, argument in enumerate(arguments):
            value = given[position] if position < len(given) else None
            if value is None and argument.optional:
                continue
            if argument.kind.layout in ("block", "cells"):
                self.values[argument.name] = ranges.flatten(argument.name, value)
                continue
            if type(value) is float and value > 0 and argument.kind.read is cells.number:
                self.values[argument.name] = value if argument.kind.layout != "points" else np.array((value,))
                continue
            source = ranges.flatten(argument.name, value)
            if len(source.cells) == 1:
                self._read_single(argument, source.cells[0])
            elif argument.kind.layout == "column":
                columns.append(argument)
                self._add_column(argument.name, source)
            elif argument.kind.layout == "points":
                self._read_points(argument, source)
            else:
                raise Unreadable(
                    argument.name,
                    f"it is a range of {len(source.cells):,} cells. Select a single cell.",
                    id="wrong_layout",
                )
        if columns:
            self._read_table(columns)

    def locate(self, refusal: Refusal, first_row: int = 1) -> None:
        """Restate the refusal's place in the user's range, where headings and blank rows count."""
        refusal.place = ""
        if refusal.index is None:
            return
        if refusal.argument == self._points_name:
            refusal.place = self._points.place(self._used_points[refusal.index] + first_row - 1)
        elif self._columns and refusal.argument not in self._point_arguments:
            row = self._used_rows[refusal.index]
            column = self._columns.get(refusal.argument, next(iter(self._columns.values())))
            refusal.place = column.place(row + first_row - 1)
            if self._labels and not cells.is_blank(label := self._labels[row]) and not cells.error_in(label):
                refusal.place += f" ({shown(label).strip(chr(34))})"

    def row_of(self, index: int) -> float:
        """Where a used row lies in the user's range, from 1."""
        return float(self._used_rows[index] + 1)

    def beside_points(self, results: list[float]) -> object:
        """The results in the shape of the points."""
        if not self._points_name:
            return results[0]
        values, width = _spread(results, self._used_points, len(self._points.cells)), self._points.width
        return [values[start : start + width] for start in range(0, len(values), width)] if width else values

    def beside_rows(self, results: list[float]) -> object:
        """The results as a column that lines up with the table."""
        return [[value] for value in _spread(results, self._used_rows, self._height)]

    def _read_single(self, argument: Argument, cell: object) -> None:
        if cells.is_blank(cell):
            if argument.optional:
                return
            if argument.kind.blanks == "kept":
                self.values[argument.name] = None
                return
            raise Unreadable(
                argument.name, "it is blank. Type a value, or select the cell that contains it.", id="blank"
            )
        zero = cell == 0 and type(cell) in (int, float)
        if not (zero and argument.optional and not argument.kind.zero_is_a_value):
            value = argument.kind.read(argument.name, cell)
            self.values[argument.name] = np.array((value,)) if argument.kind.layout == "points" else value

    def _read_points(self, argument: Argument, source: Range) -> None:
        used = source.filled()
        if len(used) > 1 and not source.is_block and headings.are_headings([source.cells[used[0]]]):
            del used[0]
        if not used and argument.optional:
            return
        if not used:
            raise Unreadable(
                argument.name, "every cell is blank. Select the cells that contain the values.", id="blank"
            )
        if len(used) > checks.MAX_POINTS:
            raise checks.too_many(argument.name, len(used), "points", checks.MAX_POINTS)
        self._points_name, self._points, self._used_points = argument.name, source, used
        self.values[argument.name] = np.array(_read_cells(argument, [source.cells[at] for at in used]))

    def _add_column(self, name: str, source: Range) -> None:
        if source.is_block:
            raise Unreadable(
                name, f"it is {source.width} columns wide. Select one column, or one row.", id="wrong_layout"
            )
        if self._columns and len(source.cells) != self._height:
            raise checks.unequal_lengths(name, len(source.cells), next(iter(self._columns)), self._height)
        self._columns[name], self._height = source, len(source.cells)

    def _read_table(self, columns: list[Argument]) -> None:
        sources = self._columns
        plain = {name for name, source in sources.items() if ranges.all_plain_numbers(source.cells)}
        used = self._used_rows = range(self._height) if plain else self._find_used_rows(columns)
        if len(used) > checks.MAX_ROWS:
            raise checks.too_many(columns[0].name, len(used), "rows", checks.MAX_ROWS)
        if not used:
            if all(argument.optional for argument in columns):
                self._used_rows, self._height = (0,), 1
                return
            raise Unreadable(columns[0].name, "the table has no rows of data. Fill in at least one row.", id="no_rows")
        self._labels = sources["component"].cells if "component" in sources else ()
        for argument in columns:
            values = sources[argument.name].cells
            if argument.name not in plain or argument.kind.read is not cells.number:
                values = [values[row] for row in used]
                if argument.optional and argument.kind.blanks == "default" and all(map(cells.is_blank, values)):
                    continue
                values = _read_cells(argument, values)
                if argument.kind.read is cells.status and self._heading_row is not None:
                    column = sources[argument.name].cells
                    headings.check_status_heading(argument.name, column[self._heading_row], [column[r] for r in used])
            self.values[argument.name] = values

    def _find_used_rows(self, columns: list[Argument]) -> list[int]:
        filled: set[int] = set()
        for argument in columns:
            filled.update(self._columns[argument.name].filled())
            if len(filled) > checks.MAX_ROWS + 1:
                raise checks.too_many(argument.name, len(filled), "rows", checks.MAX_ROWS)
        used = sorted(filled)
        if used and self._is_heading_row(columns, used[0]):
            self._heading_row = used.pop(0)
        return used

    def _is_heading_row(self, columns: list[Argument], row: int) -> bool:
        over_numbers = []
        for argument in columns:
            cell = self._columns[argument.name].cells[row]
            if cells.error_in(cell) or (argument.kind.read is cells.status and headings.is_only_a_status(cell)):
                return False
            if argument.kind.read is cells.number and not (argument.optional and cells.is_blank(cell)):
                over_numbers.append(cell)
        return headings.are_headings(over_numbers)


def _read_cells(argument: Argument, values: list[object]) -> list[object]:
    if argument.kind.read is cells.number and ranges.all_plain_numbers(values):
        return values
    # Statuses and names repeat, so each is read once. Not where types mix, since TRUE equals 1.
    repeats = set(map(type, values)) in ({str}, {float})
    distinct = list(dict.fromkeys(values)) if repeats else values
    read: list[object] = []
    try:
        for cell in distinct:
            read.append(_read_cell(argument, cell))
    except Refusal as refusal:
        refusal.index = values.index(distinct[len(read)]) if repeats else len(read)
        raise
    return list(map(dict(zip(distinct, read, strict=True)).get, values)) if repeats else read


def _read_cell(argument: Argument, cell: object) -> object:
    if not cells.is_blank(cell) or argument.kind.blanks == "read":
        return argument.kind.read(argument.name, cell)
    if argument.kind.blanks == "kept":
        return None
    if argument.optional and argument.kind.read is not cells.status and argument.kind.blanks == "default":
        return argument.default
    raise Unreadable(argument.name, "the cell is blank. Fill it in, or clear the whole row.", id="blank")


def _spread(results: list[float], positions: Sequence[int], size: int) -> list[object]:
    values: list[object] = [""] * size
    for at, result in zip(positions, results, strict=True):
        values[at] = result
    return values
