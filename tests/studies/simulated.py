"""Coverage of the life-data bounds, by seeded simulation. A refused sample makes no claim, and is not counted."""

import numpy as np
from scipy import stats

from zfxl.methods import Refusal, life

LAWS = {"weibull": stats.weibull_min, "dm": stats.fatiguelife}
#: The true shape is drawn from this range, which is also the prior.
SHAPES = {"weibull": (1.5, 3.0), "dm": (0.2, 0.4)}
#: A prior that takes the lives for less scattered than they are.
WRONG_SHAPES = {"weibull": (3.0, 4.0), "dm": (0.15, 0.2)}
#: Units, and the share that is expected to have failed when the test stops.
DESIGNS = ((5, 1.0), (10, 0.5), (30, 0.1), (100, 0.5))
RELIABILITIES = np.array([0.99, 0.9, 0.5])
CONFIDENCES = (0.9, 0.95)


def _methods(model, data, shape, t):
    def bayes(shapes, **options):
        belief = life.posterior(data, model, shape_min=shapes[0], shape_max=shapes[1], **options)
        return lambda confidence: life.posterior_bound(belief, t, confidence)

    def classical(name, method):
        return lambda confidence: life.lower_bound(data, t, confidence, model=name, method=method)

    methods = {
        "lr": lambda: classical(model, "lr"),
        "wald": lambda: classical(model, "wald"),
        "bayes": lambda: bayes(SHAPES[model]),
        "wrong prior": lambda: bayes(WRONG_SHAPES[model]),
        "plugged scale": lambda: bayes(SHAPES[model], known_scale=life.fit(data, model).scale),
    }
    if model == "weibull":
        methods["weibull3"] = lambda: classical("weibull3", "lr")
        methods["weibayes"] = lambda: lambda confidence: life.weibayes_bound(data, t, confidence, shape=shape)
    return methods


def outcomes(model, design, samples):
    """For each method, whether its bound held: by sample, confidence and true reliability."""
    units, share = design
    random, held = np.random.default_rng([units, len(model)]), {}
    for _ in range(samples):
        shape = random.uniform(*SHAPES[model])
        law = LAWS[model](shape)
        lives, stop = law.rvs(units, random_state=random), law.ppf(share)
        data = life.LifeData(np.minimum(lives, stop), lives <= stop)
        for name, prepare in _methods(model, data, shape, law.isf(RELIABILITIES)).items():
            try:
                bound = prepare()
                held.setdefault(name, []).append([bound(confidence) <= RELIABILITIES for confidence in CONFIDENCES])
            except Refusal:
                continue
    return {name: np.array(rows) for name, rows in held.items() if rows}
