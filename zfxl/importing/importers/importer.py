"""The declaration of how an analysis gets its table from a user's file."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property

from zfxl.analyses.core.analysis import Analysis
from zfxl.importing.importers import summaries
from zfxl.importing.importers.summaries import Cells
from zfxl.importing.layouts import components
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.recognising.columns import Column, column_of
from zfxl.importing.recognising.matching import Match
from zfxl.importing.recognising.usage import Usage

Columns = Mapping[str, Column]


def _as_in_the_template(columns: Columns) -> list[Layout]:
    return [Layout(list(columns.values()), read=_row_by_row)]


def _row_by_row(extract: Extract) -> list[Record]:
    readers = {column.name: components.reader(extract, column) for column in extract.columns}
    return [{name: read(line) for name, read in readers.items()} for line in extract.rows]


@dataclass(frozen=True)
class Importer:
    analysis: Analysis
    #: The ways in which people lay out these data, the plainest first.
    layouts_of: Callable[[Columns], list[Layout]] = _as_in_the_template
    _: KW_ONLY
    #: For the columns that people do not keep in the usual way for their name.
    usages: Mapping[str, Usage] = field(default_factory=dict)
    #: Columns that together speak for this analysis, as "times status". Without any, only the user can choose it.
    known_by: Sequence[str] = ()
    #: What else must hold, where other analyses take the same columns.
    fits: Callable[[Match], bool] = lambda _: True
    summary: Callable[[Cells], str] = summaries.of_rows
    max_rows: int = 10_000
    #: Command lines that were written for it must keep working, so a mere doubt about a table only gives a caution.
    reads_leniently: bool = False

    @cached_property
    def columns(self) -> Sequence[Column]:
        return [column_of(self.analysis, name, self.usages.get(name)) for name in self.analysis.columns]

    def layouts(self) -> list[Layout]:
        return self.layouts_of({column.name: column for column in self.columns})
