"""What every workbook of format 3 is like."""

import io
import re

import numpy as np
import openpyxl
import pytest
from lxml import etree
from openxml_audit import OpenXmlValidator
from pyopenvba.formula._prefixes import calculated_always

from tests.analyses.cases import columns_of
from tests.support import ROOT, banner, calls_into_python, lines, made, parts, roughly, shipped
from zfxl import templates
from zfxl.formulas import CATALOGUE
from zfxl.methods import plans
from zfxl.templates import TEMPLATES
from zfxl.xlsx import ErrorValue, calculate
from zfxl.xlsx.sheet import FORMULA

WORKING = [kind for kind in TEMPLATES if kind != "selftest"]
SHIPPED = [folder + kind for folder in ("", "blank/") for kind in TEMPLATES]


def contents(book):
    """Formulas and values, and every other part. The last digits of a value differ between machines."""
    cells = {
        (s.name, at): (c.findtext(FORMULA), c.get("s"), book.value_of(c))
        for s in book.sheets.values()
        for at, c in s.cells.items()
    }
    values = rb"<sheetData>.*</sheetData>|<c:v>[^<]*</c:v>"
    rest = {
        name: re.sub(values, b"", data, flags=re.DOTALL)
        for name, data in parts(book.to_bytes()).items()
        if "rels" not in name
    }
    return cells, rest


def formulas(book):
    return [f for sheet in book.sheets.values() for f in sheet.data.iter(FORMULA)]


@pytest.mark.parametrize("name", SHIPPED)
def test_the_shipped_workbook_is_what_the_code_builds(name):
    """Cure: python install/run.py install.refresh"""
    built, _ = templates.create(name.removeprefix("blank/"), blank="/" in name)
    (kept, kept_rest), (built, built_rest) = contents(shipped(name)), contents(built)
    assert (kept.keys(), kept_rest) == (built.keys(), built_rest)
    for at, (formula, style, value) in built.items():
        assert kept[at] == (formula, style, roughly(value)), at


@pytest.mark.parametrize("name", SHIPPED)
def test_it_is_valid_open_xml(name):
    assert OpenXmlValidator().validate(ROOT / "workbooks" / f"{name}.xlsx").errors == []


def test_the_validator_can_object(tmp_path):
    book = shipped("cycles")
    sheet = book.sheets["Report"].xml
    sheet.append(sheet.find("{*}sheetProtection"))
    (tmp_path / "bad.xlsx").write_bytes(book.to_bytes())
    assert OpenXmlValidator().validate(tmp_path / "bad.xlsx").errors


@pytest.mark.parametrize("kind", TEMPLATES)
def test_it_suits_excel_2016_is_readable_and_opens_with_its_results(kind):
    book = shipped(kind)
    assert not any(f.attrib for f in formulas(book))
    names = [(name.get("name").lower(), name.get("localSheetId")) for name in book.xml.iter("{*}definedName")]
    assert len(set(names)) == len(names)
    for text in {f.text for f in formulas(book)}:
        assert len(text) <= 600 and all(len(literal) <= 257 for literal in re.findall(r'"(?:[^"]|"")*"', text))
        code = re.sub(r'"(?:[^"]|"")*"', "", text)
        assert not re.search(r"\b(LET|IFS|XLOOKUP|TEXT|TEXTJOIN|MINIFS)\(|@", code)
        # By pyopenvba's list of volatile functions, which was measured in Excel.
        assert not calculated_always(f"={text}", known=lambda name: "ZF_" in name), text
    contents = parts(book.to_bytes())
    assert (b"fullCalcOnLoad" in contents["xl/workbook.xml"]) == TEMPLATES[kind].starts_uncalculated
    assert re.search(rb'name="zfxl format"><vt:i4>3<', contents["docProps/custom.xml"])
    assert not any("vba" in name for name in contents)
    for chart in (etree.fromstring(data) for name, data in contents.items() if "charts/chart" in name):
        # The gridlines' labels and the titles of both axes are the names of series.
        names = [name.text.strip() for name in chart.iterfind(".//{*}ser/{*}tx//{*}v")]
        if chart.findtext(".//{*}title//{*}t") == "Block diagram":
            assert all(names[:5]) and len(list(chart.iter("{*}ser"))) <= 255
        # The examples have no lots, no mission profile and no stress levels.
        elif any(names) or kind not in ("measurements", "accelerated", "degradation"):
            assert all(names[20:22]) and sum(map(bool, names[:10])) > 1 and sum(map(bool, names[10:20])) > 1
            assert next(chart.iter("{*}ser")).find("{*}yVal//{*}v") is not None
        # LibreOffice would go on showing the text that such a title was made with.
        assert not [title for title in chart.iter("{*}title") if title.find(".//{*}strRef") is not None]


@pytest.mark.parametrize("name", SHIPPED)
def test_no_error_value_is_in_sight_and_only_inputs_can_be_changed(name):
    book = shipped(name)
    read = [sheet for sheet in book.sheets.values() if sheet.name not in ("Workings", "Curves")]
    assert not [c.get("r") for s in read for c in s.cells.values() if isinstance(book.value_of(c), ErrorValue)]
    for sheet in openpyxl.load_workbook(io.BytesIO(book.to_bytes())):
        assert sheet.protection.sheet and not sheet.protection.password and sheet.sheet_properties.pageSetUpPr.fitToPage
        unlocked = [cell for row in sheet.iter_rows() for cell in row if not cell.protection.locked]
        assert not [cell for cell in unlocked if cell.data_type == "f" or "%" in cell.number_format]
        assert not unlocked or sheet.title in (
            "Report",
            "Identification",
            "Certificate",
            "Data",
            "Robustness",
            "Other plans",
            "Factors",
            "Plan",
            "Own plan",
            "Profile",
            "Other comparisons",
            "Levels",
        )


@pytest.mark.parametrize("kind", WORKING)
def test_the_blank_one_has_no_data_or_requirement_and_says_what_comes_next(kind):
    book, template = shipped(f"blank/{kind}"), TEMPLATES[kind]
    named = {name: book.value(place) for name, place in book.named_cells().items()}
    assert named["verdict"] == "CHECK INPUT" and named["check"].startswith(
        "Next: the table" if kind == "programme" else "Next: fill in"
    )
    assert [name for name in template.requirement if named[name] is not None] == ["model"] * (kind == "lifedata")
    assert kind != "lifedata" or (named["model"], named["method"]) == ("Weibull", "LR")
    for column in columns_of(kind):
        sheet, area = book.locate(column.name)
        assert area.bottom - area.top + 1 == (
            200
            if kind in ("series", "redundancy", "system", "passfail", "accelerated", "sequential", "programme")
            else {"characteristics": 5000}.get(kind, 2000)
        )
        assert max(row for row, at in sheet.cells if at == area.left) < area.top


@pytest.mark.parametrize("kind", WORKING)
def test_an_edit_makes_at_most_15_calls_into_python(kind):
    assert 3 <= calls_into_python(shipped(kind)) <= 15


def test_a_longer_table_adds_no_formula():
    short, long = (made("lifedata", [[n, "S", 1] for n in range(1, rows)])[0] for rows in (5, 5000))
    assert len(formulas(short)) == len(formulas(long))


@pytest.mark.parametrize("kind", WORKING)
def test_the_example_passes_its_cross_check_and_nothing_passes_without_the_add_in(kind):
    book = shipped(kind)
    assert calculate(book).named["verdict"] == "PASS" and banner(book)[0] == banner(book, "Certificate")[0] == "EXAMPLE"
    outcomes = {row[-1] for row in lines(book, "Workings")}
    has_one_formula = kind not in ("degradation", "characteristics")
    assert "agrees with zfxl" in outcomes and ("agrees with the analysis" in outcomes) == has_one_formula
    named = calculate(book, with_zfxl=False).named
    assert named["verdict"] == "CHECK INPUT" and "the page zfxl.html" in named["check"]
    assert banner(book) == ("CHECK INPUT", "not for signing") and "%" not in str(lines(book, "Certificate"))


def test_the_templates_use_public_functions_and_nothing_of_format_2():
    used = {name for kind in WORKING for f in formulas(shipped(kind)) for name in re.findall(r"ZF_\w+", f.text)}
    assert used <= CATALOGUE.keys()
    assert {name for name in used if name.startswith("ZF_SHEET")} == {"ZF_SHEET_FINDINGS", "ZF_SHEET_DATES"}


def test_the_self_test_shows_no_pass_until_it_has_run_and_fails_on_a_wrong_function(monkeypatch):
    book = shipped("selftest")
    assert not any(value in ("PASS", "agrees") for sheet in book.sheets for row in lines(book, sheet) for value in row)
    assert (book.value(book.locate_cell("verdict")), calculate(book).named["verdict"]) == ("NOT RUN", "PASS")
    monkeypatch.setattr(plans, "pass_probability", lambda *_, **__: np.array([0.76]))
    assert calculate(book).named["verdict"] == "FAIL"
    assert [row[0] for row in lines(book, "Report") if row[-1] == "DIFFERS"] == ["ZF_PASS_PROB", "ZF_SHEET_VALUES"]
