"""Tables as people save them: the same rows as a clean file, or a message that names the cause."""

import datetime
import io
import zipfile

import pytest

from tests.problems import asks, rejects
from tests.support import INPUTS, SHAPES, TIMES, UNITS, shipped, workbook
from zfxl.common.problem import Problem
from zfxl.importing import IMPORTERS
from zfxl.templates import TEMPLATES
from zfxl.xlsx import package

CLEAN = (INPUTS / "series_clean.csv").read_text()
PUMP = [[units, time, shape, 0] for units, time, shape in zip(UNITS, TIMES, SHAPES, strict=True)]
HEADINGS = "component,units,test_time,shape"


def numbers(table):
    return [row[1:5] for row in table.rows]


@pytest.mark.parametrize("name", ["clean.csv", "cp1251_semicolons.csv", "utf16_reordered.txt", "names_stay_text.csv"])
def test_the_sample_files(read, name):
    assert numbers(read((INPUTS / f"series_{name}").read_bytes())) == PUMP


def test_it_says_what_it_took_skipped_and_assumed(read):
    table = read((INPUTS / "series_cp1251_semicolons.csv").read_bytes())
    said = " ".join(table.notes)
    assert (table.rows[0][0], table.time_unit) == ("Крыльчатка", "ч")
    assert all(
        words in said
        for words in ("Windows-1251, semicolons, decimal comma", 'units from "Количество"', "Skipped line 1")
    )
    said = " ".join(read((INPUTS / "series_utf16_reordered.txt").read_bytes()).notes)
    assert "every row has failures = 0" in said and 'units from "Qty"' in said


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("separator", "end"), [(",", "\r\n"), (";", "\r"), ("\t", "\n")])
def test_encodings_separators_and_line_ends(read, encoding, separator, end):
    table = read(
        CLEAN.replace("Seal", "Joint étanche, Müller".replace(",", ""))
        .replace(",", separator)
        .replace("\n", end)
        .encode(encoding)
    )
    assert (numbers(table), table.rows[2][0]) == (PUMP, "Joint étanche Müller")


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Pump tests, 2026\n\n,,,,\n" + CLEAN.replace("\nSeal", "\n\n,,,,\nSeal") + "Total,65,,,0\nNote: rig 2\n",
        CLEAN.replace("\nSeal", "\n" + CLEAN.splitlines()[0] + "\nSeal"),
        CLEAN.replace("failures\n", "failures\n,pcs,h,-,-\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("1500", '"1,500"').replace("12,", '"=""12""",'),
        CLEAN.replace(",", ";").replace(".", ",").replace("1500", "1.500"),
        CLEAN.replace("\n", ",\n"),
    ],
)
def test_other_ways_of_saving_it(read, text):
    assert numbers(read(text)) == PUMP


@pytest.mark.parametrize(
    "headings",
    [
        "COMPONENT;No. of units;Test Time [hrs];Weibull shape (β);# Failures",
        "Part name;Sample size;Duration, h;Beta;Number of failures",
        "Item;UnitsTested;TestHours;Slope;Failed",
        "Name;n;Hours tested;Shape parameter;Defects",
        "Узел;Кол-во, шт.;Время испытаний (ч);Коэффициент формы;Число отказов",
        "Наименование;Объём выборки;Наработка в часах;Бета;Количество отказов, шт",
    ],
)
def test_the_usual_headings(read, headings):
    table = read(headings + "\nSeal;8;1800;1.5;2\n")
    assert table.rows == [["Seal", 8, 1800, 1.5, 2, 1, None, None, None]]


def test_quantity_is_the_systems_only_beside_a_column_of_units(read):
    assert read("Part,Samples,Qty,Time,Shape\nSeal,8,4,1800,1.5").rows == [
        ["Seal", 8, 1800, 1.5, 0, 4, None, None, None]
    ]
    assert read("Part,Qty per system,Qty,Time,Shape\nSeal,4,8,1800,1.5").rows == [
        ["Seal", 8, 1800, 1.5, 0, 4, None, None, None]
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("units;time;shape\n12;1,500;2", 'line 2, under "time": "1,500" could mean 1.5 or 1500(.|\n)*--decimal'),
        ("units;time;shape\n12;1.500;2", "could mean"),
        ("units;time;shape\n12;1,500;2,5\n3;9;1.5", "could mean"),
        (f"{HEADINGS}\nSeal,8,1800,1,5", "line 2 has more values than there are headings"),
        (f"{HEADINGS}\nSeal,8,1800,1.5\nValve", 'line 3, under "units": the cell is blank'),
        (f"{HEADINGS},failures\nSeal,8,1800,1.5,", "Type 0 if there were none"),
        (f"{HEADINGS}\nSeal,8.5,1800,1.5", "8.5 is not a whole number"),
        (f"{HEADINGS}\nSeal,8,#DIV/0!,1.5", "the error #DIV/0!"),
        (f'{HEADINGS}\n"Seal,8,1800,1.5\nShaft,8,1800,1.5\n', "line 2: a quotation mark is not closed"),
        (f"{HEADINGS},Leak failures\nSeal,8,1800,1.5,1", "may indicate a failure(.|\n)*failures=Leak failures"),
        (f"{HEADINGS},xyz\nSeal,8,1800,1.5,0\nShaft,8,1800,1.5,1", "line 3.*may indicate a failure"),
        (f"{HEADINGS},failures,Result\nSeal,8,1800,1.5,0,FAILED", "may indicate a failure"),
        (f"{HEADINGS},failures\nSeal,8,1800,1.5,0\nTotal,8,,,1", "no row above it has a failure"),
        *(
            (f"{HEADINGS},{heading}\nSeal,8,1800,1.5,{cell}", "may indicate a failure")
            for heading, cell in (
                ("Status", "F"),
                ("Passed", "No"),
                ("Result", "1 failed"),
                ("Итог", "2 отказа"),
                ("Failure mode", "cracked"),
                ("Failed (%)", "5"),
            )
        ),
        (f"{HEADINGS},failures,Passed\nSeal,8,1800,1.5,0,7", "do not add up"),
        (f"{HEADINGS},Count in kit\nSeal,8,1800,1.5,4", "quantity=Count in kit"),
        (f"{HEADINGS},UoM\nSeal,8,1800,1.5,h\nShaft,8,1800,1.5,min", "does not convert units"),
        ("component,units,Time (unit-hours),shape\nSeal,8,14400,1.5", "is a total"),
        (f"{HEADINGS},samples\nSeal,8,1800,1.5,9", '"units" and "samples" could each be'),
        (
            "component,units,Total time,shape\nSeal,8,14400,1.5",
            'no column for "Test duration per unit".*"Total time".*add a column',
        ),
        ("component,units,Time (total),shape\nSeal,8,14400,1.5", "is a total"),
        (HEADINGS, "no rows of data"),
        (HEADINGS + "\na,1,1,1" * 101, "more than 100 rows"),
        (HEADINGS + "\na,1,1,1" * 1000, "more than 100 rows"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0\x80", "table|text|no column"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_what_could_go_two_ways_is_refused(read, text, message):
    with pytest.raises(Problem, match=message):
        read(text, max_rows=100)


def test_the_users_answers_settle_it(read):
    answers = {"columns": [("failures", "ausfälle"), ("", "F"), ("test_time", "Zeit")], "decimal_mark": ","}
    table = read("component;units;Zeit;shape;Ausfälle;Fehler\nSeal;8;1,800;2;1;3", **answers)
    assert numbers(table) == [[8, 1.8, 2, 1]]


@pytest.mark.parametrize(
    ("heading", "failed", "survived"),
    [
        ("Censored", "no", "yes"),
        ("Status", "1", "0"),
        ("Status (0=failed 1=running)", "0", "1"),
        ("Status (1=OK)", "0", "1"),
        ("Status (1=failed 0=censored)", "1", "0"),
        ('"Состояние (1 - исправен, 0 - отказ)"', "0", "1"),
        ("Pass/Fail", "Fail", "Pass"),
        ("State F or S", "F", "S"),
        ("Failed?", "Y", "N"),
        ("Suspended", "FALSE", "TRUE"),
        ("Состояние", "отказ", "исправен"),
    ],
)
def test_statuses(read, heading, failed, survived):
    assert read(f"Hours,{heading},Qty\n5,{failed},1\n9,{survived},3", "lifedata").rows == [[5, "F", 1], [9, "S", 3]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Time,Censored\n5,0\n9,1", "different conventions"),
        ("Time,Status\n5,yes", "different conventions"),
        ("Time,Result\n5,TRUE", "different conventions"),
        ("Time,Status (1=A)\n5,1", "different conventions"),
        ("Time,Status\n5,maybe", "is not a status that zfxl recognises"),
    ],
)
def test_statuses_that_could_mean_either(read, text, message):
    with asks("unknown_status", message):
        read(text, "lifedata")


def test_the_other_kinds(read):
    assert read((INPUTS / "lifedata_censored_column.csv").read_bytes(), "lifedata").rows == [
        list(row) for row in TEMPLATES["lifedata"].example
    ]
    assert read("Element;Tests;Fails\nValve;100;1", "passfail").rows == [["Valve", 100, 1]]
    assert read("Cycles to failure\n12\n40", "cycles").rows == [[None, 12, "F"], [None, 40, "F"]]
    assert read("Подсистема;n;Наработка;Отказы;Кратность;Резерв\nА;5;90;1;3;Холодный", "redundancy").rows == [
        ["А", 5, 90, 1, 3, 1, 1, "cold", None, None, None]
    ]


def test_harmless_extra_columns_are_not_refused(read):
    text = f"{HEADINGS},Notes,Passed,Failure criterion,Grade\n"
    text += "Seal,8,1800,1.5,no failures,yes,leak,F\nShaft,8,9,2,без отказов,yes,crack,A"
    assert len(read(text).rows) == 2


def test_row_numbers_are_not_counts(read):
    assert [row[2] for row in read("N;Наработка;Статус\n1;5;отказ\n2;9;работает", "lifedata").rows] == [1, 1]
    assert [row[1] for row in read("N;Кол-во;Время;Бета\n1;12;5;2\n2;10;9;2").rows] == [12, 10]


def test_failures_follow_from_successes(read):
    assert read("Element,Trials,Successes\nValve,100,97", "passfail").rows == [["Valve", 100, 3]]
    assert numbers(read(f"{HEADINGS},Survivors\nSeal,8,1800,1.5,7")) == [[8, 1800, 1.5, 1]]
    with asks("which_column", r'no column for "Failures".*add a column'):
        read("Element,Trials,Failed (%)\nValve,300,5", "passfail")


def test_a_total_is_not_a_run_but_a_name_may_begin_with_total(read):
    runs = "Unit,Cycles\nA,1200\nB,4000\nC,700\n"
    assert [
        len(read(runs + last, "cycles").rows) for last in ("Total cycles,5900", "Сумма,5900", "Total rebuild,50")
    ] == [3, 3, 4]
    for text, message in (
        (runs + ",5900", "an unlabelled total.: line 5"),
        ("Cycles,Count\n12,5", "may be a count"),
    ):
        with pytest.raises(Problem, match=message):
            read(text, "cycles")


@pytest.mark.parametrize("kind", list(IMPORTERS))
def test_a_zfxl_workbook_is_a_table_too(read, kind):
    assert read(shipped(kind).to_bytes(), kind, modes=True).rows == [list(row) for row in TEMPLATES[kind].example]


def test_a_merged_name_belongs_to_each_of_its_rows(read):
    def fill(_, sheet):
        sheet.write_row("A1", ["Part", "Units", "Hours", "Shape"])
        sheet.merge_range("A2:A3", "Seal")
        sheet.write_row("B2", [4, 900, 2])
        sheet.write_row("B3", [6, 400, 2])

    assert [row[0] for row in read(workbook(fill)).rows] == ["Seal", "Seal"]


def sheet_of(*cells):
    def fill(book, sheet):
        sheet.write("A1", "Notes only")
        table = book.add_worksheet("Tests")
        table.write_row("B3", ["Part", "Units", "Hours", "Shape", "Qty in system"])
        table.write_row(
            "B5", cells, book.add_format({"num_format": "d-mmm"}) if datetime.date in map(type, cells) else None
        )

    return workbook(fill)


def test_a_workbook(read):
    assert read(sheet_of("007", "8", 1800, "1,5", 2)).rows == [["007", 8, 1800, 1.5, 0, 2, None, None, None]]
    with rejects("date_for_number", r'cell C5, under "Units": 1900-01-08 00:00:00 is a date'):
        read(sheet_of("Seal", 8, 1800, datetime.date(2026, 5, 1)))
    with asks("unknown_sheet", "has no sheet Other"):
        read(sheet_of("Seal"), sheet="Other")


@pytest.mark.parametrize(("saved", "message"), [("#N/A", "the error #N/A"), ("", "no saved value")])
def test_a_formula_without_a_value_is_not_a_blank(read, saved, message):
    def fill(_, sheet):
        sheet.write_row("A1", ["Units", "Hours", "Shape", "Qty in system"])
        sheet.write_row("A2", [8, 1800, 1.5])
        sheet.write_formula("D2", "=Z1", None, saved)

    with pytest.raises(Problem, match=f"cell D2.*{message}"):
        read(workbook(fill))


def test_files_past_the_limits_are_refused_unread(read, monkeypatch):
    with rejects("file_too_large", "50 MB"):
        read(bytes(50_000_001))
    buffer = io.BytesIO()
    with (
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("big.xml", "w") as part,
    ):
        for _ in range(51):
            part.write(bytes(10_000_000))
    monkeypatch.setattr(package, "_unpacked", None)
    with rejects("file_too_large", "500 MB"):
        read(buffer.getvalue())
