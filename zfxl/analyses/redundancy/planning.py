"""The failure-free test time that would demonstrate the required life. It needs no test to have been run."""

import math

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import MOST_LISTED, TROUBLE, Case, Stop, attempt
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.redundancy import for_approval, words
from zfxl.analyses.redundancy.inputs import Inputs, Tests
from zfxl.analyses.shared.reliability import POINTS
from zfxl.common.messages import Error, ToDo
from zfxl.methods import redundancy
from zfxl.methods.checks import Floats


def add(case: Case[Inputs, Tests], table: Tests, found: Findings) -> None:
    try:
        found.notes["plan"] = _plan(case, table, found)
    except TROUBLE as trouble:
        found.leave_unanswered("plan", case.explain(trouble))


def _plan(case: Case[Inputs, Tests], table: Tests, found: Findings) -> str:
    life, q, confidence = case.inputs.required_life, case.inputs.q, case.inputs.confidence
    if (table.needed > 1).any() or (table.shape != 1).any() or any(table.group):
        raise Stop(Error("plan_not_supported", words.NO_PLAN))
    if life is None or q is None or confidence is None:
        blank = "required_life" if life is None else "q" if q is None else "confidence"
        raise Stop(ToDo("input_missing", f"fill in {case.title(blank)}."))
    exact = redundancy.volumes_needed(table.copies, q, life, confidence, method="exact")
    unpriced = np.isnan(table.cost)
    partly_priced = bool(unpriced.any() and not unpriced.all())
    costs = None if partly_priced else np.where(unpriced, 1, table.cost)
    published = (
        None if costs is None else attempt(redundancy.volumes_needed, table.copies, q, life, confidence, cost=costs)
    )
    tested = table.units * table.test_time
    needed = exact if case.inputs.method == "Exact" else published
    if needed is not None and not table.units.any():
        found.plan = attempt(for_approval.plan, case, table, found, needed)
    rows = [
        (
            case.row_label(row, table.subsystem),
            display.plain(table.copies[row]),
            display.plain(table.failures[row]),
            display.plain(tested[row]),
            display.up(exact[row]),
            display.ABSENT if published is None else display.up(published[row]),
        )
        for row in range(min(exact.size, MOST_LISTED))
    ]
    totals = ("Total test time so far", "Total needed, exact method", "Total needed, published method")
    headings = ("Subsystem", "Units installed (n)", "Failures so far", *map(case.labelled, totals))
    found.tables["plan"] = Table("Test plan, if no unit fails", rows, headings, length=exact.size)
    if published is not None and set(table.copies.tolist()) == {1, 2}:
        found.charts["boundary"] = _boundary(case, table, published, -life * math.log1p(-confidence), -math.log(q))
    return (
        f"The table gives the total test time (units × duration) that each subsystem needs to demonstrate, with "
        f"{display.percent(confidence)} confidence, that {display.percent(q)} of systems survive {case.amount(life)}."
        + (" For the published method, type a cost in every row or in none." if partly_priced else "")
    )


def _boundary(case: Case[Inputs, Tests], table: Tests, cheapest: Floats, a: float, allowed: float) -> Chart:
    """A/V1 + (A/V2)² = −ln q, through the cheapest plan."""
    groups = table.copies == 1, table.copies == 2
    single, duplicated = (float(cheapest[group][0]) for group in groups)
    odds = (a / duplicated) ** 2 / (a / single) * np.exp(np.linspace(-1.7, 1.7, POINTS))
    tested = [float((table.units * table.test_time)[group].min()) or None for group in groups]
    series = (
        charts.series("bound", "Minimum test time", a * (1 + odds) / allowed, a * np.sqrt((1 + 1 / odds) / allowed)),
        charts.series("observed", "Lowest-cost plan", single, duplicated),
        charts.series("point", "Tested so far", *tested),
    )
    x, y = (Axis(case.labelled(f"Test time per {kind} subsystem"), low=0) for kind in ("single", "duplicated"))
    return Chart("Sufficient test plans (published method)", x, y, series)
