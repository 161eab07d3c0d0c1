import io
import math

import openpyxl
import pytest
from lxml import etree

from tests.support import INPUTS, PUMP_IMP2B, parts, place_of, shipped, type_into
from zfxl import templates
from zfxl.hosts.file import ErrorValue, apply_setting, calculate
from zfxl.hosts.file.book import FORMULA
from zfxl.tables import Table, read_table
from zfxl.templates.series import COLUMNS


def beside(book, row):
    """The share, level and pooling note shown beside a row."""
    place = place_of(book, "cost", row)
    return [book.value(place._replace(column=place.column + offset)) for offset in (1, 2, 3)]


def chart_values(book, number):
    chart = etree.fromstring(parts(book.to_bytes())[f"xl/charts/chart{number}.xml"])
    return [[v.text for v in data.iter("{*}v")] for data in chart.iter("{*}cat", "{*}val", "{*}yVal")]


# From an independent mpmath computation.
@pytest.mark.parametrize(
    ("method", "bound", "life", "shown"),
    [
        ("LFG", 0.9893965015048625, 570.027445010524, "LFG) reliability at 200 h is at least 98.93%."),
        ("imp1", 0.9803969023157436, 371.9943064907164, "IMP-1) reliability at 200 h is at least 98.03%."),
        (" Imp-2A", 0.9562205952419115, 218.66831446963587, "IMP-2a) reliability at 200 h is at least 95.62%."),
        ("IMP-2b", PUMP_IMP2B, 226.5322747353532, "IMP-2b) reliability at 200 h is at least 95.87%."),
    ],
)
def test_the_verdict_uses_the_chosen_method_and_rounds_down(method, bound, life, shown):
    named = templates.create("series", None, [("method", method), ("required", "0.95")])[1].named
    assert [named["lcb"], named["life"]] == pytest.approx([bound, life])
    assert named["statement"] == f"With 90% confidence (one-sided, {shown}"


@pytest.mark.parametrize(
    ("required", "verdict", "shown"), [("0.958726", "PASS", "95.8726421598%"), ("0.958727", "FAIL", "95.87%")]
)
def test_the_sentence_never_contradicts_the_verdict(required, verdict, shown):
    named = templates.create("series", None, [("required", required)])[1].named
    assert (named["verdict"], named["statement"].split()[-1]) == (verdict, f"{shown}.")


def test_pooled_rows_are_shown_as_pooled():
    rows = [
        ["Seal*", 4, 900, 2, 0, None, None],
        ["Seal b", 10, 700, 1.2, 0, None, None],
        [" SEAL*", 6, 400, 2, 0, 1, None],
    ]
    book, results = templates.create("series", Table(rows), [("mission_time", "150")])
    # From an independent mpmath computation.
    assert (results.named["lcb_imp2b"], results.named["check"]) == (pytest.approx(0.9416397712110196), "OK")
    first, other, second = (beside(book, row) for row in (1, 2, 3))
    assert (first[2], other[2], second[2], second[0]) == ("pooled: 2 rows", "", "pooled: row 1", "")
    assert (first[0] + other[0], first[1] * other[1], second[1]) == pytest.approx((1, 0.9, first[1]))


def test_a_new_row_reaches_the_results_and_both_charts():
    book = shipped("series")
    curves = chart_values(book, 1)
    for name, value in (("component", "Valve"), ("units", 2), ("test_time", 400), ("shape", 1), ("failures", 0)):
        type_into(book, name, 55, value)
    assert calculate(book).named["lcb_lfg"] == pytest.approx(0.1**0.25)
    assert chart_values(book, 2)[0][:2] == ["Valve", "Seal"]
    assert float(chart_values(book, 1)[0][10]) == pytest.approx(0.1**0.25) != float(curves[0][10])


def test_the_share_chart_accounts_for_every_component():
    book, _ = templates.create("series", Table([[None, 10, 1000, 2, 0, 1, None]] * 20))
    names, shares, _, levels = chart_values(book, 2)
    assert names == [*(f"Row {n}" for n in range(1, 8)), "13 others"]
    assert list(map(float, shares)) == pytest.approx([0.05] * 7 + [0.65])
    assert math.prod(map(float, levels)) == pytest.approx(0.9)


def test_names_stay_text():
    book, results = templates.create("series", read_table(INPUTS / "series_names_stay_text.csv", COLUMNS, 100))
    sheet, top = openpyxl.load_workbook(io.BytesIO(book.to_bytes()))["Report"], place_of(book, "component")
    cells = [sheet.cell(top.row + offset, top.column) for offset in range(5)]
    assert [(cell.value, cell.data_type) for cell in cells] == [
        (n, "s") for n in ("=A1+1", "+24V rail", "007", "1-2", "NA")
    ]
    assert results.named["lcb_imp2b"] == pytest.approx(PUMP_IMP2B)


@pytest.mark.parametrize(
    ("name", "row", "value", "message"),
    [
        ("failures", 3, 1, "Row 3 (Seal) records a failure"),
        ("failures", 3, "1", 'Row 3 (Seal): Failures is the text "1"'),
        ("failures", 3, -1, "Row 3 (Seal): Failures is -1"),
        ("failures", 55, 1, "Row 55: Units tested is blank"),
        ("component", 2, "seal", "shape, row 3 (Seal): 1.5 differs from 2.2"),
    ],
)
def test_the_bounds_are_withheld(name, row, value, message):
    book = shipped("series")
    type_into(book, name, row, value)
    named = calculate(book).named
    assert named["verdict"] == "CHECK INPUT" and message in named["check"]
    assert {named[f"lcb_{method}"] for method in ("lfg", "imp1", "imp2a", "imp2b")} == {ErrorValue("#N/A")}
    assert chart_values(book, 1)[0] == []


@pytest.mark.parametrize("formula", ["0.99", '"#NUM! a refusal as text"', "NA()"])
def test_a_result_that_was_typed_over_cannot_pass(formula):
    book = shipped("series")
    place = place_of(book, "lcb_imp2b")
    book.sheets[place.sheet].cell(place.row, place.column).find(FORMULA).text = formula
    named = calculate(book).named
    assert named["verdict"] == "CHECK INPUT" and "cross-check" in named["check"]


def test_powers_that_overflow_a_spreadsheet_still_get_a_verdict():
    book, _ = templates.create("series", Table([["a", 22, 200, 1, 0, 1, None], ["b", 5, 1e9, 90, 0, 1, None]]))
    apply_setting(book, "required", "0.9")
    named = calculate(book).named
    assert (named["verdict"], named["lcb"]) == ("PASS", pytest.approx(0.1 ** (1 / 22)))
