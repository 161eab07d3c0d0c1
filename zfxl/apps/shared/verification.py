"""Verifies a report that is in a file."""

from pathlib import Path
from typing import TYPE_CHECKING

from zfxl.apps.shared import isolated_inspection

if TYPE_CHECKING:
    from zfxl.report.verifying import Verified


ABOUT_THE_COPY = "It is drawn from the attached data, and has no signatures or other additions."


def verify(path: Path) -> "Verified":
    inspected = isolated_inspection.inspect(path)
    # Imported late, so that a file that is not a report is rejected at once.
    from zfxl.report import verifying

    return verifying.verify(str(path), inspected)
