"""What the analyses of failures among suspensions share: describing the data, and the probability plot."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zfxl.analyses.core import axes, charts, display
from zfxl.analyses.core.analysis import Case, attempt
from zfxl.analyses.core.charts import Axis, Chart, Series
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.shared import plausibility, reliability
from zfxl.methods import positions
from zfxl.methods.checks import Floats
from zfxl.methods.life import Fit
from zfxl.methods.numerics import ndtr

#: A lower bound on reliability at each time.
Bound = Callable[[Floats], Floats]
#: The usual names of each distribution's shape and scale, and their symbols.
_PARAMETERS = {
    "Weibull": ("Weibull shape (β)", "Characteristic life, η", "β", "η"),
    "Lognormal": ("Standard deviation of ln life (σ)", "Median life", "σ", "median"),
    "DM": ("Birnbaum–Saunders shape (α)", "Median life", "α", "median"),
}
_LONGEST_LIFE_YEARS = 60
MEEKER = "Meeker and Escobar, Statistical Methods for Reliability Data, chapter 8"
LIKELIHOOD_RATIO_BOUND = (
    "The likelihood-ratio bound is the lowest value that a likelihood-ratio test does not reject. It is approximate, "
    "and assumes many failures."
)
FISHER_BOUND = (
    "The Fisher-matrix bound takes its standard error from the curvature of the likelihood. It is approximate, and "
    "assumes many failures."
)
ADDED_FAILURE_WEIGHT = (
    "The added failure has its full weight if at least a quarter of a failure was to be expected among those "
    "suspensions, and proportionally less otherwise, so a unit that was removed early has little effect."
)


@dataclass(frozen=True)
class Observed:
    times: Floats
    status: Floats
    count: Floats
    #: Where a failure lies between two inspections.
    inspected: Floats | None = None

    @classmethod
    def of(cls, table: Any) -> "Observed":
        """From a table with the columns times, status, count and since."""
        return cls(table.times, table.status, table.count, table.status * (table.since < table.times))

    @cached_property
    def failures(self) -> float:
        return float(self.status @ self.count)

    @cached_property
    def units(self) -> float:
        return float(self.count.sum())

    @cached_property
    def points(self) -> tuple[Floats, Floats]:
        """Each time of failure, and the proportion estimated to survive it."""
        return positions.surviving(self.times, self.status, self.count)

    def where(self, rows: NDArray[np.bool_]) -> "Observed":
        return Observed(self.times[rows], self.status[rows], self.count[rows])

    def record(self, found: Findings) -> None:
        found.record(sample_size=self.units, failure_count=self.failures)

    def in_words(self, case: Case[Any, Any], span: str = "time") -> str:
        between = 0.0 if self.inspected is None else float(self.inspected @ self.count)
        kinds = [
            (self.failures - between, "failure", " at a known time" if between else ""),
            (between, "failure", " found at inspections (interval-censored)"),
            (self.units - self.failures, "suspension", " (right-censored)"),
        ]
        parts = [display.counted(count, noun) + how for count, noun, how in kinds if count]
        outcomes = display.listed(parts) if self.failures else f"no failures, and {display.listed(parts)}"
        return (
            f"Life data from {display.counted(self.units, 'unit')}: {outcomes}. "
            f"The longest {span} is {case.amount(float(self.times.max()))}."
        )

    def caution(self, found: Findings, mission: float, latest_early: float, bound: float) -> None:
        """What the data themselves say against the bound, whatever the model."""
        early = float((self.status * self.count)[self.times <= latest_early].sum())
        plausibility.early_failures(found, early, self.units, bound)
        if self.times.max() < mission:
            found.caution(
                "mission_extrapolated",
                "no unit ran as long as the mission, so the result is an extrapolation of the model.",
            )

    def caution_about_units(self, case: Case[Any, Any], found: Findings, mission: float | None) -> None:
        plausibility.duration(case, found, self.times, _LONGEST_LIFE_YEARS)
        plausibility.ratio(case, found, mission, float(np.median(self.times)), "mission time")


def weibayes_method(shape: float) -> str:
    return (
        f"Weibayes lower confidence bound, with a known Weibull shape (β) of {display.plain(shape)} (Nelson, Journal "
        "of Quality Technology 17, 1985)."
    )


def parameters(case: Case[Any, Any], model: str, fit: Fit | None) -> dict[str, str | None]:
    """For the summary."""
    if fit is None or model == "Exponential":
        return {}
    shape, scale, _, _ = _PARAMETERS.get(model, _PARAMETERS["Weibull"])
    return {
        shape: display.about(fit.shape),
        case.labelled(scale): display.about(fit.scale),
        case.labelled("Location parameter, γ"): display.about(fit.location) if fit.location else None,
    }


def unreliability(model: str, fit: Fit, t: Floats) -> Floats:
    age = np.maximum(t - fit.location, 0) / fit.scale
    with np.errstate(all="ignore"):
        if model == "Lognormal":
            return np.asarray(ndtr(np.log(age) / fit.shape))
        if model == "DM":
            return np.asarray(ndtr((age**0.5 - age**-0.5) / fit.shape))
        return np.asarray(-np.expm1(-(age**fit.shape)))


def over_time(case: Case[Any, Any], observed: Observed, model: str, fit: Fit | None, bound: Bound, how: str) -> Chart:
    inputs = case.inputs
    times = reliability.times_up_to(2 * inputs.mission_time, observed.times.size)
    curves = (
        charts.series("bound", f"{reliability.bound_name(inputs.confidence)}, {how}", times, attempt(bound, times)),
        charts.series("estimate", "Point estimate", times, 1 - unreliability(model, fit, times) if fit else None),
    )
    end = 2 * inputs.mission_time
    return reliability.over_time(case, "Reliability over time", curves, end, inputs.mission_time, inputs.required)


def probability_plot(
    case: Case[Any, Any], observed: Observed, model: str, fit: Fit | None, bound: Bound | None, b_life: float | None
) -> Chart:
    """`b_life` is the proportion failed at which a line is drawn."""
    mission, required = case.inputs.mission_time, case.inputs.required
    failed_at, surviving = observed.points
    shown_times = [*failed_at[:1].tolist(), float(observed.times.max()), *filter(None, [mission])]
    x = axes.log_axis(case.labelled("Time"), min(shown_times) / 1.05, max(shown_times) * 1.05)
    assert x.low and x.high
    shown_failed = [0.011, *(1 - surviving[:1]).tolist(), *filter(None, [b_life, required and 1 - required])]
    bottom = axes.decade_below(min(shown_failed))
    top = 0.9999 if max(*shown_failed, 1 - surviving.min(initial=1)) > 0.985 else 0.99
    paper: charts.Scale = "normal" if model in ("Lognormal", "DM") else "weibull"
    fine, coarse = (np.geomspace(x.low, x.high, n) for n in (61, reliability.points_for(observed.times.size)))
    lower = None if bound is None else attempt(bound, coarse)
    bound_name = f"{display.percent(case.inputs.confidence or 0)} upper bound on percent failed"
    series: list[Series] = [
        charts.series("guide", f"{display.percent(b_life or 0)} failed", (x.low, x.high), b_life),
        charts.series("bound", bound_name, coarse, None if lower is None else 1 - lower),
        charts.series(
            "estimate",
            _fit_name(case, model, fit),
            fine,
            unreliability(model, fit, fine) if fit else None,
            like="observed",
        ),
        charts.series("observed", "Failures", failed_at, 1 - surviving),
        charts.series("point", "Requirement", mission, required and 1 - required),
    ]
    return Chart("Probability plot", x, Axis("Percent failed", paper, bottom, top, is_percent=True), series)


def _fit_name(case: Case[Any, Any], model: str, fit: Fit | None) -> str:
    if fit is None:
        return ""
    life = case.amount(display.about(fit.scale))
    if model == "Exponential":
        return f"Exponential fit: mean = {life}"
    _, _, shape, scale = _PARAMETERS.get(model, _PARAMETERS["Weibull"])
    shifted = f", γ = {display.about(fit.location)}" if fit.location else ""
    return f"{model.removesuffix('3')} fit: {shape} = {display.about(fit.shape, 3)}, {scale} = {life}{shifted}"
