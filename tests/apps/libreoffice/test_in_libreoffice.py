"""The extension, in real LibreOffice."""

import io
import os
import re
import signal
import subprocess

import pytest
import xlsxwriter

from tests.analyses.cases import columns_of
from tests.apps.libreoffice.office import Office, installed_profile, is_installed
from tests.screen import wait_until
from tests.support import (
    PUMP_IMP2B,
    ROOT,
    SHAPES,
    TIMES,
    UNITS,
    linked_to_the_add_in,
    made,
    need_host,
    parts,
    patched,
    roughly,
    shipped,
    type_into,
    workbook,
)
from zfxl.formulas import CATALOGUE, reference_cases
from zfxl.templates import TEMPLATES
from zfxl.xlsx import Book, ErrorValue, calculate
from zfxl.xlsx.references import Area, address
from zfxl.xlsx.sheet import FORMULA

pytestmark = pytest.mark.host(minutes=4)
WORKER = "zfxl.apps.libreoffice.worker"
ARGUMENTS = "A1:A5,B1:B5,C1:C5,200,0.9"


@pytest.fixture(scope="module")
def profile():
    need_host(is_installed(), "LibreOffice")
    with installed_profile() as installed:
        yield installed


@pytest.fixture(scope="class")
def office(profile):
    with Office(profile) as running:
        yield running


def opened(office, tmp_path, data):
    path = tmp_path / "book.xlsx"
    path.write_bytes(data)
    office.open(path)
    return path


def as_excel_saves_it(book, sheet):
    for column, values in enumerate((UNITS, TIMES, SHAPES)):
        sheet.write_column(0, column, values)
    book.define_name("trials", "=[1]!ZF_PLAN_N(0.9,0.95)")
    formulas = [
        f"=[1]!ZF_LCB_IMP2B({ARGUMENTS})",
        "=1+'C:\\Users\\A B\\zfxl.xlam'!ZF_PLAN_N(0.9,0.95,,0.7)",
        "=trials",
        '="[1]!ZF_PLAN_N("&_xludf.ZF_PLAN_N(0.9,0.9)',
        "=ZF_LCB_IMP2B(A:A,B:B,C:C,{200,0},0.9)",
        "=ZF_PLAN_N(0.9,95)",
    ]
    for row, formula in enumerate(formulas):
        sheet.write_formula(row, 4, formula, None, 999)
    sheet.write_array_formula("F1:F5", f"{{=[1]!ZF_SPLIT_IMP2B({ARGUMENTS})}}", None, 999)
    sheet.write_formula("F6", "=PRODUCT(F1:F5)", None, 999)
    sheet.write_string("G1", "ORG.ZFXL.FUNCTIONS.ZF_PLAN_N is text")


def assert_calculated(office):
    expected = [PUMP_IMP2B, 9, 29, "[1]!ZF_PLAN_N(22", PUMP_IMP2B, "#NUM!", 0.9]
    assert [*reference_cases.flat(office.values("E1:E6")), office.value("F6")] == pytest.approx(expected)


def assert_same_as_calc(office, book):
    calculate(book)
    for sheet in book.sheets.values():
        theirs = office.values(f"{sheet.name}!{Area(1, 1, *map(max, zip(*sheet.cells, strict=True)))}")
        for (row, column), cell in sheet.cells.items():
            if cell.find(FORMULA) is not None:
                ours = book.value_of(cell)
                ours = str(ours) if isinstance(ours, ErrorValue) else roughly(ours)
                value = theirs[row - 1][column - 1]
                assert ours == value or (type(value) is float and ours == bool(value)), (
                    f"{sheet.name}!{address(row, column)}"
                )


class TestOneSession:
    def test_every_reference_case_as_a_cell_formula(self, office, tmp_path):
        cases, buffer = reference_cases.load(), io.BytesIO()
        with xlsxwriter.Workbook(buffer) as book:
            results, data, column = book.add_worksheet("Results"), book.add_worksheet("Data"), 0
            for number, case in enumerate(cases):
                arguments = []
                for argument in case.args:
                    rows = [
                        reference_cases.flat(row) for row in (argument if isinstance(argument, list) else [argument])
                    ]
                    for row, values in enumerate(rows):
                        data.write_row(row, column, ["=NA()" if value == -2146826243 else value for value in values])
                    area = Area(1, column + 1, len(rows), column := column + len(rows[0]))
                    arguments.append("" if argument is None else f"Data!{area}")
                call = ",".join(arguments)
                count, formula = len(reference_cases.flat(case.expect)), f"{case.fn}({call})"
                if count > 1 and len(case.expect) < count:
                    # A result with two columns is read row by row.
                    for at in range(count):
                        results.write_formula(at, number, f"=INDEX({formula},{at // 2 + 1},{at % 2 + 1})")
                else:
                    results.write_array_formula(0, number, count - 1, number, f"={formula}")
                results.write_formula(19, number, f'=ZF_CHECK("{case.fn}",{call})')
        opened(office, tmp_path, buffer.getvalue())
        columns = zip(*office.values(f"Results!{Area(1, 1, 20, len(cases))}"), strict=True)
        for case, cells in zip(cases, columns, strict=True):
            if -2146826243 in reference_cases.flat(case.args):
                # LibreOffice itself stops a call that is given an error.
                assert cells[0] == "Err:504"
            elif case.refusal_names:
                assert cells[0] in ("#NUM!", "#VALUE!") and case.refusal_names in cells[19]
            else:
                assert case.holds(cells[: len(reference_cases.flat(case.expect))]), (case, cells)
        office.close()

    def test_the_self_test_passes(self, office, tmp_path):
        opened(office, tmp_path, (ROOT / "workbooks" / "selftest.xlsx").read_bytes())
        assert office.value("verdict") == "PASS"
        office.close()

    def test_the_wizard_has_every_function_with_its_help(self, office):
        for name in ("ZF_PLAN_N", "ZF_LCB_BAYES", "ZF_CHECK"):
            summary, arguments = office.wizard(name)
            assert summary == CATALOGUE[name].help
            declared = CATALOGUE[name].all_arguments
            assert arguments == [[a.name, a.help, a.optional or a.kind.layout == "rest"] for a in declared]

    def test_a_workbook_as_excel_saves_it_travels_on(self, office, tmp_path):
        path = opened(office, tmp_path, linked_to_the_add_in(workbook(as_excel_saves_it)))
        assert_calculated(office)
        assert not office.modified()
        for save in (office.save, lambda: office.save(tmp_path / "copy.xlsx"), lambda: office.save(path), office.save):
            save()
        office.close()
        for saved in (path, tmp_path / "copy.xlsx"):
            contents = parts(saved.read_bytes())
            formulas = contents["xl/worksheets/sheet1.xml"] + contents["xl/workbook.xml"]
            assert set(re.findall(rb">[^<]*?([\w.!\]]*ZF_\w+)\([0A]", formulas)) == {
                b"ZF_LCB_IMP2B",
                b"ZF_PLAN_N",
                b"ZF_SPLIT_IMP2B",
            }
            assert b'<calcPr calcId="191029"' in contents["xl/workbook.xml"]
            assert not re.search(rb'fullCalcOnLoad|[ a]ca="(1|true)"', formulas)
            assert b"ORG.ZFXL.FUNCTIONS.ZF_PLAN_N is text" in contents["xl/sharedStrings.xml"]
        assert calculate(Book.open(path)).unnamed["Data", 1, 5] == pytest.approx(PUMP_IMP2B)
        office.open(path)
        assert_calculated(office)
        office.close()
        assert sorted(entry.name for entry in tmp_path.iterdir()) == ["book.xlsx", "copy.xlsx"]

    def test_a_document_without_zfxl_formulas_is_left_alone(self, office, tmp_path):
        data = workbook(lambda _, sheet: sheet.write_formula("A1", '=LEN("ZF_PLAN_N(")', None, 999))
        opened(office, tmp_path, patched(data, "xl/workbook.xml", ' fullCalcOnLoad="1"', ""))
        assert (office.value("A1"), office.modified()) == (999, False)
        office.close()

    @pytest.mark.parametrize("kind", TEMPLATES)
    def test_every_formula_of_a_template_agrees_with_zfxl_calc(self, office, tmp_path, kind):
        template, book = TEMPLATES[kind], shipped(kind)
        path = opened(office, tmp_path, book.to_bytes())
        assert_same_as_calc(office, book)
        new_row = [
            (c.name, len(template.example) + 2, v)
            for c, v in zip(columns_of(kind), template.example[0] if template.example else (), strict=True)
        ]
        for edits in ([("confidence", 1, 0.8), *new_row], [("confidence", 1, "high")]) if template.requirement else ():
            for name, row, value in edits:
                office.type(name, value, row)
                type_into(book, name, row, value)
            assert_same_as_calc(office, book)
        office.save()
        office.close()
        assert not re.search(rb'fullCalcOnLoad|[ a]ca="(1|true)"', b"".join(parts(path.read_bytes()).values()))
        expected = {name: roughly(value) for name, value in calculate(book).named.items()}
        assert calculate(Book.open(path)).named == expected

    @pytest.mark.parametrize("saved", sorted((ROOT / "tests" / "saved").glob("*.xlsx")), ids=lambda path: path.name)
    def test_a_workbook_of_every_released_format_opens_and_recalculates(self, office, tmp_path, saved):
        opened(office, tmp_path, saved.read_bytes())
        assert office.value("verdict") == "PASS"
        assert_same_as_calc(office, Book.open(saved))
        assert office.is_protected("Workings") == ("format1" not in saved.name)
        office.close()

    def test_a_sheet_with_a_password_stays_as_it_is_and_stops_no_other(self, office, tmp_path):
        def fill(book, sheet):
            for each, password in ((sheet, "secret"), (book.add_worksheet("Open"), "")):
                each.write_formula("A1", "=[1]!ZF_PLAN_N(0.9,0.95)", None, 999)
                each.protect(password)

        opened(office, tmp_path, linked_to_the_add_in(workbook(fill)))
        assert (office.value("Open!A1"), office.is_protected("Open"), office.is_protected("Data")) == (29, True, True)
        office.close()

    def test_a_bound_that_underflows_is_a_plain_fail(self, office, tmp_path):
        opened(
            office,
            tmp_path,
            made("series", [["a", 30, 6000, 1.5, 0, 1, None], ["b", 10, 10, 3, 0, 1, None]])[0].to_bytes(),
        )
        assert (office.value("verdict"), office.value("check")) == ("FAIL", "OK")
        office.close()

    def test_a_new_time_unit_reaches_the_printed_chart(self, office, tmp_path):
        opened(office, tmp_path, shipped("series").to_bytes())
        office.type("time_unit", "km")
        office.export(tmp_path / "book.pdf", "calc_pdf_Export")
        office.close()
        text = subprocess.check_output(["pdftotext", "-f", "3", "-l", "3", tmp_path / "book.pdf", "-"], text=True)
        assert "Requirement: 95% at 200 km" in text and "Time (km)" in text and not re.search(r"\bh\b", text)

    def test_odd_text_stays_text_and_upsets_nothing_after_it(self, office, tmp_path):
        opened(office, tmp_path, shipped("series").to_bytes())
        for name, text in (("product", "😀 Насос ␞␟"), ("component", "😀 Kühler"), ("company", "=1+1")):
            office.type(name, text)
        assert office.values("Certificate!A2:E2") == [["Product", "😀 Насос ??", "", "Company", "=1+1"]]
        assert "😀 Kühler" in reference_cases.flat(office.values("Components!B5:B9"))
        assert (office.value("verdict"), office.value("lcb")) == ("PASS", pytest.approx(PUMP_IMP2B))
        office.close()

    def test_an_error_value_in_the_table_is_named(self, office, tmp_path):
        opened(office, tmp_path, shipped("cycles").to_bytes())
        office.enter("Data!B7", "=1/0")
        assert office.value("check").startswith("Data row 7 (Latch 3): Failure-free cycles contains an error value")
        office.close()

    def test_inserting_and_deleting_rows_after_unprotecting_never_loses_one(self, office, tmp_path):
        opened(office, tmp_path, (ROOT / "workbooks" / "series.xlsx").read_bytes())
        office.unprotect("Data")
        office.delete_row("units", 3)
        office.insert_row("units", 2)
        for name, value in (("component", "Seal"), ("units", 8), ("test_time", 1800), ("shape", 1.5), ("failures", 0)):
            office.type(name, value, 2)
        assert (office.value("verdict"), office.value("lcb")) == ("PASS", pytest.approx(PUMP_IMP2B))
        office.insert_row("units", 1)
        office.type("units", 1, 0)
        assert office.value("verdict") == "CHECK INPUT"
        office.close()


def test_a_worker_that_dies_or_hangs_is_replaced_and_the_last_exits_with_libreoffice(profile, tmp_path):
    def trials(reliability):
        office.type("A1", reliability)
        return office.value("B1")

    with Office(profile, ZFXL_TIMEOUT="2") as office:
        opened(office, tmp_path, workbook(lambda _, sheet: sheet.write_row("A1", [0.9, "=ZF_PLAN_N(A1,0.95)"])))
        (first,) = office.processes(WORKER)
        os.kill(first, signal.SIGKILL)
        assert trials(0.8) in (14, "#N/A") and trials(0.9) == 29
        (second,) = office.processes(WORKER)
        os.kill(second, signal.SIGSTOP)
        assert (trials(0.8), trials(0.9)) == ("#N/A", 29)
        assert len(office.processes(WORKER)) == 1 and second not in office.processes(WORKER)
        office.close()
        office.quit()
        assert wait_until(lambda: not office.processes(WORKER))


def test_a_decimal_comma_locale(profile, tmp_path):
    profile.set_locale("de-DE")
    with Office(profile) as office:
        opened(office, tmp_path, (ROOT / "workbooks" / "series.xlsx").read_bytes())
        office.enter("confidence", "0,95")
        office.enter("mission_time", "400")
        # From an independent mpmath computation: 0.85673608.
        assert (
            office.value("statement").endswith("85,67%. The requirement is 95%.") and office.value("verdict") == "FAIL"
        )
        assert office.value("fingerprint") == made("series", confidence=0.95, mission_time=400)[1]["fingerprint"]
        office.unprotect("Report")
        office.enter("M60", '=ZF_PLAN_N(0,9;"0,95")')
        assert office.value("M60") == 29
        office.close()


def test_doctor_and_uninstall(profile):
    assert profile.zfxl("doctor", "libreoffice").returncode == 0
    assert "Removed" in profile.zfxl("uninstall").stdout
    after = profile.zfxl("doctor")
    assert after.returncode == 1 and "zfxl install libreoffice" in after.stdout
