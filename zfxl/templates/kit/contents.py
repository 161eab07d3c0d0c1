"""What one workbook starts with."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from zfxl.analyses.core.fields import Entry

Rows = Sequence[Sequence[Entry]]


@dataclass
class Imported:
    """A user's table, and the record of where it came from."""

    #: One entry for each column, in the template's order.
    rows: list[list[Entry]] = field(default_factory=list)
    #: Or the unit of measured values.
    time_unit: str = ""
    #: What was taken, assumed and left out.
    notes: list[str] = field(default_factory=list)
    #: What may be misread. Each is a clause about the file.
    cautions: list[str] = field(default_factory=list)
    file_name: str = ""
    sha256: str = ""
    #: Which sheet and rows were chosen, if not all.
    selection: str = ""
    #: What the heading of the results says was tested.
    test_name: str = ""
    #: Inputs of the template that the file states, such as specification limits.
    inputs: dict[str, float | str] = field(default_factory=dict)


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
