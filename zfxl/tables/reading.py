"""From a file to checked rows. No row is dropped, and no sign of a failure passed over, without a word."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from zfxl.files import Problem
from zfxl.formulas import cells
from zfxl.hosts.file.references import address, column_letters
from zfxl.methods.checks import Domain
from zfxl.methods.refusal import Refusal, shown
from zfxl.tables import leftovers, other_rows, units, values
from zfxl.tables.columns import SUCCESSES, Column, split_heading
from zfxl.tables.matching import Headings, find_headings
from zfxl.tables.sources import TOP_ROWS, Grid, Options, open_source
from zfxl.tables.values import Entry

_TIME_COLUMNS = ("test_time", "times")
_A_TOTAL_TIME = re.compile(r"total|cumul|sum|all |unit[ -]?h|device|суммар|общ|всех")

Rows = Mapping[int, Sequence[object]]


@dataclass
class Table:
    #: One entry for each column, in the template's order.
    rows: list[list[Entry]] = field(default_factory=list)
    time_unit: str = ""
    notes: list[str] = field(default_factory=list)


def read_table(path: Path, columns: Sequence[Column], max_rows: int, options: Options | None = None) -> Table:
    options, names = options or Options(), [column.name for column in columns]
    for name, _ in options.columns:
        if name and name not in names:
            raise Problem(f"--column {name}: this template has no such column. Its columns are: {', '.join(names)}.")
    # Titles, remarks and a template's own spare rows are read too.
    most_lines = 2 * max_rows + 2 * TOP_ROWS
    grid, headings = _locate(path, columns, most_lines, options)
    reader = _Reader(path, grid, headings, columns)
    rows = reader.data_rows()
    if not rows:
        raise Problem(f"{path} has headings but no rows of data. Add the rows below the headings.")
    if len(rows) > max_rows or len(grid.rows) > most_lines:
        raise Problem(f"{path} has more than {max_rows:,} rows, the limit of this template. Merge rows that are alike.")
    return reader.read(rows, options.decimal_mark)


def _locate(path: Path, columns: Sequence[Column], most_lines: int, options: Options) -> tuple[Grid, Headings]:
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
    return source.whole(variant, most_lines), headings


class _Reader:
    def __init__(self, path: Path, grid: Grid, headings: Headings, columns: Sequence[Column]) -> None:
        self._path, self._grid, self._headings, self._columns = path, grid, headings, columns
        self._table, self._at = Table(), headings.positions
        self._numeric = [
            self._at[c.name] for c in (*columns, SUCCESSES) if c.name in self._at and isinstance(c.holds, Domain)
        ]
        self._time = next((self._at[name] for name in _TIME_COLUMNS if name in self._at), None)
        if self._time is not None:
            self._note_time_unit(split_heading(headings.texts[self._time])[1])

    def data_rows(self) -> Rows:
        rows: dict[int, Sequence[object]] = {}
        skipped = {"above the headings": [line for line in self._grid.rows if line < self._headings.line]}
        width, last = len(self._headings.texts), max(self._grid.rows)
        for line, row in self._grid.rows.items():
            if line <= self._headings.line:
                continue
            row = [*row, *[""] * (width - len(row))]
            kind = other_rows.kind_of(row, rows.values(), self._headings, self._numeric, is_last=line == last)
            if kind == other_rows.UNITS and self._time is not None:
                self._note_time_unit(str(row[self._time]).strip(" ()[]"))
            self._check_row(line, row, kind, rows)
            if kind:
                skipped.setdefault(kind, []).append(line)
            else:
                rows[line] = row
        word = "line" if self._grid.separator else "row"
        self._table.notes += [
            f"Skipped {other_rows.listed(word, lines)}: {why}." for why, lines in skipped.items() if lines
        ]
        return rows

    def _check_row(self, line: int, row: Sequence[object], kind: str, above: Rows) -> None:
        if not kind and self._grid.separator == "," and not all(map(cells.is_blank, row[len(self._headings.texts) :])):
            raise Problem(
                f"{self._path}, line {line} has more values than there are headings. A number or a name may hold a "
                "comma: put it in quotes, or save the table with semicolons."
            )
        if kind == other_rows.UNNAMED_SUM:
            raise self._problem(
                line, self._numeric[0], "this is the sum of the rows above. Remove it, or if it is data, move it up."
            )
        at = self._at.get("failures")
        if (
            kind == other_rows.TOTAL
            and at is not None
            and not leftovers.says_none(row[at])
            and all(leftovers.says_none(r[at]) for r in above.values())
        ):
            cure = "Put the failures on their own rows, or rename this row if it is not a total."
            raise self._problem(line, at, f"the total has {shown(row[at])}, but no row above it has a failure. {cure}")

    def _note_time_unit(self, unit: str) -> None:
        if _A_TOTAL_TIME.search(unit.lower()):
            raise Problem(f"{self._path}: the time column is a total ({unit}). Give the time of each unit instead.")
        if re.search(rf"\b({units.UNIT_WORDS})\b", unit.lower()):
            self._table.time_unit = unit

    def read(self, rows: Rows, mark: str | None) -> Table:
        texts = (cell for row in rows.values() for at in self._numeric if isinstance(cell := row[at], str))
        mark = mark or values.decimal_mark(texts, self._grid.separator)
        entries = {line: self._entries(line, row, mark) for line, row in rows.items()}
        self._table.rows = [list(row.values()) for row in entries.values()]
        self._check_unused_columns(rows, {line for line, row in entries.items() if not row.get("failures")})
        how = self._grid.description + (", decimal comma" if mark == "," else "")
        taken = (
            f"{name} from {self._headings.title(at)}" for name, at in sorted(self._at.items(), key=lambda item: item[1])
        )
        assumed = [c for c in self._columns if c.absent is not None and not self._is_given(c.name)]
        notes = [
            f"Read {len(rows):,} row{'s' * (len(rows) > 1)} from {self._path} ({how}).",
            f"Took {', '.join(taken)}.",
            *(f"There is no {c.name} column, so every row has {c.name} = {shown(c.absent)}." for c in assumed),
        ]
        if "status" in self._at:
            failed = {shown(rows[line][self._at["status"]]) for line, row in entries.items() if row["status"] == "F"}
            notes.append(f"Read as failed: {', '.join(sorted(failed)) or 'no row'}.")
        self._table.notes[:0] = notes
        return self._table

    def _is_given(self, name: str) -> bool:
        return name in self._at or (name == "failures" and SUCCESSES.name in self._at)

    def _entries(self, line: int, row: Sequence[object], mark: str | None) -> dict[str, Entry]:
        def entry(column: Column) -> Entry:
            at = self._at.get(column.name)
            try:
                return column.absent if at is None else values.read(column, row[at], self._headings.texts[at], mark)
            except Refusal as refusal:
                raise self._problem(line, at or 0, refusal.reason) from None

        entries = {column.name: entry(column) for column in self._columns}
        tested, passed = entries.get("trials", entries.get("units")), entry(SUCCESSES)
        if isinstance(tested, float) and isinstance(passed, float):
            if passed > tested or ("failures" in self._at and entries["failures"] != tested - passed):
                reason = f"{shown(passed)} and the failures do not add up to the {shown(tested)} tested. Correct them."
                raise self._problem(line, self._at[SUCCESSES.name], reason)
            entries["failures"] = tested - passed
        return entries

    def _check_unused_columns(self, rows: Rows, failure_free: set[int]) -> None:
        names = [column.name for column in self._columns]
        has, lacks, unused = list(filter(self._is_given, names)), [n for n in names if not self._is_given(n)], []
        for at in range(max(map(len, rows.values()))):
            entries = {line: row[at] for line, row in rows.items() if not all(map(cells.is_blank, row[at : at + 1]))}
            if at in self._at.values() or not entries:
                continue
            unused.append(self._headings.title(at))
            heading, letter = "".join(self._headings.texts[at : at + 1]), column_letters(at + 1)
            doubt = at not in self._headings.ignored and leftovers.doubt_about(
                heading, entries, failure_free, has, lacks
            )
            if doubt:
                cure = (
                    f"Add --column {doubt.column}={letter} if that is what it holds"
                    if doubt.column
                    else "Correct the table"
                )
                reason = f"{shown(entries[doubt.line])} {doubt.meaning}. {cure}, or add --ignore {letter}."
                raise self._problem(doubt.line, at, reason)
        if unused:
            self._table.notes.append(f"Not used: {', '.join(unused)}.")

    def _problem(self, line: int, position: int, reason: str) -> Problem:
        place = f"line {line}" if self._grid.separator else f"cell {address(line, position + 1)}"
        return Problem(f"{self._path}, {place}, under {self._headings.title(position)}: {reason}")
