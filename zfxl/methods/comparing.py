"""Is the new design at least as good as the old one? Each function gives a lower confidence bound on its advantage.

>>> round(mtbf_ratio_bound(9000, 0, 7000, 4, 0.9), 3), round(reliability_difference_bound(60, 0, 50, 4, 0.9), 4)
(1.652, 0.0151)
"""

import math
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from zfxl.common import wording
from zfxl.methods import cautions, checks, groups, roots
from zfxl.methods.life import models
from zfxl.methods.numerics import betainc, betaincc, betaincinv, quad
from zfxl.methods.refusal import Refusal, shown
from zfxl.methods.regression import fitting
from zfxl.methods.regression.conditional import CONFIDENCE, conditional, with_suspensions
from zfxl.methods.regression.levels import Levels, Rows

__all__ = ["TwoGroups", "life_ratio", "life_ratio_bound", "mtbf_ratio_bound", "reliability_difference_bound", "shape_p"]

OLD, NEW = 0, 1
_SLOPE = (0.0, 1.0)
#: Of the melded probability. The absolute one is in units of the risk, so that a small risk keeps its digits.
_INTEGRAL_ABSOLUTE_TOLERANCE, _INTEGRAL_RELATIVE_TOLERANCE = 1e-10, 1e-9
#: In standard deviations of the difference. The integral supports no more digits.
_BOUND_TOLERANCE = 1e-10
#: A message lists no more names than this.
_MAX_LISTED = 4


class TwoGroups:
    """The life data of an old and a new design. `names` has the old group's name, and then the new one's.

    Parameters
    ----------
    times : array_like
        The time of each failure or suspension, above 0, in any one time unit.
    status : array_like
        1 for a failure, and 0 for a suspension.
    group : sequence of str
        The name of each row's design. There must be exactly two names. Case and spacing are ignored.
    count : array_like, default 1
        The number of units in each row.
    since : array_like, optional
        When a failed unit was last seen working: None or NaN if its time is exact, and 0 if it never was.
    new : str
        The name of the new design.
    """

    def __init__(
        self,
        times: ArrayLike,
        status: ArrayLike,
        group: groups.Labels,
        count: ArrayLike = 1,
        since: ArrayLike | None = None,
        *,
        new: object,
    ) -> None:
        rows = Rows(times, status, count, since)
        found = groups.by_name("group", group, rows.times.size)
        listed = wording.first_few([shown(name) for name in found.names], _MAX_LISTED)
        if len(found.names) == 1:
            raise Refusal(
                "group",
                f"there is only one group, {listed}. Add the rows of the other design, with its name.",
                id="not_two_groups",
            )
        if len(found.names) > 2:
            advice = "Correct the name, or keep only the rows of the two that you compare"
            raise Refusal(
                "group",
                f"there are {len(found.names)} groups: {listed}. {advice}.",
                found.first_row(2),
                id="not_two_groups",
            )
        spelt = list(map(groups.spelling, found.names))
        if groups.spelling(new) not in spelt:
            raise Refusal(
                "new", f"{shown(new)} is not a group in the table. Type one of: {listed}.", id="unknown_choice"
            )
        at = spelt.index(groups.spelling(new))
        self.names, self.is_new = (found.names[1 - at], found.names[at]), found.of_row == at
        self.levels = Levels(rows.parts(self.is_new.astype(np.intp)), ((-0.5,), (0.5,)))

    def check_can_be_compared(self) -> None:
        old, new = self.levels.parts
        if old.failures < 2 or self.levels.timed_failures < 3:
            raise Refusal(
                "status",
                f"a comparison of lives needs at least 2 failures in the old group, {shown(self.names[OLD])}, and 3 in "
                "all after a known time of working. Test for longer, or compare the MTBFs or the pass/fail results.",
                id="too_few_failures",
            )
        for at in (at for at, part in enumerate((old, new)) if part.failures and at not in self.levels.pinned):
            raise Refusal(
                "since",
                f"no unit of {shown(self.names[at])} was ever seen working. Inspect the units earlier.",
                id="never_seen_working",
            )


def life_ratio(data: TwoGroups, model: str) -> float:
    """The point estimate of the new life divided by the old, which is the same for every B-life.

    Parameters
    ----------
    data : TwoGroups
        The life data of both designs.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.

    Returns
    -------
    float
        The ratio. It needs a failure of the new design.
    """
    data.check_can_be_compared()
    if not data.levels.parts[NEW].failures:
        raise Refusal(
            "status",
            "the new design has no failures, so the ratio has no point estimate. Use its lower bound.",
            id="no_failures",
        )
    return checks.from_log(
        "times", fitting.regression(data.levels, models.log_linear(model)).x_at(_SLOPE, 0.0), "ratio"
    )


def life_ratio_bound(data: TwoGroups, confidence: float, *, model: str) -> float:
    """The conditional lower confidence bound on the new life divided by the old.

    If the new design had no failure, one of its longest suspensions is counted as a failure.

    Parameters
    ----------
    data : TwoGroups
        The life data of both designs.
    confidence : float
        The one-sided confidence level, from 0.001 to 0.999.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.

    Returns
    -------
    float
        The bound. Above 1, it demonstrates that the new design lasts longer.
    """
    data.check_can_be_compared()
    levels, added = data.levels, with_suspensions(data.levels)
    if not levels.parts[NEW].failures:
        levels, added = levels.with_a_survivor_failing(NEW), ()
    distribution = conditional(levels, models.log_linear(model), _SLOPE, added)
    return checks.from_log("times", distribution.x_bound(0.0, CONFIDENCE.scalar("confidence", confidence)), "ratio")


def shape_p(data: TwoGroups, model: str) -> float | None:
    """The likelihood-ratio test of whether both groups have the same shape.

    Parameters
    ----------
    data : TwoGroups
        The life data of both designs.
    model : {"weibull", "lognormal", "exponential"}
        The life distribution.

    Returns
    -------
    float or None
        The p-value. None for the exponential model, or unless each group can be fitted to two or more failures.
    """
    return fitting.shape_p(data.levels, models.log_linear(model))


def shapes_differ(p: float | None) -> str | None:
    """The words of the caution, if `shape_p` calls for one.

    Parameters
    ----------
    p : float or None
        The result of `shape_p`.

    Returns
    -------
    str or None
        The text and its advice, or None if the shapes do not differ at the 5% level.
    """
    caution = cautions.different_shapes(p)
    return caution.wording if caution else None


def mtbf_ratio_bound(
    new_time: float, new_failures: float, old_time: float, old_failures: float, confidence: float
) -> float:
    """The exact lower confidence bound on the new MTBF divided by the old.

    Parameters
    ----------
    new_time : float
        The total operating time of the new design.
    new_failures : int
        The number of failures of the new design.
    old_time : float
        The total operating time of the old design, in the same time unit.
    old_failures : int
        The number of failures of the old design.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The bound, which is 0 if the old design had no failure.
    """
    times = checks.POSITIVE.scalar("new_time", new_time) / checks.POSITIVE.scalar("old_time", old_time)
    new, old = checks.COUNT.scalar("new_failures", new_failures), checks.COUNT.scalar("old_failures", old_failures)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    if not old:
        return 0.0
    return times * float(betaincinv(old, new + 1, 1 - confidence) / betaincinv(new + 1, old, confidence))


def reliability_difference_bound(
    new_trials: float, new_failures: float, old_trials: float, old_failures: float, confidence: float
) -> float:
    """The lower confidence bound on the new reliability minus the old, from pass/fail trials.

    It is the melded bound of Fay, Proschan and Brittain, Biometrics 71, 2015.

    Parameters
    ----------
    new_trials : int
        The number of trials of the new design.
    new_failures : int
        The number of those trials that failed.
    old_trials : int
        The number of trials of the old design.
    old_failures : int
        The number of those trials that failed.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The bound, from −1 to 1.
    """
    (new_n, new_d), (old_n, old_d) = _trials("new", new_trials, new_failures), _trials("old", old_trials, old_failures)
    risk = 1 - checks.PROBABILITY.scalar("confidence", confidence)
    # The beta distributions of the new design's upper bound, and the old one's lower bound, on unreliability.
    new, old = (new_d + 1, new_n - new_d), (old_d, old_n - old_d + 1)
    if not old_d or new_d == new_n:
        return (float(betaincinv(*old, risk)) if old_d else 0.0) - (
            float(betaincinv(*new, 1 - risk)) if new[1] else 1.0
        )

    # Every step of the search integrates over much the same points.
    quantile = cache(betaincinv)

    def cdf(gap: float) -> float:
        """Integrated over the narrower distribution, along which the other changes slowly."""

        def given(t: float) -> float:
            # At a high confidence level, all of the integral lies close to one end. This crowds the points there.
            whole = t**4 + (1 - t) ** 4
            u, rate = t**4 / whole, 4 * (t * (1 - t)) ** 3 / whole**2
            if _variance(*new) < _variance(*old):
                return rate * float(betainc(*old, min(max(quantile(*new, u) + gap, 0), 1)))
            return rate * float(betaincc(*new, min(max(quantile(*old, u) - gap, 0), 1)))

        absolute = _INTEGRAL_ABSOLUTE_TOLERANCE * risk
        return float(quad(given, 0, 1, epsabs=absolute, epsrel=_INTEGRAL_RELATIVE_TOLERANCE, full_output=1)[0])

    centre, width = old[0] / sum(old) - new[0] / sum(new), math.sqrt(_variance(*new) + _variance(*old))
    return roots.decreasing_root(lambda gap: risk - cdf(gap), centre, width, _BOUND_TOLERANCE * width)


def _variance(a: float, b: float) -> float:
    return a * b / ((a + b) ** 2 * (a + b + 1))


def _trials(which: str, trials: float, failures: float) -> tuple[float, float]:
    n, d = checks.POSITIVE_COUNT.scalar(f"{which}_trials", trials), checks.COUNT.scalar(f"{which}_failures", failures)
    if d > n:
        raise Refusal(
            f"{which}_failures",
            f"{shown(d)} is more than the {shown(n)} trials. Correct one of the two.",
            id="exceeds_other_argument",
        )
    return n, d
