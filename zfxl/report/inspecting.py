"""Reads the attachment and the marked text of a PDF, and nothing else."""

import hashlib
import io
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

ATTACHMENT, TAG = "zfxl-report.json", "/zfxl."
MOST_BYTES, MOST_PAGES = 20_000_000, 100
_MOST_BYTES_IN_A_PAGE = 3_000_000
_MAPPED = re.compile(rb"<([0-9A-Fa-f]{2})>\s*<([0-9A-Fa-f]{4})>")
DAMAGED = "is damaged, or is not a PDF. Ask the sender for the original file."


class Page(NamedTuple):
    digest: str
    #: Each text with the name of its part.
    texts: list[tuple[str, str]]


class Inspected(NamedTuple):
    attachment: bytes
    pages: list[Page]
    annotations: int
    signatures: int


class Rejected(Exception):
    """The message follows the file's name."""


def digest(page: Any) -> str:
    """Of what the page draws. Programs that annotate a page may wrap that in q and Q."""
    drawn = b" ".join(_drawn(page).split())
    drawn = drawn.lstrip(b"q ").rstrip(b"Q ")
    return hashlib.sha256(repr([round(edge) for edge in page.cropbox]).encode() + drawn).hexdigest()


def inspect(data: bytes) -> Inspected:
    """A stranger's file may take any time, or raise anything, so the caller must be able to end this."""
    # Imported late: a caller that runs this elsewhere needs only the types.
    import pypdf

    reader = pypdf.PdfReader(io.BytesIO(data))
    if reader.is_encrypted and not reader.decrypt(""):
        raise Rejected("is protected by a password. Ask the sender for a copy without one.")
    attached = [entry for entry in reader.attachment_list if ATTACHMENT in (entry.name, entry.alternative_name)]
    if len(attached) != 1:
        raise Rejected(
            f"has {'more than one' if attached else 'no'} zfxl attachment, so it cannot be verified. Printing or "
            "scanning a report removes the attachment. Ask the sender for the original file."
        )
    if len(attachment := attached[0].content) > MOST_BYTES:
        raise Rejected(f"has an attachment larger than the limit of {MOST_BYTES // 10**6} MB.")
    if len(reader.pages) > MOST_PAGES:
        raise Rejected(f"has more than the limit of {MOST_PAGES} pages for a zfxl report.")
    added = [entry.get_object() for page in reader.pages for entry in page.annotations or ()]
    signed = [field for field in (reader.get_fields() or {}).values() if field.get("/FT") == "/Sig" and field.get("/V")]
    pages = [Page(digest(page), list(_marked_texts(page))) for page in reader.pages]
    return Inspected(attachment, pages, sum(entry.get("/Subtype") != "/Popup" for entry in added), len(signed))


def _drawn(page: Any) -> bytes:
    contents = page.get_contents()
    if len(drawn := b"" if contents is None else bytes(contents.get_data())) > _MOST_BYTES_IN_A_PAGE:
        raise Rejected("has a page that is too large for a zfxl report.")
    return drawn


def _marked_texts(page: Any) -> Iterator[tuple[str, str]]:
    contents, fonts = page.get_contents(), _fonts(page)
    part, text, letters = "", "", dict[int, str]()
    for operands, operator in () if contents is None else contents.operations:
        if operator == b"BMC" and str(operands[0]).startswith(TAG):
            part, text = str(operands[0]).removeprefix(TAG), ""
        elif operator == b"EMC" and part:
            yield part, text
            part = ""
        elif operator == b"Tf":
            letters = fonts.get(operands[0], {})
        elif operator in (b"Tj", b"TJ"):
            shown = operands[0] if operator == b"TJ" else operands
            codes = b"".join(item.original_bytes for item in shown if hasattr(item, "original_bytes"))
            text += "".join(letters.get(code, "?") for code in codes)


def _fonts(page: Any) -> dict[str, dict[int, str]]:
    """For each font, the letter of each code."""
    fonts = page["/Resources"]["/Font"] if "/Resources" in page and "/Font" in page["/Resources"] else {}
    maps = {name: fonts[name]["/ToUnicode"].get_data() for name in fonts if "/ToUnicode" in fonts[name]}
    pairs = {name: _MAPPED.findall(data.partition(b"beginbfchar")[2]) for name, data in maps.items()}
    return {name: {int(code, 16): chr(int(letter, 16)) for code, letter in found} for name, found in pairs.items()}
