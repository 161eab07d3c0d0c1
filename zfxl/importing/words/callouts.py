"""A specification in one text, as a drawing has it. Any text that is not wholly understood gives nothing."""

import re
from decimal import Decimal
from typing import NamedTuple

_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)"
_UNIT = r"(?!max|min|to\b)[a-zµμ°Ω%]{1,4}"
#: As in "2X Ø25" and "R5".
_START = r"(?:[0-9]+ ?[x×] )?(?:[Ø⌀R] ?)?"
_SIZE = rf"{_START}(?P<size>-?{_NUMBER}) ?(?P<unit>{_UNIT})? ?"
_SECOND_UNIT = rf" ?(?P<second_unit>{_UNIT})?"
_FORMS = {
    name: re.compile(form, re.IGNORECASE)
    for name, form in {
        "both ways": rf"{_SIZE}(?:±|\+ ?/? ?-) ?(?P<first>{_NUMBER}){_SECOND_UNIT}",
        "signed": rf"{_SIZE}(?P<first>[-+]{_NUMBER}| 0)(?: ?/ ?| )(?P<second>[-+]{_NUMBER}|0){_SECOND_UNIT}",
        "range": rf"{_SIZE}(?:-|to|…|\.\.\.?) ?(?P<first>-?{_NUMBER}){_SECOND_UNIT}",
        "most": rf"(?:(?:≤|<=?|max\.?) ?|(?=.*max\.?$)){_SIZE}(?:max\.?)?",
        "least": rf"(?:(?:≥|>=?|min\.?) ?|(?=.*min\.$|.* (?-i:MIN)$)){_SIZE}(?:min\.?)?",
    }.items()
}
_DASHES = str.maketrans("−–", "--")
#: A tolerance in such a unit often belongs to a size in a larger one, as in "30 ± 5 µm".
_SMALL_UNIT = re.compile(r"[µμunp].+|m(?!m$).+")
#: "1,250" is one and a quarter in some countries.
_MAY_BE_THOUSANDS = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")


class Callout(NamedTuple):
    lower: float | None
    upper: float | None
    unit: str
    #: A plain range may also be a name or a date.
    is_a_range: bool


def read(text: str) -> Callout | None:
    text = text.translate(_DASHES)
    for form, pattern in _FORMS.items():
        if (found := pattern.fullmatch(text)) and not _MAY_BE_THOUSANDS.search(text):
            return _callout(form, found.groupdict())
    return None


def at_the_end(heading: str) -> Callout | None:
    """As in "Bore 25 ± 0.1". Only a size with its tolerance counts, because "Dim 1-2" is a name."""
    words = heading.rstrip(")").replace("(", " ").split()
    found = (read(" ".join(words[start:])) for start in range(len(words)))
    return next((each for each in found if each and not each.is_a_range and None not in each[:2]), None)


def is_small(unit: str) -> bool:
    return bool(_SMALL_UNIT.fullmatch(unit))


def _callout(form: str, parts: dict[str, str | None]) -> Callout | None:
    size, first, second = (Decimal((parts.get(name) or "0").replace(",", ".")) for name in ("size", "first", "second"))
    unit, second_unit = parts["unit"] or "", parts.get("second_unit") or ""
    if second_unit == "%" and form != "range":
        if unit == "%":
            return None
        first, second, second_unit = first * abs(size) / 100, second * abs(size) / 100, ""
    is_in_doubt = not unit and form != "range" and is_small(second_unit)
    if is_in_doubt or (unit and second_unit and unit != second_unit) or (form == "range" and first <= size):
        return None
    ends = {
        "both ways": (size - first, size + first),
        "signed": (size + min(first, second), size + max(first, second)),
        "range": (size, first),
        "most": (None, size),
        "least": (size, None),
    }[form]
    lower, upper = (None if end is None else float(end) for end in ends)
    return Callout(lower, upper, unit or second_unit, form == "range")
