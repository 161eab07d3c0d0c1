"""Guaranteed life t_q of a series of subsystems with redundancy, from tests of their elements.

The published method is from Pavlov and Tedeluri, "Confidence limits for the reliability index of a system featuring
dual modular redundancy of various subsystem components": R(t) ≥ exp(−f₁t − f₂t²).

The exact method takes one confidence set, Σ Vᵢλᵢ ≤ Δ(all failures). A k-out-of-n block of identical exponential
elements has a convex cumulative hazard, so the worst system in that set lies at a corner: R(t) ≥ min Bᵢ(xᵢ), with
xᵢ = Δ·(t/test_timeᵢ)^shapeᵢ / unitsᵢ. Unlike subsystems that back each other up are one such block: see `spares`.

>>> tests = SubsystemTests([10, 8, 8, 7, 7], [200, 300, 200, 150, 100], failures=0, copies=[1, 1, 2, 2, 2])
>>> round(guaranteed_life(tests, 0.9, 0.95, method="published"), 2), round(guaranteed_life(tests, 0.9, 0.95), 2)
(45.28, 70.34)
"""

import math
from collections.abc import Iterable
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import binomial, checks, poisson, pools, roots, spares
from zfxl.methods.checks import Floats
from zfxl.methods.curves import curve, each
from zfxl.methods.numerics import betainc, betaincc, expit, gammaincc, gammainccinv
from zfxl.methods.refusal import Refusal, shown

__all__ = ["SubsystemTests", "guaranteed_life", "lower_bound", "proven_confidence", "volumes_needed"]

#: "asymptotic" is another spelling of "published".
Method = Literal["published", "exact", "asymptotic"]
_NO_GROUP = ("none", "no", "n/a", "na", "-", "–", "—", "нет", "kein", "keine", "nein", "non", "aucun", "ninguno", "não")
#: exp(−1000) is 0 in a double. The cap keeps the square of a cumulative hazard from overflowing.
_MAX_HAZARD = 1e3


class SubsystemTests:
    """The subsystems of a series system, one in each row. A single value stands for every row.

    Parameters
    ----------
    units : array_like
        The sample size of the test of each subsystem's element.
    test_time : array_like
        The test duration of each unit, in any one time unit.
    failures : array_like
        The number of failures in each test.
    copies : array_like
        The number of units installed in each subsystem.
    needed : array_like, default 1
        The number of units required (k out of n).
    shape : array_like, default 1
        The Weibull shape (β). One other than 1 needs hot standby, and no failures in any row.
    standby : str or sequence of str, default "hot"
        "hot", or "cold" with perfect switching.
    group : sequence of str, optional
        Subsystems with the same name back each other up, so the group works while any of them does. A blank name, or
        one such as "none", is no group.
    replaced : bool, default True
        Whether failed units were replaced at once.
    failure_time : array_like, optional
        The earliest failure time in each row. Units that were not replaced count up to it, or for nothing where it is
        None or NaN.
    """

    def __init__(
        self,
        units: ArrayLike,
        test_time: ArrayLike,
        failures: ArrayLike,
        copies: ArrayLike,
        *,
        needed: ArrayLike = 1,
        shape: ArrayLike = 1,
        standby: str | Iterable[str] = "hot",
        group: pools.Labels = None,
        replaced: bool = True,
        failure_time: ArrayLike | None = None,
    ) -> None:
        labels = group_labels(group)
        self.units, self.test_time, self.failures, self.copies, self.needed, self.shape, cold, when, _ = checks.table(
            checks.MAX_COMPONENTS,
            units=checks.POSITIVE_COUNT.array("units", units),
            test_time=checks.POSITIVE.array("test_time", test_time),
            failures=checks.COUNT.array("failures", failures),
            copies=checks.COPIES.array("copies", copies),
            needed=checks.COPIES.array("needed", needed),
            shape=checks.SHAPE.array("shape", shape),
            standby=_is_cold(standby),
            failure_time=checks.NOT_NEGATIVE.or_blank("failure_time", failure_time, 0),
            group=np.zeros(max(len(labels), 1)),
        )
        self.group_of_row = pools.of_rows(labels, self.units.size)[0]
        #: For each row, the rows in its group, itself included.
        self.group_sizes = np.bincount(self.group_of_row)[self.group_of_row]
        self.cold = cold > 0
        checks.not_above("needed", self.needed, "copies", self.copies)
        if (unsupported := (self.shape != 1) & (self.cold | self.failures.any())).any():
            row = int(unsupported.argmax())
            reason = "requires hot standby and a test with no failures. If the failure rate is constant, type 1."
            raise Refusal("shape", f"{shown(self.shape[row])} {reason}", row, id="unsupported_combination")
        checks.failure_times(when, self.failures, self.test_time)
        if not replaced:
            self.test_time = self._mean_time_run(when)

    def _mean_time_run(self, failed_at: Floats) -> Floats:
        """The failure rate is constant after any failure, so only the total time on test matters."""
        checks.not_above("failures", self.failures, "units", self.units)
        mean: Floats = self.test_time - self.failures / self.units * (self.test_time - failed_at)
        if (nothing := mean <= 0).any():
            reason = "every unit of this subsystem failed, so the failure time is needed. Type the first failure time."
            raise Refusal("failure_time", reason, int(nothing.argmax()), id="failure_time_needed")
        return mean


def group_labels(group: pools.Labels) -> list[str | None]:
    """The names of the backup groups. Two rows that say "none" do not back each other up.

    Parameters
    ----------
    group : sequence of str
        The name in each row, or one name for every row.

    Returns
    -------
    list
        The same names, with None for each that means no group.
    """
    return [None if pools.name(label) in _NO_GROUP else label for label in pools.listed(group)]


def _is_cold(standby: str | Iterable[str]) -> Floats:
    if isinstance(standby, str):
        return np.array(1.0 if checks.choice("standby", standby, ("hot", "cold")) == "cold" else 0.0)
    cold = []
    for row, entry in enumerate(standby):
        try:
            cold.append(_is_cold(str(entry)))
        except Refusal as refusal:
            raise refusal.about(refusal.argument, row) from None
    return np.array(cold)


@curve
def lower_bound(tests: SubsystemTests, t: ArrayLike, confidence: float, *, method: Method = "exact") -> float | Floats:
    """Lower confidence bound on the system's reliability at `t`.

    Parameters
    ----------
    tests : SubsystemTests
        The subsystems and the tests of their elements.
    t : array_like
        The mission time, in the time unit of the data.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    method : {"published", "exact", "asymptotic"}, default "exact"
        "exact" achieves the stated confidence level. "published", also spelt "asymptotic", allows only single and
        duplicated subsystems in hot standby with a constant failure rate. See `proven_confidence` for its level.

    Returns
    -------
    float or ndarray
        The bound for each `t`.
    """
    times = checks.points("t", t, components=tests.units.size)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    if checks.choice("method", method, get_args(Method)) == "exact":
        log_rate = _log_rate(tests, confidence)
        return each(times, lambda time: _worst_block(tests, log_rate, time) if time else 1.0)
    single, duplicated = _group_rates(tests, confidence)
    return each(
        times, lambda time: math.exp(-min(single * time, _MAX_HAZARD) - min(duplicated * time, _MAX_HAZARD) ** 2)
    )


def guaranteed_life(tests: SubsystemTests, q: float, confidence: float, *, method: Method = "exact") -> float:
    """Lower confidence bound on the time t_q that the system survives with probability `q`.

    Parameters
    ----------
    tests : SubsystemTests
        The subsystems and the tests of their elements.
    q : float
        The required probability that the system survives, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    method : {"published", "exact", "asymptotic"}, default "exact"
        "exact" achieves the stated confidence level. "published", also spelt "asymptotic", allows only single and
        duplicated subsystems in hot standby with a constant failure rate. See `proven_confidence` for its level.

    Returns
    -------
    float
        The bound, in the time unit of the tests.
    """
    q, confidence = checks.PROBABILITY.scalar("q", q), checks.PROBABILITY.scalar("confidence", confidence)
    if checks.choice("method", method, get_args(Method)) == "exact":
        log_life = float(log_lives(tests, q, confidence).min())
    else:
        single, duplicated = _group_rates(tests, confidence)
        # The root of f₁t + f₂t² = −ln q in the form that does not cancel.
        allowed = -math.log(q)
        life = 2 * allowed / (single + math.hypot(single, 2 * math.sqrt(allowed) * duplicated))
        log_life = math.log(life) if life else -math.inf
    life = checks.from_log("test_time", log_life, "life")
    return roots.lowered_until(life, lambda t: lower_bound(tests, t, confidence, method=method) >= q)


def log_lives(tests: SubsystemTests, q: float, confidence: float) -> Floats:
    """ln of the life that each row allows by the exact method, or that its group does.

    Parameters
    ----------
    tests : SubsystemTests
        The subsystems and the tests of their elements.
    q : float
        The required probability that the system survives, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    ndarray
        The logarithm of a time for each row. The least is that of the guaranteed life.
    """
    hazards = _element_hazards(tests.copies, tests.needed, tests.cold, checks.PROBABILITY.scalar("q", q))
    log_rate = _log_rate(tests, checks.PROBABILITY.scalar("confidence", confidence))
    lives: Floats = np.log(tests.test_time) + (np.log(hazards) - log_rate) / tests.shape
    if (backed := tests.group_sizes > 1).any():
        groups = _groups(tests, log_rate)
        # A group outlasts each of its rows.
        start = np.full(groups.of_row.max() + 1, -np.inf)
        np.maximum.at(start, groups.of_row, lives[backed])
        lives[backed] = spares.log_lives(groups, q, start)[groups.of_row]
    return lives


def proven_confidence(copies: ArrayLike, confidence: float) -> float:
    """The confidence level that the published method is proven to achieve.

    Parameters
    ----------
    copies : array_like
        The number of units installed in each subsystem, 1 or 2.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The square of `confidence` with both single and duplicated subsystems, and otherwise `confidence`.
    """
    return confidence ** len(np.unique(np.asarray(copies)))


def volumes_needed(
    copies: ArrayLike, q: float, life: float, confidence: float, *, method: Method = "published", cost: ArrayLike = 1
) -> Floats:
    """The lowest-cost failure-free tests that demonstrate a guaranteed life.

    Parameters
    ----------
    copies : array_like
        The number of units installed in each subsystem.
    q : float
        The required probability that the system survives, between 0 and 1.
    life : float
        The guaranteed life t_q to be demonstrated, in any time unit.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    method : {"published", "exact", "asymptotic"}, default "published"
        "exact" achieves the stated confidence level. "published", also spelt "asymptotic", allows only single and
        duplicated subsystems in hot standby with a constant failure rate. See `proven_confidence` for its level.
    cost : array_like, default 1
        The cost of testing one unit of each subsystem for one time unit. The exact method does not depend on it.

    Returns
    -------
    ndarray
        The sample size × test duration for each subsystem.

    Examples
    --------
    >>> volumes_needed([1, 2, 3], 0.9, 60, 0.95, method="exact").round(1).tolist()
    [1706.0, 472.8, 288.1]
    """
    copies, cost = checks.table(
        checks.MAX_COMPONENTS, copies=checks.COPIES.array("copies", copies), cost=checks.POSITIVE.array("cost", cost)
    )
    q, life = checks.PROBABILITY.scalar("q", q), checks.POSITIVE.scalar("life", life)
    limit = poisson.upper_limit(0, checks.PROBABILITY.scalar("confidence", confidence))
    if checks.choice("method", method, get_args(Method)) == "exact":
        hazards = _element_hazards(copies, np.ones(copies.size), np.zeros(copies.size, dtype=np.bool_), q)
    else:
        _check_duplication(copies)
        allowed, share = (
            -math.log(q),
            _log_odds_of_duplicated_share(cost[copies == 1].sum(), cost[copies == 2].sum(), q),
        )
        hazards = np.where(copies == 1, allowed * expit(-share), math.sqrt(allowed * expit(share)))
    for hazard in (hazards.min(), hazards.max()):
        checks.from_log("life", math.log(limit) + math.log(life) - math.log(hazard), "test volume")
    volumes: Floats = limit / hazards * life * roots.MARGIN
    return volumes


def _log_odds_of_duplicated_share(single_cost: float, duplicated_cost: float, q: float) -> float:
    """With z the duplicated group's share of L = −ln q, the cheapest point has 2·C₁·z^1.5 = C₂·√L·(1 − z)²."""
    if not (single_cost and duplicated_cost):
        return math.inf if duplicated_cost else -math.inf
    level = math.log(duplicated_cost) - math.log(2 * single_cost) + math.log(-math.log(q)) / 2
    return roots.decreasing_root(lambda y: level - 2 * np.logaddexp(0, y) + 1.5 * np.logaddexp(0, -y), 0.0, 1.0)


def _check_duplication(copies: Floats) -> None:
    if (unsupported := copies > 2).any():
        row = int(unsupported.argmax())
        raise Refusal(
            "copies",
            f"{shown(copies[row])} is more than the published method allows.",
            row,
            id="more_than_duplicated",
            advice="Type 1 or 2, or use the exact method.",
        )


def _group_rates(tests: SubsystemTests, confidence: float) -> tuple[float, float]:
    """f₁ and √f₂."""
    _check_duplication(tests.copies)
    if (tests.needed != 1).any() or (tests.shape != 1).any() or tests.cold.any() or tests.group_sizes.max() > 1:
        reason = (
            "the published method does not support k-out-of-n subsystems, a Weibull shape, backup groups or cold "
            "standby. Use the exact method."
        )
        raise Refusal("method", reason, id="unsupported_combination")

    def rate(group: NDArray[np.bool_]) -> float:
        limit = poisson.upper_limit(tests.failures[group].sum(), confidence)
        return float((limit / tests.units[group] / tests.test_time[group]).max(initial=0))

    return rate(tests.copies == 1), rate(tests.copies == 2)


def _log_rate(tests: SubsystemTests, confidence: float) -> Floats:
    """ln xᵢ at t = test_timeᵢ."""
    return math.log(poisson.upper_limit(tests.failures.sum(), confidence)) - np.log(tests.units)


def _groups(tests: SubsystemTests, log_rate: Floats) -> spares.Groups:
    backed, fatal = tests.group_sizes > 1, tests.copies - tests.needed + 1
    of_row = np.unique(tests.group_of_row[backed], return_inverse=True)[1]
    at_one = log_rate - tests.shape * np.log(tests.test_time)
    return spares.Groups(
        of_row, at_one[backed], tests.shape[backed], tests.needed[backed], fatal[backed], tests.cold[backed]
    )


def _worst_block(tests: SubsystemTests, log_rate: Floats, t: float) -> float:
    hazard = np.exp(np.minimum(log_rate + tests.shape * (math.log(t) - np.log(tests.test_time)), spares.MAX_LOG_HAZARD))
    needed, fatal = tests.needed, tests.copies - tests.needed + 1
    alone = tests.group_sizes == 1
    cold, early = alone & tests.cold, alone & ~tests.cold & (hazard < 1)
    late = alone & ~(cold | early)
    blocks = (
        gammaincc(fatal[cold], needed[cold] * hazard[cold]),
        betaincc(fatal[early], needed[early], -np.expm1(-hazard[early])),
        betainc(needed[late], fatal[late], np.exp(-hazard[late])),
        () if alone.all() else 0 - np.expm1(spares.log_unreliability(_groups(tests, log_rate), math.log(t))[0]),
    )
    return float(np.concatenate(blocks).min())


def _element_hazards(copies: Floats, needed: Floats, cold: NDArray[np.bool_], q: float) -> Floats:
    """The cumulative hazard of one element at which each block's reliability is q."""
    blocks = list(zip(copies.tolist(), needed.tolist(), cold.tolist(), strict=True))
    hazards = {
        (n, k, is_cold): gammainccinv(n - k + 1, q) / k if is_cold else -binomial.log_lower_limit(k, n - k + 1, 1 - q)
        for n, k, is_cold in set(blocks)
    }
    return np.array([hazards[block] for block in blocks])
