"""Dates as people and programs write them."""

import datetime
import re
from collections.abc import Iterable
from functools import lru_cache

from dateutil import parser

_NUMERIC = re.compile(r"([0-9]{1,2})([./-])([0-9]{1,2})\2([0-9]{4}|[0-9]{2})(?![0-9])")
_YEAR_FIRST = re.compile(r"[0-9]{4}([./-])[0-9]{1,2}\1[0-9]{1,2}(?![0-9])")
_NAMED_MONTH = re.compile(r"[0-9]{1,2}[ -][A-Za-z]{3,9}\.?[ -][0-9]{2,4}|[A-Za-z]{3,9}\.? [0-9]{1,2},? [0-9]{4}")


def orders(texts: Iterable[str]) -> set[str]:
    """Which of "dmy" and "mdy" fit them all. Where both would give the same dates, only the first."""
    pairs = [(int(found[1]), int(found[3]), found[2]) for found in map(_NUMERIC.match, texts) if found]
    # No country writes the month first with dots.
    month_first = all(first <= 12 and mark != "." for first, _, mark in pairs) and any(a != b for a, b, _ in pairs)
    day_first = all(second <= 12 for _, second, _ in pairs)
    return {order for order, fits in (("dmy", day_first), ("mdy", month_first)) if fits}


@lru_cache(65_536)
def read(text: str, order: str) -> datetime.datetime | None:
    """None unless it states a day, a month and a year."""
    numeric = _NUMERIC.match(text)
    if not (numeric or _YEAR_FIRST.match(text) or _NAMED_MONTH.match(text)):
        return None
    try:
        moment = parser.parse(text, dayfirst=bool(numeric) and order == "dmy", ignoretz=True)
    except (ValueError, OverflowError):
        return None
    # The parser swaps a day and a month that do not fit.
    return None if numeric and moment.day != int(numeric[1 if order == "dmy" else 3]) else moment
