"""The four bounds, and the verdict."""

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.series import components, describing, planning
from zfxl.analyses.series.inputs import METHODS, Inputs, Tests, as_method
from zfxl.analyses.shared import plausibility, reliability
from zfxl.methods import series, stress_cautions


def result_name(method: str) -> str:
    return "lcb_" + method.lower().replace("-", "")


def analyse(case: Case[Inputs, Tests], found: Findings) -> None:
    if case.table is None:
        return
    try:
        if case.is_tested:
            _assess(case, case.table, found)
        else:
            _caution_about_slips(case, case.table, found)
    finally:
        planning.add(case, case.table, found)


def _assess(case: Case[Inputs, Tests], table: Tests, found: Findings) -> None:
    mission, required, confidence = case.inputs.mission_time, case.inputs.required, case.inputs.confidence
    method, tests = case.inputs.method, table.as_run()
    found.record(sample_size=table.units.sum(), failure_count=table.failures.sum())
    if confidence is None:
        return
    lives = {each: attempt(series.reliable_life, tests, required, confidence, method=each) for each in METHODS}
    found.record(life=lives[method])
    if mission is None:
        return
    bounds = {each: series.lower_bound(tests, mission, confidence, method=as_method(each)) for each in METHODS}
    bound, life = bounds[method], lives[method]
    found.record(lcb=bound, **{result_name(each): value for each, value in bounds.items()})
    what = f"reliability at {case.amount(mission)}"
    proviso = f", assuming {reliability.factors(table.acceleration)}" if table.is_accelerated else ""
    how = "Weibayes" if table.is_one_product else method
    found.conclude(
        reliability.claim(how, confidence, what, bound, required, proviso), reliability.reaches(bound, required)
    )
    found.summarise(
        {
            "Reliability, lower confidence bound": display.percent_at_least(bound, required),
            case.labelled("Reliable life, lower bound"): display.if_any(display.down, life),
        }
        | reliability.counts(found)
    )
    found.tables["bounds"] = _compared(case, bounds, lives)
    end = max(2 * mission, 1.25 * (life or 0))
    times = reliability.times_up_to(end, len(tests))
    values = attempt(series.lower_bound, tests, times, confidence, method=method)
    curve = charts.series("bound", f"{reliability.bound_name(confidence)}, {how}", times, values)
    title = "Reliability over time" if table.is_one_product else "System reliability"
    found.charts["reliability"] = reliability.over_time(case, title, [curve], end, mission, required)
    components.add(case, table, tests, found, mission, confidence)
    _caution_about_failures(case, table, found, mission, confidence, bound)
    _caution_about_slips(case, table, found)
    describing.add(case, table, len(tests), found)


def _compared(case: Case[Inputs, Tests], bounds: dict[str, float], lives: dict[str, float | None]) -> Table:
    required = case.inputs.required
    rows = [
        (
            method,
            display.percent_down(bounds[method]),
            display.optional(display.down, lives[method]),
            display.meets(bounds[method], required),
        )
        for method in METHODS
    ]
    headings = ("Method", "Reliability, lower bound", case.labelled("Reliable life"), "Meets requirement")
    return Table("Comparison of the four methods", rows, headings, list(METHODS).index(case.inputs.method))


def _caution_about_failures(
    case: Case[Inputs, Tests], table: Tests, found: Findings, mission: float, confidence: float, bound: float
) -> None:
    if not table.failures.any():
        return
    is_timed = np.nan_to_num(table.failure_time) > 0
    latest = np.where(is_timed, table.failure_time, table.test_time) * table.acceleration
    plausibility.early_failures(found, table.failures[latest <= mission].sum(), table.units.sum(), bound)
    unfailed = table.as_run(with_failures=False)
    without = series.lower_bound(unfailed, mission, confidence, method=as_method(case.inputs.method))
    is_untimed = bool(table.failures[~is_timed].any())
    reliability.includes_failures(found, table.failures.sum(), without, case.inputs.required, is_untimed=is_untimed)


def _caution_about_slips(case: Case[Inputs, Tests], table: Tests, found: Findings) -> None:
    found.add(components.about_pooling(case, table))
    plausibility.duration(case, found, table.test_time)
    plausibility.ratio(case, found, case.inputs.mission_time, float(table.test_time.max()), "mission time")
    plausibility.steep_shape(found, float(table.shape.max()))
    found.add(stress_cautions.size(table.acceleration))
