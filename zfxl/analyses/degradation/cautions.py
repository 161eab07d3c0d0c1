"""What speaks against the projected failure times."""

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.degradation import levels as stress_levels
from zfxl.analyses.degradation.inputs import Inputs, Readings
from zfxl.analyses.shared import plausibility
from zfxl.methods import degradation
from zfxl.methods.checks import Floats
from zfxl.methods.degradation import Projection
from zfxl.methods.measurements.sample import sign_of
from zfxl.methods.refusal import shown

#: A projection beyond so many times the test is far beyond it.
_FAR = 5


def add(
    case: Case[Inputs, Readings], table: Readings, paths: Projection, levels: Floats | None, found: Findings
) -> None:
    reach, where = _farthest_reach(case.inputs, paths, levels)
    if reach > _FAR:
        found.caution(
            "far_projection",
            f"the projected failure times{where} are typically {display.about(reach, 2)} times as long as the test, so "
            "the result depends heavily on the path.",
        )
    if degradation.is_speeding_up(paths, table.times, table.values):
        found.caution(
            "degradation_accelerates",
            "the readings change faster and faster, which the path does not allow for, so the projected failure times "
            "are too long.",
            "Check the chart. Choose a path that bends in the same way, or test until the units are near the limit.",
        )
    if levels is not None and (noisy := degradation.noisy_level(paths, table.times, table.values, levels)) is not None:
        found.caution(
            "readings_too_noisy",
            f"at {stress_levels.name_of(case.inputs, noisy)}, the readings scatter so much about their paths that the "
            "projected failure times are uncertain. The bound may not achieve its stated confidence level.",
            "Check the path. Test that level for longer, or measure more precisely.",
        )
    plausibility.names_alike(found, paths.units.names)
    if not case.inputs.is_relative:
        limits = (None, case.inputs.limit) if case.inputs.rises else (case.inputs.limit, None)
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


def _farthest_reach(inputs: Inputs, paths: Projection, levels: Floats | None) -> tuple[float, str]:
    """The mildest level usually has it, and that level weighs most in the life at use conditions."""
    reach, fails = paths.times / paths.last_read, paths.status > 0
    if levels is None:
        return float(np.median(reach[fails])), ""
    typical, level = max((float(np.median(reach[fails & (levels == at)])), at) for at in set(levels[fails].tolist()))
    return typical, f" at {stress_levels.name_of(inputs, level)}"
