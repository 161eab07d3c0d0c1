"""Coverage of the bounds at use conditions, on a ratio of lives and from degradation. Prints their tables."""

import argparse
from typing import NamedTuple

import numpy as np
from scipy import stats

from zfxl.methods import comparing, degradation, life, stresses
from zfxl.methods.refusal import Refusal

CONFIDENCE, FRACTION = 0.9, 0.1
METHODS = ("conditional", "lr", "fisher")
#: The standard variable of each model.
LAWS = {"weibull": stats.gumbel_l, "lognormal": stats.norm}
SIGMA, USE, USE2 = 0.5, 55, 5


class Design(NamedTuple):
    temps: tuple
    units: int
    #: In multiples of the scale at 105 °C.
    end: float
    volts: tuple | None = None
    inspections: int = 0
    #: The units at each level that run to failure, whatever the end.
    run_on: int = 0


DESIGNS = {
    "2 levels of 3 units, all failed": Design((85, 125), 3, np.inf),
    "3 levels of 5 units, about 9 failures": Design((85, 105, 125), 5, 1.1),
    "3 levels of 15 units, about 18 failures": Design((85, 105, 125), 15, 0.55),
    "3 levels of 10 units, five inspections": Design((85, 105, 125), 10, 1.25, inspections=5),
    "Two stresses, 4 levels of 5 units": Design((85, 85, 125, 125), 5, 1.5, (8, 12, 8, 12)),
    "3 levels of 12 units: 2 run to failure, and 10 stop early": Design((85, 105, 125), 12, 0.1, run_on=2),
    "2 levels of 23 units: 3 run to failure, and 20 stop early": Design((85, 125), 23, 0.2, run_on=3),
}


def log_scale(temp, volts=None):
    thermal = 0.7 / 8.617333262e-5 * (1 / (np.asarray(temp) + 273.15) - 1 / 378.15)
    return thermal - (0 if volts is None else 2 * np.log(np.asarray(volts) / 10))


def stress_sample(design, model, random):
    temps = np.repeat(design.temps, design.units)
    volts = design.volts and np.repeat(design.volts, design.units)
    lives = np.exp(log_scale(temps, volts) + SIGMA * LAWS[model].rvs(size=temps.size, random_state=random))
    ends = np.where(np.arange(temps.size) % design.units < design.run_on, np.inf, design.end)
    times, since = np.minimum(lives, ends), None
    if design.inspections:
        step = design.end / design.inspections
        times = np.ceil(times / step - 1e-9) * step
        since = np.where(lives < design.end, np.maximum(times - step, 0), np.nan)
    second = {"law2": "power", "stress2": volts} if design.volts else {}
    return stresses.StressData(times, lives < ends, temps, since=since, law="arrhenius", **second)


def at_use(name, model, samples):
    """For each sample that can be fitted: each method's bound on the B10 life, over the true B10 life."""
    design, random, ratios = DESIGNS[name], np.random.default_rng(7), []
    use = {"use": USE, "use2": USE2 if design.volts else None}
    truth = np.exp(log_scale(USE, use["use2"]) + SIGMA * LAWS[model].ppf(FRACTION))
    for _ in range(samples):
        data = stress_sample(design, model, random)
        try:
            bounds = [stresses.b_life_bound(data, FRACTION, CONFIDENCE, model=model, method=m, **use) for m in METHODS]
        except Refusal:
            continue
        ratios.append(np.array(bounds) / truth)
    return np.array(ratios)


def stress_row(name, samples):
    ratios = [at_use(name, model, samples) for model in LAWS]
    lowest = np.min([(each <= 1).mean(axis=0) for each in ratios], axis=0)
    price = np.median(ratios[0][:, 0] / ratios[0][:, 2])
    return f"| {name} | {' | '.join(f'{share:.1%}' for share in lowest)} | {price:.0%} |"


def _ratio(units, end, ratio, model, random):
    lives = np.repeat((1, ratio), units) * np.exp(SIGMA * LAWS[model].rvs(size=2 * units, random_state=random))
    data = comparing.TwoGroups(np.minimum(lives, end), lives < end, np.repeat(("old", "new"), units), new="new")
    return comparing.life_ratio_bound(data, CONFIDENCE, model=model) <= ratio


def _ratio_with_early_stops(model, random):
    return _ratio(13, np.tile([np.inf] * 3 + [0.2] * 10, 2), 1.5, model, random)


def _projected(noise, model, random):
    lives = np.exp(SIGMA * LAWS[model].rvs(size=(8, 1), random_state=random))
    times = np.array([0.05, 0.1, 0.15, 0.2])
    wear = times / lives + noise * random.normal(size=(8, 4))
    paths = degradation.project(np.repeat(np.arange(8), 4).tolist(), np.tile(times, 8), wear.ravel(), 1, side="upper")
    bound = life.b_life_bound(life.LifeData(paths.times, paths.status), FRACTION, CONFIDENCE, model=model)
    return bound <= np.exp(SIGMA * LAWS[model].ppf(FRACTION))


OTHERS = {
    "`ZF_COMPARE_LIFE`, 4 units each, all failed": (_ratio, 4, np.inf, 1.5),
    "`ZF_COMPARE_LIFE`, 10 units each, equal lives, stopped near the median": (_ratio, 10, 0.9, 1),
    "`ZF_COMPARE_LIFE`, 10 units each, a ratio of 2.5, often no new failures": (_ratio, 10, 1.1, 2.5),
    "`ZF_COMPARE_LIFE`, 13 units each: 3 run to failure, and 10 stop early": (_ratio_with_early_stops,),
    "Degradation, 8 units, exact readings": (_projected, 0),
    "Degradation, 8 units, noise of 1% of the limit": (_projected, 0.01),
}


def other(name, model, samples):
    (holds, *design), random, held = OTHERS[name], np.random.default_rng(8), []
    for _ in range(samples):
        try:
            held.append(holds(*design, model, random))
        except Refusal:
            continue
    return np.array(held)


class Wear(NamedTuple):
    units: int
    #: Of ln life, for the standard variable of the model.
    sigma: float
    #: The standard deviation of a reading, as a proportion of the change that is a failure.
    noise: float
    is_relative: bool = False


ACCELERATED = {
    "5 units per level, exact readings": Wear(5, SIGMA, 0),
    "5 units per level, noise of 1%": Wear(5, SIGMA, 0.01),
    "5 units per level, noise of 1%, a relative limit": Wear(5, SIGMA, 0.01, is_relative=True),
    "5 units per level, noise of 2%": Wear(5, SIGMA, 0.02),
    "15 units per level, noise of 2%": Wear(15, SIGMA, 0.02),
    "15 very similar units per level, noise of 0.3%": Wear(15, 0.15, 0.003),
    "15 very similar units per level, noise of 2%": Wear(15, 0.15, 0.02),
}


def accelerated(name, model, samples):
    """For each sample: whether the bound on the B10 life at use conditions holds, and whether it has the caution."""
    wear, random, outcomes = ACCELERATED[name], np.random.default_rng(9), []
    # A fifth of the typical life at 105 °C, which is 6% of that at 85 °C.
    temps, times = np.repeat((85.0, 105, 125), wear.units), np.linspace(0, 0.2, 5)
    unit, read_at = np.repeat(np.arange(temps.size), times.size).tolist(), np.tile(times, temps.size)
    truth = np.exp(log_scale(USE) + wear.sigma * LAWS[model].ppf(FRACTION))
    for _ in range(samples):
        lives = np.exp(log_scale(temps) + wear.sigma * LAWS[model].rvs(size=temps.size, random_state=random))
        values = 1 - 0.2 * (read_at / np.repeat(lives, times.size) + wear.noise * random.normal(size=read_at.size))
        values = degradation.relative_to_the_first(unit, read_at, values) if wear.is_relative else values
        try:
            paths = degradation.project(unit, read_at, values, 0.8, side="lower")
            data = stresses.StressData(paths.times, paths.status, temps, law="arrhenius")
            bound = stresses.b_life_bound(data, FRACTION, CONFIDENCE, model=model, use=USE)
        except Refusal:
            continue
        outcomes.append((bound <= truth, degradation.noisy_level(paths, read_at, values, temps) is not None))
    return np.array(outcomes)


def accelerated_row(name, samples):
    weibull, lognormal = (accelerated(name, model, samples).mean(axis=0) for model in LAWS)
    return f"| {name} | {weibull[0]:.1%} | {lognormal[0]:.1%} | {weibull[1]:.0%} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=1000)
    samples = parser.parse_args().samples
    for name in DESIGNS:
        print(stress_row(name, samples), flush=True)
    for name, (holds, *_) in OTHERS.items():
        count = samples * (4 if holds is _projected else 1)
        print(f"| {name} | {min(other(name, model, count).mean() for model in LAWS):.1%} |", flush=True)
    for name in ACCELERATED:
        print(accelerated_row(name, 4 * samples), flush=True)


if __name__ == "__main__":
    main()
