"""The failures against time, and the list of units."""

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import MOST_LISTED, Case
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.mtbf.fleet import Fleet
from zfxl.analyses.mtbf.inputs import Inputs, Records
from zfxl.analyses.mtbf.models import Trend
from zfxl.methods.checks import Floats
from zfxl.methods.periods import PeriodCounts
from zfxl.methods.repairable import FailureLog


def add(case: Case[Inputs, Records], fleet: Fleet, trend: Trend | None, found: Findings) -> None:
    found.charts["failures"] = _chart(case, fleet, trend)
    rows = [
        (
            display.shortened(name) + (f" (each of {display.plain(size)} units)" if size > 1 else ""),
            display.about(time, 10),
            display.plain(failures),
            display.about(time / failures) if failures else display.ABSENT,
        )
        for name, time, failures, size in zip(
            fleet.names[:MOST_LISTED], fleet.times.tolist(), fleet.failures.tolist(), fleet.sizes.tolist(), strict=False
        )
    ]
    estimate = "Cumulative MTBF" if case.inputs.model == "Growth" else "MTBF, point estimate"
    headings = ("Unit", case.labelled(case.inputs.time_name.capitalize()), "Failures", case.labelled(estimate))
    found.tables["units"] = Table("Each unit", rows, headings, length=len(fleet.names))


def _chart(case: Case[Inputs, Records], fleet: Fleet, trend: Trend | None) -> Chart:
    """With a log, the mean cumulative failures of a unit. With totals, each unit is one point."""
    end, required = 1.03 * float(fleet.times.max()), case.inputs.required_mtbf
    # The growth model judges the slope at the end, which a line from the origin would misrepresent.
    required = None if case.inputs.model == "Growth" else required
    ages, rate = end * np.linspace(0, 1, 41) ** 2, fleet.failures.sum() / fleet.total_times.sum()
    growth, shape = None, trend.shape if trend else None
    if shape:
        longest = fleet.times.max()
        growth = fleet.failures.sum() * (ages / longest) ** shape / fleet.sizes.dot((fleet.times / longest) ** shape)
    points, plotted = (fleet.times, fleet.failures), "Units"
    if isinstance(fleet.log, PeriodCounts):
        points, plotted = _mean_cumulative_by_period(fleet.log), "Ends of periods"
    elif fleet.log:
        points, plotted = _mean_cumulative(fleet.log), "Failures"
    series = (
        charts.series("estimate", "Constant failure rate", ages, rate * ages, like="readings"),
        charts.series("bound", f"Crow-AMSAA fit: β = {display.about(shape, 3) if shape else ''}", ages, growth),
        charts.series(
            "requirement", f"Required MTBF: {case.amount(required or 0)}", (0, end), required and (0, end / required)
        ),
        charts.series("readings", plotted, *points),
    )
    top = 1.15 * max(points[1].max(initial=0), rate * end) or 1
    y = Axis("Cumulative failures per unit", low=0, high=top)
    x = Axis(case.labelled(case.inputs.time_name.capitalize()), low=0, high=end)
    return Chart("Failures against time in service", x, y, series)


def _mean_cumulative(log: FailureLog) -> tuple[Floats, Floats]:
    """Nelson's estimate: each failure is shared among the units that are still observed."""
    failed = np.flatnonzero(log.failures)
    failed = failed[np.argsort(log.times[failed], kind="stable")]
    return log.times[failed], np.cumsum(log.failures[failed] / _observed(log, log.times[failed]))


def _mean_cumulative_by_period(counts: PeriodCounts) -> tuple[Floats, Floats]:
    """The same at the end of every period, with each period's failures spread evenly over it."""
    times = np.unique(np.append(0, counts.period_end))
    rates = counts.period_failures / (counts.period_end - counts.period_start)
    starting, ending = (
        np.bincount(np.searchsorted(times, at), rates, times.size) for at in (counts.period_start, counts.period_end)
    )
    return times[1:], np.cumsum(np.cumsum(starting - ending)[:-1] * np.diff(times) / _observed(counts, times[1:]))


def _observed(log: FailureLog, times: Floats) -> Floats:
    """The number of units that are still observed at each time."""
    order = np.argsort(log.ends)
    ended = np.append(0, log.sizes[order].cumsum())
    return np.asarray(ended[-1] - ended[np.searchsorted(log.ends[order], times)])
