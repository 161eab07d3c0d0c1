"""The reliable life of a series of subsystems with redundancy."""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.redundancy import lives, words
from zfxl.analyses.redundancy.inputs import Inputs, Tests
from zfxl.analyses.shared import reliability

ANALYSIS = Analysis(
    "redundancy",
    "Reliability certificate: system with redundancy",
    Inputs,
    Tests,
    lives.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "tq_exact": "Reliable life, exact method",
        "tq": "Reliable life, published method",
        "life": "Reliable life, chosen method",
    }
    | reliability.COUNTS,
    printed=Printed("reliability", ("diagram", "table.subsystems")),
    claim=lambda inputs: {"required": inputs.q, "confidence": inputs.confidence, "mission_time": inputs.required_life},
)
