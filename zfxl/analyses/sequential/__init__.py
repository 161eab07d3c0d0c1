"""A test that stops as soon as the evidence is sufficient."""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.core.conditions import has_started, is_a_plan, only
from zfxl.analyses.sequential import progress, words
from zfxl.analyses.sequential.inputs import Inputs, Log

ANALYSIS = Analysis(
    "sequential",
    "Reliability certificate: sequential test",
    Inputs,
    Log,
    progress.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "state": "Decision: accept, reject or continue",
        "lcb": "Lower confidence bound, after the decision",
        "to_accept": "Further failure-free testing needed to accept",
        "true_producer_risk": "Actual producer's risk",
        "true_consumer_risk": "Actual consumer's risk",
        "expected_good": "Expected test length at the upper test level",
        "expected_bad": "Expected test length at the lower test level",
        "longest": "Maximum test length",
        "fixed_amount": "Length of the fixed test with the same risks",
        "sample_size": "Number of trials (pass/fail tests only)",
        "failure_count": "Number of failures",
    },
    unit_of_the_table=lambda case: "" if case.inputs.by_trials else case.unit,
    table_may_be_empty=True,
    example_left=progress.example_left,
    claim=Inputs.claim,
    printed=Printed(
        "progress",
        (
            only(has_started, "note.plan"),
            only(is_a_plan, "chart.plan"),
            "table.lengths",
            "chart.oc",
            only(has_started, "table.plan"),
            only(has_started, "note.rules"),
        ),
    ),
)
