"""Seeded tables of each kind, and the three changes whose effect anyone can foresee."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

#: Against tests of some hundreds of hours.
ALMOST_NO_TIME = 1e-6


class Kind(NamedTuple):
    """A row is a dictionary, whose keys are the names of the functions' arguments."""

    draw: Callable
    #: From a row of the table, a further unit like it that had almost no test time.
    idle: Callable | None = None
    #: These give the changed row, or None if the row is not one that can change so.
    longer: Callable | None = None
    failed: Callable | None = None


def _lives(random, scale, units):
    """At least three fail. The test runs to the last failure, stops at a set time, or stops each unit at random."""
    lives = np.sort(scale * random.weibull(random.uniform(1, 4), units))
    stops = [np.inf, lives[units // 2] * 1.01, scale * random.uniform(0.3, 1.5, units)][random.integers(3)]
    stops = np.where(np.arange(units) < 3, np.inf, stops)
    return [{"times": min(life, stop), "status": life <= stop} for life, stop in zip(lives, stops, strict=True)]


def _levels(name, scales):
    def draw(random):
        return [row | {name: level} for level, scale in scales.items() for row in _lives(random, scale, 6)]

    return draw


def _tests_of_components(random):
    shapes = {name: random.uniform(0.7, 3) for name in "ABC"}
    return [
        {"component": name, "units": random.integers(5, 30), "test_time": random.uniform(500, 3000)}
        | {"failures": random.poisson(0.3), "shape": shape, "shape_min": 0.8 * shape, "shape_max": 1.2 * shape}
        for name, shape in shapes.items()
        for _ in range(random.integers(1, 3))
    ]


def _tests_of_subsystems(random):
    return [
        {"units": random.integers(5, 30), "test_time": random.uniform(500, 3000), "failures": random.poisson(0.5)}
        | {"copies": random.integers(1, 3)}
        for _ in range(random.integers(2, 5))
    ]


def _totals(amount, failures="failures", rows=1):
    def draw(random):
        return [{amount: random.integers(20, 200), failures: random.integers(1, 6)} for _ in range(rows)]

    return Kind(draw, None, lambda row: row | {amount: row[amount] + 10}, _one_more(failures))


def _one_more(failures):
    return lambda row: row | {failures: row[failures] + 1}


def _runs(random):
    cycles = random.geometric(0.002, 10)
    return [{"cycles": min(each, 800), "status": each < 800} for each in [*cycles, 800]]


def _log(random):
    times = 10 * random.exponential(size=12).cumsum() ** 1.5
    return [*({"times": time, "failures": 1} for time in times), {"times": 1.1 * times[-1], "failures": 0}]


def _periods(random):
    return [
        {"unit": unit, "times": 500 * end, "failures": random.poisson(2) + 1} for unit in "AB" for end in range(1, 6)
    ]


def _idle_unit(row):
    return row | {"times": ALMOST_NO_TIME, "status": False}


def _longer_suspension(time):
    return lambda row: None if row["status"] else row | {time: row[time] + 200}


def _suspension_failed(row):
    return None if row["status"] else row | {"status": True}


def _longer_test(time):
    return lambda row: None if row["failures"] else row | {time: 1.5 * row[time]}


def _idle_test(time):
    return lambda row: row | {"units": 1, time: ALMOST_NO_TIME, "failures": 0}


def _burn_in(random):
    return [row | {"test_hours": row["test_time"]} for row in _tests_of_subsystems(random)]


_OF_LIVES = (_idle_unit, _longer_suspension("times"), _suspension_failed)
LIVES = Kind(lambda random: _lives(random, 1000, random.integers(8, 20)), *_OF_LIVES)
STRESSES = Kind(_levels("stress", {85: 4000, 105: 1500, 125: 500}), *_OF_LIVES)
DESIGNS = Kind(_levels("group", {"old": 1000, "new": 1500}), *_OF_LIVES)
COMPONENTS = Kind(_tests_of_components, _idle_test("test_time"), _longer_test("test_time"), _one_more("failures"))
# Each row is a subsystem, so a further unit has no row of its own.
SUBSYSTEMS = Kind(_tests_of_subsystems, None, _longer_test("test_time"), _one_more("failures"))
BURN_IN = Kind(_burn_in, _idle_test("test_hours"), _longer_test("test_hours"), _one_more("failures"))
TOTAL_TIME, NEW_TIME = _totals("total_time"), _totals("new_time", "new_failures")
TRIALS, NEW_TRIALS, ELEMENTS = _totals("trials"), _totals("new_trials", "new_failures"), _totals("trials", rows=4)
UNITS = _totals("units")
RUNS = Kind(_runs, lambda _: {"cycles": 0, "status": False}, _longer_suspension("cycles"), _suspension_failed)
LOG = Kind(_log, lambda _: {"times": ALMOST_NO_TIME, "failures": 0})
PERIODS = Kind(_periods, lambda row: row | {"times": ALMOST_NO_TIME, "failures": 0})
VALUES = Kind(lambda random: [{"values": value} for value in random.normal(50, 2, 60)])
