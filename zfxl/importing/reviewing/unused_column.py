"""A column of the file that was not used."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from zfxl.importing.layouts.extract import Extract
from zfxl.importing.questions import Answer, Choice, Question
from zfxl.importing.words import contents
from zfxl.importing.words.headings import FAILING, Heading
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import shown

MOST_GROUPS = 12
#: The columns that multiply a row, and what choosing each means.
MULTIPLIERS = {
    "count": "It is the number of units in each row",
    "quantity": "It is the quantity of the component in the system",
    "needed": "It is the number of units required to work (k out of n)",
}


@dataclass
class Unused:
    extract: Extract
    at: int

    @cached_property
    def heading(self) -> Heading:
        return self.extract.match.heading(self.at)

    @cached_property
    def title(self) -> str:
        return self.extract.match.title(self.at)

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
    def selections(self) -> list[Choice]:
        """One for each value, if there are few. Rows are never chosen by their outcome, or by a reading."""
        if self.heading.has(*FAILING, "passed", "result", "outside") and not self.heading.has("mode"):
            return []
        is_continuous = self.is_numeric and len(self.levels) == len(self.texts) > 3
        if is_continuous and not self.heading.has("stress", "group", "lot", "subgroup"):
            return []
        reference = self.extract.match.reference(self.at)
        texts = reversed(self.levels.values()) if len(self.levels) <= MOST_GROUPS else ()
        return [
            Choice(
                f"Analyse only the rows where the value is {text or 'blank'}", Answer("where", f"{reference}={text}")
            )
            for text in texts
        ]

    def where(self, *, failed: bool) -> set[str]:
        """The entries on the rows that were read as having a failure, or none."""
        lines = self.extract.failed or ()
        return {text for line, text in self.texts.items() if (line in lines) == failed}

    @property
    def is_of_lives(self) -> bool:
        return any(each.name == "status" for each in self.extract.columns)

    @property
    def is_of_a_fleet(self) -> bool:
        return {"times", "failures"} <= {each.name for each in self.extract.columns}

    @property
    def is_of_measurements(self) -> bool:
        return any(each.name == "subgroup" for each in self.extract.columns)

    def lacks(self, *names: str) -> str | None:
        """The first that this layout may have, and the file has not."""
        found = self.extract.match
        given = {*found.positions, *(["failures"] if "successes" in found.positions else [])}
        possible = {each.name for each in found.layout.columns} - given
        return next((name for name in names if name in possible), None)

    def ask(
        self, about: str, choices: Sequence[Choice], *, id: str, is_sure: bool, entry: str | None = None
    ) -> Question:
        """Unless it `is_sure` that leaving the column out misreads the table, the question is only a doubt."""
        column = self.extract.match.in_words(self.at)
        if entry is None:
            text = f"{self.extract.path}: {column} {about}"
        else:
            line = next(line for line, text in self.texts.items() if text == entry)
            text = f"{self.extract.place(line, self.at)}: {shown(entry)} {about}"
        return Question(text, choices, "" if is_sure else f"{column} was not used and may affect the result", id=id)


def numbers_under(extract: Extract, at: int) -> Floats:
    return np.array([contents.number_in(text) for text in extract.texts(at).values()], dtype=np.float64)
