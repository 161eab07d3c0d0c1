"""Plans and judges a row that is a demonstration test. One model does both, so a plan that is met always passes."""

import math
from dataclasses import replace

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.programme import rows
from zfxl.analyses.programme.inputs import Inputs, Requirements
from zfxl.analyses.programme.rows import COLUMNS, Outcome, Row
from zfxl.analyses.shared import plausibility
from zfxl.common.messages import Error, ToDo
from zfxl.methods import plans, stress_cautions, tolerances

#: Relative. Dividing by the acceleration factor may leave a rounding error.
_SAME_TIME = 1e-12
#: A duration that was merely rounded up is within this many missions.
_NEARLY_ONE_MISSION = 1.05


def judge(case: Case[Inputs, Requirements], row: Row) -> Outcome:
    required, confidence = _requirement(row)
    _check_the_durations(row)
    allowed = row.allowed_failures or 0
    smallest = _sample_size(row, row.planned_time, allowed)
    units = row.planned_units or smallest
    outcome = Outcome(row, levels=rows.levels(required, confidence), smallest_sample=smallest)
    outcome.mission = row.amount(row.mission_time) if row.mission_time else ""
    outcome.plan = f"{_size(row, units, _planned_duration(row))}, {_allowing(allowed)}{_model(row)}"
    outcome.check_the_size(units, smallest)
    if row.failures is None:
        outcome.result = "not run" if row.units is None else "no result yet"
    else:
        # Unless it was approved, a row that states no plan has none to depart from.
        is_planned = case.inputs.approved_plan or row.planned_units or row.planned_time
        _judge_the_result(row, outcome, row.failures, confidence, units if is_planned else 0)
    _caution_about_slips(replace(case, unit=row.unit), row, outcome)
    return outcome


def _life_ratio(row: Row, duration: float | None) -> float | None:
    """None for a test that counts as one mission. Without a shape, a longer test earns nothing."""
    if duration is None or row.mission_time is None or row.shape is None:
        return None
    return duration * (row.acceleration or 1) / row.mission_time


def _requirement(row: Row) -> tuple[float, float]:
    if row.required is not None and row.confidence is not None:
        return row.required, row.confidence
    blank = display.listed([COLUMNS[name].label for name in ("required", "confidence") if getattr(row, name) is None])
    if row.filled("units", "test_time", "failures"):
        raise row.stop(
            Error("result_without_requirement", f"it has a test result, but no requirement. Fill in {blank}.")
        )
    raise Stop(
        ToDo(
            "input_missing",
            f"fill in {blank} for {row.place}, or type the name of its evidence workbook. If the row is only a "
            "heading, clear it.",
        )
    )


def _check_the_durations(row: Row) -> None:
    if row.mission_time is None:
        if durations := row.filled("planned_time", "test_time"):
            text = (
                "it has a duration, but no mission time. Fill in Mission time. For a pass/fail test, clear "
                f"{display.listed(durations)}."
            )
            raise row.stop(Error("duration_without_mission", text))
    elif row.shape is None and row.planned_time and _is_shorter(row.planned_time, _one_mission(row)):
        raise Stop(
            ToDo(
                "shape_missing",
                f"fill in the Weibull shape for {row.place}: its planned duration is less than one mission.",
            )
        )


def _judge_the_result(row: Row, outcome: Outcome, failures: float, confidence: float, planned_units: float) -> None:
    units, duration = _as_run(row, failures), row.test_time
    allowed = row.allowed_failures or 0
    outcome.has_result, outcome.result = True, f"{_size(row, units, duration)}, {display.failures(failures)}"
    if row.planned_units or units < planned_units:
        outcome.compare_the_sample(planned_units, units)
    if duration and planned_units:
        _compare_the_duration(row, outcome, duration)
    if not (duration and row.shape is None and _is_shorter(duration, _one_mission(row))):
        bound = plans.demonstrated_reliability(
            units, failures, confidence, life_ratio=_life_ratio(row, duration), shape=row.shape
        )
        # In an exact tie, the plan's own rule decides.
        is_tied = math.isclose(bound, row.required or 0, rel_tol=tolerances.ROUNDING) and failures <= allowed
        passes = units >= _sample_size(row, duration, failures) if is_tied else bound >= (row.required or 1)
        outcome.verdict, outcome.bound = "PASS" if passes else "FAIL", bound
        outcome.shown_bound = display.percent_at_least(max(bound, row.required or 0) if passes else bound, row.required)
    elif failures <= allowed:
        text = "the test was shorter than one mission, so its result depends on the Weibull shape. Fill in that shape."
        raise row.stop(Error("short_test_needs_shape", text))
    outcome.compare_the_failures(allowed, failures)


def _as_run(row: Row, failures: float) -> float:
    """The units tested. Nothing is taken from the plan, because the test may have departed from it."""
    if row.units is None or (row.mission_time and row.test_time is None):
        blank = COLUMNS["units" if row.units is None else "test_time"].label
        text = (
            f"it has a number of failures, but {blank} is blank. Fill it in, or clear Failures until the test has "
            "ended."
        )
        raise row.stop(Error("result_incomplete", text))
    if failures > row.units:
        text = (
            f"it has {display.failures(failures)} among {display.counted(row.units, 'unit')}. Correct Failures or "
            "Units tested."
        )
        raise row.stop(Error("more_failures_than_units", text))
    return row.units


def _compare_the_duration(row: Row, outcome: Outcome, duration: float) -> None:
    is_shorter = _is_shorter(duration, row.planned_time or _one_mission(row))
    if is_shorter or (row.planned_time and not _are_equal(duration, row.planned_time)):
        what = (
            f"the test duration is {row.amount(duration)} instead of {row.amount(_planned_duration(row) or duration)}"
        )
        outcome.deviate(what, is_a_shortfall=is_shorter)


def _caution_about_slips(case: Case[Inputs, Requirements], row: Row, outcome: Outcome) -> None:
    doubts = Findings(case.analysis.kind)
    if longest := max(row.planned_time or 0, row.test_time or 0):
        plausibility.duration(case, doubts, longest)
        plausibility.ratio(case, doubts, row.mission_time, longest, "mission time")
    if row.mission_time:
        plausibility.steep_shape(doubts, row.shape)
        doubts.add(stress_cautions.size(row.acceleration or 1))
        if row.shape is None and _is_shorter(_NEARLY_ONE_MISSION * _one_mission(row), row.planned_time or 0):
            doubts.caution(
                "shape_not_given",
                "the test is longer than the mission, but counts as only one mission, because there is no Weibull "
                "shape.",
                "With a known shape, fewer units are needed.",
            )
    elif (row.acceleration or 1) != 1:
        doubts.caution("acceleration_unused", "the acceleration factor is not used, because there is no mission time.")
    for doubt in doubts.cautions:
        outcome.caution(doubt)


def _sample_size(row: Row, duration: float | None, failures: float) -> int:
    required, confidence = _requirement(row)
    return plans.units_needed(
        required, confidence, failures=failures, life_ratio=_life_ratio(row, duration), shape=row.shape
    )


def _one_mission(row: Row) -> float:
    return (row.mission_time or 0) / (row.acceleration or 1)


def _planned_duration(row: Row) -> float | None:
    """If none is typed, it is one mission, rounded up to a duration that can be typed."""
    if row.planned_time or not row.mission_time:
        return row.planned_time
    return display.rounded_up(_one_mission(row), 6) if row.acceleration else row.mission_time


def _are_equal(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_SAME_TIME)


def _is_shorter(first: float, second: float) -> bool:
    return first < second and not _are_equal(first, second)


def _size(row: Row, units: float, duration: float | None) -> str:
    return f"{display.plain(units)} × {row.amount(duration)}" if duration else display.counted(units, "unit")


def _allowing(failures: float) -> str:
    return f"at most {display.failures(failures)}" if failures else "no failures"


def _model(row: Row) -> str:
    parts = [f"β = {display.plain(row.shape)}"] if row.shape else []
    if row.acceleration and row.acceleration != 1:
        parts.append(f"acceleration factor {display.plain(row.acceleration)}")
    return f" ({', '.join(parts)})" if parts and row.mission_time else ""
