"""Views of failures among survivors, for the `weibull`, `lifedata` and `cycles` templates."""

import contextlib
import math
from typing import Annotated

import numpy as np

from zfxl.formulas.arguments import Confidence, Curve, Grid, KnownShape, MissionTime, MissionTimes, choice
from zfxl.formulas.families.life import Counts, Since, Status, Times, life_data
from zfxl.formulas.format2.registry import view
from zfxl.methods import Refusal, life, positions
from zfxl.methods.life import classical, misfit

MOST_PLOTTED = 60
COMPARED = ("Weibull", "Lognormal", "Exponential")


@view
def life_totals(times: Times, status: Status, t: MissionTime, count: Counts = 1) -> Grid:
    """The units that failed, the units in all, the distinct times of failure, and the units that failed by t."""
    distinct = positions.surviving(times, status, count)[0].size
    ages, failed, units = np.broadcast_arrays(times, status, count)
    return np.array([[np.sum(failed * units), np.sum(units), distinct, np.sum(failed * units * (ages <= t))]])


@view
def plotted_failures(times: Times, status: Status, count: Counts = 1) -> Grid:
    """A time of failure and the share that outlasts it, thinned evenly when there are many."""
    points = np.column_stack(positions.surviving(times, status, count))
    kept = np.linspace(0, len(points) - 1, min(len(points), MOST_PLOTTED))
    return points.take(kept.round().astype(int), axis=0)


@view
def models_compared(
    times: Times,
    status: Status,
    t: MissionTime,
    confidence: Confidence,
    method: Annotated[classical.Method, choice("conditional, lr or fisher.")],
    count: Counts = 1,
    since: Since = math.nan,
) -> Grid:
    """For each of `COMPARED` that can be fitted: its AIC, its lower bound, and 1 if it plainly does not fit."""
    data, rows = life_data(times, status, count, since), np.full((len(COMPARED), 3), math.nan)
    for row, model in zip(rows, COMPARED, strict=True):
        with contextlib.suppress(Refusal, ArithmeticError):
            row[1] = life.lower_bound(data, t, confidence, model=model, method=method)
            row[0], row[2] = life.summary(data, model).aic, misfit.misfit(data, model) > misfit.PLAINLY_WRONG
    return rows


@view
def weibayes_after_inspections(
    times: Times,
    status: Status,
    shape: KnownShape,
    t: MissionTimes,
    confidence: Confidence,
    count: Counts = 1,
    since: Since = math.nan,
) -> Curve:
    """The Weibayes bound, where a unit that failed between two inspections counts only up to the first."""
    return life.weibayes_bound(life_data(times, status, count, since), t, confidence, shape=shape)
