"""The font, and what is printed for a character that it lacks."""

import unicodedata
from functools import cache

import font_source_sans_pro
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD = "SourceSansPro", "SourceSansProSemibold"


@cache
def available() -> frozenset[str]:
    """Loads the fonts."""
    fonts = [TTFont(name, font_source_sans_pro.font_files_ttf[name]) for name in (REGULAR, BOLD)]
    for font in fonts:
        pdfmetrics.registerFont(font)
    codes = set.intersection(*({code for code, glyph in font.face.charToGlyph.items() if glyph} for font in fonts))
    return frozenset(chr(code) for code in codes if code <= 0xFFFF and (chr(code).isprintable() or code == 0xA0))


def printable(text: str) -> str:
    """
    >>> printable("Подшипник β ≥ 25 ℃"), printable("軸")
    ('Подшипник β ≥ 25 °C', '[U+8EF8]')
    """
    if text.isascii() and text.isprintable():
        return text
    return "".join(_substitute(letter) or f"[U+{ord(letter):04X}]" for letter in unicodedata.normalize("NFC", text))


def missing(text: str) -> list[str]:
    return [letter for letter in unicodedata.normalize("NFC", text) if not _substitute(letter)]


def width(text: str, font: str, size: float) -> float:
    available()
    return float(pdfmetrics.stringWidth(printable(text), font, size))


def subsets(letters: str) -> list[bytes]:
    """What a report embeds of each font, to print these letters with the codes 0, 1, 2 and so on."""
    available()
    return [pdfmetrics.getFont(name).face.makeSubset(list(map(ord, letters))) for name in (REGULAR, BOLD)]


def _substitute(letter: str) -> str:
    if letter in available():
        return letter
    alike = " " if letter.isspace() else unicodedata.normalize("NFKC", letter)
    # A raised or circled digit would read as part of a number.
    is_same = not any(part.isdigit() for part in alike)
    return alike if is_same and set(alike) <= available() else ""
