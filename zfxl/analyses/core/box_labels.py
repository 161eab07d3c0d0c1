"""Fits a component's name into a box of a block diagram. Widths are in pixels, for a font of 9 points."""

import unicodedata

_NARROW, _BROAD = " .,:;'’()-ijlIft", "mwMW…"


def fitted(name: str, number: str, room: float) -> tuple[str, ...]:
    """One or two lines. The unit's `number` always stays, and so does the end of a name, which often tells it apart."""
    text = f"{name} {number}".rstrip()
    if width(text) <= room:
        return (text,)
    spaces = [at for at, letter in enumerate(text) if letter == " " and at <= len(name)]
    splits = [(text[:at], text[at + 1 :]) for at in spaces]
    if fitting := [lines for lines in splits if max(map(width, lines)) <= room]:
        return min(fitting, key=lambda lines: max(map(width, lines)))
    first = max((start for start, _ in splits if room / 3 <= width(start) <= room), key=len, default=_start(name, room))
    rest = text[len(first) :].lstrip()
    return first, rest if width(rest) <= room else "…" + _start(rest[::-1], room - width("…"))[::-1]


def width(text: str) -> float:
    return sum(map(_width_of_a_letter, text))


def _width_of_a_letter(letter: str) -> float:
    if letter in _NARROW:
        return 3.6
    if letter in _BROAD or unicodedata.east_asian_width(letter) in "WF":
        return 10.5 if letter in _BROAD else 12
    return 7.5 if letter.isupper() else 6.2


def _start(text: str, room: float) -> str:
    for at, letter in enumerate(text):
        if (room := room - _width_of_a_letter(letter)) < 0:
            return text[:at]
    return text
