"""The table as units with their times and failures, once it is sure to be the kind that it was said to be."""

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.mtbf.inputs import Inputs, Records
from zfxl.analyses.shared import plausibility
from zfxl.common.messages import Caution, Error
from zfxl.methods import checks, groups, log_cautions
from zfxl.methods.checks import Floats
from zfxl.methods.periods import PeriodCounts
from zfxl.methods.refusal import Refusal, shown
from zfxl.methods.repairable import FailureLog, unfailed_sizes

_A_TOTAL = re.compile(r"\b(?:(?:sub)?totals?|sum)\b", re.IGNORECASE)
#: Stands for a time of 0, which totals may have but a log may not.
_ALMOST_ZERO = 1e-300
_GROUPS_ADDED = Caution(
    "groups_added_together",
    "rows for several units have the same name, and were counted as different units.",
    "If they are the same units, keep only their latest row. Otherwise give each row its own name.",
)


@dataclass(frozen=True)
class Fleet:
    """Each array has a value for each name, which stands for one unit or for several that had no failure."""

    names: list[str]
    #: Of each unit.
    times: Floats
    failures: Floats
    sizes: Floats
    log: FailureLog | None

    @property
    def total_times(self) -> Floats:
        return checks.all_finite(self.sizes * self.times)


def read(case: Case[Inputs, Records], table: Records, found: Findings) -> Fleet:
    if not table.times.any():
        raise Refusal("times", "every time is 0. Type the operating time of each unit.", id="no_test_time")
    table = replace(table, count=np.nan_to_num(table.count, nan=1.0))
    if case.inputs.model == "Growth" and (table.count > 1).any():
        reason = "the growth model needs a row for each unit. Give each unit its own row, or use the constant model."
        raise Refusal("count", reason, int((table.count > 1).argmax()), id="count_in_growth_test")
    return {"Totals": _from_totals, "Log": _from_a_log, "Periods": _from_periods}[case.inputs.layout](
        case, table, found
    )


def _names(case: Case[Inputs, Records], table: Records, found: Findings) -> list[str | None]:
    """A row for several units is a group of its own, unless its name recurs in a table of periods."""
    singles = [name for name, count in zip(table.unit, table.count, strict=True) if count == 1]
    unnamed = None if any(singles) else "The system"
    failed = {groups.spelling(name) for name, n in zip(table.unit, table.failures, strict=True) if name and n}
    uses = Counter(groups.spelling(name) for name in table.unit if name)
    names, is_doubtful = [name or unnamed for name in table.unit], False
    for at in np.flatnonzero(table.count > 1).tolist():
        name, row = table.unit[at], f"Row {case.rows.numbers[at]}"
        if not name:
            names[at] = row
        elif uses[key := groups.spelling(name)] > 1 and key not in failed and case.inputs.layout != "Periods":
            names[at] = f"{name} ({row})"
            is_doubtful = True
    found.add(_GROUPS_ADDED if is_doubtful else None)
    return names


def _from_a_log(case: Case[Inputs, Records], table: Records, found: Findings) -> Fleet:
    log = FailureLog(table.times, table.failures, _names(case, table, found), table.count)
    if log_cautions.is_like_totals(log):
        raise Stop(
            Error(
                "log_like_totals",
                f"The table looks like totals for each unit, and not like a log of failures. Choose Totals in "
                f"{case.title('layout')}, or give each failure its own row.",
            )
        )
    fleet = _of_cumulative_times(log, found)
    if log_cautions.is_like_periods(log):
        found.add(
            log_cautions.LIKE_PERIODS.with_advice(
                f"For counts per period, choose Periods in {case.title('layout')}. If it is not listed, upgrade the "
                "workbook.",
            )
        )
    elif log.ends_at_a_failure.any() and not log.ends_at_a_failure.all():
        found.caution(
            "unit_without_end",
            f"the unit {shown(fleet.names[int(log.ends_at_a_failure.argmax())])} has no row for the end of its "
            "observation, although others have. If its name is mistyped, its time was counted twice.",
            "Check the name, and add a row with its latest time and 0 failures.",
        )
    return fleet


def _from_periods(case: Case[Inputs, Records], table: Records, found: Findings) -> Fleet:
    counts = PeriodCounts(table.times, table.failures, _names(case, table, found), table.count)
    if counts.has_single_periods:
        raise Stop(
            Error(
                "single_periods",
                "No unit has more than one period. Give each period a row with the unit's cumulative operating time "
                f"at its end, and not the length of the period. For totals, choose Totals in {case.title('layout')}.",
            )
        )
    fleet = _of_cumulative_times(counts, found)
    if too_long := log_cautions.long_first_period(counts):
        advice = "If an hour meter did not start at 0, subtract its first reading from every time of that unit."
        found.add(too_long.with_advice(advice))
    is_alone = (counts.units.sizes == 1) & (counts.sizes == 1)
    if is_alone.any():
        found.caution(
            "unit_with_one_period",
            f"the unit {shown(fleet.names[int(is_alone.argmax())])} has only one period, although others have more. If "
            "its name is mistyped, its time was counted twice.",
            "Check the name.",
        )
    return fleet


def _of_cumulative_times(log: FailureLog, found: Findings) -> Fleet:
    found.add(log_cautions.like_intervals(log))
    plausibility.names_alike(found, log.units.names)
    return Fleet(log.units.names, log.ends, log.units.total(log.failures), log.sizes, log)


def _from_totals(case: Case[Inputs, Records], table: Records, found: Findings) -> Fleet:
    if case.inputs.model == "Growth":
        raise Stop(
            Error(
                "growth_needs_times",
                "The growth model needs the time of each failure, or the failures in each period. Type these, and "
                f"choose Log or Periods in {case.title('layout')}.",
            )
        )
    rows = zip(table.unit, _names(case, table, found), case.rows.numbers, strict=True)
    names = [str(name) if typed else f"Row {number}" for typed, name, number in rows]
    units = groups.by_name("unit", names, table.times.size)
    # Adding up the cumulative times of a log would multiply the MTBF.
    as_a_log = FailureLog(
        np.maximum(table.times, _ALMOST_ZERO), np.minimum(table.failures, 2), names if any(table.unit) else None
    )
    if log_cautions.is_surely_a_log(as_a_log):
        raise Stop(
            Error(
                "totals_like_log",
                f"The times rise from row to row, as in a log of failures. Choose Log in {case.title('layout')}, or "
                "Periods for counts per period. If the times are not cumulative, add them up to one row for each "
                "unit, and name the units.",
            )
        )
    is_like_a_log = len(names) > 2 and log_cautions.is_like_a_log(as_a_log)
    is_like_a_log = is_like_a_log or log_cautions.is_like_unnamed_logs(as_a_log)
    if len(units.names) < len(names) or is_like_a_log or log_cautions.rises_for_a_reason(as_a_log):
        found.caution(
            "rows_added_together",
            "the times in all rows were added together, although some rows may belong to the same unit.",
            f"If they are cumulative times, choose Log or Periods in {case.title('layout')}. Otherwise give each unit "
            "one row, with its name.",
        )
    _caution_about_a_total(table, names, found)
    sizes = unfailed_sizes(units, table.failures, table.count)
    return Fleet(units.names, units.total(table.times), units.total(table.failures), sizes, None)


def _caution_about_a_total(table: Records, names: list[str], found: Findings) -> None:
    """A total that is pasted with the rows doubles the evidence."""
    doubled = checks.all_finite(2 * table.times)
    is_half = np.isclose(doubled, table.times.sum()) & (2 * table.failures == table.failures.sum())
    for name, sums_the_rest in zip(names, is_half.tolist(), strict=True):
        if (sums_the_rest and len(names) > 2) or (len(names) > 1 and _A_TOTAL.search(name)):
            found.caution(
                "row_like_total",
                f"{shown(name)} was counted as a unit, although it may be the total of other rows.",
                "If it is a total, delete its row.",
            )
            return
