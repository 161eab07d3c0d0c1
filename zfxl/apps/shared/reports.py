"""The report of a workbook, with this PC's settings."""

from zfxl.apps.shared import local_paper
from zfxl.apps.shared.settings import Settings
from zfxl.common.problem import Problem
from zfxl.report import making, selftest
from zfxl.report.making import Report, Sender
from zfxl.report.paper import Paper
from zfxl.templates import entries
from zfxl.xlsx import Book


def of_workbook(book: Book, settings: Settings, paper: Paper | None = None) -> Report:
    entered = entries.read(book)
    is_selftest = entered.analysis.kind == "selftest"
    given = selftest.run(entered.given, entered.saved_verdict) if is_selftest else entered.given
    sender = Sender(entered.signer("author"), entered.signer("report_date"), settings.company, settings.logo)
    try:
        report = making.make(entered.analysis, given, sender, paper or local_paper.size())
    except making.InvalidInput as invalid:
        differences = entered.differences(invalid.findings.verdict, "")
        raise Problem(
            " ".join([f"no report was made from {book.name}.", str(invalid), *differences]), id="no_report"
        ) from None
    if is_selftest:
        return report
    differences = entered.differences(report.findings.verdict, report.findings.fingerprint)
    return report._replace(warnings=[*differences, *report.warnings])
