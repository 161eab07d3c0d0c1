"""The one call that runs any analysis."""

import os
from typing import Any

from zfxl.analyses.core import running
from zfxl.analyses.core.analysis import Analysis
from zfxl.analyses.core.fields import PERCENTAGES
from zfxl.analyses.core.submission import Submission
from zfxl.analyses.registry import ANALYSES
from zfxl.apps.python import columns, results, values
from zfxl.apps.python.results import Findings
from zfxl.common.messages import Message
from zfxl.methods import checks
from zfxl.methods.refusal import Refusal


def analyse(
    kind: str, table: Any = None, /, *, evidence_folder: str | os.PathLike[str] | None = None, **inputs: object
) -> Findings:
    """Runs the analysis of the template `kind`, exactly as its workbook does.

    Invalid input raises `Refusal`. An input that is merely missing does not: the findings then have every result that
    can be calculated without it.

    Parameters
    ----------
    kind
        The name of the template, such as "weibull".
    table
        The values of each of the template's columns by name, as a dict or a pandas DataFrame. A single value stands
        for every row.
    evidence_folder
        For a programme: the folder of the workbooks that its rows name. Without it, they are read only by
        `Findings.report`, from the report's folder. The column `evidence` also takes the findings of other analyses.
    **inputs
        The template's inputs, under the names of its cells. A percentage is a fraction, such as 0.9.

    Examples
    --------
    >>> times = [1130, 1520, 1750, 1940, 2110, 2290, 2400]
    >>> lives = {"times": times, "status": list("FFFFFFS"), "count": [1] * 6 + [14]}
    >>> found = analyse("weibull", lives, mission_time=600, required=0.9, confidence=0.9)
    >>> found.verdict, round(found.results["shape"], 2), found.check
    ('PASS', 3.45, 'OK')
    >>> analyse("plan", mission_time=500, required=0.9, confidence=0.9).results
    {'units_needed': 22.0}
    """
    analysis = ANALYSES[checks.choice("kind", kind, [name for name in ANALYSES if name != "selftest"])]
    for name in inputs:
        if name not in analysis.every_input:
            advice = "Pass the table by position, without table=." if name == "table" else ""
            raise Refusal(name, columns.no_such("input", analysis.every_input), id="unknown_input", advice=advice)
    cells = {
        name: values.cells(name, value) if analysis.every_input[name].is_list else values.cell(value)
        for name, value in inputs.items()
    }
    read = columns.read(analysis, {} if table is None else table)
    given = Submission(cells, read)
    if analysis.takes_evidence:
        # Imported late: no other analysis needs the libraries for workbooks.
        from zfxl.apps.python import programmes

        given = programmes.with_evidence(given, evidence_folder)
    elif evidence_folder is not None:
        raise Refusal("evidence_folder", "only a programme has evidence. Leave it out.", id="unknown_input")
    found = running.run(analysis, given)
    if found.obstacle and found.obstacle.severity == "error":
        raise _refusal(analysis, given, found.obstacle)
    return results.of(found, given)


def _refusal(analysis: Analysis, given: Submission, error: Message) -> Refusal:
    """The analysis words its errors for a sheet, where every column exists and 95% can be typed."""
    if error.id == "invalid_cell" and (missing := columns.missing(analysis, given.table)):
        return Refusal(missing[0], "the table has no such column. Add it.", id="missing_column")
    percentages = (value for name, value in given.inputs.items() if analysis.every_input[name].holds in PERCENTAGES)
    is_no_fraction = any(isinstance(value, str) or (isinstance(value, float) and value > 1) for value in percentages)
    advice = "In Python, give a percentage as a fraction, such as 0.95." if is_no_fraction else ""
    return Refusal(analysis.kind, str(error), id=error.id, advice=advice)
