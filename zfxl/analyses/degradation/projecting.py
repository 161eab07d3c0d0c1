"""Each unit's projected failure time, and the life analysis of those times."""

import numpy as np

from zfxl.analyses.core import display, fields
from zfxl.analyses.core.analysis import MOST_LISTED, Case, Stop, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.degradation import cautions, comparison, limit, lives, pictures, words
from zfxl.analyses.degradation import levels as stress_levels
from zfxl.analyses.degradation.inputs import Inputs, Readings
from zfxl.common.messages import Error, ToDo
from zfxl.methods import degradation
from zfxl.methods.checks import Floats
from zfxl.methods.degradation import Projection


def analyse(case: Case[Inputs, Readings], found: Findings) -> None:
    inputs = case.inputs
    limit.check(case)
    if case.table is None:
        return
    stress = stress_levels.of_the_units(case.table)
    levels = stress if stress_levels.are_several(stress) else None
    stress_levels.check_the_inputs(case, stress)
    table = limit.comparable(inputs, case.table)
    paths = degradation.project(table.unit, table.times, table.values, inputs.limit, side=inputs.side, path=inputs.path)
    start = table.times[paths.units.of_row == 0].min()
    found.workings["first"] = np.array([paths.units.sizes[0], paths.status[0], paths.times[0], start])
    found.tables["units"] = _units(case, paths, levels)
    if chart := attempt(lambda: pictures.of_the_paths(case, table, paths, levels)):
        found.charts["paths"] = chart
    _check_units_degrade(case, paths)
    if levels is None:
        lives.at_one_level(case, paths, stress_levels.conditions(inputs, stress), found)
    else:
        lives.across_levels(case, paths, levels, found)
    comparison.add(case, table, paths, levels, found)
    cautions.add(case, table, paths, levels, found)
    limit.caution(case, table, paths, found)
    if found.description:
        found.description["Test data"] = _test_data(case, table, paths, levels)
        found.description["Method"] = f"{words.METHOD} {found.description['Method']}"
    if levels is not None and inputs.use is None:
        raise Stop(ToDo("use_level_missing", f"the table has several stress levels, so fill in {case.title('use')}."))


def _check_units_degrade(case: Case[Inputs, Readings], paths: Projection) -> None:
    if (moving := int(paths.status.sum())) < 2:
        raise Stop(
            Error(
                "too_few_units_degrade",
                f"{display.counted(moving, 'unit')} of {paths.status.size} {'moves' if moving == 1 else 'move'} "
                f"toward the limit, and the life distribution needs at least 2. Check {case.title('side')}, or test "
                "more units or for longer.",
            )
        )


def _test_data(case: Case[Inputs, Readings], table: Readings, paths: Projection, levels: Floats | None) -> str:
    inputs, tested = case.inputs, display.counted(paths.status.size, "unit")
    if levels is not None:
        mildest, harshest = (stress_levels.name_of(inputs, float(end)) for end in (levels.min(), levels.max()))
        tested += f" at {np.unique(levels).size} stress levels from {mildest} to {harshest}"
    return (
        f"{display.counted(table.times.size, 'reading')} of {tested}, up to {case.amount(float(table.times.max()))}. "
        f"On {words.PATHS[paths.path]} paths, {int(paths.status.sum())} of the units are projected to "
        f"{'rise' if inputs.rises else 'fall'} to the limit of {inputs.stated_limit}."
    )


def _units(case: Case[Inputs, Readings], paths: Projection, levels: Floats | None) -> Table:
    readings, names = paths.units.sizes, paths.units.names[:MOST_LISTED]
    columns = {
        "Unit": list(map(display.shortened, names)),
        "Readings": list(map(display.plain, readings[:MOST_LISTED])),
        case.labelled("Last reading"): list(map(display.plain, paths.last_read[:MOST_LISTED])),
        case.labelled("Projected time"): [display.about(time, 6) for time in paths.times[:MOST_LISTED]],
        "Status": ["F" if status else "S" for status in paths.status[:MOST_LISTED]],
    }
    if levels is not None:
        unit = case.inputs.for_several_levels().stress_units[0]
        columns[fields.with_unit("Stress", unit)] = list(map(display.plain, levels[:MOST_LISTED]))
    elif case.inputs.acceleration:
        in_use = paths.times[:MOST_LISTED] * case.inputs.acceleration
        columns[case.labelled("Time at use conditions")] = [display.about(time, 6) for time in in_use]
    return Table(
        "Projected failure times", list(zip(*columns.values(), strict=True)), tuple(columns), length=readings.size
    )
