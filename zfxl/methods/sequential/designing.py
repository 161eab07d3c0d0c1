"""A plan whose true risks keep both that were asked.

Wald's parallel lines are cut off at 1.25 times the fixed test's rejecting count, at an amount for which that longer
fixed test keeps both risks. The accept line is then moved out until the consumer's risk holds, and the reject line
until the producer's does, in turn. Each try is rounded as it would be printed, so the printed table is the checked one.
"""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from zfxl.methods import checks, plans, roots
from zfxl.methods.checks import Floats
from zfxl.methods.numerics import betainc, gammainccinv, gammaincinv
from zfxl.methods.refusal import Refusal
from zfxl.methods.sequential import paths
from zfxl.methods.sequential.plan import MAX_ROWS, Kind, Plan, is_passfail

#: The truncation point, relative to the fixed test's rejecting count. The surplus allows for the early decisions.
_LONGER = 1.25
#: The lines are moved in steps of one failure divided by this.
_STEPS_TO_A_FAILURE = 64
# The risks that a spreadsheet recomputes from the table must not exceed those asked in their last digit.
_SAFE = 1 - 1e-9


def design(kind: Kind, *, good: float, bad: float, producer_risk: float, consumer_risk: float) -> Plan:
    """A truncated sequential plan whose true risks are at most the stated ones.

    Parameters
    ----------
    kind : {"mtbf", "passfail"}
        "mtbf" counts total test time, and "passfail" counts trials.
    good : float
        The upper test MTBF (θ0), or the reliability that should be accepted.
    bad : float
        The lower test MTBF (θ1), or the reliability that should be rejected. It must be below `good`.
    producer_risk : float
        The highest allowed probability of rejecting at `good` (α), between 0 and 1.
    consumer_risk : float
        The highest allowed probability of accepting at `bad` (β), between 0 and 1.

    Returns
    -------
    Plan
        The plan, in trials or in the time unit of `good` and `bad`.
    """
    trials = is_passfail(kind)
    good, bad = (
        (checks.PROBABILITY if trials else checks.POSITIVE).scalar(*pair) for pair in (("good", good), ("bad", bad))
    )
    producer = checks.PROBABILITY.scalar("producer_risk", producer_risk)
    plans.check_separable(good, bad)
    return _designed(trials, good, bad, producer, checks.PROBABILITY.scalar("consumer_risk", consumer_risk))


@lru_cache(32)
def _designed(trials: bool, good: float, bad: float, producer_risk: float, consumer_risk: float) -> Plan:
    test = _Trials(good, bad) if trials else _Time(good, bad)
    risks = producer_risk * _SAFE, consumer_risk * _SAFE
    fixed = next((count for count in range(1, MAX_ROWS) if test.fixed_amounts(count, *risks)), MAX_ROWS)
    # A test that allows no failure cannot be shortened.
    counts = range(math.ceil(_LONGER * fixed) if fixed > 1 else 1, MAX_ROWS)
    count, (least, most) = next(((n, span) for n in counts if (span := test.fixed_amounts(n, *risks))), (0, (0, 0)))
    if not count:
        advice = "Move good and bad further apart, or accept larger risks"
        raise Refusal(
            "good",
            f"it is so close to bad that the plan would exceed the limit of {MAX_ROWS} rows. {advice}.",
            id="too_close",
        )
    longest, rows = (least + most) // 2 if count > 1 else least, np.arange(count + 1.0)
    furthest = math.ceil(_STEPS_TO_A_FAILURE * (longest / test.slope + count))

    def lines(to_accept: int, to_reject: int) -> tuple[Floats, Floats]:
        """In whole steps of the printed table."""
        accept = np.ceil(test.slope * (rows + to_accept / _STEPS_TO_A_FAILURE))
        accept = np.minimum(np.maximum(accept, rows + 1), longest)
        reject = np.minimum(np.floor(test.slope * (rows - to_reject / _STEPS_TO_A_FAILURE)), accept - 1)
        reject[reject < (rows if trials else 0)] = 0
        accept[-1], reject[-1] = 0, accept[-2]
        return accept, np.maximum.accumulate(reject)

    def meets_consumer_risk(to_accept: int) -> bool:
        return bool(paths.ends(*lines(to_accept, offsets[1]), test.rates[1], trials).accepted.sum() <= risks[1])

    def meets_producer_risk(to_reject: int) -> bool:
        return bool(paths.ends(*lines(offsets[0], to_reject), test.rates[0], trials).rejected.sum() <= risks[0])

    offsets, unchanged = [0, 0], 0
    # Each move raises the other risk, so the offsets only grow, and at the furthest they are the fixed test.
    while unchanged < 2:
        for at, holds in enumerate((meets_consumer_risk, meets_producer_risk)):
            moved = _least(holds, offsets[at], furthest)
            unchanged, offsets[at] = unchanged + 1 if moved == offsets[at] else 1, moved
    return Plan(rows, *([float(f"{steps:.0f}e{test.exponent}") for steps in line] for line in lines(*offsets)))


def _least(holds: Callable[[int], bool], low: int, high: int) -> int:
    found = roots.smallest_integer(holds, low, high)
    if found is None:
        raise ArithmeticError("the plan did not converge")
    return found


class _Time:
    """Amounts are whole steps of 10^`exponent`, which gives the bad MTBF three figures."""

    def __init__(self, good: float, bad: float) -> None:
        self.exponent = math.floor(math.log10(bad)) - 2
        step = 10.0**self.exponent
        self.rates = step / good, step / bad
        self.slope = (math.log(good) - math.log(bad)) / (self.rates[1] - self.rates[0])

    def fixed_amounts(self, rejecting: int, producer_risk: float, consumer_risk: float) -> tuple[int, int] | None:
        """The shortest and the longest fixed test that keeps both risks, if any does."""
        least = math.ceil(gammainccinv(rejecting, consumer_risk) / self.rates[1])
        most = math.floor(min(checks.finite(gammaincinv(rejecting, producer_risk) / self.rates[0]), 2 * least))
        return (least, most) if least <= most else None


class _Trials:
    exponent = 0

    def __init__(self, good: float, bad: float) -> None:
        self.rates = low, high = 1 - good, 1 - bad
        self.slope = (math.log(high * good) - math.log(low * bad)) / (math.log(good) - math.log(bad))

    def fixed_amounts(self, rejecting: int, producer_risk: float, consumer_risk: float) -> tuple[int, int] | None:
        def rejects(trials: int, rate: float) -> float:
            return float(betainc(rejecting, trials - rejecting + 1, rate))

        limit = checks.MAX_PLAN_UNITS
        least = roots.smallest_integer(lambda n: 1 - rejects(n, self.rates[1]) <= consumer_risk, rejecting, limit)
        if least is None:
            raise checks.too_many_units("bad")
        too_long = roots.smallest_integer(lambda n: rejects(n, self.rates[0]) > producer_risk, least, 2 * least)
        return None if too_long == least else (least, (too_long or 2 * least) - 1)
