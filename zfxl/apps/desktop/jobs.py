"""The jobs of the shortcuts. Each imports its libraries late, since that takes seconds and needs a window."""

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from zfxl.apps.desktop import COPY_PREFIX, destination
from zfxl.apps.shared import verification
from zfxl.apps.shared.person import Blank, Cancelled
from zfxl.common import files
from zfxl.common.problem import Problem

if TYPE_CHECKING:
    from zfxl.apps.desktop.windows import Windows
    from zfxl.report.making import Report

_SETTINGS = "The company name and the logo are printed on every PDF report that you create on this PC."
_NEW_LOGO, _NO_LOGO, _SAME_LOGO = "Choose a picture (PNG or JPEG)", "Use no logo", "Keep the present logo"


def report(person: "Windows", path: Path) -> None:
    with _told(person):
        _report(person, files.read(path), str(path.absolute()), files.unsaved_changes(path))


def report_of_copy(person: "Windows", copy: Path, original: str) -> None:
    """`original` is the workbook's name in Excel: a path, a web address, or only a name if it was never saved."""
    with _told(person):
        _report(person, _taken(copy), original, [])


def _taken(copy: Path) -> bytes:
    data = files.read(copy)
    if copy.name.startswith(COPY_PREFIX):
        with contextlib.suppress(OSError):
            copy.unlink()
    return data


def _report(person: "Windows", data: bytes, workbook: str, warnings: list[str]) -> None:
    def make() -> "Report":
        from zfxl.apps.shared import reports, settings
        from zfxl.xlsx import Book

        return reports.of_workbook(Book(data, place.name), settings.load(), folder=place.source)

    place = destination.of(workbook)
    made = person.wait("Creating the report", make)
    target = _write(person, (place.create() / place.name).with_suffix(".pdf"), made.pdf)
    said = [*_warned([*warnings, *made.warnings]), *made.outcome]
    if place.reason:
        said.insert(0, f"{place.reason} The report was saved in {place.folder}.")
    person.offer("\n\n".join(said), target, "Open report")


def next_lot(person: "Windows", path: Path) -> None:
    with _told(person):
        _next_lot(person, files.read(path), str(path.absolute()), files.unsaved_changes(path))


def next_lot_of_copy(person: "Windows", copy: Path, original: str) -> None:
    with _told(person):
        _next_lot(person, _taken(copy), original, [])


def _next_lot(person: "Windows", data: bytes, workbook: str, warnings: list[str]) -> None:
    def make() -> tuple[bytes, list[str]]:
        from zfxl.templates.entries.next_lot import DONE, start
        from zfxl.xlsx import Book

        started = start(Book(data, place.name))
        return started.book.to_bytes(), [*_warned([*warnings, *started.warnings]), DONE]

    place = destination.of(workbook)
    new, said = person.wait("Starting the next lot", make)
    target = files.unused_name((place.create() / place.name).with_suffix(".xlsx"), "next lot")
    files.write(target, new)
    if place.reason:
        said.insert(0, f"{place.reason} The new workbook was saved in {place.folder}.")
    person.offer("\n\n".join(said), target, "Open workbook")


def verify(person: "Windows", path: Path) -> None:
    with _told(person, "NOT VERIFIED: "):
        verified = person.wait(f"Verifying {path.name}", lambda: verification.verify(path))
        said = "\n\n".join(verified.said)
        if not (verified.is_in_doubt and verified.copy):
            person.tell(said, "Close")
        elif person.tell(said, "Save redrawn copy", "Close"):
            target = files.unused_name(files.where_it_can_be_written(path), "redrawn")
            files.write(target, verified.copy)
            person.offer(f"The copy was saved. {verification.ABOUT_THE_COPY}", target, "Open report")


def upgrade(person: "Windows", path: Path) -> None:
    def make() -> tuple[bytes, list[str]]:
        from zfxl.templates.entries import upgrading
        from zfxl.xlsx import Book, summary

        new = upgrading.upgrade(Book.open(path))
        warnings = _warned([*new.warnings, *files.unsaved_changes(path)])
        return new.book.to_bytes(), [*warnings, *summary.of(new.book, new.results)]

    with _told(person):
        data, said = person.wait(f"Upgrading {path.name}", make)
        target = files.unused_name(files.where_it_can_be_written(path.with_suffix(".xlsx")), "upgraded")
        files.write(target, data)
        person.offer("\n\n".join(said), target, "Open workbook")


def change_settings(person: "Windows") -> None:
    from zfxl.apps.shared import settings

    with _told(person):
        (company,) = person.fill(_SETTINGS, [Blank("Company name", "", settings.company())], "Next")
        choices = [_NEW_LOGO, _NO_LOGO, _SAME_LOGO] if settings.has_logo() else [_NEW_LOGO, _NO_LOGO]
        usual = choices.index(_SAME_LOGO if settings.has_logo() else _NEW_LOGO)
        chosen = choices[person.choose("Which logo should your reports have?", choices, usual)]
        logo = str(person.pick("Pictures", "*.png;*.jpg;*.jpeg;*.gif;*.bmp")) if chosen == _NEW_LOGO else ""
        settings.change(company, None if chosen == _SAME_LOGO else logo)
        person.tell("The settings were saved.", "Close")


def _write(person: "Windows", target: Path, data: bytes) -> Path:
    replaces = False
    if target.exists():
        other = files.unused_name(target, "new")
        choices = [f"Keep it, and save the new report as {other.name}", "Replace it"]
        replaces = bool(person.choose(f"{target} already exists.", choices, 0))
        target = target if replaces else other
    files.write(target, data, replaces)
    return target


def _warned(warnings: list[str]) -> list[str]:
    return [f"Warning: {warning}" for warning in warnings]


@contextlib.contextmanager
def _told(person: "Windows", start: str = "zfxl: ") -> Iterator[None]:
    try:
        yield
    except Cancelled:
        raise
    except Problem as problem:
        person.tell(f"{start}{problem}", "Close")
