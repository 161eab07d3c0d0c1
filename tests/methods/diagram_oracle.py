"""Random diagrams, and their worst case and cheapest plan by brute force. Nothing here uses zfxl.

A diagram is the index of a component, or (k, [blocks]).
"""

import itertools

import numpy as np
from scipy import optimize, stats


def text(block):
    if isinstance(block, int):
        return f"C{block}"
    needed, inner = block
    kind = "series" if needed == len(inner) else "parallel" if needed == 1 else f"{needed} of "
    return f"{kind}({', '.join(map(text, inner))})"


def names(count):
    return [f"C{number}" for number in range(count)]


def random_diagram(rng, components, repeats=0):
    """It has each component, and so many further units or copies of whole blocks."""
    pool = [*range(components), *rng.integers(components, size=repeats).tolist()]
    while len(pool) > 1:
        rng.shuffle(pool)
        size = int(rng.integers(2, min(len(pool), 5) + 1))
        inner, pool = pool[:size], pool[size:]
        if repeats and rng.random() < 0.15:
            inner.append(inner[0])
        pool.append((int(rng.choice([1, len(inner), rng.integers(1, len(inner) + 1)])), inner))
    return pool[0]


def graph_of_pairs(rng, components):
    """Parallel pairs in series, whose worst case is a largest clique (Motzkin and Straus). It has many maxima."""
    ring = {(number, number + 1) for number in range(components - 1)}
    pairs = ring | {pair for pair in itertools.combinations(range(components), 2) if rng.random() < 0.4}
    return len(pairs), [(1, list(pair)) for pair in sorted(pairs)]


def unreliability(block, hazards):
    """The first axis is the component."""
    if isinstance(block, int):
        return -np.expm1(-hazards[block])
    needed, inner = block
    failed = [1.0]
    for each in inner:
        p = unreliability(each, hazards)
        failed = [same * (1 - p) + fewer * p for same, fewer in zip([*failed, 0], [0, *failed], strict=True)]
    return sum(failed[len(inner) - needed + 1 :])


def worst_unreliability(block, allowances, rng, draws=4000, polished=6):
    """Random shares on random faces of the simplex, and then scipy's optimiser from the best of several faces."""
    count = len(allowances)
    kept = rng.random((count, draws)) < rng.uniform(0.15, 1, draws)
    kept[rng.integers(count, size=draws), np.arange(draws)] = True
    shares = kept * rng.gamma(rng.choice([0.5, 3, 30], draws), size=(count, draws))
    # A hardly tested component has failed with a very small share.
    shares *= np.where(rng.random(draws) < 0.5, 1, np.minimum(1, 5 / allowances)[:, None])
    shares /= shares.sum(axis=0)
    values = unreliability(block, allowances[:, None] * shares)
    order = np.argsort(-values)
    best_of_each_face = order[np.sort(np.unique(kept[:, order], axis=1, return_index=True)[1])]

    def loss(x):
        around = np.maximum(x, 0)[:, None] + 1e-8 * np.column_stack((np.zeros(count), np.eye(count)))
        losses = -unreliability(block, allowances[:, None] * around / around.sum(axis=0)) / values.max()
        return losses[0], (losses[1:] - losses[0]) / 1e-8

    options = {"method": "L-BFGS-B", "jac": True, "bounds": [(1e-14, None)] * count, "tol": 1e-13}
    climbed = (optimize.minimize(loss, shares[:, at], **options).fun for at in best_of_each_face[:polished])
    return values.max() * max(1, -min(climbed))


def delta(failures, confidence):
    return stats.chi2.ppf(confidence, 2 * failures + 2) / 2


def cheapest_cost(suffices, costs, ceiling):
    """Of all plans that cost no more than `ceiling`. The last row's sample size is found by bisection."""
    *others, last = costs
    for first in itertools.product(*(range(1, int((ceiling - sum(costs)) // cost) + 2) for cost in others)):
        spent = np.dot(first, others)
        short, enough = 0, int((ceiling - spent) // last)
        if enough >= 1 and suffices([*first, enough]):
            while enough - short > 1:
                middle = (short + enough) // 2
                short, enough = (short, middle) if suffices([*first, middle]) else (middle, enough)
            ceiling = spent + enough * last
    return ceiling
