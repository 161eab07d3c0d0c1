"""Reads a PDF's attachment, what each page draws, and what was added to it. It judges nothing."""

import hashlib
import io
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from zfxl.report.pdf import additions, resources
from zfxl.report.pdf.additions import Addition
from zfxl.report.pdf.resources import Font

ATTACHMENT = "zfxl-report.json"
#: They leave room for a programme whose 50 evidence files have the longest tables that are printed in full.
MOST_BYTES, MOST_PAGES = 50_000_000, 1500
_MOST_BYTES_IN_A_PAGE, _MOST_BYTES_IN_ALL_PAGES = 3_000_000, 200_000_000
DAMAGED = "is damaged, or is not a PDF. Ask the sender for the original file."
# The last thing that zfxl draws on a page is its number. Some programs write a space as \040.
_PAGE_NUMBER = re.compile(
    rb"\s23\s+Tm[^()]{0,60}\(Page(?: |\\040)(\d+)(?: |\\040)of(?: |\\040)\d+\)\s*Tj\s+T\*\s+ET\s+EMC"
)


class Page(NamedTuple):
    #: Up to the page's number. What follows that is among the additions.
    drawing: bytes
    view: list[float]
    #: The digests of the fonts and pictures of the drawing, by name.
    resources: dict[str, str]
    fonts: dict[str, Font]
    additions: list[Addition]

    @property
    def digest(self) -> str:
        return _digest(self.view[4:8], self.drawing)


class Inspected(NamedTuple):
    attachment: bytes
    pages: list[Page]
    #: Whether a PDF reader may show a form or another document in place of the pages.
    hides_its_pages: bool
    has_scripts: bool


class Rejected(Exception):
    """The message follows the file's name."""


def digest(page: Any) -> str:
    """Of what a page of pypdf draws."""
    return _digest([round(edge) for edge in page.cropbox], _drawn(page))


def inspect(data: bytes) -> Inspected:
    """A stranger's file may take any time, or raise anything, so the caller must be able to end this."""
    # Imported late: a caller that runs this elsewhere needs only the types.
    import pypdf

    reader = pypdf.PdfReader(io.BytesIO(data))
    if reader.is_encrypted and not reader.decrypt(""):
        raise Rejected("is protected by a password. Ask the sender for a copy without one.")
    if len(reader.pages) > MOST_PAGES:
        raise Rejected(f"has more than the limit of {MOST_PAGES} pages for a zfxl report.")
    root = reader.root_object
    form, names = resources.within(root, "/AcroForm"), resources.within(root, "/Names")
    hides_its_pages = "/Collection" in root or "/XFA" in form
    has_scripts = "/JavaScript" in names or "/JS" in resources.within(root, "/OpenAction") or "/AA" in root
    return Inspected(_attachment(reader), list(_pages(reader)), hides_its_pages, has_scripts)


def _attachment(reader: Any) -> bytes:
    attached = [entry for entry in reader.attachment_list if ATTACHMENT in (entry.name, entry.alternative_name)]
    if len(attached) > 1 or (not attached and _starts_of_reports(reader) > 1):
        raise Rejected(
            "was merged from more than one zfxl report, so it cannot be verified. Ask the sender for each original "
            "file, or for one report of a test programme."
        )
    if not attached:
        raise Rejected(
            "has no zfxl attachment, so it cannot be verified. Printing or scanning a report removes the attachment, "
            "and so does having it merged with other files. Ask the sender for the original file."
        )
    if len(attachment := bytes(attached[0].content)) > MOST_BYTES:
        raise Rejected(f"has an attachment larger than the limit of {MOST_BYTES // 10**6} MB.")
    return attachment


def _starts_of_reports(reader: Any) -> int:
    numbers = (_PAGE_NUMBER.search(_drawn(page)) for page in reader.pages)
    return sum(number[1] == b"1" for number in numbers if number)


def _pages(reader: Any) -> Iterator[Page]:
    shared, size = resources.Reader(), 0
    for page in reader.pages:
        drawn = _drawn(page)
        size += len(drawn)
        if len(drawn) > _MOST_BYTES_IN_A_PAGE or size > _MOST_BYTES_IN_ALL_PAGES:
            raise Rejected("has pages that are too large for a zfxl report.")
        number = _PAGE_NUMBER.search(drawn)
        end = number.end() if number else len(drawn)
        # A program that adds to a page wraps the original in q and Q.
        own, added = drawn[:end].lstrip(b"q \r\n"), list(additions.on(page, drawn[end:]))
        if number:
            yield Page(own, resources.view(page), shared.digests(page, own), shared.fonts(page, own), added)
        else:
            yield Page(b"", resources.view(page), {}, {}, [])


def _drawn(page: Any) -> bytes:
    contents = page.get_contents()
    return b"" if contents is None else bytes(contents.get_data())


def _digest(edges: list[float], drawing: bytes) -> str:
    drawn = b" ".join(drawing.split()).lstrip(b"q ").rstrip(b"Q ")
    return hashlib.sha256(repr(edges).encode() + drawn).hexdigest()
