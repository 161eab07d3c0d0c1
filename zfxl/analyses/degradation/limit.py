"""The readings in the form in which the limit applies to them."""

from dataclasses import replace

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.degradation.inputs import Inputs, Readings
from zfxl.common.messages import Error
from zfxl.methods import degradation
from zfxl.methods.degradation import Projection
from zfxl.methods.refusal import shown

#: Outside this range, a relative limit is more often the allowed change, or a percentage without its sign.
_USUAL_FRACTIONS = (0.5, 4)
_FALL = "For a loss of 20%, type 80%, with the percent sign."
_RISE = "For a rise of 10%, type 110%, with the percent sign."


def check(case: Case[Inputs, Readings]) -> None:
    inputs = case.inputs
    if inputs.is_relative and not (inputs.limit > 1 if inputs.rises else 0 < inputs.limit < 1):
        valid = "above 100% for an upper" if inputs.rises else "between 0% and 100% for a lower"
        text = (
            f"{case.title('limit')} is {inputs.stated_limit}, but it must be {valid} limit. "
            f"{_RISE if inputs.rises else _FALL}"
        )
        raise Stop(Error("relative_limit_out_of_range", text))


def comparable(inputs: Inputs, table: Readings) -> Readings:
    if not inputs.is_relative:
        return table
    return replace(table, values=degradation.relative_to_the_first(table.unit, table.times, table.values))


def caution(case: Case[Inputs, Readings], table: Readings, paths: Projection, found: Findings) -> None:
    inputs = case.inputs
    if not inputs.is_relative:
        return
    if not _USUAL_FRACTIONS[0] <= inputs.limit <= _USUAL_FRACTIONS[1]:
        change = f"{'rise' if inputs.rises else 'loss'} of {display.percent(abs(inputs.limit - 1))}"
        found.caution(
            "relative_limit_unusual",
            f"a limit of {inputs.stated_limit} allows a {change}.",
            _RISE if inputs.rises else _FALL,
        )
    if (starts := paths.units.smallest(table.times)).any():
        late = int(np.argmax(starts))
        found.caution(
            "first_reading_is_late",
            f"the first reading of the unit {shown(paths.units.names[late])} is at {case.amount(float(starts[late]))}. "
            "Any change before the first reading is not counted, so the projected failure time may be too long.",
            "Add each unit's initial reading, at time 0.",
        )
