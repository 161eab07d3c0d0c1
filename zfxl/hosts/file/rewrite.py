"""Restates a formula, as a spreadsheet saved it, so that the engine gives it Excel's meaning."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import formualizer

from zfxl.formulas import CATALOGUE
from zfxl.hosts.file.book import Book
from zfxl.hosts.file.references import MAX_COLUMN, MAX_ROW, Area, Place, on_sheet, parse_area, split_sheet

#: Functions that the engine is given besides the catalogue.
ONE_VALUE, FIT_TO_AREA = "ZFXL_ONE_VALUE", "ZFXL_FIT_TO_AREA"

# Excel puts the add-in's link in front of the name, and LibreOffice the extension's.
_ZF_CALL = re.compile(r"(?:.*[!.])?(ZF_\w+)\(", re.IGNORECASE | re.DOTALL)
_OTHER_WORKBOOK = re.compile(r"'?(?:[^\[\]]*[\\/])?\[(?!0\])[^\[\]]+\][^\[\]]*!")
_ABSOLUTE = re.compile(r"(?:(?:\$[A-Z]+|\$[0-9]+)+:?)+")
_MAX_NAME_DEPTH = 20


class Unsupported(Exception):
    """A formula that cannot be given a fresh value. The message completes "the formula …"."""


class Rewritten(NamedTuple):
    formula: str
    calls_zfxl: bool


class _Token(NamedTuple):
    text: str
    kind: str


def rewrite(book: Book, place: Place, formula: str, *, array: Area | None = None, spills: bool = False) -> Rewritten:
    """`array` is the area of a Ctrl+Shift+Enter formula. A formula that neither has one nor spills gives one value."""
    parts: list[str] = []
    inside_zfxl: list[bool] = []
    calls_zfxl = nested_range = False
    previous = ""
    tokens = [token for token in _names_expanded(book, place.sheet, formula, 0)]
    for position, (text, kind) in enumerate(tokens):
        if kind in ("argument", "close") and previous == "argument" and inside_zfxl and inside_zfxl[-1]:
            # The engine would deliver an omitted argument as 0.
            parts.append('""')
        if kind == "call" and (called := _ZF_CALL.fullmatch(text)):
            if (name := called[1].upper()) not in CATALOGUE:
                raise Unsupported(f"uses {name}, which is not a zfxl function. Check its spelling.")
            # The engine does not tell a function its cell, which a refusal must name.
            text = f"{name}({list(book.sheets).index(place.sheet)},{place.row},{place.column}"
            has_arguments = next((t.kind for t in tokens[position + 1 :] if t.kind != "space"), "") != "close"
            text, kind = (text + ",", "argument") if has_arguments else (text, kind)
            inside_zfxl.append(calls_zfxl := True)
        elif kind in ("call", "open"):
            if kind == "call":
                _check_known(text)
            inside_zfxl.append(False)
        elif kind == "close" and inside_zfxl:
            inside_zfxl.pop()
        elif kind == "reference":
            sheet, rest = split_sheet(text)
            area = parse_area(rest)
            if any(inside_zfxl):
                text = on_sheet(sheet, str(_bounded(area, book))) if area else text
            elif area is None or not area.is_cell:
                nested_range = True
                beside_colon = ":" in (t.text for t in tokens[max(position - 1, 0) : position + 2])
                if not (inside_zfxl or array or spills or beside_colon):
                    text = f"@{text}"
        parts.append(text)
        previous = previous if kind == "space" else kind
    body = "".join(parts)
    if array:
        body = f"{FIT_TO_AREA}({body},{array.bottom - array.top + 1},{array.right - array.left + 1})"
    elif not spills:
        body = f"{ONE_VALUE}({body})" if nested_range else f"@({body})"
    return Rewritten(body, calls_zfxl)


def _bounded(area: Area, book: Book) -> Area:
    """The engine trims each whole column to its own last entry, and a lone entry would then stand for every row."""
    if (area.top, area.bottom) == (1, MAX_ROW):
        area = area._replace(bottom=book.extent.bottom)
    return area._replace(right=book.extent.right) if (area.left, area.right) == (1, MAX_COLUMN) else area


def _names_expanded(book: Book, sheet: str, formula: str, depth: int) -> Iterator[_Token]:
    """The engine drops names that stand for formulas, and reads whole columns in names differently."""
    if depth > _MAX_NAME_DEPTH:
        raise Unsupported("uses a name that refers to itself. Correct it in the Name Manager.")
    for token in _tokens(formula):
        if token.kind != "reference":
            yield token
            continue
        if _OTHER_WORKBOOK.match(token.text):
            raise Unsupported("reads another workbook, whose saved values may be stale. Paste them in as values.")
        scope, rest = split_sheet(token.text.removeprefix("[0]!"))
        definition = book.definition(rest, scope or sheet)
        if definition is None:
            if depth and parse_area(rest) and not _ABSOLUTE.fullmatch(rest):
                raise Unsupported("uses a name with a relative reference. Put $ signs in the name's definition.")
            yield token
        elif len(meaning := list(_names_expanded(book, sheet, definition, depth + 1))) == 1:
            yield meaning[0]
        else:
            yield from (_Token("(", "open"), *meaning, _Token(")", "close"))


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
            for token in formualizer.tokenize("=" + formula.removeprefix("="))
        )
    except formualizer.TokenizerError:
        raise Unsupported("cannot be read. Check its brackets and quotes.") from None


def _check_known(call: str) -> None:
    # IFERROR would turn the engine's #NAME? into a plausible value.
    name = call.removesuffix("(").rpartition(":")[2].removeprefix("@")
    if not name.startswith("_xlpm.") and not _engine_has(name.upper()):
        raise Unsupported(
            f"uses {name}, which zfxl cannot calculate. Calculate this workbook in a spreadsheet program."
        )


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
