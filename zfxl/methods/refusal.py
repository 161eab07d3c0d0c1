"""The exception for input that gives no honest answer."""


class Refusal(ValueError):
    """An argument is out of range, or the problem has no solution.

    `index` counts from 0 within the argument. A caller that knows where the value came from sets `place`.
    """

    def __init__(self, argument: str, reason: str, index: int | None = None) -> None:
        super().__init__(argument, reason, index)
        self.argument = argument
        self.reason = reason
        self.index = index
        self.place = "" if index is None else f"row {index + 1}"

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
    text = text if len(text) <= 40 else text[:39] + "…"
    return f'"{text}"' if isinstance(value, str) else text
