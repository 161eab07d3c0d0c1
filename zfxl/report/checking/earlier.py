"""Checks a report of an earlier version, whose layout this version cannot draw.

What the user entered is compared letter by letter, and what zfxl wrote by its numbers, because the wording may have
changed. The pages' digests show an accidental change, but anyone can calculate them again.
"""

import hashlib
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from zfxl.analyses.core.findings import Findings
from zfxl.report import content
from zfxl.report.attachment import Attached
from zfxl.report.checking import texts
from zfxl.report.drawing import letters
from zfxl.report.inspecting import Page
from zfxl.report.parts import PROSE
from zfxl.report.pdf.resources import Font

_ON_EVERY_PAGE = ("mark", "fingerprint")
_REPEATED = (*_ON_EVERY_PAGE, "number", "footer")
_VERBATIM = (*_REPEATED, "verdict", "entered", "row")
_TELLING = re.compile(r"-?\d+(?:\.\d+)?(?:E[-+]?\d+)?%?|^(?:yes|no|not)(?![a-z])")
_METHOD_NAME = re.compile(r"IMP-[12]")
#: Headlines that have been reworded, without their spaces.
_REWORDED = {"LARGEENOUGH": "TESTPLAN"}


def faults(attached: Attached, found: Findings, pages: Mapping[int, Page]) -> Iterator[str]:
    for (number, page), digest in zip(pages.items(), attached.pages, strict=True):
        if page.digest != digest:
            yield f"Page {number} was changed after the report was made, or was rewritten by another program."
        if not all(map(_is_our_font, page.fonts.values())):
            yield f"A font on page {number} was changed, so the page may show other letters or digits."
    # Format 1 printed a plan as a draft.
    expected = content.of(attached.record, replace(found, plan=None) if attached.format == 1 else found, in_full=True)
    wanted = texts.by_part((words.part, letters.printable(words.text)) for words in expected.words())
    printed = {number: [(text.part, text.text) for text in texts.on(page)] for number, page in pages.items()}
    for number, on_it in printed.items():
        yield from _in_the_margins(number, texts.by_part(on_it), wanted, PROSE if attached.format == 1 else "footer")
    shown = texts.by_part(text for on_it in printed.values() for text in on_it)
    first_page = {part: number for number, on_it in reversed(printed.items()) for part, _ in on_it}
    for part in dict.fromkeys(["verdict", "statement", *shown]):
        # A later version may give a caution that this one did not. It is then among the recalculated results.
        is_compared = texts.sort_of(part) not in (PROSE, "caution") and part not in _ON_EVERY_PAGE
        if is_compared and not _agrees(part, shown.get(part, []), wanted.get(part, [])):
            yield texts.differs(first_page.get(part, min(pages)), shown.get(part, []), wanted.get(part, []))


def has_the_numbers_of(shown: Sequence[str], now: Sequence[str]) -> bool:
    """A later version may print more numbers, but never fewer."""
    stated, expected = (
        [word for text in each for word in _TELLING.findall(_METHOD_NAME.sub("", _unspaced(text)))]
        for each in (shown, now)
    )
    remaining = iter(expected)
    return all(word in remaining for word in stated)


def _in_the_margins(
    number: int, on_it: Mapping[str, list[str]], wanted: Mapping[str, list[str]], footer: str
) -> Iterator[str]:
    for part in _ON_EVERY_PAGE:
        if set(on_it.get(part, ())) != set(wanted.get(part, ())):
            yield texts.differs(number, on_it.get(part, ()), wanted.get(part, ()))
    if wanted["footer"][0] not in on_it.get(footer, ()):
        yield f"Page {number} was not made by the version and on the date that the attachment states."


def _agrees(part: str, shown: Sequence[str], now: Sequence[str]) -> bool:
    if (sort := texts.sort_of(part)) not in _VERBATIM:
        return bool(shown and now) and has_the_numbers_of(shown, now)
    stated = list(map(_unspaced, dict.fromkeys(shown) if sort in _REPEATED else shown))
    expected = list(map(_unspaced, now))
    if sort == "verdict":
        stated = [_REWORDED.get(text, text) for text in stated]
    # A choice is now printed after its meaning.
    is_explained = part == "entered.rule" and len(stated) == 1 and "".join(expected).endswith(f"({stated[0]})")
    return stated == expected or is_explained


@lru_cache(maxsize=16)
def _is_our_font(font: Font) -> bool:
    return any(hashlib.sha256(subset).hexdigest() == font.shapes for subset in letters.subsets(font.letters))


def _unspaced(text: str) -> str:
    """A line may be broken anywhere."""
    return "".join(text.split())
