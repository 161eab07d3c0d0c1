"""Specification limits that a table of measurements states: in columns, in rows of their own, or in the heading."""

import re
from collections.abc import Iterator
from dataclasses import replace

from zfxl.common.problem import Problem
from zfxl.importing.grid import Row
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.questions import Question
from zfxl.importing.recognising.columns import VALUES, Column
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading
from zfxl.methods import checks
from zfxl.methods.refusal import shown

_LIMIT = Column("", "", (), checks.FINITE, required=False, may_be_blank=True, may_be_unknown=True)
LOWER = replace(_LIMIT, name="lower_limit", heading="Lower specification limit (LSL)", spellings=("lsl [bound]",))
UPPER = replace(_LIMIT, name="upper_limit", heading="Upper specification limit (USL)", spellings=("usl [bound]",))
IN_A_HEADING = re.compile(r"\b([lu]sl) ?[=:] ?([-+]?[0-9]+(?:\.[0-9]+)?)(?![0-9.]|,[0-9])", re.IGNORECASE)


def read(extract: Extract) -> None:
    _check_one_specification(extract)
    for column, word in ((LOWER, "lsl"), (UPPER, "usl")):
        stated = dict.fromkeys(_in_its_column(extract, column) if extract.has(column.name) else ())
        if len(stated) > 1:
            first, second = map(shown, list(stated)[:2])
            line = next(line for line in extract.rows if extract.number(column, line) == list(stated)[1])
            reason = (
                f"the limit is {second}, but it is {first} in an earlier row. The rows may be different "
                "characteristics or products. Import the rows of only one, or choose the analysis Many characteristics."
            )
            raise extract.problem(line, extract.match.positions[column.name], reason, id="limits_differ")
        if (limit := next(iter(stated), _elsewhere(extract, column, word))) is not None:
            extract.inputs[column.name] = limit


def _in_its_column(extract: Extract, column: Column) -> Iterator[float]:
    return (limit for line in extract.rows if (limit := extract.number(column, line)) is not None)


def _check_one_specification(extract: Extract) -> None:
    found = extract.match
    first = found.positions[VALUES.name]
    for row in extract.summary_rows:
        label = _label(row)
        if not (label.has("lsl", "usl", "specification") and contents.is_numeric(contents.text_of(row[first]))):
            continue
        keys = {at: contents.key_of(text) for at in (first, *found.stacked) if (text := contents.text_of(row[at]))}
        if other := next((at for at, key in keys.items() if key != keys[first]), None):
            text = (
                f"{extract.path}: {found.title(first)} and {found.title(other)} differ in the row {shown(label.text)}, "
                "so they are different characteristics. Choose the analysis Many characteristics, or analyse one of "
                "them at a time."
            )
            if VALUES.name in found.given:
                raise Problem(text, id="several_characteristics")
            raise Question(
                text,
                [extract.use_as(VALUES.name, at, f"Analyse {found.title(at)}") for at in keys],
                id="several_characteristics",
            )


def _label(row: Row) -> Heading:
    return Heading(next(filter(None, map(contents.text_of, row))))


def _elsewhere(extract: Extract, column: Column, word: str) -> float | None:
    at = extract.match.positions[VALUES.name]
    for row in extract.summary_rows:
        if _label(row).has(word) and contents.number_in(contents.text_of(row[at])) is not None:
            return float(extract.entry(column, next(iter(extract.rows)), row[at], at) or 0)
    stated = IN_A_HEADING.findall(extract.heading(VALUES.name).text)
    return next((float(limit) for name, limit in stated if name.lower() == word), None)
