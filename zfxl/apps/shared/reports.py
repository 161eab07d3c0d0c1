"""The report of a workbook, with this PC's settings."""

from pathlib import Path

from zfxl.analyses.core import running
from zfxl.apps.shared import evidence, local_paper
from zfxl.apps.shared.settings import Settings
from zfxl.common.problem import Problem
from zfxl.report import making, selftest
from zfxl.report.making import Report, Sender
from zfxl.report.paper import Paper
from zfxl.templates import entries
from zfxl.xlsx import Book


def of_workbook(book: Book, settings: Settings, paper: Paper | None = None, folder: Path | None = None) -> Report:
    """`folder` is the workbook's own, where a programme's evidence is."""
    entered = entries.read(book)
    kind, given, about_the_evidence = entered.analysis.kind, entered.given, list[str]()
    sender = Sender(entered.signer("author"), entered.signer("report_date"), settings.company, settings.logo)
    if kind == "selftest":
        given = selftest.run(given, entered.saved_verdict)
    if kind == "programme":
        try:
            given, about_the_evidence = evidence.gather(given, folder)
        except Problem as problem:
            raise Problem(f"no report was made from {book.name}. {problem}", id=problem.id) from None
    try:
        report = making.make(entered.analysis, given, sender, paper or local_paper.size())
    except making.InvalidInput as invalid:
        differences = [] if given.evidence else entered.differences(invalid.findings.verdict, "")
        raise Problem(
            " ".join([f"no report was made from {book.name}.", str(invalid), *differences]), id="no_report"
        ) from None
    if kind == "selftest":
        return report
    # The sheet of a programme cannot see its evidence.
    on_the_sheet = running.run(entered.analysis, entered.given) if given.evidence else report.findings
    differences = entered.differences(on_the_sheet.verdict, on_the_sheet.fingerprint)
    return report._replace(warnings=[*differences, *about_the_evidence, *report.warnings])
