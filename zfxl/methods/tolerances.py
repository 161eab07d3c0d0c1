"""The numerical tolerances and limits that several methods share. One that serves a single method is beside it.

A double has a relative precision of 2.2e-16, and ranges from about 1e-308 (e^−708) to 1e308 (e^709).
"""

#: A floor for a divisor, or for the argument of a logarithm, that may have underflowed to 0.
TINY = 1e-300
#: A cap on the argument of exp. e^600 is about 1e260, which leaves room to multiply it by any count.
MAX_EXPONENT = 600.0
#: The same, where the result is not multiplied. e^700 is about 1e304.
MAX_BARE_EXPONENT = 700.0
#: The relative error that a few hundred roundings can leave. Values that are this close count as equal.
ROUNDING = 1e-13

#: Of the root of a function that is accurate almost to its last digit, where the root is of order 1.
ROOT = 1e-13
#: Of the root of an integral or a profile likelihood, whose last digits are noise.
NOISY_ROOT = 1e-11
#: The first step of the search for a bracket in z or in a logarithm, where a typical error of the start is below 1.
BRACKET_STEP = 0.5

#: A normal quantile below this is a likelihood drop below 5e-9, which rounding spoils. The Wald bound is used instead,
#: because the two bounds differ there only by a term in the square of the quantile.
MIN_LR_QUANTILE = 1e-4
#: The search for a likelihood-ratio bound starts at the Wald bound, in steps of a standard error divided by this.
LR_STEPS_PER_ERROR = 4
#: A flat likelihood has a huge standard error, so the first step in z, the first step in a logarithm and the distance
#: of the start from the estimate are capped. Otherwise the search would begin where the likelihood underflows.
LR_MAX_Z_STEP, LR_MAX_LOG_STEP, LR_MAX_LOG_START = 4, 1, 5

#: The step of a central difference in z₀, in units of 1/√failures, which is roughly the standard error of z₀.
DIFFERENCE_STEP = 0.05
#: The standard error of ln p is about this over √failures: √6/π = 0.78 for a complete Weibull sample.
LOG_SLOPE_ERROR = 0.8
