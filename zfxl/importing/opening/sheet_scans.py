"""What calamine does not tell of a sheet: it reads an error value as a blank, and fills memory out to the last cell."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml import etree

from zfxl.formulas.cells import DATE_MARK
from zfxl.importing.grid import UNCALCULATED
from zfxl.xlsx.references import parse_area
from zfxl.xlsx.trees import Element

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


@dataclass
class Scan:
    """Rows and columns count from 1."""

    last_row: int = 0
    last_column: int = 0
    #: What stands in cells that calamine gives as blank, or as a code of its own.
    unread: dict[tuple[int, int], str] = field(default_factory=dict)
    #: The top row, the column and the bottom row of each cell that is merged downwards.
    merged: list[tuple[int, int, int]] = field(default_factory=list)

    def reach(self, row: int, column: int) -> None:
        self.last_row, self.last_column = max(self.last_row, row), max(self.last_column, column)


def of_xlsx(sheet: bytes) -> Scan:
    scan, row = Scan(), 0
    for element in _streamed(sheet, "{*}row", "{*}mergeCell"):
        if area := parse_area(element.get("ref", "")):
            if area.left == area.right:
                scan.merged.append((area.top, area.left, area.bottom))
            continue
        row, column = int(element.get("r", row + 1)), 0
        for cell in element:
            place = parse_area(cell.get("r", ""))
            at = (place.top, column := place.left) if place else (row, column := column + 1)
            if len(cell):
                scan.reach(*at)
            if cell.get("t") == "e":
                scan.unread[at] = cell.findtext("{*}v") or UNCALCULATED
            elif len(cell) and str(cell[0].tag).endswith("}f") and cell.get("t") != "str" and not cell.findtext("{*}v"):
                scan.unread[at] = UNCALCULATED
    return scan


def of_ods(content: bytes) -> dict[str, Scan]:
    scans, scan, row = {}, Scan(), 1
    for element in _streamed(content, f"{_TABLE}table-row", f"{_TABLE}table"):
        if element.tag == f"{_TABLE}table":
            scans[element.get(f"{_TABLE}name", "")], scan, row = scan, Scan(), 1
            continue
        rows, column = int(element.get(f"{_TABLE}number-rows-repeated", 1)), 1
        for cell in element:
            columns = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            has_formula = cell.get(f"{_TABLE}formula")
            if cell.get(_VALUE_TYPE) or has_formula:
                scan.reach(row + rows - 1, column + columns - 1)
            if cell.get(_CALC_TYPE) == "error":
                scan.unread[row, column] = text if (text := cell.findtext("{*}p") or "").startswith("#") else "#VALUE!"
            elif cell.get(_VALUE_TYPE) == "time":
                scan.unread[row, column] = f"{cell.findtext('{*}p')}, {DATE_MARK}"
            elif has_formula and not cell.get(_VALUE_TYPE) and not len(cell):
                scan.unread[row, column] = UNCALCULATED
            if (spanned := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                scan.merged.append((row, column, row + spanned - 1))
            column += columns
        row += rows
    return scans


def _streamed(xml: bytes, *tags: str) -> Iterator[Element]:
    for _, element in etree.iterparse(io.BytesIO(xml), tag=tags, resolve_entities=False):
        yield element
        element.clear()
