import pytest

from zfxl.importing import Options, read_table
from zfxl.templates import TEMPLATES


@pytest.fixture
def read(tmp_path):
    """As the command line does. In text, " / " also ends a line. Life data keep their `modes` only on request."""

    def reading(content, kind="series", max_rows=None, *, modes=False, **options):
        path, template = tmp_path / "table", TEMPLATES[kind]
        path.write_bytes(content.replace(" / ", "\n").encode() if isinstance(content, str) else content)
        answers = Options(**{"asks_doubts": not template.reads_leniently} | options)
        table = read_table(path, template.columns, max_rows or template.max_rows, answers)
        if kind == "weibull" and not modes:
            table.rows = [row[:-1] for row in table.rows]
        return table

    return reading
