"""B-life and reliability from a few failures, with a bound that achieves its confidence level."""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.shared.life import life_results
from zfxl.analyses.weibull import assessment, words
from zfxl.analyses.weibull.inputs import Inputs, Lives

ANALYSIS = Analysis(
    "weibull",
    "Reliability certificate: life data analysis",
    Inputs,
    Lives,
    assessment.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    life_results.RESULTS,
    printed=Printed("probability", ("chart.reliability", "table.b_lives", "note.shape", "table.models", "table.modes")),
)
