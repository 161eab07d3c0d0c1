"""The unit of time or use that a heading names."""

import re

from zfxl.common import time_units
from zfxl.importing.words import vocabulary
from zfxl.importing.words.headings import Heading
from zfxl.importing.words.vocabulary import Word

_MULTIPLE = frozenset({"multiple", "digits"})
_DEGREES = re.compile("[°℃℉]|º ?[CF]")
_A_CHANGE = re.compile(r"[Δ∆]|\b(?:delta|swing|range|amplitude)", re.IGNORECASE)


def time_unit(text: str) -> str | None:
    """One name for all spellings of a unit. A multiple, as in "thousands of hours", makes another unit."""
    words = vocabulary.words_of(text)
    unit = next(filter(None, (time_units.named(word.text) for word in words)), None)
    return f"multiple of {unit}" if unit and is_multiple(text) else unit


def is_multiple(text: str) -> bool:
    return any(word.meanings & _MULTIPLE for word in vocabulary.words_of(text))


def is_total(text: str) -> bool:
    """Whether a time in this unit is the sum over all units, as "unit-hours" is."""
    meanings = [word.meanings for word in vocabulary.words_of(text)]
    of_units = len(meanings) == 2 and "item" in meanings[0] and "symbol" in meanings[1]
    return of_units or any(each & {"total", "cumulative"} for each in meanings)


def temperature_scale(heading: Heading) -> str | None:
    """Of a temperature, unless it is in °C. A letter may be no unit, as in "Type K probe (°C)"."""
    for words in (vocabulary.words_of(heading.aside), heading.words):
        if any(word.text.lower() in ("c", "celsius", "degc") for word in words):
            return None
        for meaning, scale in (("fahrenheit", "°F"), ("kelvin", "kelvin")):
            if any(meaning in word.meanings for word in words):
                return scale
    return None


def is_a_temperature(heading: Heading) -> bool:
    """And not a change of temperature, as in thermal cycling."""
    has_a_scale = bool(_DEGREES.search(heading.text)) or heading.aside in ("C", "K", "F", "oC")
    return (has_a_scale or heading.mentions("temperature", "degrees")) and not is_a_change(heading)


def is_a_change(heading: Heading) -> bool:
    return bool(_A_CHANGE.search(heading.text))


def in_the_aside(heading: Heading) -> str:
    """The unit of a stress or a reading. A remark in brackets is none."""
    return "" if " " in heading.aside or heading.mentions("average") else heading.aside


def of_heading(heading: Heading) -> str:
    """In the user's own words, for the sentence. Empty if it names none."""
    named, aside = _unit_among(heading.words), vocabulary.words_of(heading.aside)
    if any("symbol" in word.meanings for word in aside):
        multiples = [word.text.lower() for word in heading.words if "multiple" in word.meanings]
        return " ".join([*multiples, heading.aside])
    if is_multiple(heading.aside):
        return f"{named} ({heading.aside})" if named else heading.aside
    if not named and len(aside) == 1 and not aside[0].meanings:
        return heading.aside
    return "h" if any(w.text.lower() == named and "plain_hours" in w.meanings for w in heading.words) else named


def _unit_among(words: list[Word]) -> str:
    units = [at for at, word in enumerate(words) if "measure" in word.meanings]
    # A letter is a unit only at the end, as in "time_h": elsewhere "d" is French for "of".
    units = units or [at for at, word in enumerate(words) if at == len(words) - 1 and "symbol" in word.meanings]
    # "Cycle time days" is in days.
    units = [at for at in units if at == units[-1] or "time" not in words[at + 1].meanings]
    multiples = [at for at, word in enumerate(words) if "multiple" in word.meanings or _is_factor(word.text)]
    marked = [*units[:1], *multiples]
    if not units and not any(len(words[at].text) > 1 for at in multiples):
        return ""
    return " ".join(word.text.lower() for word in words[min(marked) : max(marked) + 1])


def _is_factor(text: str) -> bool:
    """1000, 10^6 or 1e6, but not the 2 of "Time 2"."""
    return bool(re.fullmatch(r"10+|10\^[0-9]+|10[²³⁴-⁹]|1e[0-9]+", text, re.IGNORECASE))
