"""The exception for a file or a command that the user can put right."""

from zfxl.common.messages import Severity


class Problem(Exception):
    """The text says what is wrong, and how to fix it. `id` names the kind of fault."""

    severity: Severity = "error"

    def __init__(self, text: str, *, id: str) -> None:
        super().__init__(text)
        self.id = id
