"""Stress levels that stand in the headings of columns, as in "85 °C" or "Hours at 30 kV"."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from zfxl.common.problem import Problem
from zfxl.importing.layouts.extract import Extract
from zfxl.importing.layouts.values import TO_CELSIUS
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words.headings import Heading

_LEVEL = re.compile(r"(?<![\d.,])(-?\d+(?:[.,]\d{1,2})?) ?(?:°|º|deg\.?)? ?(C|F|K|k?V|[kM]Pa|k?N|bar|psi|% ?RH)\b")
_SCALES = {"F": "°F", "K": "kelvin"}


class Level(NamedTuple):
    stress: float
    unit: str
    #: The heading without its level, which may name the unit of time.
    rest: Heading


def is_a_level(found: Match, at: int) -> bool:
    return bool(level_in(found.heading(at).text)) and not any(map(level_in, found.texts(at)))


def read(extract: Extract, places: Sequence[int]) -> dict[int, Level]:
    """By place, with temperatures in °C. The unit sets the law."""
    found, levels = extract.match, {}
    for at in sorted(places):
        if (level := level_in(found.heading(at).text)) is None:
            raise Problem(
                f"{extract.path}: the heading of {found.in_words(at)} does not give one stress level. Use a heading "
                'such as "85 °C", or put all the times in one column and their stresses in another.',
                id="heading_without_stress",
            )
        levels[at] = level
    unit = extract.only_unit("stresses", (level.unit for level in levels.values()))
    extract.inputs["law"] = "Arrhenius" if unit in ("C", *_SCALES) else "Power"
    if unit not in ("C", *_SCALES):
        extract.inputs["stress_unit"] = unit
    if unit not in _SCALES:
        return levels
    extract.notes.append(f"Converted stress from {_SCALES[unit]}.")
    convert = TO_CELSIUS[_SCALES[unit]]
    return {at: level._replace(stress=round(convert(level.stress), 10)) for at, level in levels.items()}


def level_in(heading: str) -> Level | None:
    """None if it names two stresses, since neither may be dropped."""
    if len(found := _LEVEL.findall(heading)) != 1:
        return None
    number, unit = found[0]
    return Level(float(number.replace(",", ".")), unit, Heading(_LEVEL.sub("level", heading)))
