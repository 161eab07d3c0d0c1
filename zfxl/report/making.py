"""From a workbook to its report."""

import datetime
import io
from collections.abc import Iterator
from typing import NamedTuple

import pypdf

import zfxl
from zfxl.analyses.core import display, running
from zfxl.analyses.core.findings import Findings
from zfxl.apps.shared.settings import Settings
from zfxl.common import files
from zfxl.report import attachment, content, inspecting, record, selftest
from zfxl.report.drawing import letters, pages
from zfxl.report.paper import Paper
from zfxl.report.parts import Content
from zfxl.report.record import Record
from zfxl.templates import entries
from zfxl.xlsx import Book

_MARKED = {
    "DRAFT": "There is no verdict yet, so every page is marked DRAFT.",
    "EXAMPLE": "The workbook still has entries of the worked example, so every page is marked EXAMPLE.",
}
_MOST_LETTERS_NAMED = 8


class Report(NamedTuple):
    pdf: bytes
    #: The verdict, the statement and the Check line.
    outcome: list[str]
    warnings: list[str]


def make(book: Book, settings: Settings, paper: Paper) -> Report:
    entered = entries.read(book)
    analysis, is_selftest = entered.analysis, entered.analysis.kind == "selftest"
    given = selftest.run(entered.given, entered.saved_verdict) if is_selftest else entered.given
    # The report is made without the costs, but an invalid one must stop it as it stops the workbook.
    has_costs = any(column.is_private for column in analysis.columns.values())
    if has_costs and running.case_of(analysis, given).rows.fault:
        _stop_if_invalid(book, entered, running.run(analysis, given))
    signers = entered.signer("author"), entered.signer("report_date")
    public = record.for_the_customer(analysis, given)
    made = Record(analysis, public, *signers, settings.company, str(datetime.date.today()), zfxl.__version__)
    found = made.findings()
    _stop_if_invalid(book, entered, found)
    printed = content.of(made, found)
    warnings = [] if is_selftest else entered.differences(found.verdict, found.fingerprint)
    warnings += filter(None, [_MARKED.get(record.mark(found)), _unprintable(printed)])
    return Report(_sealed(pages.draw(printed, paper, settings.logo), made, found), outcome(found), warnings)


def outcome(found: Findings) -> list[str]:
    said = [": ".join(found.banner)]
    if found.has_result:
        said.append(found.statement)
    if found.problem or found.cautions:
        said.append(found.check)
    return said


def _stop_if_invalid(book: Book, entered: entries.Entries, found: Findings) -> None:
    if found.state == "stop":
        differences = entered.differences(found.verdict, "")
        raise files.Problem(" ".join([f"no report was made from {book.name}.", found.problem, *differences]))


def _sealed(pdf: bytes, made: Record, found: Findings) -> bytes:
    writer, buffer = pypdf.PdfWriter(clone_from=io.BytesIO(pdf)), io.BytesIO()
    data = attachment.write(made, found, [inspecting.digest(page) for page in writer.pages])
    if len(data) > inspecting.MOST_BYTES:
        raise files.Problem("the table is too large for a report's attachment. Shorten the names in it.")
    attached = writer.add_attachment(inspecting.ATTACHMENT, data)
    attached.description = pypdf.generic.TextStringObject("The inputs, the data and the results of this report")
    writer.write(buffer)
    return buffer.getvalue()


def _unprintable(printed: Content) -> str:
    missing = list(dict.fromkeys(letter for text in _texts(printed) for letter in letters.missing(text)))
    if not missing:
        return ""
    named = [_with_its_code(letter) for letter in missing[:_MOST_LETTERS_NAMED]]
    if len(missing) > len(named):
        named.append(f"{len(missing) - len(named)} more")
    return (
        f"The report cannot print these characters, and shows their codes instead: {display.listed(named)}. It can "
        "print Latin, Greek and Cyrillic letters."
    )


def _with_its_code(letter: str) -> str:
    code = f"(U+{ord(letter):04X})"
    return f"{letter} {code}" if letter.isprintable() else code


def _texts(printed: Content) -> Iterator[str]:
    """A user's text that appears in a chart or a heading is among these too."""
    return (words.text for words in printed.words() if not words.text.isascii() or not words.text.isprintable())
