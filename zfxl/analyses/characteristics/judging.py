"""Runs `measurements` on the rows of each characteristic."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from zfxl.analyses import measurements
from zfxl.analyses.characteristics.inputs import Inputs, Measurements
from zfxl.analyses.core import display
from zfxl.analyses.core.analysis import TROUBLE, Case, Stop
from zfxl.analyses.core.findings import Findings, State
from zfxl.analyses.core.reading import Rows
from zfxl.analyses.measurements import conformance
from zfxl.analyses.measurements import inputs as of_one
from zfxl.common import progress
from zfxl.common.messages import Error, Message, ToDo
from zfxl.methods import groups
from zfxl.methods.checks import Floats
from zfxl.methods.refusal import Refusal, shown

MOST = 1000
_LONGEST_NAME = 80
Stated = TypeVar("Stated", float, str)


@dataclass
class Judged:
    name: str
    #: Its places in the table.
    rows: NDArray[np.intp]
    values: Floats
    found: Findings
    lower_limit: float | None = None
    upper_limit: float | None = None
    unit: str = ""
    #: Why it has no result.
    obstacle: Message | None = None

    @property
    def quoted(self) -> str:
        return shown(self.name)

    @property
    def label(self) -> str:
        name = display.shortened(self.name, _LONGEST_NAME)
        return f"{name} ({self.unit})" if self.unit and f"({self.unit})" not in name else name

    @property
    def state(self) -> State:
        if self.obstacle:
            return "stop"
        if self.found.verdict == "FAIL":
            return "fail"
        return "caution" if self.found.cautions else "pass" if self.found.verdict == "PASS" else "result"


def judge_each(case: Case[Inputs, Measurements], table: Measurements) -> Iterator[Judged]:
    """In the order of the table."""
    named = groups.by_name("characteristic", table.characteristic, table.values.size)
    if len(named.names) > MOST:
        reason = f"a workbook takes up to {MOST:,} characteristics. Move the further ones to a second workbook."
        raise Refusal("characteristic", reason, named.first_row(MOST), id="too_many")
    places = np.split(np.argsort(named.of_row, kind="stable"), np.cumsum(named.sizes[:-1]).astype(np.intp))
    for name, rows in progress.each("Analysing the characteristics", list(zip(named.names, places, strict=True))):
        judged = Judged(name, rows, table.values[rows], Findings("measurements"))
        try:
            _read_the_specification(case, table, judged)
            _check_is_measured(case, judged)
            _judge(case, table, judged)
        except Stop as stop:
            judged.obstacle, judged.found = stop.message, Findings("measurements")
        yield judged


def _read_the_specification(case: Case[Inputs, Measurements], table: Measurements, judged: Judged) -> None:
    lower, upper = (
        _stated_once(case, judged, name, [None if np.isnan(limit) else limit for limit in column[judged.rows].tolist()])
        for name, column in (("lower_limit", table.lower_limit), ("upper_limit", table.upper_limit))
    )
    unit = _stated_once(case, judged, "measure_unit", [table.measure_unit[row] for row in judged.rows])
    judged.lower_limit, judged.upper_limit, judged.unit = lower, upper, display.shortened(unit or "", 30)
    place = case.rows.name(int(judged.rows[0]))
    if lower is None and upper is None:
        text = f"fill in a specification limit for {place}, or for another row of that characteristic."
        raise Stop(ToDo("limit_missing", text, "If it has a limit elsewhere, check the spelling of its name."))
    if lower is not None and upper is not None and lower >= upper:
        text = (
            f"{place}: the LSL, {display.plain(lower)}, is not below the USL, {display.plain(upper)}. Type the limits "
            "themselves, not the tolerances, and check that they are not swapped."
        )
        raise Stop(Error("limits_swapped", text))


def _stated_once(
    case: Case[Inputs, Measurements], judged: Judged, column: str, cells: Sequence[Stated | None]
) -> Stated | None:
    filled = [(row, cell) for row, cell in zip(judged.rows.tolist(), cells, strict=True) if cell is not None]
    for row, cell in filled:
        first_row, first = filled[0]
        if cell != first:
            raise Stop(
                Error(
                    "specification_differs",
                    f"{case.rows.name(row)}: {case.analysis.columns[column].name} is {shown(cell)}, but it is "
                    f"{shown(first)} in row {case.rows.numbers[first_row]}. Correct one of them. If these are "
                    "different characteristics, their names must differ by more than capital letters.",
                )
            )
    return filled[0][1] if filled else None


def _check_is_measured(case: Case[Inputs, Measurements], judged: Judged) -> None:
    typed = case.given.table.get("values")
    for row in judged.rows.tolist() if not case.is_tested else ():
        if typed is None or typed[case.rows.numbers[row] - case.given.first_row] is None:
            text = f"fill in the measured value of {case.rows.name(row)}."
            raise Stop(ToDo("value_missing", text, "If that part was not measured, clear the row."))


def _judge(case: Case[Inputs, Measurements], table: Measurements, judged: Judged) -> None:
    inputs = of_one.Inputs(
        lower_limit=judged.lower_limit,
        upper_limit=judged.upper_limit,
        measure_unit=judged.unit,
        required=case.inputs.required,
        confidence=case.inputs.confidence,
        required_ppk=case.inputs.required_ppk,
        model=case.inputs.model,
        resolution=None,
    )
    values = of_one.Values(judged.values, [table.subgroup[row] for row in judged.rows])
    rows = Rows(numbers=[case.rows.numbers[row] for row in judged.rows], labels=[judged.name] * judged.rows.size)
    own = Case(inputs, values, judged.unit, measurements.ANALYSIS, case.given, rows)
    try:
        conformance.assess(own, values, judged.found, lists_the_models=False)
    except TROUBLE as trouble:
        raise Stop(_naming_it(own, trouble)) from None


def _naming_it(own: Case[of_one.Inputs, of_one.Values], trouble: Exception) -> Message:
    if isinstance(trouble, Refusal):
        column = f"{declared.name}: " if (declared := own.analysis.columns.get(trouble.argument)) else ""
        return Error(trouble.id, f"{own.rows.name(trouble.index or 0)}: {column}{trouble.reason}")
    message = own.explain(trouble)
    return replace(message, text=f"{own.rows.name(0)}: {message.text}")
