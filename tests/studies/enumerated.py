"""Coverage that can be summed exactly. Each study gives the lowest coverage over its designs and true values."""

import itertools
import math

import numpy as np
from scipy import stats

from tests.support import SHAPES, TIMES, UNITS
from zfxl.methods import cycles, mtbf, passfail, redundancy, series

JUST = 1 - 1e-9


def zero_failure(method, confidence):
    """A test with a failure claims nothing. The worst truth is just below the bound, all in the weakest component."""
    coverages = []
    for units, times, shapes in (([22], [200], [2]), (UNITS, TIMES, SHAPES), ([30] * 20, [900] * 20, [1.5] * 20)):
        if method == "robust":
            low, high = 0.8 * np.array(shapes), 1.2 * np.array(shapes)
            bound, truths = series.robust_lower_bound(units, times, low, high, 200, confidence), (low, shapes, high)
        else:
            tests = series.ComponentTests(units, times, shapes)
            bound, truths = series.lower_bound(tests, 200, confidence, method=method), (shapes,)
        for true_shapes in truths:
            coverages.append(1 - bound ** (np.array(units) * (np.array(times) / 200) ** np.array(true_shapes)).min())
    return min(coverages)


def guaranteed_life(method, confidence):
    """Two subsystems, every count of failures up to 24 in each, and 14,400 pairs of true failure rates."""
    counts, means = np.arange(25), np.geomspace(1e-3, 9, 120)
    chances, lowest = stats.poisson.pmf(counts, means[:, None]), 1.0
    designs = [
        ([1, 2], [1, 1], "hot", [2000, 700]),
        ([2, 2], [1, 1], "hot", [700, 700]),
        ([1, 1], [1, 1], "hot", [900, 700]),
    ]
    if method == "exact":
        designs += [([3, 4], [2, 2], standby, [900, 500]) for standby in ("hot", "cold")]
    for copies, needed, standby, volumes in designs:
        lives = np.array(
            [
                redundancy.guaranteed_life(
                    redundancy.SubsystemTests(1, volumes, failures, copies, needed=needed, standby=standby),
                    0.9,
                    confidence,
                    method=method,
                )
                for failures in itertools.product(counts, repeat=2)
            ]
        )
        first, second = (
            stats.poisson.cdf(n - k, k * hazard) if standby == "cold" else stats.binom.sf(k - 1, n, np.exp(-hazard))
            for n, k, hazard in zip(
                copies, needed, (means[:, None] * lives / volume for volume in volumes), strict=True
            )
        )
        for chance, survival in zip(chances, first, strict=True):
            wrong = (survival * second < 0.9).reshape(means.size, counts.size, counts.size)
            lowest = min(lowest, 1 - np.einsum("i,mij,mj->m", chance, wrong, chances).max())
    return lowest


def floor_rule(truth, confidence):
    """8 ordinary trials, with a floor of 0.7."""
    bounds = np.array([passfail.lower_bound(8, failures, confidence, floor=0.7) for failures in range(9)])
    return stats.binom.pmf(np.arange(9), 8, 1 - truth)[bounds <= truth].sum()


def binomial(confidence):
    """Coverage is lowest just below one of the possible bounds."""
    lowest = 1.0
    for trials in (1, 8, 29, 100):
        bounds = np.array([passfail.lower_bound(trials, d, confidence) for d in range(trials)])
        lowest = min(lowest, stats.binom.sf(np.arange(trials), trials, 1 - bounds * JUST).min())
    return lowest


def binomial_upper(confidence):
    lowest = 1.0
    for trials in (1, 8, 29, 100):
        failures = np.arange(1, trials + 1)
        bounds = np.array([passfail.upper_bound(trials, d, confidence) for d in failures])
        lowest = min(lowest, stats.binom.cdf(failures - 1, trials, 1 - bounds / JUST).min())
    return lowest


def series_of_elements(bracket, confidence):
    """Two elements, every outcome, and the truth just below each possible bound, shared between them in 41 ways."""
    lowest = 1.0
    for sizes in ((5, 5), (10, 10), (10, 30), (20, 25), (8, 60)):
        outcomes = np.array(list(itertools.product(*(range(n + 1) for n in sizes))))
        bounds = np.array(
            [passfail.series_lower_bound(sizes, failures, confidence, bracket=bracket) for failures in outcomes]
        )
        shares = np.linspace(0, 1, 41)[:, None]
        for truth in np.unique(bounds[bounds > 0.2].round(12)) * JUST:
            first, second = (
                stats.binom.pmf(np.arange(n + 1), n, 1 - truth**s)
                for n, s in zip(sizes, (shares, 1 - shares), strict=True)
            )
            wrong = (bounds > truth).reshape(sizes[0] + 1, -1)
            lowest = min(lowest, 1 - ((first @ wrong) * second).sum(axis=1).max())
    return lowest


def mean_life(stopped, confidence):
    failures = np.arange(stopped == "failure", 50)
    means = np.array([1 / mtbf.lower_bound(1, r, confidence, stopped=stopped) for r in failures])
    return (stats.poisson.sf(failures, means / JUST) if stopped == "time" else stats.gamma.cdf(means, failures)).min()


def finished_runs(confidence):
    lowest = 1.0
    for runs, total in itertools.product((1, 3, 10), (1, 5, 50, 5000)):
        truth = JUST * cycles.lower_bound(cycles.Runs([total] + [0] * (runs - 1)), 1, confidence)
        lowest = min(lowest, stats.nbinom.cdf(total - 1, runs, 1 - truth))
    return lowest


def stopped_runs(confidence):
    """Each run is stopped at a set number of cycles, if it gets that far."""
    lowest = 1.0
    for runs, stop in ((1, 30), (2, 20), (3, 12)):
        outcomes = np.array(list(itertools.product(range(stop + 1), repeat=runs)))
        totals, failures = outcomes.sum(axis=1), (outcomes < stop).sum(axis=1)
        bounds = np.array([cycles.lower_bound(cycles.Runs(row, row < stop), 1, confidence) for row in outcomes])
        for truth in np.unique(bounds[bounds > 0]) * JUST:
            lowest = min(lowest, 1 - math.fsum((truth**totals * (1 - truth) ** failures)[bounds > truth]))
    return lowest
