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
    | {
        "slope": "Activation energy (eV) or exponent",
        "slope2": "Activation energy (eV) or exponent of the second stress",
        "shape_p": "Test of the common shape, p-value",
        "law_p": "Test of the life-stress law, p-value",
    },
    printed=Printed("probability", ("chart.stress", "note.slopes", "table.levels", "table.b_lives", "table.models")),
)
