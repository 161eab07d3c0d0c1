"""Coverage of a block diagram's bound after failures, and its search against brute force.

Run this module for the second of these.
"""

import itertools
from functools import cache

import numpy as np
from scipy import stats

from tests.methods import diagram_oracle as oracle
from tests.studies.enumerated import JUST
from zfxl.methods import diagrams
from zfxl.methods.diagrams.cases import MOST_INTERACTING

#: Each diagram, with the sample size, the test duration in missions and the shape of its components.
STRUCTURES = {
    "A controller, and two unlike branches in parallel": (
        (2, [0, (1, [(2, [1, 2]), (2, [3, 4])])]),
        ([60, 13, 16, 19, 6], [1.2, 2.6, 2.8, 1.4, 1.6], [2.2, 1.5, 1, 2.2, 1]),
    ),
    "Two out of three unlike units": ((2, [0, 1, 2]), ([10, 20, 8], [2, 1, 3], [1, 2, 1.5])),
    "Two branches with one component in both": ((1, [(2, [0, 1]), (2, [0, 2])]), ([12, 15, 9], [2, 2, 1], [3, 1, 1])),
}


def _tests(block, *columns):
    return diagrams.DiagramTests(oracle.text(block), oracle.names(len(columns[0])), *columns)


@cache
def after_failures(confidence):
    """Poisson counts in a fixed exposure. The truths are a grid, and those just beyond each possible worst case."""
    lowest, totals = 1.0, np.arange(40)
    for block, design in STRUCTURES.values():
        units, times, shapes = map(np.array, design)
        missions, first = units * times**shapes, np.arange(units.size) == 0
        # A unit that fails at the very end leaves the exposure whole.
        outcomes = [
            _tests(block, 100 + 0 * units, missions / 100, 1, d * first, (d > 0) * first * missions / 100)
            for d in totals
        ]
        worst = [diagrams.worst_case(tests, 1, confidence) for tests in outcomes]
        grid = np.array(list(itertools.product(np.geomspace(1e-3, 4, 7), repeat=units.size))) / missions
        hazards = np.vstack((grid, [-np.log(each.reliabilities) / JUST for each in worst[:12]]))
        misses = np.array([each.bound for each in worst]) > 1 - oracle.unreliability(block, hazards.T)[:, None]
        lowest = min(lowest, 1 - (misses * stats.poisson.pmf(totals, (hazards @ missions)[:, None])).sum(axis=1).max())
    return lowest


def not_replaced(name, as_trials, samples, confidence=0.9):
    """The lowest over truths with 2.4 to 6 expected failures, placed as in the worst case or evenly."""
    block, design = STRUCTURES[name]
    units, times, shapes = map(np.array, design)
    if as_trials:
        units, times, shapes = 3 * units, np.ones(units.size), np.ones(units.size)
    planned = (None, None) if as_trials else (times, shapes)
    worst = diagrams.worst_case(_tests(block, units, *planned), 1, confidence)
    random, lowest = np.random.default_rng(len(name)), 1.0
    for expected, shares in itertools.product((2.4, 4, 6), (worst.shares + 1e-9, 1 / units.size)):
        hazards, held = expected * shares / worst.missions, 0
        truth = 1 - oracle.unreliability(block, hazards)
        for _ in range(samples):
            lives = [
                (random.exponential(size=n) / h) ** (1 / b) for n, h, b in zip(units, hazards, shapes, strict=True)
            ]
            failures = np.array([(life < t).sum() for life, t in zip(lives, times, strict=True)])
            first = None if as_trials else np.where(failures, list(map(min, lives)), 0)
            held += diagrams.lower_bound(_tests(block, units, *planned, failures, first), 1, confidence) <= truth
        lowest = min(lowest, held / samples)
    return lowest


def simulated_rows(samples=2000):
    for name in STRUCTURES:
        yield f"| {name} | {' | '.join(f'{not_replaced(name, trials, samples):.1%}' for trials in (False, True))} |"


def against_brute_force(count=10_000):
    """The largest amount by which brute force beat the search, relative to the unreliability."""
    random, largest = np.random.default_rng(0), 0.0
    for number in range(count):
        size = int(random.integers(2, MOST_INTERACTING + 1))
        repeats = int(random.integers(size + 3))
        block = oracle.random_diagram(random, size, repeats) if number % 4 else oracle.graph_of_pairs(random, size)
        allowances = np.exp(random.normal(random.uniform(-5, 2.5), random.choice([0, 0.02, 0.3, 1, 3, 6]), size))
        found = diagrams.worst_case(_tests(block, np.ones(size), oracle.delta(0, 0.9) / allowances, 1), 1, 0.9)
        ours = oracle.unreliability(block, allowances * found.shares)
        largest = max(largest, oracle.worst_unreliability(block, allowances, random) / ours - 1)
    return largest


if __name__ == "__main__":
    print(f"Brute force was worse by at most {against_brute_force():.1e} of the unreliability.")
