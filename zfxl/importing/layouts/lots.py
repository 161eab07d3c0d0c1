"""The lots of an accelerated test, with one row for each lot or for each of its read-outs."""

from collections.abc import Sequence
from dataclasses import replace

from zfxl.importing.layouts import components, readout_counts
from zfxl.importing.layouts.extract import Extract, Layout, Record
from zfxl.importing.layouts.readout_counts import Cell, Count
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import FAILURE_TIME, FAILURES, TEST_TIME, Column
from zfxl.importing.recognising.usage import UNIT_WORDS
from zfxl.methods import checks, read_points

CONDITIONS = ("test_temp", "test_humidity", "test_stress")
_TOTAL_TIME = Column("total_time", "Total device-hours", ("total hours [test symbol]",), checks.POSITIVE)
_AT_A_READOUT = f"inspection [time test {UNIT_WORDS}]"


def layouts(columns: Sequence[Column]) -> list[Layout]:
    timed = [replace(c, spellings=(*c.spellings, _AT_A_READOUT)) if c.name == TEST_TIME.name else c for c in columns]
    untimed = [column for column in columns if column.name not in (TEST_TIME.name, FAILURE_TIME.name)]
    by_totals = components.layouts([*untimed, _TOTAL_TIME])
    return [
        *(replace(layout, read=_records) for layout in components.layouts(timed)),
        *(replace(layout, read=_from_totals, is_last_resort=True) for layout in by_totals),
    ]


def _from_totals(extract: Extract) -> list[Record]:
    """With a constant failure rate, it does not matter how the units shared the hours."""
    extract.notes.append("The device-hours of each lot were divided by its number of units.")
    records = components.records(extract)
    for line, record in zip(extract.rows, records, strict=True):
        record[TEST_TIME.name] = (extract.number(_TOTAL_TIME, line) or 0) / _number(record, "units")
    return records


def _records(extract: Extract) -> list[Record]:
    records = components.records(extract)
    tests = read_points.same_units([_as_a_row(record) for record in records])
    repeated = next((test for test in tests if len(test) > 1), None)
    if repeated and extract.options.rows == "readouts":
        return _combined(extract, records, tests)
    # A script keeps its number, and the analysis gives it a caution.
    if repeated and not extract.options.rows:
        lines = list(extract.rows)
        choices = [
            Choice("They are read-outs of the same units: count each unit once", Answer("rows", "readouts")),
            Choice("They are different units: add the device-hours of every row", Answer("rows", "separate")),
        ]
        first, second = (lines[at] for at in repeated[:2])
        text = f"{extract.path}: are rows {first} and {second} the same units, read at two times?"
        extract.ask(Question(text, choices, "the rows were added up", is_routine=True, id="rows_may_be_readouts"))
    return records


def _as_a_row(record: Record) -> read_points.Row:
    conditions = tuple(record[name] for name in CONDITIONS)
    counts = (_number(record, name) for name in ("units", TEST_TIME.name, FAILURES.name))
    return read_points.Row(str(record["lot"] or ""), conditions, *counts)


def _combined(extract: Extract, records: list[Record], tests: list[list[int]]) -> list[Record]:
    lines, rows, positions = list(extract.rows), list(map(_as_a_row, records)), extract.match.positions
    at = positions.get(FAILURES.name, positions[TEST_TIME.name])
    counts = [
        [Count(Cell(lines[row], at, rows[row].time), rows[row].failures, rows[row].units) for row in test]
        for test in tests
    ]
    meanings = [extract.options.counts] if extract.options.counts else ["new", "cumulative"]
    extract.notes.append("Rows that are read-outs of the same units were combined.")
    combined = []
    for test, steps in zip(tests, readout_counts.interpret(extract, counts, meanings), strict=True):
        first = records[test[0]]
        combined += [first | lot for lot in readout_counts.as_lots(steps)] if len(test) > 1 else [first]
    return combined


def _number(record: Record, name: str) -> float:
    return float(record[name] or 0)
