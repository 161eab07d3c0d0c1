"""After the review screen: asks for the requirement, and writes the workbook."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Protocol

from zfxl import templates
from zfxl.analyses.core import display
from zfxl.analyses.core.fields import Field
from zfxl.apps.shared.person import Blank, Result
from zfxl.common import files
from zfxl.formulas import cells, number_text
from zfxl.importing import Table
from zfxl.importing.review_screen.screen import Screen
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal
from zfxl.templates.kit import Template
from zfxl.xlsx import summary

_FORM = "Type the requirement to be demonstrated. You can also leave any of these blank, and fill it in later."


class Person(Protocol):
    def fill(self, text: str, blanks: Sequence[Blank]) -> list[str]: ...

    def wait(self, work: str, job: Callable[[], Result]) -> Result: ...


class Made(NamedTuple):
    path: Path
    #: The verdict, the sentence and every caution.
    outcome: str


def create(person: Person, path: Path, screen: Screen) -> Made:
    """Writes a workbook beside the table. It takes nothing from the worked example."""
    assert screen.kind and screen.table
    kind, settings = screen.kind, _requirement(person, templates.TEMPLATES[screen.kind], screen.table, screen.summary)
    # The form has shown the file's own inputs, and the user may have cleared them.
    asked = templates.first_inputs(kind, screen.table.rows)
    table = replace(
        screen.table, inputs={name: value for name, value in screen.table.inputs.items() if name not in asked}
    )
    book, results = person.wait("Calculating", lambda: templates.create(kind, table, settings, blank=True))
    target = files.unused_name(files.where_it_can_be_written(path.with_suffix(".xlsx")), kind)
    files.write(target, book.to_bytes())
    return Made(target, "\n\n".join(summary.of(book, results)))


def _requirement(person: Person, template: Template, table: Table, data: str) -> list[tuple[str, str]]:
    asked = templates.first_inputs(template.kind, table.rows)
    if table.time_unit:
        asked.pop(template.analysis.unit_input, None)
    unit = [f"The table's unit is {table.time_unit}. Use the same unit below."] if table.time_unit else []
    # A box is wide only if it has no hint beside it.
    long_hints = [f"{entry.label}. {entry.hint}" for entry in asked.values() if entry.is_long]
    text = "\n".join([data, *unit, "", _FORM, *long_hints])
    typed = [
        _unambiguous(table.inputs[name]) if name in table.inputs else str(entry.default or "")
        for name, entry in asked.items()
    ]
    complaints = [""] * len(asked)
    while True:
        blanks = [
            Blank(entry.label_in(table.time_unit), _hint(entry), value, complaint)
            for entry, value, complaint in zip(asked.values(), typed, complaints, strict=True)
        ]
        typed = [value.strip() for value in person.fill(text, blanks)]
        complaints = list(map(_complaint, asked.values(), typed))
        if not any(complaints):
            return [(name, value) for name, value in zip(asked, typed, strict=True) if value]


def _unambiguous(number: float | str) -> str:
    """24.965 could be a number of thousands."""
    if isinstance(number, str):
        return number
    text = display.plain(number)
    return text + ("0" if len(set(number_text.readings(text).values())) > 1 else "")


def _hint(entry: Field) -> str:
    if entry.is_long:
        return ""
    if entry.meanings:
        return entry.hint or f"{' or '.join(entry.meanings)}."
    return ("Such as 90%. " if entry.holds is checks.PROBABILITY and "%" not in entry.hint else "") + entry.hint


def _complaint(entry: Field, typed: str) -> str:
    if typed and entry.meanings:
        try:
            checks.choice(entry.label, typed, entry.meanings)
        except Refusal as refusal:
            return str(refusal)
    if not typed or not isinstance(entry.holds, checks.Domain):
        return ""
    if len(set(number_text.readings(typed).values())) > 1:
        return f"{entry.label}: {typed} is ambiguous. Leave out any thousands separator, or add a 0 after the decimals."
    try:
        entry.holds.scalar(entry.label, cells.number(entry.label, typed))
    except Refusal as refusal:
        return f"{entry.label}: {refusal.reason}"
    return ""
