"""A user's file, opened once however often it is read."""

from pathlib import Path

from zfxl.common import files
from zfxl.importing.opening import other_programs
from zfxl.importing.opening.text_files import TextFile
from zfxl.importing.opening.workbook_files import WorkbookFile
from zfxl.xlsx.package import COMPOUND_FILE

Source = TextFile | WorkbookFile


def open_source(path: Path) -> Source:
    """By its contents, whatever its name says."""
    data = files.read(path)
    other_programs.reject(path, data)
    return WorkbookFile(path, data) if data.startswith((b"PK\x03\x04", COMPOUND_FILE)) else TextFile(path, data)
