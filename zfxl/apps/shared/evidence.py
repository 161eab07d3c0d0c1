"""Reads the workbooks that a programme's rows name."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from zfxl.analyses import programme
from zfxl.analyses.core import running
from zfxl.analyses.core.submission import Evidence, Submission
from zfxl.analyses.programme import evidence, rows
from zfxl.analyses.programme.rows import Row
from zfxl.common import files, progress
from zfxl.common.problem import Problem
from zfxl.report import record
from zfxl.templates import entries
from zfxl.xlsx import Book


class Found(NamedTuple):
    name: str
    read: Callable[[], entries.Entries]
    warnings: list[str]


#: Finds the workbook that a row names, or raises `Problem`.
Source = Callable[[Row, str], Found]


def named(given: Submission) -> dict[str, Row]:
    """Each workbook's first row. There are none while the programme itself has a problem."""
    # This also rejects a name that leads elsewhere, before any file is touched.
    if running.run(programme.ANALYSIS, given).obstacle:
        return {}
    first_rows: dict[str, Row] = {}
    for row in rows.of(running.case_of(programme.ANALYSIS, given)):
        if row.evidence:
            first_rows.setdefault(row.evidence, row)
    return first_rows


def gather(given: Submission, source: Source) -> tuple[Submission, list[str]]:
    """The programme with its evidence, and warnings."""
    if not (first_rows := named(given)):
        return given, []
    gathered, warnings = dict[str, Evidence](), list[str]()
    for name, row in progress.each("Reading the evidence", first_rows.items()):
        gathered[name] = given.evidence.get(name) or _read(source(row, name), row, warnings)
    return replace(given, evidence=gathered), warnings


def in_folder(folder: Path | None) -> Source:
    """`folder` is None if the programme has none on this PC."""

    def find(row: Row, name: str) -> Found:
        path = _locate(row, name, folder)
        return Found(path.name, lambda: entries.read(Book(files.read(path), path.name)), files.unsaved_changes(path))

    return find


def _locate(row: Row, name: str, folder: Path | None) -> Path:
    if folder is None:
        raise Problem(
            f"{row.place}: {evidence.shown(name)} cannot be found, because the programme is not saved in a folder on "
            "this PC. Save it beside its evidence workbooks.",
            id="evidence_missing",
        )
    try:
        path = (folder / name.replace("\\", "/")).resolve()
        is_inside = path.is_relative_to(folder.resolve())
        is_there = is_inside and path.is_file()
    except (OSError, ValueError, RuntimeError):
        is_inside, is_there = True, False
    if not is_inside:
        raise Problem(str(evidence.leaves_the_folder(row, name).message), id="evidence_outside_folder")
    if not is_there:
        raise Problem(
            f"{row.place}: there is no file {evidence.shown(name)} in {folder.absolute()}. Put the workbook there, or "
            "correct its name, which must end with .xlsx.",
            id="evidence_missing",
        )
    return path


def _read(found: Found, row: Row, warnings: list[str]) -> Evidence:
    try:
        entered = found.read()
    except Problem as problem:
        raise Problem(
            f"{row.place}: its evidence is not a usable zfxl workbook: {problem}", id="evidence_unreadable"
        ) from None
    read = record.as_evidence(entered.analysis, entered.given)
    warnings += (f"{found.name}: {text}" for text in entered.differences(read.found.verdict, read.found.fingerprint))
    warnings += found.warnings
    return read
