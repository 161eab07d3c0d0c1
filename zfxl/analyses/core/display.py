"""Numbers as a reader sees them. A claim is rounded down, and an amount of testing is rounded up."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal

from zfxl.common import wording
from zfxl.methods import checks

#: That of the spreadsheet which asked.
DECIMAL_MARK = ContextVar("decimal_mark", default=".")
_KEEPS_NOISE = ContextVar("keeps_noise", default=False)
#: The digits after these differ between machines. They must not decide whether exactly 9000 is printed as 8999.
_SURE_DIGITS = 12
ABSENT = "–"
_MOST_DECIMALS = 10
#: Outside this range a number is written with an exponent.
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-6, 1e15
#: A proportion's rounding error is below this, and must not round it up by a whole digit.
_NOISE = 1e-12
#: A p-value below this is only said to be so.
_SMALLEST_P = 0.001


class Number(str):
    """A number as it is written, which remembers its unrounded value. A percentage's is a fraction."""

    value: float


def standing_for(value: float, text: str) -> str:
    number = Number(text)
    number.value = float(value)
    return number


@contextmanager
def decimal_mark(mark: str) -> Iterator[None]:
    token = DECIMAL_MARK.set(mark)
    try:
        yield
    finally:
        DECIMAL_MARK.reset(token)


@contextmanager
def keeping_noise(keeps: bool = True) -> Iterator[None]:
    """Rounds by all 15 digits, as versions up to 0.3.3 always did."""
    token = _KEEPS_NOISE.set(keeps or _KEEPS_NOISE.get())
    try:
        yield
    finally:
        _KEEPS_NOISE.reset(token)


def plain(value: float) -> str:
    """As it was typed.

    >>> plain(0.1 + 0.2), plain(1500.0), plain(0.00002), plain(3e20)
    ('0.3', '1500', '0.00002', '3E+20')
    """
    number = _decimal(value)
    text = f"{number:f}" if not value or _SMALLEST_PLAIN <= abs(value) < _LARGEST_PLAIN else f"{number:E}"
    return standing_for(value, text.replace(".", DECIMAL_MARK.get()))


def span(values: Iterable[float]) -> str:
    """
    >>> span([150.0, 125.0, 150.0]), span([1000.0, 1000.0])
    ('125 to 150', '1000')
    """
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(map(plain, (ordered[0], ordered[-1]))))


def plain_or_blank(value: float) -> str:
    return "" if math.isnan(value) else plain(value)


def percent(value: float) -> str:
    return standing_for(value, plain(round(100 * value, _MOST_DECIMALS)) + "%")


def about(value: float, figures: int = 4) -> str:
    return standing_for(value, plain(_rounded(value, figures, ROUND_HALF_UP)))


def down(value: float, figures: int = 4) -> str:
    return standing_for(value, plain(_rounded(value, figures, ROUND_FLOOR)))


def up(value: float, figures: int = 4) -> str:
    return standing_for(value, plain(rounded_up(value, figures)))


def one_decimal(value: float) -> str:
    return standing_for(value, plain(round(float(_sure(value, 1, ROUND_HALF_UP)), 1)))


def without_noise(value: float) -> float:
    """Only the digits that are the same on every machine."""
    return float(_sure_digits(value))


def rounded_up(value: float, figures: int = 4) -> float:
    return _rounded(value, figures, ROUND_CEILING)


def at_least(bound: float, required: float | None) -> str:
    """Rounded down, but never below a requirement that it meets, or up to one that it misses."""
    with keeping_noise(_just_misses(bound, required)):
        shown = _rounded(bound, 4, ROUND_FLOOR)
    return standing_for(bound, plain(max(shown, required) if required is not None and bound >= required else shown))


def at_most(bound: float, allowed: float | None) -> str:
    shown = _rounded(bound, 4, ROUND_CEILING)
    return standing_for(bound, plain(min(shown, allowed) if allowed is not None and bound <= allowed else shown))


def percent_about(value: float, decimals: int = 2) -> str:
    return standing_for(value, _percent(value, decimals, ROUND_HALF_UP))


def percent_up(value: float, decimals: int = 2) -> str:
    return standing_for(value, _percent(max(value - _NOISE, 0), decimals, ROUND_CEILING))


def percent_down(value: float, decimals: int = 4) -> str:
    """A lower bound or an estimate of reliability, which never shows as 100%."""
    return standing_for(value, _percent(min(value, 1 - 10 ** -(decimals + 2)), decimals, ROUND_FLOOR))


def percent_at_least(bound: float, required: float | None) -> str:
    """Rounded down, with enough decimals to show its nines and that it meets the requirement.

    >>> percent_at_least(0.958726, 0.95), percent_at_least(0.9999876, None)
    ('95.87%', '99.9987%')
    """
    nines = -_decimal(max(1 - bound, _NOISE)).adjusted() - 1
    decimals = min(_MOST_DECIMALS, max(2, nines))
    if required is not None and bound >= required:
        while decimals < _MOST_DECIMALS and _fixed(bound, decimals, ROUND_FLOOR) < 100 * _decimal(required):
            decimals += 1
    with keeping_noise(_just_misses(bound, required)):
        return percent_down(bound, decimals)


def p_value(p: float) -> str:
    return standing_for(p, f"below {plain(_SMALLEST_P)}" if p < _SMALLEST_P else down(p, 3 if p >= 0.1 else 2))


def p_is(p: float) -> str:
    """
    >>> p_is(0.0123), p_is(1e-9)
    ('p = 0.012', 'p is below 0.001')
    """
    return f"p {'is' if p < _SMALLEST_P else '='} {p_value(p)}"


def optional(show: Callable[[float], str], value: float | None) -> str:
    return ABSENT if value is None else show(value)


def if_any(show: Callable[[float], str], value: float | None) -> str | None:
    return None if value is None else show(value)


def meets(value: float | None, required: float | None) -> str:
    return ABSENT if value is None or required is None else "yes" if value >= required else "no"


def counted(count: float, noun: str) -> str:
    return f"{plain(count)} {wording.plural(noun, count)}"


def failures(count: float) -> str:
    return counted(count, "failure") if count else "no failures"


def allowing(count: float) -> str:
    return f"with at most {failures(count)}" if count else "with no failures"


def listed(items: Sequence[str], word: str = "and") -> str:
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)


def shortened(text: str, length: int = 40) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _decimal(value: float) -> Decimal:
    # A spreadsheet keeps 15 digits, so 0.3 must not round down to 0.2999.
    return Decimal(f"{checks.finite(value) + 0.0:.14e}").normalize()


def _just_misses(bound: float, required: float | None) -> bool:
    return required is not None and bound < required and math.isclose(bound, required, rel_tol=10 ** (1 - _SURE_DIGITS))


def _sure(value: float, figures: int, rounding: str) -> Decimal:
    """An amount of testing keeps every digit, because it was raised in the last ones to be sufficient."""
    if _KEEPS_NOISE.get() or rounding == ROUND_CEILING or figures > _SURE_DIGITS - 4:
        return _decimal(value)
    return _sure_digits(value)


def _sure_digits(value: float) -> Decimal:
    return Decimal(f"{checks.finite(value) + 0.0:.{_SURE_DIGITS - 1}e}").normalize()


def _rounded(value: float, figures: int, rounding: str) -> float:
    number = _sure(value, figures, rounding)
    return float(number.quantize(Decimal(1).scaleb(number.adjusted() - figures + 1), rounding))


def _fixed(value: float, decimals: int, rounding: str) -> Decimal:
    return (100 * _sure(value, decimals + 2, rounding)).quantize(Decimal(1).scaleb(-decimals), rounding)


def _percent(value: float, decimals: int, rounding: str) -> str:
    return f"{_fixed(value, decimals, rounding):f}%".replace(".", DECIMAL_MARK.get())
