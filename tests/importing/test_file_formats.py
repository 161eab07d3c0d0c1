"""Code pages, and the workbooks of other programs."""

import shutil
import subprocess

import pytest

from tests.problems import asks, rejects
from tests.support import INPUTS, need_host, workbook, zipped
from zfxl.xlsx import package


def named(*names):
    return "component,units,test_time,shape\n" + "".join(f"{name},9,1400,1.7\n" for name in names)


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("gbk", ["轴承", "密封圈"]),
        ("cp932", ["軸受", "シール"]),
        ("cp949", ["베어링", "펌프"]),
        ("windows-1250", ["Łożysko", "Uszczelnienie wału"]),
        ("windows-1253", ["Ρουλεμάν", "Αντλία"]),
        ("koi8-r", ["Подшипник", "Уплотнение"]),
        ("cp866", ["Подшипник", "Уплотнение"]),
        ("cp850", ["Gehäuse", "Lüfter"]),
    ],
)
def test_a_code_page_that_is_only_a_guess_is_asked_and_the_right_one_offered(read, page, names):
    with asks("which_encoding", "--encoding") as asked:
        read(named(*names).encode(page), asks_doubts=True)
    (right,) = (choice for choice in asked.value.choices if names[0] in choice.label and names[1] in choice.label)
    assert [row[0] for row in read(named(*names).encode(page), encoding=right.answer.value).rows] == names


@pytest.mark.parametrize(
    ("page", "names"),
    [("cp1251", ["Подшипник", "Вал 5 кВт"]), ("cp1252", ["Gehäuse ±1°", "Boîtier", "Vedação", "Ø12", "10 µF"])],
)
def test_the_released_code_pages_are_still_read(read, page, names):
    assert [row[0] for row in read(named(*names).encode(page)).rows] == names


def test_even_a_released_template_asks_rather_than_garble(read):
    with asks("which_encoding", "--encoding gbk"):
        read((INPUTS / "habits" / "asian_code_page.csv").read_bytes())


@pytest.fixture(scope="module", params=["xls", "ods"])
def saved_by_libreoffice(request, tmp_path_factory):
    need_host(shutil.which("soffice"), "LibreOffice")

    def fill(book, sheet):
        for each in (sheet, *map(book.add_worksheet, ("Error", "Clock"))):
            each.write_row("B2", ["Part", "Units", "Hours", "Shape", "Qty in system"])
            each.merge_range("B3:B4", "Joint étanche")
            each.write_row("C3", [4, 900, 1.5, 2])
            each.write_row("C4", [6, 400, 1.5, 2])
        book.get_worksheet_by_name("Error").write_formula("F4", "=1/0", None, "#DIV/0!")
        book.get_worksheet_by_name("Clock").write("D4", 2000 / 24, book.add_format({"num_format": "[h]:mm"}))
        sheet.write_formula("D3", "=30*30", None, 900)

    folder = tmp_path_factory.mktemp("saved")
    (folder / "book.xlsx").write_bytes(workbook(fill))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", request.param, "book.xlsx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return (folder / f"book.{request.param}").read_bytes()


def test_xls_and_ods(read, saved_by_libreoffice):
    with asks("which_sheet", "--sheet Data"):
        read(saved_by_libreoffice)
    rows = [row[:6] for row in read(saved_by_libreoffice, sheet="data").rows]
    assert rows == [["Joint étanche", 4, 900, 1.5, 0, 2], ["Joint étanche", 6, 400, 1.5, 0, 2]]
    with rejects("damaged_workbook"):
        read(saved_by_libreoffice[:1500])


def test_an_error_is_no_blank_and_a_duration_no_number(read, saved_by_libreoffice):
    with rejects("error_in_cell", r"cell F4.*the error #"):
        read(saved_by_libreoffice, sheet="Error")
    with rejects("date_for_number", r"cell [DE]\d.*(date|clock)"):
        read(saved_by_libreoffice, sheet="Clock")


def ods(rows):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table"))
    content = (
        f'<office:document-content {spaces}><table:table table:name="A">{rows}</table:table></office:document-content>'
    )
    return zipped({"mimetype": b"application/vnd.oasis.opendocument.spreadsheet", "content.xml": content.encode()})


def test_a_small_file_cannot_claim_all_memory(read, monkeypatch):
    cell = '<table:table-cell table:number-columns-repeated="16384" office:value-type="float" office:value="1"/>'
    repeated = ods(f'<table:table-row table:number-rows-repeated="1048576">{cell}</table:table-row>')
    far = workbook(lambda _, sheet: (sheet.write("A1", "Hours"), sheet.write("XFD1048576", 1)))
    for data in (repeated, far):
        with rejects("too_many_cells", "as far as XFD1048576, past the limit"):
            read(data, "weibull")
    monkeypatch.setattr(package, "MAX_UNPACKED_BYTES", 100)
    with rejects("file_too_large"):
        read(repeated, "weibull")


def test_survivors_on_a_sheet_of_their_own_are_not_passed_over(read):
    def fill(book, sheet):
        sheet.write_column("A1", ["Hours", 5, 7])
        sheet.write_column("B1", ["Status", "F", "F"])
        book.add_worksheet("Running").write_column("A1", ["Hours", 9, 9])

    with asks("which_sheet", "--sheet Running"):
        read(workbook(fill), "weibull")
    assert read(workbook(fill), "lifedata").cautions == ["the sheet Running was not used"]
