"""A life demonstrated before anything has failed, from repeated readings of wear or drift against a limit."""

from zfxl.analyses.alt import assessment as alt
from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.degradation import projecting, words
from zfxl.analyses.degradation.inputs import Inputs, Readings
from zfxl.analyses.shared.life import life_results

ANALYSIS = Analysis(
    "degradation",
    "Reliability certificate: degradation test",
    Inputs,
    Readings,
    projecting.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    life_results.RESULTS | {"failure_count": "Number of projected failures"} | alt.ABOUT_THE_LAW,
    printed=Printed(
        "paths",
        (
            "table.paths",
            "table.units",
            "chart.probability",
            "chart.stress",
            "note.slopes",
            "table.levels",
            "table.b_lives",
            "table.models",
        ),
    ),
)
