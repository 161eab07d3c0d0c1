"""Whether a new design, or a second supplier, lasts at least as long as the old one."""

from zfxl.analyses.compare import assessment, calculators, words
from zfxl.analyses.compare.inputs import Inputs, Lives
from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.shared import reliability

ANALYSIS = Analysis(
    "compare",
    "Reliability certificate: design comparison",
    Inputs,
    Lives,
    assessment.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "lcb_ratio": "Ratio of lives, lower confidence bound",
        "ratio": "Ratio of lives, point estimate",
        "shape": "Common shape parameter",
        "shape_p": "Test of the common shape, p-value",
    }
    | reliability.COUNTS
    | calculators.RESULTS,
    calculators.CALCULATORS,
    printed=Printed("probability", ("table.groups", "table.models")),
)
