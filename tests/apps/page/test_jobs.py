"""The page's decisions about workbooks, in this Python."""

import io
import re

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.analyses.test_programme import FAN_MET
from tests.apps.page.workbooks import trials, with_saved_value
from tests.problems import rejects
from tests.report.reports import filled, report_of
from tests.report.test_programme import SPRING, programme
from tests.support import shipped, type_into, workbook, zipped
from zfxl.apps.page import workbooks
from zfxl.apps.page.outcome import File, Settings
from zfxl.xlsx import Book, calculate
from zfxl.xlsx.book import store
from zfxl.xlsx.saved_results import mark_as_fresh


def analyse(*named):
    files = [File(name, book if isinstance(book, bytes) else book.to_bytes()) for name, book in named]
    return workbooks.analyse(files, is_narrow=False)


@pytest.mark.parametrize("false", [False, 0.0])
def test_a_workbook_that_found_no_add_in_is_not_said_to_be_out_of_date(false):
    book = Book(trials(), "book.xlsx")
    assert calculate(book, with_zfxl=False).named["verdict"] == "CHECK INPUT"
    sheet, area = book.locate("_answered")
    store(sheet.cell(area.top, area.left), false)
    found = analyse(("book.xlsx", book))
    assert (found.banner.headline, found.warnings) == ("PASS", []) and report_of(book).warnings == []


def test_a_saved_verdict_is_only_compared():
    book = Book(trials(), "book.xlsx")
    calculate(book)
    type_into(book, "failures", 1, 1)
    found = analyse(("book.xlsx", book))
    assert found.banner.headline == "FAIL" and "Do not use the verdict in the workbook" in found.warnings[0]


@pytest.mark.parametrize("entry", [{"trials": ["=2*11"]}, {"confidence": "=2*11"}])
@pytest.mark.parametrize(
    ("saved", "words"),
    [
        (None, "no value was saved"),
        ((22, 'calcMode="manual"'), "manual calculation"),
        ((0, 'fullCalcOnLoad="1"'), "not yet calculated"),
        (("#NAME?", "", "e"), "without the add-in"),
    ],
)
def test_a_formula_whose_value_cannot_be_trusted_is_explained(entry, saved, words):
    data = trials(**entry)
    with rejects("formula_without_value", r"book.xlsx: (Data|Report)![A-Z]\d+ has a formula.*" + words):
        analyse(("book.xlsx", with_saved_value(data, "2*11", *saved) if saved else data))


def test_a_formula_gives_its_saved_value_and_the_page_says_so():
    data = with_saved_value(trials(trials=["=2*11"]), "2*11", 22)
    found, (notice,) = analyse(("book.xlsx", data)), analyse(("book.xlsx", data)).warnings
    assert (
        "90.06%" in found.statement and re.search(r"Data![A-Z]5 \(22\)", notice) and "values that were saved" in notice
    )
    assert report_of(Book(data, "book.xlsx")).findings.statement == found.statement


@pytest.mark.parametrize("route", ["in the cell", "on another sheet", "in a name"])
def test_iferror_does_not_hide_a_zfxl_function_that_did_not_respond(route):
    """ln 0.1 / ln 0.5 is 3.3, so the function gives 4 trials, which fail. The fallback of 22 would pass."""
    call = "ZF_PLAN_N(0.5,0.9)"
    source = {"in the cell": call, "on another sheet": "Mine!A1", "in a name": "planned"}[route]
    own, buffer = openpyxl.load_workbook(io.BytesIO(trials(trials=[f"=IFERROR({source},22)"]))), io.BytesIO()
    if route == "on another sheet":
        own.create_sheet("Mine")["A1"] = f"={call}"
    if route == "in a name":
        own.defined_names["planned"] = DefinedName("planned", attr_text=call)
    own.save(buffer)
    book = Book(buffer.getvalue(), "book.xlsx")
    calculate(book, with_zfxl=False)
    mark_as_fresh(book)
    with rejects("formula_without_value", "Data![A-Z]5 has a formula.*did not respond"):
        analyse(("book.xlsx", book))
    calculate(book)
    assert analyse(("book.xlsx", book)).banner.headline == "FAIL"


def test_a_programme_asks_for_its_evidence_and_names_what_it_left_out():
    main, spring = ("all.xlsx", programme(FAN_MET, SPRING)), ("Spring.XLSX", filled("measurements"))
    alone = analyse(main)
    assert alone.wanted == ["spring.xlsx"] and "spring.xlsx" in alone.statement and not alone.pdf
    whole = analyse(spring, ("other.xlsx", b"PK damaged"), main)
    assert whole.banner.headline == "PASS" and whole.offer.file_name == "all.pdf"
    assert whole.warnings == ["other.xlsx was left out, because the programme does not name it."]
    assert whole.pdf(Settings("", None, "a4"))[0].startswith(b"%PDF")
    with rejects("evidence_unreadable", "Spring force.*spring.xlsx is damaged"):
        analyse(main, ("spring.xlsx", b"PK damaged"))


def test_the_name_of_evidence_needs_its_ending():
    main = ("all.xlsx", programme(SPRING | {"evidence": "spring"}))
    with rejects("evidence_missing", r"row 5 \(Spring force\).*must end with .xlsx"):
        analyse(main, ("spring.xlsx", filled("measurements")))


def test_the_banner_names_an_input_that_the_verdict_waits_for():
    found = analyse(("book.xlsx", trials(required=None)))
    assert found.banner.headline == "RESULT" and re.search(r"90.06%.*Report!B\d", found.statement)


def test_evidence_in_folders_is_never_mistaken():
    spring, first = ("spring.xlsx", filled("measurements")), SPRING | {"evidence": "lot 7/spring.xlsx"}
    assert "cannot see folders" in analyse(("all.xlsx", programme(first)), spring).warnings[0]
    with rejects("same_file_name", "cannot tell lot 8/spring.xlsx from lot 7/spring.xlsx"):
        analyse(("all.xlsx", programme(first, first | {"requirement": "B", "evidence": "lot 8/spring.xlsx"})), spring)


def test_a_note_beside_the_table_is_named():
    book = Book(trials(), "book.xlsx")
    store(book.sheets["Data"].cell(11, 26), "retest")
    assert "The first is Data!Z11." in analyse(("book.xlsx", book)).statement


def test_files_that_make_no_one_job():
    with rejects("several_workbooks", "one workbook at a time"):
        analyse(("a.xlsx", shipped("cycles")), ("b.xlsx", shipped("plan")))
    with rejects("same_file_name", "same name"):
        analyse(("a.xlsx", shipped("cycles")), ("A.xlsx", shipped("plan")))
    with rejects("damaged_workbook", "is an OpenDocument file"):
        analyse(("a.ods", zipped({"mimetype": b"application/vnd.oasis.opendocument.spreadsheet"})))
    with rejects("not_a_template", "blank template from this page"):
        analyse(("a.xlsx", workbook(lambda _, sheet: sheet.write(0, 0, 1))))
