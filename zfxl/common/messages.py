"""What zfxl tells a user about a result. Code looks at a message's identifier and severity, never at its words."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, Literal, Self

Severity = Literal["error", "to do", "caution"]
#: The Check line when there is no message.
NONE = "OK"
#: Saved workbooks and users' own formulas test for these.
PREFIXES: dict[Severity, str] = {"error": "", "to do": "Next: ", "caution": "Caution: "}


@dataclass(frozen=True)
class Message:
    #: Released: programs filter on it, so it stays the same when the words change.
    id: str
    text: str
    #: For whoever runs the analysis. It is left out of what the customer receives.
    advice: str = ""
    severity: ClassVar[Severity]

    @property
    def wording(self) -> str:
        return f"{self.text} {self.advice}" if self.advice else self.text

    def with_advice(self, advice: str) -> Self:
        return replace(self, advice=advice)

    def __str__(self) -> str:
        return PREFIXES[self.severity] + self.wording


class Error(Message):
    """An input is wrong, so there is no result."""

    severity = "error"


class ToDo(Message):
    """Nothing is wrong, but something has not been filled in yet."""

    severity = "to do"


class Caution(Message):
    """The result stands, but whoever relies on it must know this."""

    severity = "caution"

    # A caution was released as the pair (text, advice).
    def __iter__(self) -> Iterator[str]:
        return iter((self.text, self.advice))

    def __getitem__(self, index: int) -> str:
        return (self.text, self.advice)[index]


def severity_of(check_line: str) -> Severity | None:
    """For the Check line of a saved workbook, where only the released prefix is left."""
    if check_line == NONE:
        return None
    return next(
        (severity for severity, prefix in PREFIXES.items() if prefix and check_line.startswith(prefix)), "error"
    )
