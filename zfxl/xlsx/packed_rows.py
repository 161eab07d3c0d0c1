"""The rows of a long table, kept as text until a cell is wanted. Parsed, each cell takes about 1 kB of memory.

The text of a row's cells is held in an XML comment, whose marks are removed when the sheet is written.
"""

import re

from zfxl.xlsx.package import Package
from zfxl.xlsx.trees import KEEPS_COMMENTS, Element, etree

#: In bytes. A shorter sheet is parsed whole.
PACKED_FROM = 1_000_000
_NUMBER = rb"-?[0-9.]+(?:[eE][-+]?[0-9]+)?"
#: A number, the index of a shared text, or nothing, in a cell that states its position.
_PLAIN_CELL = rb'<c r="[A-Z]{1,3}\2"(?: s="[0-9]+")?(?: t="[ns]")?(?:><v>' + _NUMBER + rb"</v></c>|/>)"
_PLAIN_ROW = re.compile(rb'(<row r="([1-9][0-9]*)"[^<>]*(?<!/)>)((?:' + _PLAIN_CELL + rb")+)</row>")
_COMMENT_OR_SIMILAR = re.compile(rb"<!|<\?(?!xml )")


def pack(package: Package, part: str) -> bool:
    """Whether it was packed. A sheet that has comments of its own is not, since they could pass for cells."""
    text = package.parts.get(part, b"")
    if not KEEPS_COMMENTS or len(text) < PACKED_FROM or _COMMENT_OR_SIMILAR.search(text):
        return False
    package.parts[part] = _PLAIN_ROW.sub(rb"\1<!--\3--></row>", text)
    package.before_writing[part] = lambda written: written.replace(b"<!--", b"").replace(b"-->", b"")
    return True


def is_packed(row: Element) -> bool:
    return len(row) == 1 and isinstance(row[0], etree._Comment)


def copies_of_cells(row: Element) -> list[Element]:
    return list(etree.fromstring(f'<row xmlns="{etree.QName(row).namespace}">{row[0].text}</row>'))


def unpack(row: Element) -> None:
    row[:] = copies_of_cells(row)
