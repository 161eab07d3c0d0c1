"""References into Excel tables, such as `Tests[Units]` and `Tests[[#This Row],[Units]]`, as plain areas."""

import re

from zfxl.xlsx.book import Book
from zfxl.xlsx.references import Area, on_sheet, parse_area

_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]")


def resolve(book: Book, reference: str, row: int) -> str | None:
    """The address that `reference` means in a formula on `row`, or None if it names no table."""
    name, bracket, rest = reference.partition("[")
    if name.lower() not in book.tables:
        return None
    sheet, table = book.tables[name.lower()]
    whole = parse_area(table.get("ref", ""))
    if whole is None:
        return "#REF!"
    top, bottom = whole.top + int(table.get("headerRowCount", 1)), whole.bottom - int(table.get("totalsRowCount", 0))
    bands = {
        "#all": range(whole.top, whole.bottom + 1),
        "#headers": range(whole.top, top),
        "#data": range(top, bottom + 1),
        "#totals": range(bottom + 1, whole.bottom + 1),
        "#this row": range(max(row, top), min(row, bottom) + 1),
    }
    items = [item.lower() for item in _ITEM.findall(bracket + rest) if item]
    headings = [column.get("name", "").lower().replace("_x000a_", "\n") for column in table.iter("{*}tableColumn")]
    wanted = [re.sub("'(.)", r"\1", item) for item in items if item not in bands]
    rows = [bands[item] for item in items if item in bands] or [bands["#data"]]
    if not all(rows) or not set(wanted) <= set(headings):
        return "#REF!"
    columns = [whole.left + headings.index(heading) for heading in wanted] or [whole.left, whole.right]
    area = Area(min(band[0] for band in rows), min(columns), max(band[-1] for band in rows), max(columns))
    return on_sheet(sheet, str(area))
