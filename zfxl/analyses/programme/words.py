"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import only, tabled

ACCEPTANCE = (
    "A row passes if it demonstrates its reliability (R) at its confidence level (C), with no more failures than its "
    "plan allows. The programme passes if every row passes."
)
PPK = "A required Ppk is compared with its estimate, and has no confidence level."
DEVIATIONS_OF_EVIDENCE = "The tests in an evidence workbook are compared only with the plan in its row."
TO_APPROVE = (
    "Create the PDF report, which is now the test plan. Once the customer has approved it, type its plan fingerprint "
    "above."
)
TO_REPORT = "Type the results on the Data sheet. When no row is open, create the PDF report for signing."
ASSUMPTIONS = (
    "Units fail independently, and failed units are not replaced. Each Weibull shape and acceleration factor is "
    "known in advance. Each test represents real use."
)
EXPLANATION = {
    "Filling in a row": (
        Advice(
            "Give each requirement a name, a required reliability and a confidence level. Without a mission time, "
            "the row is a pass/fail test. With one, the planned duration is that of each unit, and a blank means one "
            "mission. Type all the times of a row in its own time unit."
        ),
        Advice(
            "A blank planned sample size means the smallest one. A blank number of failures allowed means 0, but a "
            "blank number of failures means that there is no result yet."
        ),
        Advice(
            "For a requirement that needs another analysis, type the file name of that workbook under Evidence "
            "workbook, and keep it in the folder of this one. The PDF report recalculates it, and appends its pages."
        ),
    ),
    "Demonstration tests": (
        only(
            lambda case, _: case.table and None in case.table.evidence,
            "The lower confidence bound is the exact binomial (Clopper–Pearson) bound. For a test with a mission "
            "time and a known Weibull shape β, it is raised to the power L^−β, where L = acceleration factor × test "
            "duration ÷ mission time. The smallest sample size is the least for which this bound meets the "
            "requirement with the allowed number of failures, so a test that meets a sufficient plan passes. "
            "Displayed bounds are rounded down.",
        ),
    ),
    "Evidence": (
        only(
            lambda case, _: case.table and any(case.table.evidence),
            "Each evidence workbook is calculated again from its inputs and data, which are attached to the report. "
            "Its required reliability, confidence level and mission time must be those of its row. A draft, an "
            "example or an invalid workbook never passes.",
        ),
        only(
            tabled("evidence"),
            "The second part of the plan fingerprint covers the inputs of the evidence workbooks, such as a "
            "specification limit or the method. It does not cover their tables, such as the shapes of the "
            "components. Compare those with the approved plan.",
        ),
    ),
    "The approved plan": (
        "The plan fingerprint covers the name, conditions, requirement and plan of every row, the test conditions "
        "and the failure definition. It covers no results. If it equals the fingerprint on the signed plan, none of "
        "these has changed since the approval.",
        "The confidence level holds only if each test is run as planned. It does not hold for a test that was "
        "stopped, extended or repeated because of its results.",
    ),
    "Several requirements": (
        "Every row must pass, so no correction is needed for their number. If any requirement is not met, the "
        "probability of an overall PASS is at most the risk of that row, which is 1 − its confidence level. No such "
        "limit holds for a required Ppk.",
    ),
    "References": (
        "Clopper and Pearson, Biometrika 26, 1934, pp. 404–413. Meeker and Escobar, Statistical Methods for "
        "Reliability Data, Wiley, 1998, section 10.6.",
    ),
}
