"""A demonstration test plan: how many units, and for how long?"""

from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.plan import other_plans, sizing, words
from zfxl.analyses.plan.inputs import Inputs

ANALYSIS = Analysis(
    "plan",
    "Reliability demonstration test plan",
    Inputs,
    None,
    sizing.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {"units_needed": "Sample size needed", "time_needed": "Test duration needed per unit"} | other_plans.RESULTS,
    other_plans.CALCULATORS,
    example_left=sizing.example_left,
    demonstrates=lambda _: False,
    printed=Printed("trade", ("chart.oc", "table.by_failures")),
)
