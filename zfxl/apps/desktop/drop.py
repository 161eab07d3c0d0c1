"""The "Calculate with zfxl" shortcut: writes a calculated copy beside each workbook that is dropped on it."""

import ctypes
import sys
from pathlib import Path

from zfxl.apps.desktop import scaling
from zfxl.common import files
from zfxl.common.problem import Problem
from zfxl.xlsx import Book, calculate, summary

_HOW = "Save and close your workbook, then drag it onto this shortcut. A calculated copy will appear beside it."


def calculate_beside(path: Path) -> tuple[str, bool]:
    """What to tell the user, and whether all went well."""
    try:
        book = Book.open(path)
        results = calculate(book)
        copy = files.unused_name(path, "calculated")
        files.write(copy, book.to_bytes())
    except Problem as problem:
        return f"zfxl: {problem}", False
    return "\n\n".join([*summary.of(book, results), f"Wrote {copy}"]), not results.problems()


def main(arguments: list[str]) -> int:
    outcomes = [calculate_beside(Path(argument)) for argument in arguments] or [(_HOW, True)]
    text, well = "\n\n".join(text for text, _ in outcomes), all(fine for _, fine in outcomes)
    # The shortcut runs pythonw, which has no console.
    if sys.platform == "win32" and sys.stdout is None:
        scaling.draw_sharply()
        ctypes.windll.user32.MessageBoxW(None, text, "Calculate with zfxl", 0x10040 if well else 0x10030)
    else:
        print(text)
    return 0 if well else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
