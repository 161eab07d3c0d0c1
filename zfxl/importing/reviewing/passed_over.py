"""The unused columns for which `zfxl new` does not stop. The review screen has the user confirm them all the same."""

import itertools
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from zfxl.importing.layouts import statuses
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.reviewing.unused_column import Unused, numbers_under
from zfxl.importing.words import contents
from zfxl.methods.checks import Floats

_WORDS_IN_A_REMARK, _DIGITS_IN_A_SERIAL = 3, 5
#: Of a value. Coarser rounding could hide a column of small counts.
_COARSEST_ROUNDING = 0.01
_STATISTICS: tuple[Callable[..., Any], ...] = (np.mean, np.median, np.min, np.max, np.ptp, partial(np.std, ddof=1))


def with_a_note(column: Unused) -> str | None:
    """What the column appears to be."""
    if all(map(contents.is_date, column.filled)):
        return None if column.extract.has("date") else "dates"
    if column.names_conditions and not _describes_each_row(column):
        return None
    return next((what for what, holds in _KINDS.items() if holds(column)), None)


def with_a_caution(column: Unused) -> bool:
    """Numbers that probably name the rows or the failure modes, and someone's own calculation beside the table."""
    heading, found = column.heading, column.extract.match
    if column.extract.has("values"):
        is_a_sample = column.is_named_as_an_id and column.never_repeats and contents.are_whole(column.filled)
        is_sparse = 2 * sum(map(bool, column.texts.values())) < len(column.texts)
        return is_a_sample or (found.line > 0 and not heading.text and is_sparse)
    lengths = set(map(len, column.filled))
    are_serials = (
        len(column.filled) > 2
        and len(lengths) == 1
        and min(lengths) >= _DIGITS_IN_A_SERIAL
        and contents.are_whole(column.filled)
    )
    is_named = column.names_conditions or heading.has("count", "units", "symbol", "life")
    return (are_serials and column.never_repeats and not is_named) or (heading.has("mode") and _follows_status(column))


def _is_a_remark(column: Unused) -> bool:
    words = sum(len(text.split()) for text in column.filled) / len(column.filled)
    sorts_rows = len(column.filled) == len(column.levels) <= len(column.texts) / 2
    return not (column.is_numeric or sorts_rows) and (column.heading.has("remark") or words >= _WORDS_IN_A_REMARK)


def _is_an_index(column: Unused) -> bool:
    """R and pandas write their row numbers first, with no heading. Periods and the units of a subgroup have theirs."""
    extract, heading = column.extract, column.heading
    if extract.has("subgroup") and heading.fits("sample [id]") and not column.has_fractions:
        return _pairs(column, "subgroup") == len(column.texts)
    is_unnamed = column.at == 0 and extract.match.line > 0 and not heading.text and not column.has_fractions
    is_of_periods = extract.inputs.get("layout") == "Periods" and heading.fits("calendar [number]")
    return is_of_periods or (is_unnamed and column.never_repeats)


def _follows_status(column: Unused) -> bool:
    """It is empty for the survivors, or it says again which they are."""
    if column.extract.failed is None:
        return False
    survivors, failures = column.where(failed=False), column.where(failed=True)
    if any(statuses.by_word(text) == statuses.SURVIVED for text in failures):
        return False
    is_a_flag = len(survivors) == len(failures) == 1 and any(map(contents.says_none, survivors | failures))
    if column.is_numeric and not column.heading.has("mode"):
        return is_a_flag and contents.are_binary(column.filled)
    return is_a_flag or (all(map(statuses.is_quiet, survivors)) and (bool(survivors) or column.heading.has("mode")))


def _describes_each_row(column: Unused) -> bool:
    """In a table of components or requirements, a word such as the maker's name mixes nothing."""
    label = column.extract.columns[0]
    if label.holds != "label" or label.name in ("unit", "lot") or not column.extract.has(label.name):
        return False
    names = set(column.extract.texts(column.extract.match.positions[label.name]).values())
    is_text = not any(map(contents.is_numeric, column.filled))
    return label.name == "requirement" or (is_text and _pairs(column, label.name) == len(names))


def _pairs(column: Unused, name: str) -> int:
    """The number of different pairs that it makes with that imported column."""
    others = column.extract.texts(column.extract.match.positions[name]).values()
    return len(set(zip(others, column.texts.values(), strict=True)))


def _is_calculated(column: Unused) -> bool:
    # Among many characteristics, one that follows from another may have its own limits.
    if (
        not np.isfinite(column.numbers).all()
        or column.heading.has("entry", "start")
        or column.is_beside("characteristic")
    ):
        return False
    # Beside a time, "Min" starts an interval. Beside several readings, it is the least of them.
    if column.heading.has("lower") and not column.extract.match.stacked:
        return False
    return any(factor(column, candidate) is not None for candidate in _workings(column.extract))


def factor(column: Unused, numbers: Floats) -> float | None:
    """By which the column is a multiple of these numbers, within its rounding. A deviation from a nominal has 1."""
    own = column.numbers
    if not (np.isfinite(numbers).all() and numbers.any()):
        return None
    decimals = max(len(text.replace(",", ".").partition(".")[2]) for text in column.filled)
    slack = min(10.0**-decimals, 2 * _COARSEST_ROUNDING * np.abs(own).mean()) + 1e-9 * np.abs(own)
    if column.extract.has("values"):
        if np.ptp(own - numbers) <= 1e-9 * np.abs(numbers).max():
            return 1.0
        # More readings of a steady process are in proportion too, within their last digit.
        if own.std() < 5 * slack.max() and not column.extract.match.stacked:
            return None
    else:
        slack = np.maximum(slack, _COARSEST_ROUNDING * np.abs(own))
    ratio = float(own.dot(numbers) / numbers.dot(numbers))
    # Two rows are in proportion by chance, unless the factor is a plain one.
    is_plain = own.size > 2 or np.isclose(ratio, (1, 100), rtol=_COARSEST_ROUNDING).any()
    return ratio if is_plain and (np.abs(own - ratio * numbers) <= slack).all() else None


def _workings(extract: Extract) -> Iterator[Floats]:
    """The time in another unit, a running total, a product, a share, or a statistic of a subgroup."""
    taken = [numbers_under(extract, at) for at in extract.match.numeric]
    for numbers in taken:
        yield from (numbers, numbers.cumsum())
    for first, second in itertools.permutations(taken, 2):
        with np.errstate(all="ignore"):
            worked = (first * second, first / second, 1 - first / second)
        yield from worked
    if len(stacked := [numbers_under(extract, at) for at, name in extract.match.uses.items() if name == "values"]) > 1:
        yield from (statistic(stacked, axis=0) for statistic in _STATISTICS)


_KINDS: dict[str, Callable[[Unused], bool]] = {
    "an index": _is_an_index,
    "remarks": _is_a_remark,
    "a description of the failures": lambda c: (not c.is_numeric or len(c.levels) <= 2) and _follows_status(c),
    "a description of each row": _describes_each_row,
    "calculated from the imported columns": _is_calculated,
}
