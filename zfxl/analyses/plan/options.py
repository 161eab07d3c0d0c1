"""Other sizes of the same test, as a table and two charts."""

import math

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.core.findings import Findings, Table
from zfxl.analyses.plan.design import Design
from zfxl.analyses.plan.inputs import Inputs
from zfxl.analyses.shared.reliability import POINTS

_MOST_FAILURES = 10


def add(case: Case[Inputs, None], design: Design, found: Findings, units: float, duration: float) -> None:
    found.tables["by_failures"] = _by_failures(case, design, units, duration)
    found.charts["trade"] = _trade(case, design, units, duration)
    found.charts["oc"] = _operating_characteristic(design, units, duration)


def _by_failures(case: Case[Inputs, None], design: Design, units: float, duration: float) -> Table:
    rows = []
    for failures in range(_MOST_FAILURES + 1):
        needed = attempt(design.units_needed, duration, failures)
        chance = attempt(design.pass_probability, design.good, needed, duration, failures)
        rows.append(
            (
                display.plain(failures),
                display.optional(display.plain, needed),
                display.optional(lambda value: display.percent_down(value, 1), chance),
                display.optional(display.up, attempt(design.duration_needed, units, failures)),
            )
        )
    headings = (
        "Failures allowed",
        f"Sample size for {case.amount(display.about(duration, 6))}",
        f"Pass probability if reliability is {display.percent(design.good)}",
        case.labelled(f"Test duration for {display.counted(units, 'unit')}")
        if design.has_shape
        else "Test duration (needs a Weibull shape)",
    )
    chosen = int(design.failures) if design.failures <= _MOST_FAILURES else None
    return Table("Plans by number of failures allowed", rows, headings, chosen)


def _trade(case: Case[Inputs, None], design: Design, units: float, duration: float) -> Chart:
    middle = math.sqrt(units * design.units_needed(duration, design.failures))
    fewest = 1 if design.test.replaced else design.failures + 1
    counts = np.unique(np.maximum(np.round(middle * 6 ** np.linspace(-0.5, 0.5, POINTS)), fewest))
    durations = [attempt(design.duration_needed, count, design.failures) or math.nan for count in counts.tolist()]
    yours = f"This plan: {display.counted(units, 'unit')} for {case.amount(display.about(duration, 6))}"
    series = (
        charts.series("bound", "Minimum sample size", durations if design.has_shape else None, counts),
        charts.series("point", yours, duration, units),
    )
    x = Axis(case.labelled("Test duration per unit"), low=None if design.has_shape else 0)
    return Chart("Sample size against test duration", x, Axis("Sample size", low=0, is_whole=True), series)


def _operating_characteristic(design: Design, units: float, duration: float) -> Chart:
    test = design.test
    truths = test.reliability ** np.linspace(0.0007, 1.6, POINTS)
    chances = [attempt(design.pass_probability, truth, units, duration, design.failures) for truth in truths.tolist()]
    series = (
        charts.series("bound", "This plan", truths, np.array(chances, dtype=np.float64)),
        charts.series("point", "Consumer's risk limit at the requirement", test.reliability, 1 - test.confidence),
    )
    x, y = charts.reliability_axis("True reliability"), charts.probability_axis("Probability of passing")
    return Chart("Operating characteristic (OC) curve", x, y, series)
