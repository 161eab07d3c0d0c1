"""Calculates an .xlsx file with no spreadsheet program.

The engine's own save would drop charts, so it only calculates a prepared copy. The values then go into the user's own
XML, and everything else in the file stays as it was.
"""

from zfxl.xlsx.book import Book, ErrorValue, Value
from zfxl.xlsx.calculate import Results, calculate, evaluate, evaluate_with_cautions
from zfxl.xlsx.freeze import freeze
from zfxl.xlsx.settings import apply_setting

__all__ = [
    "Book",
    "ErrorValue",
    "Results",
    "Value",
    "apply_setting",
    "calculate",
    "evaluate",
    "evaluate_with_cautions",
    "freeze",
]
