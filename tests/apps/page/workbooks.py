"""Workbooks as they are saved where there is no add-in."""

import io
import re

import openpyxl

from tests.support import ROOT, parts, patched, place_of, zipped
from zfxl.xlsx import Book

BLANK = ROOT / "workbooks" / "blank"
#: 0 failures in 22 trials. The bound is 0.1 ** (1 / 22), or 90.06%.
TRIALS = {"required": 0.9, "confidence": 0.9, "trials": [22], "failures": [0]}


def typed(blank, **entries):
    """With no saved result at all. A list fills a column, and a text that starts with = is a formula."""
    places, book, buffer = Book(blank, ""), openpyxl.load_workbook(io.BytesIO(blank)), io.BytesIO()
    for name, values in entries.items():
        for row, value in enumerate(values if isinstance(values, list) else [values], 1):
            place = place_of(places, name, row)
            cell = book[place.sheet].cell(place.row, place.column)
            cell.number_format, cell.value = "General", value
    book.save(buffer)
    return buffer.getvalue()


def trials(**entries):
    return typed((BLANK / "passfail.xlsx").read_bytes(), **TRIALS | entries)


def with_saved_value(data, formula, value, settings="", kind="n"):
    """As a spreadsheet program would have saved the formula, with those attributes for its calculation settings."""
    contents = parts(data)
    cell = re.compile(rb"><f>" + re.escape(formula.encode()) + rb"</f><v ?(/>|></v>)")
    (part,) = (name for name, text in contents.items() if cell.search(text))
    data = zipped(contents | {part: cell.sub(f' t="{kind}"><f>{formula}</f><v>{value}</v>'.encode(), contents[part])})
    stated = re.search(r"<calcPr[^>]*>", contents["xl/workbook.xml"].decode())[0]
    return patched(data, "xl/workbook.xml", stated, f"<calcPr {settings}/>")
