"""The prose."""

from zfxl.analyses.core.analysis import Advice
from zfxl.analyses.core.conditions import only, tabled

METHOD = "Chi-square upper confidence bound on a constant failure rate, with all lots pooled (JEDEC JESD85)."
IN_FULL = " Failed units are counted for the full test duration."
UNTIL_FAILURE = " Failed units are counted up to the first failure time of their lot, if it is given."
ASSUMPTIONS = (
    "The failure rate is constant, and is the same in every lot. One failure mechanism applies at both test and use "
    "conditions. The confidence level treats the acceleration factors as known."
)
EXPLANATION = {
    "Acceleration factors": (
        "An acceleration factor is the life at use conditions divided by the life at test conditions. For temperature, "
        "it is the Arrhenius factor exp[(Ea ÷ k) × (1/T use − 1/T test)], with k = 8.617333262e-5 eV/K and "
        "T = °C + 273.15.",
        only(
            lambda case, _: case.inputs.humidity_exponent or case.inputs.stress_exponent,
            "For humidity, voltage or load, it is (test stress ÷ use stress)^n. A lot's factors are "
            "multiplied together; for temperature and humidity, this is Peck's model.",
        ),
        Advice(
            "The Norris–Landzberg factor, on the Factors sheet, applies per cycle. It is (test ΔT ÷ use ΔT)^n × (use "
            "frequency ÷ test frequency)^m × the Arrhenius factor for the maximum temperatures."
        ),
    ),
    "Mission profiles": (
        only(
            tabled("profile"),
            "A profile is replaced by the constant temperature whose Arrhenius rate is the time-weighted mean of its "
            "parts' rates. Averaging the temperatures themselves would understate the damage. If the parts also have "
            "voltages or loads, each part's damage is the product of its time, its thermal rate and its stress to the "
            "power n.",
        ),
    ),
    "The failure rate": (
        "The equivalent device-hours are the sum of units × test duration × acceleration factor over all lots. The "
        "failure rate in FIT is 10^9 × Δ ÷ the equivalent device-hours, where Δ is half the chi-square quantile with "
        "2 × failures + 2 degrees of freedom. The lots must be pooled first; adding their separate bounds would be "
        "wrong. The MTBF is 10^9 ÷ FIT, and the reliability is exp(−service life ÷ MTBF).",
        "Manufacturers often round the constants, which changes an acceleration factor by up to 2%.",
    ),
    "Assumptions": (
        ASSUMPTIONS,
        "The activation energy affects the result far more than the sample size, as its chart shows. Each failure "
        "mechanism has its own. It is assumed here, and not estimated from these data.",
    ),
    "References": ("JEDEC JESD85 describes the failure rate in FIT, and JEDEC JEP122 the acceleration models.",),
}
