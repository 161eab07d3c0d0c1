"""What rests on one model: the bound, the tolerance limits and the test of fit."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import Stop, attempt
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.measurements.inputs import Inputs
from zfxl.common.messages import Error
from zfxl.methods import life, measurements
from zfxl.methods.checks import Floats
from zfxl.methods.life.models import WEIBULL
from zfxl.methods.measurements import Model, Sample, Side
from zfxl.methods.measurements.normality import REJECTED_BELOW, Judgement, judge
from zfxl.methods.measurements.sample import GAUSSIAN, NAMES, PARAMETRIC, POSITIVE_ONLY
from zfxl.methods.numerics import ndtr, ndtri


@dataclass(frozen=True)
class Fitted:
    inputs: Inputs
    model: Model
    sample: Sample

    @property
    def name(self) -> str:
        return NAMES[self.model]

    @cached_property
    def test(self) -> Judgement | None:
        """None if the model has no test, or the values are too few."""
        return attempt(judge, self.sample, resolution=self.inputs.resolution)

    @property
    def p(self) -> float | None:
        return self.test.p if self.test else None

    @property
    def resolution(self) -> float | None:
        """The step for which the test of fit had to allow."""
        return self.test.resolution if self.test else None

    @property
    def is_rejected(self) -> bool:
        return self.p is not None and self.p < REJECTED_BELOW

    @cached_property
    def weibull(self) -> life.Fit:
        return life.fit(self.sample.lives, "weibull")

    def bound(self, confidence: float) -> float:
        if len(sides := self.inputs.sides) == 2:
            return measurements.share_between(self.sample, sides["lower"], sides["upper"], confidence)
        ((side, limit),) = sides.items()
        return measurements.share_meeting(self.sample, limit, confidence, side=side)

    def limits(self, required: float, confidence: float) -> dict[Side, float]:
        """The tolerance limit on each side that has a specification limit."""
        if len(sides := self.inputs.sides) == 2:
            return dict(zip(sides, measurements.tolerance_interval(self.sample, required, confidence), strict=True))
        return {side: measurements.tolerance_limit(self.sample, required, confidence, side=side) for side in sides}

    def estimate(self) -> float | None:
        if self.model not in PARAMETRIC:
            return None
        lower, upper = self.inputs.lower_limit, self.inputs.upper_limit
        return (1.0 if upper is None else self._below(upper)) - (0.0 if lower is None else self._below(lower))

    def quantiles(self, shares: Floats) -> Floats:
        if self.model == "weibull":
            return np.asarray(self.weibull.scale * (-np.log1p(-shares)) ** (1 / self.weibull.shape))
        return self.sample.value_at(ndtri(shares))

    def _below(self, limit: float) -> float:
        if self.model == "weibull":
            return float(1 - WEIBULL.survival(self.weibull.shape * np.log(limit / self.weibull.scale)))
        return float(ndtr(self.sample.score("limit", limit)))

    def add_tolerance_limits(self, found: Findings) -> None:
        wanted: tuple[Any, Any] = self.inputs.required, self.inputs.confidence
        if self.model in GAUSSIAN:
            sides = len(self.inputs.limits)
            found.record(tolerance_k=attempt(measurements.tolerance_factor, self.sample.size, *wanted, sides=sides))
        found.record(**{f"{side}_tolerance": limit for side, limit in (attempt(self.limits, *wanted) or {}).items()})


def fit(inputs: Inputs, values: Floats, model: Model) -> Fitted:
    if model in POSITIVE_ONLY and min(inputs.limits, default=1) <= 0:
        raise Stop(
            Error(
                "limit_not_positive",
                f"The {NAMES[model]} model requires limits above 0. Clear a limit of 0, or choose Normal.",
            )
        )
    if model == "hanson-koopmans" and inputs.upper_limit is not None:
        raise Stop(
            Error(
                "upper_limit_not_supported",
                "Hanson–Koopmans applies only to a lower limit. Clear the upper limit, or choose another distribution.",
            )
        )
    return Fitted(inputs, model, Sample(values, model))


def figures(values: Floats) -> int:
    """Enough to show the spread, however small it is beside the values: a 10 MHz crystal varies by a few Hz."""
    spread = float(np.ptp(values))
    return min(15, max(6, 4 + int(np.log10(np.abs(values).max() / spread)))) if spread else 6


def summary(fitted: Fitted | None, values: Floats, unit: str, found: Findings) -> dict[str, str | None]:
    of_unit, digits = (f" ({unit})" if unit else ""), figures(values)
    lines: dict[str, str | None] = {
        f"Sample mean{of_unit}": display.about(float(values.mean()), digits),
        f"Sample standard deviation{of_unit}": display.about(float(np.std(values, ddof=1)))
        if values.size > 1
        else None,
    }
    if fitted is None or fitted.inputs.only_counts:
        return lines
    if fitted.sample.is_lognormal:
        logs = fitted.sample.mean, fitted.sample.sd
        lines["Mean; deviation of ln values (μ; σ)"] = "; ".join(map(display.about, logs))
    if fitted.model == "weibull":
        shape, scale = display.about(fitted.weibull.shape), display.about(fitted.weibull.scale, digits)
        lines["Weibull shape; scale (β; η)"] = f"{shape}; {scale}"
    lines["Anderson–Darling p-value"] = display.if_any(display.p_value, fitted.p)
    if not fitted.is_rejected:
        lines["Tolerance factor (k)"] = display.if_any(lambda k: display.up(k, 5), found.number("tolerance_k"))
        for side, outwards in (("lower", display.down), ("upper", display.up)):
            if (limit := found.number(f"{side}_tolerance")) is not None:
                lines[f"{side.title()} tolerance limit{of_unit}"] = outwards(limit, digits)
    return lines
