"""One requirement with its plan and its result, and what is found about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from zfxl.analyses.core import display, fields
from zfxl.analyses.core.analysis import Case, Stop
from zfxl.analyses.programme.inputs import Inputs, Requirements
from zfxl.common.messages import Caution, Error

#: An "elsewhere" row names a workbook that has not been read.
Verdict = Literal["PASS", "FAIL", "open", "elsewhere", "invalid"]
COLUMNS = fields.of(Requirements)
_LONGEST_UNIT = 20
_BLANK_ALLOWS_NONE = "Failures allowed is blank in this row, which means 0."


@dataclass(frozen=True)
class Row:
    """A blank cell is None."""

    number: int
    #: How a message names it.
    place: str
    requirement: str
    conditions: str | None
    required: float | None
    confidence: float | None
    mission_time: float | None
    time_unit: str | None
    shape: float | None
    acceleration: float | None
    planned_units: float | None
    planned_time: float | None
    allowed_failures: float | None
    units: float | None
    test_time: float | None
    failures: float | None
    evidence: str | None

    @property
    def quoted(self) -> str:
        return f'"{display.shortened(self.requirement)}"'

    @property
    def unit(self) -> str:
        return display.shortened(self.time_unit or "", _LONGEST_UNIT)

    def amount(self, time: float) -> str:
        return f"{display.about(time, 12)} {self.unit}".rstrip()

    def filled(self, *names: str) -> list[str]:
        """The labels of those columns that are not blank."""
        return [COLUMNS[name].label for name in names if getattr(self, name) is not None]

    def stop(self, error: Error) -> Stop:
        return Stop(Error(error.id, f"{self.place}: {error.text}"))


@dataclass
class Outcome:
    row: Row
    verdict: Verdict = "open"
    #: The cells of the summary.
    levels: str = ""
    mission: str = ""
    plan: str = ""
    result: str = ""
    shown_bound: str = ""
    smallest_sample: int | None = None
    #: Of an evidence workbook that has been read: its requirement in words, and the inputs that a plan fixes.
    wanted: str = ""
    agreed: Mapping[str, object] | None = None
    #: Of a demonstration test.
    bound: float | None = None
    has_result: bool = False
    #: Whether its evidence workbook has no results yet, as is usual while the programme is a plan.
    is_waiting: bool = False
    #: Whether a test that meets the plan demonstrates the requirement.
    is_sufficient: bool = True
    deviations: list[str] = field(default_factory=list)
    cautions: list[Caution] = field(default_factory=list)

    def caution(self, caution: Caution) -> None:
        self.cautions.append(Caution(caution.id, f"for {self.row.quoted}, {caution.text}", caution.advice))

    def deviate(self, what: str, *, is_a_shortfall: bool, advice: str = "") -> None:
        self.deviations.append(what)
        if is_a_shortfall:
            self.caution(Caution("plan_not_followed", f"the test departs from its plan: {what}.", advice))

    def check_the_size(self, planned: float, needed: float) -> None:
        if planned < needed:
            self.is_sufficient = False
            text = (
                f"the plan is too small. It has {display.counted(planned, 'unit')}, and needs {display.plain(needed)}."
            )
            self.caution(Caution("plan_too_small", text, "Plan more units or a longer test, or allow fewer failures."))

    def compare_the_sample(self, planned: float, tested: float) -> None:
        if tested != planned:
            what = f"the sample size is {display.plain(tested)} instead of {display.plain(planned)}"
            self.deviate(what, is_a_shortfall=tested < planned)

    def compare_the_failures(self, allowed: float, failed: float) -> None:
        if failed > allowed:
            self.verdict = "FAIL"
            permitted = display.plain(allowed) if allowed else "none"
            self.deviate(
                f"it had {display.failures(failed)}, and the plan allows {permitted}",
                is_a_shortfall=True,
                advice="" if self.row.allowed_failures is not None else _BLANK_ALLOWS_NONE,
            )


def of(case: Case[Inputs, Requirements]) -> list[Row]:
    columns: dict[str, list[Any]] = case.rows.columns
    return [
        Row(number, case.rows.name(at), **{name: cells[at] for name, cells in columns.items()})
        for at, number in enumerate(case.rows.numbers)
    ]


def levels(required: float | None, confidence: float | None) -> str:
    return " / ".join(display.optional(display.percent, level) for level in (required, confidence))
