"""Limits and growth. Each measurement runs in a process of its own, under a cap on memory. Needs Linux."""

import multiprocessing
import resource
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np

from tests.benchmarks.timing import as_column
from zfxl import templates
from zfxl.formulas import CATALOGUE, Refused
from zfxl.importing import IMPORTERS, Table
from zfxl.xlsx import Book, calculate

MEMORY_CAP, MOST_MEMORY, MOST_GROWTH, SLOWEST_REFUSAL = 3 * 2**30, 500, 15, 1.0
random = np.random.default_rng(0)


def between(low, high, rows, whole=False):
    return as_column(random.integers(low, high + 1, rows) if whole else random.uniform(low, high, rows))


def components(rows):
    return between(500, 3000, rows, True), between(1000, 3000, rows), between(1, 3, rows)


def subsystems(rows):
    return between(5, 30, rows, True), between(100, 900, rows), 0.0, between(1, 2, rows, True)


def lives(rows):
    times, stops = 20 + 100 * random.weibull(2.5, rows), random.uniform(60, 220, rows)
    return as_column(np.minimum(times, stops)), as_column(times <= stops)


def inspected(data):
    """The rest of ZF_LCB_B_LIFE's arguments, with every interval different."""
    return *data, 0.1, 0.9, None, None, [[time * random.uniform(0.7, 0.99)] for (time,) in data[0]]


def in_turn(rows, *entries):
    return [[entries[row % len(entries)]] for row in range(rows)]


def failure_log(rows):
    return as_column(random.exponential(100, rows).cumsum()), 1.0


def readings(rows):
    """Ten of each unit."""
    times = 100.0 * (1 + np.arange(rows) % 10)
    values = times / 1000 + random.normal(0, 0.01, rows)
    return [[f"U{row // 10}"] for row in range(rows)], as_column(times), as_column(values)


#: The function, its arguments for a size, and the limit on that size.
SIZED = {
    **{
        f"{m}, components": (f"ZF_LCB_{m}", lambda n: (*components(n), 200.0, 0.9), 10_000)
        for m in ("LFG", "IMP1", "IMP2A", "IMP2B")
    },
    "split, components": ("ZF_SPLIT_IMP2B", lambda n: (*components(n), 200.0, 0.9), 10_000),
    "life, components": ("ZF_LIFE", lambda n: (*components(n), 0.9, 0.9, "imp1"), 10_000),
    "robust, components": ("ZF_LCB_ROBUST", lambda n: (*components(n), 3.0, 200.0, 0.9), 10_000),
    "system plan, components": ("ZF_PLAN_SYSTEM", lambda n: (*components(n)[1:], 200.0, 0.9, 0.9, "imp1"), 10_000),
    "exact t_q, subsystems": ("ZF_TQ_EXACT", lambda n: (*subsystems(n), 0.9, 0.9), 10_000),
    "pass/fail, elements": (
        "ZF_ACCEPT",
        lambda n: (between(50, 900, n, True), between(0, 2, n, True), 0.9, 0.9, "trust"),
        10_000,
    ),
    **{f"{m} fit, rows": ("ZF_FIT", lambda n, m=m: (m, *lives(n)), 100_000) for m in ("weibull", "dm", "weibull3")},
    "LR bound, rows": ("ZF_LCB_FIT", lambda n: ("dm", *lives(n), 50.0, 0.9), 100_000),
    **{
        f"{m} Bayes, rows": ("ZF_LCB_BAYES", lambda n, m=m: (m, *lives(n), 50.0, 0.9, 0.1, 5.0), 100_000)
        for m in ("weibull", "dm")
    },
    **{
        f"{m} conditional, rows": ("ZF_LCB_FIT", lambda n, m=m: (m, *lives(n), 50.0, 0.9, "conditional"), 100_000)
        for m in ("weibull", "lognormal")
    },
    "conditional, inspected rows": ("ZF_LCB_B_LIFE", lambda n: ("weibull", *inspected(lives(n))), 100_000),
    "cycles, rows": ("ZF_LCB_CYCLES", lambda n: (between(0, 900, n, True), 5.0, 0.9), 100_000),
    "series after failures": (
        "ZF_LCB_IMP1",
        lambda n: (*components(n), 200.0, 0.9, None, None, between(0, 3, n, True)),
        10_000,
    ),
    "groups, subsystems": (
        "ZF_TQ_EXACT",
        lambda n: (*subsystems(n), 0.9, 0.9, None, None, None, [[f"g{row // 2}"] for row in range(n)]),
        10_000,
    ),
    "measurements, rows": ("ZF_LCB_BETWEEN", lambda n: (between(0, 1, n), -1.0, 2.0, 0.9), 100_000),
    "Weibull measurements, rows": ("ZF_LCB_SHARE", lambda n: (between(5, 9, n), 2.0, "lower", 0.9, "weibull"), 100_000),
    "stress levels, rows": (
        "ZF_LCB_ALT",
        lambda n: ("weibull", "power", *lives(n), in_turn(n, 10.0, 14.0, 20.0), 8.0, 50.0, 0.9),
        100_000,
    ),
    "two designs, rows": ("ZF_COMPARE_LIFE", lambda n: ("weibull", *lives(n), in_turn(n, "A", "B"), "B", 0.9), 100_000),
    "growth, rows": ("ZF_LCB_GROWTH", lambda n: (*failure_log(n), 0.9), 100_000),
    "degradation, rows": ("ZF_CROSSING_TIMES", lambda n: (*readings(n), 2.0, "upper"), 100_000),
    "points of t": ("ZF_LCB_IMP1", lambda n: (*components(5), between(1, 900, n), 0.9), 10_000),
    "component-points, IMP-1": ("ZF_LCB_IMP1", lambda n: (*components(10_000), between(1, 900, n), 0.9), 1_000),
    "component-points, IMP-2b": ("ZF_LCB_IMP2B", lambda n: (*components(10_000), between(1, 900, n), 0.9), 1_000),
    "Monte Carlo variates": ("ZF_VERIFY_IMP1", lambda n: (9.0, 9.0, 2.0, 5.0, 0.9, "mc", None, float(n)), 100_000_000),
    "allowed failures": ("ZF_PLAN_N", lambda n: (0.9, 0.9, float(n)), 100_000),
}
PAST_A_LIMIT = {
    "10^12 units": ("ZF_PLAN_N", lambda: (1 - 1e-13, 0.9)),
    "10^12 units, system": ("ZF_PLAN_SYSTEM", lambda: (*components(10_000)[1:], 200.0, 1 - 1e-11, 0.9)),
    "100,000 failures, two risks": ("ZF_PLAN_RISK", lambda: (0.9, 0.8999, 0.1, 0.1)),
    "a full column": ("ZF_FIT", lambda: ("weibull", *lives(1_048_576))),
    "numbers as text": (
        "ZF_LCB_LFG",
        lambda: (*([[str(cell)] for (cell,) in c] for c in components(99_999)), 200.0, 0.9),
    ),
}


def _call(name, arguments):
    # The libraries that load on first use are not part of the work.
    CATALOGUE["ZF_LCB_BAYES"]("dm", [1.0, 2.0], 1.0, 1.0, 0.9, 0.2, 0.4)
    given = arguments()
    start = time.perf_counter()
    refused = isinstance(CATALOGUE[name](*given), Refused)
    return time.perf_counter() - start, refused


def _workbook(kind, rows):
    example = templates.TEMPLATES[kind].example
    table = [list(example[row % len(example)]) for row in range(rows)]
    for number, row in enumerate(table):
        row[0] = f"Part {number}" if isinstance(row[0], str) else row[0] * (1 + number / rows)
    with tempfile.TemporaryDirectory() as folder:
        path, start = Path(folder, "book.xlsx"), time.perf_counter()
        path.write_bytes(templates.create(kind, Table(table))[0].to_bytes())
        made = time.perf_counter()
        calculate(Book.open(path))
        return made - start, time.perf_counter() - made


def alone(work):
    """What `work` returns, and the peak memory of its whole process in MB."""

    def child(pipe):
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
        pipe.send((*work(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024))

    receiver, sender = multiprocessing.Pipe(False)
    process = multiprocessing.get_context("fork").Process(target=child, args=(sender,))
    process.start()
    sender.close()
    outcome = receiver.recv()
    process.join()
    return outcome


def main() -> bool:
    met = []

    def say(text, holds):
        met.append(holds)
        print(text + ("" if holds else "   MISSED"), flush=True)

    for label, (name, arguments, limit) in SIZED.items():
        small, large, past = (
            min(alone(partial(_call, name, partial(arguments, size))) for _ in range(2))
            for size in (limit // 10, limit, limit + 1)
        )
        growth = large[0] / small[0]
        say(
            f"{label:<28} at {limit:>11,}: {large[0]:6.3f} s, {growth:4.1f}x a tenth, {large[2]:4.0f} MB; one more "
            f"refused in {past[0]:.3f} s",
            not large[1]
            and growth <= MOST_GROWTH
            and large[2] <= MOST_MEMORY
            and past[1]
            and past[0] < SLOWEST_REFUSAL,
        )
    for label, (name, arguments) in PAST_A_LIMIT.items():
        elapsed, refused, _ = alone(partial(_call, name, arguments))
        say(f"{label:<28} refused in {elapsed:.3f} s", refused and elapsed < SLOWEST_REFUSAL)
    for kind in (kind for kind in IMPORTERS if kind != "sequential"):
        usual, large = (alone(partial(_workbook, kind, rows)) for rows in (1000, 10_000))
        growth = max(large[0] / usual[0], large[1] / usual[1])
        say(
            f"{kind:<12} 10,000 rows: new {large[0]:.1f} s, calc {large[1]:.1f} s, {growth:.1f}x 1,000 rows, "
            f"{large[2]:.0f} MB",
            growth <= MOST_GROWTH and large[2] <= MOST_MEMORY,
        )
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
