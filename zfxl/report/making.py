"""From a submission to its report."""

import datetime
import io
from collections.abc import Iterator
from typing import NamedTuple

import pypdf

import zfxl
from zfxl.analyses.core import display, running
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Submission
from zfxl.common.problem import Problem
from zfxl.report import attachment, content, inspecting, record
from zfxl.report.drawing import letters, pages
from zfxl.report.paper import Paper
from zfxl.report.parts import Content
from zfxl.report.record import Record

_MARKED = {
    "DRAFT": "There is no verdict yet, so every page is marked DRAFT.",
    "EXAMPLE": "The workbook still has entries of the worked example, so every page is marked EXAMPLE.",
}
_MOST_LETTERS_NAMED = 8


class Sender(NamedTuple):
    author: str = ""
    #: As the author typed it.
    date: str = ""
    company: str = ""
    #: As a PNG.
    logo: bytes | None = None


class Report(NamedTuple):
    pdf: bytes
    findings: Findings
    warnings: list[str]

    @property
    def outcome(self) -> list[str]:
        """The verdict, the statement and the Check line."""
        found = self.findings
        said = [": ".join(found.banner)]
        if found.has_result:
            said.append(found.statement)
        if found.obstacle or found.cautions:
            said.append(found.check)
        return said


class InvalidInput(Problem):
    def __init__(self, found: Findings) -> None:
        super().__init__(found.problem, id="invalid_input")
        self.findings = found


def make(analysis: Analysis, given: Submission, sender: Sender, paper: Paper) -> Report:
    # The report is made without the costs, but an invalid one must stop it as it stops the workbook.
    has_costs = any(column.is_private for column in analysis.columns.values())
    if has_costs and running.case_of(analysis, given).rows.fault:
        raise InvalidInput(running.run(analysis, given))
    public, today = record.for_the_customer(analysis, given), str(datetime.date.today())
    made = Record(analysis, public, sender.author, sender.date, sender.company, today, zfxl.__version__)
    found = made.findings()
    if found.state == "stop":
        raise InvalidInput(found)
    printed = content.of(made, found)
    warnings = [text for text in (_MARKED.get(record.mark(found)), _unprintable(printed)) if text]
    return Report(_sealed(pages.draw(printed, paper, sender.logo), made, found), found, warnings)


def _sealed(pdf: bytes, made: Record, found: Findings) -> bytes:
    writer, buffer = pypdf.PdfWriter(clone_from=io.BytesIO(pdf)), io.BytesIO()
    data = attachment.write(made, found, [inspecting.digest(page) for page in writer.pages])
    if len(data) > inspecting.MOST_BYTES:
        raise Problem(
            "the table is too large for a report's attachment. Shorten the names in it.", id="attachment_too_large"
        )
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
