"""The cheapest failure-free test that would demonstrate the requirement, and that plan as the customer approves it."""

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import MOST_LISTED, TROUBLE, Case, Stop, attempt
from zfxl.analyses.core.findings import Findings, Plan, Table
from zfxl.analyses.shared import costs, reliability
from zfxl.analyses.system import describing, words
from zfxl.analyses.system.inputs import Inputs, Tests
from zfxl.common.messages import Error, ToDo
from zfxl.methods import diagrams
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal


def add(case: Case[Inputs, Tests], table: Tests, found: Findings, diagram: str, mission: float) -> None:
    try:
        found.notes["plan"] = _plan(case, table, found, diagram, mission)
    except TROUBLE as trouble:
        why = case.explain(trouble)
        found.leave_unanswered("plan", why)
        if not table.units.any() and why.severity == "error":
            raise


def _plan(case: Case[Inputs, Tests], table: Tests, found: Findings, diagram: str, mission: float) -> str:
    required, confidence = case.inputs.required, case.inputs.confidence
    if required is None or confidence is None:
        raise Stop(ToDo("input_missing", "fill in the required reliability and the confidence level."))
    if table.failures.any():
        raise Stop(reliability.NO_PLAN_AFTER_A_FAILURE)
    if found.verdict == "PASS":
        return words.NOTHING_TO_PLAN
    if table.units.size > MOST_LISTED:
        text = f"This sheet plans for up to {MOST_LISTED} rows. For more, use ZF_PLAN_DIAGRAM."
        raise Stop(Error("too_many_components", text))
    if 0 < (unpriced := np.isnan(table.cost)).sum() < table.cost.size:
        reason = "it is blank. Type a cost in every row, or leave all costs blank."
        raise Refusal("cost", reason, int(unpriced.argmax()), id="blank")
    design = diagram, table.component, table.test_time, table.shape, mission, required, confidence
    needed = diagrams.cheapest_plan(
        *design, cost=np.where(unpriced, 1, table.cost), acceleration=table.acceleration, at_least=table.units.clip(1)
    ).astype(np.float64)
    if not table.units.any():
        found.plan = attempt(_for_approval, case, table, found, diagram, mission, needed)
    names = [case.row_label(row, table.component) for row in range(needed.size)]
    more = needed - table.units
    found.tables["plan"] = costs.plan_table(case, names, table.test_time, table.cost, needed, table.units, more)
    start = describing.to_demonstrate(case, required, confidence)
    still = f" Still to test: {costs.total(more, table.cost)}." if table.units.any() else ""
    trials = " In a row with no test duration, each unit is a trial of one mission." if table.are_trials.any() else ""
    return f"{start}, test {costs.total(needed, table.cost)}.{still}{trials}"


def _for_approval(
    case: Case[Inputs, Tests], table: Tests, found: Findings, diagram: str, mission: float, cheapest: Floats
) -> Plan | None:
    """Without the costs that chose it. Sample sizes that come with a report are checked, not trusted."""
    required, confidence = case.inputs.required, case.inputs.confidence
    units = cheapest if case.given.planned is None else np.array(case.given.planned)
    if units.size != cheapest.size or not (required and confidence):
        return None
    bound = diagrams.lower_bound(table.without_failures(diagram, units), mission, confidence)
    columns = {
        "Component": [case.row_label(row, table.component) for row in range(units.size)],
        "Sample size": list(map(display.plain, units.tolist())),
        case.labelled("Test duration per unit"): [
            display.plain_or_blank(time) or "one mission" for time in table.test_time.tolist()
        ],
        "Weibull shape (β)": list(map(display.plain_or_blank, table.shape.tolist())),
    }
    if table.is_accelerated:
        columns["Acceleration factor"] = list(map(display.plain, table.acceleration.tolist()))
    size = display.counted(units.sum(), "unit")
    return Plan(
        f"Test plan: {size}, with no failures",
        f"{describing.to_demonstrate(case, required, confidence)}, test the {size} in the table "
        f"below. With no failures, the lower confidence bound will be {display.percent_at_least(bound, required)}.",
        {
            "Requirement": describing.requirement(case),
            "Structure": found.notes["structure"],
            "Acceptance": reliability.NO_FAILURE_ALLOWED,
        }
        | describing.method(table),
        Table("Planned tests", list(zip(*columns.values(), strict=True)), tuple(columns)),
        sample_size=units.sum(),
        is_sufficient=bound >= required,
        amounts=units.tolist(),
    )
