from dataclasses import replace

import pytest

from zfxl.importing import IMPORTERS, Options, read_table


@pytest.fixture
def read(tmp_path):
    """As the command line does. In text, " / " also ends a line.

    Only with `modes` do life data keep their last column, a fleet its blank counts, and readings their
    blank stress.
    """

    def reading(content, kind="series", max_rows=None, *, modes=False, **options):
        path, importer = tmp_path / "table", IMPORTERS[kind]
        path.write_bytes(content.replace(" / ", "\n").encode() if isinstance(content, str) else content)
        answers = Options(**{"asks_doubts": not importer.reads_leniently} | options)
        table = read_table(path, replace(importer, max_rows=max_rows) if max_rows else importer, answers)
        if kind == "weibull" and not modes:
            table.rows = [row[:-1] for row in table.rows]
        if kind in ("mtbf", "degradation") and not modes and not any(row[-1] for row in table.rows):
            table.rows = [row[:-1] for row in table.rows]
        return table

    return reading
