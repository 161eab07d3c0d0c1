"""Expected values are closed forms, from scipy.stats."""

import numpy as np
import pytest
from scipy import stats

import zfxl
from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, example_rows, series

ROWS = example_rows("compare")
OLD = [430, 610, 720, 860, 950]


def failed(old, new):
    return [["Design A", time, "F"] for time in old] + [["design b", time, "F"] for time in new]


def test_complete_lognormal_data_give_the_two_sample_t_bound():
    new = [900, 1150, 1320, 2100]
    expected = stats.ttest_ind(np.log(new), np.log(OLD), alternative="greater").confidence_interval(0.9).low
    found = analysed("compare", failed(OLD, new), model="lognormal")
    assert found.results["lcb_ratio"] == pytest.approx(np.exp(expected), 1e-4)
    assert found.results["ratio"] == pytest.approx(stats.gmean(new) / stats.gmean(OLD))


def test_with_no_new_failures_the_exponential_bound_is_that_of_the_mtbfs():
    found = analysed("compare", [*failed(OLD, []), ["Design B", 1000, "S", 6]], model="exponential")
    assert found.results["lcb_ratio"] == pytest.approx(6000 / sum(OLD) * 5 * stats.f.ppf(0.1, 10, 2), 1e-3)
    assert "ratio" not in found.results and series(found, "probability", "guide").x.tolist() == [1000, 1000]


def test_no_significant_difference_is_not_a_pass():
    alike = failed(OLD, [time * 1.02 for time in OLD])
    found = analysed("compare", alike)
    assert (found.verdict, found.results["ratio"]) == ("FAIL", pytest.approx(1.02)) and "not a PASS" in found.notes[
        "advice"
    ]
    assert analysed("compare", alike, required_ratio=0.6).state == "pass"
    assert [series(found, "probability", f"group {n}").x.size for n in (1, 2)] == [5, 5]


def test_naming_the_other_group_inverts_the_estimate():
    assert analysed("compare", new="Design A").results["ratio"] == pytest.approx(
        1 / analysed("compare").results["ratio"]
    )


def test_different_shapes_and_a_loss_typed_as_the_ratio_are_cautioned():
    assert_cautioned(
        analysed("compare", failed([490, 500, 505, 510, 520], [150, 900, 2500, 4000, 9000])), "shapes_differ"
    )
    assert_cautioned(analysed("compare", required_ratio=0.2), "required_ratio_too_low", "only 0.2 times")


@pytest.mark.parametrize(
    ("rows", "inputs", "expected"),
    [
        (failed(OLD, []), {}, ["not_two_groups", "Add the rows"]),
        ([*ROWS, ["Design C", 5, "F"]], {}, ["not_two_groups", "Data row 13", "3 groups"]),
        (ROWS, {"new": "C"}, ["unknown_choice", "Name of the new design", '"Design A", "Design B"']),
        (failed(OLD[:1], OLD), {}, ["too_few_failures", "at least 2 failures in the old group"]),
    ],
)
def test_bad_groups(rows, inputs, expected):
    assert_withheld(analysed("compare", rows, **inputs), *expected)


def test_the_calculators():
    found = analysed("compare", new_trials=200, new_failed=4, old_trials=180, old_failed=0)
    assert (
        found.results["lcb_mtbf_ratio"] == pytest.approx(9 / 7 * 4 * stats.f.ppf(0.1, 8, 2))
        and "This demonstrates" in found.notes["mtbf"]
    )
    assert found.results["lcb_difference"] == pytest.approx(-stats.beta.ppf(0.9, 5, 196))
    assert "percentage points below" in found.notes["passfail"] and "does not demonstrate" in found.notes["passfail"]
    assert "Old design: failed trials" in analysed("compare", old_failed=51).notes["passfail"]


@pytest.mark.parametrize(
    ("names", "new", "required", "said"),
    [
        (("Old design", "New design"), "Old design", 1, "the names suggest the opposite"),
        (("Present", "Second"), "Present", 1, "the names suggest the opposite"),
        (("Old design", "New design"), "New design", 80, "lasts 80 times as long"),
        (("Old design", "New design"), "New design", 1, "OK"),
        (("Renewed", "Bold"), "Bold", 1, "OK"),
    ],
)
def test_swapped_designs_and_a_percentage_typed_as_a_ratio(names, new, required, said):
    times = [820, 1010, 1190, 1480, 410, 530, 600, 790]
    table = {"group": [names[row // 4] for row in range(8)], "times": times, "status": "F"}
    assert said in zfxl.analyse("compare", table, new=new, required_ratio=required, confidence=0.9).check
