"""Lays out a block diagram in pixels, from its top left corner. A long series continues on the next line.

A spreadsheet's chart cannot leave a gap in a line, so all the wires and the outlines of the boxes are one line.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from zfxl.analyses.core import box_labels, structure
from zfxl.analyses.core.structure import Group, Structure, Units

Point = tuple[float, float]

BOX_HEIGHT = 32
_BOX_WIDTHS = (170, 130, 104, 86)
_PADDING, _LEAD, _GAP, _BETWEEN_LINES, _END = 3, 6, 6, 20, 10
#: More identical units than this are drawn as the first, the last, and one box for those between them.
_MOST_DRAWN = 4


class Box(NamedTuple):
    left: float
    top: float
    width: float
    lines: tuple[str, ...]
    #: Otherwise it says how many of the branches on its left are needed.
    is_a_unit: bool = True

    @property
    def centre(self) -> Point:
        return self.left + self.width / 2, self.top + BOX_HEIGHT / 2


class Picture(NamedTuple):
    width: float
    height: float
    boxes: Sequence[Box]
    #: From the entry to the exit, along everything that is drawn.
    line: Sequence[Point]
    #: The same, by the shortest way.
    route: Sequence[Point] = ()

    def moved(self, right: float, down: float) -> "Picture":
        boxes = [box._replace(left=box.left + right, top=box.top + down) for box in self.boxes]
        line, route = ([(x + right, y + down) for x, y in points] for points in (self.line, self.route))
        return self._replace(boxes=boxes, line=line, route=route)


def of(system: Structure, room: float, tallest: float = math.inf) -> Picture:
    """It is wider than the `room` only if the blocks are nested too deeply to fit. Whole names come next to fitting."""
    names = structure.installed(system)
    longest = max(map(box_labels.width, names)) + box_labels.width(" #10")
    widths = [width for width in _BOX_WIDTHS[:-1] if width - 40 < longest] + [_BOX_WIDTHS[-1]]
    laid_out = {width: _Layout(system, width).block(system, room - 2 * _END).moved(_END, 1) for width in widths}

    def faults(box_width: int) -> tuple[float, ...]:
        picture = laid_out[box_width]
        damaged = sum(" ".join(box_labels.fitted(name, "", box_width - 2 * _PADDING)) != name for name in names)
        return max(picture.width + 2 * _END, room), max(picture.height + 2, tallest), damaged, picture.height

    inner = laid_out[min(widths, key=faults)]
    width = inner.width + 2 * _END
    line = _without_repeats([(0, inner.line[0][1]), *inner.line, (width, inner.line[-1][1])])
    return Picture(width, inner.height + 2, inner.boxes, line)


def strips(picture: Picture, height: float) -> Iterator[Picture]:
    """A tall picture from the top down. Whoever draws a strip must clip its line.

    It is cut between the lines of a series if possible. Otherwise the strips overlap, so that each box is whole in one.
    """
    tops, top = sorted(box.top for box in picture.boxes), 0.0
    gaps = [below - _LEAD for above, below in pairwise(tops) if below - above >= BOX_HEIGHT + _BETWEEN_LINES]
    while top < picture.height:
        clean = [cut for cut in (*gaps, picture.height) if top + height / 2 < cut <= top + height]
        bottom = max(clean, default=min(top + height, picture.height))
        boxes = [box for box in picture.boxes if top <= box.top <= bottom - BOX_HEIGHT]
        yield picture._replace(height=bottom - top, boxes=boxes).moved(0, -top)
        top = bottom if clean or bottom == picture.height else bottom - BOX_HEIGHT - 1


class _Layout:
    def __init__(self, system: Structure, box_width: float) -> None:
        self._installed, self._box_width = structure.installed(system), box_width
        self._numbered: Counter[str] = Counter()

    def block(self, block: Structure, room: float) -> Picture:
        if isinstance(block, Units):
            return _in_series(self._units(block), room)
        if block.is_series:
            return _in_series(self._members(block, room, is_series=True), room)
        is_shortened = any(isinstance(each, Units) and each.copies > _MOST_DRAWN for each in block.members)
        if block.needed == 1 and not (block.is_cold or is_shortened):
            return _in_parallel(self._members(block, room - 2 * _LEAD))
        lines = (f"{block.needed} of {block.size}", *(("cold",) if block.is_cold else ()))
        vote = _box(Box(0, 0, max(map(box_labels.width, lines)) + 2 * _PADDING + 2, lines, is_a_unit=False))
        return _joined([_in_parallel(self._members(block, room - 2 * _LEAD - vote.width)), vote])

    def _members(self, group: Group, room: float, *, is_series: bool = False) -> list[Picture]:
        pictures = []
        for member in group.members:
            if isinstance(member, Units):
                pictures += self._units(member)
            elif is_series and member.is_series:
                pictures += self._members(member, room, is_series=True)
            else:
                pictures.append(self.block(member, room - 2 * _LEAD if is_series else room))
        return pictures

    def _units(self, units: Units) -> list[Picture]:
        first = self._numbered[units.name] + 1
        self._numbered[units.name] = last = first + units.copies - 1
        if self._installed[units.name] == 1:
            numbers = [""]
        elif units.copies <= _MOST_DRAWN:
            numbers = [f"#{number}" for number in range(first, last + 1)]
        else:
            numbers = [f"#{first}", f"#{first + 1} to #{last - 1}", f"#{last}"]
        labels = (box_labels.fitted(units.name, number, self._box_width - 2 * _PADDING) for number in numbers)
        return [_box(Box(0, 0, self._box_width, lines)) for lines in labels]


def _box(box: Box) -> Picture:
    right, middle = box.width, BOX_HEIGHT / 2
    before, after = [(-_LEAD, middle), (0, middle)], [(right, 0), (right, middle), (right + _LEAD, middle)]
    line = [*before, (0, 0), (right, 0), (right, BOX_HEIGHT), (0, BOX_HEIGHT), (0, 0), *after]
    return Picture(right + 2 * _LEAD, BOX_HEIGHT, [box], line, [*before, (0, 0), *after]).moved(_LEAD, 0)


def _joined(pictures: Sequence[Picture]) -> Picture:
    """From left to right, with each entry level with the exit before it."""
    placed, x, y = [], 0.0, 0.0
    tops = []
    for picture in pictures:
        tops.append(y - picture.line[0][1])
        placed.append(picture.moved(x, tops[-1]))
        x, y = placed[-1].line[-1]
    bottom = max(top + picture.height for top, picture in zip(tops, pictures, strict=True))
    line, route = [at for each in placed for at in each.line], [at for each in placed for at in each.route]
    boxes = [box for each in placed for box in each.boxes]
    return Picture(x, bottom - min(tops), boxes, line, route).moved(0, -min(tops))


def _in_series(pictures: Sequence[Picture], room: float) -> Picture:
    if len(pictures) == 1 or sum(picture.width for picture in pictures) <= room:
        return _joined(pictures)
    rows: list[list[Picture]] = [[]]
    for picture in pictures:
        if rows[-1] and sum(each.width for each in rows[-1]) + picture.width > room - 2 * _LEAD:
            rows.append([])
        rows[-1].append(picture)
    boxes: list[Box] = []
    line: list[Point] = []
    route: list[Point] = []
    top, width = 0.0, 0.0
    for row in (_joined(row) for row in rows):
        placed, between = row.moved(_LEAD, top), top - _BETWEEN_LINES / 2
        start = placed.line[0]
        lead_in = [(line[-1][0], between), (_LEAD, between)] if line else [(0, start[1])]
        line, route = [*line, *lead_in, *placed.line], [*route, *lead_in, *placed.route]
        boxes += placed.boxes
        top, width = top + row.height + _BETWEEN_LINES, max(width, row.width + 2 * _LEAD)
    end = (width, line[-1][1])
    return Picture(width, top - _BETWEEN_LINES, boxes, [*line, end], [*route, end])


def _in_parallel(pictures: Sequence[Picture]) -> Picture:
    right, top, branches = _LEAD + max(picture.width for picture in pictures), 0.0, []
    for picture in pictures:
        placed = picture.moved((right + _LEAD - picture.width) / 2, top)
        start, end = (_LEAD, placed.line[0][1]), (right, placed.line[-1][1])
        branches.append(placed._replace(line=[start, *placed.line, end], route=[start, *placed.route, end]))
        top += picture.height + _GAP
    first, last = branches[0], branches[-1]
    entry, exit = ((first.line[end][1] + last.line[end][1]) / 2 for end in (0, -1))
    before, after = [(0, entry), (_LEAD, entry)], [(right, exit), (right + _LEAD, exit)]
    # The line snakes through the branches, and then runs the whole length of each upright wire.
    line = [*before, last.line[0]]
    for number, branch in enumerate(branches):
        line += branch.line[::-1] if number % 2 else branch.line
    line += [*(() if len(branches) % 2 else last.route), first.line[-1], *after]
    boxes = [box for branch in branches for box in branch.boxes]
    return Picture(right + _LEAD, top - _GAP, boxes, line, [*before, *first.route, *after])


def _without_repeats(points: Sequence[Point]) -> list[Point]:
    """Nor any point that lies between its neighbours."""
    kept: list[Point] = []
    for point, _ in groupby(points):
        if len(kept) > 1 and _lies_between(kept[-2], kept[-1], point):
            kept.pop()
        kept.append(point)
    return kept


def _lies_between(before: Point, point: Point, after: Point) -> bool:
    return all(min(ends) <= at <= max(ends) for at, *ends in zip(point, before, after, strict=True)) and (
        before[0] == after[0] or before[1] == after[1]
    )
