"""Ppk as the requirement of `measurements`. Expected values are from numpy and scipy's noncentral t."""

import numpy as np
import pytest
from scipy import optimize, stats

from tests.analyses.cases import analysed, assert_cautioned, assert_withheld, cautions, example_rows
from tests.manual_pages import in_one_line, text_of
from tests.support import lines, made

VALUES = np.array([row[0] for row in example_rows("measurements")])
PPK = (VALUES.mean() - 38) / (3 * VALUES.std(ddof=1))
SKEWED = [[40 + value] for value in stats.expon.ppf((np.arange(40) + 0.5) / 40)]


def by_ppk(rows=None, **inputs):
    return analysed("measurements", rows, **{"required": None, "confidence": None, "required_ppk": 1.2} | inputs)


def lower_bound(confidence):
    scale = 3 * VALUES.size**0.5
    return optimize.brentq(lambda true: stats.nct.cdf(scale * PPK, VALUES.size - 1, scale * true) - confidence, 0, 3)


def test_the_estimate_decides_and_the_certificate_says_so_beside_the_bound():
    found = by_ppk()
    assert (found.verdict, found.check, by_ppk(required_ppk=1.27).verdict) == ("PASS", "OK", "FAIL")
    assert [found.results["ppk"], found.results["lcb_ppk"]] == pytest.approx([PPK, lower_bound(0.95)])
    assert "not a confidence statement" in found.statement and "95% lower bound is 0.837" in found.statement
    assert "demonstrated" not in found.banner.caption + found.description["Requirement"]
    assert by_ppk(confidence=0.8).results["lcb_ppk"] == pytest.approx(lower_bound(0.8))


@pytest.mark.parametrize(
    ("ppk", "required", "verdict"), [(1.2, 0.95, "PASS"), (1.33, 0.95, "FAIL"), (1.2, 0.999, "FAIL")]
)
def test_with_both_requirements_both_must_be_met(ppk, required, verdict):
    assert by_ppk(required_ppk=ppk, required=required, confidence=0.95).verdict == verdict


def test_a_proportion_still_needs_its_confidence_level_and_a_verdict_needs_a_requirement():
    assert (by_ppk(required=0.95).verdict, by_ppk(required=0.95).obstacle.id) == ("CHECK INPUT", "input_missing")
    assert "Required Ppk" in by_ppk(required_ppk=None, confidence=0.95).problem


def test_a_ppk_that_is_exactly_the_requirement_passes_and_none_is_shown_on_the_wrong_side():
    rows = [[26.09], [26.1], [26.11]]
    assert by_ppk(rows, lower_limit=26.0601, required_ppk=1.33).verdict == "PASS"
    just_below = by_ppk(rows, lower_limit=26.06011, required_ppk=1.33)
    assert (just_below.verdict, just_below.summary["Ppk"]) == ("FAIL", "1.32")
    assert by_ppk(rows, lower_limit=26.06, required_ppk=1.333).summary["Ppk"] == "1.333"


@pytest.mark.parametrize("model", ["Normal", "Lognormal", "Nonparametric", "Pass-fail"])
def test_values_that_are_not_normal_give_a_caution_under_any_model(model):
    assert_cautioned(by_ppk(SKEWED, lower_limit=36, model=model), "ppk_not_reliable")


def test_a_nonconforming_unit_few_values_and_a_low_requirement_give_cautions():
    outlier = [*([value] for value in stats.norm.ppf((np.arange(200) + 0.5) / 200)), [-4.6]]
    assert_cautioned(by_ppk(outlier, lower_limit=-4.5, required_ppk=1.33), "ppk_despite_nonconforming", "1 of 201")
    assert cautions(by_ppk([[41], [42], [41.5]], model="Pass-fail")) == ["too_few_to_test_fit"]
    assert cautions(by_ppk(lower_limit=-38)) == ["ppk_too_high"]
    assert cautions(by_ppk(required_ppk=0.133)) == ["required_ppk_too_low"]


def test_equal_values_have_no_ppk_and_so_no_verdict():
    assert_withheld(by_ppk([[41]] * 10, model="Pass-fail"), "no_scatter")


def test_the_workbook_needs_no_other_requirement_and_passes_its_cross_checks():
    book, named = made(
        "measurements", [[value, None] for value in VALUES], lower_limit=38, required_ppk=1.2, confidence=""
    )
    assert (named["verdict"], named["required"], named["check"]) == ("PASS", None, "OK")
    assert sum(row[-1] == "agrees with zfxl" for row in lines(book, "Workings")) == 4


def test_the_manual_states_how_often_a_worse_process_passes():
    scale = 3 * 30**0.5
    assert f"passes {stats.nct.sf(scale * 1.33, 29, scale * 1.2):.0%} of the time" in in_one_line(text_of("methods.md"))
