"""A sheet must read and write the same, whether or not its rows are packed."""

import io

import openpyxl
import pytest

from tests.report.reports import attached, filled, report_of
from tests.support import parts, patched, place_of, type_into, workbook
from zfxl.xlsx import Book, calculate, packed_rows
from zfxl.xlsx.references import Place

SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def every_sheet_is_long(monkeypatch):
    monkeypatch.setattr(packed_rows, "PACKED_FROM", 0)


def packed(book, sheet="Data"):
    return sum(map(packed_rows.is_packed, book.sheets[sheet].rows.values()))


def edited_and_reported(data):
    book = Book(data, "book.xlsx")
    type_into(book, "times", 2, 777)
    type_into(book, "count", 3, 2)
    results, record = calculate(book), attached(report_of(book).pdf)
    return packed(book), (results, record["fingerprint"], record["table"], parts(book.to_bytes()))


def test_a_template_is_edited_calculated_and_reported_alike(monkeypatch):
    data = filled("weibull").to_bytes()
    rows_packed, plain = edited_and_reported(data)
    assert rows_packed == 0
    monkeypatch.setattr(packed_rows, "PACKED_FROM", 0)
    rows_packed, same = edited_and_reported(data)
    assert rows_packed > 3 and same == plain


def test_packed_cells_reach_whole_columns_and_are_known_as_dates(every_sheet_is_long):
    def fill(book, sheet):
        sheet.write_formula("C1", "=SUM(A:A)")
        sheet.write_formula("D1", "=ZF_LCB_MTBF(B3,0,0.9)")
        sheet.write_column("A2", [1.5, -2e-7, 40])
        sheet.write_number("B3", 45000, book.add_format({"num_format": "yyyy-mm-dd"}))

    book = Book(workbook(fill), "test.xlsx")
    assert packed(book) == 3 and "date" in calculate(book).errors[Place("Data", 1, 4)]
    saved = openpyxl.load_workbook(io.BytesIO(book.to_bytes()), data_only=True)["Data"]
    assert saved["C1"].value == pytest.approx(41.4999998, abs=1e-12) and saved["A3"].value == -2e-7


def test_a_comment_in_the_file_does_not_become_a_cell(every_sheet_is_long):
    def fill(book, sheet):
        sheet.write_formula("B1", "=SUM(A2:A3)")
        sheet.write_column("A2", [1, 2])
        book.define_name("total", "=Data!$B$1")

    book = Book(patched(workbook(fill), SHEET, '<c r="A3"><v>2</v></c>', '<!--<c r="A3"><v>2</v></c>-->'), "test.xlsx")
    assert calculate(book).named["total"] == 1 and book.value(place_of(book, "total")) == 1
    assert book.value(Place("Data", 3, 1)) is None and b"<!--" in parts(book.to_bytes())[SHEET]
