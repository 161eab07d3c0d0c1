"""The job of running the reference cases in the user's own browser."""

from collections.abc import Sequence

from zfxl.analyses.core.submission import Submission
from zfxl.analyses.selftest import ANALYSIS
from zfxl.apps.page import view
from zfxl.apps.page.outcome import Offer, Outcome, Settings
from zfxl.report import content, making, selftest
from zfxl.report.making import Sender


def run(browser: str) -> Outcome:
    given = selftest.run(Submission({"product": "zfxl.html", "notes": f"Run in the browser {browser}"}), None)

    def pdf(settings: Settings) -> tuple[bytes, Sequence[str]]:
        report = making.make(ANALYSIS, given, Sender(company=settings.company, logo=settings.logo), settings.paper)
        return report.pdf, report.warnings

    made = making.record_of(ANALYSIS, given, Sender(), "a4")
    found = made.findings()
    return Outcome(
        found.state,
        found.banner,
        found.statement,
        view=view.of(content.of(made, found), [], is_narrow=False),
        offer=Offer("Save validation record", "zfxl self-test.pdf"),
        pdf=pdf,
    )
