"""Failures and suspensions."""

import copy
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown

#: Bounds the memory of a sum over the rows for many sets of parameters.
_TERMS_AT_ONCE = 200_000
#: The x of a unit that was never seen working. It stands for −∞, which would give NaN when multiplied by 0.
NEVER_SEEN = -1e30
# A narrower interval, relative to its time, counts as an exact time: the error is its square.
_NARROWEST = 1e-5
#: Within this of the reference, in ln time, a difference of logarithms loses digits that a large shape needs.
_CLOSE_TO_REFERENCE = 0.1


class Group(NamedTuple):
    """Distinct values in rising order, and how many units have each."""

    at: Floats
    units: Floats

    def total(self, terms: Callable[..., Floats], *parameters: Floats) -> Floats:
        """Σ units·terms for each set of parameters, which `terms` gets as columns, a bounded number at a time."""
        step = max(_TERMS_AT_ONCE // max(self.at.size, 1), 1)
        starts = range(0, parameters[0].size, step)
        return np.concatenate([terms(*(p[at : at + step, None] for p in parameters)).dot(self.units) for at in starts])


class Intervals(NamedTuple):
    """Failures that are known only to lie between two values."""

    low: Floats
    high: Floats
    units: Floats


class Covariates(NamedTuple):
    """Each has a row for each covariate, and a column for each of that group's values."""

    failed: Floats
    between: Floats
    survived: Floats


_NO_INTERVALS = Intervals(*[np.zeros(0)] * 3)


class LifeData:
    """Failures and suspensions, in one row for each unit or group of units. A single value stands for every row.

    Equal rows are merged and sorted, so data that differ only in order are equal, and share one cached fit.

    Parameters
    ----------
    times : array_like
        The time of each failure or suspension, above 0, in any one time unit.
    status : array_like
        1 for a failure, and 0 for a suspension.
    count : array_like, default 1
        The number of units in each row.
    since : array_like, optional
        When a failed unit was last seen working: None or NaN if its time is exact, and 0 if it never was.
    """

    def __init__(
        self, times: ArrayLike, status: ArrayLike, count: ArrayLike = 1, since: ArrayLike | None = None
    ) -> None:
        times, status, count, *seen = checks.table(
            checks.MAX_ROWS,
            times=checks.POSITIVE.array("times", times),
            status=checks.STATUS.array("status", status),
            count=checks.POSITIVE_COUNT.array("count", count),
            **({} if since is None else {"since": _last_seen(since)}),
        )
        failed = exact = status > 0
        survived, between = _merged(times[~failed], count[~failed]), _NO_INTERVALS
        #: What the narrowest intervals add to the log-likelihood, beyond their density.
        self.log_widths = 0.0
        if seen:
            checks.not_above("since", seen[0], "times", times)
            width = np.where(failed & (seen[0] >= 0), times - seen[0], 0)
            wide = width > _NARROWEST * times
            narrow, exact = (width > 0) & ~wide, failed & ~wide
            self.log_widths = float(count[narrow].dot(np.log(width[narrow])))
            ends, index = np.unique((seen[0][wide], times[wide]), axis=1, return_inverse=True)
            between = Intervals(ends[0], ends[1], np.bincount(index.ravel(), count[wide]).astype(np.float64))
            times = times - np.where(narrow, width / 2, 0)
        self._hold(_merged(times[exact], count[exact]), between, survived)

    def _hold(self, failed: Group, between: Intervals, survived: Group) -> None:
        self.failed, self.between, self.survived = failed, between, survived
        self.failures = float(failed.units.sum() + between.units.sum())
        self.distinct_rows = failed.at.size + between.units.size + survived.at.size
        self._key = tuple(values.tobytes() for values in (*failed, *between, *survived))

    def with_a_survivor_failing(self) -> "LifeData":
        """The same, but that one of the longest suspensions fails at its time."""
        changed, left = copy.copy(self), self.survived.units.copy()
        left[-1] -= 1
        failed = _merged(np.append(self.failed.at, self.survived.at[-1]), np.append(self.failed.units, 1))
        changed._hold(failed, self.between, Group(self.survived.at[left > 0], left[left > 0]))
        return changed

    def need_exact_times(self, method: str) -> None:
        if self.between.units.size:
            raise Refusal(
                "since",
                f"{method} does not support interval-censored data (failures between inspections).",
                id="interval_censored",
                advice='Use a maximum-likelihood fit with the model "weibull", "lognormal" or "exponential".',
            )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LifeData) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return f"<LifeData: {self.failures:.0f} failed, {self.survived.units.sum():.0f} not failed>"


class LogTimes:
    """The data as x = ln((time − location)/reference), the reference being a middle failure. No time unit remains."""

    covariates = Covariates(*[np.zeros((0, 0))] * 3)

    def __init__(self, data: LifeData, location: float) -> None:
        found = np.sort(np.append(data.failed.at, data.between.high)) if data.between.units.size else data.failed.at
        if data.failures and found[0] <= location:
            first = shown(found[0])
            raise Refusal(
                "location",
                f"{shown(location)} is not below the first failure time, {first}. Type a lower location.",
                id="location_too_high",
            )
        self.location, self.failures = location, data.failures
        # Units that never reached the location say nothing.
        informative = data.survived.at > location
        anchor = found if data.failures else np.append(data.survived.at[informative], abs(location) * 2 + 1)
        self._middle = float(anchor[(anchor.size - 1) // 2])
        self.reference = self._middle - location
        self.failed = Group(self.x(data.failed.at), data.failed.units)
        self.survived = Group(self.x(data.survived.at[informative]), data.survived.units[informative])
        self.between, groups = _NO_INTERVALS, [self.failed, self.survived]
        if data.between.units.size:
            low, high, units = data.between
            seen = low > location
            self.between = Intervals(np.where(seen, self.x(np.where(seen, low, high)), NEVER_SEEN), self.x(high), units)
            groups.append(Group(self.between.low[seen], units[seen]))
        #: How far each unit is known to have run.
        self.everyone = Group(*map(np.concatenate, zip(*groups, strict=True)))

    def x(self, times: Floats) -> Floats:
        x: Floats = np.log(times - self.location) - np.log(self.reference)
        close = np.abs(x) < _CLOSE_TO_REFERENCE
        x[close] = np.log1p((times[close] - self._middle) / self.reference)
        return x

    def log_exposure(self, shapes: Floats) -> Floats:
        """ln Σ count·e^(shape·x), for each shape."""
        x = self.everyone.at
        top = x.max()
        return np.log(self.everyone.total(lambda shape: np.exp(shape * (x - top)), shapes)) + shapes * float(top)

    def x_of(self, t: float) -> float | None:
        """None up to the location, where nothing can fail."""
        return self.x(np.array([t])).item() if t > self.location else None


def _last_seen(since: ArrayLike) -> Floats:
    """−1 where the time is exact."""
    checked = checks.NOT_NEGATIVE.or_blank("since", since, 0)
    return np.where(np.isnan(np.array(since, dtype=np.float64)), -1, checked)


def _merged(times: Floats, count: Floats) -> Group:
    distinct, index = np.unique(times, return_inverse=True)
    return Group(distinct, np.bincount(index, count, distinct.size).astype(np.float64))
