"""The proportion conforming to specification limits, from measured values."""

from zfxl.analyses.core.analysis import Analysis, Calculator, Case, Printed
from zfxl.analyses.core.conditions import only
from zfxl.analyses.core.findings import Findings
from zfxl.analyses.measurements import conformance, planning, words
from zfxl.analyses.measurements.inputs import Inputs, Values


def _model_is_in_doubt(_: Case[Inputs, Values], found: Findings) -> bool:
    return any(each.id in ("distribution_rejected", "verdict_depends_on_distribution") for each in found.cautions)


ANALYSIS = Analysis(
    "measurements",
    "Test certificate: measured values",
    Inputs,
    Values,
    conformance.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "lcb": "Proportion conforming, lower confidence bound",
        "lcb_passfail": "Pass/fail lower confidence bound",
        "normality_p": "Anderson–Darling p-value",
        "tolerance_k": "Tolerance factor (k)",
        "lower_tolerance": "Lower tolerance limit",
        "upper_tolerance": "Upper tolerance limit",
        "mean": "Sample mean",
        "sd": "Sample standard deviation",
        "sd_within": "Standard deviation within subgroups",
        "ppk": "Ppk",
        "lcb_ppk": "Ppk, lower confidence bound",
        "cpk": "Cpk",
        "subgroups_p": "Difference between lots, p-value",
        "sample_size": "Sample size",
        "failure_count": "Values outside the limits",
        "units_needed": "Plan: sample size by measurement",
        "trials_needed": "Plan: sample size by pass/fail trials",
    },
    {"plan": Calculator("Sample size for a test by measurement", planning.Goal, planning.plan)},
    unit_input="measure_unit",
    claim=Inputs.claim,
    printed=Printed(
        "histogram",
        (
            "note.indices",
            only(_model_is_in_doubt, "table.models"),
            "chart.probability",
            "chart.order",
            "chart.lots",
            "note.lots",
            "table.lots",
        ),
    ),
)
