"""The reliability of any block diagram, from tests of its components."""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.core.conditions import has_started, only
from zfxl.analyses.shared import reliability
from zfxl.analyses.system import assessment, words
from zfxl.analyses.system.inputs import Inputs, Tests

ANALYSIS = Analysis(
    "system",
    "Reliability certificate: block diagram",
    Inputs,
    Tests,
    assessment.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {"lcb": "Lower confidence bound", "life": "Reliable life"} | reliability.COUNTS,
    printed=Printed("reliability", ("diagram", only(has_started, "table.components"), "note.limits")),
)
