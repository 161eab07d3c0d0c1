"""The limits of many characteristics, as a drawing states them: as limits, or as a nominal size and its tolerances."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from zfxl.common.problem import Problem
from zfxl.importing.layouts import limits
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.recognising.columns import Column
from zfxl.importing.words import contents
from zfxl.importing.words.headings import Heading

NOMINAL, BOTH_WAYS, PLUS, MINUS = (
    replace(limits.LOWER, name=name, heading=heading, spellings=())
    for name, heading in (
        ("nominal", "Nominal size"),
        ("tolerance", "Tolerance both ways (±)"),
        ("upper_tolerance", "Upper tolerance (+)"),
        ("lower_tolerance", "Lower tolerance (−)"),
    )
)
IN_ONE_CELL = Column("specification", "Specification, such as 25 ± 0.1", (), "label", required=False, may_be_blank=True)
COLUMNS = (limits.LOWER, limits.UPPER, NOMINAL, BOTH_WAYS, PLUS, MINUS, IN_ONE_CELL)
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_PLUS_OR_MINUS = re.compile(
    rf"(?<![0-9.,])((?<!\S)-{_NUMBER}|{_NUMBER}) ?[a-zµ°]{{0,3}} ?(?:±|\+/?-) ?({_NUMBER})(?![0-9.,]| ?%)"
)
_PLUS, _MINUS = re.compile(r"\+|\bplus\b", re.IGNORECASE), re.compile(r"^[-−–]|[-−–]\)?$|\bminus\b", re.IGNORECASE)

#: By the name of one of `COLUMNS`.
Stated = dict[str, float]
Limits = tuple[float | None, float | None]


def named_by(label: Heading, entries: Sequence[str] = ()) -> Column | None:
    """What a row or a column with this label states."""
    if label.fits("lsl [bound]") or label.fits("usl [bound]"):
        return limits.LOWER if label.has("lsl") else limits.UPPER
    if label.fits("specification/feature [bound]") and any(map(_PLUS_OR_MINUS.search, entries)):
        return IN_ONE_CELL
    if label.fits("nominal [size measured feature]"):
        return NOMINAL
    if not label.fits("tolerance [upper lower sign]"):
        return None
    is_plus, is_minus = bool(_PLUS.search(label.text)), bool(_MINUS.search(label.text))
    if "±" in label.text or re.search(r"\+ ?/? ?-", label.text) or any(entry.startswith("±") for entry in entries):
        return BOTH_WAYS
    # A bare "Tolerance" may be the whole width, and taking it both ways would double that.
    return PLUS if is_plus or label.has("upper") else MINUS if is_minus or label.has("lower") else None


def read(extract: Extract, column: Column, line: int, cell: object, at: int) -> Stated:
    """What one cell states. `line` and `at` are its place, for an error."""
    text = contents.text_of(cell)
    if column is IN_ONE_CELL:
        return in_a_text(extract, text, line, at)
    number = extract.entry(column, line, text.lstrip("± ") if text.startswith("±") else cell, at) if text else None
    return {column.name: number} if isinstance(number, float) else {}


def are_in(text: str) -> bool:
    return bool(limits.IN_A_HEADING.search(text) or _PLUS_OR_MINUS.search(text))


def in_a_text(extract: Extract, text: str, line: int, at: int) -> Stated:
    """Such as "Bore (LSL = 24.9)" or "25 ± 0.1"."""
    stated = {
        (limits.LOWER if name.lower() == "lsl" else limits.UPPER).name: float(limit)
        for name, limit in limits.IN_A_HEADING.findall(text)
    }
    if pair := _PLUS_OR_MINUS.search(text):
        stated |= read(extract, NOMINAL, line, pair[1], at) | read(extract, BOTH_WAYS, line, pair[2], at)
    return stated


def as_limits(extract: Extract, every: Mapping[int, Stated], minus_label: str) -> dict[int, Limits]:
    """Limits that are stated themselves come before those that follow from the tolerances."""
    sign = _sign_of_the_lower(extract, [each[MINUS.name] for each in every.values() if MINUS.name in each], minus_label)

    def limit(stated: Stated, own: Column, tolerance: Column, its_sign: int, side: int) -> float | None:
        if own.name in stated or NOMINAL.name not in stated:
            return stated.get(own.name)
        if tolerance.name in stated:
            return _sum(stated[NOMINAL.name], its_sign * stated[tolerance.name])
        return _sum(stated[NOMINAL.name], side * abs(stated[BOTH_WAYS.name])) if BOTH_WAYS.name in stated else None

    return {
        key: (limit(stated, limits.LOWER, MINUS, sign, -1), limit(stated, limits.UPPER, PLUS, 1, 1))
        for key, stated in every.items()
    }


def _sum(nominal: float, tolerance: float) -> float:
    """24.9 and not 24.900000000000002, so that a value on the limit conforms."""
    return float(Decimal(repr(nominal)) + Decimal(repr(tolerance)))


def _sign_of_the_lower(extract: Extract, tolerances: Sequence[float], label: str) -> int:
    """Some programs write a lower tolerance of −0.1 as 0.1, and one of +0.1 as −0.1."""
    has_minus = bool(_MINUS.search(label))
    if max(tolerances, default=0) <= 0 or (min(tolerances) < 0 and not has_minus):
        return 1
    if min(tolerances) < 0:
        raise Problem(
            f'{extract.path}: "{label}" has both positive and negative numbers, so their direction is unclear. Give '
            "the limits themselves, under LSL and USL.",
            id="tolerance_sign_unclear",
        )
    if not has_minus:
        extract.cautions.append(f'"{label}" has no minus signs, and was read as the distance below the nominal size')
    return -1
