"""Calculates and draws a report again from its attachment, and says how the file compares with that."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import zfxl
from zfxl.analyses.core import display
from zfxl.analyses.core.findings import Findings
from zfxl.common import progress, wording
from zfxl.common.problem import Problem
from zfxl.methods import superseded
from zfxl.report import attachment, corrections, inspecting, making, paper, record
from zfxl.report.attachment import Attached
from zfxl.report.checking import earlier, on_top, redrawn, stated, texts, versions
from zfxl.report.inspecting import Inspected, Page

_MOST_LISTED = 10
_MEANING = "This shows that the report is consistent. It does not show who wrote it, or that its data are genuine."
_LAYOUT_NOT_COMPARED = (
    "Its data, fonts and printed numbers were checked, but its layout, charts and wording were not compared. To be "
    "sure of the pages, read a redrawn copy."
)


class Verified(NamedTuple):
    agrees: bool
    #: Paragraphs for the reader. The first gives the recalculated verdict.
    said: list[str]
    #: The report as this version draws it from the attached data, unless those are invalid.
    copy: bytes | None
    #: Whether the file's pages may show something other than that copy does.
    is_in_doubt: bool


def verify(name: str, inspected: Inspected) -> Verified:
    try:
        attached = attachment.read(inspected.attachment)
    except attachment.Unreadable as why:
        raise Problem(f"{name} cannot be verified: its attachment {why}", id="unreadable_attachment") from None
    return _Verification(name, inspected, attached).outcome()


class _Verification:
    def __init__(self, name: str, inspected: Inspected, attached: Attached) -> None:
        self._name, self._inspected, self._attached = name, inspected, attached
        self._made, self._found = attached.record, attached.record.findings()
        self._is_this_version = self._made.version == zfxl.__version__

    def outcome(self) -> Verified:
        name, made, added = self._name, self._made, on_top.judge(self._own_pages)
        faults = self._faults(self._found)
        if faults and not self._is_this_version:
            with display.keeping_noise():
                faults = self._faults(made.findings()) and faults
        if faults and corrections.may_apply(made):
            # Only a report that agrees with the earlier method is excused by the correction.
            with superseded.methods(), display.keeping_noise():
                then = made.findings()
            if not (faults := self._faults(then)) and not added.faults:
                return self._told(False, corrections.explain(name, made, then, self._found), added)
        if faults := [*added.faults, *faults]:
            headline = f"NOT VERIFIED: {name} does not agree with its attached data."
            return self._told(
                False, [headline, *self._merging, *_first_few(faults), "Ask the sender for the original."], added
            )
        if self._merging:
            agreeing = "The report's own pages agree with its attached data. Ask the sender for the original."
            return self._told(
                False, [f"NOT VERIFIED: {name} was merged with other pages.", *self._merging, agreeing], added
            )
        headline = f"VERIFIED: {name} agrees with its attached data"
        if added.marked_pages:
            headline += f", but something was added on {_pages(added.marked_pages)}"
        if not self._is_this_version:
            headline += ". It is from an earlier version, so its layout was not compared"
        return self._told(True, [f"{headline}."], added)

    @cached_property
    def _copy(self) -> bytes | None:
        made, pages = self._made, self._inspected.pages
        if self._found.state == "stop":
            return None
        if not self._is_this_version:
            made = replace(made, version=zfxl.__version__, created=str(datetime.date.today()))
        if self._attached.format == 1 and pages:
            made = replace(made, paper=paper.nearest(pages[0].view[2]))
        return making.drawn(made, self._found)

    @cached_property
    def _redrawn_pages(self) -> list[Page]:
        return inspecting.inspect(self._copy).pages if self._copy and self._is_this_version else []

    @cached_property
    def _length(self) -> int:
        return len(self._redrawn_pages or self._attached.pages)

    @cached_property
    def _own_pages(self) -> dict[int, Page]:
        """By their numbers in the file, without any pages that it was merged with."""
        pages = dict(enumerate(self._inspected.pages, 1))
        if len(pages) <= self._length:
            return pages
        code = ("fingerprint", self._attached.stated.fingerprint)
        own = {number: page for number, page in pages.items() if any(text[:2] == code for text in texts.on(page))}
        return own if len(own) == self._length else pages

    @cached_property
    def _merging(self) -> list[str]:
        others = [number for number in range(1, len(self._inspected.pages) + 1) if number not in self._own_pages]
        return [f"The report was merged with {_pages(others)} of this file, which zfxl cannot check."] if others else []

    def _faults(self, found: Findings) -> list[str]:
        if fault := versions.fault(self._attached):
            return [fault]
        faults = list(stated.faults(self._attached, found, is_this_version=self._is_this_version))
        if self._inspected.hides_its_pages:
            faults.append("The file is a portfolio or a dynamic form, which a PDF reader shows in place of the pages.")
        return faults if found.state == "stop" else [*faults, *self._on_the_pages(found)]

    def _on_the_pages(self, found: Findings) -> Iterator[str]:
        pages = self._own_pages
        if len(pages) != self._length or not pages:
            yield f"The report has {display.counted(self._length, 'page')}, but this file has {len(pages)}."
        elif not self._is_this_version:
            yield from earlier.faults(self._attached, found, pages)
        else:
            for (number, page), expected in zip(pages.items(), self._redrawn_pages, strict=True):
                progress.say(f"Comparing page {number} of {len(pages)}")
                yield from redrawn.faults(number, page, expected)
            progress.say("")

    def _told(self, agrees: bool, paragraphs: Sequence[str], added: on_top.Judged) -> Verified:
        headline, *details = paragraphs
        remarks = _first_few(added.remarks)
        if self._inspected.has_scripts:
            remarks.append("The file has scripts, which zfxl does not run. They can change what a PDF reader shows.")
        if not self._is_this_version and not versions.fault(self._attached):
            made_with = f"The report was made with zfxl {self._made.version}, and recalculated with {zfxl.__version__}."
            remarks.append(f"{made_with} {_LAYOUT_NOT_COMPARED}")
        verdict, *results = _recalculated(self._found)
        said = [f"{headline} {verdict}", *details, *results, *remarks, *([_MEANING] if agrees else [])]
        # A stranger's text must not control the terminal.
        printable = ["".join(c if c.isprintable() else " " for c in line) for line in said]
        is_as_drawn = agrees and self._is_this_version and not (added.marked_pages or self._inspected.has_scripts)
        return Verified(agrees, printable, self._copy, not is_as_drawn)


def _recalculated(found: Findings) -> Iterator[str]:
    if found.state == "stop":
        yield "There is no recalculated verdict, because the attached data are invalid."
        return
    banner, statement = record.outcome(found)
    yield f"Recalculated verdict: {banner.headline} ({banner.caption})."
    if statement:
        yield statement
    yield from (str(caution.with_advice("")) for caution in found.cautions)
    named = [f"{label}: {text}" for label, text in found.identification.items() if label != "Notes"]
    yield "; ".join([*named, f"Fingerprint: {found.fingerprint}"])


def _first_few(sentences: Sequence[str]) -> list[str]:
    more = len(sentences) - _MOST_LISTED
    return [*sentences[:_MOST_LISTED], f"Not listed here: {more} more."] if more > 0 else list(sentences)


def _pages(numbers: Sequence[int]) -> str:
    named = list(map(str, numbers))
    listed = display.listed(named) if len(named) <= _MOST_LISTED else wording.first_few(named, _MOST_LISTED)
    return f"{wording.plural('page', len(named))} {listed}"
