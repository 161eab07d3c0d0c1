"""An .xlsx file as a zip of XML parts."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import unquote

from zfxl.common.problem import Problem
from zfxl.xlsx.trees import Element, etree, parse

MAX_UNPACKED_BYTES = 500_000_000
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


class Relationship(NamedTuple):
    kind: str
    part: str
    element: Element


class Package:
    """Parts are parsed on demand; those never parsed are written back byte for byte."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._trees: dict[str, Element] = {}
        #: For a part that was changed before it was parsed, what undoes the change.
        self.before_writing: dict[str, Callable[[bytes], bytes]] = {}
        if data.startswith(COMPOUND_FILE):
            raise Problem(
                f"{name} is an old .xls file, or has a password. Save it as .xlsx with no password.",
                id="old_or_locked_workbook",
            )
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                    raise Problem(
                        f"{name} unpacks to more than the limit of 500 MB. Save only the sheets you need.",
                        id="file_too_large",
                    )
                self.parts = {entry.filename: _unpacked(archive, entry) for entry in archive.infolist()}
        except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
            raise self.damaged() from None

    def damaged(self, detail: str = "") -> Problem:
        detail = f" ({detail})" if detail else ""
        return Problem(
            f"{self.name} is damaged, or is not an .xlsx workbook{detail}. Open it and save it as .xlsx.",
            id="damaged_workbook",
        )

    def xml(self, part: str) -> Element:
        if part not in self._trees:
            try:
                self._trees[part] = parse(self.parts[part])
            except (KeyError, SyntaxError):
                raise self.damaged(f"{part} cannot be read") from None
            # From now on the tree is the part, and a long table's bytes would only take up memory.
            self.parts[part] = b""
        return self._trees[part]

    def relationships(self, part: str) -> dict[str, Relationship]:
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.get("Id", ""): Relationship(
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", "")))).lstrip("/"),
                link,
            )
            for link in (self.xml(listing).iterfind("{*}Relationship") if listing in self.parts else ())
        }

    def related(self, part: str, kind: str) -> list[Relationship]:
        return [link for link in self.relationships(part).values() if link.kind == kind]

    def properties(self) -> dict[str, str]:
        """The document's custom properties."""
        entries = (entry for link in self.related("", "custom-properties") for entry in self.xml(link.part))
        return {entry.get("name", ""): "".join(map(str, entry.itertext())).strip() for entry in entries}

    def parts_of_type(self, content_type: str) -> list[str]:
        overrides = self.xml("[Content_Types].xml").iterfind("{*}Override")
        return [o.get("PartName", "").lstrip("/") for o in overrides if content_type in o.get("ContentType", "")]

    def drop(self, link: Relationship) -> None:
        """Remove a part, with its own relationships and every mention of it."""
        folder, name = posixpath.split(link.part)
        for part in (link.part, posixpath.join(folder, "_rels", f"{name}.rels")):
            self.parts.pop(part, None)
        remove(link.element)
        for override in self.xml("[Content_Types].xml").findall("{*}Override"):
            if override.get("PartName") == f"/{link.part}":
                remove(override)

    def to_bytes(self, *, compress: bool = True) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for part, data in self.parts.items():
                if part in self._trees:
                    data = etree.tostring(self._trees[part], xml_declaration=True, encoding="UTF-8", standalone=True)
                if part in self.before_writing:
                    data = self.before_writing[part](data)
                archive.writestr(zipfile.ZipInfo(part), data, zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED)
        return buffer.getvalue()


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    # A bounded read, in case the declared size is false.
    with archive.open(entry) as part:
        return part.read(entry.file_size + 1)


def remove(element: Element) -> None:
    parent = element.getparent()
    if parent is not None:
        parent.remove(element)
