"""`zfxl upgrade` carries every entry over, or does nothing."""

import io
import shutil
from pathlib import Path

import openpyxl
import pytest

from tests.problems import rejects
from tests.report.reports import filled
from tests.support import INPUTS, ROOT, lines, type_into
from zfxl.templates.entries.upgrading import upgrade
from zfxl.xlsx import Book, ErrorValue, apply_setting, calculate

SAVED = ROOT / "tests" / "saved"


def test_it_writes_a_new_file_beside_the_old_one_and_overwrites_nothing(zfxl_command):
    shutil.copy(SAVED / "format1-cycles.xlsx", "old.xlsx")
    assert [zfxl_command("upgrade", "old.xlsx", *more)[0] for more in ((), (), ("--force",))] == [0, 1, 0]
    assert zfxl_command("upgrade", "old.xlsx", "-o", "old.xlsx", "--force")[0] == 1
    assert sorted(path.name for path in Path().iterdir()) == ["old (upgraded).xlsx", "old.xlsx"]


@pytest.mark.parametrize("number", [1, 2])
def test_costs_signers_text_and_blank_inputs_are_kept(number):
    book = Book.open(SAVED / f"format{number}-series.xlsx")
    typed = {"product": "=1+1", "author": "Quality", "report_date": 46083, "required": None, "time_unit": None}
    for name, value in typed.items():
        type_into(book, name, 1, value)
    for row in range(1, 6):
        for name, value in {"component": f"00{row}", "units": 30 + row, "cost": 12.5}.items():
            type_into(book, name, row, value)
    new = upgrade(book)
    assert {name: new.results.named[name] for name in typed} == typed and "EXAMPLE" not in new.results.named["check"]
    assert ["001", 31, 1500, 1.8, 0, 1, 12.5] in lines(new.book, "Data")


def test_a_customers_sequential_plan_is_kept():
    book = Book.open(SAVED / "format2-sequential.xlsx")
    for name, value in {"plan": "Own", "B5": 4000, "B6": 5500, "B7": 6700, "C7": 500, "C8": 6700}.items():
        apply_setting(book, name if name == "plan" else f"'Own plan'!{name}", str(value))
    old, new = calculate(book).named, upgrade(book).results.named
    assert (new["longest"], new["state"], new["lcb"]) == (6700, "accept", pytest.approx(old["lcb"]))


def test_the_record_of_an_import_is_kept(zfxl_command):
    zfxl_command("new", "series", "a.xlsx", "--blank", "--from", INPUTS / "series_clean.csv")
    old = Book.open(Path("a.xlsx"))
    assert lines(upgrade(old).book, "Source") == lines(old, "Source") != []


def test_an_invalid_entry_is_carried_over_unless_it_would_change():
    book = Book.open(SAVED / "format2-series.xlsx")
    type_into(book, "units", 2, "ten")
    assert 'Units tested is the text "ten"' in upgrade(book).results.named["check"]
    for row, value in ((2, ErrorValue("#N/A")), (300, 5)):
        book = Book.open(SAVED / "format2-series.xlsx")
        type_into(book, "units", row, value)
        with rejects("entry_would_be_lost"):
            upgrade(book)


def test_what_is_left_behind_is_named():
    other, buffer = openpyxl.load_workbook(io.BytesIO(filled("passfail").to_bytes())), io.BytesIO()
    other.create_sheet("Raw")["A1"] = 45
    other["Data"]["B5"] = "=Raw!A1*2"
    other.save(buffer)
    new = upgrade(Book(buffer.getvalue(), "book.xlsx"))
    assert ["own formulas" in new.warnings[0], '"Raw"' in new.warnings[1]] == [True, True]
    assert ["Igniter", 90, 0] in lines(new.book, "Data")
