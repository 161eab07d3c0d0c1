"""How often each bound really holds, and what each method costs. Prints the tables of docs/validation.md."""

import argparse
import itertools
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

from tests.studies import diagrams, enumerated, fleets, less_testing, measured, simulated, systems
from tests.support import SHAPES, TIMES
from zfxl.methods import plans, redundancy, series

#: Bounds that must hold their confidence. A shortfall here is a bug.
EXACT = {
    **{
        f"`ZF_LCB_{m.upper()}`": partial(enumerated.zero_failure, m)
        for m in ("lfg", "imp1", "imp2a", "imp2b", "robust")
    },
    "`ZF_TQ_EXACT`, `ZF_LCB_EXACT`": partial(enumerated.guaranteed_life, "exact"),
    **{f"`ZF_LCB_{m.upper()}`, after failures": partial(systems.after_failures, m) for m in systems.METHODS},
    "`ZF_LCB_EXACT`, different subsystems in one backup group": systems.unlike_spares,
    "`ZF_LCB_DIAGRAM`, after failures": diagrams.after_failures,
    "`ZF_PLAN_MEAN_LIFE`": systems.mean_life_plan,
    "`ZF_LCB_SHARE`, `ZF_TOLERANCE_LIMIT`": less_testing.one_limit,
    "`ZF_TOLERANCE_LIMIT`, `nonparametric`": measured.nonparametric,
    "`ZF_LCB_PPK`": measured.ppk,
    **{f"`ZF_LCB_SEQUENTIAL`, `{kind}`": partial(less_testing.after_stopping, kind) for kind in ("mtbf", "passfail")},
    "`ZF_LCB_BINOM`": enumerated.binomial,
    "`ZF_UCB_BINOM`": enumerated.binomial_upper,
    "`ZF_LCB_MTBF`, time-terminated": partial(enumerated.mean_life, "time"),
    "`ZF_LCB_MTBF`, failure-terminated": partial(enumerated.mean_life, "failure"),
    "`ZF_LCB_CYCLES`, every run to failure": enumerated.finished_runs,
    "`ZF_LCB_CYCLES`, runs stopped at a set count": enumerated.stopped_runs,
    **fleets.EXACT,
}
APPROXIMATE = {
    "`ZF_TQ`, `ZF_LCB_DUP`": partial(enumerated.guaranteed_life, "published"),
    **{
        f"`ZF_FIT_RATE`, up to {most} failures in {units} units": partial(systems.fit_rate, units, most)
        for units, most in ((231, 11), (10, 3))
    },
    "`ZF_LCB_MTBF` after a sequential test": less_testing.ignoring_the_stopping_rule,
    "`ZF_LCB_SERIES`, `lower`": partial(enumerated.series_of_elements, "lower"),
    "`ZF_LCB_SERIES`, `upper`": partial(enumerated.series_of_elements, "upper"),
    **{
        f"Floor 0.7 in 8 ordinary trials, true reliability {r}": partial(enumerated.floor_rule, r)
        for r in (0.899, 0.75)
    },
}
SIMULATED = {
    "weibayes": "`ZF_LCB_WEIBAYES`, true shape",
    "bayes": "`ZF_LCB_BAYES`, shape drawn from the prior",
    "wrong prior": "`ZF_LCB_BAYES`, shape outside the prior",
    "plugged scale": "`ZF_LCB_BAYES`, fitted scale as `known_scale`",
    "lr": "`ZF_LCB_FIT`, `lr`",
    "wald": "`ZF_LCB_FIT`, `wald`",
    "weibull3": "`ZF_LCB_FIT`, `weibull3`",
}
_FEWEST_CLAIMS = 200


def enumerated_rows():
    """The bounds whose lowest coverage is just the stated level share one row."""
    names_by_figures = defaultdict(list)
    for name, lowest in (EXACT | APPROXIMATE).items():
        names_by_figures[" | ".join(f"{lowest(confidence):.1%}" for confidence in simulated.CONFIDENCES)].append(name)
    for figures, names in names_by_figures.items():
        yield f"| {'; '.join(names)} | {figures} |"


def simulated_rows(samples):
    cells = list(itertools.product(simulated.DESIGNS, simulated.LAWS))
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(simulated.outcomes, *zip(*((m, d, samples) for d, m in cells), strict=True)))
    for key, name in SIMULATED.items():
        entries = []
        for design in simulated.DESIGNS:
            held = [
                r[key]
                for (d, _), r in zip(cells, results, strict=True)
                if d == design and len(r.get(key, ())) >= _FEWEST_CLAIMS
            ]
            lowest = np.min([outcome.mean(axis=0).min(axis=1) for outcome in held], axis=0) if held else ()
            entries.append(" / ".join(f"{share:.0%}" for share in lowest) or "too few fits")
        yield f"| {name} | {' | '.join(entries)} |"


def effort_rows():
    for method in ("lfg", "imp1", "imp2b", "imp2a"):
        totals = [
            series.cheapest_plan(times, shapes, 200, 0.99, 0.9, method=method).sum()
            for times, shapes in ((TIMES, SHAPES), ([1500] * 20, 1.8))
        ]
        yield f"| `{method}` | {totals[0]:,} units | {totals[1]:,} units |"
    for method in ("exact", "published"):
        volume = redundancy.volumes_needed([1, 1, 2, 2, 2], 0.9, 60, 0.95, method=method).sum()
        yield f"| `{method}` | {volume:,.0f} unit-hours |"
    for label, trials in (
        ("no failure", plans.units_needed(0.9, 0.95)),
        ("one failure allowed", plans.units_needed(0.9, 0.95, failures=1)),
        ("twice the mission, shape 2", plans.units_needed(0.9, 0.95, life_ratio=2, shape=2)),
        ("prior Beta(8, 1)", plans.units_needed_bayes(0.9, 0.95, prior_a=8, prior_b=1)),
        ("floor 0.7", plans.units_needed(0.9, 0.95, floor=0.7)),
    ):
        yield f"| {label} | {trials} |"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=2000)
    for row in itertools.chain(
        enumerated_rows(),
        effort_rows(),
        systems.simulated_rows(),
        diagrams.simulated_rows(),
        less_testing.simulated_rows(),
        measured.false_pass_rows(),
        [f"False trends: {fleets.false_trends(20_000):.1%}"],
        simulated_rows(parser.parse_args().samples),
    ):
        print(row, flush=True)


if __name__ == "__main__":
    main()
