"""Tables of repairable units whose failures were counted per period."""

from zfxl.analyses.core.fields import Entry
from zfxl.importing.layouts import meters
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.layouts.fleet_rows import FleetRow, accumulated, are_read_again, as_a_log
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.recognising.columns import Column
from zfxl.methods import log_cautions, periods
from zfxl.methods.refusal import Refusal, shown
from zfxl.methods.repairable import SIGNIFICANT_BELOW

PER_PERIOD = Choice(
    "Each row counts the failures in a period, and has the cumulative time at its end", Answer("rows", "periods")
)
EXACT_TIMES = Choice(
    "Each row has the exact cumulative time at which its failures occurred", Answer("rows", "readouts")
)
_DURATIONS = Choice(
    "Each row has the length of one period, and a unit's periods are in order", Answer("rows", "durations")
)
_ADDED_UP = Choice("Add the rows up, and do not test for a trend", Answer("rows", "separate"))


def are_counts_per_period(extract: Extract, rows: list[FleetRow]) -> bool:
    """Read as a log, they would all fall at the ends of their periods, which invents a rising rate."""
    if extract.options.rows:
        return extract.options.rows == "periods"
    if (log := as_a_log(rows)) is None or not log_cautions.is_like_periods(log):
        return False
    text = f"{extract.path} looks like counts of failures per period. When did the failures in each row occur?"
    raise Question(text, [PER_PERIOD, EXACT_TIMES], id="counts_may_be_per_period")


def check_are_not_durations(extract: Extract, rows: list[FleetRow]) -> None:
    """Hours per month, read as cumulative times, would give one long period and then hardly any time."""
    log = as_a_log(rows)
    if log is None or log_cautions.only_rises(log):
        return
    if log.has_single_periods or log_cautions.long_first_period(log):
        title = extract.match.in_words(extract.match.positions["times"])
        text = f"{extract.path}: the times in {title} do not look cumulative. Are they the lengths of the periods?"
        raise Question(text, [_DURATIONS, _ADDED_UP], id="times_may_be_durations")


def check_totals_hide_no_trend(extract: Extract, rows: list[FleetRow]) -> None:
    """A unit's rows may be its periods in order. Their total would pass a unit that is wearing out."""
    if not extract.options.rows and are_read_again(rows) and _get_worse(rows):
        text = f"{extract.path}: the failure rate rises from row to row. Are the rows of a unit its periods, in order?"
        raise Question(text, [_DURATIONS, _ADDED_UP], id="rows_may_be_periods")


def counted_in_turn(
    extract: Extract, times: Column, rows: list[FleetRow], starts: dict[int, float]
) -> list[FleetRow] | None:
    """With cumulative times, if each row counts the failures from its start to its end, and no period is missing."""
    if not (extract.has(meters.START.name) and extract.has("failures")):
        return None
    if extract.options.rows not in (None, "periods", "durations"):
        return None
    by_line = dict(zip(extract.rows, rows, strict=True))
    lines = sorted(by_line, key=starts.__getitem__)
    names = {line: by_line[line].unit for line in lines}
    if len(set(names.values())) == len(lines) or not _follow_one_another(extract, times, names, starts):
        return None
    in_turn = [by_line[line] for line in lines]
    if extract.options.rows or not meters.are_periods(starts, names):
        return accumulated(in_turn)
    # A command line keeps its totals, unless they would hide wear-out.
    choices = [Choice("Keep each period, and test for a trend", PER_PERIOD.answer), _ADDED_UP]
    text = f"{extract.path} has several periods for each unit. Should they be kept apart?"
    doubt = "" if _get_worse(in_turn) else "the periods were added up"
    extract.ask(Question(text, choices, doubt, is_routine=True, id="periods_may_be_kept"))
    return None


def _follow_one_another(extract: Extract, times: Column, names: dict[int, Entry], starts: dict[int, float]) -> bool:
    ended: dict[Entry, float | None] = {}
    for line, name in names.items():
        if ended.get(name, starts[line]) == starts[line]:
            ended[name] = extract.number(times, line)
        elif extract.options.rows and meters.are_periods(starts, names):
            place = extract.place(line, extract.match.positions[meters.START.name])
            text = (
                f"{place}: this period does not start where the one before it ended, at {shown(ended[name])}. Add a "
                "row for each missing period, even if it had no failures."
            )
            raise Question(text, [_ADDED_UP], id="periods_not_contiguous")
        else:
            return False
    return True


def _get_worse(durations: list[FleetRow]) -> bool:
    if (counts := as_a_log(accumulated(durations))) is None:
        return False
    try:
        trend = periods.trend(counts)
    except Refusal:
        return False
    return trend.is_worsening and trend.p < SIGNIFICANT_BELOW
