"""The plan as the customer approves it: the sample sizes, without the costs that chose them."""

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.findings import Plan, Table
from zfxl.analyses.series import describing
from zfxl.analyses.series.inputs import Inputs, Tests, as_method
from zfxl.analyses.shared import reliability
from zfxl.methods import series
from zfxl.methods.checks import Floats
from zfxl.methods.pools import Indices


def plan(case: Case[Inputs, Tests], table: Tests, rows: Indices, cheapest: Floats) -> Plan | None:
    """`rows` has the first row of each component. Sample sizes that come with a report are checked, not trusted."""
    inputs = case.inputs
    units = cheapest if case.given.planned is None else np.array(case.given.planned)
    if units.size != rows.size or not (inputs.mission_time and inputs.required and inputs.confidence):
        return None
    columns = {
        "Sample size": units,
        case.labelled("Test duration per unit"): table.test_time[rows],
        "Weibull shape (β)": table.shape[rows],
        "Quantity in system": table.quantity[rows],
    }
    if table.is_accelerated:
        columns["Acceleration factor"] = table.acceleration[rows]
    tests = series.ComponentTests(
        units,
        table.test_time[rows],
        table.shape[rows],
        quantity=table.quantity[rows],
        acceleration=table.acceleration[rows],
    )
    bound = series.lower_bound(tests, inputs.mission_time, inputs.confidence, method=as_method(inputs.method))
    lines = [
        (case.row_label(row, table.component), *(display.plain(column[at]) for column in columns.values()))
        for at, row in enumerate(rows.tolist())
    ]
    size = display.counted(units.sum(), "unit")
    return Plan(
        f"Test plan: {size}, with no failures",
        f"{reliability.to_demonstrate(inputs.required, inputs.confidence, case.amount(inputs.mission_time))}, test "
        f"the {size} in the table below. With no failures, the lower confidence bound will be "
        f"{display.percent_at_least(bound, inputs.required)}.",
        {"Requirement": describing.requirement(case), "Acceptance": reliability.NO_FAILURE_ALLOWED}
        | describing.method(case, table),
        Table("Planned tests", lines, ("Component", *columns)),
        sample_size=units.sum(),
        is_sufficient=bool(bound >= inputs.required),
        amounts=units.tolist(),
    )
