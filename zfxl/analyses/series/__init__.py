"""A series system's reliability, from life tests of its components."""

from zfxl.analyses.core.analysis import Analysis, Calculator, Printed
from zfxl.analyses.core.conditions import only
from zfxl.analyses.series import bounds, robustness, words
from zfxl.analyses.series.inputs import METHODS, Inputs, Margin, Tests
from zfxl.analyses.shared import reliability

ANALYSIS = Analysis(
    "series",
    "Reliability certificate: series system",
    Inputs,
    Tests,
    bounds.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {bounds.result_name(method): f"Lower confidence bound, {method}" for method in METHODS}
    | {"lcb": "Lower confidence bound, chosen method", "life": "Reliable life, chosen method"}
    | reliability.COUNTS,
    {"robustness": Calculator("Sensitivity to the Weibull shapes", Margin, robustness.assess)},
    printed=Printed(
        "reliability",
        (only(words.BY_COMPONENT, "table.components"), "note.robustness", "table.shapes", "chart.shapes"),
    ),
)
