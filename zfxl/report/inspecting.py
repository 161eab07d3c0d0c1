"""Reads the attachment and the marked text of a PDF, and nothing else.

The file may come from anyone, so it is parsed in a process of its own, which is ended if it takes too long.
"""

import hashlib
import io
import json
import logging
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from zfxl.apps.shared import building
from zfxl.common import files

ATTACHMENT, TAG = "zfxl-report.json", "/zfxl."
MOST_BYTES, MOST_PAGES, MOST_SECONDS = 20_000_000, 100, 20
_MOST_BYTES_IN_A_PAGE = 3_000_000
_MAPPED = re.compile(rb"<([0-9A-Fa-f]{2})>\s*<([0-9A-Fa-f]{4})>")
_DAMAGED = "is damaged, or is not a PDF. Ask the sender for the original file."


class Page(NamedTuple):
    digest: str
    #: Each text with the name of its part.
    texts: list[tuple[str, str]]


class Inspected(NamedTuple):
    attachment: bytes
    pages: list[Page]
    annotations: int
    signatures: int


class _Rejected(Exception):
    """The message follows the file's name."""


def digest(page: Any) -> str:
    """Of what the page draws. Programs that annotate a page may wrap that in q and Q."""
    drawn = b" ".join(_drawn(page).split())
    drawn = drawn.lstrip(b"q ").rstrip(b"Q ")
    return hashlib.sha256(repr([round(edge) for edge in page.cropbox]).encode() + drawn).hexdigest()


def inspect(path: Path) -> Inspected:
    if path.is_file() and path.stat().st_size > MOST_BYTES:
        raise files.Problem(f"{path} is larger than the limit of {MOST_BYTES // 10**6} MB for a zfxl report.")
    if b"%PDF-" not in (data := files.read(path))[:1024]:
        raise files.Problem(f"{path} {_DAMAGED}")
    command = [sys.executable, *building.isolation_flags(), "-m", __name__]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=MOST_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise files.Problem(f"{path} could not be read in {MOST_SECONDS} s, so it is not a zfxl report.") from None
    answer: dict[str, Any] = json.loads(done.stdout) if done.returncode == 0 else {"rejected": _DAMAGED}
    if "rejected" in answer:
        raise files.Problem(f"{path} {answer['rejected']}")
    pages = [Page(stated, [(part, text) for part, text in texts]) for stated, texts in answer["pages"]]
    return Inspected(answer["attachment"].encode("latin-1"), pages, answer["annotations"], answer["signatures"])


def _parse(data: bytes) -> dict[str, object]:
    # Imported late: only the other process needs it.
    import pypdf

    reader = pypdf.PdfReader(io.BytesIO(data))
    if reader.is_encrypted and not reader.decrypt(""):
        raise _Rejected("is protected by a password. Ask the sender for a copy without one.")
    attached = [entry for entry in reader.attachment_list if ATTACHMENT in (entry.name, entry.alternative_name)]
    if len(attached) != 1:
        raise _Rejected(
            f"has {'more than one' if attached else 'no'} zfxl attachment, so it cannot be verified. Printing or "
            "scanning a report removes the attachment. Ask the sender for the original file."
        )
    if len(attachment := attached[0].content) > MOST_BYTES:
        raise _Rejected(f"has an attachment larger than the limit of {MOST_BYTES // 10**6} MB.")
    if len(reader.pages) > MOST_PAGES:
        raise _Rejected(f"has more than the limit of {MOST_PAGES} pages for a zfxl report.")
    added = [entry.get_object() for page in reader.pages for entry in page.annotations or ()]
    signed = [field for field in (reader.get_fields() or {}).values() if field.get("/FT") == "/Sig" and field.get("/V")]
    return {
        "attachment": attachment.decode("latin-1"),
        "pages": [(digest(page), list(_marked_texts(page))) for page in reader.pages],
        "annotations": sum(entry.get("/Subtype") != "/Popup" for entry in added),
        "signatures": len(signed),
    }


def _drawn(page: Any) -> bytes:
    contents = page.get_contents()
    if len(drawn := b"" if contents is None else bytes(contents.get_data())) > _MOST_BYTES_IN_A_PAGE:
        raise _Rejected("has a page that is too large for a zfxl report.")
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


def main() -> None:
    logging.disable()
    try:
        answer = _parse(sys.stdin.buffer.read())
    except _Rejected as why:
        answer = {"rejected": str(why)}
    sys.stdout.buffer.write(json.dumps(answer).encode())


if __name__ == "__main__":
    main()
