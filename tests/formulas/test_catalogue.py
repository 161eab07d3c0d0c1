import datetime
import math
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import zfxl
from tests.methods.refusals import answer, refused
from zfxl import udfs
from zfxl.formulas import CATALOGUE, Formula, reference_cases
from zfxl.methods import Refusal
from zfxl.xlsx import evaluate

EXTREMES = [0, 1, 2, -1, 0.5, 0.9, 1e-308, 1e-300, 1e-17, 1e-3, 1 - 1e-16, 1 - 1e-9, 1000, 1e5, 1e15, 1e300, 1.7e308]
cells = st.one_of(
    st.sampled_from(EXTREMES).map(float),
    st.floats(),
    st.floats(0, 1),
    st.integers(0, 50).map(float),
    st.sampled_from(
        [None, "", True, False, "#N/A", -2146826243, "1,500", "F", "S", 10**400, datetime.date(2026, 1, 1)]
    ),
    st.text(max_size=4),
)
values = st.one_of(cells, st.lists(cells, max_size=4), st.lists(st.lists(cells, min_size=1, max_size=2), max_size=3))


def assert_finite_or_refused(formula, arguments):
    try:
        result = formula.answer(arguments).value
    except Refusal as refusal:
        assert refusal.reason.endswith(".")
        return
    flat = reference_cases.flat(result)
    assert any(cell != "" for cell in flat)
    assert all(isinstance(cell, str) or math.isfinite(cell) for cell in flat)


@pytest.mark.parametrize("name", CATALOGUE)
@given(st.data())
def test_any_cells_give_a_finite_result_or_a_refusal(name, data):
    """Starts from calls that work, since wholly random ones rarely get past the reader."""
    formula = CATALOGUE[name]
    working = [case.cells() for case in reference_cases.load() if case.fn == name] or [[]]
    arguments = list(data.draw(st.sampled_from(working)))
    count = len(formula.arguments) + 1 if formula.rest else len(formula.arguments)
    arguments += [None] * (count - len(arguments))
    for _ in range(data.draw(st.integers(1, 3)) if arguments else 0):
        at = data.draw(st.integers(0, len(arguments) - 1))
        if isinstance(arguments[at], list) and arguments[at] and data.draw(st.booleans()):
            row = data.draw(st.integers(0, len(arguments[at]) - 1))
            arguments[at] = [*arguments[at][:row], [data.draw(cells)], *arguments[at][row + 1 :]]
        else:
            arguments[at] = data.draw(values)
    assert_finite_or_refused(formula, arguments)


@pytest.mark.parametrize("formula", CATALOGUE.values(), ids=CATALOGUE)
def test_help_fits_the_function_wizard_and_the_example_runs(formula):
    assert all(10 < len(text) <= 255 for text in (formula.help, *(argument.help for argument in formula.arguments)))
    assert evaluate(formula.example)[0][0] not in (None, "")


def test_a_fault_is_a_refusal_and_not_a_traceback():
    def ZF_BROKEN() -> float:
        """Raises."""
        raise KeyError("inner")

    def ZF_NAN() -> float:
        """Returns no number."""
        return math.nan

    assert str(Formula(ZF_BROKEN, "")()).startswith("#N/A ZF_BROKEN: internal error")
    assert Formula(ZF_NAN, "")().error == "#NUM!"


def test_check_explains_a_call():
    assert udfs.ZF_CHECK("ZF_PLAN_N", 0.9, 0.95) == "OK"
    assert udfs.ZF_CHECK(" plan_n", 0.9, 95).startswith("Refused: confidence: 95 is not between")
    assert udfs.ZF_CHECK("ZF_PLAN_N", "#N/A", 0.9).startswith("Refused: reliability: the cell contains the error #N/A")
    assert udfs.ZF_CHECK("ZF_PLAN_N", 0.9).startswith("Refused: confidence: it is blank")
    assert udfs.ZF_CHECK("ZF_PLAN_N", 0.9, 0.1, 0, 0.5).count("Caution: ") == 2
    assert udfs.ZF_CHECK("ZF_NOTHING").startswith("#VALUE! name: ")


TWO_GROUPS = ([10, 8], [200, 300], 0, [1, 2])
LIFE = ("dm", [10, 20, 30], ["F", "F", "S"], 15)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (("ZF_TQ", *TWO_GROUPS, 0.9, 0.95), "only 90.25%"),
        (("ZF_LCB_DUP", *TWO_GROUPS, 40, 0.95), "only 90.25%"),
        (("ZF_PLAN_VOLUME", [1, 2], 0.9, 60, 0.9), "only 81%"),
        (("ZF_PLAN_VOLUME", [1, 2], 0.9, 60, 0.9, "Exact"), None),
        (("ZF_TQ", [10, 8], [200, 300], 0, 2, 0.9, 0.95), None),
        (("ZF_TQ_EXACT", *TWO_GROUPS, 0.9, 0.95), None),
        (("ZF_ACCEPT", 1, 0, 0.9, 0.95, "Trust"), "single success"),
        (("ZF_ACCEPT", 1, 0, 0.9, 0.95), None),
        (("ZF_ACCEPT", 8, 0, 0.9, 0.95, None, 0.7), "floor rule"),
        (("ZF_LCB_BINOM", 8, 0, 0.95, 0.7), "floor rule"),
        (("ZF_LCB_SERIES", 8, 0, 0.95, 0.7), "floor rule"),
        (("ZF_LCB_BAYES", *LIFE, 0.9, 0.2, 0.4, 25), "overstates"),
        (("ZF_BAYES_R", *LIFE, 0.2, 0.4, 25), "overstates"),
        (("ZF_LCB_BAYES", *LIFE, 0.9, 0.2, 0.4), "only a few failures"),
        (("ZF_LCB_BAYES", *LIFE, 0.9, 0.2, 0.4, None, None, None, None, 3), None),
        (("ZF_LCB_FIT", *LIFE, 0.9), "likelihood-ratio bound is optimistic"),
        (("ZF_LCB_FIT", *LIFE, 0.9, "lr", None, 25), None),
        (("ZF_LCB_FIT", *LIFE, 0.9, "Wald", None, 25), "Wald bound is optimistic"),
        (("ZF_LCB_FIT", "weibull3", [11, 13, 14, 15, 16, 17, 19, 22], 1, 12, 0.9), "location parameter is estimated"),
        (("ZF_LCB_SERIES", [8, 9], [0, 1], 0.95, None, "upper"), "not a confidence bound"),
        (("ZF_LCB_LFG", [5, 5], 100, 2, 50, 0.9, [0, 0]), "named 0"),
        (("ZF_LCB_LFG", 5, 100, 2, 0.0, 0.9), "t is 0"),
        (("ZF_LCB_IMP2B", 5, 100, 2, 0.0, 0.9), "LibreOffice reads an empty cell as 0"),
        (("ZF_LCB_CYCLES", [5, 9], 0.0, 0.9), "x is 0"),
        (("ZF_CYCLES_R", [5, 9], 3), "no wear-out"),
        (("ZF_LCB_CYCLES", [5, 9], 3, 0.9, 0), "only the lower confidence bound"),
        (("ZF_AF_ARRHENIUS", 0.7, 55, 125), None),
        (("ZF_AF_ARRHENIUS", 0.7, 125, 55), "milder than the use conditions"),
        (("ZF_AF_ARRHENIUS", 0.7, 328.15, 398.15), "kelvin or Fahrenheit"),
        (("ZF_AF_ARRHENIUS", 0.7, 55, [125, 257]), "257 °C looks like"),
        (("ZF_AF_ARRHENIUS", 0.7, 77, 158), "look like values in Fahrenheit"),
        (("ZF_AF_ARRHENIUS", 0.7, 50, 140), None),
        (("ZF_AF_ARRHENIUS", 7, 55, 125), "decimal separator"),
        (("ZF_AF_POWER", 3, 12, 5), "milder than the use conditions"),
        (("ZF_AF_PECK", 0.8, 3, 86, 0.6, 185, 0.85), "Fahrenheit"),
        (("ZF_AF_NORRIS", 0.122, 1.9, 0.33, 75, 50, 1, 75, 50, 48), "milder than the use conditions"),
        (("ZF_FIT_RATE", [77, 77], 1000, [0, 1], 0.6, [77, 0.5]), "milder than the use conditions"),
        (("ZF_FIT_RATE", 10, 1000, 3, 0.9), "full test duration"),
        (("ZF_TQ_EXACT", *TWO_GROUPS, 0.9, 0.95, None, None, None, [0, 0]), "group 0"),
        (("ZF_PLAN_RISK", 0.95, 0.9, 0.9, 0.05), "a risk of 90%"),
    ],
)
def test_cautions(call, words):
    said = udfs.ZF_CHECK(*call)
    assert said == "OK" if words is None else said.startswith("Caution: ") and words in said


def test_without_what_the_result_is_a_table():
    table = udfs.ZF_PLAN_RISK(0.95, 0.9, 0.2, 0.1)
    assert [label for label, _ in table] == ["units", "failures", "producer_risk", "consumer_risk"]
    assert table[2][1] == udfs.ZF_PLAN_RISK(0.95, 0.9, 0.2, 0.1, " Producer-Risk")
    assert [label for label, _ in udfs.ZF_VERIFY_IMP1(5, 100, 2, 50, 0.9)] == ["exact", "ltz", "mc", "mc_error"]
    assert [label for label, _ in udfs.ZF_FIT(*LIFE[:3])] == ["shape", "scale", "location", "loglik"]


def test_version():
    assert udfs.ZF_VERSION() == zfxl.__version__


def test_the_formula_path_stays_light():
    script = """if True:
        import sys
        from zfxl.formulas import CATALOGUE, reference_cases
        assert "scipy.optimize" not in sys.modules
        for case in reference_cases.load():
            CATALOGUE[case.fn](*case.cells())
        heavy = {"pandas", "scipy.stats", "openpyxl", "xlsxwriter", "lxml", "formualizer", "xlwings"}
        sys.exit(", ".join(heavy & set(sys.modules)) or 0)
    """
    finished = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert finished.returncode == 0, finished.stderr


def test_every_bound_at_a_mission_time_warns_of_a_blank_in_its_help():
    bounds = [formula for name, formula in CATALOGUE.items() if name.startswith("ZF_LCB_")]
    helps = [argument.help for formula in bounds for argument in formula.arguments if argument.name in ("t", "x")]
    assert len(helps) > 10 and all("Do not leave it blank" in text for text in helps)


def test_weibull3_with_a_prior_is_refused():
    with refused("unsupported_combination", "model"):
        answer("ZF_LCB_BAYES", "weibull3", [[11.0], [14.0], [19.0]], 1.0, 5.0, 0.9, 1.0, 3.0)
