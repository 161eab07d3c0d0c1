"""The self-test's report. Its table is the outcome of the reference cases, which zfxl runs again for the report."""

from collections import Counter
from dataclasses import replace

from zfxl.analyses import selftest
from zfxl.analyses.core import display, fingerprint, running
from zfxl.analyses.core.findings import Banner, Findings, Table
from zfxl.analyses.core.submission import Submission
from zfxl.common import progress
from zfxl.common.messages import Caution
from zfxl.formulas import CATALOGUE, Refused, reference_cases

COLUMNS = ("function", "checks", "agreeing")
_METHOD = (
    "zfxl called each function directly when it made this report. Each result was compared with a value from a "
    "publication, or from a calculation that shares no code with zfxl."
)


def run(given: Submission, saved_verdict: str | None) -> Submission:
    """`saved_verdict` is that of the self-test workbook, or None if there is no workbook."""
    checks, agreeing = Counter[str](), Counter[str]()
    for case in progress.each("Running the reference cases", reference_cases.load()):
        result = CATALOGUE[case.fn](*case.cells())
        checks[case.fn] += 1
        agreeing[case.fn] += case.holds(str(result) if isinstance(result, Refused) else result)
    names = sorted(checks)
    columns = (names, [float(checks[name]) for name in names], [float(agreeing[name]) for name in names])
    doubt = (
        f"the self-test workbook shows {saved_verdict or 'no verdict'}, so this record does not show that the "
        "functions work in the spreadsheet program."
    )
    cautions = [] if saved_verdict in ("PASS", None) else [Caution("selftest_workbook_not_passed", doubt)]
    return replace(given, table=dict(zip(COLUMNS, columns, strict=True)), cautions=cautions)


def findings(given: Submission) -> Findings:
    identified = running.run(selftest.ANALYSIS, replace(given, table={}))
    if identified.problem:
        return identified
    rows = [
        (str(name), _count(checks), _count(agree)) for name, checks, agree in zip(*given.table.values(), strict=True)
    ]
    checks, agreeing = sum(row[1] for row in rows), sum(row[2] for row in rows)
    found = Findings("selftest", title=identified.title, identification=identified.identification)
    found.fingerprint = fingerprint.of("selftest", given.inputs, given.table)
    found.record(checks=checks, agreeing=agreeing)
    found.conclude(
        f"{agreeing} of {checks} checks of {display.counted(len(rows), 'function')} agree with their reference values.",
        bool(rows) and all(0 < checks == agree for _, checks, agree in rows),
        (Banner("PASS", "every check agrees"), Banner("FAIL", "at least one check differs")),
    )
    found.cautions = list(given.cautions)
    found.state = "fail" if found.verdict == "FAIL" else "caution" if found.cautions else "pass"
    found.summary = {"Checks": str(checks), "Checks that agree": str(agreeing)}
    found.description = {"Requirement": selftest.REQUIREMENT, "Method": _METHOD}
    found.description["Assumptions"] = selftest.ANALYSIS.assumptions
    listed = [(name, str(checks), str(agree), "yes" if checks == agree else "no") for name, checks, agree in rows]
    found.tables["functions"] = Table("Results by function", listed, ("Function", "Checks", "In agreement", "Passed"))
    return found


def _count(cell: object) -> int:
    return int(cell) if isinstance(cell, float) else 0
