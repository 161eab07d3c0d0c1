"""Cell styles: which are unlocked, and their number formats, which are all that tells a date from a number."""

import re

from zfxl.xlsx.package import Package
from zfxl.xlsx.trees import Element

_BUILT_IN = {"49": "@"} | {str(n): "d" for n in (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59))}
_NOT_A_CODE = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general', re.IGNORECASE)


class Formats:
    def __init__(self, package: Package, workbook_part: str) -> None:
        self._text: set[str] = set()
        self.dates: set[str] = set()
        self.unlocked: set[str] = set()
        for link in package.related(workbook_part, "styles"):
            styles = package.xml(link.part)
            own = {entry.get("numFmtId", ""): entry.get("formatCode", "") for entry in styles.iterfind("{*}numFmts/*")}
            codes = _BUILT_IN | own
            for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
                if any(entry.get("locked") in ("0", "false") for entry in style.iterfind("{*}protection")):
                    self.unlocked.add(str(index))
                code = codes.get(style.get("numFmtId", ""), "")
                if code == "@":
                    self._text.add(str(index))
                elif re.search("[dmyhs]", _NOT_A_CODE.sub("", code), re.IGNORECASE):
                    self.dates.add(str(index))

    def is_text(self, cell: Element) -> bool:
        return cell.get("s", "0") in self._text
