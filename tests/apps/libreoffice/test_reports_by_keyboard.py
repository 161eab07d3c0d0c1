"""Copied sheets, manual calculation and the zfxl menu, in a real Calc window."""

import pypdf
import pytest
from PIL import Image

from tests.report.reports import attached, filled, pages, report_of
from tests.screen import wait_until
from tests.support import banner, parts
from zfxl.xlsx import Book, calculate
from zfxl.xlsx.references import Place

pytestmark = pytest.mark.host(minutes=3)


@pytest.fixture
def window(calc, tmp_path):
    """On a workbook of measurements that passes."""
    (tmp_path / "lot.xlsx").write_bytes(filled("measurements").to_bytes())
    calc.open(tmp_path / "lot.xlsx")
    assert calc.office.value("Certificate!A7") == "PASS"
    yield calc
    calc.close_all()


def switch_autocalculate_off(window):
    window.press("alt+d", *["Down"] * 9, "Right", "End", "Return")
    window.expect("zfxl")
    assert not window.office.is_automatic()


def paste_failing_values(window):
    window.go("Data!A5")
    window.paste_text([(20,), (21,), (22,)])
    window.expect(None)


def test_sheets_cannot_be_copied_until_the_structure_is_unprotected_and_then_say_so(window, tmp_path):
    def copy(sheet):
        window.go(f"{sheet}!A1")
        window.press("alt+s", "End", *["Up"] * 5, "Return")
        if opened := window.dialog() == "Move/Copy Sheet":
            # Before the first sheet, which gives the copy the position that the Report had.
            window.press("alt+o", "Return")
        window.press("Escape", "Escape")
        return opened

    office, before = window.office, window.office.sheets()
    window.enter("product", "Spring")
    assert not copy("Report") and office.sheets() == before
    window.save()
    assert b'lockStructure="true"' in parts((tmp_path / "lot.xlsx").read_bytes())["xl/workbook.xml"]
    # Tools, Protect Spreadsheet Structure.
    window.press("alt+t", "End", *["Up"] * 5, "Return")
    assert all(map(copy, ("Report", "Certificate", "Data")))
    window.go("Data_2!A5")
    window.type("20\n21\n")
    assert {office.value(cell) for cell in ("Report_2!A2", "Certificate_2!A7", "Data_2!D1")} == {"NOT CALCULATED"}
    copied = str([office.values(f"{name}!A1:H30") for name in office.sheets() if name not in before])
    assert not any(words in copied for words in ("PASS", "99.39", "demonstrated", "Fingerprint"))
    assert (office.value("Report!A2"), office.value("Certificate!A7")) == ("PASS", "PASS")
    window.save()
    saved = Book.open(tmp_path / "lot.xlsx")
    assert all(f'"{name}_2"' in report_of(saved).warnings[0] for name in ("Report", "Certificate", "Data"))
    calculate(saved)
    assert (banner(saved)[0], saved.value(Place("Report_2", 2, 1))) == ("PASS", "NOT CALCULATED")


def test_switching_autocalculate_off_brings_the_offer_to_switch_it_on(window):
    switch_autocalculate_off(window)
    window.answer("zfxl", "alt+y")
    paste_failing_values(window)
    assert window.office.is_automatic() and window.office.value("Certificate!A7") == "FAIL" and not window.dialog()


def test_with_autocalculate_off_a_number_of_either_sign_is_accepted_and_a_word_is_not(window):
    switch_autocalculate_off(window)
    window.answer("zfxl", "alt+n")
    for reference, typed in (("Data!A5", "-3.5"), ("Data!A6", "41"), ("lower_limit", "-4"), ("required", "0.9")):
        assert window.enter(reference, typed) is None and window.office.value(reference) == float(typed)
    assert window.enter("Data!A7", "broke") and window.enter("confidence", "95")


def test_the_menu_starts_the_next_lot_from_unsaved_changes(window, tmp_path):
    before = (tmp_path / "lot.xlsx").read_bytes()
    window.enter("lower_limit", "39")
    window.press("alt+z", "n")
    window.answer("Save the workbook for the next lot", "Return")
    window.answer("zfxl", "Return")
    window.follow("lot (next lot).xlsx")
    read = window.office.value
    assert (read("lower_limit"), read("Report!A2"), read("Data!A5")) == (39, "TO DO", "")
    window.go("Data!A5")
    window.paste_text([(42 + tenths / 10,) for tenths in range(10)])
    assert (read("verdict"), read("sample_size")) == ("PASS", 10) and (tmp_path / "lot.xlsx").read_bytes() == before


@pytest.mark.parametrize("action", ["save", "export", "print"])
def test_whoever_declines_still_saves_and_prints_fresh_results(window, tmp_path, action):
    switch_autocalculate_off(window)
    window.answer("zfxl", "alt+n")
    paste_failing_values(window)
    assert (window.dialog(), window.office.value("Certificate!A7")) == (None, "PASS")
    window.go("Certificate!A1")
    if action == "save":
        window.save()
        printed = Book.open(tmp_path / "lot.xlsx").named_value("verdict")
    elif action == "export":
        window.export_selected_sheets(tmp_path / "out.pdf")
        printed = pages((tmp_path / "out.pdf").read_bytes())[0]
    else:
        window.office.print_to(tmp_path / "out.pdf")
        assert wait_until(lambda: (tmp_path / "out.pdf").exists() and b"%%EOF" in (tmp_path / "out.pdf").read_bytes())
        printed = " ".join(pages((tmp_path / "out.pdf").read_bytes()))
    assert "FAIL" in printed and "requirement demonstrated" not in printed and not window.office.is_automatic()


def test_the_menu_makes_a_report_of_unsaved_changes_and_verifies_it(window, tmp_path):
    def create_report():
        window.press("alt+z", "r")
        window.answer("Save the PDF report", "Return")

    Image.new("RGB", (300, 100), "navy").save(tmp_path / "logo.png")
    window.press("alt+z", "c")
    window.expect("zfxl report settings")
    window.type(f"Example Works\t{tmp_path / 'logo.png'}\n")
    window.expect(None)
    before, pdf = (tmp_path / "lot.xlsx").read_bytes(), tmp_path / "lot.pdf"
    paste_failing_values(window)
    create_report()
    window.answer("zfxl", "Return")
    made = pdf.read_bytes()
    assert (attached(made)["verdict"], attached(made)["table"]["values"][:3]) == ("FAIL", [20, 21, 22])
    assert attached(made)["fingerprint"] == window.office.value("fingerprint")
    assert "Example Works" in pages(made)[0] and len(pypdf.PdfReader(pdf).pages[0].images) == 1
    assert window.office.modified() and (tmp_path / "lot.xlsx").read_bytes() == before

    window.enter("product", "Spring")
    create_report()
    assert wait_until(lambda: window.dialog() not in (None, "Save the PDF report", "zfxl"))
    window.press("alt+n", "Escape")
    assert wait_until(lambda: window.dialog() is None) and pdf.read_bytes() == made

    window.press("alt+z", "v")
    window.expect("Verify a zfxl report")
    window.type(f"{pdf}\n")
    window.expect("zfxl")
    assert any(text.startswith("VERIFIED") for text in window.office.texts_in_front())
