"""Compares a page of the present version with the same page as it is drawn again from the attached data."""

from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest

from zfxl.report.checking import texts
from zfxl.report.inspecting import Page
from zfxl.report.pdf import operations
from zfxl.report.pdf.operations import Operation

#: In points. A curve is drawn to a tenth of a point, so another machine's last digit can move it by that much.
_CURVE_TOLERANCE = 0.11
#: Another program may write a number with fewer digits.
_TOLERANCE = 0.002


def faults(number: int, page: Page, expected: Page) -> Iterator[str]:
    if page.view != expected.view:
        yield f"Page {number} was cropped, turned, resized or recoloured."
    if not page.drawing:
        yield f"Page {number} is not a page of the report, or was rewritten by another program."
    elif not _draws_the_same(page, expected):
        yield from _other_texts(number, page, expected) or [f"The drawing on page {number} was changed."]
    elif page.resources != expected.resources:
        yield f"A font or a picture on page {number} was changed, so the page may show other letters or digits."


def _draws_the_same(page: Page, expected: Page) -> bool:
    if page.drawing == expected.drawing:
        return True
    missing = Operation("", [])
    pairs = zip_longest(operations.of(page.drawing), operations.of(expected.drawing), fillvalue=missing)
    return all(_is_the_same(found, wanted) for found, wanted in pairs)


def _is_the_same(found: Operation, wanted: Operation) -> bool:
    if found.operator != wanted.operator or len(found.operands) != len(wanted.operands):
        return False
    tolerance = _CURVE_TOLERANCE if found.operator in ("m", "l") else _TOLERANCE
    return all(
        abs(first - second) <= tolerance if isinstance(first, float) and isinstance(second, float) else first == second
        for first, second in zip(found.operands, wanted.operands, strict=True)
    )


def _other_texts(number: int, page: Page, expected: Page) -> list[str]:
    shown, wanted = (Counter((text.part, text.text) for text in texts.on(each)) for each in (page, expected))
    extra, missing = texts.by_part(shown - wanted), texts.by_part(wanted - shown)
    return [texts.differs(number, extra.get(part, ()), missing.get(part, ())) for part in missing | extra]
