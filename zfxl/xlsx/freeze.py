"""Turns a calculated workbook into a record: values only, locked, and with no link to anyone's add-in."""

import re

from zfxl.xlsx.book import Book, store
from zfxl.xlsx.package import remove
from zfxl.xlsx.sheet import FORMULA, MAIN, Sheet
from zfxl.xlsx.trees import etree

_LINK = re.compile(r"\[[1-9][0-9]*\]")


def freeze(book: Book) -> None:
    package = book.package
    for sheet in book.sheets.values():
        for cell in sheet.formula_cells():
            value = book.value_of(cell)
            etree.strip_elements(cell, FORMULA)
            cell.attrib.pop("cm", "")
            store(cell, value)
        _protect(sheet)
    for link in package.related(book.part, "styles"):
        # An input that could still be typed over would leave the verdict standing.
        for protection in package.xml(link.part).iter(f"{MAIN}protection"):
            protection.set("locked", "1")
    for part in package.parts_of_type("spreadsheetml.table+xml"):
        for formula in list(package.xml(part).iter(f"{MAIN}calculatedColumnFormula")):
            remove(formula)
    for link in package.related(book.part, "calcChain"):
        package.drop(link)
    if not _links_in_use(book):
        for link in package.related(book.part, "externalLink"):
            package.drop(link)
        for listing in book.xml.findall(f"{MAIN}externalReferences"):
            remove(listing)


def _protect(sheet: Sheet) -> None:
    protection = sheet.xml.find(f"{MAIN}sheetProtection")
    if protection is None:
        protection = etree.Element(f"{MAIN}sheetProtection")
        # The schema fixes the order.
        [sheet.data, *sheet.xml.findall(f"{MAIN}sheetCalcPr")][-1].addnext(protection)
    protection.set("sheet", "1")


def _links_in_use(book: Book) -> bool:
    """Whether a name, a rule or a chart still refers to another file."""
    charts = [book.package.xml(part) for part in book.package.parts_of_type("drawingml.chart+xml")]
    trees = [book.xml, *(sheet.xml for sheet in book.sheets.values()), *charts]
    holders = ("{*}definedName", "{*}formula", "{*}formula1", "{*}formula2", "{*}f")
    return any(_LINK.search(element.text or "") for tree in trees for element in tree.iter(*holders))
