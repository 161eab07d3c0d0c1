"""What a report consists of, before it is laid out.

Each text belongs to a named part, and is marked with that name in the PDF. A later version cannot draw these pages
again, so it compares their text with the recalculated text part by part.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from zfxl.analyses.core.charts import Chart
from zfxl.analyses.core.findings import Panels, State
from zfxl.analyses.core.structure import Structure

#: Wording that any version may change.
PROSE = "prose"


class Words(NamedTuple):
    text: str
    part: str = PROSE


class Heading(NamedTuple):
    text: str
    level: int = 1


class Line(NamedTuple):
    label: str
    words: Words


@dataclass(frozen=True)
class Grid:
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Words]]
    chosen: int | None = None
    note: str = ""
    #: Whether a narrow table may continue beside itself.
    folds: bool = False
    #: For a table whose last column is a verdict: the colour of each.
    states: Sequence[State] = ()
    #: Whether the last column takes all the room that the others leave.
    is_wide: bool = False


class Diagram(NamedTuple):
    system: Structure


Block = Heading | Words | Grid | Chart | Diagram | Panels


@dataclass(frozen=True)
class Content:
    title: str
    company: Words
    number: Words
    fingerprint: Words
    mark: Words
    footer: Words
    state: State
    headline: Words
    caption: Words
    statement: Words
    identification: Sequence[Line]
    #: What was tested, and how.
    test: Sequence[Line]
    description: Sequence[Line]
    summary: Sequence[Line]
    table: Grid | None
    chart: Chart | None
    cautions: Sequence[Words]
    #: Why it is a draft.
    unfinished: str
    #: The labels of the two lines to sign on. An appendix has none.
    signers: Sequence[str]
    author: Words
    date: Words
    #: All that follows the page that is signed.
    blocks: Sequence[Block]
    closing: Sequence[Block] = ()
    #: A programme's evidence.
    appendices: Sequence["Content"] = ()
    #: Starts the name of each part of an appendix.
    section: str = ""

    def words(self) -> Iterator[Words]:
        """Those of one part come in the order in which they are printed."""
        yield from (Words(text, self.section + part) for text, part in self._own_words())
        for appendix in self.appendices:
            yield from appendix.words()

    def _own_words(self) -> Iterator[Words]:
        yield from (self.company, self.number, self.fingerprint, self.mark, self.footer, self.author, self.date)
        yield from (self.headline, self.caption, self.statement, *self.cautions)
        yield from (line.words for line in (*self.identification, *self.test, *self.description, *self.summary))
        for block in (self.table, *self.blocks):
            if isinstance(block, Words):
                yield block
            elif isinstance(block, Grid):
                yield from (words for row in block.rows for words in row)
