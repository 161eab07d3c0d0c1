"""Reliability from pass/fail trials of one product, or of the elements of a series system."""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.passfail import trials, words
from zfxl.analyses.passfail.inputs import Inputs, Trials
from zfxl.analyses.shared import reliability

ANALYSIS = Analysis(
    "passfail",
    "Reliability certificate: pass/fail trials",
    Inputs,
    Trials,
    trials.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "lcb": "Lower confidence bound",
        "lcb_upper": "With failures rounded down (not a valid bound)",
        "trials_needed": "Failure-free trials needed per element",
    }
    | reliability.COUNTS,
    printed=Printed("elements", ("table.elements",)),
    demonstrates=lambda inputs: inputs.rule == "distrust",
)
