"""Reads the tables that people really have, as any program or locale saves them.

`reading` takes a file through the stages, each of which has a folder and imports only from earlier ones: `opening`,
`recognising`, `finding`, `layouts` and `reviewing`. `importers` says which layouts each analysis takes. Whatever is
decided on the user's behalf goes into `Table.notes`, and whatever could go two ways is a `Question`.
"""

from zfxl.importing.importers.registry import IMPORTERS
from zfxl.importing.questions import Options, Question
from zfxl.importing.reading import Table, read_table

__all__ = ["IMPORTERS", "Options", "Question", "Table", "read_table"]
