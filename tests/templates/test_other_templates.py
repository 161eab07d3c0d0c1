"""Each template's own results, against publications and scipy.stats."""

import numpy as np
import pytest
from scipy import stats

from tests.support import INPUTS, shipped
from zfxl import templates
from zfxl.formulas import CATALOGUE
from zfxl.hosts.file import ErrorValue, calculate
from zfxl.hosts.file.book import FORMULA
from zfxl.methods import plans
from zfxl.tables import Table, read_table
from zfxl.templates import TEMPLATES

NOT_AVAILABLE = ErrorValue("#N/A")


def made(kind, rows=None, **settings):
    book, results = templates.create(
        kind, rows and Table(rows), [(name, str(value)) for name, value in settings.items()]
    )
    assert results.problems() == ([results.named["check"]] if results.named["verdict"] == "CHECK INPUT" else [])
    return book, results.named


def lines(book, sheet):
    """The sheet's rows, without their empty cells."""
    rows = {}
    for (row, _), cell in book.sheets[sheet].cells.items():
        if (value := book.value_of(cell)) not in (None, ""):
            rows.setdefault(row, []).append(value)
    return list(rows.values())


def sample(kind, name):
    return read_table(INPUTS / name, TEMPLATES[kind].columns, 100).rows


def test_together_the_working_templates_use_every_function():
    books = [shipped(kind) for kind in TEMPLATES if kind != "selftest"]
    text = " ".join(f.text for book in books for sheet in book.sheets.values() for f in sheet.data.iter(FORMULA))
    assert [name for name in CATALOGUE if f"{name}(" not in text] == []


@pytest.mark.parametrize("kind", [kind for kind in TEMPLATES if kind != "selftest"])
def test_the_example_passes_its_cross_check_and_nothing_passes_without_the_add_in(kind):
    book = shipped(kind)
    assert calculate(book).named["verdict"] == "PASS" and any(row[-1] == "agrees" for row in lines(book, "Workings"))
    named = calculate(book, with_zfxl=False).named
    assert named["verdict"] == "CHECK INPUT" and "Install the zfxl add-in" in named["check"]


def test_the_series_plan_stands_beside_the_units_tested():
    book, named = made("series", mission_time=500, required=0.99, method="LFG")
    # The plan is from an independent computation.
    expected = [[12, 32, 20], [10, 11, 1], [8, 34, 26], [15, 26, 11], [20, 39, 19]]
    assert (named["verdict"], [row[-3:] for row in lines(book, "Plan")[-5:]]) == ("FAIL", expected)


def test_series_sensitivity_and_verification():
    book, _ = made("series", [["a", 22, 400, 2, 0, 1, None]], shape_margin="50%")
    found = {row[0]: row[1:] for row in lines(book, "Robustness")}
    assert found["Worst shapes"] == pytest.approx([0.1 ** (1 / 44)] * 4, abs=1e-6)
    assert found["All shapes higher"] == pytest.approx([0.1 ** (1 / 176)] * 4, abs=1e-6)
    assert found["Within 4 standard errors of the exact"] == ["yes"]
    book, named = made("series", shape_margin=20)
    assert named["verdict"] == "PASS" and any(
        "is 20. Type a percentage" in str(row) for row in lines(book, "Robustness")
    )


def test_redundancy_opens_on_the_published_example():
    book, named = made("redundancy", sample("redundancy", "redundancy_clean.csv"), method="published")
    assert (round(named["tq"], 2), named["tq_exact"]) == (45.28, pytest.approx(70.34040831214315))
    assert (named["verdict"], "90.25% confidence" in named["statement"], "only 90.25%" in named["check"]) == (
        "FAIL",
        True,
        True,
    )
    assert [row[-2:] for row in lines(book, "Plan")[-5:]] == [[2308, 1706]] * 2 + [[1085, 472.9]] * 3


@pytest.mark.parametrize("special", [(3, 1, 1, "hot"), (2, 2, 1, "hot"), (2, 1, 0.5, "hot"), (2, 1, 1, "cold")])
def test_the_published_method_is_withheld_where_it_does_not_apply(special):
    rows = [["a", 10, 2000, 0, *special, None]]
    named = made("redundancy", rows, required_life=1)[1]
    assert (named["verdict"], named["tq"], named["check"]) == ("PASS", NOT_AVAILABLE, "OK")
    named = made("redundancy", rows, required_life=1, method="Published")[1]
    assert named["verdict"] == "CHECK INPUT" and "Use the exact method" in named["check"]


def test_passfail():
    rows = [["a", 35, 0], ["b", 100, 3], ["c", 60, 1]]
    book, named = made("passfail", rows)
    # From an independent computation.
    assert [named["lcb"], named["lcb_upper"]] == pytest.approx([0.8693936719470965, 0.8933536863528332])
    bounds = next(row for row in lines(book, "Report") if "b" in row)[5:7]
    assert (named["verdict"], bounds) == (
        "FAIL",
        pytest.approx([stats.beta.ppf(0.1, 97, 4), stats.beta.ppf(0.9, 98, 3)], abs=1e-6),
    )
    trusted = made("passfail", rows, rule="trust")[1]
    assert (
        trusted["verdict"] == "PASS"
        and "does not prove" in trusted["statement"]
        and "single success" in trusted["check"]
    )
    floored = made("passfail", [["a", 8, 0]], floor=0.7, confidence=0.95)[1]
    assert (
        floored["verdict"] == "PASS"
        and "with a floor of 70%" in floored["statement"]
        and "floor rule" in floored["check"]
    )
    assert "failures, row 2: 7 is more than trials" in made("passfail", [["a", 8, 0], ["b", 5, 7]])[1]["check"]


@pytest.mark.parametrize(("units", "verdict"), [(86, "PASS"), (85, "FAIL")])
def test_plan_without_replacement(units, verdict):
    # From the readme of the weibull package.
    named = made("plan", confidence=0.95, mission_time=100, test_time=48, shape=1.5, failures=0, units=units)[1]
    assert (named["units_needed"], named["verdict"], named["risk_units"]) == (86, verdict, 128)


def test_plan_with_replacement():
    named = made("plan", replaced="yes", shape=1, failures=2, required=np.exp(-0.5), test_time=1000, units=2)[1]
    # From the RePyability guide: 5322.3 h for an MTBF of 1000 h.
    assert (named["units_needed"], named["time_needed"], named["verdict"]) == (
        6,
        pytest.approx(5322.3 / 2, abs=0.05),
        "FAIL",
    )
    assert "constant failure rate" in made("plan", replaced="yes")[1]["check"]
    assert "Allow fewer failures" in made("plan", failures=20)[1]["check"]


# From independent computations.
@pytest.mark.parametrize(
    ("settings", "bound"),
    [
        ({"shape_min": 0.2, "shape_max": 0.4}, 0.7387931678615517),
        ({}, 0.6739179992628007),
        ({"method": "wald", "model": "weibull"}, 0.7019130741639857),
        ({"method": "Bayes", "known_scale": 1 / 0.035, "prior_mean": 0.3, "prior_sd": 0.04}, 0.8270303726468722),
    ],
)
def test_lifedata(settings, bound):
    named = made("lifedata", sample("lifedata", "lifedata_clean.csv"), mission_time=20.3, **settings)[1]
    assert (named["lcb"], named["verdict"]) == (pytest.approx(bound, rel=1e-5), "FAIL")
    assert settings or [named["shape"], named["scale"]] == pytest.approx([0.424068, 30.8972], rel=2e-6)


@pytest.mark.parametrize("method", ["Bayes", "LR"])
def test_weibayes_takes_over_when_nothing_can_be_fitted_but_only_with_the_users_shape(method):
    rows, settings = [[500, "S", 10]], {"mission_time": 500, "confidence": 0.95, "required": 0.7, "method": method}
    named = made("lifedata", rows, **settings)[1]
    assert named["verdict"] == "CHECK INPUT" and "type the known shape" in named["check"]
    named = made("lifedata", rows, known_shape=2, **settings)[1]
    assert (named["verdict"], named["lcb"]) == ("PASS", pytest.approx(0.05**0.1))
    assert "Weibayes, shape 2" in named["statement"] and "uses Weibayes" in named["check"]


def test_a_prior_left_over_from_the_other_model_is_noticed():
    assert "far outside the prior" in made("lifedata", model="Weibull")[1]["check"]


def test_the_sentence_states_a_known_location():
    assert (
        "Weibull, known location 14.9)"
        in made("lifedata", model="Weibull", method="LR", known_location=14.9)[1]["statement"]
    )


def test_plotting_positions_are_mean_ranks_and_allow_for_survivors_and_ties():
    book, _ = made("lifedata", [[30, "F", 1], [10, "F", 2], [20, "S", 1], [10, "F", 1], [40, "S", None]])
    shown = [row[4] for row in lines(book, "Report") if len(row) == 5 and row[2] == "F"]
    assert shown == pytest.approx([1 - 4 / 7 * 2 / 3, 3 / 7, 3 / 7])


def test_cycles():
    runs = [[None, cycles, status] for cycles, status in zip((12, 40, 7, 25, 66), "FSFSS", strict=True)]
    # From an independent computation.
    assert made("cycles", runs, mission_cycles=10)[1]["lcb"] == pytest.approx(0.7029401293638442)
    named = made("cycles", [[None, 5000, "S"]])[1]
    assert (named["verdict"], named["estimate"], "only the bound" in named["check"]) == ("PASS", NOT_AVAILABLE, True)


def test_the_self_test_shows_no_pass_until_it_has_run_and_fails_on_a_wrong_function(monkeypatch):
    book = shipped("selftest")
    assert not any(value in ("PASS", "agrees") for sheet in book.sheets for row in lines(book, sheet) for value in row)
    assert (made("selftest")[1]["verdict"], calculate(book).named["verdict"]) == ("NOT RUN", "PASS")
    monkeypatch.setattr(plans, "pass_probability", lambda *_, **__: np.array([0.76]))
    assert calculate(book).named["verdict"] == "FAIL"
    assert [row[0] for row in lines(book, "Report") if row[-1] == "DIFFERS"] == ["ZF_PASS_PROB"]
