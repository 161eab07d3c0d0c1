"""A programme's evidence in Python: the findings of other analyses, or workbooks in a folder."""

import os
import warnings
from dataclasses import replace
from pathlib import Path

from zfxl.analyses.core.submission import Submission
from zfxl.analyses.registry import ANALYSES
from zfxl.apps.python.results import Findings, ReportWarning
from zfxl.apps.shared import evidence
from zfxl.common.problem import Problem
from zfxl.methods.refusal import Refusal
from zfxl.report import record


def with_evidence(given: Submission, folder: str | os.PathLike[str] | None) -> Submission:
    names, at_hand = [], {}
    for cell in given.table.get("evidence", ()):
        name = cell
        if isinstance(cell, Findings):
            name = f"{cell.kind} {cell.fingerprint}"
            at_hand[name] = record.as_evidence(ANALYSES[cell.kind], cell._given)
        names.append(name)
    if at_hand:
        given = replace(given, table={**given.table, "evidence": names}, evidence=at_hand)
    if folder is None:
        return given
    try:
        given, about_the_files = evidence.gather(given, evidence.in_folder(Path(folder)))
    except Problem as problem:
        raise Refusal("evidence", str(problem), id=problem.id) from None
    for warning in about_the_files:
        warnings.warn(warning, ReportWarning, stacklevel=3)
    return given
