"""What is handed to an analysis, before any of it is checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from zfxl.analyses.core.findings import Findings
from zfxl.common.messages import Caution, Error

MOST_EVIDENCE = 50


class Unusable(NamedTuple):
    """Stands for a value that its source already knows to be bad. `complaint` completes "Mission time …"."""

    complaint: str


@dataclass(frozen=True)
class Submission:
    """An input that is absent takes its default. None is a blank."""

    inputs: Mapping[str, object]
    #: Columns of equal length, by name.
    table: Mapping[str, Sequence[object]] = field(default_factory=dict)
    #: How messages name an input's place, and the table's first row.
    places: Mapping[str, str] = field(default_factory=dict)
    first_row: int = 1
    #: Why the table as a whole cannot be trusted, if it cannot.
    table_fault: Error | None = None
    #: The file that the table was imported from, and doubts about how it was read.
    origin: str = ""
    cautions: Sequence[Caution] = ()
    #: What the worked example put there, and the user may have overlooked.
    example_inputs: Mapping[str, object] = field(default_factory=dict)
    example_table: Mapping[str, Sequence[object]] = field(default_factory=dict)
    decimal_mark: str = "."
    #: The `amounts` of a plan that was chosen by its costs, once those have been removed. Empty if there was no plan.
    planned: Sequence[float] | None = None
    #: For a programme: the analyses that its rows name, as far as they are at hand.
    evidence: Mapping[str, "Evidence"] = field(default_factory=dict)


class Evidence(NamedTuple):
    """Another analysis, with what it was given and what it found."""

    given: Submission
    found: Findings
