"""How far the result depends on the stated shapes, and IMP-1 by other routes."""

import numpy as np
from numpy.typing import ArrayLike

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import Case, Stop, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.series.inputs import Margin, Tests, as_method
from zfxl.analyses.shared import reliability
from zfxl.common.messages import ToDo
from zfxl.methods import checks, series
from zfxl.methods.checks import Floats

_MOST_DRAWS, _MOST_VARIATES = 100_000, 2_000_000


def assess(case: Case[Margin, Tests], found: Findings) -> str:
    table, mission, confidence = case.table, case.inputs.mission_time, case.inputs.confidence
    if table is None or mission is None or confidence is None or "lcb" not in found.results:
        raise Stop(ToDo("input_missing", "complete the Report and Data sheets."))
    required, margin, method = case.inputs.required, case.inputs.shape_margin, as_method(case.inputs.method)
    found.notes["verification"] = _verify(table, found, mission, confidence)

    def bound(lowest: float, highest: float, t: ArrayLike) -> Floats:
        low, high = (np.clip(table.shape * by, checks.SHAPE.low, checks.SHAPE.high) for by in (lowest, highest))
        return np.asarray(
            series.robust_lower_bound(
                table.units,
                table.test_time,
                low,
                high,
                t,
                confidence,
                method=method,
                component=table.component,
                quantity=table.quantity,
                failures=table.failures,
                failure_time=table.failure_time,
                acceleration=table.acceleration,
            )
        )

    lower, higher = 1 - margin, 1 + margin
    worst = float(bound(lower, higher, mission))
    bounds = {
        "Shapes as stated": float(found.results["lcb"]),
        "All shapes at their lower limit": float(bound(lower, lower, mission)),
        "All shapes at their upper limit": float(bound(higher, higher, mission)),
        "Worst combination of shapes": worst,
    }
    found.tables["shapes"] = Table(
        "Lower confidence bound with other shapes",
        [(label, display.percent_down(value), display.meets(value, required)) for label, value in bounds.items()],
        ("Weibull shapes", "Reliability, lower bound", "Meets requirement"),
    )
    times = reliability.times_up_to(2 * mission, table.units.size)
    stated = found.charts["reliability"].series[0]
    curves = (
        charts.series("bound", "Shapes as stated", stated.x, stated.y),
        charts.series("alternative", "Worst combination", times, attempt(bound, lower, higher, times)),
    )
    title = "Effect of the shapes on the lower bound"
    found.charts["shapes"] = reliability.over_time(case, title, curves, 2 * mission, mission, required)
    return (
        f"If each shape may be wrong by up to {display.percent(margin)}, reliability at {case.amount(mission)} is "
        f"at least {display.percent_at_least(worst, required)}."
    )


def _verify(table: Tests, found: Findings, mission: float, confidence: float) -> str:
    if table.failures.any():
        return "These checks are available only for a test with no failures."
    tests, exact = table.as_run(), float(found.results["lcb_imp1"])
    draws = min(_MOST_DRAWS, _MOST_VARIATES // len(tests))
    approximate = attempt(series.imp1_by_ltz, tests, mission, confidence)
    simulated = attempt(series.imp1_by_simulation, tests, mission, confidence, draws=draws)
    if simulated is None:
        return "These checks are not available for this many components at this confidence level."
    agrees = abs(simulated.bound - exact) <= 4 * simulated.standard_error
    rows = (
        ("Exact calculation (the reported value)", display.percent_down(exact)),
        ("Liu–Tang–Zhang approximation", display.optional(display.percent_down, approximate)),
        (f"Monte Carlo simulation ({draws} draws, seed 0)", display.percent_down(simulated.bound)),
        ("Standard error of the simulation", display.percent_about(simulated.standard_error, 4)),
        ("Simulation is within 4 standard errors of the exact value", "yes" if agrees else "no"),
    )
    found.tables["verification"] = Table("IMP-1 calculated in three ways", rows)
    return ""
