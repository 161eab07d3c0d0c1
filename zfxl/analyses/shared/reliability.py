"""What the analyses share that claim a reliability at a mission time."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Case
from zfxl.analyses.core.charts import Axis, Chart, Series, reliability_axis, series
from zfxl.analyses.core.findings import Findings
from zfxl.common.messages import Error
from zfxl.methods import checks
from zfxl.methods.checks import Floats

POINTS = 25
COUNTS = {"sample_size": "Sample size", "failure_count": "Number of failures"}
NOT_STATED = "None was stated, so this is a result with no verdict."
NO_FAILURE_ALLOWED = "The test passes if all of the planned testing is completed with no failures."
NO_EXTENDING = "Extending the test after a failure invalidates the confidence level, unless the plan allowed for it."
NO_PLAN_AFTER_A_FAILURE = Error(
    "no_plan_after_failure", f"There is no plan, because a unit has failed. {NO_EXTENDING} Plan a new test."
)
_UNTIMED = " A failed unit contributes no test time until you type its failure time."
# Each point of a curve costs a pass over the table.
_LONG_TABLE, _FEWER_POINTS = 2000, 9


def claim(how: str, confidence: float, what: str, bound: float, required: float | None, proviso: str = "") -> str:
    """The sentence of the banner."""
    lower = display.percent_at_least(bound, required)
    stated = "" if required is None else f" The requirement is {display.percent(required)}."
    return f"{with_confidence(confidence, how)}, {what} is at least {lower}{proviso}.{stated}"


def with_confidence(confidence: float, how: str = "") -> str:
    remark = f"one-sided, {how}" if how else "one-sided"
    return f"With {display.percent(confidence)} confidence ({remark})"


def requirement(required: float | None, what: str, confidence: float) -> str:
    if required is None:
        return NOT_STATED
    return demonstrated(f"Reliability of {display.percent(required)} {what}", confidence)


def to_demonstrate(required: float, confidence: float, mission: str = "") -> str:
    """How the sentence of a plan begins."""
    at = f" at {mission}" if mission else ""
    return f"To demonstrate {display.percent(required)} reliability{at} with {display.percent(confidence)} confidence"


def demonstrated(what: str, confidence: float) -> str:
    return f"{what}, to be demonstrated with {display.percent(confidence)} confidence."


def reaches(bound: float, required: float | None) -> bool | None:
    return None if required is None else bound >= required


def assumed(acceleration: str) -> str:
    return f"The result assumes {acceleration}. This test does not verify that assumption."


def factors(acceleration: Floats) -> str:
    least, most = (display.about(float(end), 6) for end in (acceleration.min(), acceleration.max()))
    return f"an acceleration factor of {most}" if least == most else f"acceleration factors of {least} to {most}"


def includes_failures(
    found: Findings, failures: float, without: float, required: float | None, *, is_untimed: bool
) -> None:
    """`without` is the bound that the same tests would have given with no failures."""
    found.caution(
        "bound_includes_failures",
        f"the bound includes {display.failures(failures)}. With no failures it would have been "
        f"{display.percent_at_least(without, required)}.",
        NO_EXTENDING + (_UNTIMED if is_untimed else ""),
    )


def bound_name(confidence: float) -> str:
    return f"{display.percent(confidence)} lower confidence bound"


def counts(found: Findings) -> dict[str, str | None]:
    """For the summary."""
    return {label: display.plain(float(found.results[name])) for name, label in COUNTS.items() if name in found.results}


def points_for(rows: int) -> int:
    return POINTS if rows <= _LONG_TABLE else _FEWER_POINTS


def times_up_to(end: float, rows: int = 1) -> Floats:
    return np.linspace(0, checks.finite(end), points_for(rows))


def over_time(
    case: Case[Any, Any], title: str, curves: Sequence[Series], end: float, at: float | None, required: float | None
) -> Chart:
    """Reliability from 0 to `end`, with the requirement drawn in."""
    stated = "" if required is None else f"Requirement: {display.percent(required)}"
    stated += "" if at is None or required is None else f" at {case.amount(at)}"
    marks = series("requirement", stated, (0, end), required), series("point", "", at, required)
    across = "Cycles" if case.analysis.fixed_unit == "cycles" else case.labelled("Time")
    return Chart(title, Axis(across, low=0, high=end), reliability_axis(), [*curves, *marks])


def scalar(value: float | Floats | None) -> float | None:
    """For a function that gives an array only when it is given one."""
    return None if value is None else float(value)
