"""The MTBF of repairable units, from totals, a log of failures, or counts per period."""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.mtbf import assessment, words
from zfxl.analyses.mtbf.inputs import Inputs, Records

ANALYSIS = Analysis(
    "mtbf",
    "Reliability certificate: MTBF",
    Inputs,
    Records,
    assessment.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "lcb_mtbf": "MTBF, lower confidence bound",
        "mtbf": "MTBF, point estimate",
        "ucb_mtbf": "MTBF, upper confidence bound",
        "trend_p": "Trend test, p-value",
        "shape": "Crow-AMSAA shape (β)",
        "total_time": "Total time in service",
        "sample_size": "Number of units",
        "failure_count": "Number of failures",
    },
    printed=Printed("failures", ("note.trend", "table.units")),
)
