"""Follows drawing commands, to find roughly where on the page each text, path and picture lies."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from zfxl.report.pdf import operations
from zfxl.report.pdf.operations import TAG, UNREADABLE

Matrix = tuple[float, float, float, float, float, float]
IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
#: As shares of the font's size.
_LETTER_WIDTH, _ASCENT, _DESCENT = 0.5, 0.7, 0.15
_STROKES, _FILLS = ("S", "s", "B", "B*", "b", "b*"), ("f", "F", "f*")
_DEEPEST_FORM = 8


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, coordinates: Sequence[float], matrix: Matrix = IDENTITY) -> Self:
        """The coordinates are x and y in turn."""
        a, b, c, d, e, f = matrix
        points = list(zip(coordinates[::2], coordinates[1::2], strict=False))
        across, up = [a * x + c * y + e for x, y in points], [b * x + d * y + f for x, y in points]
        return cls(min(across), min(up), max(across), max(up))

    @property
    def corners(self) -> list[float]:
        return [self.left, self.bottom, self.left, self.top, self.right, self.bottom, self.right, self.top]

    def overlaps(self, other: "Box") -> bool:
        is_beside = self.right <= other.left or other.right <= self.left
        return not (is_beside or self.top <= other.bottom or other.top <= self.bottom)


#: For what may be painted anywhere.
EVERYWHERE = Box(-1e9, -1e9, 1e9, 1e9)
_UNIT_SQUARE = Box(0, 0, 1, 1)


class Paint(NamedTuple):
    box: Box
    #: For a text: the part that it is marked with, the number of that mark, its font, and the codes of its letters.
    part: str = ""
    mark: int = 0
    font: str = ""
    codes: bytes = b""


class Form(NamedTuple):
    """Drawing commands that a page calls by name."""

    drawing: bytes
    matrix: Matrix
    forms: "Forms"


#: Gives None for a picture.
Forms = Callable[[str], Form | None]


@dataclass
class _State:
    matrix: Matrix
    line_width: float = 1
    font: str = ""
    size: float = 0
    leading: float = 0
    rise: float = 0


def of(drawing: bytes, forms: Forms = lambda _: None, matrix: Matrix = IDENTITY, depth: int = 0) -> Iterator[Paint]:
    painter = _Painter(forms, _State(matrix), depth)
    try:
        for operator, operands in operations.of(drawing):
            yield from painter.follow(operator, operands)
    except (ValueError, IndexError):
        # Each PDF reader makes its own sense of a command that lacks an operand.
        yield Paint(EVERYWHERE)


class _Painter:
    def __init__(self, forms: Forms, state: _State, depth: int) -> None:
        self._forms, self._state, self._depth = forms, state, depth
        self._saved: list[_State] = []
        self._path: list[float] = []
        self._line, self._advance = IDENTITY, 0.0
        self._part, self._marks = "", 0

    def follow(self, operator: str, operands: Sequence[float | str | bytes]) -> Iterable[Paint]:
        numbers = [each for each in operands if isinstance(each, float)]
        if operator in ("Tj", "TJ", "'", '"'):
            return [self._text(operator, b"".join(each for each in operands if isinstance(each, bytes)))]
        if operator in _STROKES or operator in _FILLS or operator == "n":
            return self._end_the_path(operator)
        if operator == "Do":
            return self._call(str(operands[0]))
        if operator == "BI":
            return self._call("")
        if operator in ("sh", UNREADABLE):
            return [Paint(EVERYWHERE)]
        self._change_the_state(operator, operands, numbers)
        self._move_the_text(operator, numbers)
        return ()

    def _change_the_state(self, operator: str, operands: Sequence[object], numbers: list[float]) -> None:
        state = self._state
        if operator == "q":
            self._saved.append(replace(state))
        elif operator == "Q" and self._saved:
            self._state = self._saved.pop()
        elif operator == "cm":
            state.matrix = product(numbers, state.matrix)
        elif operator == "w":
            (state.line_width,) = numbers
        elif operator in ("m", "l", "c", "v", "y"):
            self._path += numbers
        elif operator == "re":
            x, y, width, height = numbers
            self._path += (x, y, x + width, y + height)
        elif operator == "Tf":
            state.font, (state.size,) = str(operands[0]), numbers
        elif operator == "BMC" and str(operands[0]).startswith(TAG):
            self._part, self._marks = str(operands[0]).removeprefix(TAG), self._marks + 1
        elif operator == "EMC":
            self._part = ""

    def _move_the_text(self, operator: str, numbers: list[float]) -> None:
        if operator in ("BT", "Tm"):
            self._line, self._advance = product(numbers or IDENTITY, IDENTITY), 0.0
        elif operator in ("Td", "TD", "T*"):
            x, y = numbers or (0, -self._state.leading)
            self._line, self._advance = product((1, 0, 0, 1, x, y), self._line), 0.0
        if operator in ("TL", "TD"):
            self._state.leading = numbers[0] if operator == "TL" else -numbers[1]
        elif operator == "Ts":
            (self._state.rise,) = numbers

    def _text(self, operator: str, codes: bytes) -> Paint:
        if operator in ("'", '"'):
            self._move_the_text("T*", [])
        state, start = self._state, self._advance
        self._advance += _LETTER_WIDTH * state.size * len(codes)
        box = Box(start, state.rise - _DESCENT * state.size, self._advance, state.rise + _ASCENT * state.size)
        placed = Box.around(box.corners, product(self._line, state.matrix))
        return Paint(placed, self._part, self._marks, state.font, codes)

    def _end_the_path(self, operator: str) -> list[Paint]:
        path, self._path = self._path, []
        if operator == "n" or not path:
            return []
        left, bottom, right, top = Box.around(path)
        edge = self._state.line_width / 2 if operator in _STROKES else 0
        box = Box(left - edge, bottom - edge, right + edge, top + edge)
        return [Paint(Box.around(box.corners, self._state.matrix))]

    def _call(self, name: str) -> Iterable[Paint]:
        if (form := self._forms(name)) is None:
            return [Paint(Box.around(_UNIT_SQUARE.corners, self._state.matrix))]
        if self._depth == _DEEPEST_FORM:
            return [Paint(EVERYWHERE)]
        return of(form.drawing, form.forms, product(form.matrix, self._state.matrix), self._depth + 1)


def product(first: Sequence[float], then: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    p, q, r, s, t, u = then
    return (a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, e * p + f * r + t, e * q + f * s + u)
