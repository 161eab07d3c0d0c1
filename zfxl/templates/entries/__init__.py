"""Reads what a user entered in a template of any format, and nothing that the workbook calculated from it."""

from zfxl.templates.entries.reading import Entries, read

__all__ = ["Entries", "read"]
