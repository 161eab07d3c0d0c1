"""Gathers a workbook's entries, and hands them to the analysis exactly as its own sheet would."""

from dataclasses import dataclass

from zfxl.analyses.core import display, fields
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.submission import Submission
from zfxl.formulas.findings import submitting
from zfxl.formulas.findings.submitting import InputRow
from zfxl.methods import superseded
from zfxl.templates.entries import cells, copies, example, inputs, recognising, saved_values, table
from zfxl.templates.entries.example import Example
from zfxl.templates.entries.table import Block
from zfxl.xlsx import Book, Value, calculate
from zfxl.xlsx.references import MAX_ROW, Area, Place

_NO_BLOCK = Block([], [])
_SIGNER = fields.optional("", "label")


@dataclass(frozen=True)
class Entries:
    analysis: Analysis
    format: int
    inputs: dict[str, InputRow]
    table: Block
    own_plan: Block
    example: Example
    signing: dict[str, InputRow]
    #: The lines of the Source sheet.
    source: list[tuple[str, str]]
    given: Submission
    #: As the workbook was last calculated. They are only ever compared.
    saved_verdict: str
    saved_fingerprint: str
    saved_version: str
    copied_sheets: list[str]
    has_formulas: bool
    #: The formulas that were not calculated again.
    taken_as_saved: dict[Place, Value]

    def signer(self, name: str) -> str:
        value = submitting.input_value(_SIGNER, self.signing[name]) if name in self.signing else None
        return display.plain(value) if isinstance(value, float) else value if isinstance(value, str) else ""

    def differences(self, verdict: str, fingerprint: str) -> list[str]:
        """Between what the workbook shows and what its entries give."""
        said = [saved_values.notice(self.taken_as_saved)] if self.taken_as_saved else []
        if self.saved_verdict and self.saved_verdict != verdict:
            why = f"It is in the older format {self.format}, or it" if self.format < 3 else "It"
            why += " was not recalculated after its last change"
            if superseded.were_used_by(self.saved_version):
                why += f", or the method of zfxl {self.saved_version} has since been corrected"
            said.append(
                f"The workbook shows the verdict {self.saved_verdict}, but its inputs and data give {verdict}. {why}. "
                "Do not use the verdict in the workbook."
            )
        elif self.saved_fingerprint and fingerprint and self.saved_fingerprint != fingerprint:
            said.append(
                "The workbook was not recalculated after its last change, so the results that it shows are out of date."
            )
        if self.copied_sheets:
            names = display.listed([f'"{name}"' for name in self.copied_sheets])
            said.append(
                f"The workbook has copied sheets: {names}. Copies are never calculated, and anything typed on them "
                "was left out. Use a separate workbook for each lot."
            )
        return said


def read(book: Book, *, can_calculate: bool = True) -> Entries:
    analysis, version = recognising.recognise(book)
    saved = [book.named_value(name) for name in ("verdict", "fingerprint", "version")]
    verdict, fingerprint, saved_version = (value if isinstance(value, str) else "" for value in saved)
    if verdict == "CHECK INPUT" and saved_values.found_no_add_in(book):
        # It was filled in without the add-in, so it has no verdict of its own.
        verdict = ""
    names = inputs.names(book, analysis)
    data, facts = table.locate(book, analysis, version)
    plan = table.own_plan(book, analysis)
    areas = [*filter(None, map(book.locate, names)), *((found.sheet, found.area) for found in (data, plan) if found)]
    has_formulas, taken_as_saved = any(cells.has_formula(*area) for area in areas), {}
    if has_formulas and can_calculate:
        # The user's own formulas stand for entries, and their saved values may be stale too.
        calculate(book)
    elif has_formulas:
        taken_as_saved = saved_values.relied_on(book, areas)
    rows, lists = (found.read(book) if found else _NO_BLOCK for found in (data, plan))
    started_from, source = example.read(book, analysis, version, rows), _source(book)
    typed = {name: inputs.read(book, name, version)._replace(example=started_from.inputs.get(name)) for name in names}
    typed |= _as_older_formats_assumed(analysis, typed, rows)
    facts |= {submitting.FROM_THE_SOURCE[label]: text for label, text in source if label in submitting.FROM_THE_SOURCE}
    told = typed | {name: InputRow(name, "", value) for name, value in facts.items()}
    return Entries(
        analysis,
        version,
        typed,
        rows,
        lists,
        started_from,
        {name: inputs.read(book, name, version) for name in inputs.SIGNING},
        source,
        submitting.from_cells(analysis, told, rows.as_range, lists.as_range, started_from.table.as_range),
        verdict,
        fingerprint,
        saved_version,
        copies.find(book),
        has_formulas,
        taken_as_saved,
    )


def _source(book: Book) -> list[tuple[str, str]]:
    if "Source" not in book.sheets:
        return []
    rows = cells.grid(book, book.sheets["Source"], Area(3, 1, MAX_ROW, 2))
    return [(str(label or ""), str(text)) for label, text in rows if text is not None]


def _as_older_formats_assumed(analysis: Analysis, typed: dict[str, InputRow], rows: Block) -> dict[str, InputRow]:
    """They never asked whether failed units were replaced. "unknown" gives their number, with a caution."""
    if analysis.kind != "redundancy" or "replaced" in typed:
        return {}
    has_failures = any(row[0] for row in rows.in_the_order_of(["failures"]))
    return {"replaced": InputRow("replaced", "not in this older workbook", "unknown")} if has_failures else {}
