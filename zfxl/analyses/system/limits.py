"""The worst case: which components limit the result, and what more testing of them would give."""

import numpy as np

from zfxl.analyses.core import charts, display, structure
from zfxl.analyses.core.analysis import MOST_LISTED, Case
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.system import names
from zfxl.analyses.system.inputs import Inputs, Tests
from zfxl.methods import diagrams
from zfxl.methods.checks import Floats
from zfxl.methods.diagrams import DiagramTests, WorstCase

_BARS = 6
#: Relative, in the unreliability. A smaller gain is rounding.
_LEAST_GAIN = 1e-8
_HEADINGS = (
    "Component",
    "Units in the system",
    "Equivalent missions tested",
    "Failures",
    "Limits the result",
    "Reliability of a unit in the worst case",
    "System bound with twice its testing",
)


def add(
    case: Case[Inputs, Tests], tests: DiagramTests, found: Findings, worst: WorstCase, mission: float, confidence: float
) -> None:
    # More testing of any other component leaves the same worst case possible.
    sharing = np.flatnonzero(worst.shares)
    factors = 1 + np.vstack((np.eye(len(tests))[sharing], worst.is_limiting))
    *each, together = diagrams.with_more_testing(tests, mission, confidence, factors)
    doubled = np.full(len(tests), worst.bound)
    doubled[sharing] = [alternative.bound for alternative in each]
    gains = np.where(doubled - worst.bound > _LEAST_GAIN * (1 - worst.bound), doubled - worst.bound, 0)
    order = sorted(range(len(tests)), key=lambda at: not worst.is_limiting[at])
    installed = structure.installed(found.structure) if found.structure else {}
    failures = np.bincount(tests.component_of_row, tests.failures)
    rows = [
        (
            names.short(tests.names[at], 40),
            display.plain(installed[tests.names[at]]),
            display.down(worst.missions[at]),
            display.plain(failures[at]),
            "yes" if worst.is_limiting[at] else "no",
            display.percent_down(worst.reliabilities[at]) if worst.shares[at] else display.percent(1),
            _percent(case, doubled[at]) if gains[at] else display.standing_for(worst.bound, "no gain"),
        )
        for at in order[:MOST_LISTED]
    ]
    found.tables["components"] = Table("The worst case, by component", rows, _HEADINGS, length=len(tests))
    found.charts["gains"] = _chart(tests, order[:_BARS], gains / max(1 - worst.bound, np.finfo(float).eps))
    found.notes["limits"] = _in_words(case, tests, worst, together)


def _percent(case: Case[Inputs, Tests], bound: float) -> str:
    return display.percent_at_least(bound, case.inputs.required)


def _in_words(case: Case[Inputs, Tests], tests: DiagramTests, worst: WorstCase, doubled: WorstCase) -> str:
    each = "it" if worst.is_limiting.sum() == 1 else "each of them"
    proviso = "the same failures" if tests.failures.any() else "no failures"
    said = (
        f"The result is limited by the testing of {names.of(tests, worst.is_limiting)}. With twice as much testing of "
        f"{each} and {proviso}, the lower confidence bound would be {_percent(case, doubled.bound)}."
    )
    if (doubled.is_limiting & ~worst.is_limiting).any():
        return f"{said} It would then be limited by {names.of(tests, doubled.is_limiting)}."
    return said


def _chart(tests: DiagramTests, shown: list[int], reductions: Floats) -> Chart:
    x = Axis("Component", categories=[names.short(tests.names[at], 12) for at in shown])
    y = Axis("Reduction of the unreliability bound", low=0, high=1, is_percent=True)
    return Chart(
        "Gain from testing one component twice as much", x, y, [charts.separate_bars(reductions[shown].tolist())]
    )
