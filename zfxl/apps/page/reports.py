"""The job of verifying a report."""

from zfxl.analyses.core.findings import Banner, State
from zfxl.apps.page import aes
from zfxl.apps.page.nodes import node
from zfxl.apps.page.outcome import File, Offer, Outcome
from zfxl.apps.shared.verification import ABOUT_THE_COPY
from zfxl.common import progress
from zfxl.common.problem import Problem
from zfxl.report import inspecting, verifying


def verify(file: File) -> Outcome:
    verified = verifying.verify(file.name, _inspect(file))
    first, *details = verified.said
    headline, _, statement = first.partition(": ")
    # Never green, which would pass for the report's own verdict.
    state: State = "fail" if not verified.agrees else "caution" if verified.is_in_doubt else "result"
    copy = verified.copy
    if copy:
        details.append(f"You can save a redrawn copy of the report. {ABOUT_THE_COPY}")
    return Outcome(
        state,
        Banner(headline, ""),
        statement,
        view=[node("h2", f"Verification of {file.name}"), *(node("p", paragraph) for paragraph in details)],
        offer=Offer("Save redrawn copy", file.as_pdf(" (redrawn)"), takes_settings=False) if copy else None,
        pdf=(lambda _: (copy, [])) if copy else None,
    )


def _inspect(file: File) -> inspecting.Inspected:
    """The page ends this worker if it takes too long."""
    progress.say("Reading the file")
    aes.lend_to_pypdf()
    try:
        inspected = inspecting.inspect(file.data)
    except Exception as trouble:
        why = trouble if isinstance(trouble, inspecting.Rejected) else inspecting.DAMAGED
        raise Problem(f"{file.name} {why}", id="not_a_report") from None
    progress.say("Calculating")
    return inspected
