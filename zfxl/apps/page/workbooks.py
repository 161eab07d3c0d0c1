"""The job of a filled-in workbook, or of a programme with its evidence."""

from collections.abc import Sequence
from dataclasses import replace

from zfxl.analyses.core import display
from zfxl.analyses.core.findings import Banner
from zfxl.analyses.programme.evidence import shown
from zfxl.apps.page import view
from zfxl.apps.page.dropped import Dropped, as_compared
from zfxl.apps.page.outcome import File, Offer, Outcome, Settings
from zfxl.apps.shared import reports
from zfxl.apps.shared.reports import Prepared
from zfxl.common import progress, wording
from zfxl.report import content, making

_MOST_NAMED, _MOST_ANNOUNCED = 10, 5


def analyse(files: Sequence[File], is_narrow: bool) -> Outcome:
    dropped = Dropped(files)
    entered = dropped.entries(dropped.main)
    if dropped.missing:
        found = _request_for(dropped.missing)
    else:
        prepared = reports.prepare(entered, dropped.find)
        progress.say("Calculating")
        found = _outcome(prepared, Offer("Save PDF report", dropped.main.as_pdf()), is_narrow)
    unused = [f"{file.name} was left out, because the programme does not name it." for file in dropped.unused]
    return replace(
        found,
        warnings=[*found.warnings, *unused],
        source=dropped.main.name,
        is_a_programme=entered.analysis.takes_evidence,
    )


def _request_for(missing: Sequence[str]) -> Outcome:
    statement = (
        f"This programme takes results from {display.counted(len(missing), 'further workbook')}: "
        f"{wording.first_few(list(map(shown, missing)), _MOST_NAMED)}. "
        f"Choose or drop {'them' if missing[1:] else 'it'} now."
    )
    return Outcome("to do", Banner("TO DO", "add the evidence"), statement, wanted=list(map(as_compared, missing)))


def _outcome(prepared: Prepared, offer: Offer, is_narrow: bool) -> Outcome:
    analysis = prepared.entered.analysis

    def pdf(settings: Settings) -> tuple[bytes, Sequence[str]]:
        sender = prepared.sender(settings.company, settings.logo)
        report = making.make(analysis, prepared.given, sender, settings.paper)
        return report.pdf, report.warnings

    made = making.record_of(analysis, prepared.given, prepared.sender("", None), "a4")
    found = made.findings()
    if found.state == "stop":
        return Outcome("stop", found.banner, found.problem, prepared.warnings(found))
    progress.say("Drawing the charts")
    printed = content.of(made, found)
    # Unlike the customer, the page's user is also given the advice.
    cautions = [wording.capitalised(each.wording) for each in found.cautions]
    return Outcome(
        printed.state,
        Banner(printed.headline.text, printed.caption.text),
        f"{printed.statement.text} {printed.unfinished}".strip() if found.plan or found.has_result else found.problem,
        [*prepared.warnings(found), *making.warnings(printed, found)],
        view.of(printed, cautions[_MOST_ANNOUNCED:], is_narrow),
        offer,
        pdf,
        cautions=cautions[:_MOST_ANNOUNCED],
    )
