"""Everything that a report is made from. The same record always gives the same report."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from zfxl.analyses.core import running
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.findings import Banner, Findings, State
from zfxl.analyses.core.submission import Evidence, Submission
from zfxl.report import selftest
from zfxl.report.paper import Paper

#: Other machines and library versions give results that differ by far less, and a report prints fewer digits.
_RELATIVE_TOLERANCE, _ABSOLUTE_TOLERANCE = 1e-6, 1e-12


@dataclass(frozen=True)
class Record:
    analysis: Analysis
    given: Submission
    author: str
    date: str
    #: The company that is set on the PC. The workbook's own takes its place.
    issuer: str
    created: str
    version: str
    paper: Paper
    #: As a PNG.
    logo: bytes | None

    def findings(self) -> Findings:
        if self.analysis.kind == "selftest":
            return selftest.findings(self.given)
        return running.run(self.analysis, self.given)


def is_same_result(stated: float, now: float) -> bool:
    return math.isclose(stated, now, rel_tol=_RELATIVE_TOLERANCE, abs_tol=_ABSOLUTE_TOLERANCE)


def outcome(found: Findings) -> tuple[Banner, str]:
    """The banner and the statement of a report. A test that has no results yet is reported as its plan."""
    if found.plan:
        return found.banner if found.state == "example" else found.plan.banner, found.plan.statement
    return found.banner, found.statement if found.has_result else ""


def state(found: Findings) -> State:
    """A plan is never green, because it demonstrates nothing."""
    if found.plan and found.state != "example":
        return "result" if found.plan.is_sufficient else "fail"
    return found.state


def mark(found: Findings) -> str:
    """What every page says if the report is not for signing."""
    is_complete = found.plan.is_sufficient if found.plan else found.verdict in ("PASS", "FAIL")
    return "EXAMPLE" if found.is_example else "" if is_complete else "DRAFT"


def as_evidence(analysis: Analysis, given: Submission) -> Evidence:
    public = for_the_customer(analysis, given)
    return Evidence(public, running.run(analysis, public))


def for_the_customer(analysis: Analysis, given: Submission) -> Submission:
    """Without costs, but with what follows from them: a fault in one, and the plan that they chose."""
    private = {name for name, column in analysis.columns.items() if column.is_private}

    def without_costs(table: Mapping[str, Sequence[object]]) -> dict[str, Sequence[object]]:
        return {name: cells for name, cells in table.items() if name not in private}

    public = replace(
        given, table=without_costs(given.table), example_table=without_costs(given.example_table), decimal_mark="."
    )
    if all(cell is None for name in private for cell in given.table.get(name, ())):
        return public
    case = running.case_of(analysis, given)
    if case.rows.fault:
        return replace(public, table_fault=given.table_fault or case.rows.fault)
    if case.is_tested:
        return public
    plan = running.run(analysis, given).plan
    return replace(public, planned=list(plan.amounts) if plan else [])
