"""What a template is, and what one workbook made from it starts with."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from zfxl.analyses.core import running
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Submission
from zfxl.importing.layouts.values import Entry
from zfxl.importing.recognising.columns import Column

if TYPE_CHECKING:
    from zfxl.templates.kit.workbook import Workbook

Rows = Sequence[Sequence[Entry]]


@dataclass(frozen=True)
class Template:
    analysis: Analysis
    title: str
    lay_out: Callable[["Workbook"], None]
    #: How to find each of the analysis's columns in a user's file, in the same order.
    imports: Sequence[Column] = ()
    example: Rows = ()
    example_inputs: Mapping[str, Entry] = field(default_factory=dict)
    #: For the `specimen`, where the example is too plain to give every table and chart.
    fuller_example: Rows = ()
    fuller_inputs: Mapping[str, object] = field(default_factory=dict)
    #: The rows that a blank workbook takes, and the most that one may be filled with.
    room: int = 200
    max_rows: int = 10_000
    #: Inputs that state the user's own requirement, so that the example's values should not pass unnoticed.
    requirement: Sequence[str] = ()
    #: For a user's own table: from the names that the user set, the inputs in which the example must not stand.
    safer_defaults: Callable[[Collection[str]], Mapping[str, Entry]] = lambda _: {}
    #: Saved as if no add-in were there, so that it shows no result that this PC did not produce.
    starts_uncalculated: bool = False
    #: Inputs that an import asks for, though they may be blank or have a default.
    also_asked: Sequence[str] = ()
    #: For the next lot: the columns that describe the product and stay, and the inputs that record a test and go.
    columns_of_the_design: Collection[str] = ()
    inputs_of_a_lot: Collection[str] = ()
    #: Command lines that were written for it must keep working, so a mere doubt about a table only gives a caution.
    reads_leniently: bool = False

    @property
    def kind(self) -> str:
        return self.analysis.kind

    @cached_property
    def columns(self) -> Sequence[Column]:
        labels = (declared.name for declared in self.analysis.columns.values())
        return tuple(replace(column, heading=label) for column, label in zip(self.imports, labels, strict=True))

    @cached_property
    def specimen(self) -> Findings:
        """The example's findings. They give the titles and shapes of the tables and charts, which never vary."""

        def number(entry: object) -> object:
            return float(entry) if isinstance(entry, int) else entry

        rows = self.fuller_example or self.example
        table = {name: [number(row[at]) for row in rows] for at, name in enumerate(self.analysis.columns)}
        inputs = {name: number(value) for name, value in {**self.example_inputs, **self.fuller_inputs}.items()}
        return running.run(self.analysis, Submission(inputs, table))


@dataclass(frozen=True)
class Contents:
    """The default is a blank workbook."""

    rows: Rows = ()
    #: The worked example's, if the table started from them.
    example_rows: Rows = ()
    #: The values that the example gives and the user has not replaced.
    example_inputs: Mapping[str, Entry] = field(default_factory=dict)
    #: The labels and texts of the Source sheet, if the rows came from a file.
    source: Sequence[tuple[str, str]] = ()
