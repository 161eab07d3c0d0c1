"""Marks a workbook's saved results as fresh, or an Excel without the add-in would recalculate them into errors."""

from zfxl.xlsx.book import Book
from zfxl.xlsx.sheet import MAIN
from zfxl.xlsx.trees import etree

#: Excel recalculates on opening what an older engine than its own saved. This is that of Excel 2019 to 365.
EXCEL_CALCULATION_ENGINE = 191029
_BEFORE_THE_SETTINGS = ("sheets", "functionGroups", "externalReferences", "definedNames")


def mark_as_fresh(book: Book) -> None:
    settings = book.xml.find(f"{MAIN}calcPr")
    if settings is None:
        settings = etree.Element(f"{MAIN}calcPr")
        # The schema fixes the order.
        list(book.xml.iterchildren(*(MAIN + tag for tag in _BEFORE_THE_SETTINGS)))[-1].addnext(settings)
    saved_by = settings.get("calcId", "")
    settings.set("calcId", str(max(EXCEL_CALCULATION_ENGINE, int(saved_by) if saved_by.isdigit() else 0)))
    for flag in ("fullCalcOnLoad", "forceFullCalc", "calcCompleted"):
        settings.attrib.pop(flag, "")
    for sheet in book.sheets.values():
        for own in sheet.xml.iterfind(f"{MAIN}sheetCalcPr"):
            own.attrib.pop("fullCalcOnLoad", "")
