"""Failures and survivors."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import checks
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown

_TERMS_AT_ONCE = 200_000


class Group(NamedTuple):
    """Distinct values in rising order, and how many units have each."""

    at: Floats
    units: Floats

    def total(self, terms: Callable[..., Floats], *parameters: Floats) -> Floats:
        """Σ units·terms for each set of parameters, which `terms` gets as columns, a bounded number at a time."""
        step = max(_TERMS_AT_ONCE // max(self.at.size, 1), 1)
        starts = range(0, parameters[0].size, step)
        return np.concatenate([terms(*(p[at : at + step, None] for p in parameters)).dot(self.units) for at in starts])


class LifeData:
    """One row for each unit, or for `count` units. `status` is 1 for failed and 0 for not failed.

    Equal rows are merged and sorted, so data that differ only in order are equal, and share one cached fit.
    """

    def __init__(self, times: ArrayLike, status: ArrayLike, count: ArrayLike = 1) -> None:
        times, status, count = checks.table(
            checks.MAX_ROWS,
            times=checks.POSITIVE.array("times", times),
            status=checks.STATUS.array("status", status),
            count=checks.POSITIVE_COUNT.array("count", count),
        )
        failed = status > 0
        self.failed, self.survived = _merged(times[failed], count[failed]), _merged(times[~failed], count[~failed])
        self.failures = float(self.failed.units.sum())
        self.distinct_rows = self.failed.at.size + self.survived.at.size
        self._key = tuple(values.tobytes() for values in (*self.failed, *self.survived))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LifeData) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return f"<LifeData: {self.failures:.0f} failed, {self.survived.units.sum():.0f} not failed>"


class LogTimes:
    """The data as x = ln((time − location)/reference), the reference being a middle failure. No time unit remains."""

    def __init__(self, data: LifeData, location: float) -> None:
        if data.failures and data.failed.at[0] <= location:
            first = shown(data.failed.at[0])
            raise Refusal("location", f"{shown(location)} is not below the first failure, {first}. Type a lower one.")
        self.location, self.failures = location, data.failures
        # Units that never reached the location say nothing.
        informative = data.survived.at > location
        anchor = data.failed.at if data.failures else np.append(data.survived.at[informative], abs(location) * 2 + 1)
        self._middle = float(anchor[(anchor.size - 1) // 2])
        self.reference = self._middle - location
        self.failed = Group(self.x(data.failed.at), data.failed.units)
        self.survived = Group(self.x(data.survived.at[informative]), data.survived.units[informative])
        self.everyone = Group(*map(np.concatenate, zip(self.failed, self.survived, strict=True)))

    def x(self, times: Floats) -> Floats:
        x: Floats = np.log(times - self.location) - np.log(self.reference)
        # Close to the reference the difference of logarithms loses the digits that a large shape needs.
        close = np.abs(x) < 0.1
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


def _merged(times: Floats, count: Floats) -> Group:
    distinct, index = np.unique(times, return_inverse=True)
    return Group(distinct, np.bincount(index, count, distinct.size).astype(np.float64))
