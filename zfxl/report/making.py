"""From a submission to its report."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple

import zfxl
from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Submission
from zfxl.common.problem import Problem
from zfxl.report import content, record, sealing
from zfxl.report.drawing import letters, pages
from zfxl.report.paper import Paper
from zfxl.report.parts import Content
from zfxl.report.record import Record

_MARKED = {
    "DRAFT": "There is no verdict yet, so every page of the report is marked DRAFT.",
    "EXAMPLE": "The workbook still has entries of the worked example, so every page of the report is marked EXAMPLE.",
}
_NOT_FOR_APPROVAL = "The plan is too small to demonstrate its requirement, so every page of the report is marked DRAFT."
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
        banner, statement = record.outcome(found)
        said = [": ".join(banner), statement]
        if found.plan:
            said += map(str, found.cautions)
        elif found.obstacle or found.cautions:
            said.append(found.check)
        return list(filter(None, said))


class InvalidInput(Problem):
    def __init__(self, found: Findings) -> None:
        super().__init__(found.problem, id="invalid_input")
        self.findings = found


def record_of(analysis: Analysis, given: Submission, sender: Sender, paper: Paper) -> Record:
    public, today = record.for_the_customer(analysis, given), str(datetime.date.today())
    return Record(
        analysis, public, sender.author, sender.date, sender.company, today, zfxl.__version__, paper, sender.logo
    )


def make(analysis: Analysis, given: Submission, sender: Sender, paper: Paper) -> Report:
    made = record_of(analysis, given, sender, paper)
    found = made.findings()
    if found.state == "stop":
        raise InvalidInput(found)
    printed = content.of(made, found)
    return Report(_as_pdf(printed, made, found), found, warnings(printed, found))


def warnings(printed: Content, found: Findings) -> list[str]:
    mark = record.mark(found)
    marked = _NOT_FOR_APPROVAL if found.plan and mark == "DRAFT" else _MARKED.get(mark)
    return [text for text in (marked, _unprintable(printed)) if text]


def drawn(made: Record, found: Findings) -> bytes:
    """The report of a record that has been read from an attachment."""
    return _as_pdf(content.of(made, found), made, found)


def _as_pdf(printed: Content, made: Record, found: Findings) -> bytes:
    return sealing.seal(pages.draw(printed, made.paper, made.logo), made, found)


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
