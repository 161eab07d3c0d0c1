"""The zfxl menu. Its work is done by zfxl's own Python, in `zfxl.apps.libreoffice.menu`."""

from __future__ import annotations

import contextlib
import shutil
import tempfile
from pathlib import Path
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.uno import Exception as OfficeError

from . import boxes, bridge, explaining, forms, jobs
from .settings import SETTINGS


def choose(entry: str, document: Any, worker: bridge.Worker) -> None:
    commands = {
        "new": lambda: _from_a_template(document, "New from a template", "blank/"),
        "example": lambda: _from_a_template(document, "Worked examples", ""),
        "selftest": lambda: _open_a_copy(document, Path(SETTINGS["workbooks"], "selftest.xlsx"), "Save the self-test"),
        "import": lambda: _import(document),
        "report": lambda: _report(document),
        "verify": lambda: _verify(document),
        "next": lambda: _next_lot(document),
        "settings": lambda: _settings(document),
        "help": lambda: boxes.tell(document, SETTINGS["guide"], True),
        "explain": lambda: boxes.tell(document, explaining.explanation(document, worker), True),
    }
    try:
        with contextlib.suppress(jobs.Cancelled):
            commands[entry]()
    except (jobs.Problem, OfficeError, OSError) as problem:
        boxes.tell(
            document, f"{'NOT VERIFIED' if entry == 'verify' else 'zfxl'}: {getattr(problem, 'Message', problem)}"
        )


def _from_a_template(document: Any, title: str, folder: str) -> None:
    kinds, labels = zip(*SETTINGS["templates"].items())
    if chosen := forms.choose(document, title, "Which question do you have?", labels, 0, ["OK"]):
        _open_a_copy(document, Path(SETTINGS["workbooks"], f"{folder}{kinds[chosen[0]]}.xlsx"), "Save the new workbook")


def _open_a_copy(document: Any, workbook: Path, title: str) -> None:
    """It is saved first, because Calc would offer to save an unnamed workbook in its own format."""
    with tempfile.TemporaryDirectory(prefix="zfxl-") as folder:
        # Without the template's read-only mark.
        _open(_saved_as(document, Path(shutil.copyfile(workbook, Path(folder, workbook.name))), title, workbook.name))


def _import(document: Any) -> None:
    if chosen := boxes.pick_file("Choose a table to import", boxes.TABLES, _folder_of(document)):
        answer = jobs.run(document, "Import a table into zfxl", "import", uno.fileUrlToSystemPath(chosen))
        boxes.tell(document, "\n\n".join([answer["outcome"], f"Wrote {answer['path']}"]), True)
        _open(uno.systemPathToFileUrl(answer["path"]))


def _report(document: Any) -> None:
    with tempfile.TemporaryDirectory(prefix="zfxl-") as folder:
        copy, name, pdf = _copy_of(document, folder), _name_of(document), Path(folder, "report.pdf")
        own_folder = uno.fileUrlToSystemPath(_folder_of(document)) if document.URL.startswith("file:") else None
        answer = jobs.run(document, "Creating the PDF report", "report", copy, name, str(pdf), own_folder)
        chosen = _saved_as(document, pdf, "Save the PDF report", f"{Path(name).stem}.pdf")
    where = uno.fileUrlToSystemPath(chosen) if chosen.startswith("file:") else chosen
    boxes.tell(document, "\n\n".join([*answer["said"], f"Wrote {where}"]), answer["fine"])


def _next_lot(document: Any) -> None:
    with tempfile.TemporaryDirectory(prefix="zfxl-") as folder:
        copy, name, new = _copy_of(document, folder), _name_of(document), Path(folder, "next.xlsx")
        answer = jobs.run(document, "Starting the next lot", "next", copy, name, str(new))
        chosen = _saved_as(document, new, "Save the workbook for the next lot", f"{Path(name).stem} (next lot).xlsx")
    boxes.tell(document, "\n\n".join(answer["said"]), answer["fine"])
    _open(chosen)


def _verify(document: Any) -> None:
    if not (chosen := boxes.pick_file("Verify a zfxl report", boxes.PDF, _folder_of(document))):
        return
    with tempfile.TemporaryDirectory(prefix="zfxl-") as folder:
        report, copy = Path(uno.fileUrlToSystemPath(chosen)), Path(folder, "copy.pdf")
        answer = jobs.run(document, "Verifying the report", "verify", str(report), str(copy))
        boxes.tell(document, "\n\n".join(answer["said"]), answer["fine"])
        if copy.exists() and boxes.ask(document, "Save a copy of the report that is redrawn from its attached data?"):
            _saved_as(document, copy, "Save the redrawn report", f"{report.stem} (redrawn).pdf")


def _settings(document: Any) -> None:
    present = jobs.run(document, "Reading the settings", "settings", None, None)
    if typed := forms.settings(document, present["company"], present["has_logo"]):
        jobs.run(document, "Saving the settings", "settings", *typed)


def _saved_as(document: Any, file: Path, title: str, proposed: str) -> str:
    """Copies the file to where the user chooses, and returns that URL."""
    kind = boxes.PDF if file.suffix == ".pdf" else boxes.WORKBOOK
    if not (chosen := boxes.pick_file(title, kind, _folder_of(document), proposed)):
        raise jobs.Cancelled
    if chosen in [getattr(each, "URL", "") for each in boxes.create("frame.Desktop").Components]:
        raise jobs.Problem("that file is open, so it was not replaced. Choose a new name.")
    boxes.create("ucb.SimpleFileAccess").copy(uno.systemPathToFileUrl(str(file)), chosen)
    return chosen


def _open(url: str) -> None:
    boxes.create("frame.Desktop").loadComponentFromURL(url, "_blank", 0, ())


def _copy_of(document: Any, folder: str) -> str:
    """So that the work is done on the unsaved changes too."""
    copy, as_xlsx = str(Path(folder, "copy.xlsx")), PropertyValue(Name="FilterName", Value="Calc MS Excel 2007 XML")
    document.storeToURL(uno.systemPathToFileUrl(copy), (as_xlsx,))
    return copy


def _name_of(document: Any) -> str:
    return str(document.Title.partition(" (read-only)")[0])


def _folder_of(document: Any) -> str:
    return str(document.URL.rpartition("/")[0])
