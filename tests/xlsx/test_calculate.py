"""Formulas as spreadsheets save them. Every saved result here is a stale 999."""

import io

import openpyxl
import pytest
from lxml import etree
from scipy import stats

from tests.problems import rejects
from tests.support import PUMP_IMP2B, SHAPES, TIMES, UNITS, linked_to_the_add_in, parts, patched, workbook
from zfxl.common.problem import Problem
from zfxl.xlsx import Book, apply_setting, calculate, evaluate, freeze

SHEET = "xl/worksheets/sheet1.xml"
BOUND = "ZF_LCB_IMP2B(A1:A5,B1:B5,C1:C5,200,0.9)"
SPLIT = "ZF_SPLIT_IMP2B(A1:A5,B1:B5,C1:C5,200,0.9)"
# From an independent mpmath computation.
LEVELS = [0.9799121556812256, 0.9941988915624483, 0.9589439483876779, 0.993057074047581, 0.9700958741454666]


def pump(formulas, more=None, names=None):
    def fill(book, sheet):
        for column, values in enumerate((UNITS, TIMES, SHAPES)):
            sheet.write_column(0, column, values)
        for cell, formula in formulas.items():
            if ":" in cell:
                sheet.write_array_formula(cell, formula, None, 999)
            else:
                sheet.write_formula(cell, formula, None, 999)
        for name, meaning in (names or {}).items():
            book.define_name(name, meaning)
        if more:
            more(book, sheet)

    return workbook(fill)


def calculated(data):
    """The results, and the saved values as another library reads them."""
    book = Book(data, "test.xlsx")
    results = calculate(book)
    return results, openpyxl.load_workbook(io.BytesIO(book.to_bytes()), data_only=True)["Data"]


@pytest.mark.parametrize(
    "prefix",
    ["", "[1]!", "zfxl.xlam!", "'C:\\Users\\A B\\XLSTART\\zfxl.xlam'!", "_xll.", "_xludf.", "org.zfxl.Functions."],
)
def test_any_link_to_the_add_in(prefix):
    results, sheet = calculated(pump({"E1": f"=1*{prefix}{BOUND.lower()}", "E2": '="[1]!ZF_X("'}))
    assert (sheet["E1"].value, sheet["E2"].value) == (pytest.approx(PUMP_IMP2B), "[1]!ZF_X(")
    assert not results.errors


def test_shared_formulas():
    data = pump({"E1": "=FIRST", "E2": "=NEXT", "E3": "=NEXT"})
    data = patched(
        data, SHEET, "<f>FIRST</f>", '<f t="shared" ref="E1:E3" si="0">[1]!ZF_LCB_LFG(A1,$B$1,1,$B$1,0.9)</f>'
    )
    _, sheet = calculated(patched(data, SHEET, "<f>NEXT</f>", '<f t="shared" si="0"/>'))
    assert [sheet.cell(row, 5).value for row in (1, 2, 3)] == pytest.approx([0.1 ** (1 / n) for n in UNITS[:3]])


def test_formulas_that_look_filled_down_keep_their_own_references():
    formulas = {"E1": "=$A1+$A2", "E2": "=$A2+$A2", "E3": "=$A3+$A2", "E4": "=$A4+$A4", "E5": '=$A5&"$A5"'}
    _, sheet = calculated(pump(formulas))
    assert [cell.value for cell in sheet["E"]] == [22, 20, 18, 30, "20$A5"]


def test_array_formulas_are_cut_repeated_and_padded_as_in_excel():
    formulas = {"E1:E3": f"{{={SPLIT}}}", "F1:F6": f"{{={SPLIT}}}", "G1:G2": f"{{={BOUND}}}", "H1": "=SUM(E1:E9)"}
    _, sheet = calculated(pump(formulas))
    assert [cell.value for cell in sheet["E"][:4]] == pytest.approx([*LEVELS[:3], None])
    assert [cell.value for cell in sheet["F"]] == pytest.approx([*LEVELS, "#N/A"])
    assert [sheet["G2"].value, sheet["H1"].value] == pytest.approx([PUMP_IMP2B, sum(LEVELS[:3])])


@pytest.mark.parametrize("saved_area", ["E1:E2", "E1:E8"])
def test_a_spill_grows_and_shrinks(saved_area):
    formulas = {"G1": "=SUM(E1:E9)", "G2": "=COUNT(_xlfn.ANCHORARRAY(E1))"}
    book = Book(pump(formulas, lambda _, s: s.write_dynamic_array_formula(saved_area, f"={SPLIT}", None, 999)), "t")
    calculate(book)
    _, sheet = calculated(book.to_bytes())
    assert [sheet.cell(row, 5).value for row in range(1, 8)] == pytest.approx([*LEVELS, None, None])
    assert [sheet["G1"].value, sheet["G2"].value] == pytest.approx([sum(LEVELS), 5])
    assert b'ref="E1:E5"' in parts(book.to_bytes())[SHEET]


def test_a_blocked_spill_is_an_error_and_destroys_nothing():
    def more(_, sheet):
        sheet.write_dynamic_array_formula("E1:E1", f"={SPLIT}")
        sheet.write("E3", "mine")

    results, sheet = calculated(pump({}, more))
    assert (list(results.errors.values()), sheet["E3"].value) == (["#SPILL!"], "mine")


def test_an_ordinary_formula_does_not_spill_and_intersects_as_in_excel():
    _, sheet = calculated(
        pump({"E1": f"={SPLIT}", "F1": "=COUNT(E1:E5)", "F3": "=A1:A5*2", "F4": "=SUM(A1:INDEX(A1:A5,2))"})
    )
    assert [sheet[cell].value for cell in ("E1", "E2", "F1", "F3", "F4")] == pytest.approx([LEVELS[0], None, 1, 16, 22])


def test_one_value_functions_work_on_each_element_of_an_array():
    formulas = {
        "E1": "=SUMPRODUCT(LEN(A1:A5))",
        "E2": "=EXP(SUMPRODUCT(LN(ROUND(C1:C5,0))))",
        "E3": "=SUMPRODUCT(1*ISBLANK(A1:A9))+SUMPRODUCT(1*ISERROR(LN(1/{0;1})))",
        "F1:F5": f"{{=ROUNDDOWN({SPLIT},2)}}",
    }
    _, sheet = calculated(pump(formulas))
    assert [cell.value for cell in sheet["E"][:3]] == pytest.approx([9, 2 * 2 * 2 * 3 * 1, 4 + 1])
    assert [cell.value for cell in sheet["F"]] == [0.97, 0.99, 0.95, 0.99, 0.97]


def test_conditional_sums_and_rounding_to_a_step():
    _, sheet = calculated(pump({"E1": '=SUMIF(A1:A5,">10")', "E2": "=CEILING(0.07*100,1)", "E3": "=FLOOR(0.95,0.05)"}))
    assert [cell.value for cell in sheet["E"][:3]] == pytest.approx([47, 7, 0.95])


@pytest.mark.parametrize("number_format", [14, "d-mmm", "[h]:mm"])
def test_a_date_is_not_a_test_time(number_format):
    def more(book, sheet):
        sheet.write("B2", 45352, book.add_format({"num_format": number_format}))
        sheet.write("B3", 1800, book.add_format({"num_format": '[Red]0 "hours"'}))

    results, sheet = calculated(pump({"E1": f"={BOUND}", "E2": "=ZF_LCB_LFG(1,B2*24,1,B3,0.9)"}, more))
    assert 'test_time, row 2: "2024-03-01, a date' in results.errors["Data", 1, 5]
    assert sheet["E2"].value == pytest.approx(0.1 ** (1800 / 45352 / 24))


def test_whole_columns_stay_in_line():
    formulas = {"E1": "=ZF_LCB_IMP2B(A:A,Data!$B:$B,shapes,200,0.9)", "E2": "=ZF_LCB_IMP2B(A:A,G:G,C:C,200,0.9)"}
    results, sheet = calculated(pump(formulas, lambda _, s: s.write("G1", 1500), {"shapes": "=Data!$C:$C"}))
    assert sheet["E1"].value == pytest.approx(PUMP_IMP2B)
    assert "test_time, row 2: the cell is blank" in results.errors["Data", 2, 5]


def test_names_for_formulas_and_tables_and_omitted_arguments():
    def more(_, sheet):
        sheet.add_table("G1:G3", {"name": "Tests", "columns": [{"header": "Units"}], "data": [[4], [6]]})

    formulas = {
        "E1": "=2*bound",
        "E2": "=ZF_LCB_LFG(Tests[Units],1,1,1,0.9)",
        "H3": "=Tests[[#This Row],[Units]]*100+ROWS(Tests[#All])*10+ROWS(Tests)",
        "E3": '=ZF_CHECK("ZF_LCB_LFG",1,1,1,,0.9)',
    }
    names = {
        "bound": "=[1]!ZF_LCB_IMP2B(Data!$A$1:$A$5,Data!$B$1:$B$5,Data!$C$1:$C$5,t,0.9)+1",
        "t": "=1",
        "Data!t": "=200",
    }
    _, sheet = calculated(pump(formulas, more, names))
    assert [sheet["E1"].value, sheet["E2"].value] == pytest.approx([2 * (PUMP_IMP2B + 1), 0.1**0.25])
    assert sheet["H3"].value == 632
    assert sheet["E3"].value.startswith("Refused: t: it is blank")


def test_a_refusal_is_a_real_error_that_cannot_pass():
    formulas = {"E1": "=ZF_PLAN_N(0.9,95)", "E2": '=IF(E1>=0.9,"PASS")', "E3": "=ZF_PLAN_N(0.9,0.9,1/0)"}
    results, sheet = calculated(pump(formulas))
    assert [(cell.data_type, cell.value) for cell in sheet["E"][:3]] == [
        ("e", "#NUM!"),
        ("e", "#NUM!"),
        ("e", "#DIV/0!"),
    ]
    assert results.errors["Data", 1, 5].startswith("#NUM! confidence: 95 is not")


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=IFERROR(MyMacro(1),1)", "uses MyMacro"),
        ("=IFERROR(ZF_TYPO(1),1)", "not a zfxl function"),
        ("=[2]Other!A1", "another workbook"),
        ("=linked", "another workbook"),
        ("=E2", "circular"),
        ('=SUMIF(A1:A2,">0",G1:G2)', "needs a spreadsheet program"),
        ('=SUMPRODUCT(A1:A2,{1;"3"})', "needs a spreadsheet program"),
        ('=ZF_ACCEPT(A:A,INDIRECT("Data!G:G"),0.9,0.9)', "whole column through INDIRECT"),
        ("=LN(A1:A5)", "needs a spreadsheet program"),
    ],
)
def test_what_cannot_be_calculated_is_withheld_with_all_that_rests_on_it(formula, reason):
    formulas = {
        "E1": formula,
        "E2": "=IFERROR(E1,1)",
        "E3": '=IF(IFERROR(SUM(E1:E2),1)>0,"PASS")',
        "E4": f"={BOUND}",
        "G2": "=1/0",
    }
    results, sheet = calculated(pump(formulas, names={"linked": "=[2]Other!$A$1"}))
    assert reason in results.errors["Data", 1, 5]
    assert [cell.value for cell in sheet["E"][:4]] == ["#NAME?"] * 3 + [pytest.approx(PUMP_IMP2B)]


def test_only_values_and_chart_data_change():
    def more(book, sheet):
        sheet.write("G1", "note", book.add_format({"bold": True}))
        sheet.write_comment("G1", "a comment")
        chart = book.add_chart({"type": "column"})
        chart.add_series({"name": "=Data!$F$1", "categories": "=Data!$F$1:$F$2", "values": "=Data!$E$1:$E$2"})
        sheet.insert_chart("I1", chart)

    before = pump({"E1": "=ZF_PLAN_N(0.9,0.95)", "E2": "=NA()", "F1": '="one"', "F2": '="two"'}, more)
    book = Book(before, "t")
    calculate(book)
    after, chart = parts(book.to_bytes()), "xl/charts/chart1.xml"
    assert [value.text for value in etree.fromstring(after[chart]).iter("{*}v")] == ["one", "one", "two", "29"]
    for name, data in parts(before).items():
        data = data.replace(b'calcId="124519" fullCalcOnLoad="1"', b'calcId="191029"')
        if name not in (SHEET, chart):
            assert data == after[name] or etree.canonicalize(data.decode()) == etree.canonicalize(after[name].decode())
    assert openpyxl.load_workbook(io.BytesIO(book.to_bytes()))["Data"]["E1"].value == "=ZF_PLAN_N(0.9,0.95)"


def test_settings_are_values_and_never_formulas():
    def more(book, sheet):
        sheet.write_blank("G9", None, book.add_format({"num_format": "@"}))

    book = Book(
        pump({"E1": "=level"}, more, {"level": "=Data!$G$7", "code": "=Data!$G$9", "result": "=Data!$E$1"}), "t"
    )
    for name, typed in (("LEVEL", "95%"), ("code", "007"), ("Data!F7", "=1+1\x01_x0041_")):
        apply_setting(book, name, typed)
    assert calculate(book).named == {"result": 0.95, "level": 0.95, "code": "007"}
    assert Book(book.to_bytes(), "t").value(type(book.named_cells()["code"])("Data", 7, 6)) == "=1+1\x01_x0041_"
    for name, typed, why in (
        ("result", "1", "holds a formula"),
        ("levle", "1", "level, code"),
        ("level", "1,500", "could mean"),
    ):
        with pytest.raises(Problem, match=why):
            apply_setting(book, name, typed)


def test_a_frozen_copy_has_values_only_is_locked_and_cannot_pass_for_fresh():
    book = Book(linked_to_the_add_in(pump({"E1:E5": f"{{=[1]!{SPLIT}}}", "F1": '="=1+1"'})), "t")
    calculate(book)
    freeze(book)
    sheet = openpyxl.load_workbook(io.BytesIO(book.to_bytes()))["Data"]
    assert [cell.value for cell in sheet["E"]] == pytest.approx(LEVELS)
    assert (sheet["F1"].data_type, sheet["F1"].value, sheet.protection.sheet) == ("s", "=1+1", True)
    assert not any(b"external" in data for data in parts(book.to_bytes()).values())
    with rejects("no_formulas"):
        calculate(Book(book.to_bytes(), "t"))


def test_an_at_sign_as_excel_365_saves_it():
    formulas = {"E2": "=_xlfn.SINGLE(A1:A5)+1", "E3": f"=_xlfn.SINGLE([1]!{SPLIT})", "E9": "=_xlfn.SINGLE(A1:A5)"}
    _, sheet = calculated(pump(formulas))
    assert [sheet[cell].value for cell in formulas] == [UNITS[1] + 1, pytest.approx(LEVELS[0]), "#VALUE!"]


def test_padded_text_is_saved_so_that_excel_does_not_trim_it():
    book = Book(pump({"E1": '="  "&A1'}), "test.xlsx")
    calculate(book)
    assert b'<v xml:space="preserve">  12</v>' in parts(book.to_bytes())[SHEET]


@pytest.mark.parametrize("shape", [3, 200_000])
def test_the_gamma_functions_are_accurate_for_any_shape(shape):
    x = 0.999 * shape
    expected = {
        f"=GAMMAINV(0.1,{shape},2)": 2 * stats.gamma.ppf(0.1, shape),
        f"=GAMMADIST({x},{shape},1,TRUE)": stats.gamma.cdf(x, shape),
        f"=GAMMADIST({x},{shape},1,FALSE)": stats.gamma.pdf(x, shape),
        f"=CHISQ.INV(0.1,{shape}.7)": stats.chi2.ppf(0.1, shape),
        f"=CHIINV(0.9,{shape})": stats.chi2.ppf(0.1, shape),
        f"=CHISQ.DIST({x},{shape},TRUE)": stats.chi2.cdf(x, shape),
        f"=CHIDIST({x},{shape})": stats.chi2.sf(x, shape),
        f"=POISSON({shape},{x},TRUE)": stats.poisson.cdf(shape, x),
        f"=SUMPRODUCT(GAMMAINV({{0.1,0.2}},{shape},1))": stats.gamma.ppf([0.1, 0.2], shape).sum(),
        f"=IFERROR(GAMMAINV(2,{shape},1),-1)": -1,
        f"=IFERROR(GAMMAINV(NA(),{shape},1),-1)": -1,
    }
    assert {formula: evaluate(formula)[0][0] for formula in expected} == pytest.approx(expected, 1e-8)


def test_a_space_between_two_ranges_is_their_intersection():
    _, sheet = calculated(pump({"E1": "=SUM(A1:B2 B2:C3)", "E2": "=ISERROR(ROWS(A1 B2))", "E3": "=SUM(A1 , B2)"}))
    assert [cell.value for cell in sheet["E"][:3]] == [2000, True, 2012]


def test_a_lost_reference_has_no_size():
    _, sheet = calculated(pump({"E1": "=ROWS(#REF!)", "E2": "=COLUMNS(gone)"}, names={"gone": "=#REF!"}))
    assert [cell.value for cell in sheet["E"][:2]] == ["#REF!", "#REF!"]
