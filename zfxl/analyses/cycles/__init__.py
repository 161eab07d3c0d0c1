"""The probability of completing a number of cycles, where there is no wear-out."""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.cycles import runs, words
from zfxl.analyses.shared import reliability

ANALYSIS = Analysis(
    "cycles",
    "Reliability certificate: failure-free cycles",
    runs.Inputs,
    runs.Table,
    runs.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {"lcb": "Lower confidence bound", "estimate": "Point estimate", "cycle_risk": "Probability of failure per cycle"}
    | reliability.COUNTS,
    fixed_unit="cycles",
    printed=Printed("reliability", ("chart.fit",)),
    claim=lambda inputs: {
        "required": inputs.required,
        "confidence": inputs.confidence,
        "mission_time": inputs.mission_cycles,
    },
)
