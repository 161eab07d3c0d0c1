"""Makes a file that LibreOffice has saved fit for Excel.

Older LibreOffice saves a function under the extension's long name, which Excel does not know, and drops the
protection of the structure. And none says which engine calculated the file, so an Excel without the add-in would
recalculate its results into errors.
"""

from __future__ import annotations

import os
import re
import shutil
import tempfile
import zipfile
from pathlib import Path

_FORMULA = re.compile(rb"(<(f|definedName|formula[12]?|xm:f)(?: [^>]*)?(?<!/)>)([^<]*)")
_SETTINGS = re.compile(rb"<calcPr(?![^>]*calcId)")
_LOCKED = re.compile(rb'<workbookProtection[^>]* lockStructure="(?:1|true)"')
_UNLOCKED = re.compile(rb"<workbookProtection(?![^>]*lockStructure)")
_ENGINE = b'<calcPr calcId="191029"'
_WORKBOOK = "xl/workbook.xml"


def _calls_zfxl(data: bytes) -> bool:
    return b"ZF_" in data and any(re.search(rb"ZF_\w+\(", found[3]) for found in _FORMULA.finditer(data))


def locks_its_structure(saved: str) -> bool:
    try:
        with zipfile.ZipFile(saved) as archive:
            return bool(_LOCKED.search(archive.read(_WORKBOOK)))
    except (OSError, KeyError, zipfile.BadZipFile):
        return False


def mend(saved: str, service: str, is_locked: bool) -> None:
    """Replaces the file in one step, or not at all."""
    path = Path(saved).resolve()
    if not zipfile.is_zipfile(path):
        return
    prefix = re.compile(re.escape(service.encode()) + rb"\.(?=ZF_)", re.IGNORECASE)
    with zipfile.ZipFile(path) as archive:
        changed = {}
        for name in archive.namelist():
            if re.fullmatch(r"xl/(workbook|worksheets/[^/]+)\.xml", name) and _calls_zfxl(data := archive.read(name)):
                changed[name] = _FORMULA.sub(lambda found: found[1] + prefix.sub(b"", found[3]), data)
        if not changed:
            return
        changed[_WORKBOOK] = _SETTINGS.sub(_ENGINE, changed.get(_WORKBOOK) or archive.read(_WORKBOOK))
        if is_locked:
            changed[_WORKBOOK] = _UNLOCKED.sub(b'<workbookProtection lockStructure="true"', changed[_WORKBOOK])
        parts = [(entry, changed.get(entry.filename) or archive.read(entry)) for entry in archive.infolist()]
    handle, draft = tempfile.mkstemp(".tmp", ".zfxl-", path.parent)
    try:
        with os.fdopen(handle, "wb") as file:
            with zipfile.ZipFile(file, "w") as copy:
                for entry, data in parts:
                    copy.writestr(entry, data)
            file.flush()
            os.fsync(file.fileno())
        # With a new time, LibreOffice would warn that someone else had changed the file.
        shutil.copystat(path, draft)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
