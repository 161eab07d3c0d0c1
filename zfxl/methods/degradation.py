"""Projected failure times, from repeated readings of wear or drift.

Each unit gets its own least-squares line: value against t ("linear") or √t ("sqrt"), or ln value against t
("exponential") or ln t ("power", which skips readings at time 0).

>>> paths = project(["A", "A", "B", "B"], [0, 100, 0, 100], [1, 3, 2, 2], 9, side="upper")
>>> paths.times.tolist(), paths.status.tolist()
([400.0, 100.0], [1.0, 0.0])
"""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods import checks, groups, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.groups import Groups
from zfxl.methods.measurements.sample import Side, sign_of
from zfxl.methods.numerics import stdtr
from zfxl.methods.refusal import Refusal, shown

__all__ = ["Projection", "project"]

Path = Literal["linear", "sqrt", "exponential", "power"]

_LOGARITHMIC = ("exponential", "power")
_HAS_A_LOGARITHM = checks.Domain(
    checks.POSITIVE.low,
    checks.POSITIVE.high,
    "is not above 0, which the exponential and power paths require. Correct it, or use the linear or sqrt path.",
)
#: A unit that would take so many times its test to reach the limit is not moving.
_NEVER = 1e9
#: Curvature matters if it raises the final rate by this proportion, and is significant across units at this level.
_MATERIAL_RISE, _SIGNIFICANCE_LEVEL = 0.1, 0.01
#: With readings at only two times, the quadratic term's sum of squares is 0 but for rounding, far below this.
_MIN_QUADRATIC_SQUARES = 1e-9
#: Keeps the t statistic finite when every unit has the same rise.
_MIN_STANDARD_ERROR = 1e-12
#: The error that noise gives a projected time, over the scatter of those times. Beyond it, coverage falls.
_MATERIAL_NOISE = 0.4


@dataclass(frozen=True)
class Projection:
    """The result of `project`. Each array has a value for each unit.

    Attributes
    ----------
    units : Groups
        The names of the units, and the unit of each reading.
    path : {"linear", "sqrt", "exponential", "power"}
        The form of the degradation path, as described for this module.
    times : ndarray
        The projected failure time, or the time of the last reading for a suspension.
    status : ndarray
        1 if the path reaches the limit, and 0 (a suspension) if it does not move toward it.
    last_read : ndarray
        The time of the last reading.
    intercepts : ndarray
        The intercept of the fitted line, on the path's transformed axes.
    slopes : ndarray
        The slope of that line.
    """

    units: Groups
    path: Path
    times: Floats
    status: Floats
    last_read: Floats
    intercepts: Floats
    slopes: Floats

    def values_at(self, unit: int | NDArray[np.intp], t: Floats) -> Floats:
        """On the fitted paths."""
        line = self.intercepts[unit] + self.slopes[unit] * _transformed_time(self.path, t)
        return np.asarray(np.exp(np.minimum(line, tolerances.MAX_EXPONENT)) if self.path in _LOGARITHMIC else line)


def project(
    unit: groups.Labels, times: ArrayLike, values: ArrayLike, limit: float, *, side: Side, path: Path = "linear"
) -> Projection:
    """Fits a path to each unit's readings, and finds when it reaches the failure limit.

    Parameters
    ----------
    unit : sequence of str
        The name of the unit of each reading. Each unit needs readings at two or more times.
    times : array_like
        The time of each reading, 0 or more.
    values : array_like
        The value of each reading.
    limit : float
        The value at which a unit fails, in the unit of `values`.
    side : {"lower", "upper"}
        "upper" if a unit fails by rising to the limit, and "lower" if by falling to it.
    path : {"linear", "sqrt", "exponential", "power"}, default "linear"
        The form of the degradation path, as described for this module.

    Returns
    -------
    Projection
        The failure times and suspensions, with the fitted paths.
    """
    path, sign = checks.choice("path", path, get_args(Path)), sign_of(side)
    t, y = checks.table(
        checks.MAX_ROWS, times=checks.NOT_NEGATIVE.array("times", times), values=checks.FINITE.array("values", values)
    )
    units, limit = groups.by_name("unit", unit, t.size), checks.FINITE.scalar("limit", limit)
    used, is_past = are_fitted(path, t), sign * (y - limit) >= 0
    last = units.largest(t)
    _reject(units, units.smallest(np.where(used, t, np.inf)) >= last, "times", _too_few(path), id="too_few_values")
    at_the_start = t == units.smallest(t)[units.of_row]
    starts_past = units.total((is_past & at_the_start).astype(np.float64)) > 0
    _reject(units, starts_past, "values", _PAST, id="starts_past_limit")
    if path in _LOGARITHMIC:
        y = np.log(_HAS_A_LOGARITHM.array("values", np.where(used, y, 1)))
        limit = float(np.log(_HAS_A_LOGARITHM.scalar("limit", limit)))
    intercepts, slopes = _lines(units, _transformed_time(path, t), y, used.astype(np.float64))
    is_moving = sign * slopes > 0
    with np.errstate(over="ignore"):
        reach = (limit - intercepts) / np.where(is_moving, slopes, 1)
        crossing = np.exp(reach) if path == "power" else reach * np.abs(reach) if path == "sqrt" else reach
    _reject(units, is_moving & (crossing <= 0), "values", _PAST, id="starts_past_limit")
    is_moving &= crossing < checks.all_finite(_NEVER * last)
    was_past = units.total(is_past.astype(np.float64)) > 0
    _reject(units, ~is_moving & was_past, "values", _CAME_BACK, id="reading_contradicts_path")
    return Projection(
        units, path, np.where(is_moving, crossing, last), is_moving.astype(np.float64), last, intercepts, slopes
    )


def relative_to_the_first(unit: groups.Labels, times: Floats, values: Floats) -> Floats:
    """Each reading as a fraction of its unit's first. Repeated readings at the earliest time are averaged.

    Parameters
    ----------
    unit : sequence of str
        The name of the unit of each reading.
    times : ndarray
        The time of each reading, 0 or more.
    values : ndarray
        The value of each reading. Each unit's first must be above 0.

    Returns
    -------
    ndarray
        The fractions, in the order of `values`.
    """
    units = groups.by_name("unit", unit, times.size)
    is_first = (times == units.smallest(times)[units.of_row]).astype(np.float64)
    first = (units.total(is_first * values) / units.total(is_first))[units.of_row]
    if (unusable := np.flatnonzero(is_first * (first <= 0))).size:
        row = int(unusable[0])
        reason = (
            f"the first reading of the unit {shown(units.names[units.of_row[row]])} is not above 0, which a relative "
            "limit requires. Enter the readings themselves, without a sign, or use an absolute limit."
        )
        raise Refusal("values", reason, row, id="first_reading_not_positive")
    return checks.all_finite(values / first)


def are_fitted(path: Path, times: Floats) -> NDArray[np.bool_]:
    """Which readings the path is fitted to. Time 0 has no logarithm.

    Parameters
    ----------
    path : {"linear", "sqrt", "exponential", "power"}
        The form of the degradation path, as described for this module.
    times : ndarray
        The time of each reading, 0 or more.

    Returns
    -------
    ndarray of bool
        False for a reading at time 0 under the power path, and otherwise True.
    """
    return (times > 0) | (path != "power")


def is_speeding_up(paths: Projection, times: Floats, values: Floats) -> bool:
    """Whether the readings curve toward the limit, so that the paths reach it too late. It fits a quadratic term.

    Parameters
    ----------
    paths : Projection
        The result of `project` for the same readings.
    times : ndarray
        The time of each reading, 0 or more.
    values : ndarray
        The value of each reading.

    Returns
    -------
    bool
        True if the curvature raises the final rate by at least 10%, and is significant at the 1% level.
    """
    units, (used, x, residuals) = paths.units, _against_the_lines(paths, times, values)
    reach = _transformed_time(paths.path, paths.last_read)
    span = reach - units.smallest(np.where(used, x, np.inf))
    # From 0 at the last reading, to −1 at the first.
    u = used * (x - reach[units.of_row]) / span[units.of_row]
    intercepts, slopes = _lines(units, u, u**2, used)
    quadratic = used * (u**2 - intercepts[units.of_row] - slopes[units.of_row] * u)
    sizes = units.total(quadratic**2)
    informative = (sizes > _MIN_QUADRATIC_SQUARES) & (paths.status > 0)
    if (count := int(informative.sum())) < 2:
        return False
    rises = (-slopes * units.total(quadratic * residuals))[informative] / (sizes * paths.slopes * span)[informative]
    if np.median(rises) < _MATERIAL_RISE:
        return False
    error = max(float(rises.std(ddof=1)) / count**0.5, _MIN_STANDARD_ERROR)
    return bool(stdtr(count - 1, -rises.mean() / error) < _SIGNIFICANCE_LEVEL)


def noisy_level(paths: Projection, times: Floats, values: Floats, levels: Floats) -> float | None:
    """The stress level at which measurement noise causes much of the scatter of the projected times, if any.

    Parameters
    ----------
    paths : Projection
        The result of `project` for the same readings.
    times : ndarray
        The time of each reading, 0 or more.
    values : ndarray
        The value of each reading.
    levels : ndarray
        The stress level of each unit.

    Returns
    -------
    float or None
        The level with the largest median standard error of ln time, if that is over 40% of the standard deviation of
        ln time within the levels. None also if no unit has a third reading to show the noise.
    """
    fails = paths.status > 0
    distinct, level_of = np.unique(levels[fails], return_inverse=True)
    logs = np.log(paths.times[fails])
    means = np.bincount(level_of, logs) / np.bincount(level_of)
    if logs.size == distinct.size:
        return None
    scatter = np.sqrt(np.square(logs - means[level_of]).sum() / (logs.size - distinct.size))
    errors = _errors_of_the_logarithms(paths, times, values)
    typical = [np.median(errors[level_of == at]) for at in range(distinct.size)]
    return (
        float(distinct[np.argmax(typical)]) if max(typical) > _MATERIAL_NOISE * scatter + _MIN_STANDARD_ERROR else None
    )


def _against_the_lines(paths: Projection, times: Floats, values: Floats) -> tuple[Floats, Floats, Floats]:
    """For each reading: 1 if it is fitted, its time on the path's axes, and its residual there, or 0."""
    used, x = are_fitted(paths.path, times).astype(np.float64), _transformed_time(paths.path, times)
    y = np.log(np.where(used, values, 1)) if paths.path in _LOGARITHMIC else values
    of_row = paths.units.of_row
    return used, x, used * (y - paths.intercepts[of_row] - paths.slopes[of_row] * x)


def _errors_of_the_logarithms(paths: Projection, times: Floats, values: Floats) -> Floats:
    """Of the projected failure times, by the delta method, with the noise pooled over all units."""
    units, fails = paths.units, paths.status > 0
    used, x, residuals = _against_the_lines(paths, times, values)
    counts = units.total(used)
    noise = np.sqrt(np.square(residuals).sum() / max(counts.sum() - 2 * counts.size, 1))
    centres = units.total(used * x) / counts
    squares = units.total(used * (x - centres[units.of_row]) ** 2)
    reach = _transformed_time(paths.path, paths.times)
    errors = noise * np.sqrt(1 / counts + (reach - centres) ** 2 / squares)[fails] / np.abs(paths.slopes[fails])
    if paths.path == "power":
        return np.asarray(errors)
    return np.asarray(errors / reach[fails] * (2 if paths.path == "sqrt" else 1))


_PAST = (
    "is past the limit from the start. Check whether it is an upper or a lower limit, and that it is in the unit of "
    "the readings (100% is stored as 1)"
)
_CAME_BACK = "has a reading past the limit, but its path does not move toward the limit. Check its readings"


def _too_few(path: Path) -> str:
    after = " after time 0" if path == "power" else ""
    return f"has readings at fewer than two times{after}, so it has no path. Add a reading, or check its name"


def _reject(units: Groups, is_bad: NDArray[np.bool_], argument: str, reason: str, *, id: str) -> None:
    if is_bad.any():
        first = int(is_bad.argmax())
        raise Refusal(argument, f"the unit {shown(units.names[first])} {reason}.", units.first_row(first), id=id)


def _transformed_time(path: Path, t: Floats) -> Floats:
    if path == "power":
        return np.log(np.maximum(t, tolerances.TINY))
    return np.sqrt(t) if path == "sqrt" else t


def _lines(units: Groups, x: Floats, y: Floats, weights: Floats) -> tuple[Floats, Floats]:
    count = units.total(weights)
    mean_x, mean_y = units.total(weights * x) / count, units.total(weights * y) / count
    across = weights * (x - mean_x[units.of_row])
    # From one of the unit's own readings, so that equal readings give a slope of exactly 0.
    up = y - units.largest(np.where(weights > 0, y, -np.inf))[units.of_row]
    slopes = units.total(across * up) / checks.all_finite(units.total(across**2))
    return checks.all_finite(mean_y - slopes * mean_x), checks.all_finite(slopes)
