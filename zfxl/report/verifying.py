"""Calculates a report again from its attachment, and compares the outcome with the attachment and with the pages.

Wording may differ between versions, so a text that zfxl wrote is compared by its numbers. Each page's digest protects
the rest.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import zfxl
from zfxl.analyses.core import display
from zfxl.analyses.core.findings import Findings
from zfxl.common.problem import Problem
from zfxl.methods import superseded
from zfxl.report import attachment, content, corrections, record
from zfxl.report.attachment import Attached
from zfxl.report.drawing import letters
from zfxl.report.inspecting import Inspected
from zfxl.report.parts import PROSE, Content

#: Parts that are compared letter by letter, and those of them that every page repeats.
_VERBATIM, _ON_EVERY_PAGE = ("verdict", "mark", "fingerprint", "number", "entered", "row"), ("mark", "fingerprint")
_TELLING = re.compile(r"-?\d+(?:\.\d+)?(?:E[-+]?\d+)?%?|^(?:yes|no|not)(?![a-z])")
_MOST_LISTED = 10
_MEANING = "This shows that the report is consistent. It does not show who wrote it, or that its data are genuine."


class Verified(NamedTuple):
    agrees: bool
    #: Paragraphs for the reader.
    said: list[str]


def verify(name: str, inspected: Inspected) -> Verified:
    try:
        attached = attachment.read(inspected.attachment)
    except attachment.Unreadable as why:
        raise Problem(f"{name} cannot be verified: its attachment {why}", id="unreadable_attachment") from None
    made, found = attached.record, attached.record.findings()
    faults = _faults(attached, found, inspected)
    now = [*_recalculated(found), *_remarks(attached, inspected)]
    if faults and corrections.may_apply(made):
        # Only a report that agrees with the earlier method is excused by the correction.
        with superseded.methods():
            then = made.findings()
        if not (faults := _faults(attached, then, inspected)):
            return Verified(False, _printable([*corrections.explain(name, made, then, found), *now]))
    if not faults:
        said = f"VERIFIED: the pages and the attachment of {name} agree with the recalculated results."
        return Verified(True, _printable([said, *now, _MEANING]))
    if len(faults) > _MOST_LISTED:
        faults[_MOST_LISTED:] = [f"There are {len(faults) - _MOST_LISTED} further differences."]
    said = f"NOT VERIFIED: {name} does not agree with its attached data. Ask the sender for the original."
    return Verified(False, _printable([said, *faults, *now]))


def _faults(attached: Attached, found: Findings, inspected: Inspected) -> list[str]:
    made, faults = attached.record, [*_in_the_attachment(attached, found), *_changed_pages(attached, inspected)]
    if found.state != "stop":
        faults += _on_the_pages(content.of(made, found), inspected, made.version == zfxl.__version__)
    return faults


def _printable(lines: Sequence[str]) -> list[str]:
    """A stranger's text must not control the terminal."""
    return ["".join(c if c.isprintable() else " " for c in line) for line in lines]


def _in_the_attachment(attached: Attached, found: Findings) -> Iterator[str]:
    if not attached.is_intact:
        yield "The attachment was changed after the report was made."
    if found.state == "stop":
        yield f"The attached data are invalid. {found.problem}"
        return
    stated = {"fingerprint": attached.fingerprint, "verdict": attached.verdict} | attached.results
    now = {"fingerprint": found.fingerprint, "verdict": found.verdict, **found.results}
    if not _has_the_numbers_of([attached.statement], [found.statement], is_this_version=False):
        yield f"The attachment states {_quoted(attached.statement)}, instead of {_quoted(found.statement)}."
    for name, value in stated.items():
        if not _same(value, now.get(name)):
            yield f"The attachment has {_quoted(name)} as {_quoted(value)}, instead of {_quoted(now.get(name))}."


def _same(stated: object, now: object) -> bool:
    if isinstance(stated, float) and isinstance(now, float):
        return record.is_same_result(stated, now)
    return str(stated) == str(now)


def _changed_pages(attached: Attached, inspected: Inspected) -> Iterator[str]:
    if len(inspected.pages) != len(attached.pages):
        yield f"The report had {display.counted(len(attached.pages), 'page')}, but now has {len(inspected.pages)}."
    for number, (page, digest) in enumerate(zip(inspected.pages, attached.pages, strict=False), 1):
        if page.digest != digest:
            yield f"Page {number} was changed after the report was made, or was rewritten by another program."


def _on_the_pages(expected: Content, inspected: Inspected, is_this_version: bool) -> Iterator[str]:
    wanted = _by_part((words.part, letters.printable(words.text)) for words in expected.words())
    printed = _by_part(text for page in inspected.pages for text in page.texts)
    for number, page in enumerate(inspected.pages, 1):
        on_it = _by_part(page.texts)
        for part in _ON_EVERY_PAGE:
            if set(on_it.get(part, ())) != set(wanted.get(part, ())):
                yield _differs(number, part, on_it.get(part, ()), wanted.get(part, ()))
    first_page = {
        part: number for number, page in reversed(list(enumerate(inspected.pages, 1))) for part, _ in page.texts
    }
    for part in dict.fromkeys([*(wanted if is_this_version else ("verdict", "statement")), *printed]):
        shown, now = printed.get(part, []), wanted.get(part, [])
        if part not in (PROSE, "caution", *_ON_EVERY_PAGE) and not _agrees(part, shown, now, is_this_version):
            yield _differs(first_page.get(part, 1), part, shown, now)
    # A later version may give a caution that this one did not. It is then among the recalculated results.
    if is_this_version and len(printed.get("caution", ())) < len(expected.cautions):
        yield "A caution is missing from the report."


def _by_part(texts: Iterable[tuple[str, str]]) -> Mapping[str, list[str]]:
    parts = defaultdict(list)
    for part, text in texts:
        if text.strip():
            parts[part].append(text)
    return dict(parts)


def _agrees(part: str, shown: Sequence[str], now: Sequence[str], is_this_version: bool) -> bool:
    if part.partition(".")[0] not in _VERBATIM:
        return bool(shown and now) and _has_the_numbers_of(shown, now, is_this_version)
    # Every page repeats the report's number.
    return list(map(_unspaced, dict.fromkeys(shown) if part == "number" else shown)) == list(map(_unspaced, now))


def _has_the_numbers_of(shown: Sequence[str], now: Sequence[str], is_this_version: bool) -> bool:
    """A later version may print more numbers, but never fewer."""
    stated, expected = (
        [word for text in texts for word in _TELLING.findall(_unspaced(text))] for texts in (shown, now)
    )
    remaining = iter(expected)
    return stated == expected if is_this_version else all(word in remaining for word in stated)


def _unspaced(text: str) -> str:
    """Where a line was broken, its space is lost."""
    return "".join(text.split())


def _differs(page: int, part: str, shown: Sequence[str], now: Sequence[str]) -> str:
    printed, expected = (_quoted("; ".join(dict.fromkeys(texts)) or None) for texts in (shown, now))
    return f"Page {page} shows {printed} where the attached data give {expected} (part {_quoted(part)})."


def _quoted(value: object) -> str:
    if isinstance(value, float) and math.isfinite(value):
        return display.plain(value)
    return "nothing" if value is None else f'"{display.shortened(str(value), 200)}"'


def _recalculated(found: Findings) -> list[str]:
    if found.state == "stop":
        return []
    named = [f"{label}: {text}" for label, text in found.identification.items() if label != "Notes"]
    statement = found.statement if found.has_result else ""
    return [
        f"Recalculated verdict: {found.banner.headline} ({found.banner.caption}). {statement}",
        *(str(caution.with_advice("")) for caution in found.cautions),
        "; ".join([*named, f"Fingerprint: {found.fingerprint}"]),
    ]


def _remarks(attached: Attached, inspected: Inspected) -> Iterator[str]:
    if (version := attached.record.version) != zfxl.__version__:
        yield f"The report was made with zfxl {display.shortened(version)}, and recalculated with {zfxl.__version__}."
    if inspected.signatures:
        yield "The report has a digital signature. zfxl does not check signatures; your PDF reader does."
    if inspected.annotations:
        yield (
            f"The PDF has {display.counted(inspected.annotations, 'added annotation')}, such as a comment, stamp or "
            "signature. An annotation can cover printed text, so compare page 1 with the recalculated verdict above."
        )
