"""The test between its two lines, and the OC curve."""

import math

import numpy as np

from zfxl.analyses.core import charts
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.charts import Axis, Chart
from zfxl.analyses.sequential.inputs import Inputs, Log
from zfxl.analyses.shared.reliability import POINTS
from zfxl.methods import sequential
from zfxl.methods.checks import Floats
from zfxl.methods.sequential import Plan


def staircase(
    case: Case[Inputs, Log], plan: Plan, so_far: float | None = None, failed_at: Floats | None = None
) -> Chart:
    """Without a log, it is the plan alone."""
    rejects = plan.reject > 0
    series = [
        charts.series("accept", "Accept line", plan.accept[:-1], plan.failures[:-1]),
        charts.series(
            "reject",
            "Reject line",
            np.append(0, plan.reject[rejects]),
            np.append(plan.failures[rejects][0], plan.failures[rejects]),
        ),
    ]
    title = "Accept and reject lines"
    if so_far is not None and failed_at is not None:
        drawn = failed_at[: plan.failures.size - 1]
        end = so_far if drawn.size == failed_at.size else drawn[-1]
        across, up = np.concatenate(([0], np.repeat(drawn, 2), [end])), np.repeat(np.arange(drawn.size + 1), 2)
        series += [charts.series("bound", "This test", across, up), charts.series("point", "", end, drawn.size)]
        title = "Progress of the test"
    x = Axis("Number of trials" if case.inputs.by_trials else case.labelled("Total test time"), low=0)
    return Chart(title, x, Axis("Number of failures", low=0, is_whole=True), series)


def operating_characteristic(case: Case[Inputs, Log], plan: Plan) -> Chart:
    inputs, along = case.inputs, np.linspace(0, 1, POINTS)
    good, bad = inputs.good, inputs.bad
    # From half the lower level's time between failures to twice the upper level's.
    if inputs.by_trials:
        truths, x = (
            bad ** (2 * (math.log(good) / math.log(bad) / 4) ** along),
            charts.reliability_axis("True reliability"),
        )
    else:
        truths, x = bad / 2 * (4 * good / bad) ** along, Axis(case.labelled("True MTBF"), low=0)
    series = (
        charts.series("bound", "This plan", truths, attempt(sequential.accept_chance, inputs.test_kind, plan, truths)),
        charts.series("point", "Specified risks", (bad, good), (inputs.consumer_risk, 1 - inputs.producer_risk)),
    )
    return Chart("Operating characteristic (OC) curve", x, charts.probability_axis("Probability of acceptance"), series)
