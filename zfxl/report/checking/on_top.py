"""Judges what was added to a page. A signature or a comment is normal, but nothing may lie over the verdict."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from zfxl.analyses.core import display
from zfxl.common import wording
from zfxl.report.checking import texts
from zfxl.report.checking.texts import Printed
from zfxl.report.inspecting import Page
from zfxl.report.pdf.additions import Addition, Kind

_NAMES: dict[Kind, str] = {
    "annotation": "added annotation",
    "highlight": "added annotation",
    "pop-up": "added pop-up",
    "signature": "digital signature",
    "empty field": "signature field",
    "Fill & Sign": "added Fill & Sign drawing",
    "drawing": "added drawing",
}
#: The parts that state the outcome.
_DECISIVE = ("verdict", "statement", "outcome", "approval")
_MOST_QUOTED = 4


@dataclass
class Judged:
    faults: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    #: The pages on which something other than a digital signature was added, or printed text is covered.
    marked_pages: list[int] = field(default_factory=list)


def judge(pages: Mapping[int, Page]) -> Judged:
    judged = Judged()
    for number, page in pages.items():
        if page.additions:
            _judge(number, page, judged)
    return judged


def _judge(number: int, page: Page, judged: Judged) -> None:
    # The watermark lies across the whole page.
    printed = [text for text in texts.on(page) if text.sort != "mark"]
    harmless, covered = Counter[str](), list[Printed]()
    for addition in page.additions:
        under = _covered_by(addition, printed)
        if decisive := [text for text in under if _must_stay_in_view(text, addition.kind)]:
            hidden = texts.quoted(min(decisive, key=lambda text: text.sort != "verdict").text)
            judged.faults.append(f"On page {number}, the {_NAMES[addition.kind]} covers {hidden}.")
        elif addition.kind != "empty field":
            harmless[_NAMES[addition.kind]] += 1
            covered += under
    signatures = harmless.pop(_NAMES["signature"], 0)
    if signatures:
        judged.remarks.append(
            f"The report has a digital signature on page {number}. zfxl does not check signatures; your PDF reader "
            "does."
        )
    if harmless:
        added = display.listed([display.counted(count, name) for name, count in harmless.items()])
        judged.remarks.append(f"The PDF has {added} on page {number}. zfxl does not read what was added.")
    if covered:
        quotations = list(dict.fromkeys(texts.quoted(text.text) for text in covered))
        judged.remarks.append(
            f"On page {number}, an addition lies over printed text: {wording.first_few(quotations, _MOST_QUOTED)}."
        )
    if harmless or covered:
        judged.marked_pages.append(number)


def _covered_by(addition: Addition, printed: Sequence[Printed]) -> list[Printed]:
    return [text for text in printed if any(box.overlaps(line) for line in text.boxes for box in addition.boxes)]


def _must_stay_in_view(text: Printed, kind: Kind) -> bool:
    if kind == "drawing":
        # It becomes part of the page, so a reader cannot tell it from the report.
        return True
    return text.sort == "verdict" if kind == "highlight" else text.sort in _DECISIVE
