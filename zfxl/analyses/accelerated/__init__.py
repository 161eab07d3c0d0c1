"""The failure rate at use conditions, from lots that were tested at higher stress."""

from zfxl.analyses.accelerated import calculators, rate, words
from zfxl.analyses.accelerated.inputs import Inputs, Lots
from zfxl.analyses.core.analysis import Analysis, Printed
from zfxl.analyses.shared import reliability

ANALYSIS = Analysis(
    "accelerated",
    "Reliability certificate: accelerated life test",
    Inputs,
    Lots,
    rate.analyse,
    words.ASSUMPTIONS,
    words.EXPLANATION,
    {
        "fit_rate": "Failure rate, upper confidence bound (FIT)",
        "lcb_mtbf": "MTBF, lower confidence bound (h)",
        "lcb": "Reliability over the service life, lower bound",
        "equivalent_hours": "Equivalent device-hours",
        "profile_temp": "Temperature equivalent to the profile (°C)",
        "profile_stress": "Stress equivalent to the profile",
        "hours_needed": "Shortfall per unit (h); valid only with no failures",
    }
    | reliability.COUNTS
    | calculators.RESULTS,
    calculators.CALCULATORS,
    fixed_unit="h",
    printed=Printed("energy", ("table.lots", "note.profile", "table.profile", "chart.profile", "chart.temperature")),
)
