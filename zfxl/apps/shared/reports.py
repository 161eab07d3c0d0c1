"""The report of a workbook."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from zfxl.analyses.core import running
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Submission
from zfxl.apps.shared import evidence, local_paper
from zfxl.common.problem import Problem
from zfxl.report import making, selftest
from zfxl.report.making import Report, Sender
from zfxl.report.paper import Paper
from zfxl.templates import entries
from zfxl.xlsx import Book

if TYPE_CHECKING:
    from zfxl.apps.shared.settings import Settings


@dataclass(frozen=True)
class Prepared:
    """A workbook's entries, with all else that its report needs."""

    entered: entries.Entries
    given: Submission
    about_the_evidence: list[str]

    def sender(self, company: str, logo: bytes | None) -> Sender:
        return Sender(self.entered.signer("author"), self.entered.signer("report_date"), company, logo)

    def warnings(self, found: Findings) -> list[str]:
        entered = self.entered
        if found.state == "stop":
            return [] if self.given.evidence else entered.differences(found.verdict, "")
        if entered.analysis.kind == "selftest":
            return []
        # The sheet of a programme cannot see its evidence.
        on_the_sheet = running.run(entered.analysis, entered.given) if self.given.evidence else found
        return [*entered.differences(on_the_sheet.verdict, on_the_sheet.fingerprint), *self.about_the_evidence]


def prepare(entered: entries.Entries, source: evidence.Source) -> Prepared:
    if entered.analysis.kind == "selftest":
        return Prepared(entered, selftest.run(entered.given, entered.saved_verdict), [])
    if entered.analysis.takes_evidence:
        return Prepared(entered, *evidence.gather(entered.given, source))
    return Prepared(entered, entered.given, [])


def of_workbook(book: Book, settings: "Settings", paper: Paper | None = None, folder: Path | None = None) -> Report:
    """With this PC's settings. `folder` is the workbook's own, where a programme's evidence is."""
    entered, no_report = entries.read(book), f"no report was made from {book.name}."
    try:
        prepared = prepare(entered, evidence.in_folder(folder))
    except Problem as problem:
        raise Problem(f"{no_report} {problem}", id=problem.id) from None
    try:
        report = making.make(entered.analysis, prepared.given, prepared.sender(*settings), paper or local_paper.size())
    except making.InvalidInput as invalid:
        raise Problem(
            " ".join([no_report, str(invalid), *prepared.warnings(invalid.findings)]), id="no_report"
        ) from None
    return report._replace(warnings=[*prepared.warnings(report.findings), *report.warnings])
