"""The rows of data beneath the headings, and the record of what is decided about them."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from zfxl.analyses.core.fields import Entry
from zfxl.common import progress
from zfxl.common.problem import Problem
from zfxl.formulas.number_text import AmbiguousNumber
from zfxl.importing.finding import other_rows
from zfxl.importing.finding.row_labels import RowLabels
from zfxl.importing.grid import Grid, Row
from zfxl.importing.layouts import values
from zfxl.importing.opening.text_files import BY_SPACES
from zfxl.importing.questions import Answer, Choice, Decision, Options, Question
from zfxl.importing.recognising.columns import Column
from zfxl.importing.recognising.matching import Match, Pattern
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import Refusal, shown
from zfxl.xlsx.references import address

#: A row of the template's table, by column.
Record = dict[str, Entry]


@dataclass
class Extract:
    path: Path
    grid: Grid
    match: Match
    #: The template's.
    columns: Sequence[Column]
    options: Options
    rows: dict[int, Row] = field(default_factory=dict)
    #: The lines that were read as recording a failure. None while the file has not said.
    failed: Collection[int] | None = None
    #: What stands beneath the headings, if that is a row of units.
    unit_row: Row = ()
    mark: str | None = None
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    #: Slight doubts, which the review screen shows.
    doubts: list[Question] = field(default_factory=list)
    #: By place: the unit that the cells themselves state, as "1000 hrs" does.
    cell_units: dict[int, str] = field(default_factory=dict)
    #: Rows of specification limits and statistics, among measured values.
    summary_rows: list[Row] = field(default_factory=list)
    #: Inputs of the template that the file states.
    inputs: dict[str, float | str] = field(default_factory=dict)

    def gather(self) -> None:
        """Finds the rows of data. No other row is dropped without a note."""
        found, numeric, last = self.match, self.match.numeric, max(self.grid.rows)
        skipped = {"above the headings": [line for line in self.grid.rows if line < found.line]}
        width = max([len(found.headings), *(at + 1 for at in found.uses)])
        labels = RowLabels(found) if "values" in found.positions else None
        for line, row in progress.counted("Finding the rows", self.grid.rows.items()):
            if line <= found.line:
                continue
            padded = [*row, *[""] * (width - len(row))]
            kind = other_rows.kind_of(padded, self.rows.values(), found, numeric, is_last=line == last)
            kind = "" if found.layout.is_data(found, padded) else kind
            if labels and not kind and labels.is_summary(padded):
                kind = other_rows.SUMMARY
            if kind:
                self._check_other_row(line, padded, kind)
                skipped.setdefault(kind, []).append(line)
            else:
                self._check_width(line, row)
                self.rows[line] = padded
        for why, lines in skipped.items():
            self.note_skipped(lines, why)
        self._select()
        if labels and (stranger := next(filter(None, map(labels.stranger, self.rows.values())), None)):
            self.cautions.append(f"the row {shown(stranger)} was read as data, although the other rows are numbered")
        self._take_off_units()
        texts = (cell for row in self.rows.values() for at in numeric if isinstance(cell := row[at], str))
        self.mark = self.options.decimal_mark or values.decimal_mark(texts, self.grid.separator)

    def _check_width(self, line: int, row: Row) -> None:
        width = len(self.match.headings or self.match.below[0])
        if self.grid.separator == "," and any(map(contents.text_of, row[width:])):
            raise Problem(
                f"{self.path}, line {line} has more values than there are headings. A number or a name may hold a "
                "comma: put it in quotes, or save the table with semicolons.",
                id="too_many_values",
            )
        if self.grid.separator in BY_SPACES and len(row) != width:
            raise Problem(
                f"{self.path}, line {line} has {len(row)} values, where the table has {width} columns. Put a name with "
                "spaces in quotes, and NA for a blank, or save the table as CSV.",
                id="wrong_number_of_values",
            )

    def _check_other_row(self, line: int, row: Row, kind: str) -> None:
        if kind == other_rows.UNITS:
            self.unit_row = row
        if kind == other_rows.SUMMARY:
            self.summary_rows.append(row)
        if kind == other_rows.UNNAMED_SUM:
            reason = "this row is the total of the rows above. Remove it, or move it up if it is data."
            raise self.problem(line, self.match.numeric[0], reason, id="total_row")
        at = self.match.positions.get("failures")
        if kind == other_rows.TOTAL and at is not None:
            total, *above = map(contents.says_none, contents.texts_under(at, [row, *self.rows.values()]))
            if all(above) and not total:
                cure = "Put the failures on their own rows, or rename this row if it is not a total."
                raise self.problem(
                    line,
                    at,
                    f"the total has {shown(row[at])}, but no row above it has a failure. {cure}",
                    id="failures_only_in_total",
                )

    def _select(self) -> None:
        """Several values for one column keep the rows of each."""
        wanted: dict[int, list[str]] = {}
        for reference, value in self.options.where:
            wanted.setdefault(self.match.position_of(reference) or 0, []).append(contents.text_of(value))
        for at, chosen in wanted.items():
            texts, title = self.texts(at), self.match.title(at)
            keys = {line: contents.key_of(text) for line, text in texts.items()}
            for value in chosen:
                if contents.key_of(value) not in keys.values():
                    there = ", ".join(map(shown, list(dict.fromkeys(texts.values()))[:12]))
                    raise Problem(
                        f"{self.path}: no row has {shown(value)} under {title}. Choose from {there}.",
                        id="no_rows_selected",
                    )
            kept = set(map(contents.key_of, chosen))
            self.rows = {line: row for line, row in self.rows.items() if keys[line] in kept}
            others = len(texts) - len(self.rows)
            self.notes.append(f"Kept only the rows whose {title} is {' or '.join(chosen)}, and left out {others:,}.")
            self.match.settled.add(at)

    def _take_off_units(self) -> None:
        columns = {column.name: column for column in self.match.layout.columns}
        for at in self.match.numeric:
            if self.match.uses[at] in self.match.layout.units_vary_by_row:
                continue
            cells = {line: cell for line, row in self.rows.items() if isinstance(cell := row[at], str)}
            split = {text: values.without_unit(columns[self.match.uses[at]], text) for text in set(cells.values())}
            stated = {line: found for line, text in cells.items() if (found := split[text])}
            if not stated:
                continue
            first = next(iter(stated.values()))
            for line, found in stated.items():
                if found.meaning != first.meaning:
                    reason = f"this is in {found.unit}, but other rows are in {first.unit}. Use one unit in the table."
                    raise self.problem(line, at, reason, id="mixed_units")
                self.rows[line] = [*self.rows[line][:at], found.number, *self.rows[line][at + 1 :]]
            self.cell_units[at] = first.unit

    def has(self, name: str) -> bool:
        return name in self.match.positions

    def heading(self, name: str) -> Heading:
        return self.match.heading(self.match.positions[name])

    def texts(self, at: int) -> dict[int, str]:
        return dict(zip(self.rows, contents.texts_under(at, self.rows.values()), strict=True))

    def entry(self, column: Column, line: int, cell: object = None, at: int | None = None) -> Entry:
        """The line's entry, or else `cell` read as if it stood there. `at` is a place other than the column's own."""
        if (at := self.match.positions.get(column.name) if at is None else at) is None:
            return column.absent
        cell = self.rows[line][at] if cell is None else cell
        if column.may_be_unknown and contents.is_missing(contents.text_of(cell)):
            return None
        try:
            return values.read(column, cell, self.mark)
        except Refusal as refusal:
            raise self.problem(line, at, refusal.reason, id=refusal.id) from None
        except AmbiguousNumber as readings:
            marks = (("point", "1.5 is one and a half"), ("comma", "1,5 is one and a half"))
            choices = [Choice(f"In this table {label}", Answer("decimal", mark)) for mark, label in marks]
            raise Question(f"{self.place(line, at)}: {readings}", choices, id="ambiguous_number") from None

    def number(self, column: Column, line: int) -> float | None:
        entry = self.entry(column, line)
        return entry if isinstance(entry, float) else None

    def place(self, line: int, at: int) -> str:
        where = f"line {line}" if self.grid.separator else f"cell {address(line, at + 1)}"
        return f"{self.path}, {where}, under {self.match.title(at)}"

    def problem(self, line: int, at: int, reason: str, *, id: str) -> Problem:
        return Problem(f"{self.place(line, at)}: {reason}", id=id)

    def ask(self, question: Question) -> None:
        """Returns only if it is a mere doubt, and those are not asked."""
        if question.is_slight and self.options.is_reviewed:
            self.doubts.append(question)
            self.notes.append(Decision(f"Confirmed on the review screen: {question.doubt}."))
        elif not question.doubt or (self.options.asks_doubts and not question.is_slight):
            raise question
        else:
            self.cautions.append(question.doubt)
            self.notes.append(f"Unanswered question: {question}")

    def use_as(self, name: str, at: int, label: str) -> Choice:
        return Choice(label, Answer("column", f"{name}={self.match.reference(at)}"))

    def ignoring(self, at: int, label: str) -> Choice:
        return Choice(label, Answer("ignore", self.match.reference(at)))

    def note_skipped(self, lines: Sequence[int], why: str) -> None:
        if lines:
            self.notes.append(f"Skipped {other_rows.listed('line' if self.grid.separator else 'row', lines)}: {why}.")


@dataclass(frozen=True)
class Layout(Pattern):
    """One way in which people lay out the data of a template."""

    read: Callable[[Extract], list[Record]] = field(kw_only=True)
