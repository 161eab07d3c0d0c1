"""Each lot's acceleration factor, and the hours of use that it stands for."""

from collections import Counter

import numpy as np

from zfxl.analyses.accelerated.inputs import Inputs, Lots
from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import MOST_LISTED, Case, Stop
from zfxl.analyses.core.findings import Findings, Table
from zfxl.common.messages import ToDo
from zfxl.methods import acceleration, checks, pools, read_points
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown

_HEADINGS = (
    "Lot",
    "Failures",
    "Test temperature (°C)",
    "Thermal acceleration factor",
    "Factor for other stresses",
    "Total acceleration factor",
    "Equivalent device-hours",
    "Share of the total",
)


def other_stresses(case: Case[Inputs, Lots], lots: Lots) -> Floats:
    inputs = case.inputs
    humid = _power(case, "humidity", lots.test_humidity, inputs.use_humidity, inputs.humidity_exponent)
    return humid * _power(case, "stress", lots.test_stress, inputs.use_stress, inputs.stress_exponent)


def _power(case: Case[Inputs, Lots], what: str, test: Floats, use: float | None, exponent: float | None) -> Floats:
    """A stress counts on every lot or on none."""
    blank, noun = np.isnan(test), "humidity" if what == "humidity" else "voltage"
    if blank.all() and use is None and exponent is None:
        return np.ones(test.size)
    if blank.any():
        reason = (
            f"it is blank. Give the {noun} for every lot, or clear the use {noun} and its exponent on the Report sheet."
        )
        raise Refusal(f"test_{what}", reason, int(blank.argmax()), id="blank")
    if use is None or exponent is None:
        missing = f"use_{what}" if use is None else f"{what}_exponent"
        raise Stop(ToDo("use_condition_missing", f"the lots have a test {noun}, so fill in {case.title(missing)}."))
    return np.exp(acceleration.log_power(f"{what}_exponent", exponent, use, test))


def listing(case: Case[Inputs, Lots], lots: Lots, thermal: Floats, other: Floats) -> Table:
    hours = lots.units * lots.hours_per_unit * thermal * other
    shares = hours / hours.sum()
    rows = [
        (
            case.row_label(row, lots.lot),
            display.plain(lots.failures[row]),
            display.plain(lots.test_temp[row]),
            *map(display.down, (thermal[row], other[row], thermal[row] * other[row])),
            display.down(hours[row]),
            display.percent_about(shares[row], 1),
        )
        for row in range(min(hours.size, MOST_LISTED))
    ]
    return Table("Acceleration factors by lot", rows, _HEADINGS, length=hours.size)


def conditions(lots: Lots) -> str:
    stresses = [f"{display.span(lots.test_temp)} °C"]
    if not np.isnan(lots.test_humidity).any():
        stresses.append(f"{display.span(100 * lots.test_humidity)}% RH")
    if not np.isnan(lots.test_stress).any():
        stresses.append(f"a voltage or other stress of {display.span(lots.test_stress)}")
    return f"Each unit was tested for {display.span(lots.test_time)} h at {display.listed(stresses)}."


def caution_about_repeats(lots: Lots, found: Findings) -> None:
    stresses = np.nan_to_num([lots.test_temp, lots.test_humidity, lots.test_stress]).T.tolist()
    counts = (lots.units.tolist(), lots.test_time.tolist(), lots.failures.tolist())
    rows = list(map(read_points.Row, lots.lot, map(tuple, stresses), *counts))
    advice = "If the rows are read-outs of the same units, keep only the last one, with all the failures."
    added = "their device-hours were added together."
    tests = [test for test in read_points.same_units(rows) if len(test) > 1]
    entries = Counter((pools.name(row.lot), row.conditions, row.time) for row in rows if row.lot)
    repeated = [row.lot for row in rows if entries[pools.name(row.lot), row.conditions, row.time] > 1]
    if name := next(filter(None, [*(rows[test[0]].lot for test in tests), *repeated]), None):
        found.caution("lot_in_several_rows", f"the lot {shown(name)} is in several rows, and {added}", advice)
    elif tests:
        first, second = (display.plain(rows[at].time) for at in tests[0][:2])
        found.caution(
            "rows_like_read_points", f"the rows at {first} h and {second} h may be the same units, but {added}", advice
        )


def check_failure_times(lots: Lots) -> None:
    checks.not_above("failure_time", np.nan_to_num(lots.failure_time), "test_time", lots.test_time)
    for row in np.flatnonzero((lots.failure_time > 0) & (lots.failures == 0))[:1].tolist():
        raise Refusal(
            "failure_time",
            "this lot has no failures. Type the number of failures, or clear the time.",
            row,
            id="failure_time_without_failure",
        )
    if not lots.hours_per_unit.any():
        reason = "every unit failed, and none is known to have run. Type a time that the units did survive."
        raise Refusal("failure_time", reason, 0, id="no_test_time")
