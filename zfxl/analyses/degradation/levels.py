"""The stress level of each unit, and whether the inputs suit the number of levels."""

import numpy as np

from zfxl.analyses.alt import model
from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.degradation.inputs import Inputs, Readings
from zfxl.analyses.weibull.assessment import IN_USE
from zfxl.common.messages import Error, ToDo
from zfxl.methods import groups
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown


def of_the_units(table: Readings) -> Floats | None:
    """None if the column is blank. A unit's level may stand in only one of its rows."""
    is_given = ~np.isnan(table.stress)
    if not is_given.any():
        return None
    units = groups.by_name("unit", table.unit, table.times.size)
    levels = units.largest(np.where(is_given, table.stress, -np.inf))
    for unit in np.flatnonzero(np.isinf(levels))[:1].tolist():
        reason = "it is blank. Type the stress level of this unit in at least one of its rows."
        raise Refusal("stress", reason, units.first_row(unit), id="blank")
    for row in np.flatnonzero(is_given & (table.stress != levels[units.of_row]))[:1].tolist():
        reason = (
            f"it is {shown(float(table.stress[row]))}, but {shown(float(levels[units.of_row[row]]))} in another row of "
            "this unit. A unit must stay at one level. Give different units different names, and type the level of "
            "the test, also for time 0."
        )
        raise Refusal("stress", reason, row, id="unit_changes_level")
    return levels


def are_several(levels: Floats | None) -> bool:
    return levels is not None and bool(np.ptp(levels))


def check_the_inputs(case: Case[Inputs, Readings], levels: Floats | None) -> None:
    """An input that would be passed over must not suggest a result at use conditions."""
    inputs, use, factor = case.inputs, case.title("use"), case.title("acceleration")
    if are_several(levels):
        if inputs.acceleration:
            text = f"The table has several stress levels, so the acceleration is estimated from them. Clear {factor}."
            raise Stop(Error("factor_beside_levels", text))
    elif inputs.use is not None and inputs.acceleration is None and (levels is None or levels[0] != inputs.use):
        text = (
            f"{use} is filled in, but the table has {'no' if levels is None else 'only one'} stress level, so the "
            f"effect of stress is unknown. Enter two or more levels under Stress, or fill in {factor}, or clear the "
            "stress at use conditions."
        )
        raise Stop(Error("use_without_levels", text))
    is_a_temperature = (inputs.stress_unit or "C").upper().strip("°º ") == "C"
    if are_several(levels) and inputs.law is None and not is_a_temperature:
        raise Stop(ToDo("law_missing", f"the stress is not in °C, so fill in {case.title('law')}."))


def name_of(inputs: Inputs, level: float) -> str:
    return model.name_of(inputs.for_several_levels(), [level])


def conditions(inputs: Inputs, levels: Floats | None) -> str:
    """Those to which the result of a test at one level applies."""
    if inputs.use is not None:
        return f"{IN_USE} ({_as_typed(inputs, inputs.use)})"
    if inputs.acceleration:
        return IN_USE
    return "" if levels is None else f" at the test stress ({_as_typed(inputs, float(levels[0]))})"


def _as_typed(inputs: Inputs, level: float) -> str:
    """With one level no law is used, so a blank one does not make the stress a temperature."""
    if inputs.law:
        return name_of(inputs, level)
    return f"{display.plain(level)} {display.shortened(inputs.stress_unit or '', 12)}".rstrip()
