"""The histogram and the probability plot."""

import math

import numpy as np

from zfxl.analyses.core import charts, display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.charts import Axis, Chart, Role, Scale
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.measurements.fitting import Fitted
from zfxl.analyses.measurements.inputs import Inputs, Values
from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.measurements import Sample, rounding
from zfxl.methods.numerics import ndtr

_MOST_BARS = 20
# The density is the slope of the distribution function, over this many standard deviations either way.
_STEP = 0.01


def add(case: Case[Inputs, Values], fitted: Fitted, found: Findings) -> None:
    for key, draw in (("histogram", _histogram), ("probability", _probability_plot)):
        if chart := attempt(draw, case, fitted):
            found.charts[key] = chart


def limits(case: Case[Inputs, Values]) -> list[tuple[Role, str, float | None]]:
    """The role, the name and the value of each specification limit's line."""
    lower, upper = case.inputs.lower_limit, case.inputs.upper_limit
    return [
        ("lower limit", f"LSL = {case.amount(lower or 0)}", lower),
        ("upper limit", f"USL = {case.amount(upper or 0)}", upper),
    ]


def _fit_name(fitted: Fitted) -> str:
    if fitted.model == "weibull":
        return f"Weibull fit: β = {display.about(fitted.weibull.shape)}, η = {display.about(fitted.weibull.scale, 5)}"
    sample = fitted.sample
    is_used = fitted.inputs.chosen == fitted.model and not fitted.inputs.only_counts
    name = f"{fitted.model.title()} fit" + (" (not used for the verdict)" if not is_used else "")
    return f"{name}: μ = {display.about(sample.mean, 5)}, σ = {display.about(sample.sd, 3)}"


def _edges(sample: Sample) -> Floats:
    """For rounded readings, each bar spans whole steps of the gauge. Otherwise there would be false gaps and peaks."""
    bars, low, high = min(_MOST_BARS, math.ceil(math.sqrt(sample.size)) + 1), sample.values[0], sample.values[-1]
    if not (rounding.has_ties(sample) and (step := rounding.largest_step(sample))):
        return np.linspace(low, high, bars + 1)
    levels = round((high - low) / step) + 1
    in_a_bar = math.ceil(levels / bars)
    return np.asarray(low + step * (in_a_bar * np.arange(math.ceil(levels / in_a_bar) + 1) - 0.5))


def _histogram(case: Case[Inputs, Values], fitted: Fitted) -> Chart:
    sample = fitted.sample
    counts, edges = np.histogram(sample.values, _edges(sample))
    scores = np.linspace(-3.5, 3.5, 61)
    below, above = ndtr(scores - _STEP), ndtr(scores + _STEP)
    across = fitted.quantiles(ndtr(scores))
    density = (above - below) / (fitted.quantiles(above) - fitted.quantiles(below))
    expected = density * sample.size * (edges[1] - edges[0])
    top = 1.1 * max(counts.max(), checks.finite(expected.max()))
    series = (
        charts.series("bars", "", edges, counts),
        charts.series("estimate", _fit_name(fitted), across, expected),
        *(charts.series(role, name, limit, (0, top)) for role, name, limit in limits(case)),
    )
    ends = [*across[[0, -1]], *edges[[0, -1]], *case.inputs.limits]
    margin = 0.04 * (max(ends) - min(ends))
    x = Axis(case.labelled("Measured value"), low=min(ends) - margin, high=max(ends) + margin)
    return Chart("Histogram", x, Axis("Number of units", low=0, is_whole=True), series)


def _probability_plot(case: Case[Inputs, Values], fitted: Fitted) -> Chart:
    sample = fitted.sample
    # Benard's median ranks.
    ranks = (np.arange(sample.size) + 0.7) / (sample.size + 0.4)
    bottom = min(0.01, 10.0 ** math.floor(math.log10(ranks[0])))
    ends = np.array([bottom, 1 - bottom])
    series = (
        charts.series("estimate", _fit_name(fitted), fitted.quantiles(ends), ends, like="observed"),
        charts.series("observed", "Measured values", sample.values, ranks),
    )
    x = Axis(case.labelled("Measured value"), "linear" if fitted.model == "normal" else "log")
    paper: Scale = "weibull" if fitted.model == "weibull" else "normal"
    return Chart("Probability plot", x, Axis("Cumulative percent", paper, bottom, 1 - bottom, is_percent=True), series)
