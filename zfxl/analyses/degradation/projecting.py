"""Each unit's projected failure time, and the life analysis of those times."""

from dataclasses import replace
from typing import Any, cast

import numpy as np

from zfxl.analyses.core import charts, display, fields
from zfxl.analyses.core.analysis import MOST_LISTED, Case, Stop, attempt
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.degradation import comparison, words
from zfxl.analyses.degradation.inputs import Inputs, Readings
from zfxl.analyses.shared import plausibility, reliability
from zfxl.analyses.weibull import assessment
from zfxl.common.messages import Error
from zfxl.methods import degradation
from zfxl.methods.degradation import Projection
from zfxl.methods.measurements.sample import sign_of
from zfxl.methods.refusal import shown

#: A projection beyond so many times the test is far beyond it.
_FAR = 5
_MOST_PATHS, _STEPS = 20, 8


def analyse(case: Case[Inputs, Readings], found: Findings) -> None:
    table, inputs = case.table, case.inputs
    if table is None:
        return
    paths = degradation.project(table.unit, table.times, table.values, inputs.limit, side=inputs.side, path=inputs.path)
    found.workings["first"] = np.array([paths.units.sizes[0], paths.status[0], paths.times[0]])
    found.tables["units"] = _units(case, paths)
    if chart := attempt(_chart, case, table, paths):
        found.charts["paths"] = chart
    if (moving := int(paths.status.sum())) < 2:
        raise Stop(
            Error(
                "too_few_units_degrade",
                f"{display.counted(moving, 'unit')} of {paths.status.size} {'moves' if moving == 1 else 'move'} "
                f"toward the limit, and the life distribution needs at least 2. Check {case.title('side')}, or test "
                "more units or for longer.",
            )
        )
    of_lives = cast("Case[Any, Any]", replace(case, inputs=cast("Any", inputs.for_the_lives())))
    rises = sign_of(inputs.side) > 0
    scope = f", for {'an upper' if rises else 'a lower'} failure limit of {inputs.stated_limit},"
    assessment.assess(of_lives, comparison.lives(paths), found, scope, over_time=False)
    _call_the_failures_projected(found)
    comparison.add(case, table, paths, found)
    _caution(case, table, paths, found)
    if found.description:
        reaching = f"are projected to {'rise' if rises else 'fall'} to the limit of {inputs.stated_limit}"
        found.description["Test data"] = (
            f"{display.counted(table.times.size, 'reading')} of {display.counted(paths.status.size, 'unit')}, up to "
            f"{case.amount(float(table.times.max()))}. On {words.PATHS[paths.path]} paths, {moving} of the units "
            f"{reaching}."
        )
        found.description["Method"] = f"{words.METHOD} {found.description['Method']}"


def _call_the_failures_projected(found: Findings) -> None:
    labels = {reliability.COUNTS["failure_count"]: "Number of projected failures"}
    found.summary = {labels.get(label, label): text for label, text in found.summary.items()}
    plot = found.charts["probability"]
    series = [replace(each, name="Projected failures") if each.role == "observed" else each for each in plot.series]
    found.charts["probability"] = replace(plot, series=series)


def _caution(case: Case[Inputs, Readings], table: Readings, paths: Projection, found: Findings) -> None:
    reach = float(np.median((paths.times / paths.last_read)[paths.status > 0]))
    if reach > _FAR:
        found.caution(
            "far_projection",
            f"the projected failure times are typically {display.about(reach, 2)} times as long as the test, so the "
            "result depends heavily on the path.",
        )
    if degradation.is_speeding_up(paths, table.times, table.values):
        found.caution(
            "degradation_accelerates",
            "the readings change faster and faster, which the path does not allow for, so the projected failure times "
            "are too long.",
            "Check the chart. Choose a path that bends in the same way, or test until the units are near the limit.",
        )
    plausibility.names_alike(found, paths.units.names)
    rises = sign_of(case.inputs.side) > 0
    limits = (None, case.inputs.limit) if rises else (case.inputs.limit, None)
    plausibility.distant_limit(found, table.values, *limits)
    speeds = np.abs(paths.slopes)
    for unit in np.flatnonzero((paths.status == 0) & (speeds > np.median(speeds[paths.status > 0])))[:1].tolist():
        found.caution(
            "unit_moves_away_from_limit",
            f"the unit {shown(paths.units.names[unit])} changes faster than most, but away from the limit, so it "
            "counts as a suspension.",
            "If the limit applies in both directions, enter the size of each change without its sign.",
        )
    # A spreadsheet completes "Unit 1" to "Unit 10" as it is typed. Where every reading is repeated, that is the method.
    _, first_rows, repeats = np.unique(paths.units.of_row + 1j * table.times, return_index=True, return_counts=True)
    if repeats.min() == 1 and repeats.max() > 1:
        row = int(first_rows[repeats.argmax()])
        found.caution(
            "repeated_reading",
            f"the unit {shown(table.unit[row])} has more than one reading at {case.amount(float(table.times[row]))}.",
            "Check that two units do not have the same name.",
        )
    is_past = sign_of(case.inputs.side) * (table.values - case.inputs.limit) >= 0
    for row in np.flatnonzero(is_past & (table.times < 0.95 * paths.times[paths.units.of_row]))[:1].tolist():
        found.caution(
            "limit_passed_early",
            f"the unit {shown(table.unit[row])} was past the limit at {case.amount(float(table.times[row]))}, which is "
            "earlier than its projected failure time. The path does not describe this unit.",
        )


def _units(case: Case[Inputs, Readings], paths: Projection) -> Table:
    readings = paths.units.sizes
    rows = [
        (
            display.shortened(name),
            display.plain(readings[at]),
            display.plain(paths.last_read[at]),
            display.about(paths.times[at], 6),
            "F" if paths.status[at] else "S",
        )
        for at, name in enumerate(paths.units.names[:MOST_LISTED])
    ]
    headings = ("Unit", "Readings", case.labelled("Last reading"), case.labelled("Projected time"), "Status")
    return Table("Projected failure times", rows, headings, length=readings.size)


def _chart(case: Case[Inputs, Readings], table: Readings, paths: Projection) -> Chart:
    limit, failing = case.inputs.limit, paths.times[paths.status > 0]
    end = 1.05 * max(table.times.max(), min(failing.max(), 2 * np.median(failing)) if failing.size else 0)
    first_to_fail = np.argsort(np.where(paths.status > 0, paths.times, np.inf), kind="stable")[:_MOST_PATHS].tolist()
    curves = []
    for unit in first_to_fail:
        # Closer together at the start, where a root or a power bends most.
        t = (min(paths.times[unit], end) if paths.status[unit] else end) * np.linspace(0, 1, _STEPS + 1) ** 1.5
        curves.append((t, paths.values_at(unit, t)))
    some = f" (the {_MOST_PATHS} shortest lives)" if paths.times.size > _MOST_PATHS else ""
    series = (
        charts.paths(f"Fitted paths{some}", curves, "readings"),
        charts.series("upper limit", f"Failure limit: {case.inputs.stated_limit}", (0, end), limit),
        charts.series("readings", "Readings", table.times, table.values),
    )
    shown_values = np.append(table.values, limit)
    margin = 0.08 * np.ptp(shown_values)
    y = Axis(
        fields.with_unit("Measured value", case.inputs.unit_of_readings),
        low=shown_values.min() - margin,
        high=shown_values.max() + margin,
    )
    return Chart("Readings and fitted paths", Axis(case.labelled("Time"), low=0, high=end), y, series)
