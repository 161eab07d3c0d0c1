"""Pass/fail tests of one element, or of the elements of a series system.

After Tsarev and Tsarev, Advanced Engineering Research 2023, 23(1), pp. 26–33. `floor` is a proportion of missions that
cannot fail and that the trials leave out: a bound L becomes floor + (1 − floor)·L.

>>> round(lower_bound(30, 1, 0.975), 6), round(upper_bound(30, 1, 0.975), 6)
(0.827831, 0.999156)
>>> round(series_lower_bound([35, 100, 60], [0, 3, 1], 0.9), 6)
0.869394
"""

import math
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from zfxl.methods import binomial, checks, tolerances
from zfxl.methods.checks import Floats
from zfxl.methods.curves import exact_in_a_tie

__all__ = ["accepts", "element_bounds", "lower_bound", "series_lower_bound", "upper_bound"]

Bracket = Literal["lower", "upper"]
Rule = Literal["distrust", "trust"]


def lower_bound(trials: float, failures: float, confidence: float, *, floor: float = 0.0) -> float:
    """The Clopper–Pearson lower confidence bound on reliability.

    Parameters
    ----------
    trials : int
        The number of trials.
    failures : int
        The number of those trials that failed.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    floor : float, default 0
        The proportion of missions, from 0 to 1, that cannot fail and that the trials leave out.

    Returns
    -------
    float
        The (1 − confidence)-quantile of Beta(trials − failures, failures + 1), adjusted for any floor.
    """
    floor = checks.FRACTION.scalar("floor", floor)
    # A floor that meets the requirement is planned as no trials at all.
    trials, failures = _one_element(trials, failures, checks.COUNT if floor else checks.POSITIVE_COUNT)
    return _lower(trials, failures, checks.PROBABILITY.scalar("confidence", confidence), floor)


def upper_bound(trials: float, failures: float, confidence: float) -> float:
    """The Clopper–Pearson upper confidence bound on reliability.

    Parameters
    ----------
    trials : int
        The number of trials.
    failures : int
        The number of those trials that failed.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.

    Returns
    -------
    float
        The confidence-quantile of Beta(trials − failures + 1, failures).
    """
    trials, failures = _one_element(trials, failures, checks.POSITIVE_COUNT)
    return _upper(trials, failures, checks.PROBABILITY.scalar("confidence", confidence), 0.0)


def element_bounds(
    trials: ArrayLike, failures: ArrayLike, confidence: float, *, floor: float = 0.0
) -> tuple[Floats, Floats]:
    """The one-sided Clopper–Pearson bounds on the reliability of each element alone.

    Parameters
    ----------
    trials : array_like
        The number of trials of each element.
    failures : array_like
        The number of failed trials of each element.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    floor : float, default 0
        The proportion of missions, from 0 to 1, that cannot fail and that the trials leave out.

    Returns
    -------
    tuple of ndarray
        The lower bounds, and the upper bounds.
    """
    results = list(zip(*(column.tolist() for column in _elements(trials, failures)), strict=True))
    confidence, floor = checks.PROBABILITY.scalar("confidence", confidence), checks.FRACTION.scalar("floor", floor)
    bounds = {(n, d): [end(n, d, confidence, floor) for end in (_lower, _upper)] for n, d in set(results)}
    lower, upper = np.array([bounds[result] for result in results]).T
    return lower, upper


def series_lower_bound(
    trials: ArrayLike, failures: ArrayLike, confidence: float, *, floor: float = 0.0, bracket: Bracket = "lower"
) -> float:
    """The lower confidence bound on the reliability of a series system.

    Parameters
    ----------
    trials : array_like
        The number of trials of each element.
    failures : array_like
        The number of failed trials of each element.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    floor : float, default 0
        The proportion of missions, from 0 to 1, that cannot fail and that the trials leave out.
    bracket : {"lower", "upper"}, default "lower"
        The end of the bracket that contains the exact bound. Report "lower", the Lindström–Madden bound. "upper" is not
        a confidence bound.

    Returns
    -------
    float
        That end of the bracket.
    """
    trials, failures = _elements(trials, failures)
    confidence, floor = checks.PROBABILITY.scalar("confidence", confidence), checks.FRACTION.scalar("floor", floor)
    fewest = float(trials.min())
    survives = -math.inf if (failures == trials).any() else math.fsum(np.log1p(-failures / trials))
    equivalent = -fewest * math.expm1(survives)
    # 10·(1 − 0.9) is 1, not 0.999…, and its whole part decides the upper bracket.
    if math.isclose(equivalent, round(equivalent), rel_tol=tolerances.ROUNDING):
        equivalent = round(equivalent)
    if checks.choice("bracket", bracket, get_args(Bracket)) == "upper":
        equivalent = math.floor(equivalent)
    return _lower(fewest, equivalent, confidence, floor)


def accepts(
    trials: ArrayLike,
    failures: ArrayLike,
    required: float,
    confidence: float,
    *,
    rule: Rule = "distrust",
    floor: float = 0.0,
) -> bool:
    """Whether the trials of a series system meet an acceptance rule.

    Parameters
    ----------
    trials : array_like
        The number of trials of each element.
    failures : array_like
        The number of failed trials of each element.
    required : float
        The required reliability, between 0 and 1.
    confidence : float
        The one-sided confidence level, between 0 and 1, such as 0.9.
    rule : {"distrust", "trust"}, default "distrust"
        Under "distrust", the system's lower bound must reach `required`. Under "trust", only every element's upper
        bound must, which does not demonstrate reliability.
    floor : float, default 0
        The proportion of missions, from 0 to 1, that cannot fail and that the trials leave out.

    Returns
    -------
    bool
        True if the system is accepted.
    """
    trials, failures = _elements(trials, failures)
    required = checks.PROBABILITY.scalar("required", required)
    confidence, floor = checks.PROBABILITY.scalar("confidence", confidence), checks.FRACTION.scalar("floor", floor)
    if checks.choice("rule", rule, get_args(Rule)) == "distrust":
        return series_lower_bound(trials, failures, confidence, floor=floor) >= required
    results = set(zip(trials.tolist(), failures.tolist(), strict=True))
    return all(_upper(n, d, confidence, floor) >= required for n, d in results)


def _one_element(trials: float, failures: float, domain: checks.Domain) -> tuple[float, float]:
    trials, failures = domain.scalar("trials", trials), checks.COUNT.scalar("failures", failures)
    checks.not_above("failures", np.array(failures), "trials", np.array(trials))
    return trials, failures


def _elements(trials: ArrayLike, failures: ArrayLike) -> tuple[Floats, Floats]:
    trials, failures = checks.table(
        checks.MAX_COMPONENTS,
        trials=checks.POSITIVE_COUNT.array("trials", trials),
        failures=checks.COUNT.array("failures", failures),
    )
    checks.not_above("failures", failures, "trials", trials)
    return trials, failures


def _lower(trials: float, failures: float, confidence: float, floor: float) -> float:
    bound = binomial.upper_limit(failures + 1, trials - failures, confidence)[1] if failures < trials else 0.0
    return exact_in_a_tie(floor + (1 - floor) * bound)


def _upper(trials: float, failures: float, confidence: float, floor: float) -> float:
    bound = binomial.upper_limit(trials - failures + 1, failures, confidence)[0] if failures else 1.0
    return exact_in_a_tie(floor + (1 - floor) * bound)
