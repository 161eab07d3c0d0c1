"""A column of the file that was not used."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from zfxl.importing.layouts.extract import Extract
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING, Heading
from zfxl.methods.checks import Floats

IDENTIFYING = ("id", "item", "name", "system", "trial", "part", "part_number")
_AN_ID = f"{'/'.join(IDENTIFYING)}/lot/test/subgroup [number part component digits *]"


@dataclass
class Unused:
    extract: Extract
    at: int

    @cached_property
    def heading(self) -> Heading:
        return self.extract.match.heading(self.at)

    @cached_property
    def texts(self) -> dict[int, str]:
        """By line, blanks included."""
        return self.extract.texts(self.at)

    @cached_property
    def levels(self) -> dict[str, str]:
        """Each different entry, as it first stands, by its key."""
        return {contents.key_of(text): text for text in reversed(dict.fromkeys(self.texts.values()))}

    @cached_property
    def filled(self) -> list[str]:
        return [text for text in reversed(self.levels.values()) if not contents.is_missing(text)]

    @cached_property
    def is_numeric(self) -> bool:
        return all(contents.number_in(text) is not None for text in self.filled)

    @cached_property
    def numbers(self) -> Floats:
        return numbers_under(self.extract, self.at)

    @property
    def names_conditions(self) -> bool:
        """Or kinds of product, or characteristics. Every value of such a column matters."""
        is_a_feature = self.is_beside("subgroup") and self.heading.fits("feature [name id number]") and self.filled[1:]
        return bool(is_a_feature) or self.heading.has("stress", "group")

    @property
    def has_fractions(self) -> bool:
        return self.is_numeric and not contents.are_whole(self.filled)

    @property
    def is_constant(self) -> bool:
        return len(self.levels) == 1 or not self.filled

    @property
    def never_repeats(self) -> bool:
        return len(self.filled) >= max(len(self.texts), 2)

    @cached_property
    def repeats_evenly(self) -> bool:
        """As the parts of a gauge study do, and the temperatures of a designed test."""
        sizes = set(Counter(map(contents.key_of, self.texts.values())).values())
        return not self.is_constant and len(sizes) == 1 and sizes != {1}

    @property
    def is_named_as_an_id(self) -> bool:
        """ "Sample 2" is not, because it stands over the results of that sample."""
        is_numbered = self.heading.has("digits") and not self.heading.has("id")
        return self.heading.fits(_AN_ID) and not is_numbered

    @cached_property
    def identifies_rows(self) -> bool:
        """It shows that no unit occurs twice, and can hold nothing else."""
        heading = self.heading
        if not self.never_repeats or self.names_conditions or heading.has("count", "units"):
            return False
        if not any(map(contents.is_numeric, self.filled)):
            # Under "Test", T1 and T2 number the rows, but HTOL and THB are kinds of test.
            are_numbered = all(any(map(str.isdigit, text)) for text in self.filled)
            return not any(map(contents.is_date, self.filled)) and (are_numbered or not heading.has("test", "type"))
        if contents.count_up(self.filled):
            # "Failure no" numbers them, where "No of failures" counts them.
            is_ordinal = any("number" in word.meanings for word in heading.words[1:][-1:])
            return is_ordinal or not heading.has(*FAILING, "frequency", "event")
        return self.is_named_as_an_id and not self._may_be_measured

    @property
    def _may_be_measured(self) -> bool:
        """Under a heading such as "Sample", numbers may be results as well as names."""
        if not (self.is_numeric and self.extract.has("values")):
            return False
        values = numbers_under(self.extract, self.extract.match.positions["values"])
        overlaps = (values <= self.numbers.max()).any() and (values >= self.numbers.min()).any()
        is_alike = overlaps and not np.nan_to_num(values % 1).any() and not self.heading.has("id")
        return bool(is_alike) or not contents.are_whole(self.filled)

    def where(self, *, failed: bool) -> set[str]:
        """The entries on the rows that were read as having a failure, or none."""
        lines = self.extract.failed or ()
        return {text for line, text in self.texts.items() if (line in lines) == failed}

    def is_beside(self, name: str) -> bool:
        """Whether the template has such a column."""
        return any(each.name == name for each in self.extract.columns)

    def lacks(self, *names: str) -> str | None:
        """The first that this layout may have, and the file has not."""
        found = self.extract.match
        given = {*found.positions, *(["failures"] if "successes" in found.positions else [])}
        possible = {each.name for each in found.layout.columns} - given
        return next((name for name in names if name in possible), None)


def numbers_under(extract: Extract, at: int) -> Floats:
    return np.array([contents.number_in(text) for text in extract.texts(at).values()], dtype=np.float64)
