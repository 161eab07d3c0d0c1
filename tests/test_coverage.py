"""The quick version of the coverage study, and that the manual and the cautions quote it truly."""

import re

import numpy as np
import pytest

from tests.studies import (
    coarse_records,
    coverage,
    diagrams,
    few_failures,
    fleets,
    less_testing,
    measured,
    regressions,
    simulated,
    systems,
)
from tests.support import ROOT
from zfxl.methods import cautions

MANUAL = (ROOT / "docs" / "validation.md").read_text("utf-8")
SAMPLES = 100


def published(name):
    """A row of the manual's tables, as lists of percentages."""
    (row,) = (line for line in MANUAL.splitlines() if line.startswith(f"| {name} |"))
    return [[float(figure) for figure in re.findall(r"([\d.]+)%", cell)] for cell in row.split("|")[2:-1]]


@pytest.mark.parametrize("name", coverage.EXACT)
def test_an_exact_bound_never_falls_short(name):
    assert all(coverage.EXACT[name](confidence) >= confidence - 1e-7 for confidence in simulated.CONFIDENCES)


def test_the_manual_holds_the_enumerated_figures_and_the_costs():
    rows = [*coverage.enumerated_rows(), *coverage.effort_rows()]
    assert [row for row in rows if row not in MANUAL] == []


def test_a_small_simulation_agrees_with_the_manual():
    results = [simulated.outcomes(model, simulated.DESIGNS[0], SAMPLES) for model in simulated.LAWS]
    for key, name in coverage.SIMULATED.items():
        lowest = np.min([r[key].mean(axis=0).min(axis=1) for r in results if key in r], axis=0)
        claims, stated = min(len(r[key]) for r in results if key in r), np.array(published(name)[0]) / 100
        assert np.all(np.abs(lowest - stated) < 3.5 * np.sqrt(stated * (1 - stated) / claims) + 0.005), name


@pytest.mark.parametrize(
    "design", ["3, all failed", "20, four inspections to 40% failed", "4 run to failure, and 20 stopped at 0.5% failed"]
)
def test_a_small_weibull_study_agrees_with_the_manual(design):
    held = few_failures.outcomes("weibull", design, 2 * SAMPLES)
    *stated, price = (figure / 100 for (figure,) in published(design))
    for key, share in zip(few_failures.BOUNDS, stated, strict=True):
        assert held[key].mean(axis=0).min() > share - 3.5 * np.sqrt(share * (1 - share) / len(held[key])), key
    assert held["conditional"].mean() > held["lr"].mean() and np.median(held["price"]) == pytest.approx(price, abs=0.15)


def test_series_bounds_hold_on_weibull_units_that_are_not_replaced():
    lowest = systems.not_replaced("fan", 3 * SAMPLES)
    assert min(lowest.values()) > 0.9 - 3 * np.sqrt(0.09 / (3 * SAMPLES))
    assert all(min(published(f"`ZF_LCB_{method.upper()}`, not replaced"))[0] >= 89 for method in lowest)


@pytest.mark.parametrize("name", diagrams.STRUCTURES)
def test_a_diagrams_bound_holds_on_units_that_are_not_replaced(name):
    assert diagrams.not_replaced(name, False, SAMPLES) > 0.9 - 3 * np.sqrt(0.09 / SAMPLES)
    assert min(published(name))[0] >= 89


@pytest.mark.parametrize("name", less_testing.SIMULATED)
def test_a_small_study_of_measurements_agrees_with_the_manual(name):
    ((stated,),), (held, claims) = published(name), less_testing.SIMULATED[name](3 * SAMPLES)
    assert abs(held - stated / 100) < 3.5 * np.sqrt(stated * (100 - stated) / claims) / 100 + 0.005


def test_the_cautions_quote_the_manual():
    def at_90(key):
        return [cell[0] for cell in published(coverage.SIMULATED[key]) if cell]

    lr, wald = at_90("lr"), at_90("wald")
    three = np.minimum(published("3, all failed"), published("20, stopped at the 3rd failure"))[:, 0]
    thirty = np.array(published("100, stopped at 30% failed"))[:, 0]
    quoted = {
        cautions.LIKELIHOOD_RATIO: [90, three[1], lr[0], thirty[1]],
        cautions.FISHER: [90, three[2], thirty[2]],
        cautions.FISHER_LIFE: [90, three[3], thirty[3]],
        cautions.PARAMETERS: [90, three[4], three[5]],
        cautions.WALD: [90, wald[0], wald[3]],
        cautions.ESTIMATED_LOCATION: [90, min(at_90("weibull3"))],
        cautions.KNOWN_SCALE: [90, min(at_90("plugged scale"))],
        cautions.BAYES_FEW_FAILURES: [90, min(at_90("bayes"))],
        cautions.UPPER_BRACKET: [90, published("`ZF_LCB_SERIES`, `upper`")[0][0]],
        cautions.MANY_FAILED: [5, 90, published("`ZF_FIT_RATE`, up to 3 failures in 10 units")[0][0]],
        cautions.FLOOR: [95, published("Floor 0.7 in 8 ordinary trials, true reliability 0.899")[1][0]],
    }
    for caution, figures in quoted.items():
        assert re.findall(r"(\d+)%", caution.text) == [f"{figure:.0f}" for figure in figures]


@pytest.mark.parametrize("product", measured.PRODUCTS)
def test_a_small_study_of_false_passes_agrees_with_the_manual(product):
    stated = np.ravel(published(product)) / 100
    margin = 3.5 * np.sqrt(stated * (1 - stated) / SAMPLES) + 0.01
    assert np.all(np.abs(measured.false_passes(product, SAMPLES) - stated) < margin)


@pytest.mark.parametrize("name", regressions.DESIGNS)
def test_a_small_study_at_use_conditions_agrees_with_the_manual(name):
    held, stated = regressions.at_use(name, "weibull", 40) <= 1, np.ravel(published(name))[:3] / 100
    assert np.all(held.mean(axis=0) > stated - 3.5 * np.sqrt(stated * (1 - stated) / len(held)) - 0.03)


@pytest.mark.parametrize("name", regressions.OTHERS)
def test_a_small_study_of_ratios_and_projections_agrees_with_the_manual(name):
    held, ((stated,),) = regressions.other(name, "weibull", SAMPLES), published(name)
    assert held.mean() > stated / 100 - 3.5 * np.sqrt(0.09 / held.size)


@pytest.mark.parametrize("name", regressions.ACCELERATED)
def test_a_small_study_of_accelerated_degradation_agrees_with_the_manual(name):
    stated = np.ravel(published(name))[[0, 2]] / 100
    margin = 3.5 * np.sqrt(stated * (1 - stated) / SAMPLES) + 0.01
    assert np.all(np.abs(regressions.accelerated(name, "weibull", SAMPLES).mean(axis=0) - stated) < margin)


def test_the_trend_test_has_its_size():
    assert fleets.false_trends(3000) == pytest.approx(0.05, abs=0.013)


@pytest.mark.parametrize("name", coarse_records.STUDIES)
def test_a_small_study_of_coarse_records_agrees_with_the_manual(name):
    stated = np.ravel(published(name)) / 100
    margin = 3.5 * np.sqrt(stated * (1 - stated) / SAMPLES) + 0.01
    assert np.all(np.abs(coarse_records.STUDIES[name](name, SAMPLES) - stated) < margin)
