"""Chooses the folder for a file that is made from a workbook."""

import datetime
import hashlib
import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from zfxl.apps.desktop import onedrive
from zfxl.common import files
from zfxl.common.problem import Problem

_LONGEST_LABEL = 40


class Destination(NamedTuple):
    folder: Path
    #: The workbook's file name, in a form that Windows accepts.
    name: str
    #: Why the folder is not the workbook's own. Empty if it is.
    reason: str = ""
    #: The workbook's own folder, if it has one on this PC.
    source: Path | None = None

    def create(self) -> Path:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise Problem(f"cannot create the folder {self.folder}: {error.strerror}.", id="cannot_write") from None
        return self.folder


def of(workbook: str) -> Destination:
    """`workbook` is its name in Excel: a path, a web address, or only a name if it was never saved."""
    is_address = workbook.lower().startswith(("https://", "http://"))
    path = onedrive.local_copy(workbook) if is_address else Path(workbook)
    if path is None:
        origin, _, name = unquote(workbook).rpartition("/")
        reason = "zfxl did not find the workbook's OneDrive or SharePoint folder on this PC."
        return _in_documents(origin, name, reason)
    if not path.is_absolute():
        # Excel gives new workbooks the same names again each time it starts.
        origin = f"{datetime.datetime.now():%Y%m%d%H%M%S%f}/Not saved {datetime.date.today()}"
        return _in_documents(origin, workbook, "The workbook has not been saved yet.")
    if files.where_it_can_be_written(path) != path:
        reason = "The workbook's folder cannot be written to."
        return _in_documents(path.parent.as_posix(), path.name, reason)._replace(source=path.parent)
    return Destination(path.parent, path.name, source=path.parent)


def _in_documents(origin: str, name: str, reason: str) -> Destination:
    """Each origin has a folder of its own, so that workbooks with the same name stay apart."""
    label = _allowed(origin.rpartition("/")[2])[:_LONGEST_LABEL]
    code = hashlib.sha256(origin.lower().encode(errors="replace")).hexdigest()[:8]
    return Destination(files.documents() / "zfxl" / f"{label} ({code})".strip(), _allowed(name), reason)


def _allowed(name: str) -> str:
    return re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", name)
