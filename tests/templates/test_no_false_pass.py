"""No slip in a workbook leads to a clean PASS. Those that need a keyboard are in apps/libreoffice."""

import io

import openpyxl
import pytest

from tests.analyses.cases import columns_of
from tests.support import banner, lines, made, place_of, roughly, shipped, type_into
from zfxl.importing import IMPORTERS
from zfxl.templates import TEMPLATES
from zfxl.xlsx import Book, ErrorValue, calculate
from zfxl.xlsx.book import store
from zfxl.xlsx.references import Place
from zfxl.xlsx.sheet import FORMULA

WITH_TABLE = list(IMPORTERS)
NOT_AVAILABLE = ErrorValue("#N/A")


def assert_withheld(book, *words):
    named = calculate(book).named
    assert named["verdict"] == "CHECK INPUT" and banner(book)[0] in ("CHECK INPUT", "TO DO")
    assert all(word in named["check"] for word in words), named["check"]
    assert "%" not in named["statement"] and "%" not in str(lines(book, "Certificate"))
    return named


def clear_rows(book, template, rows):
    for row in rows:
        for column in columns_of(template.kind):
            type_into(book, column.name, row, None)


@pytest.mark.parametrize("kind", [kind for kind in TEMPLATES if kind != "selftest"])
def test_each_input_of_the_requirement_is_named_by_its_cell(kind):
    book = shipped(kind)
    for name in TEMPLATES[kind].requirement:
        before = book.value(place_of(book, name))
        type_into(book, name, 1, "12 h")
        assert_withheld(book, f"({place_of(book, name)})" + (": at character 1" if name == "diagram" else " is"))
        type_into(book, name, 1, before)


@pytest.mark.parametrize(
    ("slip", "as_input", "in_table"),
    [
        (None, "Next: fill in", "is blank"),
        (" ", "Next: fill in", "is blank"),
        ("12", "Type it again, as 12", "Type it again, as 12"),
        (True, "TRUE", "TRUE"),
        (NOT_AVAILABLE, "error value", "error value"),
    ],
)
def test_a_cell_that_holds_no_number(slip, as_input, in_table):
    book = shipped("cycles")
    type_into(book, "mission_cycles", 1, slip)
    assert_withheld(book, f"({place_of(book, 'mission_cycles')})", as_input)
    type_into(book, "mission_cycles", 1, 100)
    type_into(book, "cycles", 2, slip)
    assert assert_withheld(book, "Data row 6 (Latch 2): Failure-free cycles", in_table)["lcb"] == NOT_AVAILABLE


@pytest.mark.parametrize("name", ["mission_time", "times"])
def test_a_duration_that_the_spreadsheet_stored_as_days(name):
    place = place_of(shipped("weibull"), name)
    edited = openpyxl.load_workbook(io.BytesIO(shipped("weibull").to_bytes()))
    cell = edited[place.sheet].cell(place.row, place.column)
    cell.value, cell.number_format = 2000 / 24, "[h]:mm"
    edited.save(saved := io.BytesIO())
    assert_withheld(Book(saved.getvalue(), "dated"), "Data row 5" if name == "times" else f"({place})", "2000:00")


@pytest.mark.parametrize("kind", WITH_TABLE)
def test_an_error_in_any_column_is_named(kind):
    book = shipped(kind)
    # From the right, since the first bad cell of a row is the one that is named.
    for column in reversed(columns_of(kind)):
        type_into(book, column.name, 2, NOT_AVAILABLE)
        assert_withheld(book, "Data row 6", f"{column.heading} contains an error value")


# The order of a log of failures matters.
@pytest.mark.parametrize("kind", [kind for kind in WITH_TABLE if kind != "sequential"])
def test_the_last_spare_row_counts_and_a_row_past_it_is_noticed(kind):
    book, template = shipped(kind), TEMPLATES[kind]
    expected = calculate(book).named
    clear_rows(book, template, [1])
    for column, value in zip(columns_of(kind), template.example[0], strict=True):
        type_into(book, column.name, template.room, value)
    named = calculate(book).named
    assert named.pop("fingerprint") != expected.pop("fingerprint")
    # The moving range and the first bound depend on the order of the rows.
    kept = {name: roughly(value) for name, value in expected.items() if name not in ("sd_within", "cpk", "first_lcb")}
    assert {name: named[name] for name in kept} == kept
    type_into(book, columns_of(kind)[:2][-1].name, template.room + 1, 1)
    assert_withheld(book, "left out")


@pytest.mark.parametrize(("row", "column"), [(50_000, 2), (6, 4), (6, 30)])
def test_an_entry_far_below_or_beside_the_table_is_noticed(row, column):
    book = shipped("passfail")
    store(book.sheets["Data"].cell(row, column), 1.0)
    assert_withheld(book, "left out")


def test_an_entry_just_above_the_table_is_noticed():
    for name in ("quantity", "units"):
        book = shipped("series")
        type_into(book, name, 0, 1)
        assert_withheld(book, "between the headings and the table")


def test_the_workbook_remembers_its_example():
    book, template = shipped("passfail"), TEMPLATES["passfail"]
    clear_rows(book, template, range(1, 5))
    type_into(book, "element", 5, "Mine")
    assert "example: Actuator." in calculate(book).named["check"]
    assert banner(book) == banner(book, "Certificate") == ("EXAMPLE", "would be PASS")
    type_into(book, "trials", 5, 91)
    assert (calculate(book).named["check"], banner(book)[0]) == ("OK", "PASS")
    clear_rows(book, template, [5])
    assert_withheld(book, "table is empty")


def test_the_examples_inputs_do_not_decide_on_a_users_table():
    rows = [[1200, "F", 1], [1500, "F", 1], [1600, "S", 4]]
    named = made("lifedata", rows)[1]
    assert named["method"] == "LR" and "EXAMPLE" not in named["check"]
    book, named = made("lifedata", rows, method="Bayes", shape_max=0.5)
    assert banner(book)[0] == "EXAMPLE" and "the prior range of the shape" in named["check"]
    assert "fill in Total test time" in made("sequential", [[900]])[1]["check"]
    assert "fill in Lower specification limit" in made("measurements", [[40], [41]])[1]["check"]


@pytest.mark.parametrize("kind", ["weibull", "lifedata", "cycles"])
def test_a_status_pasted_as_a_number_gets_a_caution(kind):
    book = shipped(kind)
    before = calculate(book).named
    type_into(book, "status", 1, 1)
    named = calculate(book).named
    assert named["lcb"] == before["lcb"] and "1 is read as a failure" in named["check"]


@pytest.mark.parametrize(
    ("name", "moved_to", "said"),
    [
        ("required", "Report!$B$11", "was cut"),
        ("required", "#REF!", "was cut"),
        ("units", "Data!$B$7:$B$204", 'moved the column "Units tested"'),
        ("failures", "Data!$E$5:$E$8", 'moved the column "Failures"'),
    ],
)
def test_names_as_excel_leaves_them_after_a_cut(name, moved_to, said):
    book = shipped("series")
    where = f"({place_of(book, name)}) " * (name == "required")
    book.defined_names[None, name].text = moved_to
    assert_withheld(Book(book.to_bytes(), "cut"), where + said)


def typed_over(book, place, formula):
    book.sheets[place.sheet].cell(place.row, place.column).find(FORMULA).text = formula


@pytest.mark.parametrize(
    ("kind", "name", "formula"),
    [
        *(("cycles", "lcb", formula) for formula in ("0.99", '"#NUM! a refusal as text"', "NA()")),
        *((kind, "lcb", "0.99") for kind in ("passfail", "measurements", "weibull", "lifedata", "sequential")),
        ("series", "lcb_imp2b", "0.99"),
        ("redundancy", "tq_exact", "99"),
        ("system", "lcb", "0.999"),
        ("accelerated", "fit_rate", "0.99"),
        ("plan", "units_needed", "3"),
    ],
)
def test_a_result_that_was_unprotected_and_typed_over_cannot_pass(kind, name, formula):
    book = shipped(kind)
    typed_over(book, place_of(book, name), formula)
    assert_withheld(book, "cross-check")


def test_a_cross_check_that_differs_withholds_the_verdict():
    book = shipped("passfail")
    sheet = book.sheets["Workings"]
    row = next(row for (row, _), cell in sheet.cells.items() if book.value_of(cell) == "agrees with zfxl")
    typed_over(book, Place("Workings", row, 2), "0.9")
    assert_withheld(book, "cross-check")
    assert "DIFFERS" in [row[-1] for row in lines(book, "Workings")]
