"""The layout kit on which every template is built."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from zfxl.tables.columns import Column
from zfxl.tables.values import Entry

Rows = Sequence[Sequence[Entry]]


@dataclass(frozen=True)
class Template:
    kind: str
    #: Makes the workbook, not yet calculated, from the table's rows.
    build: Callable[[Rows], bytes]
    columns: Sequence[Column] = ()
    example: Rows = ()
    max_rows: int = 10_000
    #: Inputs that state the user's own requirement, so that the example's values should not pass unnoticed.
    requirement: Sequence[str] = ()
    #: For a user's own table: from the names that the user set, the inputs in which the example must not stand.
    safer_defaults: Callable[[Collection[str]], Sequence[tuple[str, str]]] = lambda _: ()
    #: Saved as if no add-in were there, so that it shows no result that this PC did not produce.
    starts_uncalculated: bool = False
