"""Reads the tables that people really have: CSV, TSV or .xlsx, as any program or locale saves them.

`sources` turns a file into grids of cells, `matching` finds the headings, and `values` reads the cells beneath them.
`other_rows` and `leftovers` look at what is not used.
Whatever is decided on the user's behalf goes into `Table.notes`; whatever could go two ways is refused.
"""

from zfxl.tables.columns import Column
from zfxl.tables.reading import Table, read_table
from zfxl.tables.sources import Options

__all__ = ["Column", "Options", "Table", "read_table"]
