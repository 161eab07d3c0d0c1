"""Demonstration test plans in which failed units are not replaced.

The floor rule is from Tsarev and Tsarev, Advanced Engineering Research 2023, 23(1), pp. 26–33.
"""

import math

from zfxl.methods import binomial, checks, roots
from zfxl.methods.refusal import Refusal

__all__ = ["units_needed"]


def units_needed(
    reliability: float,
    confidence: float,
    *,
    failures: float = 0,
    floor: float = 0.0,
    life_ratio: float | None = None,
    shape: float | None = None,
) -> int:
    """The fewest trials that a product of exactly this reliability passes with a chance of at most 1 − confidence.

    The test passes with up to `failures` failures. `life_ratio` is test time ÷ mission time, and needs the Weibull
    `shape`. `floor` is a share of missions that cannot fail and that the trials leave out.

    >>> units_needed(0.9, 0.95)
    29
    >>> units_needed(0.95, 0.95, failures=1)
    93
    """
    reliability = checks.PROBABILITY.scalar("reliability", reliability)
    confidence = checks.PROBABILITY.scalar("confidence", confidence)
    allowed = int(checks.ALLOWED_FAILURES.scalar("failures", failures))
    floor = checks.FRACTION.scalar("floor", floor)
    if shape is not None:
        shape = checks.SHAPE.scalar("shape", shape)
    if life_ratio is not None:
        unreliability = _unreliability_on_test(reliability, life_ratio, shape, floor)
    elif floor >= reliability:
        return 0
    else:
        unreliability = (1 - reliability) / (1 - floor)
    units = roots.smallest_integer(
        lambda n: binomial.demonstrates(n, allowed, unreliability, confidence), allowed + 1, checks.MAX_PLAN_UNITS
    )
    if units is None:
        raise Refusal(
            "reliability", "the plan needs more than 10^12 units. Ask for less, or test each unit for longer."
        )
    return units


def _unreliability_on_test(reliability: float, life_ratio: float, shape: float | None, floor: float) -> float:
    life_ratio = checks.POSITIVE.scalar("life_ratio", life_ratio)
    if shape is None:
        raise Refusal("shape", "life_ratio needs the Weibull shape. Type the shape, or leave life_ratio out.")
    if floor:
        raise Refusal("floor", "a floor cannot be combined with life_ratio. Leave one of them out.")
    return -math.expm1(math.log(reliability) * math.exp(min(shape * math.log(life_ratio), 600.0)))
