"""Everything that a report is made from. The same record always gives the same report."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from zfxl.analyses.core import running
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.core.submission import Submission
from zfxl.report import selftest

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

    def findings(self) -> Findings:
        if self.analysis.kind == "selftest":
            return selftest.findings(self.given)
        return running.run(self.analysis, self.given)


def is_same_result(stated: float, now: float) -> bool:
    return math.isclose(stated, now, rel_tol=_RELATIVE_TOLERANCE, abs_tol=_ABSOLUTE_TOLERANCE)


def mark(found: Findings) -> str:
    """What every page says if the report is not for signing."""
    return "EXAMPLE" if found.is_example else "" if found.verdict in ("PASS", "FAIL") else "DRAFT"


def for_the_customer(analysis: Analysis, given: Submission) -> Submission:
    """Without costs."""
    private = {name for name, column in analysis.columns.items() if column.is_private}

    def public(table: Mapping[str, Sequence[object]]) -> dict[str, Sequence[object]]:
        return {name: cells for name, cells in table.items() if name not in private}

    return replace(given, table=public(given.table), example_table=public(given.example_table))
