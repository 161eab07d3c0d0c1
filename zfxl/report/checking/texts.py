"""The marked texts of a page, and how a difference in one is told."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from zfxl.analyses.core import display
from zfxl.report.inspecting import Page
from zfxl.report.pdf import painting
from zfxl.report.pdf.painting import Box


class Printed(NamedTuple):
    part: str
    text: str
    #: One for each line.
    boxes: list[Box]

    @property
    def sort(self) -> str:
        return sort_of(self.part)


def sort_of(part: str) -> str:
    """
    >>> sort_of("3:row.12")
    'row'
    """
    return part.rpartition(":")[2].partition(".")[0]


def on(page: Page) -> list[Printed]:
    painted = (paint for paint in painting.of(page.drawing) if paint.codes)
    printed = []
    for (part, _), group in groupby(painted, lambda paint: (paint.part, paint.mark)):
        lines = list(group)
        text = " ".join(_decoded(page, line.font, line.codes) for line in lines)
        printed.append(Printed(part, " ".join(text.split()), [line.box for line in lines]))
    return printed


def _decoded(page: Page, font: str, codes: bytes) -> str:
    letters = page.fonts[font].letters if font in page.fonts else ""
    return "".join(letters[code] if code < len(letters) else "?" for code in codes)


def by_part(texts: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    parts = defaultdict(list)
    for part, text in texts:
        if text.strip():
            parts[part].append(text)
    return dict(parts)


def differs(page: int, shown: Sequence[str], expected: Sequence[str]) -> str:
    printed, wanted = (quoted("; ".join(dict.fromkeys(texts)) or None) for texts in (shown, expected))
    return f"Page {page} shows {printed} where the attached data give {wanted}."


def quoted(value: object) -> str:
    if isinstance(value, float) and math.isfinite(value):
        return display.plain(value)
    return "nothing" if value is None else f'"{display.shortened(str(value), 200)}"'
