"""A table in one sentence, so that a column that was misread or left out shows."""

from collections.abc import Iterable

from zfxl.analyses.core import display
from zfxl.templates.kit.contents import Imported


class Cells:
    """An imported table, by column."""

    def __init__(self, table: Imported, names: Iterable[str]) -> None:
        self.table, self.rows = table, len(table.rows)
        self.of = {name: [row[at] for row in table.rows] for at, name in enumerate(names)}

    def numbers(self, name: str) -> list[float]:
        return [cell for cell in self.of[name] if isinstance(cell, float)]

    def span(self, name: str) -> str:
        least, most = (display.plain(pick(self.numbers(name))) for pick in (min, max))
        return f"from {least} to {most} {self.table.time_unit}".rstrip()


def of_rows(cells: Cells) -> str:
    return f"{display.counted(cells.rows, 'row')}."


def of_tests(cells: Cells, tested: str = "units", noun: str = "unit") -> str:
    total = display.counted(sum(cells.numbers(tested)), noun)
    failures = display.failures(sum(cells.numbers("failures")))
    return f"{display.counted(cells.rows, 'row')}: {total} in total, with {failures}."


def of_lives(cells: Cells, grouping: str = "", time: str = "times") -> str:
    counts = [count if isinstance(count, float) else 1.0 for count in cells.of.get("count", [None] * cells.rows)]
    failed = sum(count for count, status in zip(counts, cells.of["status"], strict=True) if status == "F")
    outcome = f"{display.counted(failed, 'failure')} and {display.counted(sum(counts) - failed, 'suspension')}"
    return f"{display.counted(sum(counts), 'unit')}{grouping}: {outcome}, with {time} {cells.span(time)}."
