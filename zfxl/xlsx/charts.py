"""Refreshes the copy of its data that each chart carries, which is what Protected View and previews draw."""

import re

from zfxl.xlsx.book import Book, ErrorValue, Value, number_as_text
from zfxl.xlsx.package import remove
from zfxl.xlsx.references import Place
from zfxl.xlsx.trees import Element, etree

_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_UNION_MEMBER = re.compile(r"(?:'(?:[^']|'')*'|[^,'])+")


def refresh(book: Book) -> None:
    for part in book.package.parts_of_type("drawingml.chart+xml"):
        chart = book.package.xml(part)
        for source in list(chart.iter(f"{_CHART}numRef", f"{_CHART}strRef", f"{_CHART}multiLvlStrRef")):
            _refresh_source(book, source)


def _refresh_source(book: Book, source: Element) -> None:
    reference, parent = source.find(f"{_CHART}f"), source.getparent()
    if reference is None or parent is None:
        return
    number_format = source.findtext(f"{_CHART}numCache/{_CHART}formatCode") or "General"
    for cache in [child for child in source if str(child.tag).endswith("Cache")]:
        remove(cache)
    values = _values(book, reference.text or "")
    # With no copy the chart is drawn from the cells, which is better than from a stale one.
    if values is None or source.tag == f"{_CHART}multiLvlStrRef":
        return
    if parent.tag == f"{_CHART}cat" and any(isinstance(value, str) and value for value in values):
        source.tag = f"{_CHART}strRef"
    numeric = source.tag == f"{_CHART}numRef"
    cache = etree.Element(f"{_CHART}numCache" if numeric else f"{_CHART}strCache")
    reference.addnext(cache)
    if numeric:
        etree.SubElement(cache, f"{_CHART}formatCode").text = number_format
    etree.SubElement(cache, f"{_CHART}ptCount", val=str(len(values)))
    for index, value in enumerate(values):
        if isinstance(value, float) or (not numeric and value is not None and not isinstance(value, ErrorValue)):
            text = number_as_text(value) if isinstance(value, float) else re.sub("[\x00-\t\v-\x1f]", " ", str(value))
            etree.SubElement(etree.SubElement(cache, f"{_CHART}pt", idx=str(index)), f"{_CHART}v").text = text


def _values(book: Book, reference: str) -> list[Value] | None:
    values: list[Value] = []
    for member in _UNION_MEMBER.findall(reference.removeprefix("(").removesuffix(")")):
        found = book.locate(member)
        if found is None:
            return None
        sheet, area = found
        if area.bottom - area.top > 100_000:
            area = area._replace(bottom=max(sheet.rows, default=1))
        values += [book.value(Place(sheet.name, *cell)) for cell in area.cells()]
    return values
