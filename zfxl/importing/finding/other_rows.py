"""Rows below the headings that are not data: totals, remarks, units and the like."""

import math
import re
from collections.abc import Collection, Sequence

from zfxl.common import wording
from zfxl.formulas import cells
from zfxl.importing.grid import Row
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, vocabulary

TOTAL, UNITS, UNNAMED_SUM = "a total or an average", "units of measure", "an unlabelled total"
SUMMARY, ROW_NUMBER = "a specification limit or a summary statistic", "only a row number"
SPECIFICATION = "the specification of each characteristic, which was imported as such"
UNIT_LABELS = (
    "unit",
    "units",
    "uom",
    "unit of measurement",
    "unit of measure",
    "einheit",
    "unité",
    "unidad",
    "unidade",
)

_LETTERS = tuple("NVAWJgmL")
_OTHER_UNITS = ("°", "deg", "in", "inch", "s", "ms", "HRC", "HRB", "HV", "HB", "dB", "rpm")
_RULE = re.compile(r"[-=_:`]{2,}|[-–—]")
_PHYSICAL_UNIT = re.compile(
    r"[(\[]?(?:(?:[nµμumck]|da|[MG])(?:m|g|N|Pa|V|A|W|Hz|Ω|ohm|J|L|bar)|k?N[ ·.]?m|Pa|Hz|Ω|ohms?|bar|° ?[CF]|%"
    r"|lbf|psi|ppm)[)\]]?|[(\[].{1,8}[)\]]"
)
#: Relative. A sum of decimals has a rounding error.
_SAME_SUM = 1e-9


def is_trimming(row: Row) -> bool:
    """A ruled line, or the units beneath the headings."""
    filled = _as_written(row)
    return all(map(_RULE.fullmatch, filled)) or _are_units(filled) or _are_labelled_units(filled)


def is_a_unit_of_measurement(text: str) -> bool:
    """Also those that could be something else, where no unit is expected."""
    return is_a_physical_unit(text) or text in (*_LETTERS, *_OTHER_UNITS)


def is_a_physical_unit(text: str) -> bool:
    return bool(_PHYSICAL_UNIT.fullmatch(text.replace("Ohm", "ohm")))


def is_total(row: Row) -> bool:
    return "total" in vocabulary.of_cell(next(filter(None, map(contents.text_of, row)), ""))


def kind_of(row: Row, above: Collection[Row], found: Match, numeric: Sequence[int], *, is_last: bool) -> str:
    """What the row is, or empty text if it is data."""
    words = [contents.text_of(cell).lower() for cell in row]
    filled = [word for word in words if word]
    if found.line and len(filled) > (not numeric) and _repeats_headings(words, found):
        return "repeated headings"
    # A lone dash among the data is a missing value.
    if all(map(_RULE.fullmatch, filled)) and (not above or len(filled[0]) > 1):
        return "a separator line"
    if not filled[0][0].isdigit():
        if is_total(row):
            return TOTAL
        first_word = vocabulary.of_cell(re.split(r"\W", filled[0])[0])
        # "Total pressure sensor" is a component, so a longer name needs the numbers to agree.
        if "total" in first_word and _is_sum(row, above, numeric[:1]):
            return TOTAL
        if len(numeric) > 1 and _is_a_named_total(filled[0]) and _sums_the_last(row, above, numeric):
            return TOTAL
        is_marked = re.fullmatch(r"[#*] ?\D.*", filled[0]) and not cells.error_in(_as_written(row)[0])
        if len(filled) == 1 and ("remark" in first_word or is_marked):
            return "a remark"
        if not above and found.line and numeric and _are_units(_as_written(row), "values" in found.positions):
            return UNITS
    if filled == words[:1] and 0 not in found.positions.values() and re.fullmatch(r"[0-9.]+|end", filled[0]):
        return ROW_NUMBER
    unnamed = is_last and not any(word for at, word in enumerate(words) if at not in numeric)
    return UNNAMED_SUM if unnamed and len(above) > 2 and _is_sum(row, above, numeric) else ""


def _repeats_headings(words: Sequence[str], found: Match) -> bool:
    return all(word == heading.text.lower() for word, heading in zip(words, found.headings, strict=False))


def _as_written(row: Row) -> list[str]:
    return [text for cell in row if (text := contents.text_of(cell))]


def _are_units(filled: Sequence[str], of_measurements: bool = False) -> bool:
    """A lone letter, such as N or V, is a unit only beneath measurements or beside a dash."""
    takes_letters = of_measurements or any(map(_RULE.fullmatch, filled))

    def is_unit(text: str) -> bool:
        # "(broke)" is a result, but "(F)" and "(ng)" are units.
        if len(word := text.strip("()[]")) > 2 and contents.tells_of_failure(word):
            return False
        is_of_use = all(word.meanings & {"symbol", "pieces"} for word in vocabulary.words_of(text))
        return is_of_use or is_a_physical_unit(text) or (takes_letters and text in _LETTERS)

    # "Hours" alone is a heading.
    return all(map(is_unit, filled)) and not any(len(text) > 2 and text.istitle() and text.isalpha() for text in filled)


def _are_labelled_units(filled: Sequence[str]) -> bool:
    """As in "Unit, mm, N", beneath the names of characteristics."""
    known = sum(map(is_a_unit_of_measurement, filled[1:]))
    return known > max(1, len(filled[1:]) / 2) and filled[0].lower() in UNIT_LABELS


def _is_sum(row: Row, above: Collection[Row], positions: Sequence[int]) -> bool:
    def total(at: int, rows: Collection[Row]) -> float:
        numbers = map(contents.number_in, contents.texts_under(at, rows))
        return sum(math.nan if number is None else number for number in numbers)

    return (
        bool(positions) and len(above) > 1 and all(math.isclose(total(at, [row]), total(at, above)) for at in positions)
    )


def _is_a_named_total(label: str) -> bool:
    """As "Fleet total" is."""
    return " " in label and any("total" in vocabulary.of_cell(word) for word in label.split()[:5])


def _sums_the_last(row: Row, above: Collection[Row], positions: Sequence[int]) -> bool:
    """In every column, over two or more rows. A subtotal sums only some of the rows above it."""

    def number(of: Row) -> float:
        return contents.number_in(contents.text_of(of[positions[0]])) or 0.0

    summed, left = list[Row](), number(row)
    for earlier in reversed(list(above)):
        if left <= _SAME_SUM * number(row):
            break
        summed.append(earlier)
        left -= number(earlier)
    return _is_sum(row, summed, positions)


def listed(word: str, lines: Sequence[int]) -> str:
    if len(lines) > 2 and lines[-1] - lines[0] == len(lines) - 1:
        return f"{word}s {lines[0]} to {lines[-1]}"
    more = f" and {len(lines) - 12:,} more" if len(lines) > 12 else ""
    return f"{wording.plural(word, len(lines))} {', '.join(map(str, lines[:12]))}{more}"
