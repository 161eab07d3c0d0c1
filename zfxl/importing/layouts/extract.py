"""The rows of data beneath the headings, and the record of what is decided about them."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from zfxl.analyses.core.fields import Entry
from zfxl.common.problem import Problem
from zfxl.formulas.number_text import AmbiguousNumber
from zfxl.importing.finding import other_rows
from zfxl.importing.grid import Grid, Row
from zfxl.importing.layouts import values
from zfxl.importing.questions import Answer, Choice, Options, Question
from zfxl.importing.recognising.columns import Column
from zfxl.importing.recognising.matching import Match, Pattern
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import Refusal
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
    #: Every one that the user may still choose.
    layouts: Sequence[Pattern]
    rows: dict[int, Row] = field(default_factory=dict)
    #: The lines that were read as recording a failure. None while the file has not said.
    failed: Collection[int] | None = None
    #: What stands beneath the headings, if that is a row of units.
    unit_row: Row = ()
    mark: str | None = None
    #: Or the unit of measured values.
    time_unit: str = ""
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    #: By line: why it is not data.
    skipped: dict[int, str] = field(default_factory=dict)
    #: For the review screen.
    doubts: list[Question] = field(default_factory=list)
    #: By place: the unit that the cells themselves state, as "1000 hrs" does.
    cell_units: dict[int, str] = field(default_factory=dict)
    #: Rows of specification limits and statistics, among measured values.
    summary_rows: list[Row] = field(default_factory=list)
    #: Inputs of the template that the file states.
    inputs: dict[str, float | str] = field(default_factory=dict)

    def has(self, name: str) -> bool:
        return name in self.match.positions

    def heading(self, name: str) -> Heading:
        return self.match.heading(self.match.positions[name])

    def texts(self, at: int) -> dict[int, str]:
        return dict(zip(self.rows, contents.texts_under(at, self.rows.values()), strict=True))

    def filled_down(self, at: int) -> dict[int, str]:
        """A group is often named only in its first row."""
        filled, above = {}, ""
        for line, text in self.texts(at).items():
            filled[line] = above = text or above
        return filled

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
        """Returns only if the table has a likely reading, and the screen shows it or a script may take it."""
        if question.doubt and self.options.is_reviewed:
            self.doubts.append(question)
        elif not question.doubt or (self.options.asks_doubts and not (question.is_slight or question.is_routine)):
            raise question
        elif not question.is_routine:
            self.cautions.append(question.doubt)
            self.notes.append(f"Unanswered question: {question}")

    def only_unit(self, what: str, stated: Iterable[str], meaning: Callable[[str], str | None] = str) -> str:
        """The one that the file states, if any. Nothing is converted."""
        by_meaning = {meaning(unit): unit for unit in stated if unit and meaning(unit)}
        if len(by_meaning) > 1:
            named = " and in ".join(by_meaning.values())
            raise Problem(
                f"{self.path}: its {what} are in {named}, and nothing is converted. Use one unit.", id="mixed_units"
            )
        return next(iter(by_meaning.values()), "")

    def use_as(self, name: str, at: int, label: str) -> Choice:
        return Choice(label, Answer("column", f"{name}={self.match.reference(at)}"))

    def ignoring(self, at: int, label: str) -> Choice:
        return Choice(label, Answer("ignore", self.match.reference(at)))

    def note_skipped(self, lines: Sequence[int], why: str) -> None:
        self.skipped |= dict.fromkeys(lines, why)
        if lines:
            self.notes.append(f"Skipped {other_rows.listed(self.grid.row_name, lines)}: {why}.")


@dataclass(frozen=True)
class Layout(Pattern):
    """One way in which people lay out the data of a template."""

    read: Callable[[Extract], list[Record]] = field(kw_only=True)
