"""What one heading says, in whichever language and order of words."""

import re
from functools import cache
from itertools import pairwise

from zfxl.formulas.number_text import tidy
from zfxl.importing.words import vocabulary
from zfxl.importing.words.vocabulary import Meanings, Word

FAILING = ("failure", "failed", "failures", "defects")
TIMING = ("time", "duration", "life", "distance", "measure")
_NUMBERED_THINGS = frozenset({"item", "system", "component", "part", "test", "trial", "id", "lot", "group", "subgroup"})
_ANY_UNKNOWN = "*"
#: The full-width letters and brackets of East Asian keyboards.
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("【】〔〕", "[][]")
#: A quantity's symbol, as in "Cycles N", "Life L10" and "Cycles Nf".
_SYMBOL = re.compile(r"\s+[^\W\d](?:_?[a-z]|_?[0-9]{1,2})?(?=\s*(?:[(\[,/]|$))")


class Heading:
    """`words` leave out what stands in brackets or after a comma, which is the `aside`: "h" in "Test time (h)"."""

    def __init__(self, cell: object) -> None:
        self.text = tidy(str(cell))
        plain = self.text[:200].translate(_NARROW)
        bracketed = re.fullmatch(r"(.+?)\s*(?:\((.*)\)|\[(.*)\]|,(.*))\W*", plain)
        self.aside = "".join(filter(None, bracketed.groups()[1:])).strip() if bracketed else ""
        self.words = list(vocabulary.words_of(bracketed[1] if bracketed else plain))
        # "Unit number" names a unit, where "number of units" counts them.
        if len(self.words) > 1 and "number" in self.words[-1].meanings and self.words[-2].meanings & _NUMBERED_THINGS:
            self._mean(-1, "id")
        # By itself "No." numbers the rows, and "Num" may do either.
        for alone, meaning in (("ordinal", "id"), ("short_number", "short_number")):
            if len(self.words) == 1 and alone in self.words[0].meanings:
                self._mean(0, meaning)
        # "Device hours" are those of all the devices.
        for at, (word, following) in enumerate(pairwise(self.words)):
            if word.meanings & {"item", "units"} and "hours" in following.meanings and not self.has("per"):
                self._mean(at, "total")

    @property
    def without_symbol(self) -> "Heading | None":
        """None if it has none."""
        text, found = _SYMBOL.subn("", self.text.translate(_NARROW), 1)
        return Heading(text) if found else None

    def _mean(self, at: int, meaning: str) -> None:
        self.words[at] = Word(self.words[at].text, frozenset({meaning}))

    def has(self, *meanings: str) -> bool:
        return any(not word.meanings.isdisjoint(meanings) for word in self.words)

    def mentions(self, *meanings: str) -> bool:
        """In the aside too."""
        return self.has(*meanings) or any(not w.meanings.isdisjoint(meanings) for w in vocabulary.words_of(self.aside))

    @property
    def is_known(self) -> bool:
        words = (*self.words, *vocabulary.words_of(self.aside))
        return any(word.meanings - {"filler", "digits", "denial", "number"} for word in words)

    @property
    def is_share(self) -> bool:
        return "%" in self.text or self.mentions("rate")

    @property
    def is_measured(self) -> bool:
        """As "Frequency (Hz)" and "Amount ($)" are, which count nothing."""
        return bool(re.search("[$€£¥₽]", self.text)) or self.mentions("other_unit")

    def fits(self, spelling: str) -> bool:
        """See `Column` for the notation."""
        return any(
            all(self.has(*need) for need in needs)
            and all(word.meanings & allowed if word.meanings else _ANY_UNKNOWN in allowed for word in self.words)
            for needs, allowed in _ways(spelling)
        )


@cache
def _ways(spelling: str) -> list[tuple[list[list[str]], Meanings]]:
    return [
        ([need.split("/") for need in way.partition("[")[0].split()], frozenset(re.findall(r"[\w*]+", way + " filler")))
        for way in spelling.split("|")
        if way.strip()
    ]
