"""Settings that XlsxWriter has no option for."""

from zfxl.xlsx import Book
from zfxl.xlsx.references import MAX_COLUMN
from zfxl.xlsx.sheet import MAIN
from zfxl.xlsx.trees import etree

_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_DRAWING = "{http://schemas.openxmlformats.org/drawingml/2006/main}"


def apply(book: Book) -> None:
    _unlock_the_default_style(book)
    _protect_the_structure(book)
    for sheet in book.sheets.values():
        # Asked to style every column itself, XlsxWriter would visit all 16,384 of them in every row.
        sheet.xml.findall(f"{MAIN}cols/{MAIN}col")[-1].set("max", str(MAX_COLUMN))
    for part in book.package.parts_of_type("drawingml.chart+xml"):
        # Axis titles and legends are data labels, which would otherwise wrap at a fifth of the chart's width.
        for text in book.package.xml(part).iterfind(f".//{_CHART}dLbls/{_CHART}txPr/{_DRAWING}bodyPr"):
            text.set("wrap", "none")


def _protect_the_structure(book: Book) -> None:
    """With no password. It stops sheets from being copied, since nothing would calculate the copies."""
    views = book.xml.find(f"{MAIN}bookViews")
    assert views is not None
    views.addprevious(etree.Element(f"{MAIN}workbookProtection", lockStructure="1"))


def _unlock_the_default_style(book: Book) -> None:
    """Cells pasted from a web page take this style, and would come out locked."""
    (link,) = book.package.related(book.part, "styles")
    styles = book.package.xml(link.part)
    normal = styles.find(f"{MAIN}cellStyleXfs/{MAIN}xf")
    assert normal is not None
    etree.SubElement(normal, f"{MAIN}protection", locked="0")
    for style in styles.iterfind(f"{MAIN}cellXfs/{MAIN}xf"):
        style.set("applyProtection", "1")
        if style.find(f"{MAIN}protection") is None:
            etree.SubElement(style, f"{MAIN}protection", locked="1")
