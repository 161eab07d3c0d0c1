"""The labels beside measured values, which tell a unit from a statistic such as "StdDev" or "Mean + 3s"."""

import re
from collections import Counter

from zfxl.common import wording
from zfxl.importing.grid import Row
from zfxl.importing.recognising.matching import Match
from zfxl.importing.words import contents, vocabulary
from zfxl.importing.words.headings import Heading

_DIGITS = re.compile("[0-9]+")
_DEVIATIONS = re.compile(r"\b[1-6] ?(?:s|sd|sigma|σ)\b", re.IGNORECASE)
_QUALIFIERS = "[lower upper bound lot subgroup sample measured]"
_FEWEST_ALIKE = 3
_OF_A_SUMMARY = frozenset({"summary", "total"})


class RowLabels:
    def __init__(self, found: Match) -> None:
        # "R" and "Range" may well be the names of characteristics.
        self._names = found.positions.get("characteristic")
        first_value = min((at for at, name in found.uses.items() if name == "values"), default=0)
        places = [at for at in range(first_value) if at != self._names]
        if self._names is not None:
            places = [at for at in places if found.uses.get(at) == "part"]
        forms = {at: Counter(map(_form, found.texts(at))).most_common() for at in places}
        #: By place: how most of its labels are numbered, such as "sn9" for SN100 and SN101.
        self._numbering = {
            at: form for at in places for form, count in forms[at][:1] if "9" in form and count >= _FEWEST_ALIKE
        }

    def is_summary(self, row: Row) -> bool:
        """A lone letter may be a shift or a lot, unless the other rows are numbered."""
        at, first = next((at, text) for at, text in enumerate(map(contents.text_of, row)) if text)
        if len(first) > 1 and at != self._names and "summary" in vocabulary.of_cell(first):
            return True
        return any(map(_names_a_statistic, self._odd(row)))

    def stranger(self, row: Row) -> str | None:
        """A label with no number, where the other rows are numbered."""
        return next((label for label in self._odd(row) if not _DIGITS.search(label)), None)

    def _odd(self, row: Row) -> list[str]:
        labels = ((contents.text_of(row[at]), form) for at, form in self._numbering.items() if isinstance(row[at], str))
        return [text for text, form in labels if _form(text) != form and not contents.is_missing(text)]


def _form(label: str) -> str:
    return "9" if contents.number_in(label) is not None else _DIGITS.sub("9", label.lower())


def _names_a_statistic(label: str) -> bool:
    """Any other number makes it a unit, as in CP-12 and "5 (min)"."""
    label = _DEVIATIONS.sub(" sigma", label)
    if _DIGITS.search(label):
        return False
    words = wording.folded(label).split()
    others = [word for word in words if not vocabulary.of_cell(word) & _OF_A_SUMMARY]
    is_qualified = len(others) < len(words) and Heading(" ".join(["of", *others])).fits(_QUALIFIERS)
    return is_qualified or bool(vocabulary.of_cell(label) & _OF_A_SUMMARY) or Heading(label).fits("lsl/usl [bound]")
