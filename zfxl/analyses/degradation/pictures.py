"""The chart of the readings and their fitted paths. `levels` is None unless there are several."""

import numpy as np

from zfxl.analyses.core import charts, fields
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.charts import Axis, Chart, Series
from zfxl.analyses.degradation import levels as stress_levels
from zfxl.analyses.degradation.inputs import Inputs, Readings
from zfxl.methods.checks import Floats
from zfxl.methods.degradation import Projection

_MOST_PATHS, _STEPS = 20, 8


def of_the_paths(case: Case[Inputs, Readings], table: Readings, paths: Projection, levels: Floats | None) -> Chart:
    limit, failing = case.inputs.limit, paths.times[paths.status > 0]
    end = 1.05 * max(table.times.max(), min(failing.max(), 2 * np.median(failing)) if failing.size else 0)
    curves = []
    for unit in _first_to_fail(paths, levels):
        # Closer together at the start, where a root or a power bends most.
        t = (min(paths.times[unit], end) if paths.status[unit] else end) * np.linspace(0, 1, _STEPS + 1) ** 1.5
        curves.append((t, paths.values_at(unit, t)))
    some = f" (the {_MOST_PATHS} shortest lives)" if paths.times.size > _MOST_PATHS else ""
    if some and levels is not None:
        some = " (the shortest lives)"
    series = (
        charts.paths(f"Fitted paths{some}", curves, "readings" if levels is None else None),
        charts.series("upper limit", f"Failure limit: {case.inputs.stated_limit}", (0, end), limit),
        charts.series("readings", "Readings", table.times, table.values if levels is None else None),
        *([] if levels is None else _by_level(case.inputs, table, levels[paths.units.of_row])),
    )
    shown_values = np.append(table.values, limit)
    margin = 0.08 * np.ptp(shown_values)
    is_relative = case.inputs.is_relative
    y = Axis(
        "Percent of the first reading"
        if is_relative
        else fields.with_unit("Measured value", case.inputs.unit_of_readings),
        is_percent=is_relative,
        low=shown_values.min() - margin,
        high=shown_values.max() + margin,
    )
    is_accelerated = levels is not None or case.inputs.acceleration
    x = Axis(case.labelled("Time under test" if is_accelerated else "Time"), low=0, high=end)
    return Chart("Readings and fitted paths", x, y, series)


def _first_to_fail(paths: Projection, levels: Floats | None) -> list[int]:
    """The levels take turns, so that each has some of its paths drawn."""
    order = np.argsort(np.where(paths.status > 0, paths.times, np.inf), kind="stable")
    if levels is not None:
        turns = np.zeros(order.size)
        for level in set(levels.tolist()):
            is_at_it = levels[order] == level
            turns[is_at_it] = np.arange(is_at_it.sum())
        order = order[np.argsort(turns, kind="stable")]
    return list(order[:_MOST_PATHS].tolist())


def _by_level(inputs: Inputs, table: Readings, stress: Floats) -> list[Series]:
    rows = {stress_levels.name_of(inputs, level): stress == level for level in np.unique(stress).tolist()}
    return charts.grouped([(name, table.times[own], table.values[own]) for name, own in rows.items()])
