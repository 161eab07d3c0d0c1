"""The cheapest test that would demonstrate the requirement. It needs no unit to have been tested."""

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import MOST_LISTED, TROUBLE, Case, Stop, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.series import components, for_approval
from zfxl.analyses.series.inputs import Inputs, Tests, as_method
from zfxl.analyses.shared import reliability
from zfxl.common.messages import Error, ToDo
from zfxl.methods import series
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal

#: In units. A sum of equivalent units that is whole but for rounding must not be rounded down.
_ROUNDING = 1e-9


def add(case: Case[Inputs, Tests], table: Tests, found: Findings) -> None:
    try:
        found.notes["plan"] = _plan(case, table, found)
    except TROUBLE as trouble:
        found.leave_unanswered("plan", case.explain(trouble))


def _plan(case: Case[Inputs, Tests], table: Tests, found: Findings) -> str:
    mission, required, confidence = case.inputs.mission_time, case.inputs.required, case.inputs.confidence
    if mission is None or required is None or confidence is None:
        raise Stop(
            ToDo("input_missing", "fill in the mission time, the required reliability and the confidence level.")
        )
    if table.failures.any():
        raise Stop(
            Error(
                "no_plan_after_failure",
                f"There is no plan, because a unit has failed. {reliability.NO_EXTENDING} Plan a new test.",
            )
        )
    rows = series.ComponentTests(
        1, table.test_time, table.shape, table.component, table.quantity, acceleration=table.acceleration
    )
    if len(rows) > MOST_LISTED:
        raise Stop(
            Error(
                "too_many_components",
                f"This sheet plans for up to {MOST_LISTED} components. For more, use ZF_PLAN_SYSTEM.",
            )
        )
    first, of_row = rows.first_rows, rows.component_of_row
    costs = table.cost[first]
    if 0 < (unpriced := np.isnan(costs)).sum() < len(rows):
        reason = "it is blank. Type a cost in the first row of every component, or leave all costs blank."
        raise Refusal("cost", reason, int(first[unpriced.argmax()]), id="blank")
    needed = series.cheapest_plan(
        rows.test_time[first],
        rows.shape[first],
        mission,
        required,
        confidence,
        method=as_method(case.inputs.method),
        cost=np.where(unpriced, 1, costs),
        quantity=rows.quantity[first],
    ).astype(np.float64)
    if not table.units.any():
        found.plan = attempt(for_approval.plan, case, table, first, needed)
    worth = table.units * (rows.test_time / rows.test_time[first][of_row]) ** rows.shape
    tested = np.floor(np.bincount(of_row, worth) + _ROUNDING)
    more = np.zeros_like(tested) if found.verdict == "PASS" else np.maximum(needed - tested, 0)
    names = [case.row_label(row, table.component) for row in first.tolist()]
    columns = (table.test_time[first], costs, needed, tested, more)
    shown = [*(map(display.plain_or_blank, column.tolist()) for column in columns), map(_cost, more * costs)]
    found.tables["plan"] = Table(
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
    said = (
        f"{reliability.to_demonstrate(required, confidence, case.amount(mission))} ({case.inputs.method}), test "
        f"{_total(needed, costs)}."
    )
    if not case.is_tested and (pooling := components.about_pooling(case, table)):
        said = f"{pooling} {said}"
    if found.verdict == "PASS":
        return f"{said} The tests already run demonstrate the requirement, so no further units are needed."
    if not tested.any():
        return said
    pooled = " Pooled rows are converted to units at the first row's test duration." if len(rows) < of_row.size else ""
    return f"{said} Still to test: {_total(more, costs)}.{pooled}"


def _cost(cost: np.float64) -> str:
    return "" if np.isnan(cost) else display.standing_for(cost, display.plain(cost.round(2)))


def _total(units: Floats, costs: Floats) -> str:
    counted = display.counted(units.sum(), "unit")
    return (
        counted
        if np.isnan(costs).any()
        else f"{counted}, at a total cost of {display.plain(round(float(units @ costs), 2))}"
    )
