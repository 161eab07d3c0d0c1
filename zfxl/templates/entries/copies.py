"""Finds copies of a template's sheets. They look like a second analysis, but nothing calculates them."""

import re
from collections import defaultdict

from zfxl.templates.entries import cells
from zfxl.xlsx import Book
from zfxl.xlsx.references import Place
from zfxl.xlsx.sheet import MAIN

_SHEET_NAME = re.compile(r"(?:'[^']+'|[\w.]+)!")


def find(book: Book) -> list[str]:
    """A copy keeps its original's first cell and merged cells, whatever it is called."""
    alike = defaultdict(list)
    for name, sheet in book.sheets.items():
        corner = Place(name, 1, 1)
        merged = frozenset(entry.get("ref") for entry in sheet.xml.iter(f"{MAIN}mergeCell"))
        if merged:
            first = _SHEET_NAME.sub("", cells.formula_at(book, corner)) or book.value(corner)
            alike[first, merged].append(name)
    places = (book.locate(name) for scope, name in book.defined_names if scope is None)
    in_use = {place[0].name for place in places if place}
    copies = set()
    for names in alike.values():
        original = min(names, key=lambda name: (name not in in_use, len(name)))
        if original in in_use or all(name.startswith(original) for name in names):
            copies |= set(names) - {original}
    return [name for name in book.sheets if name in copies]
