"""The declaration of an analysis, and what its functions are given."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, TypeVar

from zfxl.analyses.core import display, fields
from zfxl.analyses.core.fields import Field, Identification
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.reading import Rows
from zfxl.analyses.core.submission import Submission
from zfxl.common import wording
from zfxl.common.messages import Error, Message
from zfxl.methods.refusal import Refusal

Inputs = TypeVar("Inputs")
Columns = TypeVar("Columns")
Result = TypeVar("Result")

#: A list of components or lots is cut short after this many rows. Results use them all.
MOST_LISTED = 200
#: The arguments of `methods` that an analysis knows by another name.
_KNOWN_AS = {"t": "mission_time", "reliability": "required", "location": "known_location", "test_hours": "test_time"}
_TOO_EXTREME = Error(
    "too_extreme", "These inputs are too extreme to calculate reliably. Check their size and their unit."
)


class Stop(Exception):
    """The analysis can go no further. The message is a `ToDo` if nothing is wrong yet, and otherwise an `Error`."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


#: What `Case.explain` can put into words.
TROUBLE = (Stop, Refusal, ArithmeticError)


@dataclass(frozen=True)
class Case(Generic[Inputs, Columns]):
    """Checked inputs, any of which may still be blank. `table` is None while it is empty or invalid."""

    inputs: Inputs
    table: Columns | None
    unit: str
    analysis: "Analysis"
    given: Submission
    rows: Rows

    @property
    def is_tested(self) -> bool:
        """Whether every row has its test result, and is not merely planned."""
        return self.rows.untested is None

    def amount(self, text: str | float) -> str:
        """With the unit of the data."""
        return f"{text if isinstance(text, str) else display.plain(text)} {self.unit}".rstrip()

    def labelled(self, label: str) -> str:
        return fields.with_unit(label, self.unit)

    def title(self, name: str) -> str:
        """An input's label and its place."""
        label, place = self.analysis.every_input[name].label, self.given.places.get(name, name)
        return f'"{label}" ({place})' if label.endswith("?") else f"{label} ({place})"

    def row_label(self, index: int, labels: Sequence[str | None]) -> str:
        return display.shortened(labels[index] or f"Row {self.rows.numbers[index]}")

    def is_example(self, name: str) -> bool:
        """Whether the input still has the value that the worked example gave it."""
        return name in self.given.example_inputs and self.given.example_inputs[name] == self.given.inputs.get(name)

    def explain(self, trouble: Exception) -> Message:
        if isinstance(trouble, Refusal):
            return Error(trouble.id, self._restated(trouble))
        return trouble.message if isinstance(trouble, Stop) else _TOO_EXTREME

    def _restated(self, refusal: Refusal) -> str:
        """With the user's labels and row numbers."""
        name = _KNOWN_AS.get(refusal.argument, refusal.argument)
        if column := self.analysis.columns.get(name):
            index = 0 if len(self.rows.numbers) == 1 else refusal.index
            where = "The Data sheet" if index is None else self.rows.name(index)
            return f"{where}: {column.name}: {refusal.reason}"
        if name in self.analysis.every_input:
            return f"{self.title(name)}: {refusal.reason}"
        return wording.capitalised(refusal.reason)


@dataclass(frozen=True)
class Calculator:
    """A side calculation that leaves the verdict alone. It runs once its `inputs` are filled in.

    An input that has the name of one of the analysis's own is the same input.
    """

    title: str
    inputs: type
    calculate: Callable[[Case[Any, Any], Findings], str]


class Advice(str):
    """A paragraph of an explanation that is only for whoever runs the analysis, and stays out of the PDF report."""


@dataclass(frozen=True)
class Printed:
    """What the PDF report shows of the findings, beside the verdict and the summary."""

    #: On the page that is signed.
    chart: str = ""
    #: In order, each as "chart.KEY", "table.KEY", "note.KEY", "diagram" or "panels". None may depend on a private
    #: input.
    details: Sequence[str] = ()
    #: The key of a table for the page that is signed, in place of the chart. Rows that do not fit follow that page.
    table: str = ""
    signers: tuple[str, str] = ("Prepared by", "Approved by")
    #: Whether the inputs and the data are listed at the end.
    lists_the_entries: bool = True
    #: A column of names. A long table is then listed with one line of values for each name.
    values_by: str = ""


def _usual_claim(inputs: Any) -> dict[str, float | None]:
    return {name: getattr(inputs, name) for name in ("required", "confidence", "mission_time") if hasattr(inputs, name)}


@dataclass(frozen=True)
class Analysis:
    kind: str
    #: Of the document that is signed.
    title: str
    inputs: type
    table: type | None
    analyse: Callable[[Case[Any, Any], Findings], None]
    assumptions: str
    #: The method in full: paragraphs under their headings.
    explanation: Mapping[str, Sequence[str]]
    #: The names of everything that it can record, with their labels.
    results: Mapping[str, str]
    calculators: Mapping[str, Calculator] = field(default_factory=dict)
    printed: Printed = Printed()
    #: The input that names the unit of the data, or else the only unit that it takes.
    unit_input: str = "time_unit"
    fixed_unit: str = ""
    unit_of_the_table: Callable[[Case[Any, Any]], str] = lambda case: case.unit
    table_may_be_empty: bool = False
    #: Whether its rows may name other workbooks.
    takes_evidence: bool = False
    #: Names the worked example's inputs that are still there, if the verdict rests on them.
    example_left: Callable[[Case[Any, Any]], str] = lambda _: ""
    #: For a programme, from the inputs: the required reliability, confidence level and mission time, if it has them.
    claim: Callable[[Any], Mapping[str, float | None]] = _usual_claim
    #: Whether a PASS with these inputs demonstrates the requirement.
    demonstrates: Callable[[Any], bool] = lambda _: True

    @cached_property
    def own_inputs(self) -> dict[str, Field]:
        return fields.of(Identification) | fields.of(self.inputs)

    @cached_property
    def every_input(self) -> dict[str, Field]:
        every = dict(self.own_inputs)
        for calculator in self.calculators.values():
            every |= {name: each for name, each in fields.of(calculator.inputs).items() if name not in every}
        return every

    @property
    def columns(self) -> dict[str, Field]:
        return fields.of(self.table) if self.table else {}


def attempt(calculate: Callable[..., Result | None], *arguments: Any, **named: Any) -> Result | None:
    """For a result that the verdict does not need: None if an argument is blank, or if the mathematics refuses."""
    if any(argument is None for argument in arguments):
        return None
    try:
        return calculate(*arguments, **named)
    except (Refusal, ArithmeticError):
        return None
