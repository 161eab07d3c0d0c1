"""The Data sheet of a programme, which has results beside its rows."""

import io

import openpyxl
import pytest
from scipy import stats

from tests.support import lines, made, shipped, type_into
from zfxl.methods import plans
from zfxl.templates import entries
from zfxl.xlsx import calculate
from zfxl.xlsx.book import store
from zfxl.xlsx.references import Place


def beside(book, row):
    sheet, area = book.locate("_results")
    return [book.value(Place(sheet.name, area.top + row - 1, column)) for column in range(area.left, area.right + 1)]


def test_each_row_has_its_own_results_also_after_a_blank_row():
    book = shipped("blank/programme")
    for row, entries_of_the_row in ((2, {"units": 29, "failures": 0}), (200, {"evidence": "b.xlsx"})):
        for name, value in (
            {"requirement": f"T{row}", "required": 0.9, "confidence": 0.95} | entries_of_the_row
        ).items():
            type_into(book, name, row, value)
    assert calculate(book).named["verdict"] == "CONTINUE" and not any(beside(book, 1))
    assert beside(book, 2) == ["29", "90.18%", "PASS"] and beside(book, 200)[-1] == "evaluated in the PDF report"


def test_the_whole_table_fits_a_laptops_screen():
    sheet = openpyxl.load_workbook(io.BytesIO(shipped("programme").to_bytes()))["Data"]
    last = shipped("programme").locate("_results")[1].right
    widths = [
        7 * each.width
        for each in sheet.column_dimensions.values()
        for column in range(each.min, min(each.max, last) + 1)
    ]
    assert len(widths) == last and sum(widths) < 1280 and sheet.freeze_panes == "B5"


@pytest.mark.parametrize(("row", "column"), [(6, 16), (6, 25), (205, 18)])
def test_an_entry_around_the_results_is_noticed_by_the_sheet_and_the_report(row, column):
    book = shipped("programme")
    assert entries.read(book).given.table_fault is None
    store(book.sheets["Data"].cell(row, column), 1.0)
    assert "left out" in calculate(book).named["check"] and entries.read(book).given.table_fault


def test_200_rows_fit_in_the_answer_of_one_cell():
    rows = [[f"Requirement {n} " * 9, "x" * 200, 0.9, 0.9, 100, "h", 2, 1, 60, 100, 0, 50, 100, 0] for n in range(200)]
    book, named = made("programme", rows)
    assert (named["verdict"], named["pass_count"], beside(book, 200)) == ("PASS", 200, ["22", "95.49%", "PASS"])
    assert stats.beta.ppf(0.1, 50, 1) == pytest.approx(named["first_lcb"]) and "first" in str(
        lines(book, "Summary")[:3]
    )


def test_a_wrong_bound_in_any_row_withholds_the_verdict(monkeypatch):
    right = plans.demonstrated_reliability
    monkeypatch.setattr(
        plans, "demonstrated_reliability", lambda units, *more, **named: right(units + (units == 47), *more, **named)
    )
    book = shipped("programme")
    type_into(book, "units", 4, 47)
    assert "cross-check" in calculate(book).named["check"]
