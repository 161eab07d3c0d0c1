"""The zfxl menu. Its work is done by zfxl's own Python, in `zfxl.apps.libreoffice.menu`."""

from __future__ import annotations

import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.uno import Exception as OfficeError

from . import boxes, bridge
from .settings import SETTINGS

_PATIENCE = 600
_NO_ANSWER = 'zfxl did not respond. Run "Check zfxl" from the Start menu, or the command zfxl doctor.'


class _Problem(Exception):
    pass


def choose(entry: str, document: Any) -> None:
    try:
        {"report": _report, "verify": _verify, "next": _next_lot, "settings": _settings}[entry](document)
    except (_Problem, OfficeError, OSError) as problem:
        boxes.tell(
            document, f"{'NOT VERIFIED' if entry == 'verify' else 'zfxl'}: {getattr(problem, 'Message', problem)}"
        )


def _report(document: Any) -> None:
    with tempfile.TemporaryDirectory(prefix="zfxl-") as folder:
        copy, name, pdf = _copy_of(document, folder), _name_of(document), Path(folder, "report.pdf")
        answer = _run(document, "Creating the PDF report", "report", copy, name, str(pdf))
        chosen = boxes.pick_file("Save the PDF report", boxes.PDF, _folder_of(document), f"{Path(name).stem}.pdf")
        if chosen:
            boxes.create("ucb.SimpleFileAccess").copy(uno.systemPathToFileUrl(str(pdf)), chosen)
            where = uno.fileUrlToSystemPath(chosen) if chosen.startswith("file:") else chosen
            boxes.tell(document, "\n\n".join([*answer["said"], f"Wrote {where}"]), answer["fine"])


def _next_lot(document: Any) -> None:
    with tempfile.TemporaryDirectory(prefix="zfxl-") as folder:
        copy, name, new = _copy_of(document, folder), _name_of(document), Path(folder, "next.xlsx")
        answer = _run(document, "Starting the next lot", "next", copy, name, str(new))
        proposed = f"{Path(name).stem} (next lot).xlsx"
        chosen = boxes.pick_file("Save the workbook for the next lot", boxes.WORKBOOK, _folder_of(document), proposed)
        if not chosen:
            return
        desktop = boxes.create("frame.Desktop")
        if chosen in [getattr(each, "URL", "") for each in desktop.Components]:
            raise _Problem("that workbook is open, so it was not replaced. Choose a new name for the next lot.")
        boxes.create("ucb.SimpleFileAccess").copy(uno.systemPathToFileUrl(str(new)), chosen)
    boxes.tell(document, "\n\n".join(answer["said"]), answer["fine"])
    desktop.loadComponentFromURL(chosen, "_blank", 0, ())


def _copy_of(document: Any, folder: str) -> str:
    """So that the work is done on the unsaved changes too."""
    copy, as_xlsx = str(Path(folder, "copy.xlsx")), PropertyValue(Name="FilterName", Value="Calc MS Excel 2007 XML")
    document.storeToURL(uno.systemPathToFileUrl(copy), (as_xlsx,))
    return copy


def _name_of(document: Any) -> str:
    return str(document.Title.partition(" (read-only)")[0])


def _verify(document: Any) -> None:
    if chosen := boxes.pick_file("Verify a zfxl report", boxes.PDF, _folder_of(document)):
        answer = _run(document, "Verifying the report", "verify", uno.fileUrlToSystemPath(chosen))
        boxes.tell(document, "\n\n".join(answer["said"]), answer["fine"])


def _settings(document: Any) -> None:
    present = _run(document, "Reading the settings", "settings", None, None)
    if typed := boxes.settings_form(document, present["company"], present["has_logo"]):
        _run(document, "Saving the settings", "settings", *typed)


def _folder_of(document: Any) -> str:
    return str(document.URL.rpartition("/")[0])


def _run(document: Any, work: str, job: str, *arguments: str | None) -> Any:
    command, progress = SETTINGS["menu_command"], document.CurrentController.StatusIndicator
    progress.start(f"{work}…", 0)
    try:
        request = json.dumps([job, arguments]).encode()
        done = subprocess.run(
            command, input=request, capture_output=True, timeout=_PATIENCE, check=True, **bridge.surroundings(command)
        )
        answer = json.loads(done.stdout)
    except (OSError, ValueError, subprocess.SubprocessError):
        raise _Problem(_NO_ANSWER) from None
    finally:
        progress.end()
    if "problem" in answer:
        raise _Problem(answer["problem"])
    return answer
