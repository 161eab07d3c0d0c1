"""The kinds of argument that a worksheet function can declare."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from zfxl.common.messages import Caution
from zfxl.formulas import cells
from zfxl.methods.checks import Floats

Layout = Literal["single", "column", "points", "block", "cells", "rest"]


@dataclass(frozen=True)
class Kind:
    """How an argument's cells are read.

    The layout is one cell (`single`), one `column` of the function's table, a range of `points` whose shape the
    result takes, an unread `block`, such a block of `cells` with its dates marked in every host, or the `rest` of
    the arguments, unread.
    An optional argument given as a lone 0 takes its default, because LibreOffice delivers an empty cell as 0,
    unless `zero_is_a_value`. `blanks` in its range take the "default" too, or are "refused", or "read" like any cell,
    or "kept" as None although the argument is required.
    """

    help: str
    layout: Layout = "single"
    read: Callable[[str, object], Any] = cells.number
    zero_is_a_value: bool = False
    caution: Callable[[Any], Caution | None] | None = None
    blanks: Literal["default", "refused", "read", "kept"] = "default"


@dataclass(frozen=True)
class Argument:
    name: str
    kind: Kind
    optional: bool
    default: object = None

    @property
    def vba_name(self) -> str:
        """New is a keyword there, and one such name would stop the whole add-in from compiling."""
        return "new_group" if self.name == "new" else self.name

    @property
    def help(self) -> str:
        return f"Optional. {self.kind.help}" if self.optional else self.kind.help


def number(help: str, *, zero_is_a_value: bool = False) -> Kind:
    return Kind(help, zero_is_a_value=zero_is_a_value)


def choice(help: str) -> Kind:
    return Kind(help, read=cells.text)


def flag(help: str) -> Kind:
    return Kind(help, read=cells.flag)


def column(help: str) -> Kind:
    return Kind(help, "column")


def names(help: str) -> Kind:
    return Kind(help, "column", cells.text)


def statuses(help: str) -> Kind:
    return Kind(help, "column", cells.status, zero_is_a_value=True)


def points(help: str, caution: Callable[[Floats], Caution | None] | None = None) -> Kind:
    return Kind(f"{help} If you select a range, the result has one value for each cell.", "points", caution=caution)


def missions(help: str, name: str) -> Kind:
    """Points at which 0 gives a reliability of 1. LibreOffice does not let a function tell it from an empty cell."""

    def caution(values: Floats) -> Caution | None:
        if values.any():
            return None
        return Caution(
            "mission_is_zero",
            f"{name} is 0, where reliability is always 1. LibreOffice reads an empty cell as 0, so check that cell.",
        )

    return points(
        f"{help} Do not leave it blank: LibreOffice reads an empty cell as 0, where reliability is 1.", caution
    )


def _low_confidence(confidence: float) -> Caution | None:
    if confidence >= 0.5:
        return None
    return Caution(
        "confidence_too_low",
        f"a confidence level of {confidence * 100:.6g}% is below 50%. If this value is the risk, type 1 minus the "
        "risk.",
    )


Confidence = Annotated[float, Kind("One-sided confidence level, such as 90% or 0.9.", caution=_low_confidence)]
Reliability = Annotated[float, number("Reliability to be demonstrated, such as 95% or 0.95.")]
MissionTime = Annotated[float, number("Mission time, in the same unit as the test times.")]
MissionTimes = Annotated[Floats, missions("Mission time, in the same unit as the test times.", "t")]
Units = Annotated[Floats, column("Number of units tested (sample size) for each row.")]
TestTimes = Annotated[Floats, column("Test duration per unit for each row.")]
Failures = Annotated[Floats, column("Number of failures for each row. Type 0 if there were none.")]
AllowedFailures = Annotated[float, number("Maximum number of failures allowed in the test. Default 0.")]
Floor = Annotated[
    float, number("Proportion of missions that cannot fail and that the trials do not include. Default 0.")
]
KnownShape = Annotated[float, number("Known Weibull shape (β). A shape of 1 means a constant failure rate.")]

#: Results: one value for each of the `points`, and one for each used row of the table.
Curve = Annotated[Floats, "points"]
PerRow = Annotated[Floats, "column"]
#: Results of views: rows of numbers, NaN for none; and rows that each begin with the index of a row of the table.
Grid = Annotated[Floats, "grid"]
Listing = Annotated[Floats, "listing"]
