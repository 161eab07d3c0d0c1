"""Where the risk lies, component by component."""

import math

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import MOST_LISTED, Case
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.series.inputs import Inputs, Tests
from zfxl.common.messages import Caution
from zfxl.methods import pools, series
from zfxl.methods.checks import Floats

_BARS, _POOLS_NAMED = 5, 3
_IF_NOT_POOLED = (
    "If they are different components, give them different names. The spreadsheet may have completed a name as you "
    "typed it."
)
_HEADINGS = (
    "Component",
    "Data row",
    "Rows pooled",
    "Failures",
    "Share of system unreliability",
    "Reliability, lower bound",
    "Confidence level of this bound",
)


def add(
    case: Case[Inputs, Tests],
    table: Tests,
    tests: series.ComponentTests,
    found: Findings,
    mission: float,
    confidence: float,
) -> None:
    shares, risks = series.risk_shares(tests, mission, confidence)
    system = series.lower_bound(tests, mission, confidence, method="imp2b")
    order = np.argsort(-shares, kind="stable")[:MOST_LISTED]
    pooled, failures = np.bincount(tests.component_of_row), np.bincount(tests.component_of_row, table.failures)
    first_rows = tests.first_rows[order].tolist()
    names = [case.row_label(row, table.component) for row in first_rows]
    rows = [
        (
            name,
            display.plain(case.rows.numbers[row]),
            display.plain(pooled[at]),
            display.plain(failures[at]),
            display.percent_about(shares[at], 1),
            display.percent_down(math.pow(system, shares[at]) if system else 0),
            display.percent_down(1 - risks[at]),
        )
        for name, row, at in zip(names, first_rows, order.tolist(), strict=True)
    ]
    found.tables["components"] = Table("Components, by share of unreliability", rows, _HEADINGS, length=len(tests))
    found.charts["risk"] = _chart(names, shares[order], len(tests))
    found.workings |= {
        "row": np.array([case.rows.numbers[row] for row in first_rows], dtype=np.float64),
        "pooled": pooled[order].astype(np.float64),
        "risk": risks[order],
    }


def about_pooling(case: Case[Inputs, Tests], table: Tests) -> Caution | None:
    """Without the add-in, a spreadsheet completes a name as it is typed, which can pool two components unnoticed."""
    component_of_row = pools.of_rows(table.component, table.shape.size)[0]
    pooled = np.flatnonzero(np.bincount(component_of_row) > 1).tolist()
    if not pooled:
        return None
    named = []
    for pool in pooled[:_POOLS_NAMED]:
        rows = np.flatnonzero(component_of_row == pool).tolist()
        named.append(f'"{case.row_label(rows[0], table.component)}" ({case.rows.listed(rows)})')
    if len(pooled) > _POOLS_NAMED:
        named.append(f"{len(pooled) - _POOLS_NAMED} more")
    text = f"rows with the same name were pooled as tests of one component: {display.listed(named)}."
    return Caution("rows_pooled", text, _IF_NOT_POOLED)


def _chart(names: list[str], shares: Floats, components: int) -> Chart:
    heights, labels = shares[:_BARS].tolist(), [display.shortened(name, 13) for name in names[:_BARS]]
    if components > _BARS:
        heights, labels = [*heights, max(0, 1 - sum(heights))], [*labels, "All others"]
    bars = charts.separate_bars(heights)
    y = Axis("Share of system unreliability", low=0, is_percent=True)
    return Chart("Where more testing helps most", Axis("Component", categories=labels), y, [bars])
