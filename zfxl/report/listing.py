"""The inputs and the table, as a report prints them."""

import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from zfxl.analyses.core import display, fields
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.fields import PERCENTAGES, Entry, Field
from zfxl.methods import groups
from zfxl.report.parts import Grid, Words

#: A longer table is summarised, and only its start is printed.
MOST_ROWS, FIRST_ROWS = 300, 60
_LONGEST_NAME = 120
_MOST_VALUES, _VALUES_IN_A_ROW = 20_000, 60


def blocks(case: Case[Any, Any]) -> Iterator[Grid]:
    yield Grid("Requirement and settings", (), list(_inputs(case)))
    declared = case.analysis.columns
    used = [name for name in declared if any(cell is not None for cell in case.given.table.get(name, ()))]
    if not (count := len(case.rows.numbers)):
        return
    if case.analysis.printed.values_by and MOST_ROWS < count <= _MOST_VALUES:
        yield _values_by_name(case, case.analysis.printed.values_by)
        return
    headings = [_heading(case, declared[name]) for name in used]
    if count > MOST_ROWS:
        lines = zip(used, headings, strict=True)
        rows = [[Words(heading), *_summary(name, declared[name], case.rows.columns[name])] for name, heading in lines]
        yield Grid("Summary of the data", ("Column", "Entries", "Minimum", "Median", "Maximum", "Values"), rows)
    numbers = case.rows.numbers if count <= MOST_ROWS else case.rows.numbers[:FIRST_ROWS]
    rows = [
        [Words(text, f"row.{number}") for text in (str(number), *(_cell(case, name, at, number) for name in used))]
        for at, number in enumerate(numbers)
    ]
    # Only the inputs of a workbook have places.
    note = f"The rows are numbered as in the {'workbook' if case.given.places else 'original table'}."
    if count > MOST_ROWS:
        note += (
            f" These are the first {len(rows)} of {count}. The results use every row, and all are in the attachment."
        )
    yield Grid("Test data", ("Data row", *headings), rows, note=note, folds=True)


def _values_by_name(case: Case[Any, Any], column: str) -> Grid:
    declared, read = case.analysis.columns, case.rows.columns
    named = groups.by_name(column, read[column], len(case.rows.numbers))
    values: list[list[str]] = [[] for _ in named.names]
    for at, (group, number) in enumerate(zip(named.of_row.tolist(), case.rows.numbers, strict=True)):
        values[group].append(_cell(case, "values", at, number) or display.ABSENT)
    rows = [
        [
            Words(text, f"row.of_{number}")
            for text in (_shown(declared[column], name), "; ".join(own[start : start + _VALUES_IN_A_ROW]))
        ]
        for number, (name, own) in enumerate(zip(named.names, values, strict=True), 1)
        for start in range(0, len(own), _VALUES_IN_A_ROW)
    ]
    headings = (declared[column].label, "Measured values, in the order of the table")
    return Grid("Test data", headings, rows, note="The attachment has the whole table.", is_wide=True)


def _inputs(case: Case[Any, Any]) -> Iterator[list[Words]]:
    for name, declared in fields.of(case.analysis.inputs).items():
        if (value := getattr(case.inputs, name)) is not None and not declared.is_list and not declared.is_private:
            label = case.labelled(declared.name) if declared.has_unit else declared.name
            shown = f"{declared.in_full[value]} ({value})" if declared.in_full else _shown(declared, value)
            yield [Words(label), Words(shown, f"entered.{name}")]


def _heading(case: Case[Any, Any], declared: Field) -> str:
    return declared.label_in(case.analysis.unit_of_the_table(case))


def _cell(case: Case[Any, Any], name: str, at: int, number: int) -> str:
    """A blank stays blank, although the analysis takes a default for it."""
    is_blank = case.given.table[name][number - case.given.first_row] is None
    return "" if is_blank else _shown(case.analysis.columns[name], case.rows.columns[name][at])


def _shown(declared: Field, value: Entry) -> str:
    if not isinstance(value, float):
        return (value or "") if declared.is_long else display.shortened(value or "", _LONGEST_NAME)
    if declared.holds == "status":
        return "F" if value else "S"
    return display.percent(value) if declared.holds in PERCENTAGES else display.plain(value)


def _summary(name: str, declared: Field, column: Sequence[Entry]) -> list[Words]:
    filled = [cell for cell in column if cell is not None]
    numbers = [cell for cell in filled if isinstance(cell, float)] if declared.holds != "status" else []
    counts = Counter(filled)
    if numbers:
        spread = [_shown(declared, pick(numbers)) for pick in (min, statistics.median_low, max)]
    else:
        spread = [display.ABSENT] * 3
    values = f"{counts[1.0]} F, {counts[0.0]} S" if declared.holds == "status" else f"{len(counts)} different"
    return [Words(text, f"column.{name}") for text in (str(len(filled)), *spread, values)]
