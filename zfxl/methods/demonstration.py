"""A reliability demonstration test: Poisson if failed units are replaced, and binomial if they are not."""

import math
from dataclasses import dataclass

from zfxl.methods import checks, mtbf, plans
from zfxl.methods.numerics import gammaincc


@dataclass(frozen=True)
class Demonstration:
    """`reliability` at `t` is to be demonstrated. Where units are `replaced`, the failure rate is constant.

    >>> Demonstration(0.9, 100, 0.95, shape=1.5, replaced=False).units_needed(test_time=48, failures=0)
    86
    """

    reliability: float
    t: float
    confidence: float
    shape: float
    replaced: bool

    def units_needed(self, test_time: float, failures: float) -> int:
        if self.replaced:
            return math.ceil(self._total_time(failures) / checks.POSITIVE.scalar("test_time", test_time))
        ratio = test_time / checks.POSITIVE.scalar("t", self.t)
        return plans.units_needed(
            self.reliability, self.confidence, failures=failures, life_ratio=ratio, shape=self.shape
        )

    def time_needed(self, units: float, failures: float) -> float:
        if self.replaced:
            return self._total_time(failures) / checks.POSITIVE_COUNT.scalar("units", units)
        return plans.time_needed(
            self.reliability, self.confidence, units=units, t=self.t, shape=self.shape, failures=failures
        )

    def pass_chance(self, truth: float, units: float, test_time: float, failures: float) -> float:
        """For a product whose reliability at `t` is `truth`."""
        truth, units = checks.PROBABILITY.scalar("truth", truth), checks.POSITIVE_COUNT.scalar("units", units)
        missions = checks.POSITIVE.scalar("test_time", test_time) / checks.POSITIVE.scalar("t", self.t)
        if self.replaced:
            return float(gammaincc(failures + 1, -units * missions * math.log(truth)))
        return float(plans.pass_probability(truth ** (missions**self.shape), units, failures=failures))

    @property
    def mtbf(self) -> float:
        """The requirement, at a constant failure rate."""
        return -self.t / math.log(checks.PROBABILITY.scalar("reliability", self.reliability))

    def _total_time(self, failures: float) -> float:
        return mtbf.time_needed(self.mtbf, self.confidence, failures=failures)
