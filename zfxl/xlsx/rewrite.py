"""Restates a formula, as a spreadsheet saved it, so that the engine gives it Excel's meaning."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import formualizer

from zfxl.formulas import CATALOGUE
from zfxl.xlsx import elementwise, structured
from zfxl.xlsx.book import Book
from zfxl.xlsx.helpers import EACH, FIT_TO_AREA, MARK_DATES, ONE_VALUE, POSITIONS, UNLESS_ERRORS, UNLESS_NUMERALS
from zfxl.xlsx.references import MAX_COLUMN, MAX_ROW, Area, Place, on_sheet, parse_area, split_sheet

# Excel puts the add-in's link in front of the name, and LibreOffice the extension's.
_ZF_CALL = re.compile(r"(?:.*[!.])?(ZF_\w+)\(", re.IGNORECASE | re.DOTALL)
_OTHER_WORKBOOK = re.compile(r"'?(?:[^\[\]]*[\\/])?\[(?!0\])[^\[\]]+\][^\[\]]*!")
_ABSOLUTE = re.compile(r"(?:(?:\$[A-Z]+|\$[0-9]+)+:?)+")
_WHOLE_COLUMN_AS_TEXT = re.compile(r'["!]\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}"')
_CONDITIONAL_SUMS = ("SUMIF", "SUMIFS", "AVERAGEIF", "AVERAGEIFS")
_MAX_NAME_DEPTH = 20


class Unsupported(Exception):
    """A formula that cannot be given a fresh value. The message completes "the formula …"."""


class Rewritten(NamedTuple):
    formula: str
    calls_zfxl: bool


class _Token(NamedTuple):
    text: str
    kind: str


_EDGE = _Token("", "")


@dataclass
class _Bracket:
    """An open call, parenthesis or array constant: where it starts, and whether it may hold an array."""

    start: int
    function: str = ""
    holds_array: bool = False
    ranges: list[str] = field(default_factory=list)


def rewrite(book: Book, place: Place, formula: str, *, array: Area | None = None, spills: bool = False) -> Rewritten:
    """`array` is the area of a Ctrl+Shift+Enter formula. A formula that neither has one nor spills gives one value."""
    writer = _Writer(book, place, intersects=not (array or spills))
    tokens = _intersected(list(_names_expanded(book, place, formula, 0)), place)
    solid = [token for token in tokens if token.kind != "space"]
    neighbours = zip([_EDGE, *solid], [*solid[1:], _EDGE], strict=False)
    for token in tokens:
        if token.kind == "space":
            writer.parts.append(token.text)
        else:
            writer.add(token, *next(neighbours))
    body = "".join(writer.parts)
    if array:
        body = f"{FIT_TO_AREA}({body},{array.bottom - array.top + 1},{array.right - array.left + 1})"
    elif not spills:
        body = f"{ONE_VALUE}({body})" if writer.has_own_range else f"@({body})"
    return Rewritten(body, writer.calls_zfxl)


class _Writer:
    def __init__(self, book: Book, place: Place, intersects: bool) -> None:
        self._book, self._place, self._intersects = book, place, intersects
        self._open = [_Bracket(0)]
        self.parts: list[str] = []
        self.calls_zfxl = False
        #: Whether a range stands anywhere but in the arguments of a zfxl function.
        self.has_own_range = False

    def add(self, token: _Token, before: _Token, after: _Token) -> None:
        text, kind = token
        if kind in ("argument", "close") and self._open[-1].function in CATALOGUE:
            if before.kind == "argument" or (before.kind, kind) == ("call", "argument"):
                # The engine would deliver an omitted argument as 0.
                self.parts.append('""')
        elif kind == "call":
            text = self._call(text, after)
        elif kind == "open":
            self._open.append(_Bracket(len(self.parts), holds_array=text == "{"))
        elif kind == "reference":
            text = self._reference(text, beside_colon=":" in (before.text, after.text))
            whole_argument = before.kind in ("call", "argument") and after.kind in ("argument", "close")
            if whole_argument and self._open[-1].function in CATALOGUE:
                text = self._with_dates_marked(text)
        elif self._open[-1].function == "INDIRECT" and _WHOLE_COLUMN_AS_TEXT.search(text):
            raise Unsupported("reads a whole column through INDIRECT. Refer to the column directly.")
        if kind == "close" and len(self._open) > 1:
            self._close()
        self.parts.append(text)

    def _call(self, text: str, after: _Token) -> str:
        called = _ZF_CALL.fullmatch(text)
        if not called:
            self._open.append(_Bracket(len(self.parts), _known_function(text)))
            if self._open[-1].function in ("SUBTOTAL", "AGGREGATE") and self._book.has_hidden_rows:
                raise Unsupported("may leave out hidden rows, which zfxl cannot do. Show all rows.")
            return text
        if (name := called[1].upper()) not in CATALOGUE:
            raise Unsupported(f"uses {name}, which is not a zfxl function. Check its spelling.")
        self._open.append(_Bracket(len(self.parts), name))
        self.calls_zfxl = True
        # The engine does not tell a function its cell, which a refusal must name.
        sheet = list(self._book.sheets).index(self._place.sheet)
        return f"{name}({sheet},{self._place.row},{self._place.column}" + ("," if after.kind != "close" else "")

    def _reference(self, text: str, beside_colon: bool) -> str:
        sheet, rest = split_sheet(text)
        area = parse_area(rest)
        if area and area.is_cell:
            return text
        self._open[-1].holds_array = True
        self._open[-1].ranges.append(text)
        if any(bracket.function in CATALOGUE for bracket in self._open):
            return on_sheet(sheet, str(_bounded(area, self._book))) if area else text
        self.has_own_range = True
        return f"@{text}" if self._intersects and len(self._open) == 1 and not beside_colon else text

    def _with_dates_marked(self, reference: str) -> str:
        sheet, rest = split_sheet(reference)
        area, dates = parse_area(rest), self._book.dates.get((sheet or self._place.sheet).lower(), ())
        offsets = " ".join(f"{at[0] - area.top},{at[1] - area.left}" for at in dates if area and area.covers(*at))
        return f'{MARK_DATES}({reference},"{offsets}")' if offsets else reference

    def _close(self) -> None:
        bracket = self._open.pop()
        if bracket.function in ("ROW", "COLUMN"):
            self._list_positions(bracket)
        elif bracket.function in ("ROWS", "COLUMNS") and self.parts[-1].startswith("#"):
            # The engine would count a lost reference as one cell.
            self.parts[bracket.start] = "("
        elif bracket.function in _CONDITIONAL_SUMS:
            self._wrap(bracket, UNLESS_ERRORS, ",".join(f"SUM({text})" for text in bracket.ranges) or "0")
        elif bracket.function == "SUMPRODUCT":
            self._wrap(bracket, UNLESS_NUMERALS, "".join(self.parts[bracket.start + 1 :]))
        if bracket.function in elementwise.CORRECTED or (
            bracket.holds_array and bracket.function in elementwise.FUNCTIONS
        ):
            self.parts[bracket.start] = f'{EACH}("{bracket.function}",'
        if bracket.holds_array and bracket.function not in elementwise.REDUCERS:
            self._open[-1].holds_array = True

    def _list_positions(self, bracket: _Bracket) -> None:
        wants_all = not self._intersects or any(outer.function == "SUMPRODUCT" for outer in self._open)
        area = parse_area(split_sheet(bracket.ranges[0])[1]) if bracket.ranges else None
        if wants_all and area:
            area = _bounded(area, self._book)
            first, last = (area.top, area.bottom) if bracket.function == "ROW" else (area.left, area.right)
            self.parts[bracket.start :] = [f'{POSITIONS}("{bracket.function}",{first},{last}']

    def _wrap(self, bracket: _Bracket, helper: str, evidence: str) -> None:
        self.parts[bracket.start] = f"{helper}({self.parts[bracket.start]}"
        self.parts.append(f"),{evidence}")


def _bounded(area: Area, book: Book) -> Area:
    """The engine trims each whole column to its own last entry, and a lone entry would then stand for every row."""
    if (area.top, area.bottom) == (1, MAX_ROW):
        area = area._replace(bottom=book.extent.bottom)
    return area._replace(right=book.extent.right) if (area.left, area.right) == (1, MAX_COLUMN) else area


def _names_expanded(book: Book, place: Place, formula: str, depth: int) -> Iterator[_Token]:
    """The engine drops tables and names that stand for formulas, and reads whole columns in names differently."""
    if depth > _MAX_NAME_DEPTH:
        raise Unsupported("uses a name that refers to itself. Correct it in the Name Manager.")
    for token in _tokens(formula):
        if token.kind == "call" and token.text.upper() == "_XLFN.SINGLE(":
            # How Excel saves an @ that it cannot leave implicit.
            yield _Token("@(", "open")
            continue
        if token.kind != "reference":
            yield token
            continue
        if in_table := structured.resolve(book, token.text, place.row):
            yield _Token(in_table, "other" if in_table == "#REF!" else "reference")
            continue
        if _OTHER_WORKBOOK.match(token.text):
            raise Unsupported("reads another workbook, whose saved values may be stale. Paste them in as values.")
        scope, rest = split_sheet(token.text.removeprefix("[0]!"))
        definition = book.definition(rest, scope or place.sheet)
        if definition is None:
            if depth and parse_area(rest) and not _ABSOLUTE.fullmatch(rest):
                raise Unsupported("uses a name with a relative reference. Put $ signs in the name's definition.")
            yield token
        elif len(meaning := list(_names_expanded(book, place, definition, depth + 1))) == 1:
            yield meaning[0]
        else:
            yield from (_Token("(", "open"), *meaning, _Token(")", "close"))


def _intersected(tokens: list[_Token], place: Place) -> list[_Token]:
    """The engine lacks the space operator, which gives the cells that two references share."""
    kept: list[_Token] = []
    for token in tokens:
        kept.append(token)
        if [each.kind for each in kept[-3:]] != ["reference", "other", "reference"] or kept[-2].text.strip():
            continue
        (sheet, first), (other_sheet, second) = split_sheet(kept[-3].text), split_sheet(token.text)
        one, other = parse_area(first), parse_area(second)
        if one is None or other is None:
            continue
        if (sheet or place.sheet).lower() != (other_sheet or place.sheet).lower():
            kept[-3:] = [_Token("#VALUE!", "other")]
        elif one.overlaps(other):
            shared = Area(*map(max, one[:2], other[:2]), *map(min, one[2:], other[2:]))
            kept[-3:] = [_Token(on_sheet(sheet, str(shared)), "reference")]
        else:
            kept[-3:] = [_Token("#NULL!", "other")]
    return kept


_KINDS = {
    ("Func", "Open"): "call",
    ("Func", "Close"): "close",
    ("Paren", "Open"): "open",
    ("Paren", "Close"): "close",
    ("Array", "Open"): "open",
    ("Array", "Close"): "close",
    ("Sep", "Arg"): "argument",
    ("Operand", "Range"): "reference",
    ("Whitespace", "None"): "space",
}


@lru_cache(maxsize=1024)
def _tokens(formula: str) -> tuple[_Token, ...]:
    try:
        return tuple(
            _Token(token.value, _KINDS.get((str(token.token_type), str(token.subtype)), "other"))
            for token in formualizer.tokenize("=" + formula.removeprefix("=")).tokens()
        )
    except formualizer.TokenizerError:
        raise Unsupported("cannot be read. Check its brackets and quotes.") from None


def _known_function(call: str) -> str:
    # IFERROR would turn the engine's #NAME? into a plausible value.
    name = call.removesuffix("(").rpartition(":")[2].removeprefix("@")
    if not name.startswith("_xlpm.") and not _engine_has(name.upper()):
        raise Unsupported(f"uses {name}, which zfxl cannot calculate. Use a spreadsheet program for this workbook.")
    return name.upper().removeprefix("_XLFN.")


@lru_cache(maxsize=1024)
def _engine_has(function: str) -> bool:
    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    try:
        probe.set_formula("probe", 1, 1, f"={function}()")
        result = probe.evaluate_cell("probe", 1, 1)
    except (formualizer.ExcelEvaluationError, RuntimeError):
        return False
    return not (isinstance(result, dict) and result["kind"] == "Name")
