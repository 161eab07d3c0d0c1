"""The limits of many characteristics: stated as limits, or as a nominal size and its tolerances."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from zfxl.common.problem import Problem
from zfxl.importing.layouts import limits
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.recognising.columns import Column
from zfxl.importing.words import callouts, contents
from zfxl.importing.words.callouts import Callout
from zfxl.importing.words.headings import Heading
from zfxl.methods.refusal import shown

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
TOLERANCES = (BOTH_WAYS, PLUS, MINUS)
COLUMNS = (limits.LOWER, limits.UPPER, NOMINAL, *TOLERANCES, IN_ONE_CELL)
_PLUS = re.compile(r"\+|\bplus\b", re.IGNORECASE)
_MINUS = re.compile(r"(?<!\w)[-−–]|[-−–](?!\w)|\bminus\b", re.IGNORECASE)

#: By the name of one of `COLUMNS`.
Stated = dict[str, float]
Limits = tuple[float | None, float | None]


def named_by(label: Heading, entries: Sequence[str]) -> Column | None:
    """What a row or a column with this label and these entries states."""
    if label.fits("lsl [bound]") or label.fits("usl [bound]"):
        return limits.LOWER if label.has("lsl") else limits.UPPER
    is_named = label.has("specification", "bound")
    whole = [each for each in map(callouts.read, entries) if each and (is_named or not each.is_a_range)]
    if whole and (is_named or (3 * len(whole) > len(entries) and not any(map(contents.number_in, entries)))):
        return IN_ONE_CELL
    if label.fits("nominal [size measured feature]"):
        return NOMINAL
    if not label.fits("tolerance [upper lower sign]"):
        return None
    if "±" in label.text or re.search(r"\+ ?/? ?-", label.text) or any(entry.startswith("±") for entry in entries):
        return BOTH_WAYS
    if _PLUS.search(label.text) or label.has("upper"):
        return PLUS
    # A bare "Tolerance" may be the whole width, and taking it both ways would double that.
    return MINUS if _MINUS.search(label.text) or label.has("lower") else None


def read(extract: Extract, column: Column, line: int, cell: object, at: int) -> Stated:
    """What one cell states, other than a whole specification. `line` and `at` are its place, for an error."""
    text = contents.text_of(cell)
    if column in TOLERANCES and text.endswith("%"):
        reason = f"{shown(text)} is a percentage. Give the limits themselves, or a specification such as 100 ± 1%."
        raise extract.problem(line, at, reason, id="mixed_units")
    number = extract.entry(column, line, text.lstrip("± ") if text.startswith("±") else cell, at) if text else None
    return {column.name: number} if isinstance(number, float) else {}


def of_a_callout(callout: Callout | None) -> Stated:
    ends = zip((limits.LOWER.name, limits.UPPER.name), callout[:2] if callout else (None, None), strict=True)
    return {name: end for name, end in ends if end is not None}


def in_a_heading(text: str) -> Stated:
    """Such as "Bore (LSL = 24.9)" or "Bore 25 ± 0.1"."""
    named = limits.IN_A_HEADING.findall(text)
    stated = {(limits.LOWER if name.lower() == "lsl" else limits.UPPER).name: float(limit) for name, limit in named}
    return stated or of_a_callout(callouts.at_the_end(text))


def as_limits(extract: Extract, every: Mapping[int, Stated], minus_label: str) -> dict[int, Limits]:
    """Limits that are stated themselves come before those that follow from the tolerances."""
    sign = _sign_of_the_lower(extract, [each for each in every.values() if each.get(MINUS.name)], minus_label)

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


def _sign_of_the_lower(extract: Extract, every: Sequence[Stated], label: str) -> int:
    """Some programs write a lower tolerance of −0.1 as 0.1, and one of +0.1, as a press fit has, as −0.1."""
    positive = [each for each in every if each[MINUS.name] > 0]
    has_minus, has_negative = bool(_MINUS.search(label)), len(positive) < len(every)
    if not positive or (has_negative and not has_minus):
        return 1
    # With its own sign, a lower tolerance would be below the upper one.
    if not has_negative and (has_minus or any(each[MINUS.name] >= each.get(PLUS.name, math.inf) for each in positive)):
        return -1
    raise Problem(
        f'{extract.path}: under "{label}", it is unclear whether {shown(positive[0][MINUS.name])} is above or below '
        'the nominal size. Give the limits themselves, under LSL and USL. If all are below it, use the label "-Tol".',
        id="tolerance_sign_unclear",
    )
