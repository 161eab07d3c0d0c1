"""The inputs, the table and the analysis."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.charts import Series
from zfxl.analyses.core.fields import Confidence, Field, Required
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.cycles import words
from zfxl.analyses.shared import reliability
from zfxl.analyses.shared.columns import Status, UnitName
from zfxl.analyses.shared.life.life_data import Observed
from zfxl.methods import checks, cycles
from zfxl.methods.checks import Floats


@dataclass(frozen=True)
class Inputs:
    mission_cycles: Annotated[
        float | None, Field("Mission length (cycles)", checks.POSITIVE_COUNT, "How many cycles a unit must complete.")
    ]
    required: Required
    confidence: Confidence


@dataclass(frozen=True)
class Table:
    unit: UnitName
    cycles: Annotated[Floats, Field("Failure-free cycles", checks.COUNT)]
    status: Status


def analyse(case: Case[Inputs, Table], found: Findings) -> None:
    table, mission, required, confidence = (
        case.table,
        case.inputs.mission_cycles,
        case.inputs.required,
        case.inputs.confidence,
    )
    if table is None:
        return
    runs, observed = (
        cycles.Runs(table.cycles, table.status),
        Observed(table.cycles, table.status, np.ones(table.cycles.size)),
    )
    observed.record(found)
    per_cycle, estimate = attempt(cycles.probability, runs, 0), attempt(cycles.reliability, runs, mission)
    found.record(cycle_risk=reliability.scalar(per_cycle), estimate=reliability.scalar(estimate))
    if mission is None or confidence is None:
        return
    bound = float(cycles.lower_bound(runs, mission, confidence))
    found.record(lcb=bound)
    what = f"the probability of completing {display.counted(mission, 'cycle')} without a failure"
    found.conclude(
        reliability.claim("geometric model", confidence, what, bound, required), reliability.reaches(bound, required)
    )
    found.summarise(
        {
            "Reliability, lower confidence bound": display.percent_at_least(bound, required),
            "Reliability, point estimate": display.if_any(display.percent_down, reliability.scalar(estimate)),
            "Probability of failure per cycle": display.if_any(display.about, reliability.scalar(per_cycle)),
            "Total failure-free cycles": display.plain(runs.total_cycles),
        }
        | reliability.counts(found)
    )
    observed.caution(found, mission, mission - 1, bound)
    found.description = {
        "Requirement": reliability.requirement(required, f"for {display.counted(mission, 'cycle')}", confidence),
        "Test data": observed.in_words(case, span="run"),
        "Method": words.METHOD,
    }
    near, far = 2 * mission, max(mission, float(table.cycles.max()))
    failures = charts.series("observed", "Failures", *observed.points)
    for key, title, curves, end in (
        ("reliability", "Probability of completing the cycles", _curves(runs, near, confidence), near),
        ("fit", "Model compared with the data", [*_curves(runs, far, confidence), failures], far),
    ):
        found.charts[key] = reliability.over_time(case, title, curves, end, mission, required)


def _curves(runs: cycles.Runs, end: float, confidence: float) -> list[Series]:
    counts = np.unique(reliability.times_up_to(end).round())
    return [
        charts.series(
            "bound", reliability.bound_name(confidence), counts, attempt(cycles.lower_bound, runs, counts, confidence)
        ),
        charts.series("estimate", "Point estimate", counts, attempt(cycles.reliability, runs, counts), like="observed"),
    ]
