"""The exception for input that gives no honest answer."""

from typing import Self

#: In characters. A pasted paragraph must not swamp the message that quotes it.
_LONGEST_QUOTE = 40


class Refusal(ValueError):
    """An argument is out of range, or the problem has no solution.

    `id` is a stable identifier of the kind of fault. `index` counts from 0 within the argument. A caller that knows
    where the value came from sets `place`, and one whose users have other remedies replaces `advice`.
    """

    def __init__(
        self, argument: str, reason: str, index: int | None = None, *, id: str = "invalid_input", advice: str = ""
    ) -> None:
        super().__init__(argument, reason, index)
        self.id = id
        self.argument = argument
        self.index = index
        self.place = "" if index is None else f"row {index + 1}"
        self.advice = advice
        self._fault = reason

    @property
    def reason(self) -> str:
        """What is wrong, and how to fix it."""
        return f"{self._fault} {self.advice}" if self.advice else self._fault

    def about(self, argument: str, index: int | None = None) -> Self:
        """The same refusal, for a caller that knows the argument by another name or has it in another row."""
        return type(self)(argument, self._fault, index, id=self.id, advice=self.advice)

    def __str__(self) -> str:
        return f"{self.argument}, {self.place}: {self.reason}" if self.place else f"{self.argument}: {self.reason}"


class Unreadable(Refusal):
    """An argument is not the kind of thing that was asked for."""


def shown(value: object) -> str:
    """A value as a refusal quotes it."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.15g}"
    text = " ".join(str(value).split())
    text = text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 1] + "…"
    return f'"{text}"' if isinstance(value, str) else text
