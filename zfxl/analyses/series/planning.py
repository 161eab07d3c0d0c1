"""The cheapest test that would demonstrate the requirement. It needs no unit to have been tested."""

import numpy as np

from zfxl.analyses.core.analysis import MOST_LISTED, TROUBLE, Case, Stop, attempt
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.series import components, for_approval
from zfxl.analyses.series.inputs import Inputs, Tests, as_method
from zfxl.analyses.shared import costs, reliability
from zfxl.common.messages import Error, ToDo
from zfxl.methods import series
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
        raise Stop(reliability.NO_PLAN_AFTER_A_FAILURE)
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
    prices = table.cost[first]
    if 0 < (unpriced := np.isnan(prices)).sum() < len(rows):
        reason = "it is blank. Type a cost in the first row of every component, or leave all costs blank."
        raise Refusal("cost", reason, int(first[unpriced.argmax()]), id="blank")
    needed = series.cheapest_plan(
        rows.test_time[first],
        rows.shape[first],
        mission,
        required,
        confidence,
        method=as_method(case.inputs.method),
        cost=np.where(unpriced, 1, prices),
        quantity=rows.quantity[first],
    ).astype(np.float64)
    if not table.units.any():
        found.plan = attempt(for_approval.plan, case, table, first, needed)
    worth = table.units * (rows.test_time / rows.test_time[first][of_row]) ** rows.shape
    tested = np.floor(np.bincount(of_row, worth) + _ROUNDING)
    more = np.zeros_like(tested) if found.verdict == "PASS" else np.maximum(needed - tested, 0)
    names = [case.row_label(row, table.component) for row in first.tolist()]
    found.tables["plan"] = costs.plan_table(case, names, table.test_time[first], prices, needed, tested, more)
    said = (
        f"{reliability.to_demonstrate(required, confidence, case.amount(mission))} ({case.inputs.method}), test "
        f"{costs.total(needed, prices)}."
    )
    if not case.is_tested and (pooling := components.about_pooling(case, table)):
        said = f"{pooling} {said}"
    if found.verdict == "PASS":
        return f"{said} The tests already run demonstrate the requirement, so no further units are needed."
    if not tested.any():
        return said
    pooled = " Pooled rows are converted to units at the first row's test duration." if len(rows) < of_row.size else ""
    return f"{said} Still to test: {costs.total(more, prices)}.{pooled}"
