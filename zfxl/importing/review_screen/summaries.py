"""A table in one sentence, so that a column that was misread or left out shows."""

from collections.abc import Sequence

from zfxl.analyses.core import display
from zfxl.importing import Column, Table


def of(table: Table, columns: Sequence[Column]) -> str:
    cells = {column.name: [row[at] for row in table.rows] for at, column in enumerate(columns)}

    def numbers(name: str) -> list[float]:
        return [cell for cell in cells[name] if isinstance(cell, float)]

    def span(name: str) -> str:
        least, most = (display.plain(pick(numbers(name))) for pick in (min, max))
        return f"from {least} to {most} {table.time_unit}".rstrip()

    rows = len(table.rows)
    if "values" in cells and "times" in cells:
        return (
            f"{display.counted(rows, 'reading')} of {display.counted(len(set(cells['unit'])), 'unit')}, at times "
            f"{span('times')}."
        )
    if "failures" in cells and "times" in cells:
        kind = {"Log": "A log", "Periods": "Counts per period"}.get(str(table.inputs.get("layout")), "Totals")
        return (
            f"{kind} in {display.counted(rows, 'row')}: {display.failures(sum(numbers('failures')))}, with times "
            f"{span('times')}."
        )
    if "values" in cells:
        subgroups = len(set(cells["subgroup"]) - {None})
        grouped = f" in {display.counted(subgroups, 'subgroup')}" if subgroups else ""
        return f"{display.counted(rows, 'value')}{grouped}, {span('values')}."
    if "status" in cells:
        counts = [count if isinstance(count, float) else 1.0 for count in cells.get("count", [None] * rows)]
        failed = sum(count for count, status in zip(counts, cells["status"], strict=True) if status == "F")
        outcome = f"{display.counted(failed, 'failure')} and {display.counted(sum(counts) - failed, 'suspension')}"
        time = "times" if "times" in cells else "cycles"
        levels = len(set(zip(*(cells[name] for name in ("stress", "stress2", "group") if name in cells), strict=True)))
        grouped = (
            f" at {display.counted(levels, 'stress level')}"
            if "stress" in cells
            else f" in {display.counted(levels, 'group')}"
        )
        units = display.counted(sum(counts), "unit") + (grouped if levels else "")
        return f"{units}: {outcome}, with {time} {span(time)}."
    if "failed_at" in cells:
        return f"{display.counted(rows, 'failure')}, {span('failed_at')}."
    tested = "trials" if "trials" in cells else "units"
    total = display.counted(sum(numbers(tested)), tested.removesuffix("s"))
    return f"{display.counted(rows, 'row')}: {total} in total, with {display.failures(sum(numbers('failures')))}."
