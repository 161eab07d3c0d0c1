"""Units of measure, as headings and cells name them."""

import re

_TIME_UNITS = {
    "h": r"h|hrs?|hours?|ч|час|часов|часы|часах",
    "min": r"mins?|minutes?|мин",
    "s": r"s|secs?|seconds?|с|сек",
    "days": r"d|days?|сут|суток|дн|дней",
    "weeks": r"weeks?",
    "months": r"months?|мес",
    "years": r"years?|лет",
    "cycles": r"cycles?|циклы|циклов|циклах",
    "kcycles": r"kcycles?",
    "km": r"km|км",
    "miles": r"miles?",
}
UNIT_WORDS = "|".join([*_TIME_UNITS.values(), "pcs?|pieces|ea|шт|штук|ед"])


def time_unit(text: str) -> str | None:
    """One name for all spellings of a unit of time or use."""
    word = text.strip(" .()[]").lower()
    return next((name for name, spellings in _TIME_UNITS.items() if re.fullmatch(spellings, word)), None)
