"""Signs that a table of times and failures is not the kind that it was said to be."""

import numpy as np

from zfxl.common.messages import Caution
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import gammaln
from zfxl.methods.periods import PeriodCounts
from zfxl.methods.refusal import shown
from zfxl.methods.repairable import FailureLog

#: An order of rows that chance would give less often than this is no accident.
_BY_CHANCE = 0.01
#: One that it would give less often than this is worth a question.
_SELDOM = 0.05
#: Calendar months differ from their median by up to this share. So many such steps in a row are no accident.
_EVEN, _FEWEST_EVEN = 0.11, 4
#: Against the longest of a unit's later periods.
_FAR_LONGER = 3

LIKE_PERIODS = Caution(
    "log_like_periods",
    "the table looks like counts of failures per period, but each failure was read as occurring at the time in "
    "its row. If so, the failure rate appears to rise when it does not.",
)
#: Totals seldom have exactly one failure, and the rows of a log nearly all have at most one. As proportions of rows.
_MOST_ROWS, _NEARLY_ALL_ROWS = 0.5, 0.8


def like_intervals(log: FailureLog) -> Caution | None:
    """Cumulative times rise down the rows of each unit, or fall if the newest comes first."""
    steps = _steps(log)
    if not ((steps > 0).any() and (steps < 0).any()):
        return None
    return Caution(
        "log_like_intervals",
        "the times of a unit both rise and fall from row to row, so they look like intervals between failures.",
        "Type each unit's cumulative operating time, in order.",
    )


def is_like_periods(log: FailureLog) -> bool:
    """A log of exact times seldom has failures at the same time, even steps, or rows with none before a unit's end."""
    unit, times, failures = log.by_unit_and_time()
    if not log.count or times.size <= log.ends.size:
        return False
    is_last = np.diff(unit, append=-1) != 0
    empty, shared = np.count_nonzero((failures == 0) & ~is_last), failures[failures > 1]
    # One pair of failures may have had one cause, so it takes more than two, and a third of them all.
    often_shared = shared.sum() > 2 and 3 * shared.sum() >= log.count
    steps = np.where(np.roll(is_last, 1), times, np.diff(times, prepend=0))
    # The last period may be cut short.
    are_even = np.abs(steps / np.median(steps[~is_last]) - 1) <= _EVEN
    is_regular = are_even[~is_last].all() and are_even.sum() >= _FEWEST_EVEN
    return bool(often_shared or is_regular or empty + min(shared.size, 1) > 1)


def long_first_period(counts: PeriodCounts) -> Caution | None:
    """An hour meter that did not start at 0 adds time in which no failure was recorded."""
    is_first, unit = counts.period_start == 0, counts.period_unit
    longest_later = np.zeros(counts.ends.size)
    np.maximum.at(longest_later, unit[~is_first], (counts.period_end - counts.period_start)[~is_first])
    far_longer = checks.all_finite(_FAR_LONGER * longest_later[unit])
    is_long = is_first & (longest_later[unit] > 0) & (counts.period_end > far_longer)
    if not is_long.any():
        return None
    return Caution(
        "long_first_period",
        f"the first period of a unit, from 0 to {shown(float(counts.period_end[is_long][0]))}, is far longer than "
        "its other periods. That is right only if every failure since time 0 was counted.",
    )


def is_like_totals(log: FailureLog) -> bool:
    """Each unit has one row; or, with no names, most rows are not single failures and the times have no order."""
    if log.ends.size > 1:
        return log.ends.size == log.times.size
    return like_intervals(log) is not None and bool(np.mean(log.failures != 1) > _MOST_ROWS)


def is_like_a_log(log: FailureLog) -> bool:
    """Single failures, at times that rise down the rows of each unit."""
    steps = _steps(log)
    has_no_more_than_ends = np.count_nonzero(log.failures == 0) <= log.ends.size
    return bool(
        steps.size
        and (steps >= 0).all()
        and steps.any()
        and np.mean(log.failures <= 1) > _NEARLY_ALL_ROWS
        and has_no_more_than_ends
    )


def is_surely_a_log(log: FailureLog) -> bool:
    return is_like_a_log(log) and _probability_of_the_order(log) < _BY_CHANCE


def is_like_unnamed_logs(log: FailureLog) -> bool:
    """The logs of several units with no names, one after another, each closed by a row with no failure."""
    is_an_end = log.failures == 0
    if log.ends.size > 1 or not is_an_end[-1] or log.failures.max() > 1:
        return False
    return rises_for_a_reason(FailureLog(log.times, log.failures, (is_an_end.cumsum() - is_an_end).tolist()))


def only_rises(log: FailureLog) -> bool:
    steps = _steps(log)
    return bool(steps.size and (steps > 0).all())


def rises_for_a_reason(log: FailureLog) -> bool:
    """The times are cumulative, whatever the numbers of failures, or else the rows were sorted by time."""
    return only_rises(log) and _probability_of_the_order(log) < _SELDOM


def _probability_of_the_order(log: FailureLog) -> float:
    return float(np.exp(-gammaln(log.units.sizes + 1).sum()))


def _steps(log: FailureLog) -> Floats:
    order = np.argsort(log.units.of_row, kind="stable")
    return np.asarray(np.diff(log.times[order])[np.diff(log.units.of_row[order]) == 0])
