"""The cheapest plan for a block diagram."""

import math

import numpy as np
import pytest
from scipy import optimize

from tests.methods import diagram_oracle as oracle
from tests.methods.diagram_oracle import names, random_diagram, text
from tests.methods.refusals import refused
from zfxl.methods import diagrams, series
from zfxl.methods.diagrams import DiagramTests, simplex

SUPPLY = "series(Controller, parallel(series(Rectifier, Filter), series(Battery, Inverter)))"
PARTS = ["Controller", "Rectifier", "Filter", "Battery", "Inverter"]
TESTS = [1200, 2600, 2800, 1400, 1600], [2.2, 1.5, 1, 2.2, 1]


def test_the_backup_supply():
    plan = diagrams.cheapest_plan(SUPPLY, PARTS, *TESTS, 1000, 0.99, 0.9, cost=[4, 6, 5, 1, 1])
    assert plan.tolist() == [154, 2, 3, 7, 9]


def test_a_pure_series_gets_the_plan_of_lfg():
    ours = diagrams.cheapest_plan(text((6, [0, 1, 1, 2, 3, 4])), names(5), *TESTS, 1000, 0.99, 0.9)
    lfg = series.cheapest_plan(*TESTS, 1000, 0.99, 0.9, method="lfg", quantity=[1, 2, 1, 1, 1])
    assert ours.tolist() == lfg.tolist()


@pytest.mark.parametrize("seed", range(12))
def test_it_suffices_has_no_spare_unit_and_costs_as_little_as_any(seed):
    rng = np.random.default_rng(seed)
    diagram, rows = (text(random_diagram(rng, 3, seed % 3)), names(3)) if seed % 4 else ("parallel(A, B)", list("ABA"))
    times, costs = rng.uniform(1, 4, 3), np.sort(rng.integers(1, 12, 3))[::-1]

    def suffices(units):
        return diagrams.lower_bound(DiagramTests(diagram, rows, units, times, 1), 1, 0.9) >= 0.93

    plan = diagrams.cheapest_plan(diagram, rows, times, 1, 1, 0.93, 0.9, cost=costs)
    assert suffices(plan) and not any(suffices(fewer) for fewer in plan - np.eye(3) if fewer.min() >= 1)
    assert plan @ costs <= 1.002 * oracle.cheapest_cost(suffices, costs.tolist(), plan @ costs)


def test_a_large_plan_is_near_the_closed_form():
    """With tiny hazards, a parallel group of n needs Π Mᵢ = (Δ/n)ⁿ/(1 − R), at equal spending on each."""
    costs = np.array([1, 7, 20, 3])
    plan = diagrams.cheapest_plan("parallel(A, B, C, D)", list("ABCD"), 1e-3, 1, 1, 1 - 1e-12, 0.9, cost=costs)
    assert plan @ costs == pytest.approx(math.log(10) * 1e3 * (costs.prod() / 1e-12) ** (1 / 4), rel=0.004)


def test_a_requirement_that_is_met_exactly_needs_no_further_unit():
    assert diagrams.cheapest_plan("A", "A", None, None, 1, 0.8, 0.5904).tolist() == [4]


def test_units_that_were_already_tested_spare_others():
    plan = diagrams.cheapest_plan("parallel(A, B)", ["A", "B"], 1, 1, 1, 0.99, 0.9, at_least=[200, 1])
    assert plan.tolist() == [200, 1]


def test_a_hopeless_test_is_rejected_and_a_hopeless_backup_is_not_relied_on():
    with refused("sample_size_too_large", "reliability"):
        diagrams.cheapest_plan("series(A, B)", ["A", "B"], [1, 1e-9], 5, 1, 0.99, 0.9)
    assert diagrams.cheapest_plan("parallel(A, B)", ["A", "B"], [1, 1e-9], 5, 1, 0.99, 0.9).tolist() == [230, 1]


@pytest.mark.parametrize("seed", range(30))
def test_the_simplex_method_agrees_with_scipy(seed):
    rng = np.random.default_rng(seed)
    cost, rows, least = rng.integers(4, size=6) * 1.0, rng.integers(-3, 4, (9, 6)) * 1.0, rng.normal(size=9)
    ours, theirs = simplex.cheapest(cost, rows, least), optimize.linprog(cost, -rows, -least)
    assert (ours is not None) == theirs.success
    assert ours is None or (cost @ ours == pytest.approx(theirs.fun) and (rows @ ours > least - 1e-8).all())
