"""Rows below the headings that are not data: totals, remarks, units and the like."""

import math
import re
from collections.abc import Collection, Sequence

from zfxl.formulas import number_text
from zfxl.tables.matching import Headings, Row
from zfxl.tables.units import UNIT_WORDS

TOTAL, UNITS, UNNAMED_SUM = "a total or an average", "units of measure", "a sum without a name"

_TOTAL = r"(grand |sub)?totals?|sum|average|mean|итого|всего|сумма|среднее"
_REMARK = re.compile(r"[#*] ?\D.*|(notes?|source|generated|exported|printed|примечани[ея]|источник)\b.*")


def kind_of(row: Row, above: Collection[Row], headings: Headings, numeric: Sequence[int], *, is_last: bool) -> str:
    """What the row is, or empty text if it is data."""
    words = [number_text.tidy(str(cell)).lower() for cell in row]
    filled = [word for word in words if word]
    if words[: len(headings.texts)] == [text.lower() for text in headings.texts]:
        return "the headings again"
    if all(re.fullmatch(r"[-=_:`]{2,}", word) for word in filled):
        return "a ruled line"
    if re.fullmatch(rf"({_TOTAL}):?", filled[0]):
        return TOTAL
    # "Total pressure sensor" is a component, so a longer name needs the numbers to agree.
    if re.match(rf"({_TOTAL})\b", filled[0]) and _is_sum(row, above, numeric[:1]):
        return TOTAL
    if len(filled) == 1 and _REMARK.fullmatch(filled[0]):
        return "a remark"
    if not above and all(re.fullmatch(rf"[(\[]?({UNIT_WORDS}|[-–—])\.?[)\]]?", word) for word in filled):
        return UNITS
    if not any(words[at] for at in headings.positions.values()) and re.fullmatch(r"[0-9.]+|end", " ".join(filled)):
        return "nothing but a row number"
    unnamed = not any(word for at, word in enumerate(words) if at not in numeric)
    return UNNAMED_SUM if is_last and unnamed and len(above) > 2 and _is_sum(row, above, numeric) else ""


def _is_sum(row: Row, above: Collection[Row], positions: Sequence[int]) -> bool:
    def number(cell: object) -> float:
        return next(iter(number_text.readings(str(cell)).values()), math.nan)

    return len(above) > 1 and all(math.isclose(number(row[at]), sum(number(r[at]) for r in above)) for at in positions)


def listed(word: str, lines: list[int]) -> str:
    if len(lines) > 2 and lines[-1] - lines[0] == len(lines) - 1:
        return f"{word}s {lines[0]} to {lines[-1]}"
    return f"{word}{'s' * (len(lines) > 1)} {', '.join(map(str, lines))}"
