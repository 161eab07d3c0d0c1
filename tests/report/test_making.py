"""`zfxl report`: what it reads, what it prints, and what it says."""

import io
import os
from pathlib import Path

import openpyxl
import pypdf
import pytest
from lxml import etree
from PIL import Image
from scipy import stats

from tests.report.reports import attached, filled, pages, report_of
from tests.support import PUMP_IMP2B, ROOT, parts, place_of, type_into, workbook, zipped
from zfxl.apps.shared import local_paper
from zfxl.common.problem import Problem
from zfxl.formulas import CATALOGUE
from zfxl.xlsx import Book, freeze
from zfxl.xlsx.book import store
from zfxl.xlsx.sheet import FORMULA

SAVED = ROOT / "tests" / "saved"


def cell_of(book, name, row=1):
    place = place_of(book, name, row)
    return book.sheets[place.sheet].cell(place.row, place.column)


def saved(book, name="book.xlsx"):
    Path(name).write_bytes(book.to_bytes())
    return name


def test_the_bound_is_that_of_the_independent_computation_and_the_file_is_beside_the_workbook(zfxl_command):
    status, said, _ = zfxl_command("report", saved(filled("series"), "pump 2.1.xlsx"))
    pdf = Path("pump 2.1.pdf").read_bytes()
    assert (status, said.splitlines()[0]) == (0, "PASS: requirement demonstrated")
    assert attached(pdf)["results"]["lcb"] == pytest.approx(PUMP_IMP2B) and "95.87%" in pages(pdf)[0]


def test_a_stale_pass_is_reported_as_the_fail_that_it_is():
    book = filled("passfail", [("Valve", 30, 0)])
    type_into(book, "failures", 1, 9)
    report = report_of(book)
    assert book.named_value("verdict") == "PASS" and "PASS" not in pages(report.pdf)[0]
    assert attached(report.pdf)["results"]["lcb"] == pytest.approx(stats.beta.ppf(0.1, 21, 10))
    assert "shows the verdict PASS, but its inputs and data give FAIL" in report.warnings[0]


def test_stale_numbers_under_the_same_verdict_are_pointed_out():
    book = filled("passfail", [("Valve", 30, 0)])
    type_into(book, "trials", 1, 60)
    assert "out of date" in report_of(book).warnings[0] and not report_of(filled("passfail")).warnings


def test_no_formula_of_the_workbook_is_trusted_or_needed():
    book = filled("series")
    freeze(book)
    for name, value in (("lcb", 0.999), ("verdict", "FAIL"), ("statement", "Anything")):
        store(cell_of(book, name), value)
    assert attached(report_of(book).pdf)["results"]["lcb"] == pytest.approx(PUMP_IMP2B)


@pytest.mark.parametrize("name", ["confidence", "failures"])
def test_a_users_own_formula_in_an_entry_is_calculated_again(name):
    book = filled("passfail", [("Valve", 30, 0)])
    cell_of(book, name).insert(0, etree.Element(FORMULA))
    cell_of(book, name)[0].text = {"confidence": "1-0.01", "failures": "1+2"}[name]
    expected = {"confidence": 0.01 ** (1 / 30), "failures": stats.beta.ppf(0.1, 27, 4)}[name]
    assert attached(report_of(book).pdf)["results"]["lcb"] == pytest.approx(expected)


@pytest.mark.parametrize("source", [SAVED / "format1-series.xlsx", SAVED / "format2-series.xlsx", None])
@pytest.mark.parametrize(
    ("name", "row", "value", "words"),
    [
        ("confidence", 1, 95, "Confidence level (Report!"),
        ("units", 2, "ten", '(Bearing): Units tested is the text "ten"'),
        ("cost", 1, -5, "Cost per test unit is -5"),
        ("units", 400, 3, "which would be left out"),
    ],
)
def test_invalid_input_gives_the_check_message_and_no_report(zfxl_command, source, name, row, value, words):
    book = Book.open(source) if source else filled("series")
    type_into(book, name, row, value)
    status, _, said = zfxl_command("report", saved(book))
    assert status == 1 and words in said and not Path("book.pdf").exists()


@pytest.mark.parametrize(
    ("name", "moved_to"), [("required", "Data!$K$9"), ("required", "#REF!"), ("failures", "Data!$C$6:$C$205")]
)
def test_an_entry_that_was_cut_and_pasted_stops_the_report(name, moved_to):
    book = filled("passfail")
    book.defined_names[None, name].text = moved_to
    with pytest.raises(Problem, match=r"[Cc]ut"):
        report_of(Book(book.to_bytes(), "book.xlsx"))


def test_a_duration_is_not_read_as_days(tmp_path):
    other = openpyxl.load_workbook(io.BytesIO(filled("series").to_bytes()))
    other["Data"]["C5"].number_format = "[h]:mm"
    other.save(tmp_path / "book.xlsx")
    with pytest.raises(Problem, match=r"Data row 5 .* stored as days"):
        report_of(Book.open(tmp_path / "book.xlsx"))


@pytest.mark.parametrize("source", [SAVED / "format1-series.xlsx", SAVED / "format2-series.xlsx", None])
def test_copied_sheets_are_named_and_left_out(tmp_path, source):
    other = openpyxl.load_workbook(source or io.BytesIO(filled("series").to_bytes()))
    for original, name in (("Report", "Lot 2"), ("Data", "Data (2)")):
        if original in other:
            other.copy_worksheet(other[original]).title = name
    for name in ("Mine", "Mine too"):
        other.create_sheet(name)["A1"] = "Time"
    other.save(tmp_path / "book.xlsx")
    report = report_of(Book.open(tmp_path / "book.xlsx"))
    assert '"Lot 2"' in report.warnings[0] and ('"Data (2)"' in report.warnings[0]) == ("Data" in other)
    assert "Mine" not in report.warnings[0] and attached(report.pdf)["results"]["lcb"] == pytest.approx(PUMP_IMP2B)


@pytest.mark.parametrize("name", ["format1-series", "format2-weibull", "format2-selftest", "format1-cycles"])
def test_a_workbook_is_recognised_without_its_properties(name):
    contents = parts((SAVED / f"{name}.xlsx").read_bytes())
    contents["docProps/custom.xml"] = b"<Properties/>"
    assert attached(report_of(Book(zipped(contents), "book.xlsx")).pdf)["template"] == name.partition("-")[2]


def test_other_workbooks_are_rejected():
    with pytest.raises(Problem, match="not made from a zfxl template"):
        report_of(Book(workbook(lambda _, sheet: sheet.write("A1", 1)), "mine.xlsx"))
    contents = parts(filled("series").to_bytes())
    contents["docProps/custom.xml"] = contents["docProps/custom.xml"].replace(b">3<", b">99<")
    with pytest.raises(Problem, match="newer version"):
        report_of(Book(zipped(contents), "book.xlsx"))


@pytest.mark.parametrize(("kind", "settings"), [("series", {"required": ""}), ("sequential", {"so_far": 5000})])
def test_a_result_with_no_verdict_is_a_draft(kind, settings):
    report = report_of(filled(kind, **settings))
    assert all("DRAFT" in page for page in pages(report.pdf)) and "DRAFT" in report.warnings[0]
    assert "Approved by" not in pages(report.pdf)[0]


def test_an_older_redundancy_workbook_keeps_its_number_with_a_caution():
    book = Book.open(SAVED / "format2-redundancy.xlsx")
    type_into(book, "failures", 1, 1)
    assert "assumes that each failed unit was replaced" in pages(report_of(book).pdf)[0]


def test_users_text_stays_text():
    texts = ["<b>Bold</b> &amp; & <img src='x'/>", "$x^2$ (a) \\ %s {0}", "Подшипник № 7", "Αντλία β ≥ 25 °C"]
    rows = [(text, 30, 0) for text in texts]
    report = report_of(filled("passfail", rows, product=texts[0], company=texts[2], notes=texts[1], author=texts[3]))
    printed = pages(report.pdf, "-raw")
    assert all(text in printed[0] and text in " ".join(printed[1:]) for text in texts) and not report.warnings


def test_a_character_that_cannot_be_printed_is_named():
    report = report_of(filled("passfail", [("轴承", 30, 0)], product="Pump 🚀", lot_number="12⑤"))
    assert all(words in report.warnings[0] for words in ("轴 (U+8F74)", "🚀 (U+1F680)", "⑤"))
    assert "Pump [U+1F680]" in pages(report.pdf)[0] and attached(report.pdf)["table"]["element"] == ["轴承"]


def test_the_longest_texts_fit_and_lose_nothing(zfxl_command):
    names = ("product", "company", "report_number", "part_number", "lot_number", "specification", "test_dates")
    rows = [(f"{'Long name ' * 30}{n // 2}", 5, 80_000, 12, 1, 1, None, 10, 1) for n in range(40)]
    book = filled("series", rows, notes="Note. " * 300 + "End.", time_unit="W" * 40, **dict.fromkeys(names, "W" * 400))
    assert zfxl_command("report", saved(book))[0] == zfxl_command("verify", "book.pdf")[0] == 0
    printed = " ".join(pages(Path("book.pdf").read_bytes()))
    assert "Note. End." in printed and "Approved by" in printed


def test_costs_are_neither_printed_nor_attached():
    report = report_of(filled("series", [("Seal", 8, 1800, 1.5, 0, 1, 76543, None, None)]))
    assert "76543" not in str(attached(report.pdf)) and "cost" not in str(attached(report.pdf))
    assert not any("76543" in page or "Cost" in page for page in pages(report.pdf))


def test_a_long_table_is_summarised_in_print_and_complete_in_the_attachment():
    values = [round(40 + n / 1000, 3) for n in range(2001)]
    pdf = report_of(filled("measurements", [(value,) for value in values])).pdf
    printed = pages(pdf, "-raw")
    assert len(printed) <= 5 and "(N) 2001 40 41 42 2001 different" in " ".join(printed)
    assert "first 60 of 2001" in " ".join(printed) and attached(pdf)["table"]["values"] == values


def test_the_self_test_report_fails_with_a_wrong_function(monkeypatch):
    monkeypatch.setitem(CATALOGUE, "ZF_PLAN_N", lambda *_: 1.0)
    printed = pages(report_of(Book.open(ROOT / "workbooks" / "selftest.xlsx")).pdf)
    assert "FAIL" in printed[0] and "workbook shows NOT RUN" in printed[0]


def test_nothing_is_overwritten_unasked(zfxl_command):
    Path("book.pdf").write_bytes(b"signed")
    status, _, said = zfxl_command("report", saved(filled("cycles")))
    assert (status, Path("book.pdf").read_bytes()) == (1, b"signed") and "--force" in said
    assert zfxl_command("report", "book.xlsx", "-o", "book.xlsx", "--force")[0] == 1
    Path("~$book.xlsx").touch()
    status, _, said = zfxl_command("report", "book.xlsx", "--force")
    assert status == 0 and "have not saved" in said and Path("book.pdf").read_bytes().startswith(b"%PDF")


def test_the_company_and_the_logo_are_set_once(zfxl_command):
    def first_page(*options):
        assert zfxl_command("report", "book.xlsx", "--force", *options)[0] == 0
        page = pypdf.PdfReader("book.pdf").pages[0]
        return page.extract_text(), [picture.image.size for picture in page.images]

    saved(filled("cycles"))
    Image.new("RGBA", (300, 100), "red").save("logo.png")
    Image.new("CMYK", (40, 90)).save("other.jpg")
    assert zfxl_command("settings", "--company", "Насосы & Co", "--logo", "logo.png")[0] == 0
    Path("logo.png").unlink()
    text, pictures = first_page()
    assert "Насосы & Co" in text and pictures == [(300, 100)] and first_page("--logo", "other.jpg")[1] == [(40, 90)]
    status, _, said = zfxl_command("settings", "--company", "Other", "--logo", "book.xlsx")
    assert status == 1 and "PNG or JPEG" in said and "Насосы" in zfxl_command("settings", "--logo", "")[1]
    saved(filled("cycles", company="Own name"))
    text, pictures = first_page()
    assert "Own name" in text and "Насосы" not in text and not pictures


@pytest.mark.skipif(os.name == "nt", reason="Windows has its own setting")
@pytest.mark.parametrize(
    ("variables", "width"),
    [
        ({"LANG": "en_US.UTF-8"}, 612),
        ({"LANG": "fr_CA"}, 612),
        ({"LANG": "en_GB.UTF-8"}, 595),
        ({"LANG": "en_US.UTF-8", "LC_PAPER": "de_DE.UTF-8"}, 595),
        ({}, 595),
    ],
)
def test_the_paper_follows_the_locale(monkeypatch, variables, width):
    for name in ("LC_ALL", "LC_PAPER", "LANG"):
        monkeypatch.setenv(name, variables.get(name, ""))
    pdf = report_of(filled("cycles"), local_paper.size()).pdf
    assert {round(page.mediabox.width) for page in pypdf.PdfReader(io.BytesIO(pdf)).pages} == {width}
