"""A block diagram as points on a unit square, for a chart that has one line and a label for each box."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zfxl.analyses.core import pictures, structure
from zfxl.analyses.core.pictures import BOX_HEIGHT, Picture, Point
from zfxl.analyses.core.structure import Structure
from zfxl.formulas.findings import plotting


class Canvas(NamedTuple):
    """In pixels, and what its chart has room for. Saved workbooks are built to these, so they must never change."""

    width: int
    height: int
    boxes: int
    points: int


#: By the name of the part of the findings.
CANVASES = {"diagram": Canvas(514, 280, 40, 520), "large diagram": Canvas(1000, 620, 80, 1000)}
#: The square reaches this many pixels below the chart, so that a wire can leave it at the bottom.
OVERHANG = 10
_MOST_ABOVE = 60
_CUT = "Only the top of the diagram fits here."
_TOO_WIDE = "The diagram is nested too deeply to be drawn here."


def pieces(system: Structure, canvas: Canvas) -> Iterator[tuple[str, ...]]:
    """Each is a key and its fields."""
    whole = pictures.of(system, canvas.width, canvas.height)
    if whole.width > canvas.width:
        yield "note", _TOO_WIDE, "cut"
        return
    picture, above = _top(whole, canvas)
    yield ("note", structure.KEY) if picture is whole else ("note", _CUT, "cut")
    placed = picture.moved((canvas.width - picture.width) / 2, above)
    yield "line", *_digits(list(placed.line), canvas)
    for number, box in enumerate(placed.boxes, 1):
        yield f"box.{number}", "\n".join(box.lines), *_digits([box.centre], canvas)


def _top(whole: Picture, canvas: Canvas) -> tuple[Picture, float]:
    """As much as the chart has room for, and the space above it. A picture that is cut ends at the chart's bottom."""
    picture, height = whole, float(canvas.height)
    while picture.height > canvas.height or len(picture.boxes) > canvas.boxes or len(picture.line) > canvas.points:
        strip = next(pictures.strips(whole, height))
        inside, lowest = [y <= strip.height for _, y in strip.line], strip.height + OVERHANG
        # Of each stretch below the cut, only the two ends are needed.
        kept = [any(inside[max(at - 1, 0) : at + 2]) for at in range(len(inside))]
        line = [(x, min(y, lowest)) for (x, y), keep in zip(strip.line, kept, strict=True) if keep]
        picture, height = strip._replace(line=line), strip.height - BOX_HEIGHT
    spare = canvas.height - picture.height
    return picture, min(spare / 2, _MOST_ABOVE) if picture is whole else spare


def _digits(points: list[Point], canvas: Canvas) -> tuple[str, str]:
    x, y = np.array(points, dtype=np.float64).reshape(-1, 2).T
    return plotting.digits(x / canvas.width), plotting.digits(1 - y / (canvas.height + OVERHANG))
