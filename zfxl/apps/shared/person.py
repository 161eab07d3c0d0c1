"""What the terminal and the Windows dialogs share."""

from typing import NamedTuple, TypeVar

from zfxl.common.problem import Problem

Result = TypeVar("Result")


class Cancelled(Problem):
    def __init__(self) -> None:
        super().__init__("cancelled. No file was written.", id="cancelled")


class Blank(NamedTuple):
    """A line of a form."""

    label: str
    hint: str
    value: str = ""
    #: What is wrong with the value that was typed.
    complaint: str = ""
