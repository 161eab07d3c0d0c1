"""xlwings's decorators do nothing off Windows, so these tests load its Windows module over a mock of pywin32."""

import importlib
import inspect
import io
import runpy
import sys
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
import xlwings

from zfxl import udfs
from zfxl.formulas import CATALOGUE
from zfxl.formulas.format2.registry import VIEWS

SERIES, FAILED = "units test_time shape", "[failures] [failure_time]"
STRUCTURE = "[needed] [shape] [standby] [group]"
# Names and order are a promise to every saved workbook: lines may be added, and optional arguments appended.
CONTRACT = {
    **{
        f"ZF_LCB_{m}": f"{SERIES} t confidence [component] [quantity] {FAILED} [acceleration]"
        for m in ("LFG", "IMP1", "IMP2A", "IMP2B")
    },
    "ZF_SPLIT_IMP2B": f"{SERIES} t confidence [component] [quantity]",
    "ZF_LIFE": f"{SERIES} reliability confidence [method] [component] [quantity] {FAILED}",
    "ZF_LCB_DEMO": "units failures confidence [life_ratio] [shape]",
    "ZF_PLAN_N": "reliability confidence [failures] [floor] [life_ratio] [shape]",
    "ZF_VERIFY_IMP1": "units test_time shape t confidence [what] [component] [draws] [seed] [quantity]",
    "ZF_LCB_ROBUST": f"units test_time shape_min shape_max t confidence [method] [component] [quantity] {FAILED}",
    "ZF_PLAN_SYSTEM": "test_time shape t reliability confidence [method] [cost] [quantity]",
    "ZF_TQ": "units test_time failures copies q confidence [replaced] [failure_time]",
    "ZF_LCB_DUP": "units test_time failures copies t confidence [replaced] [failure_time]",
    "ZF_TQ_EXACT": f"units test_time failures copies q confidence {STRUCTURE} [replaced] [failure_time]",
    "ZF_LCB_EXACT": f"units test_time failures copies t confidence {STRUCTURE} [replaced] [failure_time]",
    "ZF_PLAN_VOLUME": "copies q life confidence [method] [cost]",
    "ZF_LCB_DIAGRAM": f"diagram component {SERIES} t confidence {FAILED} [acceleration]",
    "ZF_TQ_DIAGRAM": f"diagram component {SERIES} q confidence {FAILED} [acceleration]",
    "ZF_PLAN_DIAGRAM": "diagram component test_time shape t reliability confidence [cost] [acceleration]",
    "ZF_PLAN_TIME": "reliability confidence units t shape [failures]",
    "ZF_LCB_BINOM": "trials failures confidence [floor]",
    "ZF_UCB_BINOM": "trials failures confidence",
    "ZF_LCB_SERIES": "trials failures confidence [floor] [bracket]",
    "ZF_ACCEPT": "trials failures required confidence [rule] [floor]",
    "ZF_PASS_PROB": "reliability trials [failures]",
    "ZF_PLAN_RISK": "good bad producer_risk consumer_risk [what]",
    "ZF_PLAN_BAYES": "reliability confidence prior_a prior_b [failures]",
    "ZF_LCB_MTBF": "total_time failures confidence [stopped]",
    "ZF_PLAN_MTBF": "mtbf confidence [failures]",
    "ZF_PLAN_MTBF_RISK": "good bad producer_risk consumer_risk [what]",
    "ZF_FIT": "model times status [what] [location] [count] [since]",
    "ZF_LCB_FIT": "model times status t confidence [method] [location] [count] [since]",
    "ZF_B_LIFE": "model times status fraction [count] [since]",
    "ZF_LCB_B_LIFE": "model times status fraction confidence [method] [count] [since]",
    "ZF_FIT_BOUND": "model times status what side confidence [method] [count] [since]",
    "ZF_RANK_FIT": "model times status [what] [count] [direction]",
    "ZF_BAYES_R": "model times status t shape_min shape_max [known_scale] [location] [prior_mean] [prior_sd] [count]",
    "ZF_LCB_BAYES": "model times status t confidence shape_min shape_max "
    "[known_scale] [location] [prior_mean] [prior_sd] [count]",
    "ZF_LCB_WEIBAYES": "times status shape t confidence [count] [since]",
    "ZF_CYCLES_PMF": "cycles x [status]",
    "ZF_CYCLES_R": "cycles x [status]",
    "ZF_LCB_CYCLES": "cycles x confidence [status]",
    "ZF_AF_ARRHENIUS": "energy use_temp test_temp",
    "ZF_AF_POWER": "exponent use_stress test_stress",
    "ZF_AF_PECK": "energy exponent use_temp use_humidity test_temp test_humidity",
    "ZF_AF_NORRIS": "energy exponent frequency_exponent use_max_temp use_swing use_frequency "
    "test_max_temp test_swing test_frequency",
    "ZF_FIT_RATE": "units test_hours failures confidence [acceleration]",
    "ZF_PLAN_MEAN_LIFE": "mean_life confidence test_time shape [failures]",
    "ZF_TOLERANCE_K": "units reliability confidence [sides]",
    "ZF_TOLERANCE_LIMIT": "values reliability confidence side [model]",
    "ZF_LCB_SHARE": "values limit side confidence [model]",
    "ZF_LCB_BETWEEN": "values lower upper confidence [model]",
    "ZF_AF_Q10": "q10 use_temp test_temp",
    "ZF_PROFILE_TEMP": "energy durations temps",
    "ZF_PROFILE_STRESS": "exponent durations stresses",
    "ZF_ALT_FIT": "model law times status stress [what] [count] [since] [law2] [stress2]",
    "ZF_ALT_B_LIFE": "model law times status stress use fraction [count] [since] [law2] [stress2] [use2]",
    "ZF_LCB_ALT": "model law times status stress use t confidence [method] [count] [since] [law2] [stress2] [use2]",
    "ZF_LCB_ALT_B_LIFE": "model law times status stress use fraction confidence [method] [count] [since] [law2] "
    "[stress2] [use2]",
    "ZF_CROSSING_TIMES": "unit times values limit side [path]",
    "ZF_UCB_MTBF": "total_time failures confidence",
    "ZF_TREND": "times failures [what] [unit] [per_period]",
    "ZF_LCB_GROWTH": "times failures confidence [unit] [per_period]",
    "ZF_COMPARE_LIFE": "model times status group new confidence [what] [count] [since]",
    "ZF_COMPARE_MTBF": "new_time new_failures old_time old_failures confidence",
    "ZF_COMPARE_BINOM": "new_trials new_failures old_trials old_failures confidence",
    "ZF_CAPABILITY": "values limit side [what] [subgroup]",
    "ZF_LCB_PPK": "values limit side confidence",
    "ZF_NORMALITY": "values [what] [model] [resolution]",
    "ZF_PLAN_MEASURE": "reliability confidence good pass_chance",
    "ZF_PLAN_SEQUENTIAL": "kind good bad producer_risk consumer_risk [what]",
    "ZF_SEQUENTIAL_OC": "kind failures accept reject truth [what]",
    "ZF_SEQUENTIAL_STATE": "failures accept reject so_far [failed_at]",
    "ZF_LCB_SEQUENTIAL": "kind failures accept reject so_far confidence [failed_at]",
    "ZF_CHECK": "name args",
    "ZF_VERSION": "",
    "ZF_SHEET_VALUES": "name args",
    "ZF_SHEET_CHECK": "first_row name args",
    "ZF_SHEET_FINDINGS": "kind part inputs table lists example",
    "ZF_SHEET_DATES": "area",
    "ZF_SHEET_TABLE": "first_row one_and_a_half headings holds blanks columns",
}
CLAIM = "reliability t confidence shape replaced units"
AS_RUN = f"[component] [quantity] {FAILED} [acceleration]"
STRESSES = "[test_humidity] [use_humidity] [humidity_exponent] [test_stress] [use_stress] [stress_exponent] [component]"
VIEW_CONTRACT = {
    "components_by_risk": f"{SERIES} t confidence {AS_RUN}",
    "accelerated_bound": f"{SERIES} t confidence method {AS_RUN}",
    "accelerated_life": f"{SERIES} reliability confidence method {AS_RUN}",
    "lot_factors": f"test_temp energy use_temp {STRESSES}",
    "fit_rates": f"units test_time test_temp failures confidence energy use_temp varying values {STRESSES}",
    "histogram": "values model",
    "expected_and_measured": "values model",
    "units_between_limits": "reliability confidence good pass_chance",
    "sequential_decision": "kind failures accept reject so_far [failed_at]",
    "system_structure": "copies [component] [group]",
    "lives_allowed": "units test_time failures copies q confidence [needed] [shape] [standby] [group]",
    "component_plan": "test_time shape t reliability confidence method [component] [quantity] [cost] [units] "
    "[acceleration]",
    "bound_with_other_shapes": f"{SERIES} lowest highest t confidence method {AS_RUN}",
    "element_bounds": "trials failures confidence [floor]",
    "rows_in_use": "numbers",
    "life_totals": "times status t [count]",
    "plotted_failures": "times status [count]",
    "models_compared": "times status t confidence method [count] [since]",
    "weibayes_after_inspections": "times status shape t confidence [count] [since]",
    "plans_by_failures": f"{CLAIM} test_time good",
    "times_by_units": f"{CLAIM} [failures]",
    "pass_chances": f"{CLAIM} test_time truth [failures]",
}


@pytest.fixture
def windows_xlwings(monkeypatch):
    if sys.platform != "win32":
        for module in ("pythoncom", "pywintypes", "win32com", "win32com.client"):
            monkeypatch.setitem(sys.modules, module, MagicMock())
    importlib.import_module("concurrent.futures.thread")
    real = importlib.import_module("xlwings.udfs")
    monkeypatch.setattr(xlwings, "func", real.xlfunc)
    monkeypatch.setattr(xlwings, "arg", real.xlarg)
    return real, SimpleNamespace(**runpy.run_path(udfs.__file__))


def test_names_and_argument_order_never_change():
    def spelt(function):
        parameters = inspect.signature(function).parameters.values()
        return " ".join(p.name if p.default is p.empty else f"[{p.name}]" for p in parameters)

    assert {name: spelt(getattr(udfs, name)) for name in udfs.__all__} == CONTRACT


def test_nor_do_those_of_the_views_that_saved_workbooks_ask_for():
    spelt = {n: " ".join(f"[{a.name}]" if a.optional else a.name for a in v.arguments) for n, v in VIEWS.items()}
    assert spelt == VIEW_CONTRACT


def test_arguments_may_be_named():
    assert udfs.ZF_PLAN_N(0.9, confidence=0.95, floor=0.7) == 8


def test_every_function_has_a_category_help_and_errors_kept_apart_from_blanks(windows_xlwings):
    _, module = windows_xlwings
    for name, formula in CATALOGUE.items():
        declared = getattr(module, name).__xlfunc__
        assert (declared["name"], declared["category"], declared["ret"]["doc"]) == (name, "zfxl", formula.help)
        for argument in declared["args"]:
            assert not argument["doc"].startswith("Positional")
            assert argument["options"] == {"ndim": 2, "err_to_str": True}


def test_import_functions_generates_a_wrapper_for_each(windows_xlwings):
    real, module = windows_xlwings
    vba = io.StringIO()
    real.generate_vba_wrapper("zfxl.udfs", module, vba, SimpleNamespace(Name="Book.xlsm"))
    assert vba.getvalue().count("End Function") == len(CATALOGUE)
    assert "Function ZF_CHECK(name, ParamArray args())" in vba.getvalue()
    assert "Function ZF_PLAN_N(reliability, confidence, Optional failures, " in vba.getvalue()
