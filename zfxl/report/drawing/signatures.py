"""The lines to sign on. Each also becomes a field for a digital signature."""

from typing import Any, NamedTuple

from reportlab.platypus import Flowable

from zfxl.analyses.core import colours
from zfxl.report.drawing import tables
from zfxl.report.drawing.text import CENTRE, LABEL, SMALL, Text
from zfxl.report.parts import Content

#: In points.
_HEIGHT = 24


class Field(NamedTuple):
    name: str
    page: int
    box: tuple[float, float, float, float]


def draw(content: Content, width: float, labels: float) -> Any:
    """A report that is not for signing has no lines to sign on. `labels` is the width of the first column."""
    if content.mark.text:
        said = f"This report is marked {content.mark.text}, and is not for signing."
        return tables.plain([[Text(said, LABEL._replace(align=CENTRE))]], (width,))
    first, second = content.signers
    rows: list[list[Any]] = [
        ["", *(Text(heading, SMALL) for heading in ("Name", "Signature", "Date"))],
        [Text(first, LABEL), Text(content.author), _Space(first), Text(content.date)],
        [Text(second, LABEL), "", _Space(second), ""],
    ]
    rest = width - labels
    return tables.plain(
        rows,
        (labels, 0.38 * rest, 0.42 * rest, 0.2 * rest),
        ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
        ("LINEBELOW", (1, 1), (-1, -1), 0.6, colours.GREY),
        splitByRow=0,
    )


class _Space(Flowable):  # type: ignore[misc]
    """Draws nothing, and tells the canvas where it is."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def wrap(self, room: float, _: float) -> tuple[float, float]:
        self.width, self.height = room, _HEIGHT
        return self.width, self.height

    def draw(self) -> None:
        left, bottom = self.canv.absolutePosition(0, 0)
        box = (left, bottom, left + self.width, bottom + self.height)
        self.canv.fields.append(Field(self._name, self.canv.getPageNumber(), box))
