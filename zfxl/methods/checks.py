"""What each kind of number may be, and the size limits. The API and the worksheet functions share these checks."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from zfxl.methods.refusal import Refusal, Unreadable, shown

Floats = NDArray[np.float64]
Option = TypeVar("Option", bound=str)

# These limit the time and the memory of one call.
MAX_COMPONENTS = 10_000
MAX_ROWS = 100_000
MAX_POINTS = 10_000
MAX_COMPONENT_POINTS = 10_000_000
MAX_PLAN_UNITS = 10**12
MAX_PLAN_FAILURES = 100_000
# Far above any real shape, and below any date that a spreadsheet makes of "1.8".
MAX_SHAPE = 1_000

_SMALLEST = sys.float_info.min
_LARGEST = sys.float_info.max
_BELOW_ONE = math.nextafter(1.0, 0.0)
# A double holds every whole number up to 9e15 exactly.
_LARGEST_COUNT = 1e15
# Up to this many values, a Python loop takes less time than the overhead of numpy's calls.
_PLAIN_LOOP_SIZE = 24


@dataclass(frozen=True)
class Domain:
    """A closed interval of numbers, and what to say of a value outside it."""

    low: float
    high: float
    complaint: str | Callable[[float], str]
    whole: bool = False

    def scalar(self, argument: str, value: float) -> float:
        _no_dates(argument, value)
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            raise Unreadable(
                argument, f"{shown(value)} is not a single number. Enter one number.", id="not_a_number"
            ) from None
        if not self._holds(number):
            raise self._refusal(argument, number, None)
        return number

    def array(self, argument: str, values: ArrayLike) -> Floats:
        """A checked copy, of any shape."""
        _no_dates(argument, values)
        try:
            numbers = np.array(values, dtype=np.float64)
        except (TypeError, ValueError, OverflowError):
            raise Unreadable(
                argument, "it contains a value that is not a number. Enter numbers only.", id="not_a_number"
            ) from None
        flat = numbers.ravel()
        if flat.size <= _PLAIN_LOOP_SIZE and all(map(self._holds, flat.tolist())):
            return numbers
        good = (flat >= self.low) & (flat <= self.high)
        if self.whole:
            good &= flat == np.floor(flat)
        if not good.all():
            index = int(good.argmin())
            raise self._refusal(argument, float(flat[index]), index if numbers.ndim else None)
        return numbers

    def or_blank(self, argument: str, values: ArrayLike | None, default: float) -> Floats:
        """As `array`, with `default` for each None or NaN."""
        _no_dates(argument, values)
        try:
            numbers = np.array(values, dtype=np.float64)
        except (TypeError, ValueError, OverflowError):
            return self.array(argument, values)  # type: ignore[arg-type]
        return self.array(argument, np.where(np.isnan(numbers), default, numbers))

    def with_blanks(self, argument: str, values: ArrayLike | None) -> Floats:
        """As `array`, with NaN for each None or NaN."""
        numbers = self.or_blank(argument, values, self.low)
        return np.where(np.isnan(np.array(values, dtype=np.float64)), np.nan, numbers)

    def _holds(self, number: float) -> bool:
        return self.low <= number <= self.high and (not self.whole or number.is_integer())

    def _refusal(self, argument: str, number: float, index: int | None) -> Refusal:
        complaint = self.complaint if isinstance(self.complaint, str) else self.complaint(number)
        return Refusal(argument, f"{shown(number)} {complaint}", index, id="out_of_range")


def _no_dates(argument: str, values: object) -> None:
    """numpy would take a date or a duration for its number of ticks, which are often nanoseconds."""
    first = values[0] if isinstance(values, list | tuple) and values else values
    if getattr(getattr(first, "dtype", None), "kind", "") in ("m", "M"):
        advice = 'Give numbers in one time unit, such as durations / numpy.timedelta64(1, "h").'
        raise Unreadable(argument, "it holds dates or durations, not numbers.", id="not_a_number", advice=advice)


def _not_a_probability(number: float) -> str:
    if 1 < number < 100:
        return f"is not between 0 and 1. Type {number:.13g}% or {number / 100:.13g}."
    return "is not between 0 and 1. Type a value above 0% and below 100%, such as 95% or 0.95."


def _not_a_humidity(number: float) -> str:
    advice = f"{number:.13g}% or {number / 100:.13g}" if 1 < number <= 100 else "a percentage, such as 85%"
    return f"is not a relative humidity above 0% and up to 100%. Type {advice}."


PROBABILITY = Domain(_SMALLEST, _BELOW_ONE, _not_a_probability)
FRACTION = Domain(0.0, 1.0, _not_a_probability)
POSITIVE = Domain(_SMALLEST, _LARGEST, "is not a number above 0. Type a positive number.")
NOT_NEGATIVE = Domain(0.0, _LARGEST, "is not 0 or a positive number. Type a number that is 0 or greater.")
FINITE = Domain(-_LARGEST, _LARGEST, "is not a finite number. Type an ordinary number.")
STATUS = Domain(0.0, 1.0, "is not a valid status. Type 1 for a failure, or 0 for a suspension.", whole=True)
SHAPE = Domain(
    1 / MAX_SHAPE,
    MAX_SHAPE,
    f"is not a shape parameter from {1 / MAX_SHAPE} to {MAX_SHAPE}. Check the decimal separator, and check that the "
    "value was not converted to a date.",
)
TEMPERATURE = Domain(
    -273.14, 10_000.0, "is not a temperature above absolute zero (−273.15 °C) and up to 10,000 °C. Type it in °C."
)
HUMIDITY = Domain(_SMALLEST, 1.0, _not_a_humidity)
ENERGY = Domain(0.0, 10.0, "is not an activation energy from 0 to 10 eV. Type it in eV, such as 0.7.")
EXPONENT = Domain(0.0, 100.0, "is not an exponent from 0 to 100. Type it without a minus sign, such as 3.")
COUNT = Domain(0.0, _LARGEST_COUNT, "is not a whole number from 0 to 10^15. Type a count such as 0 or 2.", whole=True)
POSITIVE_COUNT = Domain(
    1.0, _LARGEST_COUNT, "is not a whole number from 1 to 10^15. Type a count such as 1 or 12.", whole=True
)
COST = Domain(1e-30, 1e30, "is not a cost above 0. Type a positive number, such as 1.")
COPIES = Domain(1.0, 10_000.0, "is not a whole number from 1 to 10,000. Type a count such as 1 or 2.", whole=True)
ALLOWED_FAILURES = Domain(
    0.0,
    MAX_PLAN_FAILURES,
    f"is not a whole number from 0 to {MAX_PLAN_FAILURES:,}. Type the number of failures allowed, such as 0.",
    whole=True,
)


def table(limit: int, /, **columns: Floats) -> list[Floats]:
    """The columns at one length; a single value stands for every row."""
    longest, rows = "", 1
    for name, values in columns.items():
        if values.ndim > 1 or not values.size:
            raise Unreadable(
                name,
                "it is not a column of numbers. Enter a single value, or one value for each row.",
                id="wrong_layout",
            )
        if values.size == 1 or values.size == rows:
            continue
        if longest:
            raise unequal_lengths(name, values.size, longest, rows)
        longest, rows = name, values.size
    if rows > limit:
        raise too_many(longest, rows, "rows", limit)
    return [values if values.shape == (rows,) else values.repeat(rows) for values in columns.values()]


def points(argument: str, values: ArrayLike, domain: Domain = NOT_NEGATIVE, components: int = 1) -> Floats:
    """The times, or other points, at which a curve is wanted."""
    numbers = domain.array(argument, values)
    limit = min(MAX_POINTS, MAX_COMPONENT_POINTS // components)
    if numbers.size > limit:
        raise too_many(argument, numbers.size, "points", limit)
    return numbers


def choice(argument: str, value: object, options: Iterable[Option]) -> Option:
    """The option that `value` spells, whatever its case, spaces, hyphens and underscores."""
    options = tuple(options)
    if isinstance(value, str):
        spelt = _spelling(value)
        for option in options:
            if value == option or spelt == _spelling(option):
                return option
    raise Unreadable(
        argument, f"{shown(value)} is not a valid choice. Type one of: {', '.join(options)}.", id="unknown_choice"
    )


def _spelling(text: str) -> str:
    return text.strip().lower().translate(_NO_HYPHENS)


_NO_HYPHENS = str.maketrans("", "", "-‐‑‒–—−_ ")


def finite(result: float) -> float:
    """For every result on its way to a user, and for any step at which an overflow could become a plausible number."""
    if not math.isfinite(result):
        raise ArithmeticError("the result is not finite")
    return float(result)


def all_finite(values: Floats) -> Floats:
    """As `finite`, for an array."""
    if not np.isfinite(values).all():
        raise ArithmeticError("a result is not finite")
    return values


def standard_error(variance: float) -> float:
    """Rounding can make a variance negative. Taking it as 0 would report the point estimate as a bound."""
    if finite(variance) < 0:
        raise ArithmeticError("the information matrix is not positive definite")
    return math.sqrt(variance)


@contextmanager
def linear_algebra() -> Iterator[None]:
    """A matrix that rounding has made singular is a numerical failure like any other, but numpy's is a ValueError."""
    try:
        yield
    except np.linalg.LinAlgError as trouble:
        raise ArithmeticError("a matrix is singular") from trouble


def floating_point_traps() -> np.errstate:
    """Makes numpy raise at an overflow. This is only a second guard, because it does nothing in a browser."""
    return np.errstate(all="raise", under="ignore")


def from_log(argument: str, logarithm: float, what: str) -> float:
    """exp(logarithm), refused where a double could not hold it."""
    if not math.log(_SMALLEST) < logarithm < math.log(_LARGEST):
        size = "small" if logarithm < 0 else "large"
        raise Refusal(
            argument,
            f"the {what} is too {size} to be stored in a cell. Check the inputs and their time unit.",
            id="result_out_of_range",
        )
    return math.exp(logarithm)


def unequal_lengths(argument: str, length: int, other: str, other_length: int) -> Unreadable:
    return Unreadable(
        argument,
        f"it has {length:,} rows, but {other} has {other_length:,}. Select ranges of equal length, or a single value.",
        id="unequal_lengths",
    )


def too_many(argument: str, count: int, things: str, limit: int) -> Refusal:
    return Refusal(argument, f"{count:,} {things} exceed the limit of {limit:,}. Use fewer {things}.", id="too_many")


def not_above(argument: str, values: Floats, other: str, limits: Floats) -> None:
    """Row by row, values ≤ limits."""
    above = np.atleast_1d(values > limits)
    if above.any():
        row = int(above.argmax())
        reason = (
            f"{shown(values.item(row))} is more than {other}, {shown(limits.item(row))}. Correct one of the two values."
        )
        raise Refusal(argument, reason, row if above.size > 1 else None, id="exceeds_other_argument")


def failure_times(when: Floats, failures: Floats, test_time: Floats) -> None:
    """`when` is 0 where it is not known."""
    not_above("failure_time", when, "test_time", test_time)
    if (stray := (when > 0) & (failures == 0)).any():
        reason = "is a failure time in a row that has no failures. Type the number of failures, or clear the time."
        raise Refusal(
            "failure_time", f"{shown(when[stray][0])} {reason}", int(stray.argmax()), id="failure_time_without_failure"
        )


def too_many_units(argument: str) -> Refusal:
    return Refusal(
        argument,
        "the required sample size is more than 10^12 units. Lower the requirement, or test each unit for longer.",
        id="sample_size_too_large",
    )
