"""The fonts and pictures that a page draws with, and all else that decides how its drawing looks."""

import hashlib
import re
from typing import Any, NamedTuple

_USED = {"/Font": re.compile(rb"(/[\w+.#-]++)\s++[\d.]++\s++Tf"), "/XObject": re.compile(rb"(/[\w+.#-]++)\s++Do\b")}
_MAPPED = re.compile(rb"<([0-9A-Fa-f]{2})>\s*<([0-9A-Fa-f]{4})>")
#: How a stream is stored, which any program may change.
_STORAGE = ("/Length", "/Filter", "/DecodeParms")


class Font(NamedTuple):
    #: The letter of each code.
    letters: str
    #: A digest of the letters' shapes. It is empty if the codes are led to other shapes than their own.
    shapes: str


class Reader:
    """Pages share their fonts, so each is read once."""

    def __init__(self) -> None:
        self._digests: dict[int, str] = {}
        self._fonts: dict[int, Font] = {}

    def digests(self, page: Any, drawing: bytes) -> dict[str, str]:
        used = {name: entry for category in _USED for name, entry in _used(page, category, drawing).items()}
        for entry in used.values():
            if id(entry) not in self._digests:
                self._digests[id(entry)] = _digest(_spelt_out(entry).encode())
        return {name: self._digests[id(entry)] for name, entry in used.items()}

    def fonts(self, page: Any, drawing: bytes) -> dict[str, Font]:
        used = _used(page, "/Font", drawing)
        for entry in used.values():
            if id(entry) not in self._fonts:
                self._fonts[id(entry)] = _font(entry)
        return {name: self._fonts[id(entry)] for name, entry in used.items()}


def view(page: Any) -> list[float]:
    """The visible part of the page, its rotation, and whether its colours are replaced."""
    is_recoloured = any(name.startswith("/Default") for name in within(page, "/Resources", "/ColorSpace"))
    return [*(round(edge) for edge in (*page.mediabox, *page.cropbox)), page.rotation % 360, is_recoloured]


def within(dictionary: Any, *keys: str) -> Any:
    """Empty if a key is missing. pypdf's `get` would leave a reference unresolved."""
    for key in keys:
        if key not in dictionary:
            return {}
        dictionary = dictionary[key]
    return dictionary


def _used(page: Any, category: str, drawing: bytes) -> dict[str, Any]:
    listed, names = within(page, "/Resources", category), {name.decode() for name in _USED[category].findall(drawing)}
    return {name: listed[name] for name in names if name in listed}


def _font(font: Any) -> Font:
    mapping = font["/ToUnicode"].get_data().partition(b"beginbfchar")[2] if "/ToUnicode" in font else b""
    letters = {int(code, 16): chr(int(letter, 16)) for code, letter in _MAPPED.findall(mapping)}
    is_plain = font.get("/Subtype") == "/TrueType" and "/Encoding" not in font and "/FontDescriptor" in font
    is_embedded = is_plain and "/FontFile2" in font["/FontDescriptor"]
    shapes = _digest(font["/FontDescriptor"]["/FontFile2"].get_data()) if is_embedded else ""
    return Font("".join(letters.get(code, "?") for code in range(max(letters, default=-1) + 1)), shapes)


def _spelt_out(entry: Any) -> str:
    """The same, however the file numbers, orders and compresses its objects."""
    entry = entry.get_object()
    if isinstance(entry, dict):
        items = " ".join(f"{key} {_spelt_out(entry[key])}" for key in sorted(entry) if key not in _STORAGE)
        return f"<{items}>{_digest(entry.get_data()) if hasattr(entry, 'get_data') else ''}"
    if isinstance(entry, list):
        return f"[{' '.join(map(_spelt_out, entry))}]"
    return f"{float(entry):.2f}" if isinstance(entry, int | float) else str(entry)


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
