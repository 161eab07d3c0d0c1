"""The bound, the reliable life and the verdict."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import Case, Stop, attempt
from zfxl.analyses.core.charts import Chart
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.shared import reliability
from zfxl.analyses.system import cautions, describing, limits, planning, steps, words
from zfxl.analyses.system.inputs import Inputs, Tests
from zfxl.common.messages import ToDo
from zfxl.methods import diagrams
from zfxl.methods.diagrams import DiagramTests, parsing
from zfxl.methods.refusal import Refusal


def analyse(case: Case[Inputs, Tests], found: Findings) -> None:
    diagram, table, mission = case.inputs.diagram, case.table, case.inputs.mission_time
    if diagram is None:
        return
    if table is None:
        _draw_without_a_table(diagram, found)
        return
    try:
        tests = table.as_run(diagram) if case.is_tested else table.without_failures(diagram, 1)
    except Refusal:
        with suppress(Refusal):
            _draw_without_a_table(diagram, found)
        raise
    describing.add_structure(found, tests.diagram, tests.names)
    if mission is None and not table.are_trials.all():
        raise Stop(ToDo("input_missing", f"fill in {case.title('mission_time')}."))
    if mission is None:
        case, mission = replace(case, unit="missions"), 1.0
    if case.is_tested:
        found.record(sample_size=table.units.sum(), failure_count=table.failures.sum())
        if case.inputs.confidence is not None:
            _assess(case, table, tests, found, mission, case.inputs.confidence)
    cautions.about_slips(case, table, found)
    planning.add(case, table, found, diagram, mission)


def _draw_without_a_table(diagram: str, found: Findings) -> None:
    try:
        describing.add_structure(found, *parsing.with_its_names(diagram))
    except Refusal as refusal:
        # Only the table can tell whether "Nuts and bolts" is a name.
        if refusal.id != "diagram_and_or":
            raise


def _assess(
    case: Case[Inputs, Tests], table: Tests, tests: DiagramTests, found: Findings, mission: float, confidence: float
) -> None:
    required = case.inputs.required
    worst = diagrams.worst_case(tests, mission, confidence)
    life = attempt(diagrams.reliable_life, tests, required, confidence)
    found.record(lcb=worst.bound, life=life)
    what, proviso = f"reliability {describing.at_the_mission(case)}", describing.proviso(case, table)
    found.conclude(
        reliability.claim("", confidence, what, worst.bound, required, proviso),
        reliability.reaches(worst.bound, required),
    )
    found.summarise(
        {
            "Reliability, lower confidence bound": display.percent_at_least(worst.bound, required),
            case.labelled("Reliable life, lower bound"): (
                words.NO_LIFE if table.are_trials.any() else display.if_any(display.down, life)
            ),
        }
        | reliability.counts(found)
    )
    found.charts["reliability"] = _over_time(case, tests, mission, confidence, worst.bound, life)
    limits.add(case, tests, found, worst, mission, confidence)
    steps.add(case, tests, found, worst)
    cautions.about_failures(case, table, tests, found, worst, mission)
    found.description = {
        "Requirement": describing.requirement(case),
        "Structure": found.notes["structure"],
        "Test data": describing.test_data(case, table, len(tests)),
    } | describing.method(table)


def _over_time(
    case: Case[Inputs, Tests], tests: DiagramTests, mission: float, confidence: float, bound: float, life: float | None
) -> Chart:
    name = reliability.bound_name(confidence)
    if tests.are_trials.any():
        # Trials say nothing of a longer time, and no more of a shorter one.
        end, curve = 1.25 * mission, charts.series("bound", f"{name}, for up to one mission", (0, mission), bound)
    else:
        end = max(2 * mission, 1.25 * (life or 0))
        times = np.linspace(0, end, reliability.POINTS)
        curve = charts.series("bound", name, times, attempt(diagrams.lower_bound, tests, times, confidence))
    return reliability.over_time(case, "System reliability", [curve], end, mission, case.inputs.required)
