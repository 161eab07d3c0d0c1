"""Numbers written as text: `0,95`, `95%`, `1 500`, `1.234,5`, `1e3`."""

import math
import re

_SPACES = re.compile(r"[\s\u200b\u2060\ufeff]+")
_PARTS = re.compile(r"([+\-−–]?) ?([0-9.,][0-9.,'’ ]*?)(?:[eE]([+\-]?[0-9]{1,4}))? ?(%?)")
_PLAIN = re.compile(r"[0-9]{1,30}(\.[0-9]+)?")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


def _digits(decimal: str, grouping: str) -> re.Pattern[str]:
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}(?P<group>[{grouping}'’ ])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*"
    return re.compile(rf"(?P<whole>{whole})(?:[{decimal}](?P<fraction>[0-9]*))?")


_DIGITS = {".": _digits(".", ","), ",": _digits(",", ".")}


class AmbiguousNumber(ValueError):
    """Text such as `1,500`. The message gives both readings."""


def tidy(text: str) -> str:
    """The text without outer spaces, and with each inner run of any kind of space as one plain space."""
    return text if text.isalnum() else _SPACES.sub(" ", text).strip()


def parse(text: str, decimal_mark: str | None = None) -> float | None:
    """The one number that `text` can be, or None. A file's `decimal_mark` settles `1,500` and `1.500`."""
    if decimal_mark != "," and _PLAIN.fullmatch(text):
        return float(text)
    parts = _PARTS.fullmatch(tidy(text)) if len(text) < 400 else None
    if parts is None:
        return None
    sign, digits, exponent, percent = parts.groups()
    if decimal_mark is None and _EITHER_WAY.fullmatch(digits):
        whole, decimal = digits.replace(",", ""), f"{float(digits.replace(',', '.')):g}"
        raise AmbiguousNumber(f"could mean {whole}{percent} or {decimal}{percent}")
    for mark in decimal_mark or ".,":
        found = _DIGITS[mark].fullmatch(digits)
        if found and (found["whole"] or found["fraction"]):
            whole = re.sub("[^0-9]", "", found["whole"])
            power = int(exponent or 0) - (2 if percent else 0)
            number = float(f"{whole}.{found['fraction'] or ''}e{power}")
            if math.isfinite(number):
                return number if sign in "+" else -number
    return None


def readings(text: str) -> dict[str, float]:
    """What `text` means under each decimal mark that fits it, the point first."""
    return {mark: number for mark in ".," if (number := parse(text, mark)) is not None}
