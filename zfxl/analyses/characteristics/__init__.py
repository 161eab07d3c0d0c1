"""Many characteristics or lots in one report, each judged as `measurements` would judge it."""

from zfxl.analyses.characteristics import assessment, words
from zfxl.analyses.characteristics.inputs import Inputs, Measurements
from zfxl.analyses.core.analysis import Analysis, Printed

ANALYSIS = Analysis(
    "characteristics",
    "Test certificate: measured characteristics",
    Inputs,
    Measurements,
    assessment.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "characteristic_count": "Number of characteristics",
        "pass_count": "Characteristics that pass",
        "ppk": "Lowest Ppk",
        "lcb": "Lowest proportion conforming, lower confidence bound",
        "sample_size": "Smallest sample size",
        "failure_count": "Values outside the limits",
    },
    printed=Printed("ppk", ("table.cautions", "panels"), table="characteristics", values_by="characteristic"),
    claim=Inputs.claim,
)
