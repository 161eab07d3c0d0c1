"""Life at use conditions, from tests at several levels of one or two stresses."""

from zfxl.analyses.alt import assessment, words
from zfxl.analyses.alt.inputs import Inputs, Lives
from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.shared.life import life_results

ANALYSIS = Analysis(
    "alt",
    "Reliability certificate: life at use conditions",
    Inputs,
    Lives,
    assessment.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    life_results.RESULTS
    | assessment.ABOUT_THE_LAW
    | {"slope2": "Activation energy (eV) or exponent of the second stress"},
    printed=Printed("probability", ("chart.stress", "note.slopes", "table.levels", "table.b_lives", "table.models")),
)
