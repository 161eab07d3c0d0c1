"""A probability plot of several groups, such as stress levels or designs, each with its own points and line."""

from collections.abc import Sequence
from itertools import chain, repeat
from typing import Any, NamedTuple

import numpy as np

from zfxl.analyses.core import axes, charts
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.charts import GROUP_LINES, GROUPS, Axis, Chart, Series
from zfxl.analyses.shared.life import life_results
from zfxl.analyses.shared.life.life_data import Observed
from zfxl.methods.checks import Floats
from zfxl.methods.life import Fit

_TOP = 0.99


class Group(NamedTuple):
    name: str
    observed: Observed
    fit: Fit | None


def frame(
    case: Case[Any, Any], groups: Sequence[Group], times: Sequence[float] = (), shares: Sequence[float] = ()
) -> Chart:
    """With no series yet. Its axes also take in these `times` and `shares` failed."""
    points = [group.observed.points for group in groups]
    shown = [*times, *(t for failed_at, _ in points for t in failed_at[:1].tolist())]
    shown += [float(group.observed.times.max()) for group in groups]
    failed = np.concatenate([[0.011, *shares], *(1 - surviving for _, surviving in points)])
    bottom = axes.decade_below(failed.min())
    paper: charts.Scale = "normal" if case.inputs.model == "Lognormal" else "weibull"
    y = Axis("Percent failed", paper, bottom, 0.9999 if failed.max() > 0.985 else _TOP, is_percent=True)
    return Chart("Probability plot", axes.log_axis(case.labelled("Time"), min(shown) / 1.3, max(shown) * 1.3), y, ())


def line(case: Case[Any, Any], chart: Chart, fit: Fit) -> tuple[Floats, Floats]:
    """From the bottom of the chart to its top."""
    ends = np.array([chart.y.low, chart.y.high], dtype=np.float64)
    return np.array([life_results.b_life(case.inputs.model, fit, share) for share in ends.tolist()]), ends


def lines(case: Case[Any, Any], chart: Chart, groups: Sequence[Group]) -> list[Series]:
    """One for each series of `markers`, in its colour."""
    fits = [group.fit for group in groups if group.observed.failures]
    series = []
    for role, points, fit in zip(GROUP_LINES, GROUPS, chain(fits, repeat(None)), strict=False):
        x, y = line(case, chart, fit) if fit else (None, None)
        series.append(charts.series(role, "", x, y, like=points))
    return series


def markers(groups: Sequence[Group], count: int = len(GROUPS)) -> list[Series]:
    points = [(group.name, *group.observed.points) for group in groups if group.observed.failures]
    return charts.grouped([(name, times, 1 - surviving) for name, times, surviving in points], count)
