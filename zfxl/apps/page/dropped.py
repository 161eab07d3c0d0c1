"""The workbooks that the user chose. A browser tells their names, but not their folders."""

import unicodedata
from collections.abc import Sequence
from functools import cached_property

from zfxl.analyses.programme.evidence import shown
from zfxl.analyses.programme.rows import Row
from zfxl.apps.page.outcome import File
from zfxl.apps.shared import evidence
from zfxl.common import progress
from zfxl.common.problem import Problem
from zfxl.templates.entries import Entries, read
from zfxl.xlsx import Book


class Dropped:
    def __init__(self, files: Sequence[File]) -> None:
        self._files = {as_compared(file.name): file for file in files}
        self._read: dict[str, Entries | Problem] = {}
        if len(self._files) < len(files):
            raise Problem("Two of these files have the same name. Choose only one of them.", id="same_file_name")

    @cached_property
    def main(self) -> File:
        """The only workbook, or the programme."""
        files = list(self._files.values())
        if len(files) == 1:
            return files[0]
        programmes = [file for file in progress.each("Reading the workbooks", files) if self._is_a_programme(file)]
        if len(programmes) == 1:
            return programmes[0]
        unreadable = next((each for each in self._read.values() if isinstance(each, Problem)), None)
        raise unreadable or Problem(
            "Choose one workbook at a time, or one test programme together with its evidence workbooks.",
            id="several_workbooks",
        )

    @cached_property
    def missing(self) -> list[str]:
        names = [name for name in self._named if as_compared(name) not in self._files]
        for name in names:
            if not as_compared(name).endswith((".xlsx", ".xlsm")):
                raise Problem(
                    f"{self.main.name}: {self._named[name].place}: there is no workbook {shown(name)}. Correct its "
                    "name, which must end with .xlsx.",
                    id="evidence_missing",
                )
        return names

    @property
    def unused(self) -> list[File]:
        """None while the programme has a problem of its own, and so names nothing."""
        used = {as_compared(self.main.name), *map(as_compared, self._named)}
        return [file for key, file in self._files.items() if key not in used and self._named]

    def entries(self, file: File) -> Entries:
        if isinstance(entered := self._attempt(file), Problem):
            raise entered
        return entered

    def find(self, row: Row, name: str) -> evidence.Found:
        file = self._files[as_compared(name)]
        doubt = f"The page cannot see folders. Check that the {file.name} that you chose is {shown(name)}."
        return evidence.Found(file.name, lambda: self.entries(file), [doubt] if _steps(name)[:-1] else [])

    @cached_property
    def _named(self) -> dict[str, Row]:
        entered = self.entries(self.main)
        named = evidence.named(entered.given) if entered.analysis.takes_evidence else {}
        first: dict[str, str] = {}
        for name, row in named.items():
            if _steps(other := first.setdefault(as_compared(name), name)) != _steps(name):
                raise Problem(
                    f"{row.place}: the page cannot tell {shown(name)} from {shown(other)}, because it cannot see "
                    "folders. Rename one of the files, and correct its name in the programme.",
                    id="same_file_name",
                )
        return named

    def _is_a_programme(self, file: File) -> bool:
        entered = self._attempt(file)
        return not isinstance(entered, Problem) and entered.analysis.takes_evidence

    def _attempt(self, file: File) -> Entries | Problem:
        if file.name not in self._read:
            try:
                self._read[file.name] = _read(file)
            except Problem as problem:
                self._read[file.name] = problem
        return self._read[file.name]


def _read(file: File) -> Entries:
    try:
        return read(Book(file.data, file.name), can_calculate=False)
    except Problem as problem:
        if problem.id == "not_a_template":
            advice = "Save a blank template from this page, and type or paste your data into it."
            raise Problem(f"{file.name} was not made from a zfxl template. {advice}", id=problem.id) from None
        if problem.id == "formula_without_value":
            raise Problem(f"{file.name}: {problem}", id=problem.id) from None
        raise


def _steps(name: str) -> list[str]:
    """As Windows and macOS compare names. A Mac may spell an accent as a separate character."""
    steps = unicodedata.normalize("NFC", name).lower().replace("\\", "/").split("/")
    return [step for step in steps if step not in ("", ".")] or [""]


def as_compared(name: str) -> str:
    """Without its folders."""
    return _steps(name)[-1]
