"""The bound of a block diagram, against closed forms, the released methods and brute force."""

import math

import numpy as np
import pytest
from scipy import stats

from tests.methods import diagram_oracle as oracle
from tests.methods.diagram_oracle import delta, graph_of_pairs, names, random_diagram, text
from tests.methods.refusals import answer, refused
from tests.support import SHAPES, TIMES, UNITS
from zfxl import udfs
from zfxl.methods import checks, diagrams, redundancy, series
from zfxl.methods.diagrams import DiagramTests, cases

SEEDS = range(25)


@pytest.fixture(autouse=True)
def as_in_a_formula():
    with checks.floating_point_traps():
        yield


def with_allowances(block, allowances):
    return DiagramTests(text(block), names(len(allowances)), 1, delta(0, 0.9) / np.asarray(allowances), 1)


def bound(block, allowances):
    return diagrams.lower_bound(with_allowances(block, allowances), 1, 0.9)


def drawn(seed, most=9):
    rng = np.random.default_rng(seed)
    count = int(rng.integers(2, most + 1))
    allowances = np.exp(rng.normal(rng.uniform(-3, 1), rng.choice([0, 0.05, 1]), count))
    return rng, random_diagram(rng, count, int(rng.integers(count))), allowances


def shuffled(rng, block):
    if isinstance(block, int):
        return block
    return block[0], [shuffled(rng, block[1][at]) for at in rng.permutation(len(block[1]))]


def with_a_backup(rng, block, backup):
    if isinstance(block, int) or rng.random() < 0.3:
        return 1, [block, backup]
    at = rng.integers(len(block[1]))
    return block[0], [with_a_backup(rng, each, backup) if n == at else each for n, each in enumerate(block[1])]


def test_a_pure_series_with_no_failures_is_lfg():
    quantity, times = [1, 3, 1, 2, 1], [0, 50, 200, 2000, 9000]
    diagram = text((8, np.repeat(range(5), quantity).tolist()))
    ours = DiagramTests(diagram, names(5), UNITS, TIMES, SHAPES)
    lfg = series.ComponentTests(UNITS, TIMES, SHAPES, quantity=quantity)
    expected = series.lower_bound(lfg, times, 0.9, method="lfg")
    assert diagrams.lower_bound(ours, times, 0.9) == pytest.approx(expected, rel=1e-12)
    life = series.reliable_life(lfg, 0.95, 0.9, method="lfg")
    assert diagrams.reliable_life(ours, 0.95, 0.9) == pytest.approx(life, rel=1e-11)


@pytest.mark.parametrize("seed", SEEDS)
def test_it_agrees_with_the_redundancy_bound_on_the_same_exposures(seed):
    rng = np.random.default_rng(seed)
    units, times, copies = rng.integers(3, 30, 6), rng.uniform(200, 2000, 6), rng.integers(1, 5, 6)
    needed, groups = rng.integers(1, copies + 1), rng.integers(4, size=6)
    failures, shape = (rng.integers(3, size=6), 1) if seed % 2 else (np.zeros(6), rng.uniform(0.7, 3, 6))
    when = np.where(failures, times * rng.random(6), 0)
    rows = [(int(k), [row] * n) for row, (k, n) in enumerate(zip(needed, copies, strict=True))]
    blocks = [(1, [rows[row] for row in np.flatnonzero(groups == group)]) for group in np.unique(groups)]
    ours = DiagramTests(text((len(blocks), blocks)), names(6), units, times, shape, failures, when)
    structure = {"needed": needed, "shape": shape, "group": groups.astype(str), "failure_time": when}
    theirs = redundancy.SubsystemTests(units, times, failures, copies, replaced=False, **structure)
    t = [30, 300, 3000]
    assert diagrams.lower_bound(ours, t, 0.9) == pytest.approx(redundancy.lower_bound(theirs, t, 0.9), rel=1e-10)
    assert diagrams.reliable_life(ours, 0.9, 0.9) == pytest.approx(redundancy.guaranteed_life(theirs, 0.9, 0.9))


@pytest.mark.parametrize("seed", range(40))
def test_the_worst_case_is_in_the_confidence_region_and_brute_force_finds_none_worse(seed):
    rng, block, allowances = drawn(seed, cases.MOST_INTERACTING)
    block = block if seed % 4 else graph_of_pairs(rng, len(allowances))
    found = diagrams.worst_case(with_allowances(block, allowances), 1, 0.9)
    ours = oracle.unreliability(block, allowances * found.shares)
    assert found.shares.min() >= 0 and found.shares.sum() == pytest.approx(1, abs=1e-12)
    assert found.bound == pytest.approx(1 - ours, abs=1e-9)
    assert ours >= oracle.worst_unreliability(block, allowances, rng) * (1 - 1e-9)


def test_it_finds_a_maximum_that_no_minimal_cut_set_is_near():
    """Each pair of the clique 0 to 3 is also in a triangle with a less tested component, which is a local maximum."""
    pairs = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]
    pairs += [(end, 4 + number) for number, pair in enumerate(pairs) for end in pair]
    allowances = 1e-5 * np.array([1] * 4 + [1.08] * 6)
    found = diagrams.worst_case(with_allowances((18, [(1, list(pair)) for pair in pairs]), allowances), 1, 0.9)
    # Motzkin and Straus: the maximum on a clique of 4 is (1 − 1/4)/2.
    assert 1 - found.bound == pytest.approx(3 / 8 * 1e-10, rel=1e-4) and found.shares[:4] == pytest.approx([0.25] * 4)


@pytest.mark.parametrize(
    ("block", "allowances"),
    [
        ((1, [(2, [(1, [2, 2, 1, 0, 2]), 0]), 1, (2, [(1, [2, 2, 1, 0, 2]), 0])]), [7.9, 0.21, 338.05]),
        ((3, [(1, [0, 1]), (1, [1, 2]), (1, [2, 3])]), [9970.0, 0.262, 0.332, 35.1]),
        (
            (2, [2, (1, [2, 4, 1, 5, 5, (8, [(1, [1, 1, 1, 5]), 5, 3, 0, 5, 4, 4, (2, [4, 2, 0, 4])])])]),
            [0.0235, 1.2912, 0.0784, 25.5, 868.3, 15107],
        ),
        ((1, [1, 2, 6, (3, [3, 4, 0, 5])]), [8e-7, 1.5e-6, 1.9e-6, 2.3e6, 743, 287, 6e-7]),
    ],
)
def test_it_finds_a_maximum_at_a_very_small_share_of_a_hardly_tested_component(block, allowances):
    allowances = np.array(allowances)
    shares = diagrams.worst_case(with_allowances(block, allowances), 1, 0.9).shares
    searched = oracle.worst_unreliability(block, allowances, np.random.default_rng(0), 40_000, 30)
    assert oracle.unreliability(block, allowances * shares) == pytest.approx(searched, rel=1e-7, abs=0)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_order_of_the_blocks_and_of_the_rows_does_not_matter(seed):
    rng, block, allowances = drawn(seed)
    order = rng.permutation(len(allowances))
    other = DiagramTests(text(shuffled(rng, block)), [f"c{n}" for n in order], 1, delta(0, 0.9) / allowances[order], 1)
    assert diagrams.lower_bound(other, 1, 0.9) == pytest.approx(bound(block, allowances), abs=1e-12)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_further_parallel_block_never_lowers_the_bound(seed):
    rng, block, allowances = drawn(seed)
    before, count = bound(block, allowances), len(allowances)
    assert bound(with_a_backup(rng, block, int(rng.integers(count))), allowances) >= before - 1e-12
    for hardly_or_well_tested in (1e9, 1e4, 30, 0.01):
        assert bound(with_a_backup(rng, block, count), [*allowances, hardly_or_well_tested]) >= before - 1e-12


@pytest.mark.parametrize("seed", SEEDS)
def test_an_untested_backup_adds_nothing(seed):
    rng, block, allowances = drawn(seed)
    backed = with_a_backup(rng, block, len(allowances))
    assert bound(backed, [*allowances, 1e11]) == pytest.approx(bound(block, allowances), abs=1e-8)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_testing_never_lowers_the_bound_and_helps_only_a_limiting_component(seed):
    _, block, allowances = drawn(seed)
    tests = with_allowances(block, allowances)
    found, factors = diagrams.worst_case(tests, 1, 0.9), 1 + np.eye(len(allowances))
    doubled = np.array([each.bound for each in diagrams.with_more_testing(tests, 1, 0.9, factors)])
    assert doubled == pytest.approx([bound(block, allowances / row) for row in factors], abs=1e-12)
    assert doubled.min() >= found.bound - 1e-12
    assert doubled[found.shares == 0] == pytest.approx(found.bound, abs=1e-9)
    together = diagrams.with_more_testing(tests, 1, 0.9, 1 + found.is_limiting)[0].bound
    assert together > found.bound or found.bound == 1


@pytest.mark.parametrize("seed", range(10))
def test_the_bound_at_the_reliable_life_is_the_proportion(seed):
    rng, block, allowances = drawn(seed)
    tests = DiagramTests(text(block), names(len(allowances)), 9, 100 / allowances, rng.uniform(0.3, 6, len(allowances)))
    for q in (0.001, 0.9, 0.999999):
        assert 0 <= diagrams.lower_bound(tests, diagrams.reliable_life(tests, q, 0.9), 0.9) - q < 1e-10


def test_a_curve_falls_from_1_to_0_without_overflow():
    tests = DiagramTests("series(A, 2 of (B, C, series(A, C)))", list("ABC"), 10, 1000, [0.5, 3, 40])
    curve = diagrams.lower_bound(tests, [0, *np.geomspace(1e-200, 1e200, 81)], 0.9)
    assert (curve[0], curve[1]) == (1, 1) and curve[-1] < 1e-290 and (np.diff(curve) <= 1e-15).all()


def test_trials_are_tests_of_one_mission_and_pool_with_a_life_test():
    alone = DiagramTests("Valve", "Valve", 22, None, None)
    assert diagrams.lower_bound(alone, 700, 0.9) == pytest.approx(0.1 ** (1 / 22))
    mixed = DiagramTests("Valve", "Valve", [10, 3], [None, 1400], [None, 2])
    assert diagrams.lower_bound(mixed, 700, 0.9) == pytest.approx(0.1 ** (1 / (10 + 3 * 4)))
    failed = diagrams.lower_bound(DiagramTests("Valve", "Valve", 22, None, None, failures=2), 1, 0.9)
    assert failed == pytest.approx(math.exp(-delta(2, 0.9) / 20)) and failed < stats.beta.ppf(0.1, 20, 3)
    with refused("trials_give_no_life", "test_time", 1):
        diagrams.reliable_life(mixed, 0.9, 0.9)
    with refused("trials_have_one_mission", "t"):
        diagrams.lower_bound(mixed, [700, 1400], 0.9)


def test_a_formula_takes_trials_as_blank_cells():
    columns = [["Valve"], ["Pump"]], [[22.0], [5.0]], [[None], [1000.0]], [[""], [1.0]]
    assert udfs.ZF_LCB_DIAGRAM("series(Valve, Pump)", *columns, 100.0, 0.9) == pytest.approx(0.1 ** (1 / 22))


@pytest.mark.parametrize(
    ("changed", "identifier", "argument"),
    [
        ({"test_time": [900, None]}, "neither_life_test_nor_trials", "test_time"),
        ({"shape": [2, None]}, "neither_life_test_nor_trials", "shape"),
        (
            {"test_time": [9, None], "shape": [2, None], "acceleration": 5},
            "neither_life_test_nor_trials",
            "acceleration",
        ),
        ({"test_time": [9, None], "shape": [2, None], "failures": [0, 5]}, "every_trial_failed", "failures"),
        ({"diagram": "A", "component": ["A", "a"], "shape": [2, 3]}, "pooled_rows_differ", "shape"),
        ({"diagram": "A"}, "component_not_in_diagram", "component"),
        ({"diagram": "A", "component": ["A", None]}, "blank", "component"),
        ({"failures": [0, 6]}, "exceeds_other_argument", "failures"),
    ],
)
def test_a_bad_row_is_named(changed, identifier, argument):
    given = {"diagram": "series(A, B)", "component": ["A", "B"], "units": 5, "test_time": 900, "shape": 2} | changed
    with refused(identifier, argument, 2):
        DiagramTests(**given)


def test_a_formula_names_the_row_under_its_heading():
    with refused("component_not_in_diagram", "component", 3):
        answer("ZF_LCB_DIAGRAM", "A", [["Part"], ["A"], ["B"]], [["Units"], [5.0], [5.0]], 900.0, 1.0, 100.0, 0.9)


def test_only_components_that_interact_count_towards_the_limit():
    most = cases.MOST_INTERACTING
    with refused("diagram_too_complex", "diagram"):
        with_allowances((2, list(range(most + 1))), np.ones(most + 1))
    with refused("diagram_too_complex", "diagram"):
        with_allowances((1, [(2, [4 * n, (1, [4 * n + 1, 4 * n + 2, 4 * n + 3])]) for n in range(40)]), np.ones(160))
    strings = (2, [(20, list(range(start, start + 20))) for start in (0, 20, 40)])
    assert bound(strings, np.full(60, 0.3)) == pytest.approx(3 * math.exp(-0.2) - 2 * math.exp(-0.3))
    assert bound((1, list(range(30))), np.full(30, 90)) == pytest.approx(1 - (1 - math.exp(-3)) ** 30)
    channel = (25, [(1, [2 * n, 2 * n + 1]) for n in range(25)])
    assert bound((1, [channel, channel]), np.full(50, 0.4)) == pytest.approx(1 - (1 - math.exp(-0.2)) ** 4)
