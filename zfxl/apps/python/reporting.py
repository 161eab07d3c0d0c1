"""Writes the report of a Python call."""

import datetime
from pathlib import Path

from zfxl.analyses.core.submission import Submission
from zfxl.analyses.registry import ANALYSES
from zfxl.apps.python import values
from zfxl.apps.shared import evidence, local_paper, settings
from zfxl.common import files
from zfxl.common.problem import Problem
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal
from zfxl.report import making
from zfxl.report.paper import SIZES


def write(
    kind: str,
    given: Submission,
    path: Path,
    author: object,
    date: object,
    logo: Path | None,
    paper: str | None,
    force: bool,
) -> list[str]:
    """Returns the warnings."""
    size = local_paper.size() if paper is None else checks.choice("paper", paper, SIZES)
    if path.exists() and not force:
        raise FileExistsError(f"{path} already exists. Choose another name, or pass force=True to replace it.")
    try:
        files.check_suffix(path, ".pdf")
        files.check_output(path, force)
        own = settings.load(logo)
        sender = making.Sender(_as_text(author), _as_text(date), own.company, own.logo)
        about_the_evidence: list[str] = []
        if ANALYSES[kind].takes_evidence:
            given, about_the_evidence = evidence.gather(given, evidence.in_folder(path.parent))
        report = making.make(ANALYSES[kind], given, sender, size)
        files.write(path, report.pdf, force)
    except Problem as problem:
        raise Refusal("report", str(problem), id=problem.id) from None
    return [*about_the_evidence, *report.warnings]


def _as_text(value: object) -> str:
    if values.cell(value) is None:
        return ""
    return " ".join(str(value.date() if isinstance(value, datetime.datetime) else value).split())
