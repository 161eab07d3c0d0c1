"""The reasons for which a column may go unused without a question.

Numbers that vary must either identify the rows, or be an exact function of the columns in use.
"""

import itertools
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from zfxl.importing.layouts import statuses
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.reviewing.unused_column import Unused, numbers_under
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING
from zfxl.methods.checks import Floats

#: Headings that mark conditions or kinds of product, whose every value matters.
CONDITIONS = ("stress", "group")
IDENTIFYING = ("id", "item", "name", "system", "trial", "part", "part_number")
_AN_ID = f"{'/'.join(IDENTIFYING)}/lot/test/subgroup [number part component digits *]"
_WORDS_IN_A_REMARK, _DIGITS_IN_A_SERIAL = 3, 5
#: Of a value. Coarser rounding could hide a column of small counts.
_COARSEST_ROUNDING = 0.01
_STATISTICS: tuple[Callable[..., Any], ...] = (np.mean, np.median, np.min, np.max, np.ptp, partial(np.std, ddof=1))
#: Relative. Two numbers that differ by less are the same but for floating-point error.
_SAME_NUMBER = 1e-9


def reason(column: Unused) -> str | None:
    return next((why for why, holds in _REASONS.items() if holds(column)), None)


def identifies(column: Unused) -> bool:
    return _numbers_rows(column) or _never_repeats(column) or _may_be_serial_numbers(column)


def is_probably_harmless(column: Unused) -> bool:
    """Enough for a script to go on, with a caution. Beside measurements, such numbers may be more of them."""
    if column.extract.has("values"):
        is_unnamed = not column.heading.text and column.extract.match.line > 0
        return (is_unnamed and _stands_apart(column)) or (_is_named_as_an_id(column) and not _names_one_unit(column))
    return _may_be_serial_numbers(column) or _describes_failures(column) or _is_worked_out(column, _COARSEST_ROUNDING)


def _stands_apart(column: Unused) -> bool:
    """A few cells beyond an empty column are someone's own calculation."""
    extract = column.extract
    between = range(max(extract.match.uses) + 1, column.at)
    return 2 * sum(map(bool, column.texts.values())) < len(column.texts) and any(
        not extract.match.texts(at) for at in between
    )


def _is_constant(column: Unused) -> bool:
    return len(column.levels) == 1 or not column.filled


def _numbers_rows(column: Unused) -> bool:
    # "Failure no" numbers them, where "No of failures" counts them.
    is_ordinal = any("number" in word.meanings for word in column.heading.words[1:][-1:])
    if column.heading.has(*CONDITIONS, *FAILING, "count", "frequency", "units", "event") and not is_ordinal:
        return False
    return contents.count_up(list(column.texts.values()))


def _numbers_units_in_subgroups(column: Unused) -> bool:
    extract = column.extract
    if not (extract.has("subgroup") and column.heading.fits("sample [id]")) or _may_be_more_data(column):
        return False
    subgroups = extract.texts(extract.match.positions["subgroup"]).values()
    return len(set(zip(subgroups, column.texts.values(), strict=True))) == len(column.texts)


def _never_repeats(column: Unused) -> bool:
    if not _differs_in_every_row(column) or column.heading.has(*CONDITIONS, "count", "units"):
        return False
    if _may_be_more_data(column):
        return False
    if not any(map(contents.is_numeric, column.filled)):
        # Under "Test", T1 and T2 number the rows, but HTOL and THB are kinds of test.
        return not column.heading.has("test", "type") or all(re.search("[0-9]", text) for text in column.filled)
    if column.heading.fits(_AN_ID):
        return True
    # R and pandas write their row numbers first, with no heading, and keep them when rows are dropped.
    is_index = column.at == 0 and column.extract.match.line > 0 and not column.heading.text
    return is_index and contents.are_whole(column.filled)


def _differs_in_every_row(column: Unused) -> bool:
    return len(column.filled) >= max(len(column.texts), 2)


def _is_named_as_an_id(column: Unused) -> bool:
    return column.heading.fits(_AN_ID) and _differs_in_every_row(column) and contents.are_whole(column.filled)


def _names_one_unit(column: Unused) -> bool:
    """As "Sample 2" and "Test 3" do, which stand over the results of that one."""
    return column.heading.has("digits") and not column.heading.has("id")


def _may_be_more_data(column: Unused) -> bool:
    """Under a heading such as "Sample", numbers may be results as well as names."""
    if not column.is_numeric:
        return False
    if _names_one_unit(column):
        return True
    return column.extract.has("values") and (not contents.are_whole(column.filled) or _is_like_the_values(column))


def _is_like_the_values(column: Unused) -> bool:
    if column.heading.has("id") or not column.heading.text or contents.count_up(column.filled):
        return False
    values = numbers_under(column.extract, column.extract.match.positions["values"])
    values = values[np.isfinite(values)]
    if not values.size or (values != values.round()).any():
        return False
    return bool(abs(np.nanmedian(column.numbers) - np.median(values)) <= np.ptp(values))


def _may_be_serial_numbers(column: Unused) -> bool:
    lengths = set(map(len, column.filled))
    are_long = len(lengths) == 1 and min(lengths) >= _DIGITS_IN_A_SERIAL and contents.are_whole(column.filled)
    is_named = column.heading.has(*CONDITIONS, "count", "units", "symbol", "life")
    return are_long and len(column.filled) == len(column.texts) > 2 and not is_named


def _is_dates(column: Unused) -> bool:
    return all(map(contents.is_date, column.filled))


def _names_periods(column: Unused) -> bool:
    return column.extract.inputs.get("layout") == "Periods" and column.heading.fits("calendar [number]")


def _is_a_remark(column: Unused) -> bool:
    words = sum(len(text.split()) for text in column.filled) / len(column.filled)
    sorts_rows = len(column.filled) == len(column.levels) <= len(column.texts) / 2
    if column.is_numeric or sorts_rows or column.heading.has(*CONDITIONS):
        return False
    return column.heading.has("remark") or words >= _WORDS_IN_A_REMARK


def _describes_failures(column: Unused) -> bool:
    """It is empty for the survivors, or it says again which they are."""
    if column.extract.failed is None or column.heading.has(*CONDITIONS):
        return False
    survivors, failures = column.where(failed=False), column.where(failed=True)
    names_modes = column.heading.has("mode") and (bool(survivors) or column.heading.has(*FAILING))
    if column.is_numeric and not names_modes:
        return contents.are_binary(column.filled) and len(survivors) == len(failures) == 1
    quiet = all(contents.says_none(text) or statuses.by_word(text) == statuses.SURVIVED for text in survivors)
    answers = len(survivors) == len(failures) == 1 and any(map(contents.says_none, failures))
    contradicts = any(statuses.by_word(text) == statuses.SURVIVED for text in failures)
    return (names_modes or bool(survivors)) and (quiet or answers) and not contradicts


def _describes_components(column: Unused) -> bool:
    """In a table of components, a word such as the maker's name belongs to its row, and mixes nothing."""
    extract, label = column.extract, column.extract.columns[0]
    if label.holds != "label" or label.name in ("unit", "lot") or not extract.has(label.name):
        return False
    if any(map(contents.is_numeric, column.filled)):
        return False
    names = list(extract.texts(extract.match.positions[label.name]).values())
    return len(set(zip(names, column.texts.values(), strict=True))) == len(set(names))


def _only_describes_failures(column: Unused) -> bool:
    """Codes of failure modes are numbers that no other column gives."""
    return (not column.is_numeric or len(column.levels) <= 2) and _describes_failures(column)


def _is_worked_out(column: Unused, tolerance: float = 0.0) -> bool:
    """From what was taken, to its last digit: the time in another unit, a running total, a product or a share."""
    if not column.is_numeric or len(column.filled) < 2 or column.heading.has(*CONDITIONS, "entry", "start"):
        return False
    # Beside a time, "Min" starts an interval. Beside several readings, it is the least of them.
    if column.heading.has("lower") and not column.extract.match.stacked:
        return False
    numbers = column.numbers
    decimals = max(len(text.replace(",", ".").partition(".")[2]) for text in column.filled)
    rounding = min(0.5 * 10.0**-decimals, _COARSEST_ROUNDING * np.abs(numbers).mean())
    slack = np.maximum(rounding, max(tolerance, _SAME_NUMBER) * np.abs(numbers))
    for candidate in _workings(column.extract):
        # A quotient is infinite at time 0, and would be within any tolerance that is relative to its own size.
        if not np.isfinite(candidate).all():
            continue
        with np.errstate(all="ignore"):
            if column.extract.has("values"):
                # A deviation from the nominal.
                if np.ptp(numbers - candidate) <= _SAME_NUMBER * np.abs(candidate).max():
                    return True
                # More readings of a steady process are in proportion too, within their last digit.
                if (
                    candidate.std() < 10 * rounding * abs(candidate.sum() / numbers.sum())
                    and not column.extract.match.stacked
                ):
                    continue
            if _is_a_multiple(numbers, candidate, slack):
                return True
    return False


def _is_a_multiple(numbers: Floats, candidate: Floats, slack: Floats) -> bool:
    if not np.isfinite(numbers).all() or not candidate.any():
        return False
    if (np.abs(numbers) > slack)[candidate == 0].any():
        return False
    ends = np.sort([(numbers + sign * slack)[candidate != 0] / candidate[candidate != 0] for sign in (-1, 1)], axis=0)
    least, most = ends[0].max(), ends[1].min()
    # Two rows are in proportion by chance, unless the factor is a plain one.
    return bool(least <= most and (numbers.size > 2 or any(least <= plain <= most for plain in (1, 100))))


def _workings(extract: Extract) -> Iterator[Floats]:
    taken = [numbers_under(extract, at) for at in extract.match.numeric]
    for numbers in taken:
        yield from (numbers, numbers.cumsum())
    for first, second in itertools.permutations(taken, 2):
        with np.errstate(all="ignore"):
            worked = (first * second, first / second, 1 - first / second)
        yield from worked
    if len(stacked := [numbers_under(extract, at) for at, name in extract.match.uses.items() if name == "values"]) > 1:
        yield from (statistic(stacked, axis=0) for statistic in _STATISTICS)


_REASONS: dict[str, Callable[[Unused], bool]] = {
    "the same value in every row": _is_constant,
    "row numbers": _numbers_rows,
    "it numbers the units within each subgroup": _numbers_units_in_subgroups,
    "dates": _is_dates,
    "it names the periods": _names_periods,
    "remarks": _is_a_remark,
    "it describes the recorded failures": _only_describes_failures,
    "every value is different, so it identifies the rows": _never_repeats,
    "it describes the component in each row": _describes_components,
    "it is calculated from the imported columns": _is_worked_out,
}
