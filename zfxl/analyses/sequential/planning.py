"""The plan, designed or typed, and what it really does: its risks and its length."""

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop, attempt
from zfxl.analyses.core.fields import with_unit
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.core.submission import Unusable
from zfxl.analyses.sequential import words
from zfxl.analyses.sequential.inputs import Inputs, Log, amount, level, unit
from zfxl.common.messages import Error, ToDo
from zfxl.methods import mtbf, plans, sequential
from zfxl.methods.refusal import Refusal, shown
from zfxl.methods.sequential import Plan

_NEVER = ("N/A", "NA", "-", "–")


def choose(case: Case[Inputs, Log], found: Findings) -> Plan:
    inputs = case.inputs
    _check_levels(case)
    if inputs.plan != "Designed":
        return _own(case)
    if inputs.accept or inputs.reject:
        found.caution(
            "own_plan_unused",
            "a plan is typed on the Own plan sheet, but the plan that zfxl designed is in use.",
            f"Choose Own in {case.title('plan')}, or clear the Own plan sheet.",
        )
    risks = {"producer_risk": inputs.producer_risk, "consumer_risk": inputs.consumer_risk}
    return sequential.design(inputs.test_kind, good=inputs.good, bad=inputs.bad, **risks)


def _check_levels(case: Case[Inputs, Log]) -> None:
    inputs, both = case.inputs, f"{case.title('good')} and {case.title('bad')}"
    if inputs.by_trials and max(inputs.good, inputs.bad) >= 1:
        raise Stop(
            Error(
                "levels_not_reliabilities",
                f"For a pass/fail test, {both} are reliabilities. Type each as a percentage, such as 99%.",
            )
        )
    if not inputs.by_trials and 0.5 <= inputs.bad < inputs.good <= 1:
        raise Stop(
            Error(
                "levels_like_reliabilities",
                f"{both} look like reliabilities. Choose the type Pass-fail, or type the MTBFs in a smaller unit.",
            )
        )
    if inputs.good <= inputs.bad:
        raise Stop(
            Error("levels_swapped", f"{case.title('good')} is not above {case.title('bad')}. Swap the two values.")
        )
    if inputs.by_trials and inputs.plan == "Own multiples":
        raise Stop(
            Error(
                "multiples_need_mtbf",
                "Multiples of θ1 apply only to an MTBF test. Choose the plan Own, and type numbers of trials.",
            )
        )


def _own(case: Case[Inputs, Log]) -> Plan:
    inputs = case.inputs
    rows = max(len(inputs.accept), len(inputs.reject))
    if not rows:
        raise Stop(ToDo("own_plan_missing", "type the plan on the Own plan sheet."))
    multiple = inputs.bad if inputs.plan == "Own multiples" else None
    try:
        accept, reject = (
            [_entry(name, row, cells[row] if row < len(cells) else None, multiple) for row in range(rows)]
            for name, cells in (("accept", inputs.accept), ("reject", inputs.reject))
        )
        plan = Plan(np.arange(rows), accept, reject)
        plan.counts_trials(inputs.test_kind)
    except Refusal as refusal:
        where = "" if refusal.index is None else f", row for {display.counted(refusal.index, 'failure')}"
        raise Stop(Error("own_plan_invalid", f"Own plan{where}, {refusal.argument} column: {refusal.reason}")) from None
    return plan


def _entry(name: str, row: int, cell: object, multiple: float | None) -> float:
    if cell is None or (isinstance(cell, str) and cell.strip().upper() in _NEVER):
        return 0.0
    if isinstance(cell, Unusable):
        raise Refusal(name, f"the cell {cell.complaint}", row, id="not_a_number")
    if not isinstance(cell, float):
        raise Refusal(
            name, f"{shown(cell)} is not a number. Type a number, or leave the cell blank.", row, id="not_a_number"
        )
    return cell if multiple is None else round(cell * multiple, 9)


def assess(case: Case[Inputs, Log], plan: Plan, found: Findings) -> None:
    inputs, kind = case.inputs, case.inputs.test_kind
    consumer = float(sequential.accept_chance(kind, plan, inputs.bad))
    producer = 1 - float(sequential.accept_chance(kind, plan, inputs.good))
    good, bad = (float(sequential.expected_amount(kind, plan, truth)) for truth in (inputs.good, inputs.bad))
    fixed = attempt(_fixed_length, inputs)
    found.record(true_producer_risk=producer, true_consumer_risk=consumer, longest=plan.longest)
    found.record(expected_good=good, expected_bad=bad, fixed_amount=fixed)
    if consumer >= 0.5:
        raise Stop(Error("plan_demonstrates_nothing", words.NO_PROTECTION.format(risk=display.percent_up(consumer))))
    if producer > 0.99:
        raise Stop(Error("plan_rejects_good_product", words.NO_CHANCE))
    if producer > inputs.producer_risk or consumer > inputs.consumer_risk:
        found.caution(
            "risks_exceeded",
            f"the plan's actual risks ({display.percent_up(producer)} for the producer and "
            f"{display.percent_up(consumer)} for the consumer) are not both within the specified risks.",
        )
    lengths = {
        "Expected test length at the upper test level": display.up(good),
        "Expected test length at the lower test level": display.up(bad),
        "Maximum test length": display.plain(plan.longest),
        "Length of a fixed test with the same risks": display.optional(display.up, fixed),
    }
    ratio = (1 - inputs.bad) / (1 - inputs.good) if inputs.by_trials else inputs.good / inputs.bad
    rows = [("Discrimination ratio", display.about(ratio))]
    rows += [(with_unit(label, unit(case)), text) for label, text in lengths.items()]
    found.tables["lengths"] = Table("Properties of the plan", rows)
    found.tables["plan"] = _table(plan)
    found.notes["plan"] = (
        f"The actual producer's risk is {display.percent_up(producer)} for {level(case, inputs.good)}, and the actual "
        f"consumer's risk is {display.percent_up(consumer)} for {level(case, inputs.bad)}. The specified risks are "
        f"{display.percent(inputs.producer_risk)} and {display.percent(inputs.consumer_risk)}. The expected test "
        f"length at the upper test level is {amount(case, display.up(good))}, and the maximum is "
        f"{amount(case, plan.longest)}."
    )
    counting = (
        "numbers of trials"
        if inputs.by_trials
        else with_unit("total test times", case.unit) + ", summed over all units"
    )
    found.notes["rules"] = f"The values in the table are {counting}. {words.RULES}"
    found.workings |= {"accept": plan.accept, "reject": plan.reject}


def _fixed_length(inputs: Inputs) -> float:
    risks = {"producer_risk": inputs.producer_risk, "consumer_risk": inputs.consumer_risk}
    if inputs.by_trials:
        return plans.two_risk_plan(inputs.good, inputs.bad, **risks).units
    return mtbf.two_risk_plan(inputs.good, inputs.bad, **risks).time


def _table(plan: Plan) -> Table:
    lines = zip(plan.accept.tolist(), plan.reject.tolist(), strict=True)
    rows = [
        (display.plain(n), *(display.optional(display.plain, at or None) for at in line))
        for n, line in enumerate(lines)
    ]
    return Table("Sequential test plan", rows, ("Failures", "Accept", "Reject"))
