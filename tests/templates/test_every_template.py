"""What every template promises, and that no slip of a user's leads to PASS."""

import io
import re

import openpyxl
import pytest
from lxml import etree

from tests.support import ROOT, parts, place_of, roughly, shipped, type_into
from zfxl import templates
from zfxl.hosts.file import Book, ErrorValue, calculate
from zfxl.hosts.file.book import FORMULA
from zfxl.methods import checks
from zfxl.templates import TEMPLATES

WITH_TABLE = [kind for kind, template in TEMPLATES.items() if template.columns]
WITH_INPUTS = [kind for kind, template in TEMPLATES.items() if template.requirement]
SLIPS = [None, " ", "ten", "12 h", True, -1, ErrorValue("#N/A")]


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


def assert_withheld(book, *words):
    named = calculate(book).named
    assert named["verdict"] == "CHECK INPUT"
    assert all(word.lower() in named["check"].lower() for word in words), named["check"]
    assert "%" not in named["statement"]


@pytest.mark.parametrize("kind", TEMPLATES)
def test_the_shipped_workbook_is_what_the_code_builds(kind):
    """Cure: python install/run.py install.refresh"""
    (kept, kept_rest), (built, built_rest) = contents(shipped(kind)), contents(templates.create(kind)[0])
    assert (kept.keys(), kept_rest) == (built.keys(), built_rest)
    for at, (formula, style, value) in built.items():
        assert kept[at] == (
            formula,
            style,
            roughly(value),
        )


@pytest.mark.parametrize("kind", TEMPLATES)
def test_it_suits_excel_2016_and_opens_with_its_results(kind):
    book = shipped(kind)
    formulas = [f for sheet in book.sheets.values() for f in sheet.data.iter(FORMULA)]
    assert not any(f.attrib for f in formulas)
    for text in {f.text for f in formulas}:
        assert len(text) < 8192 and all(len(literal) <= 257 for literal in re.findall(r'"(?:[^"]|"")*"', text))
        code = re.sub(r'"(?:[^"]|"")*"', "", text)
        assert not re.search(r"\b(OFFSET|INDIRECT|NOW|TODAY|RAND|CELL|LET|IFS|XLOOKUP|TEXT|TEXTJOIN|MINIFS)\(|@", code)
    assert not any(isinstance(book.value_of(c), ErrorValue) for s in book.sheets.values() for c in s.cells.values())
    contents = parts(book.to_bytes())
    assert (b"fullCalcOnLoad" in contents["xl/workbook.xml"]) == TEMPLATES[kind].starts_uncalculated
    assert not any("vba" in name for name in contents)
    for chart in (etree.fromstring(data) for name, data in contents.items() if "charts/chart" in name):
        assert all(axis.find("{*}title") is not None for axis in chart.iter("{*}valAx", "{*}catAx"))
        assert all(data.find(".//{*}v") is not None for data in chart.iter("{*}val", "{*}yVal"))
    for sheet in openpyxl.load_workbook(io.BytesIO(book.to_bytes())):
        assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet["A3"].value == "Product"


@pytest.mark.parametrize("kind", WITH_INPUTS)
def test_a_bad_input_is_named(kind):
    for name in TEMPLATES[kind].requirement:
        for slip in [*SLIPS, 95] if name in ("confidence", "required", "q") else SLIPS:
            book = shipped(kind)
            type_into(book, name, 1, slip)
            assert_withheld(book, name.partition("_")[0])


@pytest.mark.parametrize("kind", WITH_TABLE)
def test_a_bad_cell_in_the_table_is_named(kind):
    for column in TEMPLATES[kind].columns:
        slips = [slip for slip in SLIPS if not (column.may_be_blank and slip in (None, " "))]
        if not isinstance(column.holds, checks.Domain):
            slips = SLIPS[-1:] if column.holds == "label" else [slip for slip in slips if slip is not True]
        for slip in slips:
            book = shipped(kind)
            type_into(book, column.name, 1, slip)
            assert_withheld(book, "Row 1", column.heading)


@pytest.mark.parametrize("kind", WITH_TABLE)
def test_an_empty_table(kind):
    book, template = shipped(kind), TEMPLATES[kind]
    for row in range(len(template.example)):
        for column in template.columns:
            type_into(book, column.name, row + 1, None)
    assert_withheld(book, "table is empty")


@pytest.mark.parametrize("kind", WITH_TABLE)
def test_the_last_spare_row_counts_and_a_row_past_it_is_noticed(kind):
    book, template = shipped(kind), TEMPLATES[kind]
    expected, last = calculate(book).named, len(template.example) + 50
    for column, value in zip(template.columns, template.example[0], strict=True):
        type_into(book, column.name, 1, None)
        type_into(book, column.name, last, value)
    moved = calculate(book).named
    assert moved == {name: roughly(v) for name, v in expected.items()}
    type_into(book, template.columns[1].name, last + 1, 1)
    assert_withheld(book, "left out")
    for row in (0, last + 100):
        book = shipped(kind)
        type_into(book, template.columns[1].name, row, 1)
        assert_withheld(book, "left out")


@pytest.mark.parametrize("saved", sorted((ROOT / "tests" / "saved").glob("*.xlsx")), ids=lambda path: path.name)
def test_workbooks_of_every_released_format_still_calculate(saved):
    book = Book.open(saved)
    before = {name: book.value(place_of(book, name)) for name in book.named_cells() if name not in ("version", "check")}
    results = calculate(book)
    assert not results.errors and results.named["verdict"] == "PASS"
    # The self-test is saved with no results.
    if before["verdict"] != "NOT RUN":
        assert {name: results.named[name] for name in before} == {
            name: roughly(value) for name, value in before.items()
        }
