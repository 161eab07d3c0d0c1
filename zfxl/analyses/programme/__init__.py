"""All the requirements of a product: one plan to approve, and one report of the results."""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.programme import assessment, words
from zfxl.analyses.programme.inputs import Inputs, Requirements

ANALYSIS = Analysis(
    "programme",
    "Test programme report",
    Inputs,
    Requirements,
    assessment.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "plan_fingerprint": "Plan fingerprint",
        "requirement_count": "Number of requirements",
        "pass_count": "Requirements demonstrated",
        "fail_count": "Requirements not demonstrated",
        "first_lcb": "Lower confidence bound of the first row that has one",
    },
    printed=Printed(
        details=("table.deviations", "table.evidence"),
        table="summary",
        signers=("Supplier", "Customer"),
        lists_the_entries=False,
    ),
    takes_evidence=True,
)
