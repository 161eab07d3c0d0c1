"""A block diagram against the `redundancy` example, its growth with size, and the cost of its plans."""

import sys
import time
from functools import partial

import numpy as np

from tests.analyses.cases import submission
from tests.benchmarks.timing import report, seconds
from tests.methods import diagram_oracle as oracle
from zfxl import templates
from zfxl.analyses.core import running
from zfxl.analyses.registry import ANALYSES
from zfxl.formulas import findings
from zfxl.methods import Refusal, diagrams
from zfxl.methods.diagrams import cases, parsing
from zfxl.templates.kit.contents import Imported
from zfxl.xlsx import calculate

#: Modules of 10 components, in which {} is the module's number.
MODULES = {
    "backups": "A{0}, parallel(series(B{0}, C{0}), series(D{0}, E{0})), 2 of (F{0}, F{0}, F{0}), "
    "parallel(G{0}, series(H{0}, parallel(I{0}, J{0})))",
    "unlike 2 of 3": "A{0}, parallel(series(B{0}, C{0}), series(D{0}, E{0})), 2 of (F{0}, G{0}, H{0}), "
    "parallel(I{0}, J{0})",
}


def system(module, count):
    """The single component is well tested, so that the redundant ones limit the result and none can be skipped."""
    random = np.random.default_rng(0)
    rows = [
        [f"{letter}{number}", 900.0 if letter == "A" else 9.0, random.uniform(1200, 2400), random.uniform(1, 2.5), 0.0]
        for number in range(count)
        for letter in "ABCDEFGHIJ"
    ]
    return rows, {"diagram": f"series({', '.join(map(module.format, range(count)))})", "required": 0.9}


def analysis(kind, rows=None, inputs=None):
    def run(given):
        cases.of.cache_clear()
        assert running.run(ANALYSES[kind], given).verdict == "PASS"

    return seconds(partial(run, submission(kind, rows, **inputs or {})))


def workbook(kind, rows=None, inputs=None):
    settings = [(name, str(value)) for name, value in ({**inputs, "mission_time": 1000} if inputs else {}).items()]
    book, _ = templates.create(kind, rows and Imported(rows), settings)

    def run():
        cases.of.cache_clear()
        findings._recent.clear()
        assert calculate(book).named["verdict"] == "PASS"

    return seconds(run)


def speed():
    """The analysis alone is a few milliseconds of the time that a workbook takes, and has no target of its own."""
    for measure, target in ((analysis, None), (workbook, 1 / 5)):
        usual = measure("redundancy")
        for name, module in MODULES.items():
            ten, hundred = (measure("system", *system(module, count)) for count in (1, 10))
            yield report(
                f"{measure.__name__}, 10, {name}", "redundancy", ten, usual, target, f"{ten / usual:.1f} times"
            )
            yield report(f"{measure.__name__}, 100, {name}", "10", hundred, ten, 1 / 15, f"{hundred / ten:.1f} times")


def plans(count=100):
    """Against every plan that costs no more."""
    random, excess = np.random.default_rng(0), 0.0
    for number in range(count):
        size = 3 if number % 5 else 4
        diagram, rows = oracle.text(oracle.random_diagram(random, size, number % 3)), oracle.names(size)
        times, costs = random.uniform(2, 6, size), np.sort(random.integers(2, 12, size))[::-1]

        def suffices(units, diagram=diagram, rows=rows, times=times):
            return diagrams.lower_bound(diagrams.DiagramTests(diagram, rows, units, times, 1), 1, 0.9) >= 0.93

        cost = diagrams.cheapest_plan(diagram, rows, times, 1, 1, 0.93, 0.9, cost=costs) @ costs
        excess = max(excess, cost / oracle.cheapest_cost(suffices, costs.tolist(), cost) - 1)
    print(f"{count} plans cost at most {excess:.2%} more than the cheapest (target 5%)")
    return excess <= 0.05


def at_the_limit():
    size = cases.MOST_INTERACTING
    diagram, names = oracle.text((size // 2, list(range(size)))), oracle.names(size)
    times = np.random.default_rng(0).uniform(600, 2000, size)
    tested = analysis(
        "system", [[name, 5, t, 1.5, 0] for name, t in zip(names, times, strict=True)], {"diagram": diagram}
    )
    planned = seconds(partial(diagrams.cheapest_plan, diagram, names, times, 1.5, 1000, 0.99999, 0.9))
    print(f"{size // 2} of {size} unlike components: the analysis takes {tested:.1f} s, and a plan {planned:.1f} s")


def rejections():
    pairs = [(2, [3 * n, (1, [3 * n + 1, 3 * n + 2])]) for n in range(150)]
    beyond = {
        "length": ("C0" + " " * 10**7, 1),
        "nesting": ("series(" * 700 + "C0" + ")" * 700, 1),
        "blocks": (oracle.text((1, list(range(parsing.MOST_BLOCKS + 1)))), parsing.MOST_BLOCKS + 1),
        "interacting": (oracle.text((250, list(range(500)))), 500),
        "combinations": (oracle.text((1, pairs)), 450),
        "effort": (oracle.text((5, pairs[:9])), 27),
    }
    for name, (diagram, count) in beyond.items():
        start = time.perf_counter()
        try:
            diagrams.DiagramTests(diagram, oracle.names(count), 5, 100, 1)
        except Refusal as refusal:
            taken = time.perf_counter() - start
            print(f"Beyond the limit on {name}: {refusal.id} in {taken:.3f} s (target 1 s)")
            yield taken < 1
        else:
            yield False


def main():
    met = [*speed(), *rejections(), plans()]
    at_the_limit()
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
