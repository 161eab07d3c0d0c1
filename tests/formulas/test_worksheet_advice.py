"""A formula's refusal names worksheet functions, and the same refusal in Python does not."""

import ast

import pytest

from tests.methods.refusals import answer, refused
from tests.support import ROOT
from zfxl.formulas.worksheet_advice import WORKSHEET_ADVICE
from zfxl.methods import life

METHODS = sorted((ROOT / "zfxl" / "methods").rglob("*.py"))
FORMULAS = [path for path in (ROOT / "zfxl" / "formulas").rglob("*.py") if "format2" not in path.parts]


def calls(paths):
    for path in paths:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call):
                yield f"{path.name}:{node.lineno}", node, {each.arg: each.value for each in node.keywords}


def test_the_methods_name_no_worksheet_function():
    assert METHODS and not [path.name for path in METHODS if "ZF_" in path.read_text("utf-8")]


def test_every_refusal_has_an_identifier():
    refusals = {
        place: keywords
        for place, call, keywords in calls(METHODS + FORMULAS)
        if getattr(call.func, "id", "") in ("Refusal", "Unreadable")
    }
    assert refusals and not [place for place, keywords in refusals.items() if "id" not in keywords]


def test_worksheet_advice_replaces_only_advice():
    """Otherwise it would be added to a refusal that has the identifier for another reason."""
    found = [
        (keywords["id"].value, "advice" in keywords)
        for _, _, keywords in calls(METHODS + FORMULAS)
        if getattr(keywords.get("id"), "value", None) in WORKSHEET_ADVICE
    ]
    assert set(found) == {(id, True) for id in WORKSHEET_ADVICE}


def test_python_gets_neutral_advice():
    with refused("no_failures_to_fit", "status") as caught:
        life.fit(life.LifeData([5, 6], 0), "weibull")
    assert str(caught.value).endswith("cannot be fitted. Use the Weibayes method with a known shape.")


@pytest.mark.parametrize(
    ("call", "fault", "function"),
    [
        (("ZF_FIT", "weibull", [5, 6], 0), ("no_failures_to_fit", "status"), "ZF_LCB_WEIBAYES"),
        (("ZF_FIT", "weibull", [5, 5], 1), ("no_time_past_first_failure", "times"), "ZF_LCB_WEIBAYES"),
        (("ZF_FIT", "dm", [5, 9], 1, None, None, None, [4, 8]), ("interval_censored", "since"), "ZF_LCB_FIT"),
        (("ZF_LCB_BAYES", "dm", [5, 6], 0, 3, 0.9, 1, 2), ("no_failures_for_scale", "status"), "ZF_LCB_WEIBAYES"),
        (("ZF_CYCLES_R", [5, 9], 3, 0), ("no_failures_in_cycles", "status"), "ZF_LCB_CYCLES"),
        (("ZF_TQ", [10, 8], 200, 0, [1, 3], 0.9, 0.9), ("more_than_duplicated", "copies", 2), "ZF_TQ_EXACT"),
    ],
)
def test_a_formula_is_told_which_function_to_use(call, fault, function):
    with refused(*fault) as caught:
        answer(*call)
    assert function in str(caught.value)
