"""From a file to checked rows. No row is dropped, and no sign of a failure passed over, without a word."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from zfxl.files import Problem
from zfxl.formulas import cells
from zfxl.formulas.number_text import tidy
from zfxl.hosts.file.references import address, column_letters
from zfxl.methods.checks import Domain
from zfxl.methods.refusal import Refusal, shown
from zfxl.tables import values
from zfxl.tables.columns import ABOUT_FAILURES_NOT_A_COUNT, FAILURE_WORDS, UNIT_WORDS, Column, split_heading
from zfxl.tables.matching import Headings, find_headings
from zfxl.tables.sources import TOP_ROWS, Grid, Options, open_source
from zfxl.tables.values import Entry

_TOTAL = re.compile(r"(grand |sub)?totals?:?|sum:?|итого:?|всего:?")
_REMARK = re.compile(r"[#*] ?\D.*|(notes?|source|generated|exported|printed|примечани[ея]|источник)\b.*")
_TIME_COLUMNS = ("test_time", "times")

Rows = Mapping[int, Sequence[object]]


@dataclass
class Table:
    #: One entry for each column, in the template's order.
    rows: list[list[Entry]] = field(default_factory=list)
    time_unit: str = ""
    notes: list[str] = field(default_factory=list)


def read_table(path: Path, columns: Sequence[Column], max_rows: int, options: Options | None = None) -> Table:
    options = options or Options()
    for name, _ in options.columns:
        if name and name not in (names := [column.name for column in columns]):
            raise Problem(f"--column {name}: this template has no such column. Its columns are: {', '.join(names)}.")
    grid, headings = _locate(path, columns, max_rows, options)
    reader = _Reader(path, grid, headings, columns)
    rows = reader.data_rows()
    if not rows:
        raise Problem(f"{path} has headings but no rows of data. Add the rows below the headings.")
    if len(rows) > max_rows or len(grid.rows) > max_rows + 2 * TOP_ROWS:
        raise Problem(f"{path} has more than {max_rows:,} rows, the limit of this template. Merge rows that are alike.")
    reader.check_unused_columns(rows)
    return reader.read(rows, options.decimal_mark)


def _locate(path: Path, columns: Sequence[Column], max_rows: int, options: Options) -> tuple[Grid, Headings]:
    source = open_source(path, options)
    tops = {variant: source.top(variant) for variant in source.variants}
    found = {variant: find_headings(grid, columns, options) for variant, grid in tops.items()}
    variant = min(found, key=lambda v: (len(found[v].missing), -len(found[v].positions), -len(found[v].texts)))
    headings = found[variant]
    complete = [name for name in found if not found[name].missing]
    if not tops[variant].separator and len(complete) > 1:
        raise Problem(f"{path}: sheets {' and '.join(complete)} each hold such a table. Add --sheet NAME.")
    if headings.doubts:
        raise Problem(f"{path}: {headings.doubts[0]}")
    if headings.missing:
        first, seen = headings.missing[0].name, ", ".join(shown(text) for text in headings.texts[:12] if text)
        raise Problem(
            f"{path}: no column of {' or '.join(column.name for column in headings.missing)} was found among the "
            f'headings ({seen or "none"}). Head it "{first}", or add --column {first}="ITS HEADING".'
        )
    return source.whole(variant, max_rows + 2 * TOP_ROWS), headings


class _Reader:
    def __init__(self, path: Path, grid: Grid, headings: Headings, columns: Sequence[Column]) -> None:
        self._path, self._grid, self._headings, self._columns = path, grid, headings, columns
        self._table = Table()
        self._line = "line" if grid.separator else "row"
        self._numeric = [
            headings.positions[c.name] for c in columns if c.name in headings.positions and isinstance(c.holds, Domain)
        ]
        self._time = next((headings.positions[name] for name in _TIME_COLUMNS if name in headings.positions), None)
        if self._time is not None:
            self._note_time_unit(split_heading(headings.texts[self._time])[1])

    def data_rows(self) -> Rows:
        rows: dict[int, Sequence[object]] = {}
        width = len(self._headings.texts)
        for line, row in self._grid.rows.items():
            if line < self._headings.line:
                self._table.notes.append(f"Skipped {self._line} {line}, above the headings.")
            elif line > self._headings.line:
                row = [*row, *[""] * (width - len(row))]
                if kind := self._not_data(row, first=not rows):
                    if kind == "a total":
                        self._check_total(line, row, rows)
                    self._table.notes.append(f"Skipped {self._line} {line}: {kind}.")
                elif self._grid.separator == "," and not all(map(cells.is_blank, row[width:])):
                    raise Problem(
                        f"{self._path}, line {line} has more values than there are headings. A number or a name may "
                        "hold a comma: put it in quotes, or save the table with semicolons."
                    )
                else:
                    rows[line] = row
        return rows

    def _not_data(self, row: Sequence[object], first: bool) -> str:
        words = [tidy(str(cell)).lower() for cell in row]
        filled = [word for word in words if word]
        if words[: len(self._headings.texts)] == [text.lower() for text in self._headings.texts]:
            return "the headings again"
        if not filled or all(re.fullmatch(r"[-=_:]{2,}", word) for word in filled):
            return "a ruled line"
        if _TOTAL.fullmatch(filled[0]):
            return "a total"
        if len(filled) == 1 and _REMARK.fullmatch(filled[0]):
            return f"the remark {shown(filled[0])}"
        if first and all(re.fullmatch(rf"[(\[]?({UNIT_WORDS}|[-–—])\.?[)\]]?", word) for word in filled):
            self._note_time_unit(words[self._time].strip("()[]") if self._time is not None else "")
            return "units of measure"
        return ""

    def _check_total(self, line: int, total: Sequence[object], above: Rows) -> None:
        at = self._headings.positions.get("failures")
        if at is not None and not values.says_none(total[at]) and all(values.says_none(r[at]) for r in above.values()):
            raise Problem(
                f"{self._path}, {self._where(line, at)}: the total has {shown(total[at])}, but no row above it has a "
                "failure. Put the failures on their own rows, or rename this row if it is not a total."
            )

    def _note_time_unit(self, unit: str) -> None:
        if re.search(r"total|cumul|sum|суммар|общ", unit.lower()):
            raise Problem(f"{self._path}: the time column is a total ({unit}). Give the time of each unit instead.")
        if re.search(rf"\b({UNIT_WORDS})\b", unit.lower()):
            self._table.time_unit = unit

    def check_unused_columns(self, rows: Rows) -> None:
        headings, taken = self._headings, set(self._headings.positions.values())
        has_failures = bool({"failures", "status"} & set(headings.positions))
        wanted = "status" if any(column.name == "status" for column in self._columns) else "failures"
        unused = []
        for position in range(max(map(len, rows.values()))):
            entries = {n: row[position] for n, row in rows.items() if not all(map(cells.is_blank, row[position:][:1]))}
            if position in taken or not entries:
                continue
            unused.append(headings.title(position))
            line = (
                None if position in headings.ignored else self._sign_of_failure(position, entries, rows, has_failures)
            )
            if line is not None:
                letter = column_letters(position + 1)
                raise Problem(
                    f"{self._path}, {self._where(line, position)}: {shown(entries[line])} may record a failure. "
                    f"Add --column {wanted}={letter} if that column holds the {wanted}, or --ignore {letter} if not."
                )
        if unused:
            self._table.notes.append(f"Not used: {', '.join(unused)}.")

    def _sign_of_failure(self, position: int, entries: Mapping[int, object], rows: Rows, covered: bool) -> int | None:
        """The first line on which an unused column may hold a failure that the table would otherwise lack."""
        heading = "".join(self._headings.texts[position : position + 1]).lower()
        counted = self._headings.positions.get("failures")
        if covered and (counted is None or ABOUT_FAILURES_NOT_A_COUNT.search(heading)):
            return None
        small_counts = all(re.fullmatch(r"[0-9]", str(cell).strip()) for cell in entries.values())
        suspect = (FAILURE_WORDS.search(heading) and not ABOUT_FAILURES_NOT_A_COUNT.search(heading)) or (
            not covered and small_counts and any(map(values.says_none, entries.values()))
        )
        for line, cell in entries.items():
            uncounted = counted is None or values.says_none(rows[line][counted])
            if uncounted and (values.says_failed(cell) or (suspect and not values.says_none(cell))):
                return line
        return None

    def read(self, rows: Rows, mark: str | None) -> Table:
        headings, table = self._headings, self._table
        texts = (cell for row in rows.values() for at in self._numeric if isinstance(cell := row[at], str))
        mark = mark or values.decimal_mark(texts, self._grid.separator)
        for line, row in rows.items():
            entries: list[Entry] = []
            for column in self._columns:
                at = headings.positions.get(column.name)
                try:
                    entries.append(
                        column.absent if at is None else values.read(column, row[at], headings.texts[at], mark)
                    )
                except Refusal as refusal:
                    raise Problem(f"{self._path}, {self._where(line, at or 0)}: {refusal.reason}") from None
            table.rows.append(entries)
        how = self._grid.description + (", decimal comma" if mark == "," else "")
        taken = ", ".join(
            f"{name} from {headings.title(at)}"
            for name, at in sorted(headings.positions.items(), key=lambda item: item[1])
        )
        absent = [c for c in self._columns if c.name not in headings.positions and c.absent is not None]
        table.notes[:0] = [
            f"Read {len(rows):,} row{'s' * (len(rows) > 1)} from {self._path} ({how}).",
            f"Took {taken}.",
            *(f"There is no {c.name} column, so every row has {c.name} = {shown(c.absent)}." for c in absent),
        ]
        return table

    def _where(self, line: int, position: int) -> str:
        place = f"line {line}" if self._grid.separator else f"cell {address(line, position + 1)}"
        return f"{place}, under {self._headings.title(position)}"
