"""Project files of other statistics programs. zfxl cannot read them, but can say how to get the table out."""

import re
from pathlib import Path

from zfxl.common.problem import Problem

_MINITAB = "Minitab", "select the worksheet, choose File > Save Worksheet As, and save it as an Excel or CSV file"
_JMP = "JMP", "open the data table, choose File > Save As (or File > Export), and save it as an Excel or CSV file"
_WEIBULL = "Weibull++", "copy the data sheet with its headings into a new spreadsheet, and save that"
_BY_SUFFIX = {
    r"\.(mpx|mwx|mpj|mtw|mtp)": _MINITAB,
    r"\.(jmp|jmpprj|jrp|jrn)": _JMP,
    r"\.(rsr|rsgz|rserp|rwp?)[0-9]*": _WEIBULL,
}


def reject(path: Path, data: bytes) -> None:
    found = next((each for suffix, each in _BY_SUFFIX.items() if re.fullmatch(suffix, path.suffix.lower())), None)
    # A table in text may have any suffix.
    is_text = b"\0" not in data[:4096] and not data.startswith(b"PK")
    if data.startswith(b"PK") and re.search(rb"sheets/[0-9]+/sheet\.json", data[-100_000:]):
        found = _MINITAB
    if found and not is_text:
        program, how = found
        raise Problem(
            f"{path} is a {program} file, which zfxl cannot read. In {program}, {how}. Import that file.",
            id="other_program",
        )
