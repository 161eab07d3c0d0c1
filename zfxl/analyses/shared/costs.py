"""A lowest-cost plan of sample sizes, as the Plan sheet shows it. A cost is NaN where none was given."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Table
from zfxl.methods.checks import Floats


def plan_table(
    case: Case[Any, Any],
    names: Sequence[str],
    times: Floats,
    costs: Floats,
    needed: Floats,
    tested: Floats,
    more: Floats,
) -> Table:
    columns = (times, costs, needed, tested, more)
    shown = [*(map(display.plain_or_blank, column.tolist()) for column in columns), map(_cost, more * costs)]
    return Table(
        "Lowest-cost test plan, if no unit fails",
        list(zip(names, *shown, strict=True)),
        (
            "Component",
            case.labelled("Test duration per unit"),
            "Cost per test unit",
            "Sample size needed",
            "Units tested so far",
            "Further units to test",
            "Cost of the further units",
        ),
    )


def total(units: Floats, costs: Floats) -> str:
    counted = display.counted(units.sum(), "unit")
    if np.isnan(costs).any():
        return counted
    return f"{counted}, at a total cost of {display.plain(round(float(units @ costs), 2))}"


def _cost(cost: np.float64) -> str:
    return "" if np.isnan(cost) else display.standing_for(cost, display.plain(cost.round(2)))
