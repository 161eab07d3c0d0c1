"""Answers the page's requests. `web/protocol.ts` describes both."""

import json
import logging
from functools import lru_cache
from typing import Any

from zfxl.apps.page import outcome, reports, selftest, workbooks
from zfxl.apps.page.outcome import File, Outcome, Settings
from zfxl.common import progress
from zfxl.common.problem import Problem

_OUT_OF_MEMORY = "The browser ran out of memory. Save only the sheets and rows that are needed, or install zfxl."


def start(tell_progress: Any) -> None:
    logging.disable()
    progress.listeners.append(tell_progress)


def answer(request: Any) -> tuple[str, bytes | None]:
    """The answer as JSON, and the PDF if one was asked for."""
    files = tuple(File(file.name, file.bytes.to_bytes()) for file in request.files)
    if not request.settings:
        _outcome.cache_clear()
    try:
        found = _outcome(request.job, files, request.browser, request.narrow)
        if not (request.settings and found.pdf):
            return json.dumps(found.answer), None
        given = request.settings
        pdf, warnings = found.pdf(Settings(" ".join(given.company.split()), given.logo.to_bytes() or None, given.paper))
        return json.dumps({"warnings": [text for text in warnings if text not in found.warnings]}), pdf
    except Problem as problem:
        return json.dumps(outcome.refusal(str(problem)).answer), None
    except MemoryError:
        return json.dumps(outcome.refusal(_OUT_OF_MEMORY).answer), None


@lru_cache(maxsize=1)
def _outcome(job: str, files: tuple[File, ...], browser: str, is_narrow: bool) -> Outcome:
    """Remembered for the request for its PDF."""
    if job == "selftest":
        return selftest.run(browser)
    return reports.verify(files[0]) if job == "verify" else workbooks.analyse(files, is_narrow)
