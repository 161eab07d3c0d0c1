"""What the kit must know of a template to lay it out."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property

from zfxl.analyses.core import running
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.fields import Entry
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Submission
from zfxl.templates.kit.contents import Rows


@dataclass(frozen=True)
class Outline:
    analysis: Analysis
    title: str
    _: KW_ONLY
    example: Rows = ()
    example_inputs: Mapping[str, Entry] = field(default_factory=dict)
    #: For the `specimen`, where the example is too plain to give every table and chart.
    fuller_example: Rows = ()
    fuller_inputs: Mapping[str, object] = field(default_factory=dict)
    #: The rows that a blank workbook takes.
    room: int = 200
    has_a_long_statement: bool = False
    #: Saved as if no add-in were there, so that it shows no result that this PC did not produce.
    starts_uncalculated: bool = False

    @property
    def kind(self) -> str:
        return self.analysis.kind

    @cached_property
    def specimen(self) -> Findings:
        """The example's findings. They give the titles and shapes of the tables and charts, which never vary."""

        def number(entry: object) -> object:
            return float(entry) if isinstance(entry, int) else entry

        rows = self.fuller_example or self.example
        table = {name: [number(row[at]) for row in rows] for at, name in enumerate(self.analysis.columns)}
        inputs = {name: number(value) for name, value in {**self.example_inputs, **self.fuller_inputs}.items()}
        return running.run(self.analysis, Submission(inputs, table))
